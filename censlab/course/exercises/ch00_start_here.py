"""Answers for the start page."""

import numpy as np

from censlab.course.exercises.kinds import Number


def share_running(shape: float, scale: float, t: float) -> float:
    return np.exp(-((t / scale) ** shape))


EXERCISES = [
    Number(
        name="first-reliability",
        question="""Under the Weibull law with shape <<shape>> and scale <<scale>> hours, what share
            of fans is still running at <<t>> hours?""",
        given={"shape": 1.4, "scale": 18_000, "t": 8000},
        draw=lambda rng: {
            "shape": rng.integers(6, 31) / 10,
            "scale": 1000 * rng.integers(10, 31),
            "t": 1000 * rng.integers(4, 16),
        },
        sensible=lambda answer: 0.1 < answer < 0.95,
        solve=share_running,
        probability=True,
        mistakes=[
            (
                lambda answer: 1 - answer,
                "That is the share that has failed by then, F(t). The question asks for the share "
                "still running, R(t) = 1 - F(t).",
            ),
            (
                lambda scale, t: np.exp(-t / scale),
                "The shape has been left out. Raise t / scale to the power of the shape before "
                "you take the exponential.",
            ),
            (
                lambda shape, scale, t: np.exp(-t / scale) ** shape,
                "The power is in the wrong place. It belongs on t / scale, inside the exponential.",
            ),
            (
                lambda shape, scale, t: np.exp(-((scale / t) ** shape)),
                "The ratio is upside down. The age goes on top, and the scale below.",
            ),
        ],
        hint=r"""Put $t = <<t:d>>$, $\eta = <<scale:d>>$ and $\beta = <<shape>>$ into
            $R(t) = \exp[-(t/\eta)^\beta]$.""",
        explanation=r"""$R(<<t:d>>) = \exp[-(<<t:d>>/<<scale:d>>)^{<<shape>>}]$. The package gives
            the same number as `cl.weibull(shape=<<shape>>, scale=<<scale:d>>).sf(<<t:d>>)`.""",
        moral="A little over a quarter of such fans would have failed by 8,000 hours.",
    )
]
