"""Answers for chapter 4."""

from collections.abc import Callable

import numpy as np
from scipy import integrate, optimize

import censlab as cl
from censlab.course.exercises.kinds import Choice, Formula, Function, Number

Hazard = Callable[[float], float]


def lasts_five_years() -> float:
    cumulative = 0.02 * 5 + 0.06 * 5**2 / 2
    return np.exp(-cumulative)


def constant_hazard() -> float:
    shape, scale, t = 1, 250, 100  # any t gives the same
    return shape / scale * (t / scale) ** (shape - 1)


def one_more_year() -> float:
    bearing = cl.weibull(shape=2.5, scale=4)
    return bearing.sf(4) / bearing.sf(3)


def reaches_85() -> float:
    dying = cl.load("us_life_table")["female"]
    return np.prod(1 - dying[65:85])  # ages 65 to 84


def shortest_burn_in() -> float:
    chip = cl.weibull(shape=0.5, scale=1_000_000)
    return optimize.brentq(lambda b: chip.sf(b + 1000) / chip.sf(b) - 0.98, 0, 10_000)


def mean_life(h: Hazard) -> float:
    def reliability(t: float) -> float:
        return np.exp(-integrate.quad(h, 0, t)[0])

    return integrate.quad(reliability, 0, np.inf)[0]


def _dying(sex: str, end: int) -> np.ndarray:
    return cl.load("us_life_table")[sex][65:end]


def _mean_without_inner_integral(h: Hazard) -> float:
    return integrate.quad(lambda t: np.exp(-h(t) * t), 0, np.inf)[0]


EXERCISES = [
    Number(
        name="linear-hazard",
        solve=lasts_five_years,
        probability=True,
        mistakes=[
            (
                lambda: 0.85,
                "That is the cumulative hazard H. One step remains.",
            ),
            (
                lambda: np.exp(-0.32 * 5),
                "That uses the hazard at age 5 for all five years. Integrate it.",
            ),
            (
                lambda: np.exp(-0.32),
                "That is exp(-h). The exponent must be the cumulative hazard H.",
            ),
            (
                lambda: 0.15,
                "That is 1 - H, which is close to R only when H is small.",
            ),
            (
                lambda: 1 - lasts_five_years(),
                "That is the chance of failing within 5 years.",
            ),
            (
                lambda: np.exp(-(0.02 * 5 + 0.06 * 5**2)),
                "That has lost a half: the integral of t is t squared over 2.",
            ),
        ],
        hint="Integrate $h$ from 0 to 5.",
        explanation=r"$H(t) = 0.02\,t + 0.03\,t^2$, so $R(5) = e^{-0.85}$.",
        moral="This is a constant hazard plus a Weibull one with shape 2: two causes of failure.",
    ),
    Number(
        name="shape-one",
        solve=constant_hazard,
        mistakes=[
            (
                lambda: 250.0,
                "That is the argument's value: 250 failures an hour, for a unit that lives 250 "
                "hours. Check the units.",
            ),
            (
                lambda: np.exp(-1) / 250,
                "That is the density at 250 hours. Divide it by the reliability.",
            ),
        ],
        hint=r"Put $\beta = 1$ into the Weibull hazard.",
        explanation=r"""At shape 1, $R = e^{-t/\eta}$. The scale is the exponential's *mean*,
            and the hazard is $1/\eta$.""",
        moral="A scale is a time and a hazard is a rate, so they can never be equal.",
    ),
    Number(
        name="one-more-year",
        solve=one_more_year,
        probability=True,
        mistakes=[
            (
                lambda: np.exp((3 / 2.5) ** 4 - (4 / 2.5) ** 4),
                "The shape and the scale are exchanged. Go by their places in the formula, not by "
                "the letters.",
            ),
            (
                lambda: np.exp(-1),
                "That is the chance that a new bearing lasts 4 years. This one has already "
                "survived 3.",
            ),
            (
                lambda: np.exp(-(0.25**2.5)),
                "That is a new bearing's first year. Only the exponential forgets its age.",
            ),
        ],
        hint="The power is the shape, whatever it is called. You need $R(4)/R(3)$.",
        explanation=r"""Here $\alpha$ is the shape and $\beta$ the scale, the opposite of this
            book's $\beta$. The chance is $\exp[-(4/4)^{2.5} + (3/4)^{2.5}]$.""",
        moral="A new bearing gets through a year 97 times in 100, so this one is well worn.",
    ),
    Number(
        name="reach-85",
        solve=reaches_85,
        probability=True,
        mistakes=[
            (
                lambda: np.exp(-_dying("female", 85).sum()),
                "The table holds probabilities, not hazards. A year's chance of surviving is 1 "
                "- q.",
            ),
            (
                lambda: np.prod(1 - _dying("female", 86)),
                "That includes the year after her 85th birthday. There are 20 years to survive.",
            ),
            (
                lambda: np.prod(1 - cl.load("us_life_table")["female"][:85]),
                "That is the chance from birth. She has already reached 65.",
            ),
            (
                lambda: 1 - _dying("female", 85).sum(),
                "The yearly risks cannot be added, since each applies only to those still alive. "
                "Multiply the chances of surviving.",
            ),
            (
                lambda: np.prod(1 - _dying("male", 85)),
                "That is the figure for men.",
            ),
        ],
        hint="She must survive each year from age 65 to age 84.",
        explanation=r"$R(85)/R(65)$ is the product of $1 - q$ over the twenty years between.",
        moral="This is the same product of conditional chances as the Kaplan-Meier estimate.",
    ),
    Choice(
        name="burn-in-choice",
        solve=lambda: "d",
        mistakes=[
            (
                "a",
                "A survivor is exactly as good as new, so burn-in loses units and gains nothing.",
            ),
            (
                "b",
                "That hazard rises, so burn-in uses up the best part of the life.",
            ),
            (
                "c",
                "That hazard starts at 0 and rises towards the rate.",
            ),
        ],
        hint="Burn-in helps where the hazard falls.",
        explanation="""In a mixture the weak units fail first, so the hazard falls and the
            survivors are a better batch.""",
        moral="Yet burn-in would be useless on either batch alone.",
    ),
    Number(
        name="burn-in-length",
        solve=shortest_burn_in,
        mistakes=[
            (
                lambda: 1e6 * np.log(0.98) ** 2,
                "That is the age by which 2% have failed. You need the chance of a further 1,000 "
                "hours, given survival so far.",
            ),
            (
                lambda: (0.5 / -np.log(0.98)) ** 2,
                "That holds the hazard at its value at the end of burn-in, but it goes on "
                "falling. Use the change in H.",
            ),
        ],
        hint=r"Solve $H(b + 1000) - H(b) = -\ln 0.98$, by algebra or with `optimize.brentq`.",
        explanation=r"""The condition is $\sqrt{b + 1000} - \sqrt b = d$, with $d = -1000\ln 0.98$.
            Moving $\sqrt b$ across and squaring gives $\sqrt b = (1000 - d^2)/(2d)$.""",
        moral="Nine days in the factory cut the customer's risk from 3.1% to 2%.",
    ),
    Function(
        name="hazard-to-mean",
        solve=mean_life,
        tolerance=5e-4,
        trials=[
            (Formula("h(t) = 0.5", lambda t: 0.5),),
            (Formula("h(t) = 0.005", lambda t: 0.005),),
            (Formula("h(t) = 2t", lambda t: 2 * t),),
            (Formula("h(t) = 0.1 + 0.03 t^2", lambda t: 0.1 + 0.03 * t**2),),
        ],
        mistakes=[
            (
                _mean_without_inner_integral,
                "That takes H(t) to be h(t) times t, which holds only for a constant hazard.",
            ),
        ],
        hint="""There are two integrals, one inside the other: $H$ from $h$, then the area
            under $e^{-H}$.""",
        explanation=r"$R(t) = \exp[-\int_0^t h]$, and the mean is $\int_0^\infty R$.",
        moral="Choose a unit in which lives are not huge: quad fails on a mean of a million.",
    ),
]
