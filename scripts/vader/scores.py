"""Reads a JSON array of texts and prints VADER's compound score of each."""

import json
import sys

from vaderSentiment.vaderSentiment import SentimentIntensityAnalyzer

vader = SentimentIntensityAnalyzer()
texts = json.load(sys.stdin.buffer)
json.dump([vader.polarity_scores(text)["compound"] for text in texts], sys.stdout)
