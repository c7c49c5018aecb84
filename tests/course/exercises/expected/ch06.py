"""Chapter 6's answers, worked out from the questions without the solutions' code."""

import numpy as np
from scipy import stats

EXPECTED = {
    "first-of-five": stats.weibull_min(2, scale=1000 / 5**0.5).sf(300),
    "minimum-slip": "c",
    "third-of-five": stats.beta(3, 3).cdf(stats.weibull_min(2, scale=1000).cdf(800)),
    "chain-of-links": (5, stats.weibull_min(5, scale=20).isf(np.exp(-1 / 50))),
    "median-interval": stats.beta(6, 14).cdf(0.5) - stats.beta(14, 6).cdf(0.5),
    "units-needed": 5 + stats.nbinom(5, stats.expon.cdf(0.2)).ppf(0.9),
    "undo-spacings": lambda W, n: [
        sum(W[j] / (n - j) for j in range(i + 1)) for i in range(len(W))
    ],
}
