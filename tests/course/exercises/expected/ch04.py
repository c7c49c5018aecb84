"""Chapter 4's answers, worked out from the questions without the solutions' code."""

import numpy as np
from scipy import integrate, stats

import censlab as cl


def mean_by_differential_equation(h):
    path = integrate.solve_ivp(lambda t, y: [-h(t) * y[0], y[0]], (0, 30 / h(1)), [1, 0], rtol=1e-7)
    return path.y[1, -1]


EXPECTED = {
    "linear-hazard": stats.expon(scale=50).sf(5) * stats.rayleigh(scale=0.06**-0.5).sf(5),
    "shape-one": stats.weibull_min(1, scale=250).pdf(0),
    "one-more-year": np.exp(0.75**2.5 - 1),
    "reach-85": np.exp(np.log1p(-cl.load("us_life_table")["female"])[range(65, 85)].sum()),
    "burn-in-choice": "d",
    "burn-in-length": ((1000 - 20.2027**2) / (2 * 20.2027)) ** 2,
    "hazard-to-mean": mean_by_differential_equation,
}
