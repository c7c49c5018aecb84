"""Chapter 11's answers, worked out from the questions without the solutions' code."""

import numpy as np
from scipy import stats

import censlab as cl


def coal_p_from_pairs():
    gaps = np.diff(cl.load("coal_disasters")["date"][:123])
    total = np.abs(gaps[:, None] - gaps).sum() / 2 / gaps.sum()
    return 2 * stats.irwinhall(121).sf(max(total, 121 - total))


def p_from_time_on_test(failures, n):
    """The shares of the total time on test are uniform order statistics."""
    x = np.sort(failures) - min(failures)
    lives = np.r_[x, np.full(n - len(x), x[-1])]
    total = sum(np.minimum(lives, t).sum() for t in x[1:-1]) / lives.sum()
    return 2 * stats.irwinhall(len(x) - 2).cdf(min(total, len(x) - 2 - total))


EXPECTED = {
    "lorenz-share": stats.expon.expect(ub=stats.expon.ppf(0.8)),
    "gini-on-paper": np.mean(1 - np.array([30, 40, 44]) / 50),  # the time on test at each failure
    "gini-reduced": np.mean(1 - np.array([10, 14]) / 20),
    "gini-normal-p": 2 * 0.015386,  # a normal table at 2.16
    "never-rejects-slip": "b",
    "coal-gini": coal_p_from_pairs(),
    "gini-test": p_from_time_on_test,
}
