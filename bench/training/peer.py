"""scikit-learn's usual way from a Sentiment140 file to a measured logistic regression."""

import csv
import json
import resource
import sys

from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import train_test_split

path, c = sys.argv[1], float(sys.argv[2])
with open(path, newline="", encoding="utf-8") as file:
    labels, texts = zip(*((row[0], row[5]) for row in csv.reader(file)))
train, test, train_labels, test_labels = train_test_split(
    texts, labels, test_size=0.2, stratify=labels, random_state=42
)
vectorizer = TfidfVectorizer(ngram_range=(1, 2), min_df=2, binary=True)
model = LogisticRegression(C=c, max_iter=500).fit(vectorizer.fit_transform(train), train_labels)
accuracy = model.score(vectorizer.transform(test), test_labels)

print(json.dumps({"test": {"accuracy": accuracy}}))
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print("peak-kib", peak // 1024 if sys.platform == "darwin" else peak, file=sys.stderr)
