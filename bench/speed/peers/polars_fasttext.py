"""Polars reads and groups, and fastText scores in one process a core. Usage: MODEL_FOLDER FILE..."""

import multiprocessing
import os
import sys
from pathlib import Path

import fasttext
import polars as pl
from job import LABELS, UNITED_STATES, print_tally, sources

SLICE_ROWS = 20_000
NUMBER_BY_LABEL = {f"__label__{label}": number for number, label in enumerate(LABELS)}

# Forked workers inherit these, so no text is pickled.
model = fasttext.load_model(str(Path(sys.argv[1], "fasttext.bin")))
tweets = pl.concat(
    pl.scan_csv(path, infer_schema=False)
    .select(
        pl.col("tweet").str.to_lowercase().str.replace_all("\n", " ", literal=True),
        target=pl.lit(target),
        state=pl.when(pl.col("country").is_in(UNITED_STATES)).then("state_code"),
    )
    .drop_nulls("tweet")
    for path, target in sources(sys.argv[2:])
).collect()
texts = tweets["tweet"].to_list()


def labels_from(start: int) -> bytes:
    answers, _ = model.predict(texts[start : start + SLICE_ROWS])
    return bytes(NUMBER_BY_LABEL[answer[0]] for answer in answers)


if __name__ == "__main__":
    with multiprocessing.get_context("fork").Pool(os.cpu_count()) as pool:
        labels = b"".join(pool.map(labels_from, range(0, len(texts), SLICE_ROWS), chunksize=1))
    tally = tweets.with_columns(label=pl.Series(list(labels))).group_by("target", "state", "label")
    print_tally((target, state, LABELS[label], n) for target, state, label, n in tally.len().rows())
