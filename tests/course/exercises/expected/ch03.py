"""Chapter 3's answers, worked out from the questions without the solutions' code."""

import numpy as np
from scipy import stats

EXPECTED = {
    "next-call": stats.expon(scale=15).sf(20),
    "used-sensor": 1 - stats.expon(scale=5000).sf(4000) / stats.expon(scale=5000).sf(3000),
    "cold-spares": stats.erlang(4, scale=400).sf(1000),
    "rounded-degrees": stats.chi2(2.6).cdf(4),
    "gamma-sum": "c",
    "coal-gaps": np.exp(-122 / (1889.7933 - 1851.2026)),  # 123 dates, the first and the last
    "gamma-moments": lambda t: (stats.variation(t, ddof=1) ** -2, t.mean() / stats.tvar(t)),
}
