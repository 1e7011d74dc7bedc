"""Reads a list of {x, y, control?} from standard input, and prints SciPy's figures for each."""

import json
import sys

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats


def rest(values: ArrayLike, control: ArrayLike) -> np.ndarray:
    line = stats.linregress(control, values)
    return np.asarray(values) - line.slope * np.asarray(control) - line.intercept


def plain(x: list[float], y: list[float]) -> list[float]:
    pearson, line = stats.pearsonr(x, y), stats.linregress(x, y)
    rho = stats.spearmanr(x, y).statistic
    return [*pearson, *pearson.confidence_interval(), rho, line.slope, line.intercept]


def partial(x: list[float], y: list[float], control: list[float]) -> list[float]:
    x_rest, y_rest = rest(x, control), rest(y, control)
    r, freedom = stats.pearsonr(x_rest, y_rest).statistic, len(x) - 3
    p = 2 * stats.t.sf(abs(r) * np.sqrt(freedom / (1 - r * r)), freedom)
    interval = np.tanh(stats.norm.interval(0.95, np.arctanh(r), (freedom - 1) ** -0.5))
    ranks = [rest(stats.rankdata(values), stats.rankdata(control)) for values in (x, y)]
    slope = stats.linregress(x_rest, y_rest).slope
    return [r, p, *interval, stats.pearsonr(*ranks).statistic, slope, 0]


cases = json.load(sys.stdin)
json.dump([partial(**case) if "control" in case else plain(**case) for case in cases], sys.stdout)
