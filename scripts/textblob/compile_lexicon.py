"""Prints the figures behind TextBlob's polarity as JSON, as TextBlob holds them once loaded."""

import json
import sys
from importlib.metadata import version

from textblob._text import ABBREVIATIONS, EMOTICONS
from textblob.en import sentiment


def main() -> None:
    sentiment.load()
    lexicon = {
        "formatVersion": 1,
        # From 3.12 on, Python sums floats differently, which can move a mean by its last bit.
        "source": f"TextBlob {version('textblob')} on Python 3.{sys.version_info.minor}",
        "credit": "Word scores by Tom De Smedt and Walter Daelemans (pattern), under the PDDL.",
        "words": [
            [word, senses[None][0], senses[None][2], "RB" in senses]
            for word, senses in sorted(sentiment.items())
            if " " not in word and word == word.lower()
        ],
        "emoticons": [
            [emoticon, polarity]
            for (_, polarity), emoticons in EMOTICONS.items()
            for emoticon in sorted(emoticons)
        ],
        "abbreviations": sorted(ABBREVIATIONS),
    }
    print(json.dumps(lexicon, separators=(",", ":")))


if __name__ == "__main__":
    main()
