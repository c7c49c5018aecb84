"""Chapter 5's answers, worked out from the questions without the solutions' code."""

import itertools

import numpy as np
from pytest import approx
from scipy import linalg, optimize, stats


def bridge_by_enumeration(*chances):
    states = np.array([*itertools.product([False, True], repeat=5)])
    a, b, c, d, e = states.T
    works = a & c | b & d | a & e & d | b & e & c
    return np.where(states, chances, 1 - np.array(chances)).prod(axis=1) @ works


def best_by_trying_each(parts, cuts):
    risks = (1 - parts) * (1 - np.diag(cuts) / 100)  # one row for each change
    return "abcd"[np.argmax([(1 - a) * (1 - b) * (1 - c * d) for a, b, c, d in risks])]


def risk_by_markov_chain(n, mean, t, c):
    """The state is the number of generators running."""
    rates = np.diag((1 - c) * np.arange(1, n + 1), -1)
    rates[1:, 0] += c
    return linalg.expm((rates - np.diag(rates.sum(axis=1))) * t / mean)[n, 0]


def finishing(p, spares):
    return stats.nbinom(4, p).cdf(spares)


ONE = 37 / 38 * 33 / 34
LOW = ONE ** np.exp(stats.norm.ppf(0.975) * (1 / (38 * 37) + 1 / (34 * 33)) ** 0.5 / -np.log(ONE))
EXACT = stats.binomtest(31, 33).proportion_ci().low
EVEN = optimize.brentq(lambda s: (1 + 0.2 * s) * np.exp(-0.2) - 1 + np.expm1(-0.2) ** 2, 0, 1)

EXPECTED = {
    "series-circuit": 0.99 * (0.9 + 0.1 * 0.9) * 0.95,
    "how-many-sensors": stats.geom(0.6).ppf(0.999),
    "half-the-lamps": lambda n, mean, t: stats.beta(n / 2 + 1, n / 2).sf(stats.expon.cdf(t / mean)),
    "meaning-of-r": "b",
    "shared-tank": lambda pump, tank: tank * (pump + (1 - pump) * pump),
    "share-the-target": lambda target, supply, stages: optimize.brentq(
        lambda q: supply * (1 - q * q) ** stages - target, 0, 1
    ),
    "best-upgrade": best_by_trying_each,
    "spare-filters": lambda k, spares, mean, t: stats.gamma(spares + 1, scale=mean / k).sf(t),
    "shared-shock": risk_by_markov_chain,
    "cooler-mttf": 3 / (2e-5 + 2 * 3.48392e-5) - 2 / (2e-5 + 3 * 3.48392e-5),  # R's rate
    "bridge": bridge_by_enumeration,
    "standby-switch": {  # a simulation of a million, against the derivation
        "s": EVEN,
        "standby": approx(1 - np.expm1(-0.2) ** 2, abs=0.0007),
        "parallel": approx(1 - np.expm1(-0.2) ** 2, abs=0.0007),
        "standby_mean": approx(2000 * (1 + EVEN), abs=12),
        "parallel_mean": approx(3000, abs=9),
    },
    "standby-switch-even": EVEN,
    "expedition-spares": {
        "failed": 2,
        "known": 33,
        "one": ONE,
        "low": LOW,
        "binomial_low": EXACT,
        "exponential": np.exp(-10_000 * 11 / 625_000),
        **{f"hoped_{m}": finishing(ONE, m) for m in range(2)},
        **{f"safe_{m}": finishing(EXACT, m) for m in range(4)},
    },
    "expedition-spares-none": ONE**4,
}

# Figures that a model answer states and its code does not compute, each with its check.
STATED = {
    "standby-switch": {"0.46": lambda: -np.expm1(-0.465) / 0.465 < 0.8 < -np.expm1(-0.455) / 0.455},
    "expedition-spares": {"2.5": lambda: stats.binom.cdf(2, 33, 1 - EXACT) == approx(0.025)},
}
