"""Chapter 13's answers, worked out from the questions without the solutions' code."""

import itertools

import numpy as np
from oracles import ROOT
from pytest import approx
from scipy import optimize, stats

import censlab as cl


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


WHEELS = cl.load("turbine_wheels")
CRACKED = WHEELS.high < np.inf
AGES = np.where(CRACKED, WHEELS.high, WHEELS.low)


def wheels_cost(sound):
    return -WHEELS.count @ np.log(np.where(CRACKED, 1 - sound, sound))


def wheels_by_profile(t, level=0.95):
    """R(t) and its lower limit, with each Weibull law set by that value and its shape."""

    def best_shape(r):
        return optimize.minimize_scalar(
            lambda k: wheels_cost(r ** ((AGES / t) ** k)), bounds=(1, 3), options={"xatol": 1e-8}
        )

    top = optimize.minimize_scalar(
        lambda r: best_shape(r).fun, bounds=(0.7, 0.98), options={"xatol": 1e-8}
    )
    floor = top.fun + stats.chi2.ppf(level, 1) / 2
    low = optimize.brentq(lambda r: best_shape(r).fun - floor, top.x - 0.1, top.x)
    return top.x, low, best_shape(top.x).x, top.fun


def wheel_figures():
    found = {t: wheels_by_profile(t) for t in (1000, 1500, 2500)}
    lognormal = optimize.minimize(
        lambda x: wheels_cost(stats.norm.sf(np.log(AGES), *x)), [8, 1], method="Nelder-Mead"
    )
    units = np.repeat(AGES, WHEELS.count), np.repeat(~CRACKED, WHEELS.count)
    naive = stats.weibull_min.fit(stats.CensoredData.right_censored(*units), 4, floc=0, scale=4000)
    figures = {f"at_{t}": x[0] for t, x in found.items()}
    figures |= {f"low_{t}": x[1] for t, x in found.items()}
    figures |= {
        "cracked": 106,
        "shape": found[1500][2],
        "behind": 2 * (lognormal.fun - found[1500][3]),
    }
    figures["as_if_exact"] = stats.weibull_min.sf(2500, *naive)
    return {name: approx(x, abs=2e-4) for name, x in figures.items()}


KINDS = {"staggered": "a", "replaced": "a", "bought": "b", "inspected": "c", "repairs": "d"}

EXPECTED = {
    "kind-of-record": lambda story: KINDS[story],
    "count-the-file": (2 + 5 + 1 + 9, 2 + 1),
    "reversed-flags": lambda n, reported, mean: mean / (n / reported - 1),
    "dated-log": ((29 + 31 + 30 + 31 + 30 + 31 + 4) + 275 + (28 + 31 + 11) + 209) / 2,
    "success-run": lambda confidence, reliability: next(
        m for m in itertools.count(1) if 100 * reliability**m <= 100 - confidence
    ),
    "batch-promise": lambda reliability, batch, promised: stats.beta.sf(
        reliability, promised, batch - promised + 1
    ),
    "remission-span": remission_span_by_grid(),
    "ten-year-slip": "c",
    "grouped-scale": scale_of_expanded_rows,
    "first-failure": {  # a simulation, against the derivation
        "bound": stats.beta.ppf(0.05, 59, 1),
        "held": approx(0.95, abs=0.003),
        "all_last": approx(59 / 79, abs=0.005),
        "at_bound": stats.binom.pmf(20, 20, stats.beta.ppf(0.05, 59, 1)),
    },
    "first-failure-batch": stats.beta.moment(20, 59, 1),
    "wheel-overhaul": wheel_figures(),
    "wheel-overhaul-limit": wheels_by_profile(1500)[1],
}

# Figures that a model answer states and its code does not compute, each with its check.
STATED = {
    "first-failure": {
        "79": lambda: stats.beta.moment(20, 59, 1) == approx(59 / 79),
        **dict.fromkeys(["0.95", "380"], lambda: stats.beta.moment(20, 380, 1) == approx(0.95)),
    },
    "wheel-overhaul": {
        "97.5": lambda: stats.norm.cdf(stats.chi2.ppf(0.95, 1) ** 0.5) == approx(0.975),
        "95": lambda: wheels_by_profile(1500, 0.9)[1] < 0.9 < wheels_by_profile(1000, 0.9)[1],
    },
}
