"""Chapter 3's answers, worked out from the questions without the solutions' code."""

import numpy as np
from oracles import ROOT
from pytest import approx
from scipy import stats

DATES = np.loadtxt(ROOT / "data" / "coal_disasters.csv", skiprows=1)
KNOWN = DATES[DATES < 1910]


def z_from_the_slope(gaps):
    """Laplace's z is a multiple of the slope of the gaps on their serial numbers."""
    n = len(gaps)
    slope = stats.linregress(np.arange(n), gaps).slope
    return -slope / np.mean(gaps) * (n + 1) * np.sqrt((n - 1) / 12)


def payments(k):
    """The count in ten years, given k gaps, is negative binomial."""
    span = KNOWN[-1] - KNOWN[-1 - k]
    return stats.nbinom(k, span / (span + 10)).ppf(0.95)


def reading(spread, z, p):
    [letter] = [
        letter
        for letter, holds in {
            "a": p > 0.1 and 0.71 < spread < 1.33,
            "b": p > 0.1 and spread < 0.71,
            "c": p < 0.03 and z > 0,
            "d": p < 0.03 and z < 0,
            "e": p > 0.1 and spread > 1.33,
        }.items()
        if holds
    ]
    return letter


Z = z_from_the_slope(np.diff(KNOWN))

EXPECTED = {
    "next-call": stats.expon(scale=15).sf(20),
    "used-sensor": lambda mean, age, end: (
        1 - stats.expon.sf(end / mean) / stats.expon.sf(age / mean)
    ),
    "cold-spares": lambda mean, spares, hours: stats.erlang(spares + 1, scale=mean).sf(hours),
    "rounded-degrees": stats.chi2(2.6).cdf(4),
    "gamma-sum": "c",
    "laplace-on-paper": z_from_the_slope,
    "which-clock": reading,
    "coal-gaps": np.exp(-122 / (1889.7933 - 1851.2026)),  # 123 dates, the first and the last
    "gamma-moments": lambda t: (stats.variation(t, ddof=1) ** -2, t.mean() / stats.tvar(t)),
    "part-in-service": {"gap": approx(1, abs=0.005), "met": approx(2, abs=0.02)},
    "part-in-service-mean": 0.1 * 100 + 0.9 * 900,
    "rescue-fund": {
        "count": 145,
        "z": Z,
        "extreme": approx(7, abs=7),  # the normal curve, widened by the spread of the gaps, gives 7
        "mean": np.ptp(KNOWN) / 145,
        "whole": payments(145),
        "recent_mean": np.ptp(KNOWN[-21:]) / 20,
        "recent_z": z_from_the_slope(np.diff(KNOWN[-21:])),
        "recent": payments(20),
        "least": min(map(payments, (10, 15, 20, 30))),
        "most": max(map(payments, (10, 15, 20, 30))),
        "came": np.sum(DATES // 10 == 191),
    },
    "rescue-fund-trend": Z,
    "rescue-fund-size": payments(20),
}

STATED = {
    "rescue-fund": {
        "1890": lambda: np.sum(DATES // 10 == 188) > 2 * np.sum(DATES // 10 == 189),
        **{str(k): lambda k=k: payments(k) < payments(145) for k in (10, 15, 30)},
    }
}
