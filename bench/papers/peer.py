"""Fits scikit-learn on the matrices that scikit-learn.ts left in a folder, and writes its labels there."""

import json
import sys
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.cluster import KMeans
from sklearn.ensemble import RandomForestClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.naive_bayes import MultinomialNB

folder = Path(sys.argv[1])
job = json.loads((folder / "job.json").read_text())
settings = job["settings"]
class_weight = "balanced" if settings.get("classWeights") == "balanced" else None


def matrix(part: str) -> csr_matrix:
    values = np.fromfile(folder / f"{part}.values", np.float32).astype(np.float64)
    indices = np.fromfile(folder / f"{part}.indices", np.int32)
    offsets = np.fromfile(folder / f"{part}.offsets", np.int32)
    shape = (len(offsets) - 1, job["columns"])
    return csr_matrix((values, indices, offsets), shape=shape).sorted_indices()


def lr(train: csr_matrix, labels: np.ndarray, test: csr_matrix) -> np.ndarray:
    if settings["l1Ratio"] > 0:
        penalty = {"penalty": "elasticnet", "l1_ratio": settings["l1Ratio"], "solver": "saga", "tol": 1e-4}
    else:
        penalty = {"tol": 1e-6}
    model = LogisticRegression(
        C=settings["c"], class_weight=class_weight, max_iter=5000, random_state=0, **penalty
    )
    return model.fit(train, labels).predict(test)


def nb(train: csr_matrix, labels: np.ndarray, test: csr_matrix) -> np.ndarray:
    return MultinomialNB(alpha=max(settings["smoothing"], 1e-10)).fit(train, labels).predict(test)


def rf(train: csr_matrix, labels: np.ndarray, test: csr_matrix) -> np.ndarray:
    model = RandomForestClassifier(
        n_estimators=settings["trees"],
        max_depth=settings.get("maxDepth"),
        min_samples_leaf=settings["minLeafRows"],
        max_features=settings["featureShare"],
        class_weight=class_weight,
        random_state=0,
    )
    return model.fit(train, labels).predict(test)


def kmeans(train: csr_matrix, labels: np.ndarray, test: csr_matrix) -> np.ndarray:
    clusters = settings.get("clusters", len(set(labels)))
    model = KMeans(clusters, n_init=settings["restarts"], random_state=0).fit(train)
    majorities = [np.bincount(labels[model.labels_ == c], minlength=3).argmax() for c in range(clusters)]
    return np.array(majorities)[model.predict(test)]


algorithm = {"lr": lr, "nb": nb, "rf": rf, "kmeans": kmeans}[job["algorithm"]]
answers = algorithm(matrix("train"), np.fromfile(folder / "labels", np.uint8), matrix("test"))
answers.astype(np.uint8).tofile(folder / "answers")
