"""Answers for chapter 3."""

import numpy as np
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number
from censlab.inputs import Floats


def no_call() -> float:
    rate, t = 4, 20 / 60  # both in hours
    return np.exp(-rate * t)


def fails_soon() -> float:
    return 1 - np.exp(-(4000 - 3000) / 5000)


def pumps_last() -> float:
    return stats.poisson(1000 / 400).cdf(3)


def repaired_in_time() -> float:
    return cl.gamma(shape=1.3, rate=0.5).cdf(4)


def gap_over_a_year() -> float:
    dates = cl.load("coal_disasters")["date"]
    gaps = np.diff(dates[dates < 1890])
    return np.exp(-1 / gaps.mean())


def gamma_by_moments(times: Floats) -> tuple[float, float]:
    mean, variance = times.mean(), times.var(ddof=1)
    return mean**2 / variance, mean / variance


def _gaps(before: float) -> Floats:
    dates = cl.load("coal_disasters")["date"]
    return np.diff(dates[dates < before])


EXERCISES = [
    Number(
        name="next-call",
        solve=no_call,
        probability=True,
        mistakes=[
            (
                lambda: np.exp(-5),
                "That has a mean gap of 4 minutes. Four is the number of calls in an hour.",
            ),
            (
                lambda: np.exp(-80),
                "The rate is per hour, so the time must be in hours too.",
            ),
            (
                lambda: np.exp(-4 * 0.2),
                "Check the change of unit. An hour has 60 minutes, so 20 minutes is not 0.20 "
                "hours, and 0.25 hours is not 25 minutes.",
            ),
            (
                lambda: np.exp(-1 / 12),
                "You have used 4 as the mean gap in hours. It is the rate.",
            ),
            (
                lambda: 1 - no_call(),
                "That is the chance that a call comes within 20 minutes.",
            ),
        ],
        hint="Put the rate and the time in the same unit, and use $R(t)$.",
        explanation=r"The mean gap is 15 minutes, so $R(20) = e^{-20/15}$.",
        moral="It does not matter how long ago the last call came.",
    ),
    Number(
        name="used-sensor",
        solve=fails_soon,
        probability=True,
        mistakes=[
            (
                lambda: 1 - np.exp(-0.8),
                "That is for a new sensor over 4,000 hours. This one is known to have survived "
                "the first 3,000.",
            ),
            (
                lambda: np.exp(-0.6) - np.exp(-0.8),
                "That is the chance, seen from new, of failing between 3,000 and 4,000. Divide by "
                "the chance of reaching 3,000.",
            ),
            (
                lambda: np.exp(-0.2),
                "That is the chance that it reaches 4,000.",
            ),
        ],
        hint="An exponential unit that still works is as good as new. How much longer must it run?",
        explanation="""By lack of memory this is the chance that a new sensor fails within
            1,000 hours.""",
        moral="Replacing it with a new one would change nothing.",
    ),
    Number(
        name="cold-spares",
        solve=pumps_last,
        probability=True,
        mistakes=[
            (
                lambda: stats.poisson(2.5).cdf(2),
                "That allows only two failures. With three spares, the job survives three.",
            ),
            (
                lambda: stats.poisson(2.5).cdf(4),
                "That allows four failures, but the fourth leaves no pump.",
            ),
            (
                lambda: np.exp(-1000 / 1600),
                "The total life has mean 1,600 hours, but a sum of exponentials is not "
                "exponential.",
            ),
            (
                lambda: 1 - pumps_last(),
                "That is the chance that the pumps run out.",
            ),
        ],
        hint="""The pumping stops at the fourth failure. How many failures may there be in
            1,000 hours?""",
        explanation=r"""$P(S_4 > 1000) = P(N(1000) \le 3)$, with mean count 2.5. The gamma law
            with shape 4 and rate 1/400 gives the same.""",
        moral="The mean total life is 1,600 hours, and still one job in four falls short.",
    ),
    Number(
        name="rounded-degrees",
        solve=repaired_in_time,
        probability=True,
        mistakes=[
            (
                lambda: stats.chi2(3).cdf(4),
                "That is the argument's value. Rounding the degrees of freedom changed the shape.",
            ),
            (
                lambda: stats.gamma(1.3, scale=0.5).cdf(4),
                "You have used 0.5 as the scale. It is the rate, and SciPy's scale is 1 / rate.",
            ),
            (
                lambda: stats.norm(2.6, 5.2**0.5).cdf(4),
                "That is the normal approximation, which is poor for so small a shape.",
            ),
        ],
        hint="Neither `cl.gamma` nor `stats.chi2` needs a whole number.",
        explanation="""Three degrees of freedom means shape 1.5, and a mean of 3 hours in place
            of 2.6. Keep the shape as it is.""",
        moral="The rounding had made repairs over 4 hours about a quarter more common than they "
        "are.",
    ),
    Choice(
        name="gamma-sum",
        solve=lambda: "c",
        mistakes=[
            (
                "a",
                "The shapes match, but it is the rates that must. Multiply the two mgfs and see.",
            ),
            (
                "b",
                "A mean of 3 is a rate of 1/3.",
            ),
            (
                "d",
                "Any two laws have a convolution, but it need not be a gamma.",
            ),
        ],
        hint="An exponential is a gamma with shape 1. Which has the same rate as $X$?",
        explanation="""A mean of 1/3 is a rate of 3, the same as that of $X$. The sum is gamma
            with shape 3 and rate 3.""",
        moral="It is the wait for one more event in the same Poisson process.",
    ),
    Number(
        name="coal-gaps",
        solve=gap_over_a_year,
        probability=True,
        mistakes=[
            (
                lambda: np.exp(-_gaps(1890).mean()),
                "You have used the mean gap as the rate.",
            ),
            (
                lambda: np.exp(-1 / _gaps(2000).mean()),
                "That uses the whole record, across the change of rate. Keep the dates before "
                "1890.",
            ),
            (
                lambda: np.mean(_gaps(1890) > 1),
                "That is the share of real gaps over a year. Now find the exponential's figure.",
            ),
        ],
        hint="`np.diff` gives the gaps, in years.",
        explanation=r"""The mean gap $\theta$ is a little under a third of a year, and
            $R(1) = e^{-1/\theta}$.""",
        moral="The model expects about 5 such gaps among the 122. Count the real ones with "
        "np.sum(gaps > 1).",
    ),
    Function(
        name="gamma-moments",
        solve=gamma_by_moments,
        trials=[([1.0, 2.0, 6.0],), ([23.0, 261.0, 87.0, 7.0, 120.0],), ([0.4, 0.5, 0.45, 0.6],)],
        mistakes=[
            (
                lambda t: (t.mean() ** 2 / t.var(ddof=1), t.var(ddof=1) / t.mean()),
                "The shape is right, but the second number is the scale. The rate is its "
                "reciprocal.",
            ),
            (
                lambda t: (t.mean() ** 2 / t.var(), t.mean() / t.var()),
                "NumPy divides by n unless you ask for ddof=1.",
            ),
            (
                lambda t: gamma_by_moments(t)[::-1],
                "Return the shape first, then the rate.",
            ),
        ],
        hint=r"Divide the mean $\alpha/\lambda$ by the variance $\alpha/\lambda^2$.",
        explanation=r"""Mean over variance is $\lambda$, and then $\alpha$ is $\lambda$ times
            the mean.""",
        moral="For aircon.times it gives a shape of 0.69, not far from the exponential's 1.",
    ),
]
