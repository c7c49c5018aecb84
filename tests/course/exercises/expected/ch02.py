"""Chapter 2's answers, worked out from the questions without the solutions' code."""

import numpy as np
from scipy import stats

EXPECTED = {
    "quiet-shift": stats.poisson(1).pmf(0),
    "two-causes": 1 - np.exp(-3) * (1 + 3 + 9 / 2 + 27 / 6 + 81 / 24),
    "which-postulate": "b",
    "spare-fuses": stats.poisson(6).ppf(0.99),
    "bad-decade": stats.gamma(16).cdf(9.3),  # the 16th explosion comes within the decade
    "storm-variance": 5 * (0.7 * 1 + 0.3 * 16),
    "stock-rule": lambda mean, target: stats.poisson(mean).ppf(target),
}
