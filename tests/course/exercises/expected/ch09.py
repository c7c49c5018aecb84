"""Chapter 9's answers, worked out from the questions without the solutions' code."""

import itertools

import numpy as np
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


EXPECTED = {
    "paper-height": stats.gumbel_l.ppf(2.7 / 12.4),
    "read-the-line": (np.log(np.log(0.368) / np.log(0.9)) / np.log(4.5), 900),
    "johnson-rank": ranks_by_enumeration(np.array([1, 0, 0, 1, 1, 0], bool))[2],
    "relative-efficiency": 0.0504 / 0.04,
    "weights-slip": "b",
    "devices-line": devices_by_polyfit(),
    "johnson-function": ranks_by_enumeration,
}
