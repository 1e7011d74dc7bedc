"""What the peers share. Each reads every row of the files that end its arguments, and prints
a JSON list of [target, state code or null, label or null, tweets].
"""

import json
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

LABELS = ["negative", "neutral", "positive"]
UNITED_STATES = ("United States", "United States of America")
TARGET_BY_FILE_NAME = {"hashtag_donaldtrump.csv": "trump", "hashtag_joebiden.csv": "biden"}


def sources(paths: list[str]) -> list[tuple[str, str]]:
    """Each file with its target."""
    return [(path, TARGET_BY_FILE_NAME[Path(path).name]) for path in paths]


def tweets_sql(paths: list[str]) -> str:
    """DuckDB's query for the tweet, target and state of every row."""
    quoted = [(path.replace("'", "''"), target) for path, target in sources(paths)]
    return " UNION ALL ".join(
        f"""SELECT tweet, '{target}' AS target,
                   CASE WHEN country IN {UNITED_STATES} THEN state_code END AS state
            FROM read_csv('{path}', all_varchar = true, header = true,
                          delim = ',', quote = '"', escape = '"', sample_size = 1)"""
        for path, target in quoted
    )


def print_tally(rows: Iterable[Sequence[object]]) -> None:
    json.dump([list(row) for row in rows], sys.stdout)
