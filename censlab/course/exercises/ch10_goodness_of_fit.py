"""Answers for chapter 10."""

import numpy as np
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number
from censlab.inputs import Floats


def widest_gap() -> float:
    u, i = 1 - np.exp(-np.array([20, 90, 160]) / 100), np.arange(1, 4)
    return max(np.max(i / 5 - u), np.max(u - (i - 1) / 5))


def squared_gap() -> float:
    u, i = 1 - np.exp(-np.array([20, 90, 160]) / 100), np.arange(1, 4)
    return np.sum((u - (i - 0.5) / 5) ** 2) + 3 / (12 * 5**2) - 5 / 3 * (3 / 5 - u[-1]) ** 3


def size_with_wrong_table() -> float:
    law = stats.uniform()  # any law will do
    times, failed = cl.simulate(law, 20, r=5, replicates=200_000, seed=0)
    return float(np.mean(cl.gof_rows(times, failed, law, "ks") > 0.294))


def fluid_p_value() -> float:
    fluid = cl.load("insulating_fluid").stop_after(12)
    return cl.gof(fluid, cl.exponential(rate=1 / 20), "ks").pvalue


def simulated_p(observed: float, simulated: Floats) -> tuple[float, float]:
    p = (np.sum(simulated >= observed) + 1) / (len(simulated) + 1)
    return p, np.sqrt(p * (1 - p) / len(simulated))


_U = 1 - np.exp(-np.array([0.2, 0.9, 1.6]))


def _fluid_p(r: int, survivors: bool) -> float:
    fluid = cl.load("insulating_fluid").stop_after(r)
    return cl.gof(fluid if survivors else fluid.times[:r], cl.exponential(rate=0.05), "ks").pvalue


def _with_error(p: float, simulated: Floats) -> tuple[float, float]:
    return p, np.sqrt(p * (1 - p) / len(simulated))


EXERCISES = [
    Number(
        name="ks-by-hand",
        solve=widest_gap,
        mistakes=[
            (
                lambda: np.max(np.arange(1, 4) / 5 - _U),
                "That is the most by which the staircase is above the diagonal. It can be below "
                "it too.",
            ),
            (
                lambda: np.abs(np.arange(1, 4) / 5 - _U).max(),
                "That looks only just after each step. The gap just before a step counts too.",
            ),
            (
                lambda: np.max(_U - np.arange(3) / 3),
                "That has steps of 1/3, as if the two survivors did not exist. Each step is 1/n.",
            ),
        ],
        hint=r"Find the three values of $u$, then the gaps to $i/5$ and to $(i-1)/5$.",
        explanation="""The values of $u$ are 0.1813, 0.5934 and 0.7981. The widest gap is just
            before the third step, where the staircase is at 0.4.""",
        moral="It looks large, but with five units the 5% point is above 0.5.",
    ),
    Number(
        name="cvm-by-hand",
        solve=squared_gap,
        mistakes=[
            (
                lambda: np.sum((_U - [0.1, 0.3, 0.5]) ** 2) + 1 / 60,
                "That is the formula for a complete sample. This one stopped early.",
            ),
            (
                lambda: squared_gap() + 5 / 3 * (0.6 - _U[-1]) ** 3,
                "The last term, for the end of the range, is missing.",
            ),
            (
                lambda: squared_gap() + 10 / 3 * (0.6 - _U[-1]) ** 3,
                "Check the sign of the last term. The bracket is negative here, and it is "
                "subtracted.",
            ),
        ],
        hint="The middles of the three steps are at 0.1, 0.3 and 0.5.",
        explanation="""Add the three squared distances from the middles of the steps, then the
            two end terms of section 10.2.""",
        moral="The last term is what makes the formula right for a censored sample.",
    ),
    Choice(
        name="reading-p",
        solve=lambda: "c",
        mistakes=[
            (
                "a",
                "A test can fail to reject a false null, and with a small sample it usually does.",
            ),
            (
                "b",
                "The p-value is worked out by assuming the null, so it cannot be the chance of "
                "the null.",
            ),
            (
                "d",
                "No other family takes any part in the test.",
            ),
        ],
        hint="What was simulated to get the p-value?",
        explanation="""A p-value is a probability about data, given the null. It is not a
            probability about the null, given the data.""",
        moral="To compare families with each other, use AIC.",
    ),
    Choice(
        name="fitted-null-slip",
        solve=lambda: "c",
        mistakes=[
            (
                "a",
                "kstest takes the law as fixed in advance. Was it?",
            ),
            (
                "b",
                "Fitting makes every sample's distance smaller. Among those smaller distances, is "
                "this one more unusual or less?",
            ),
        ],
        hint="Compare the two critical values in section 10.5.",
        explanation="""A distance that is ordinary for a fixed law is large for a fitted one.
            `cl.gof(times, cl.lognormal, "ks")` refits every simulated sample.""",
        moral="At n = 40, an ordinary p-value of 0.21 is a true one of about 0.01.",
    ),
    Number(
        name="wrong-table-size",
        solve=size_with_wrong_table,
        probability=True,
        digits=2,
        mistakes=[
            (
                lambda: 0.05,
                "That is the size that the table promises. Simulate the censored test and count.",
            ),
        ],
        hint="Follow the last cell of section 10.4, with a new $n$, $r$ and critical value.",
        explanation="""Simulate Type II tests from any law, find $D$ against that same law, and
            count the values above 0.294.""",
        moral="The wrong table makes the test far too timid, and so costs power.",
    ),
    Number(
        name="fluid-ks",
        solve=fluid_p_value,
        probability=True,
        mistakes=[
            (
                lambda: 12 / 19 - 1 + np.exp(-8.01 / 20),
                "That is the statistic D. The question asks for its p-value.",
            ),
            (
                lambda: _fluid_p(19, True),
                "That is for all 19 failures. Use stop_after first.",
            ),
            (
                lambda: _fluid_p(12, False),
                "That treats the 12 failures as a complete sample. Keep the survivors.",
            ),
        ],
        hint="The null is a distribution here, not a family: `cl.exponential(rate=...)`.",
        explanation="""The null is fully specified and the sample is Type II, so the KS p-value
            is exact.""",
        moral="Twelve had failed by 8 minutes, where the claim expects about six.",
    ),
    Function(
        name="simulated-p",
        solve=simulated_p,
        trials=[
            (2.5, [1.0, 3.0, 2.0, 0.5]),
            (9.0, [1.0, 3.0, 2.0]),
            (2.0, [2.0, 1.0, 2.0, 4.0, 0.1]),
        ],
        mistakes=[
            (
                lambda x, null: _with_error(np.mean(null >= x), null),
                "That can give p = 0. Count the observed sample as one more draw.",
            ),
            (
                lambda x, null: _with_error((np.sum(null > x) + 1) / (len(null) + 1), null),
                "A simulated value equal to the observed one is at least as extreme, so it counts.",
            ),
        ],
        hint="""$b$ is the number of simulated values that are at least as large as the
            observed one.""",
        explanation=r"$p = (b+1)/(B+1)$, with error $\sqrt{p(1-p)/B}$.",
        moral="Under the null the observed value is equally likely to take any of the B + 1 "
        "ranks, which makes the size exact.",
    ),
]
