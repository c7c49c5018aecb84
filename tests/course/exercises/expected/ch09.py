"""Chapter 9's answers, worked out from the questions without the solutions' code."""

import itertools

import numpy as np
from pytest import approx
from scipy import stats

import censlab as cl


def ranks_by_enumeration(failed):
    """Each failure's mean rank over all orders of failure that agree with what was seen."""
    orders = np.array([*itertools.permutations(range(1, len(failed) + 1))])
    for i in np.flatnonzero(failed):
        orders = orders[(orders[:, [i]] < orders[:, i + 1 :]).all(axis=1)]
    return orders.mean(axis=0)[failed]


def devices_by_polyfit():
    z, y = stats.gumbel_l.ppf((np.arange(12) + 0.5) / 15), np.log(cl.load("electronics").times[:12])
    sigma, mu = np.polyfit(z, y, 1, w=np.linspace(1, 4, 12) ** 0.5)
    return 1 / sigma, np.exp(mu)


def rank_by_counting_orders(times, failed, t):
    """The mean rank is n + 1 times the chance that one more unit, never withdrawn, fails by t."""
    running = np.array([np.sum(times >= x) + 1 for x in times[failed & (times <= t)]])
    return (len(times) + 1) * (1 - np.prod(1 - 1 / running))


def shape_by_polyfit(failures, n):
    z = stats.gumbel_l.ppf((np.arange(len(failures)) + 0.5) / n)
    return 1 / np.polyfit(z, np.log(failures), 1, w=np.linspace(1, 4, len(z)) ** 0.5)[0]


def bend_by_signs(ages):
    turns = np.diff(
        np.diff(stats.gumbel_l.ppf([0.01, 0.05, 0.2, 0.5, 0.9])) / np.diff(np.log(ages))
    )
    if np.abs(turns).max() < 0.1:
        return "a"
    return "b" if np.all(turns < 0) else "c" if np.all(turns > -0.1) else "d"


def patients():
    times = cl.load("head_neck").times
    sigma, mu = np.polyfit(stats.gumbel_l.ppf((np.arange(58) + 0.5) / 58), np.log(times), 1)
    line = stats.weibull_min(1 / sigma, scale=np.exp(mu))
    low, high = stats.binomtest(17, 51).proportion_ci(method="wilson")
    return {
        "n": 58,
        "years": 1417 / 52,
        "line": line.sf(200),
        "counted": 17 / 58,
        "crowd": 14,
        "expected": 58 * (line.cdf(165) - line.cdf(146)),
        "outside": approx(5, abs=1),  # claims/test_ch09.py builds the envelope another way
        "left": 51,
        "outside_after": 0,
        "after": 17 / 51,
        "low": approx(low, abs=0.012),
        "high": approx(high, abs=0.012),
    }


MEANS = np.array([2, 5, 11]) / 6  # of three exponential order statistics, whose covariances are
PLAIN = MEANS @ np.array([[4, 4, 4], [4, 13, 13], [4, 13, 49]]) @ MEANS / 36 / (MEANS @ MEANS) ** 2

EXPECTED = {
    "paper-height": lambda i, n: stats.gumbel_l.ppf((i - 0.3) / (n + 0.4)),
    "johnson-rank": rank_by_counting_orders,
    "read-the-bend": bend_by_signs,
    "weighted-line": shape_by_polyfit,
    "exponential-line": {"a": approx([0.24, 0.32, 0.44]), "variance": PLAIN, "re": 3 * PLAIN},
    "exponential-line-variance": PLAIN,
    "check-the-patients": patients,
    "check-the-patients-line": lambda: patients()["line"],
    "read-the-line": lambda per_cent, early, late: (
        -stats.gumbel_l.ppf(per_cent / 100) / np.log(late / early),
        late,
    ),
    "relative-efficiency": 0.0504 / 0.04,
    "weights-slip": "b",
    "devices-line": devices_by_polyfit(),
    "johnson-function": ranks_by_enumeration,
}

STATED = {
    "check-the-patients": {
        "146": lambda: np.sum(cl.load("head_neck").times == 146) == 2,
        "165": lambda: np.sum(cl.load("head_neck").times == 165) == 2,
    }
}
