"""Chapter 10's answers, worked out from the questions without the solutions' code."""

import numpy as np
from oracles import ks_by_determinant
from scipy import stats

LEVEL_PIECES = [(0, 0.181269, 0), (0.181269, 0.593430, 0.2), (0.593430, 0.798103, 0.4)]


def p_by_scipy(observed, simulated):
    p = stats.percentileofscore(-np.append(simulated, observed), -observed, "weak") / 100
    return p, stats.binom(len(simulated), p).std() / len(simulated)


EXPECTED = {
    "ks-by-hand": stats.expon.cdf(1.6) - 2 / 5,
    "cvm-by-hand": 5 * sum((b - g) ** 3 - (a - g) ** 3 for a, b, g in LEVEL_PIECES) / 3,
    "reading-p": "c",
    "fitted-null-slip": "c",
    "wrong-table-size": ks_by_determinant(0.294, n=20, r=5),
    "fluid-ks": ks_by_determinant(12 / 19 - stats.expon.cdf(8.01 / 20), n=19, r=12),
    "simulated-p": p_by_scipy,
}
