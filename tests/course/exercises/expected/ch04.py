"""Chapter 4's answers, worked out from the questions without the solutions' code."""

import numpy as np
from pytest import approx
from scipy import integrate, stats

import censlab as cl


def mean_by_differential_equation(h):
    path = integrate.solve_ivp(
        lambda t, y: [-h(t) * y[0], y[0]], (0, 30 / h(1)), [1, 0], "LSODA", rtol=1e-7, atol=1e-9
    )
    return path.y[1, -1]


def bend_of_log_survival(n, failures):
    bends = np.diff(-np.log(n - np.cumsum([0, *failures])), 2)
    signs = tuple(np.sign(bends[[0, -1]].round(2)))
    return {(-1, -1): "a", (0, 0): "b", (1, 1): "c", (-1, 1): "d"}[signs]


def drops_of_scipys_curve(times, failed, t):
    """Kaplan-Meier loses the share d / n of its height at each step."""
    curve = stats.ecdf(stats.CensoredData.right_censored(times, ~failed)).sf
    heights = np.r_[1, curve.probabilities[curve.quantiles <= t]]
    return np.sum(1 - heights[1:] / heights[:-1])


# R: survSplit at 15,000 km, then a Poisson regression with the log distance as an offset.
RATIO, SE = 4.618013, 0.60553

EXPECTED = {
    "linear-hazard": lambda a, b, t: stats.expon.sf(a * t) * stats.rayleigh.sf(t * b**0.5),
    "shape-one": stats.weibull_min(1, scale=250).pdf(0),
    "one-more-year": lambda alpha, beta, age: stats.truncweibull_min.sf(
        age + 1, alpha, age / beta, 100, scale=beta
    ),
    "mean-is-not-scale": lambda shape, mean, percent: (
        mean * stats.weibull_min(shape).ppf(percent / 100) / stats.weibull_min(shape).mean()
    ),
    "read-the-ageing": bend_of_log_survival,
    "hazard-on-paper": drops_of_scipys_curve,
    "reach-85": np.exp(np.log1p(-cl.load("us_life_table")["female"])[range(65, 85)].sum()),
    "burn-in-choice": "d",
    "burn-in-length": ((1000 - 20.2027**2) / (2 * 20.2027)) ** 2,
    "hazard-to-mean": mean_by_differential_equation,
    "younger-crowd": {
        "lost": approx(stats.lomax(0.4).cdf(2), abs=0.002),
        "ratio": approx(1 / 3, abs=0.003),
    },
    "younger-crowd-lost": stats.lomax(0.4).cdf(2),
    "replace-the-absorbers": {
        "early": 5,
        "late": 6,
        "early_km": 496_090,
        "late_km": 128_910,
        "ratio": RATIO,
        "se": SE,
        "low": RATIO / np.exp(1.96 * SE),
        "high": RATIO * np.exp(1.96 * SE),
        "p": stats.beta(6, 6).cdf(128_910 / 625_000),
        "last": 28_100,
    },
    "replace-the-absorbers-ratio": RATIO,
}
