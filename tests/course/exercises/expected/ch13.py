"""Chapter 13's answers, worked out from the questions without the solutions' code."""

import itertools

import numpy as np
from oracles import ROOT
from scipy import optimize, stats


def remission_span_by_grid():
    times, events = np.loadtxt(ROOT / "data" / "leukaemia_6mp.csv", delimiter=",", skiprows=1).T
    r10 = np.linspace(0.6, 0.96, 721)[:, None, None]  # each law is set by R(10) and its shape
    shapes = np.linspace(0.5, 2.5, 101)[:, None]
    laws = [
        stats.expon(scale=-10 / np.log(r10)),
        stats.weibull_min(shapes, scale=10 / (-np.log(r10)) ** (1 / shapes)),
        stats.lognorm(shapes, scale=10 * np.exp(-shapes * stats.norm.isf(r10))),
    ]
    kept = []
    for law in laws:
        profile = np.where(events, law.logpdf(times), law.logsf(times)).sum(axis=2).max(axis=1)
        kept += [*r10.ravel()[profile > profile.max() - stats.chi2.ppf(0.95, 1) / 2]]
    return min(kept), max(kept)


def scale_of_expanded_rows(hours, censored, quantity, shape):
    times, running = np.repeat(hours, quantity), np.repeat(censored, quantity)

    def cost(scale):
        law = stats.weibull_min(shape, scale=scale)
        return -np.where(running, law.logsf(times), law.logpdf(times)).sum()

    return optimize.minimize_scalar(cost, bounds=(1, 5000), options={"xatol": 1e-9}).x


EXPECTED = {
    "count-the-file": (2 + 5 + 1 + 9, 2 + 1),
    "reversed-flags": 1500 * 4,
    "dated-log": ((29 + 31 + 30 + 31 + 30 + 31 + 4) + 275 + (28 + 31 + 11) + 209) / 2,
    "success-run": next(m for m in itertools.count(1) if stats.binom.pmf(m, m, 0.98) <= 0.05),
    "remission-span": remission_span_by_grid(),
    "ten-year-slip": "c",
    "grouped-scale": scale_of_expanded_rows,
}
