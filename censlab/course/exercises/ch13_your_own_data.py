"""Answers for chapter 13."""

import numpy as np

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number
from censlab.inputs import Flags, Floats


def units_and_failures() -> tuple[int, int]:
    sample = cl.read(text="hours,censored,qty\n120,0,2\n200,1,5\n340,0,1\n500,1,9")
    return sample.n, sample.r


def mean_put_right() -> float:
    total_time = 1500 * 32
    return total_time / (40 - 32)


def mean_from_log() -> float:
    log = """unit,installed,failure date
    A,01/02/2024,05/08/2024
    B,01/03/2024,
    C,02/04/2024,11/06/2024
    D,06/05/2024,"""
    sample = cl.read(text=log, dates="dmy", until="2024-12-01")
    return sample.times.sum() / sample.r


def units_needed() -> int:
    return int(np.ceil(np.log(0.05) / np.log(0.98)))


def remission_span() -> tuple[float, float]:
    patients = cl.load("leukaemia_6mp")
    families = cl.exponential, cl.weibull, cl.lognormal, cl.normal
    fits = [cl.fit(patients, family) for family in families]
    best = min(fit.aic for fit in fits)
    close = [fit.reliability(10) for fit in fits if fit.aic <= best + 2]
    return min(r.low for r in close), max(r.high for r in close)


def _remission_fits() -> Floats:
    """R(10) with its interval, in one row for each family. The last is the normal."""
    families = cl.exponential, cl.weibull, cl.lognormal, cl.normal
    return np.array([cl.fit(cl.load("leukaemia_6mp"), f).reliability(10) for f in families])


def grouped_scale(hours: Floats, censored: Flags, quantity: Floats, shape: float) -> float:
    failures = quantity[~censored].sum()
    return (np.sum(quantity * hours**shape) / failures) ** (1 / shape)


EXERCISES = [
    Number(
        name="count-the-file",
        solve=units_and_failures,
        mistakes=[
            (lambda: (17, 14), 'The column is called "censored", so a 1 there is a survivor.'),
            (
                lambda: (4, 2),
                "Those are rows. The last column says how many units each stands for.",
            ),
            (lambda: (3, 17), "These are the right numbers in the wrong order."),
            (lambda: (17, 2), "The units are right. Count the failures by their quantities too."),
        ],
        hint="Read the header first. What does a 1 mean in the second column?",
        explanation="There are $2 + 5 + 1 + 9$ units, of which $2 + 1$ are not censored.",
        moral="Do this count by eye on a few rows of every new file.",
    ),
    Number(
        name="reversed-flags",
        solve=mean_put_right,
        mistakes=[
            (lambda: 375.0, "With fewer failures in the same time, the mean life must go up."),
            (lambda: 7500.0, "The total time is the reported mean times 32, not times 40."),
            (lambda: 1200.0, "That counts all 40 pumps as failures."),
        ],
        hint=r"Recover $T$ from $\hat\theta = T/r$. It does not depend on the flags.",
        explanation=r"$T = 32 \times 1{,}500$ hours, and only 8 pumps really failed.",
        moral="The error is a factor of r / (n - r), so it is worst when censoring is heavy.",
    ),
    Number(
        name="dated-log",
        solve=mean_from_log,
        mistakes=[
            (lambda: (127 + 333 + 276 + 179) / 2, "That reads the month first."),
            (lambda: (186 + 70) / 2, "That drops the two units that were still running."),
            (lambda: mean_from_log() + 30, "The log was closed on 1 December, not on the 31st."),
            (lambda: mean_from_log() * 2, "That is the total time. One step is left."),
            (lambda: mean_from_log() / 2, "Divide the total time by the failures, not the units."),
        ],
        hint="Try `cl.read(text=log)`, and give it what each error asks for.",
        explanation="The times are 186, 275+, 70 and 209+ days, with two failures.",
        moral="With the month first, every date here is still valid, but the answer is wrong.",
    ),
    Number(
        name="success-run",
        solve=units_needed,
        mistakes=[
            (lambda: 148, "Round up: with one unit fewer, the bound falls just short."),
            (
                lambda: 50,
                "Even at R = 0.98, 50 units all last about one time in three.",
            ),
            (lambda: 150, "That is the rough rule. The exact formula lets you off with fewer."),
            (lambda: np.log(0.05) / np.log(0.98), "Units are whole. Which way must you round?"),
            (lambda: 77, "The reliability and the confidence have changed places."),
        ],
        hint="You need $0.98^m \\le 0.05$. Take logarithms.",
        explanation=r"$m \ge \ln 0.05 / \ln 0.98 = 148.3$, and $m$ is a whole number.",
        moral="Roughly, it takes 3 / (1 - R) units.",
    ),
    Number(
        name="remission-span",
        solve=remission_span,
        probability=True,
        mistakes=[
            (
                lambda: (_remission_fits()[:, 1].min(), _remission_fits()[:, 2].max()),
                "That spans all four. Is each of them within 2 of the lowest AIC?",
            ),
            (
                lambda: (_remission_fits()[:3, 1].max(), _remission_fits()[:3, 2].min()),
                "That is where the intervals overlap. The span covers all of them.",
            ),
            (
                lambda: _remission_fits()[2, 1:],
                "That is the winner's interval alone. Which others are within 2 of its AIC?",
            ),
            (
                lambda: cl.kaplan_meier(cl.load("leukaemia_6mp")).interval(at=10),
                "That is the Kaplan-Meier interval, which uses no family.",
            ),
            (
                lambda: 1 - np.array(remission_span())[::-1],
                "That is for the chance of a relapse within 10 weeks.",
            ),
        ],
        hint="Adapt `two_intervals`, with `fit.reliability(10)` in place of `fit.quantile(p)`.",
        explanation="The lognormal has the lowest AIC, and all but the normal are within 2 of it.",
        moral="Ten weeks is in the middle of the data, so the families nearly agree.",
    ),
    Choice(
        name="ten-year-slip",
        solve=lambda: "c",
        mistakes=[
            (
                "a",
                "Imagine a seal that perishes after five years. Would these data differ?",
            ),
            ("b", "A high p-value only means that the test found nothing wrong."),
            ("d", "Survivors carry information. Leaving them out makes life look short."),
        ],
        hint="Compare the age in the promise with the oldest valve.",
        explanation="""Any law that matches the Weibull for two years has the same likelihood,
            whatever it does afterwards.""",
        moral="More valves would narrow the interval, and leave the promise just as unsafe.",
    ),
    Function(
        name="grouped-scale",
        solve=grouped_scale,
        trials=[
            ([120.0, 200.0, 340.0, 500.0], [False, True, False, True], [2, 5, 1, 9], 1.0),
            ([3.0, 7.5, 2.0], [True, False, False], [4, 3, 2], 2.5),
            ([40.0, 10.0], [False, True], [3, 1], 0.7),
        ],
        mistakes=[
            (
                lambda t, censored, q, shape: grouped_scale(t, ~censored, q, shape),
                "The flags are the wrong way round: True marks a survivor here.",
            ),
            (
                lambda t, censored, q, shape: grouped_scale(t, censored, q**0, shape),
                "That counts each row as one unit.",
            ),
            (
                lambda t, censored, q, shape: grouped_scale(t, censored & False, q, shape),
                "Divide by the number of failures, not by all the units.",
            ),
            (
                lambda t, c, q, shape: (np.sum(q * t**shape) / np.sum(~c)) ** (1 / shape),
                "The sum is right, but the failures need their quantities too.",
            ),
        ],
        hint=r"For single units, $\hat\eta^\beta = \sum t_i^\beta / r$. A row is several terms.",
        explanation=r"""A row of $q$ units puts its factor into the likelihood $q$ times, so $q$
            multiplies its term in the sum and its share of $r$.""",
        moral="With shape 1 this is total time over failures once more.",
    ),
]
