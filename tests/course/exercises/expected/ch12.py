"""Chapter 12's answers, worked out from the questions without the solutions' code."""

import numpy as np
from oracles import ROOT
from scipy import stats


def head_neck_by_scipy():
    times = np.delete(
        np.loadtxt(ROOT / "data" / "head_neck.csv", delimiter=",", skiprows=1)[:, 0], range(32, 39)
    )
    return stats.burr12.fit(times, 2, 1, fc=2, floc=0, scale=100)[1]


EXPECTED = {
    "truncated-probability": 0.75,
    "which-moments": "b",
    "profile-alpha": 3 / -stats.burr12(2, 1, scale=10).logsf([5, 10, 20, 30]).sum(),
    "huge-estimates-slip": "c",
    "without-the-copy": head_neck_by_scipy(),
    "truncated-quantile": lambda p, alpha, theta, a, b: np.sqrt(
        (theta + a * a)
        * np.exp(stats.truncexpon(alpha * np.log((theta + b * b) / (theta + a * a))).ppf(p) / alpha)
        - theta
    ),
}
