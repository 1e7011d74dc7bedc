"""Prints VADER's valences, from -4 to 4, as JSON pairs. An emoji has that of its Unicode name."""

import json
import sys

from vaderSentiment.vaderSentiment import SentimentIntensityAnalyzer

vader = SentimentIntensityAnalyzer()
valences = dict(vader.lexicon)
for emoji, name in vader.emojis.items():
    scores = [vader.lexicon[word] for word in name.split() if word in vader.lexicon]
    if scores and len(emoji) == 1:
        valences[emoji] = sum(scores) / len(scores)
json.dump(list(valences.items()), sys.stdout)
