"""Answers for chapter 12."""

import numpy as np

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number


def chance_by_2() -> float:
    at_a, at_t, at_b = 1 / (1 + np.array([1, 2, 3]) ** 2)  # the plain law's R
    return (at_a - at_t) / (at_a - at_b)


def best_alpha() -> float:
    times, r = np.array([5, 10, 20, 30]), 3
    return r / np.sum(np.log(1 + times**2 / 100))


def alpha_without_copy() -> float:
    times = list(cl.load("head_neck").times)
    for value in [146, 149, 154, 157, 160, 160, 165]:
        times.remove(value)
    return cl.fit(times, cl.lomax_rayleigh).params["alpha"]


def quantile(p: float, alpha: float, theta: float, a: float, b: float) -> float:
    whole = np.log((theta + b**2) / (theta + a**2))  # v at t = b
    v = -np.log1p(p * np.expm1(-alpha * whole)) / alpha
    return np.sqrt((theta + a**2) * np.exp(v) - theta)


def _as_printed(p: float, alpha: float, theta: float, a: float, b: float) -> float:
    at_a, at_b = (1 + np.array([a, b]) ** 2 / theta) ** -alpha
    return np.sqrt(theta * ((at_a - p * (at_a - at_b)) ** (-1 / alpha) - 1))


EXERCISES = [
    Number(
        name="truncated-probability",
        solve=chance_by_2,
        probability=True,
        mistakes=[
            (
                lambda: 0.8,
                "That is the plain law's F(2). The truncated law has nothing below 1 or above 3.",
            ),
            (
                lambda: 0.3,
                "That is the plain law's chance between 1 and 2. Divide by the share that is kept.",
            ),
            (
                lambda: 1 - chance_by_2(),
                "That is the chance of lasting beyond 2.",
            ),
        ],
        hint="With these parameters the plain law has $R(t) = 1/(1 + t^2)$.",
        explanation="$R$ is 0.5, 0.2 and 0.1 at 1, 2 and 3, so $F_T(2) = 0.3/0.4$.",
        moral="Truncation rescales what is left, and keeps its shape.",
    ),
    Choice(
        name="which-moments",
        solve=lambda: "b",
        mistakes=[
            (
                "a",
                "The variance needs the second moment. What must alpha exceed for that?",
            ),
            (
                "c",
                "The k-th moment needs alpha above k / 2, not above k.",
            ),
            (
                "d",
                "A variance is measured from the mean, so it cannot exist without one.",
            ),
        ],
        hint=r"The $k$-th moment exists if $\alpha > k/2$.",
        explanation=r"$0.84$ is above $\frac12$ and below 1.",
        moral="For the aircraft, with alpha 0.45, even the fitted mean is infinite.",
    ),
    Number(
        name="profile-alpha",
        solve=best_alpha,
        mistakes=[
            (
                lambda: best_alpha() * 4 / 3,
                "That counts the survivor as a failure.",
            ),
            (
                lambda: 3 / np.log(1.25 * 2 * 5),
                "That drops the survivor, but every unit contributes its H.",
            ),
        ],
        hint=r"""Use $\ell = \sum_{\text{failures}} \ln h - \sum_{\text{all}} H$, and
            differentiate in $\alpha$.""",
        explanation=r"""$\ell = r\ln\alpha - \alpha\sum\ln(1 + t_i^2/\theta)$ plus terms free of
            $\alpha$.""",
        moral="It is failures over time on test again, with time measured as ln(1 + t² / θ).",
    ),
    Choice(
        name="huge-estimates-slip",
        solve=lambda: "c",
        mistakes=[
            (
                "a",
                "Two separate peaks would hardly have the same height. Work out alpha / theta for "
                "each.",
            ),
            (
                "b",
                "A heavy tail means a small alpha.",
            ),
            (
                "d",
                "More data would pin down a true peak more tightly, not less.",
            ),
        ],
        hint=r"Compare $\alpha/\theta$ in the two runs.",
        explanation="""Both runs stopped on the level ridge that leads to the Rayleigh law.
            Report that law.""",
        moral="'Converged' means only that the optimiser stopped making progress.",
    ),
    Number(
        name="without-the-copy",
        solve=alpha_without_copy,
        mistakes=[
            (
                lambda: cl.fit(cl.load("head_neck"), cl.lomax_rayleigh).params["alpha"],
                "That is the fit to all 58 values.",
            ),
            (
                lambda: cl.fit(np.unique(cl.load("head_neck").times), cl.lomax_rayleigh).params[
                    "alpha"
                ],
                "That removes every repeated value, including real ties such as the two at 133.",
            ),
        ],
        hint="A Python list's `remove` method takes out one copy of a value.",
        explanation="Take out one of each of the seven, which leaves two 160s, and fit again.",
        moral="Seven values in the middle move alpha by about a fifth, which changes the tail a "
        "good deal.",
    ),
    Function(
        name="truncated-quantile",
        solve=quantile,
        trials=[
            (0.75, 1.0, 1.0, 1.0, 3.0),
            (0.1, 2.5, 40.0, 0.5, 30.0),
            (0.5, 1e-14, 9.0, 1.0, 104.0),
        ],
        mistakes=[
            (
                _as_printed,
                "The formula is right, but it loses its digits when alpha is tiny. Work with "
                "logarithms, using log1p and expm1.",
            ),
        ],
        hint=r"Let $v = \ln[(\theta + t^2)/(\theta + a^2)]$. Then $R(t)/R(a) = e^{-\alpha v}$.",
        explanation=r"""With $v$ as in the hint and $V$ its value at $b$,
            $F_T = (1 - e^{-\alpha v})/(1 - e^{-\alpha V})$. Solve for $v$, and then for $t$.""",
        moral="Written this way, the limit as alpha goes to 0 takes care of itself.",
    ),
]
