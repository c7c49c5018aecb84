"""Chapter 7's answers, worked out from the questions without the solutions' code."""

import numpy as np
from scipy import stats


def weibull_by_scipys_moments(times):
    sigma = stats.tstd(np.log(times)) / stats.gumbel_l.std()
    return 1 / sigma, stats.gmean(times) * np.exp(-sigma * stats.gumbel_l.mean())


EXPECTED = {
    "name-the-limit": "c",
    "plate-strength": (4, 0.5),
    "longer-fibre": stats.weibull_min(6, scale=3 / np.log(2) ** (1 / 6)).isf(0.5 ** (1 / 50)),
    "type-two-slip": "d",
    "lost-factor": stats.weibull_min(2, 10, 4).pdf(12),
    "hundred-year-flood": stats.gumbel_r(5, 0.8).isf(0.01),
    "log-moments": weibull_by_scipys_moments,
}
