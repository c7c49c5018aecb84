"""Chapter 1's answers, worked out from the questions without the solutions' code."""

import numpy as np
from pytest import approx
from scipy import stats


def scipy_curve(times, failed):
    return stats.ecdf(stats.CensoredData.right_censored(times, ~failed)).sf


def error_from_scipys_interval(times, failed, t):
    """SciPy's linear interval is the estimate plus or minus z times Greenwood's error."""
    curve = scipy_curve(np.minimum(times, t + 0.5), failed & (times <= t))
    high = curve.confidence_interval(0.1, method="linear").high
    return (high.evaluate(t) - curve.evaluate(t)) / stats.norm.ppf(0.55)


def mean_of_an_order_statistic(n, r, mean):
    return stats.beta.expect(lambda u: -mean * np.log1p(-u), (r, n - r + 1))


def pieces_under_scipy_curve(times, failed, tau):
    return scipy_curve(times, failed).evaluate(np.arange(tau) + 0.5).sum()  # the times are whole


SCHEME = {"booked": "a", "inspector": "a", "quarter": "b", "survivors": "b"}
SCHEME |= {"borrowed": "c", "unrecorded": "d"}
BIAS = {"lottery": "a", "recovered": "b", "fit": "b", "hospice": "c", "transfer": "c"}

# R's survfit at week 18. By eye, 9 of the drug group's 21 times are later, and 2 of the other 21.
DRUG, SE_DRUG, PLACEBO, SE_PLACEBO = 0.6274510, 0.1140539, 0.0952381, 0.0640564
GAIN, SE = DRUG - PLACEBO, (SE_DRUG**2 + SE_PLACEBO**2) ** 0.5

EXPECTED = {
    "name-the-scheme": lambda story: SCHEME[story],
    "empty-test": lambda n, mean, end: stats.binom.pmf(0, n, stats.expon.cdf(end / mean)),
    "test-length": mean_of_an_order_statistic,
    "km-on-paper": lambda times, failed, t: scipy_curve(times, failed).evaluate(t),
    "greenwood-on-paper": error_from_scipys_interval,
    "fans-b10": 2080,  # R's survfit: 0.9077 at 2,070 hours and 0.8906 at 2,080
    "fans-guarantee": 3450,  # R's log-log lower limit: 0.7584 at 3,100 hours, 0.7337 at 3,450
    "hospice-slip": lambda story: BIAS[story],
    "restricted-mean": pieces_under_scipy_curve,
    "two-shortcuts": {  # a simulation of a million, against the limits in the derivation
        "share": approx(45 / 75, abs=0.002),
        "all_times": approx(18, abs=0.08),
        "failures_only": approx(18, abs=0.1),
        "per_failure": approx(30, abs=0.2),
    },
    "two-shortcuts-limit": 18,
    "adopt-the-drug": {
        "on_drug": DRUG,
        "se_drug": SE_DRUG,
        "on_placebo": PLACEBO,
        "se_placebo": SE_PLACEBO,
        "gain": GAIN,
        "se": SE,
        "low": GAIN - 1.96 * SE,
        "high": GAIN + 1.96 * SE,
        "survivors": 12,
        "lost": len(["6+", "9+", "10+", "11+", "17+"]),
        "worst_gain": 7 / 21,
        "worst_low": 7 / 21 - 1.96 * ((9 * 12 + 2 * 19) / 21**3) ** 0.5,
        "last_seen": 35,
    },
    "adopt-the-drug-gain": GAIN,
    "adopt-the-drug-error": SE,
}


def lower_limits(on_drug, on_placebo):
    """From trials like the real one: exponential remissions with this R(18), its rate of loss."""
    rng, trials = np.random.default_rng(0), 40_000
    lives = np.sort(rng.exponential(-18 / np.log(on_drug), (trials, 21)))
    limits = rng.exponential(359 / 12, lives.shape)  # 12 patients were lost in 359 weeks
    order = np.argsort(np.minimum(lives, limits))
    steps = np.take_along_axis(lives <= np.minimum(limits, 18), order, axis=1)
    at_risk = np.arange(21, 0, -1)
    drug = np.prod(1 - steps / at_risk, axis=1)
    variance = drug**2 * np.sum(steps / (at_risk * np.maximum(at_risk - 1, 1)), axis=1)
    placebo = np.mean(rng.random(lives.shape) < on_placebo, axis=1)
    return drug - placebo - 1.96 * np.sqrt(variance + placebo * (1 - placebo) / 21)


def false_alarms():
    """How often a gain of just 0.20 gives as high a lower end, at the worst placebo share."""
    shares = (0.02, 0.1, 0.2, 0.3, 0.4, 0.6)
    return max(np.mean(lower_limits(p + 0.2, p) >= GAIN - 1.96 * SE) for p in shares)


# Figures that a model answer states and its code does not compute, each with its check.
STATED = {
    "adopt-the-drug": {
        "2.5": lambda: stats.norm.sf(1.96) == approx(0.025, abs=1e-4),
        "6": lambda: np.mean(lower_limits(DRUG, PLACEBO) > GAIN) == approx(0.06, abs=0.005),
        "2": lambda: false_alarms() < 0.02,
    }
}
