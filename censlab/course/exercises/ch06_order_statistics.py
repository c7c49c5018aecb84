"""Answers for chapter 6."""

import numpy as np
from scipy import stats

from censlab.course.exercises.kinds import Choice, Function, Number
from censlab.inputs import Floats


def none_failed() -> float:
    one = np.exp(-((300 / 1000) ** 2))
    return one**5


def third_has_come() -> float:
    failed = 1 - np.exp(-((800 / 1000) ** 2))
    return 1 - stats.binom(5, failed).cdf(2)


def chain_law() -> tuple[float, float]:
    return 5, 20 * 50 ** (-1 / 5)


def holds_the_median() -> float:
    below = stats.binom(19, 0.5)  # how many of the times are below the true median
    return below.cdf(13) - below.cdf(5)


def units_needed() -> int:
    failed, n = 1 - np.exp(-200 / 1000), 5
    while 1 - stats.binom(n, failed).cdf(4) < 0.9:
        n += 1
    return n


def failure_times(W: Floats, n: int) -> Floats:
    running = n - np.arange(len(W))  # n, n - 1, ...
    return np.cumsum(W / running)


def _fewest(chance: float, failures: int) -> int:
    return int(np.argmax(stats.binom.sf(failures - 1, np.arange(200), chance) >= 0.9))


EXERCISES = [
    Number(
        name="first-of-five",
        solve=none_failed,
        probability=True,
        mistakes=[
            (
                lambda: np.exp(-0.09),
                "That is for one bearing. All five must last.",
            ),
            (
                lambda: np.exp(-((300 / 200) ** 2)),
                "Dividing the scale by n is right only for shape 1.",
            ),
            (
                lambda: 1 - none_failed(),
                "That is the chance that the first failure has come.",
            ),
        ],
        hint="This is $P(x_{(1)} > 300)$.",
        explanation=r"$R(300)^5 = \exp(-5 \times 0.3^2)$.",
        moral="The five together are one Weibull bearing with scale 447 hours.",
    ),
    Choice(
        name="minimum-slip",
        solve=lambda: "c",
        mistakes=[
            (
                "a",
                "The first sentence is true: if the smallest is above t, so are all the others.",
            ),
            (
                "b",
                "Probabilities add for events that exclude each other. These can all happen "
                "together.",
            ),
            (
                "d",
                "Cancel the first factor from both sides. Can what is left be true?",
            ),
        ],
        hint="If you know that $x_{(1)} > t$, what is the chance that $x_{(2)} > t$?",
        explanation=r"""Sorting makes the values dependent. Multiply over the original lifetimes
            $X_1, \dots, X_n$, which gives $R(t)^n$.""",
        moral="Independence belongs to the units, not to the ranks.",
    ),
    Number(
        name="third-of-five",
        solve=third_has_come,
        probability=True,
        mistakes=[
            (
                lambda: stats.binom(5, 1 - np.exp(-0.64)).pmf(3),
                "That is exactly three failures. The third has also come if there are four or "
                "five.",
            ),
            (
                lambda: (1 - np.exp(-0.64)) ** 3,
                "That is the chance that three given bearings have all failed. Any three will do.",
            ),
            (
                lambda: 1 - third_has_come(),
                "That is the chance that it has not yet come.",
            ),
        ],
        hint="How many of the five must have failed by 800 hours?",
        explanation="""At least three must have failed, and the number is binomial with
            $p = F(800)$.""",
        moral="It is also the chance that a 3-out-of-5 system of these bearings has failed.",
    ),
    Number(
        name="chain-of-links",
        solve=chain_law,
        mistakes=[
            (
                lambda: (5, 20 / 50),
                "The shape is right. The cumulative hazard is multiplied by 50, so the scale "
                "changes by a root of 50.",
            ),
            (
                lambda: (5, 20 * 50**0.2),
                "The shape is right, but this chain is stronger than one link. Check the sign of "
                "the power.",
            ),
        ],
        hint=r"Write $50\,(x/20)^5$ in the form $(x/\eta)^5$.",
        explanation=r"The minimum keeps the shape, and its scale is $\eta\,n^{-1/\beta}$.",
        moral="The chain has less than half the strength of a typical link.",
    ),
    Number(
        name="median-interval",
        solve=holds_the_median,
        probability=True,
        mistakes=[
            (
                lambda: 0.95,
                "Not every interval is a 95% interval. Work out the probability for this one.",
            ),
            (
                lambda: stats.binom(19, 0.5).cdf(14) - stats.binom(19, 0.5).cdf(5),
                "Check the ends. If 14 times are below the median, so is x(14), and the interval "
                "misses.",
            ),
            (
                lambda: stats.binom(19, 0.5).cdf(13) - stats.binom(19, 0.5).cdf(6),
                "Check the ends. If exactly 6 times are below the median, x(6) is below it, and "
                "the interval holds.",
            ),
            (
                lambda: 8 / 20,
                "That is the expected share of lifetimes between the two. The question is about "
                "the median.",
            ),
        ],
        hint="""Each time is below the median with probability one half. How many must be, for
            the interval to hold it?""",
        explanation="""$x_{(6)}$ is below the median if at least 6 times are, and $x_{(14)}$ is
            above it if at most 13 are. That count is binomial, whatever the law.""",
        moral="So 3.16 to 12.06 is a 94% confidence interval for the median, with no family "
        "assumed.",
    ),
    Number(
        name="units-needed",
        solve=units_needed,
        mistakes=[
            (
                lambda: _fewest(0.2, 5),
                "That takes the chance of failing within 200 hours to be 200 / 1,000. Use F(200).",
            ),
            (
                lambda: int(np.ceil(5 / (1 - np.exp(-0.2)))),
                "That makes the expected number of failures 5, which succeeds only a little over "
                "half the time.",
            ),
            (
                lambda: _fewest(1 - np.exp(-0.2), 6),
                "That asks for more than 5 failures. Five are enough.",
            ),
        ],
        hint=r"For each $n$, find $P(x_{(5)} \le 200)$, and stop at the first that reaches 0.9.",
        explanation="""The number failed by 200 hours is binomial with $p = F(200)$. Raise $n$
            until it is at least 5 with probability 0.9.""",
        moral="Being 90% sure takes half as many units again as being right on average.",
    ),
    Function(
        name="undo-spacings",
        solve=failure_times,
        trials=[([8.0, 3.0, 4.0], 4), ([3512.0, 3255.0, 1128.0, 65.0], 8), ([2.0, 5.0], 2)],
        mistakes=[
            (
                lambda W, n: W / (n - np.arange(len(W))),
                "Those are the gaps between failures. Add them up to get the times.",
            ),
            (
                lambda W, n: np.cumsum(W) / n,
                "The number running falls by one at each failure.",
            ),
            (
                lambda W, n: failure_times(W, len(W)),
                "The first gap has all n units running, not r.",
            ),
        ],
        hint="Divide each spacing by the number of units that were running, then use `np.cumsum`.",
        explanation="""The $i$-th gap is $W_i/(n - i + 1)$, and the $i$-th time is the sum of
            the first $i$ gaps.""",
        moral="Feed it independent exponentials, and it simulates the start of a test of a "
        "million units at no cost.",
    ),
]
