"""Answers for chapter 9."""

from typing import Any

import numpy as np

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number
from censlab.inputs import Flags, Floats


def height() -> float:
    p = (3 - 0.3) / (12 + 0.4)
    return np.log(-np.log(1 - p))


def shape_and_scale() -> tuple[float, float]:
    rise = 0 - np.log(-np.log(0.9))  # z is 0 at 63.2%
    return rise / np.log(900 / 200), 900


def rank_of_12() -> float:
    rank_of_9 = 1 + (7 - 1) / (3 + 1)
    return rank_of_9 + (7 - rank_of_9) / (2 + 1)


def efficiency() -> float:
    return (0.050 + 0.02**2) / (0.030 + 0.10**2)


def devices_line() -> tuple[float, float]:
    devices = cl.load("electronics").stop_after(12)
    params = cl.graphical_fit(devices, cl.weibull, "increasing", ratio=4).params
    return params["shape"], params["scale"]


def johnson_ranks(failed: Flags) -> Floats:
    n, rank, ranks = len(failed), 0.0, []
    for i in np.flatnonzero(failed):
        running = n - i
        rank += (n + 1 - rank) / (running + 1)
        ranks.append(rank)
    return np.array(ranks)


def _line(weights: str, survivors: bool) -> Any:
    devices = cl.load("electronics").stop_after(12)
    sample = devices if survivors else devices.times[:12]
    return [*cl.graphical_fit(sample, cl.weibull, weights).params.values()]


EXERCISES = [
    Number(
        name="paper-height",
        solve=height,
        mistakes=[
            (
                lambda: 2.7 / 12.4,
                "That is the plotting position p. Turn it into a standard quantile.",
            ),
            (
                lambda: np.log(-np.log(1 - 2.5 / 12)),
                "That uses Hazen's position.",
            ),
            (
                lambda: -np.log(1 - 2.7 / 12.4),
                "That is the height on exponential paper. Weibull paper takes one more logarithm.",
            ),
        ],
        hint=r"First $p$, then $z_p = \ln[-\ln(1-p)]$.",
        explanation="Benard's position is $2.7/12.4$, and $z$ is the standard SEV quantile there.",
        moral="Heights are negative until 63.2% have failed.",
    ),
    Number(
        name="read-the-line",
        solve=shape_and_scale,
        mistakes=[
            (
                lambda: (1 / shape_and_scale()[0], 900),
                "The scale is right, but the first number is sigma. The shape is its reciprocal.",
            ),
            (
                lambda: (shape_and_scale()[0] * np.log(10), 900),
                "The scale is right. Both axes use natural logarithms.",
            ),
        ],
        hint=r"What is $z$ at 63.2%? The shape is the rise in $z$ over the rise in $\ln t$.",
        explanation=r"""At 63.2%, $z = 0$ and $t = \eta$. From 10%, $z$ rises by 2.250 while
            $\ln t$ rises by $\ln 4.5$.""",
        moral="This is why the Weibull shape is often called the slope.",
    ),
    Number(
        name="johnson-rank",
        solve=rank_of_12,
        mistakes=[
            (
                lambda: 3.0,
                "That is its rank among the failures alone. The withdrawn units might have failed "
                "before it.",
            ),
            (
                lambda: 5.0,
                "That is its place among all six times, as if both withdrawn units had failed at "
                "once.",
            ),
            (
                lambda: 2.5,
                "That is the rank of the failure at 9. Take one more step.",
            ),
        ],
        hint="Three units are running just before time 9, and two just before 12.",
        explanation="The ranks are 1, then $1 + 6/4 = 2.5$, then $2.5 + 4.5/3$.",
        moral="The step stays at 1.5 until another unit is withdrawn.",
    ),
    Number(
        name="relative-efficiency",
        solve=efficiency,
        mistakes=[
            (
                lambda: 5 / 3,
                "That compares the variances alone. The MSE includes the squared bias.",
            ),
            (
                lambda: 1 / efficiency(),
                "That is upside down. The better estimator should have an efficiency above 1.",
            ),
        ],
        hint="MSE is variance plus squared bias, and the reference estimator goes on top.",
        explanation="The MSEs are 0.0504 and 0.0400.",
        moral="A biased estimator can be the better one.",
    ),
    Choice(
        name="weights-slip",
        solve=lambda: "b",
        mistakes=[
            (
                "a",
                "Which end of an LEV sample has the unsteady points?",
            ),
            (
                "c",
                "The line for the Weibull is fitted to log times, which are exactly SEV.",
            ),
            (
                "d",
                "The paper's result does carry over to one of them, with no change at all.",
            ),
        ],
        hint="Look at the variances in section 9.4.",
        explanation="""The Weibull's log times are SEV. The LEV is the SEV reflected, so its
            weights must be reflected too.""",
        moral="Knowing why a result holds tells you how far it reaches.",
    ),
    Number(
        name="devices-line",
        solve=devices_line,
        mistakes=[
            (
                lambda: [
                    *cl.fit(cl.load("electronics").stop_after(12), cl.weibull).params.values()
                ],
                "That is maximum likelihood. The question asks for the best weighted line.",
            ),
            (
                lambda: _line("equal", True),
                "That is the unweighted line.",
            ),
            (
                lambda: _line("increasing", False),
                "That leaves out the three survivors, which changes every plotting position.",
            ),
            (
                lambda: _line("optimal", True),
                "That is the optimal line, which is ours and not the study's.",
            ),
        ],
        hint="Section 9.3 names the best of the study's ten weightings.",
        explanation="It is increasing weights with ratio 4, on Hazen's positions.",
        moral="Compare it with cl.fit: on points this straight, the method hardly matters.",
    ),
    Function(
        name="johnson-function",
        solve=johnson_ranks,
        trials=[
            ([True, False, True, True],),
            ([False, False, True, False, True, True, False],),
            ([True, True, True],),
        ],
        mistakes=[
            (
                lambda failed: np.arange(1, failed.sum() + 1),
                "Those are the ranks among the failures alone.",
            ),
            (
                lambda failed: np.flatnonzero(failed) + 1,
                "Those are the places among all the units.",
            ),
        ],
        hint="""Go through the units in order, starting from rank 0. At Python's index `i`,
            `n - i` units are running.""",
        explanation="""A survivor gets no rank, but it lowers the number running, which
            lengthens the later steps.""",
        moral="One minus rank / (n + 1) is very nearly the Kaplan-Meier estimate.",
    ),
]
