"""The floor: DuckDB reads the files and counts tweets by state, scoring none. Usage: FILE..."""

import sys

import duckdb
from job import print_tally, tweets_sql

if __name__ == "__main__":
    query = f"SELECT target, state, NULL, count(tweet) FROM ({tweets_sql(sys.argv[1:])}) GROUP BY ALL"
    duckdb.execute("SET enable_progress_bar = false")
    print_tally(duckdb.sql(query).fetchall())
