"""Answers for chapter 5."""

import numpy as np
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number


def circuit() -> float:
    amplifiers = 1 - (1 - 0.9) ** 2
    return 0.99 * amplifiers * 0.95


def sensors() -> int:
    return int(np.ceil(np.log(0.001) / np.log(0.4)))


def at_least_half() -> float:
    p = np.exp(-1 / 2)
    return 1 - stats.binom(6, p).cdf(2)


def with_one_tank() -> float:
    return cl.series(0.95, cl.parallel(0.9, 0.9)).reliability()


def cooler_mttf() -> float:
    records = cl.load("generator_fans")
    fan = cl.exponential(rate=records.r / records.times.sum())
    controller = cl.exponential(rate=1 / 50_000)
    return cl.series(controller, cl.k_out_of_n(2, fan, fan, fan)).mttf()


def bridge(a: float, b: float, c: float, d: float, e: float) -> float:
    e_works = cl.series(cl.parallel(a, b), cl.parallel(c, d))
    e_fails = cl.parallel(cl.series(a, c), cl.series(b, d))
    return e * e_works.reliability() + (1 - e) * e_fails.reliability()


def _fan_mean() -> float:
    records = cl.load("generator_fans")
    return records.times.sum() / records.r


def _paths_as_independent(a: float, b: float, c: float, d: float, e: float) -> float:
    return cl.parallel(a * c, b * d, a * e * d, b * e * c).reliability()


EXERCISES = [
    Number(
        name="series-circuit",
        solve=circuit,
        probability=True,
        mistakes=[
            (
                lambda: 0.99 * 0.9**2 * 0.95,
                "That needs both amplifiers, but either is enough.",
            ),
            (
                lambda: 0.99 * 0.9 * 0.95,
                "That has only one amplifier. The pair fails only if both do.",
            ),
            (
                lambda: 1 - circuit(),
                "That is the chance that the system fails.",
            ),
            (0.99 * 0.95, "That leaves out the amplifiers. Both of them can fail."),
            (lambda: circuit() / 0.99, "That leaves out the power supply."),
            (lambda: circuit() / 0.95, "That leaves out the speaker."),
        ],
        hint="Replace the two amplifiers by one block first.",
        explanation="""The amplifiers together have $1 - 0.1^2 = 0.99$, which leaves three
            blocks in series.""",
        moral="The speaker is now the weak point, though it is better than either amplifier.",
    ),
    Number(
        name="how-many-sensors",
        solve=sensors,
        mistakes=[
            (
                lambda: np.log(0.001) / np.log(0.4),
                "Sensors come in whole numbers. Round in the direction that meets the target.",
            ),
            (
                lambda: sensors() - 1,
                "That falls just short. A requirement is always rounded up.",
            ),
            (
                lambda: int(np.ceil(np.log(0.001) / np.log(0.6))),
                "You have multiplied the chances of working. In parallel, the chances of failing "
                "multiply.",
            ),
        ],
        hint="All $n$ fail with probability $0.4^n$.",
        explanation=r"We need $0.4^n \le 0.001$, so $n \ge \ln 0.001/\ln 0.4 = 7.54$.",
        moral="At this level a common cause would probably matter more than the last few sensors.",
    ),
    Number(
        name="half-the-lamps",
        solve=at_least_half,
        probability=True,
        mistakes=[
            (
                lambda: stats.binom(6, np.exp(-0.5) / 2).sf(2),
                "That is the argument's value. Is 0.303 the chance that a lamp is working, or is "
                "it the density?",
            ),
            (
                lambda: stats.binom(6, np.exp(-0.5)).sf(3),
                "That is more than half. 'At least half' includes exactly three.",
            ),
            (
                lambda: stats.binom(6, 1 - np.exp(-0.5)).sf(2),
                "That uses the chance that a lamp has failed.",
            ),
        ],
        hint="A lamp is working at time $t$ if its life is longer than $t$.",
        explanation="""The argument used the density $f(1)$. The right probability is
            $R(1) = e^{-0.5}$, and the number working is binomial.""",
        moral="Measured in months, the argument would have given yet another answer: a sure sign "
        "of a density out of place.",
    ),
    Choice(
        name="meaning-of-r",
        solve=lambda: "b",
        mistakes=[
            (
                "a",
                "With 20 parts failed, a series board would be dead many times over.",
            ),
            (
                "c",
                "Then the board's reliability would be 0.9 to the power 200.",
            ),
            (
                "d",
                "Reliability is a probability, not a share of a lifetime.",
            ),
        ],
        hint="$R(t)$ is the probability of an event. Which event?",
        explanation="""It is the chance that a whole board works, so it is the share of
            *boards*. Equal parts would each have $0.9^{1/200} = 0.9995$.""",
        moral="On average only about one part in 2,000 has failed.",
    ),
    Number(
        name="shared-tank",
        solve=with_one_tank,
        probability=True,
        mistakes=[
            (
                lambda: 1 - (1 - 0.95 * 0.9) ** 2,
                "That is your colleague's value. Each appearance of a part is an independent "
                "copy, so it has two tanks.",
            ),
            (
                lambda: 0.95 * 0.81,
                "That needs both pumps, but either is enough.",
            ),
            (0.95, "That is the tank alone. Both pumps can fail too."),
            (1 - 0.1**2, "That is the pair of pumps alone. They need the tank."),
            (0.95 * 0.9, "That has only one pump. The pair fails only if both do."),
        ],
        hint="Can the system be more reliable than its only tank?",
        explanation="The one tank is in series with the pair of pumps.",
        moral="The colleague's code understates the risk by a factor of nearly three.",
    ),
    Number(
        name="cooler-mttf",
        solve=cooler_mttf,
        mistakes=[
            (
                lambda: 5 / 6 * _fan_mean(),
                "That is the fans alone. The controller can end the life too.",
            ),
            (
                lambda: 1 / (1 / 50_000 + 6 / (5 * _fan_mean())),
                "That adds 1 / MTTF for the controller and the group of fans. Rates add only if "
                "they are constant, and the group's is not.",
            ),
            (
                lambda: 1 / (1 / 50_000 + 3 / _fan_mean()),
                "That needs all three fans. Two are enough.",
            ),
        ],
        hint="Write the system's $R(t)$ as a sum of exponentials, or build it and call `.mttf()`.",
        explanation=r"""With fan rate $\lambda$ and controller rate $\lambda_c$,
            $R(t) = e^{-\lambda_c t}(3e^{-2\lambda t} - 2e^{-3\lambda t})$. Its area is
            $3/(\lambda_c + 2\lambda) - 2/(\lambda_c + 3\lambda)$.""",
        moral="An MTTF cannot be found from the MTTFs of the groups alone; you need their whole "
        "curves.",
    ),
    Function(
        name="bridge",
        solve=bridge,
        trials=[(0.9, 0.9, 0.9, 0.9, 0.9), (0.9, 0.5, 0.6, 0.8, 0.7), (0.3, 0.95, 0.85, 0.4, 0.2)],
        mistakes=[
            (
                _paths_as_independent,
                "That puts the four paths in parallel, but they share parts, so they are not "
                "independent.",
            ),
            (
                lambda a, b, c, d, e: bridge(a, b, c, d, 0),
                "That is the reliability when e has failed. Add the case where it works.",
            ),
            (
                lambda a, b, c, d, e: bridge(a, b, c, d, 1),
                "That is the reliability when e works. Add the case where it has failed.",
            ),
        ],
        hint="Split by whether $e$ works. In each case, what is left is a series-parallel system.",
        explanation="""If $e$ works, we need $a$ or $b$, and $c$ or $d$. If it fails, only the
            two straight paths remain. Weight the two cases by their chances.""",
        moral="Splitting on one part at a time can solve any system, however tangled.",
    ),
]
