"""Answers for the start page."""

import numpy as np

from censlab.course.exercises.kinds import Number


def share_running() -> float:
    shape, scale = 1.4, 18_000
    return np.exp(-((8000 / scale) ** shape))


EXERCISES = [
    Number(
        name="first-reliability",
        solve=share_running,
        mistakes=[
            (
                lambda: 1 - share_running(),
                "That is the share that has failed by then, F(t). The question asks for the share "
                "still running, R(t) = 1 - F(t).",
            ),
            (
                lambda: np.exp(-8000 / 18_000),
                "The shape has been left out. Raise t / scale to the power of the shape before "
                "you take the exponential.",
            ),
            (
                lambda: np.exp(-8000 / 18_000) ** 1.4,
                "The power is in the wrong place. It belongs on t / scale, inside the exponential.",
            ),
        ],
        hint=r"Put $t = 8000$, $\eta = 18000$ and $\beta = 1.4$ into the formula for $R(t)$.",
        explanation=r"""$R(8000) = \exp[-(8000/18000)^{1.4}]$. The package gives the same number
            as `cl.weibull(shape=1.4, scale=18_000).sf(8000)`.""",
        moral="A little over a quarter of such fans would have failed by 8,000 hours.",
    )
]
