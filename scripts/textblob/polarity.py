"""The reference: a JSON list of texts on standard input, TextBlob's polarities on the output."""

import json
import sys

from textblob import TextBlob

if __name__ == "__main__":
    json.dump([TextBlob(text).polarity for text in json.load(sys.stdin.buffer)], sys.stdout)
