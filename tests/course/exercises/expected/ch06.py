"""Chapter 6's answers, worked out from the questions without the solutions' code."""

from math import comb

import numpy as np
from pytest import approx
from scipy import optimize, stats


def by_the_second_time(times, n):
    """For exponential lives, E x(2) / E x(1) is 1 + n / (n - 1). Wear makes it smaller."""
    excess = times[1] / times[0] / (1 + n / (n - 1)) - 1
    return "b" if abs(excess) < 0.01 else "a" if excess > 0 else "c"


def booking(shape, scale, n):
    """The pivotal bound, with the likelihood equation solved by bisection."""
    times = np.sort(np.random.default_rng(7).exponential(size=(20_000, 8)))
    times = np.minimum(times, times[:, [3]])
    logs = np.log(times / times[:, [3]])
    low, high = np.full((2, len(times), 1), [[[0.01]], [[500]]])
    for _ in range(22):
        b = np.sqrt(low * high)
        weights = np.exp(b * logs)
        score = 1 / b.T + logs[:, :4].mean(axis=1) - (weights * logs).sum(1) / weights.sum(1)
        low, high = np.where(score.T > 0, b, low), np.where(score.T > 0, high, b)

    def success(c):
        hours = times[:, 3] * (c * weights.sum(axis=1) / 4) ** (1 / b[:, 0])
        return stats.binom.sf(3, n, stats.expon.cdf(hours)).mean()

    return scale * optimize.brentq(lambda c: success(c) - 0.95, 0.1, 50) ** (1 / shape)


SHAPE, _, SCALE = stats.weibull_min.fit(
    stats.CensoredData([572, 690, 904, 1090], right=[1090] * 4), floc=0
)
LAW = stats.weibull_min(SHAPE, scale=SCALE)
WAIT = stats.f(2, 6).ppf(0.95) * 1310 / 3 / 7

EXPECTED = {
    "first-of-five": stats.weibull_min(2, scale=1000 / 5**0.5).sf(300),
    "minimum-slip": "c",
    "third-of-five": lambda i, n, shape, scale, t: stats.beta(i, n - i + 1).cdf(
        stats.weibull_min(shape, scale=scale).cdf(t)
    ),
    "chain-of-links": (5, stats.weibull_min(5, scale=20).isf(np.exp(-1 / 50))),
    "median-interval": lambda n, i, j: (
        stats.beta(i, n - i + 1).cdf(0.5) - stats.beta(j, n - j + 1).cdf(0.5)
    ),
    "outlast-the-test": lambda n, i, m: comb(n, i) / comb(n + m, i),
    "read-the-spacings": by_the_second_time,
    "units-needed": lambda mean, r, t, sure: (
        r + stats.nbinom(r, stats.expon.cdf(t / mean)).ppf(sure / 100)
    ),
    "undo-spacings": lambda W, n: [
        sum(W[j] / (n - j) for j in range(i + 1)) for i in range(len(W))
    ],
    "next-failure": {
        "exact": approx(0.95, abs=0.002),
        "plug_in": approx(stats.f(2, 6).cdf(np.log(20)), abs=0.003),
        "hours": WAIT,
    },
    "next-failure-bound": WAIT,
    "short-booking": {
        "count": 7,
        "p": 4.0**-7,
        "shape": SHAPE,
        "scale": SCALE,
        "chance": approx(stats.beta(4, 29).cdf(LAW.cdf(400)), rel=1e-3),
        "plug_in": LAW.ppf(stats.beta(4, 29).ppf(0.95)),
        "bound": approx(booking(SHAPE, SCALE, 32), abs=15),
    },
    "short-booking-share": 8 * 572 / (572 + 690 + 904 + 5 * 1090),
}
