"""scikit-learn's word weights, applied inside DuckDB so that no row passes through Python.

Usage: MODEL_FOLDER FILE...
"""

import sys
from pathlib import Path

import duckdb
from job import print_tally, tweets_sql


def main(models: Path, paths: list[str]) -> None:
    # The weights are relative to neutral. The bias is a word that every tweet is given.
    duckdb.read_parquet(str(models / "weights.parquet")).to_table("weights")
    query = f"""
        WITH numbered AS (
            SELECT row_number() OVER () AS id, * FROM ({tweets_sql(paths)}) WHERE tweet IS NOT NULL
        ), words AS (
            SELECT id, target, state, unnest(string_split(lower(tweet) || ' <bias>', ' ')) AS word
            FROM numbered
        ), scored AS (
            SELECT id, target, state, sum(negative) AS negative, sum(positive) AS positive
            FROM words JOIN weights USING (word) GROUP BY ALL
        )
        SELECT target, state,
               CASE WHEN greatest(negative, positive) <= 0 THEN 'neutral'
                    WHEN negative > positive THEN 'negative' ELSE 'positive' END,
               count(*)
        FROM scored GROUP BY ALL"""
    duckdb.execute("SET enable_progress_bar = false")
    print_tally(duckdb.sql(query).fetchall())


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
