"""Answers for chapter 11."""

import numpy as np
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number
from censlab.inputs import Floats


def share_of_time() -> float:
    p = 0.8
    return p + (1 - p) * np.log(1 - p)


def gini_no_threshold() -> float:
    W = np.array([6, 5, 4, 3]) * np.array([5, 2, 1, 2])  # units running, times the gap
    return np.sum(np.arange(4) * W) / (3 * W.sum())


def gini_with_threshold() -> float:
    W = np.array([5, 4, 3]) * np.array([2, 1, 2])  # five units, failing at 2, 3 and 5
    return np.sum(np.arange(3) * W) / (2 * W.sum())


def normal_p_value() -> float:
    z = (0.32 - 0.5) / np.sqrt(1 / (12 * 12))
    return 2 * stats.norm.sf(abs(z))


def coal_p_value() -> float:
    dates = cl.load("coal_disasters")["date"]
    return cl.gof(np.diff(dates[dates < 1890]), cl.exponential, "gini").pvalue


def gini_p_value(failures: Floats, n: int) -> float:
    x, r = np.sort(failures), len(failures)
    W = (n - np.arange(1, r)) * np.diff(x)  # the spacings after the first failure
    total = np.sum(np.arange(r - 1) * W) / W.sum()  # a sum of r - 2 uniforms
    law = stats.irwinhall(r - 2)
    return 2 * min(law.cdf(total), law.sf(total))


def _gini_p(failures: Floats, n: int, threshold: bool) -> float:
    family = cl.exponential2 if threshold else cl.exponential
    return cl.gof(cl.Sample.type2(failures, n), family, "gini").pvalue


EXERCISES = [
    Number(
        name="lorenz-share",
        solve=share_of_time,
        probability=True,
        mistakes=[
            (
                lambda: 1 - share_of_time(),
                "That is the share that comes from the longest 20%.",
            ),
            (
                lambda: 0.8,
                "That would be so only if all the lives were equal.",
            ),
            (
                lambda: 0.8 + 0.2 * np.log10(0.2),
                "The logarithm in the formula is the natural one.",
            ),
        ],
        hint="This is one point of the Lorenz curve.",
        explanation=r"$L(0.8) = 0.8 + 0.2\ln 0.2$.",
        moral="The longest fifth of the lives do more than half of the work.",
    ),
    Number(
        name="gini-on-paper",
        solve=gini_no_threshold,
        mistakes=[
            (
                lambda: (6 + 2 * 2 + 3 * 2) / (3 * 30),
                "That ignores the two survivors. The first gap has six units running.",
            ),
            (
                lambda: gini_no_threshold() * 3 / 5,
                "The divisor is r - 1, not n - 1.",
            ),
            (
                lambda: (2 + 2 * 1 + 3 * 2) / (3 * 10),
                "Multiply each gap by the number of units running.",
            ),
            (lambda: gini_no_threshold() * 3 / 4, "The divisor is r - 1, not r."),
        ],
        hint="The gaps are 5, 2, 1 and 2 hours.",
        explanation=r"""The spacings are 30, 10, 4 and 6, so
            $G = (10 + 2 \times 4 + 3 \times 6)/(3 \times 50)$.""",
        moral="It is well below one half, because of the long wait for the first failure.",
    ),
    Number(
        name="gini-reduced",
        solve=gini_with_threshold,
        mistakes=[
            (
                lambda: (5 + 2 * 8) / (2 * 25),
                "The dropped failure was one of the units too, so only five are left.",
            ),
            (
                lambda: 36 / (3 * 20),
                "You subtracted the first failure but kept it, as a life of 0. Drop it.",
            ),
            (
                gini_no_threshold,
                "That is the value with no threshold. Reduce the sample first.",
            ),
        ],
        hint="After the reduction there are 5 units and 3 failures.",
        explanation=r"""The reduced spacings are 10, 4 and 6, so
            $G = (4 + 2 \times 6)/(2 \times 20)$.""",
        moral="What looked like wear is explained just as well by a threshold.",
    ),
    Number(
        name="gini-normal-p",
        solve=normal_p_value,
        probability=True,
        mistakes=[
            (
                lambda: normal_p_value() / 2,
                "That is one tail. The test is two-sided.",
            ),
            (
                lambda: 2 * stats.norm.sf(0.18 * (12 * 39) ** 0.5),
                "The variance depends on the failures, not on the units.",
            ),
            (
                lambda: 2 * stats.norm.sf(0.18 * (12 * 13) ** 0.5),
                "There are r - 1 uniforms in the mean, not r.",
            ),
        ],
        hint=r"Under the null, $G$ has mean $\frac12$ and variance $1/(12(r-1))$.",
        explanation="The standard deviation is $1/12$, so $z = -2.16$. Double the tail.",
        moral="G is too small for a constant hazard, which points to wear.",
    ),
    Choice(
        name="never-rejects-slip",
        solve=lambda: "b",
        mistakes=[
            (
                "a",
                "A test that never rejects anything would do just as well in this trial.",
            ),
            (
                "c",
                "If they were not, we would expect more rejections, not fewer.",
            ),
            (
                "d",
                "A 5% test should reject about 500 of them, give or take 22.",
            ),
        ],
        hint="How many rejections should a 5% test make?",
        explanation="""The size should be 5%. A size of 0 means that the critical values are
            far too wide, as with the undivided Lorenz variance, and the power suffers with it.""",
        moral="A size that is too small is a fault, just as one that is too large is.",
    ),
    Number(
        name="coal-gini",
        solve=coal_p_value,
        probability=True,
        mistakes=[
            (
                lambda: coal_p_value() / 2,
                "That is one tail. The test is two-sided.",
            ),
        ],
        hint="`cl.gof` takes a plain array as a complete sample.",
        explanation="The 122 gaps are a complete sample, and the p-value is exact.",
        moral="Now try the whole record, across the change of rate that chapter 2 found.",
    ),
    Function(
        name="gini-test",
        solve=gini_p_value,
        without=[cl.gof],
        trials=[
            ([5.0, 7.0, 8.0, 10.0], 6),
            ([40.0, 3.0, 4.0, 9.0, 3.5], 5),
            ([12.0, 1.0, 10.0, 11.5, 8.0, 11.0], 20),
        ],
        mistakes=[
            (
                lambda x, n: _gini_p(x, n, False),
                "That is the test with no threshold. Subtract the first failure and drop it.",
            ),
            (
                lambda x, n: gini_p_value(x, n) / 2,
                "That is the smaller tail. Double it.",
            ),
            (
                lambda x, n: _gini_p(x, len(x), True),
                "That ignores the survivors. They count among the units running.",
            ),
        ],
        hint="""Sort, reduce, and find $G$. The reduced sample has $r - 1$ failures, so $G$ is
            a mean of $r - 2$ uniforms.""",
        explanation="""The reduced sample's spacings are the original ones without the first.
            Compare their weighted sum with the law of a sum of $r - 2$ uniforms.""",
        moral="It needs no table and no simulation, for any n and r.",
    ),
]
