"""Chapter 5's answers, worked out from the questions without the solutions' code."""

import itertools

import numpy as np
from scipy import stats


def bridge_by_enumeration(*chances):
    states = np.array([*itertools.product([False, True], repeat=5)])
    a, b, c, d, e = states.T
    works = a & c | b & d | a & e & d | b & e & c
    return np.where(states, chances, 1 - np.array(chances)).prod(axis=1) @ works


EXPECTED = {
    "series-circuit": 0.99 * (0.9 + 0.1 * 0.9) * 0.95,
    "how-many-sensors": stats.geom(0.6).ppf(0.999),
    "half-the-lamps": stats.beta(4, 3).sf(stats.expon(scale=2).cdf(1)),
    "meaning-of-r": "b",
    "shared-tank": 0.9405,
    "cooler-mttf": 3 / (2e-5 + 2 * 3.48392e-5) - 2 / (2e-5 + 3 * 3.48392e-5),  # R's rate
    "bridge": bridge_by_enumeration,
}
