"""Chapter 11's answers, worked out from the questions without the solutions' code."""

import numpy as np
from pytest import approx
from scipy import integrate, stats

import censlab as cl

DATES = cl.load("coal_disasters")["date"]
DAYS = 365.25 * np.diff(DATES)
SHARES = (DATES - DATES[0]) / np.ptp(DATES)
PERIODS = {"all": DAYS, "early": DAYS[:122], "late": DAYS[122:]}


def gini_from_pairs(gaps):
    return np.abs(gaps[:, None] - gaps).sum() / 2 / gaps.sum() / (len(gaps) - 1)


def p_from_pairs(gaps):
    m = len(gaps) - 1
    return 2 * stats.irwinhall(m).sf(m * (0.5 + abs(gini_from_pairs(gaps) - 0.5)))


def gini_from_time_on_test(times, n):
    lives = np.r_[times, np.full(n - len(times), times[-1])]
    return 1 - np.mean([np.minimum(lives, t).sum() for t in times[:-1]]) / lives.sum()


def p_from_time_on_test(failures, n):
    """The shares of the total time on test are uniform order statistics."""
    x = np.sort(failures) - min(failures)
    G = gini_from_time_on_test(x[1:], n - 1)
    return 2 * stats.irwinhall(len(x) - 2).cdf((len(x) - 2) * min(G, 1 - G))


def shape_from_the_heights(heights):
    hazard = 1 / np.diff(np.r_[0, heights, 1])
    if hazard.max() < 1.2 * hazard.min():
        return "a"
    return {"++++": "b", "----": "c", "--++": "d", "++--": "e"}[
        "".join("+" if x > 0 else "-" for x in np.diff(hazard))
    ]


def order_first(n, G, z, p):
    if p < 0.05:
        return "d" if z > 0 else "e"
    low, high = np.array(stats.irwinhall(n - 1).interval(0.95)) / (n - 1)
    return "b" if low > G else "c" if high < G else "a"


def pooled_reliability(t, power):
    return np.mean(stats.expon.sf(t, scale=[100, 25])) ** power


AREAS = [integrate.quad(pooled_reliability, 0, np.inf, (power,))[0] for power in (1, 2)]
TREND = (DATES[1:-1].mean() - (DATES[0] + DATES[-1]) / 2) / (np.ptp(DATES) / np.sqrt(12 * 189))

EXPECTED = {
    "lorenz-share": lambda percent: stats.gamma.cdf(stats.expon.ppf(percent / 100), 2),
    "gini-on-paper": gini_from_time_on_test,
    "gini-reduced": np.mean(1 - np.array([10, 14]) / 20),
    "gini-normal-p": lambda G, r: stats.chi2.sf((G - 0.5) ** 2 * (r - 1) / stats.uniform.var(), 1),
    "read-the-plot": shape_from_the_heights,
    "never-rejects-slip": "b",
    "hazard-or-trend": order_first,
    "coal-gini": p_from_pairs(PERIODS["early"]),
    "gini-test": p_from_time_on_test,
    "pooled-gaps": {"weibull": approx(1 - 0.5**0.5, abs=0.002), "pooled": approx(0.59, abs=0.002)},
    "pooled-gaps-index": 1 - AREAS[1] / AREAS[0],
    "after-an-explosion": {
        "z": TREND,
        "short": sum(round(gap) <= 30 for gap in DAYS),
        "beyond": 0,  # z over the gaps' CV is below -5, which a normal passes once in millions
        **{f"G_{name}": gini_from_pairs(x) for name, x in PERIODS.items()},
        **{f"p_{name}": p_from_pairs(x) for name, x in PERIODS.items()},
        **{f"mean_{name}": x.mean() for name, x in PERIODS.items()},
        **{f"short_{k}": len(x) * stats.expon.cdf(30.5 / x.mean()) for k, x in PERIODS.items()},
    },
    "after-an-explosion-trend": TREND,
}

STATED = {
    "after-an-explosion": {
        "1890": lambda: abs(DATES[np.argmax(np.arange(191) - 190 * SHARES)] - 1890) < 1,
        "9999": lambda: abs(TREND) / stats.variation(DAYS) > 5,  # so none of them is as extreme
    }
}
