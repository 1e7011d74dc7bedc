"""Trains the peers' models, which is not timed, and prints their macro-recall as JSON.

Usage: TRAINING_CSV VALIDATION_CSV MODEL_FOLDER
"""

import json
import sys
from pathlib import Path

import fasttext
import polars as pl
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import recall_score


def read(path: str) -> pl.DataFrame:
    text = pl.col("text").str.to_lowercase().str.replace_all("\n", " ")
    return pl.read_csv(path).with_columns(text)


def train_fasttext(training: pl.DataFrame, texts: list[str], out: Path) -> list[str]:
    lines = out / "fasttext.txt"
    shuffled = training.sample(fraction=1, shuffle=True, seed=1)
    lines.write_text("".join(f"__label__{label} {text}\n" for text, label in shuffled.rows()))
    # Ten dimensions, as in fastText's own paper, keep it small and quick.
    model = fasttext.train_supervised(
        str(lines), dim=10, lr=0.3, wordNgrams=2, bucket=200_000, minCount=2, thread=1, verbose=0
    )
    model.save_model(str(out / "fasttext.bin"))
    return [answer[0].removeprefix("__label__") for answer in model.predict(texts)[0]]


def train_word_weights(training: pl.DataFrame, texts: list[str], out: Path) -> list[str]:
    words = CountVectorizer(analyzer=str.split, min_df=2)
    model = LogisticRegression(C=0.3, class_weight="balanced", max_iter=300)
    model.fit(words.fit_transform(training["text"]), training["label"].to_numpy())
    (negative, neutral, positive), bias = model.coef_, model.intercept_
    weights = {
        "word": [*words.get_feature_names_out(), "<bias>"],
        "negative": [*(negative - neutral), bias[0] - bias[1]],
        "positive": [*(positive - neutral), bias[2] - bias[1]],
    }
    pl.DataFrame(weights).write_parquet(out / "weights.parquet")
    return list(model.predict(words.transform(texts)))


def main(training: pl.DataFrame, validation: pl.DataFrame, out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    texts, gold = validation["text"].to_list(), validation["label"].to_list()
    trainers = {"fastText": train_fasttext, "scikit-learn": train_word_weights}
    recalls = {
        name: round(recall_score(gold, train(training, texts, out), average="macro"), 3)
        for name, train in trainers.items()
    }
    json.dump(recalls, sys.stdout)


if __name__ == "__main__":
    main(read(sys.argv[1]), read(sys.argv[2]), Path(sys.argv[3]))
