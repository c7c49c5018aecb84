"""Answers for chapter 7."""

import numpy as np

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number
from censlab.inputs import Floats


def plate_law() -> tuple[float, float]:
    n, c, shape = 8000, 0.002, 4
    return shape, (n * c) ** (-1 / shape)


def long_median() -> float:
    pieces = 100 / 2
    return 3.0 * pieces ** (-1 / 6)


def density_at_12() -> float:
    z = (12 - 10) / 4
    return 2 * z * np.exp(-(z**2)) / 4


def flood_level() -> float:
    return 5 - 0.8 * np.log(-np.log(0.99))


def weibull_from_logs(times: Floats) -> tuple[float, float]:
    logs = np.log(times)
    sigma = logs.std(ddof=1) * np.sqrt(6) / np.pi
    mu = logs.mean() + 0.5772 * sigma
    return 1 / sigma, np.exp(mu)


def _with_divisor_n(times: Floats) -> tuple[float, float]:
    sigma = np.log(times).std() * np.sqrt(6) / np.pi
    return 1 / sigma, np.exp(np.log(times).mean() + 0.5772 * sigma)


def _with_mean_as_mu(times: Floats, shift: float) -> tuple[float, float]:
    shape, scale = weibull_from_logs(times)
    return shape, scale * np.exp(-shift * 0.5772 / shape)


EXERCISES = [
    Choice(
        name="name-the-limit",
        solve=lambda: "c",
        mistakes=[
            (
                "a",
                "The gamma reproduces itself under sums, not under minima.",
            ),
            (
                "b",
                "That is the limit for the gamma's maximum, reflected. The minimum depends on the "
                "lower tail.",
            ),
            (
                "d",
                "n F(x(1)) tends to an exponential, but x(1) itself does so only if F starts as a "
                "straight line.",
            ),
        ],
        hint="How does $F(x)$ behave near 0, if the density starts like $x^2$?",
        explanation=r"""Near 0, $F(x) \approx c\,x^3$. A power at a lower end gives the Weibull
            with that power as its shape.""",
        moral="So a machine made of many parts, each with two spares, has a Weibull life with "
        "shape near 3.",
    ),
    Number(
        name="plate-strength",
        solve=plate_law,
        mistakes=[
            (
                lambda: (4, 1 / 16),
                "The shape is right. The scale is raised to the power of the shape, so take a "
                "root.",
            ),
            (
                lambda: (4, 16**0.25),
                "The shape is right. More flaws must give a smaller scale, so check the sign of "
                "the power.",
            ),
            (
                lambda: (4, 8000**-0.25),
                "The shape is right, but the scale also depends on the constant 0.002.",
            ),
        ],
        hint=r"The plate has $R(x) \approx e^{-nF(x)}$.",
        explanation=r"$nF(x) = 16\,x^4 = (x/0.5)^4$.",
        moral="Nothing about the flaws' law was needed, except how it starts.",
    ),
    Number(
        name="longer-fibre",
        solve=long_median,
        mistakes=[
            (
                lambda: 3 * 50 ** (1 / 6),
                "A longer fibre has more flaws, so it is weaker.",
            ),
            (
                lambda: 3 / 50,
                "Strength falls in proportion to length only for shape 1.",
            ),
            (
                lambda: 3 * 100 ** (-1 / 6),
                "A metre is 50 of the short fibres, not 100.",
            ),
        ],
        hint="How many short fibres, end to end, make the long one?",
        explanation=r"Every quantile is multiplied by $v^{-1/\beta}$, with $v = 50$.",
        moral="A quoted fibre strength means little without the length that was tested.",
    ),
    Choice(
        name="type-two-slip",
        solve=lambda: "d",
        mistakes=[
            (
                "a",
                "For x below gamma, that raises a negative number to a power.",
            ),
            (
                "b",
                "Let x go to minus infinity. A distribution function should tend to 0 there.",
            ),
            (
                "c",
                "That falls from 1 to 0, so it is the reliability.",
            ),
        ],
        hint=r"Test each at $x \to -\infty$ and at $x \to \gamma$.",
        explanation=r"""The bracket in (d) is positive. Its power $-\beta$ goes from 0 at
            $-\infty$ to infinity at $\gamma$, so $F$ rises from 0 to 1.""",
        moral="Testing the two ends catches most misprinted distribution functions.",
    ),
    Number(
        name="lost-factor",
        solve=density_at_12,
        mistakes=[
            (
                lambda: 4 * density_at_12(),
                "That is the derivative with respect to z. The density needs the derivative with "
                "respect to x.",
            ),
            (
                lambda: 16 * density_at_12(),
                "The chain rule multiplies by dz/dx, which is not 4.",
            ),
        ],
        hint=r"$dF/dx = (dF/dz)\,(dz/dx)$.",
        explanation=r"The argument left out $dz/dx = 1/\eta$. Its curve has area 4.",
        moral="A density has units of one over x, so a scale must appear in its denominator.",
    ),
    Number(
        name="hundred-year-flood",
        solve=flood_level,
        mistakes=[
            (
                lambda: 5 + 0.8 * np.log(-np.log(0.01)),
                "That is the 99% point of the law for minima. Reflect it: for maxima the long "
                "tail is the upper one.",
            ),
            (
                lambda: 5 - 0.8 * np.log(-np.log(0.01)),
                "That level is exceeded in 99 years out of 100.",
            ),
            (
                lambda: 5 + 0.8 * 2.326,
                "That is the 99% point of a normal law.",
            ),
        ],
        hint=r"Solve $\exp[-e^{-(x-\mu)/\sigma}] = 0.99$ by taking logarithms twice.",
        explanation=r"$x = \mu - \sigma\ln(-\ln 0.99)$, which is $4.6\,\sigma$ above $\mu$.",
        moral="The chance of at least one such flood in a hundred years is 63%, not 100%.",
    ),
    Function(
        name="log-moments",
        solve=weibull_from_logs,
        tolerance=1e-3,
        trials=[([1.0, 2.0, 8.0],), (cl.load("insulating_fluid").times.tolist(),)],
        mistakes=[
            (
                _with_divisor_n,
                "NumPy divides by n unless you ask for ddof=1.",
            ),
            (
                lambda t: _with_mean_as_mu(t, 1),
                "The shape is right, but mu is not the mean of the logarithms.",
            ),
            (
                lambda t: _with_mean_as_mu(t, 2),
                "The shape is right. The mean lies below mu, so the correction must be added to "
                "it.",
            ),
            (
                lambda t: (np.log(weibull_from_logs(t)[1]), 1 / weibull_from_logs(t)[0]),
                "Those are the SEV's mu and sigma. Turn them into the Weibull's shape and scale.",
            ),
        ],
        hint=r"""Get $\sigma$ from the variance of the logarithms, then $\mu$ from their mean.
            `np.std` needs `ddof=1`.""",
        explanation=r"""Solve the two moment equations for $\sigma$ and $\mu$. Then
            $\beta = 1/\sigma$ and $\eta = e^\mu$.""",
        moral="For the fluid this gives shape 0.84 and scale 11.9. It cannot use survivors; the "
        "method of chapter 8 can.",
    ),
]
