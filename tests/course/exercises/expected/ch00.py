"""Chapter 0's answers, worked out from the questions without the solutions' code."""

from scipy import stats

EXPECTED = {
    "first-reliability": lambda shape, scale, t: stats.weibull_min(shape, scale=scale).sf(t),
}
