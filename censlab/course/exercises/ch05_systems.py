"""Answers for chapter 5."""

from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Floats


def at_least_half(n: int, mean: float, t: float) -> float:
    p = np.exp(-t / mean)
    return stats.binom(n, p).sf(n // 2 - 1)


def with_one_tank(pump: float, tank: float) -> float:
    return cl.series(tank, cl.parallel(pump, pump)).reliability()


def allowed_risk(target: float, supply: float, stages: int) -> float:
    each_stage = (target / supply) ** (1 / stages)
    return np.sqrt(1 - each_stage)  # a stage fails if both of its valves do


def gains(parts: Floats, cuts: Floats) -> Floats:
    motor, gearbox, old, new = parts
    importance = cl.series(motor, gearbox, cl.parallel(old, new)).importance()
    return importance * (1 - parts) * cuts / 100


def best_upgrade(parts: Floats, cuts: Floats) -> str:
    return "abcd"[np.argmax(gains(parts, cuts))]


def with_cold_spares(k: int, spares: int, mean: float, t: float) -> float:
    return stats.poisson(k * t / mean).cdf(spares)


def risk_with_shocks(n: int, mean: float, t: float, c: float) -> float:
    no_shock, own = np.exp(-c * t / mean), np.exp(-(1 - c) * t / mean)
    return 1 - no_shock * (1 - (1 - own) ** n)


def cooler_mttf() -> float:
    records = cl.load("generator_fans")
    fan = cl.exponential(rate=records.r / records.times.sum())
    controller = cl.exponential(rate=1 / 50_000)
    return cl.series(controller, cl.k_out_of_n(2, fan, fan, fan)).mttf()


def bridge(a: float, b: float, c: float, d: float, e: float) -> float:
    e_works = cl.series(cl.parallel(a, b), cl.parallel(c, d))
    e_fails = cl.parallel(cl.series(a, c), cl.series(b, d))
    return e * e_works.reliability() + (1 - e) * e_fails.reliability()


def break_even_switch() -> float:
    x = 400 / 2000
    return (1 - np.exp(-x)) / x


def switch_simulated() -> dict[str, float]:
    rng, s = np.random.default_rng(1), break_even_switch()
    first, second = rng.exponential(2000, (2, 1_000_000))
    standby = first + second * (rng.random(1_000_000) < s)
    parallel = np.maximum(first, second)
    return {
        "s": s,
        "standby": np.mean(standby > 400),
        "parallel": np.mean(parallel > 400),
        "standby_mean": standby.mean(),
        "parallel_mean": parallel.mean(),
    }


def expedition() -> dict[str, float]:
    records = cl.load("shock_absorbers")
    km = cl.kaplan_meier(cl.Sample(records["time"], records["event"]))
    one, low = km.at(10_000), km.interval(0.95, at=10_000)[0]
    failed = np.sum((records["time"] <= 10_000) & (records["event"] == 1))
    passed = np.sum(records["time"] > 10_000)
    binomial_low = stats.beta.ppf(0.025, passed, failed + 1)
    return {
        "failed": failed,
        "known": failed + passed,
        "one": one,
        "low": low,
        "binomial_low": binomial_low,
        "exponential": np.exp(-10_000 * records["event"].sum() / records["time"].sum()),
        **{f"hoped_{m}": stats.binom(4 + m, one).sf(3) for m in (0, 1)},
        **{f"safe_{m}": stats.binom(4 + m, binomial_low).sf(3) for m in (0, 1, 2, 3)},
    }


def no_absorber_fails() -> float:
    records = cl.load("shock_absorbers")
    km = cl.kaplan_meier(cl.Sample(records["time"], records["event"]))
    return km.at(10_000) ** 4


def circuit() -> float:
    amplifiers = 1 - (1 - 0.9) ** 2
    return 0.99 * amplifiers * 0.95


def sensors() -> int:
    return int(np.ceil(np.log(0.001) / np.log(0.4)))


def _fan_mean() -> float:
    records = cl.load("generator_fans")
    return records.times.sum() / records.r


def _cooler(k: int, n: int) -> float:
    fans = [cl.exponential(rate=1 / _fan_mean())] * n
    return cl.series(cl.exponential(rate=1 / 50_000), cl.k_out_of_n(k, *fans)).mttf()


def _paths_as_independent(a: float, b: float, c: float, d: float, e: float) -> float:
    return cl.parallel(a * c, b * d, a * e * d, b * e * c).reliability()


def _half_with(n: int, p: float) -> float:
    return stats.binom.sf(n // 2 - 1, n, p)


def _four_parts(rng: Generator) -> dict[str, Any]:
    parts = rng.integers([92, 90, 55, 80], [100, 99, 76, 94]) / 100
    return {"parts": parts, "cuts": 10 * rng.integers(2, 10, 4)}


def _clear_winner(parts: Floats, cuts: Floats) -> bool:
    *_, second, best = sorted(gains(parts, cuts))
    return bool(best > 1.1 * second)


EXERCISES = [
    Number(
        name="shared-tank",
        question="""Two pumps of reliability <<pump>> stand in parallel, and both draw from the same
            tank, of reliability <<tank>>. A colleague writes `line = cl.series(<<tank>>, <<pump>>)`
            and then `cl.parallel(line, line)`. Find the true reliability.""",
        given={"pump": 0.9, "tank": 0.95},
        draw=lambda rng: {"pump": rng.integers(60, 91) / 100, "tank": rng.integers(80, 98) / 100},
        solve=with_one_tank,
        probability=True,
        mistakes=[
            (
                lambda pump, tank: 1 - (1 - tank * pump) ** 2,
                "That is your colleague's value. Each appearance of a part is an independent "
                "copy, so it has two tanks.",
            ),
            (lambda pump, tank: tank * pump**2, "That needs both pumps, but either is enough."),
            (lambda tank: tank, "That is the tank alone. Both pumps can fail too."),
            (lambda pump: 1 - (1 - pump) ** 2, "That is the pumps alone. They need the tank."),
            (lambda pump, tank: tank * pump, "That has one pump. The pair fails only if both do."),
            (lambda pump, tank: (tank * pump) ** 2, "That puts two whole lines in series."),
            (lambda answer, tank: answer * tank, "That counts the one tank twice."),
            (
                lambda pump, tank: 1 - (1 - tank) * (1 - pump) ** 2,
                "That puts the tank in parallel with the pumps, but they cannot work without it.",
            ),
            (lambda pump, tank: 2 * pump * tank, "The chances of the two lines cannot be added."),
        ],
        hint="Can the system be more reliable than its only tank?",
        explanation="The one tank is in series with the pair of pumps.",
        moral="The colleague's code understates the risk by a factor of nearly three.",
    ),
    Number(
        name="half-the-lamps",
        question=r""""These <<n>> lamps have exponential lives with mean <<mean>> years. At
            $t = <<t>>$, in years, a lamp works with
            probability $<<1 / mean>>\,e^{-<<t / mean>>} =
            <<stats.expon.pdf(t, scale=mean)>>$, so at least half of them work with probability
            <<_half_with(n, stats.expon.pdf(t, scale=mean))>>." Find the correct probability that at
            least half work at that time.""",
        given={"n": 6, "mean": 2, "t": 1},
        draw=lambda rng: {
            "n": 2 * rng.integers(2, 6),
            "mean": rng.choice([2, 2.5, 4]),
            "t": rng.integers(2, 9) / 2,
        },
        sensible=lambda answer: 0.2 < answer < 0.96,
        solve=at_least_half,
        probability=True,
        mistakes=[
            (
                lambda n, mean, t: _half_with(n, np.exp(-t / mean) / mean),
                "That is the argument's value. Did it use the chance that a lamp is working, or "
                "the density?",
            ),
            (
                lambda n, mean, t: stats.binom.sf(n // 2, n, np.exp(-t / mean)),
                "That is more than half. 'At least half' includes exactly <<n // 2>>.",
            ),
            (
                lambda n, mean, t: _half_with(n, 1 - np.exp(-t / mean)),
                "That uses the chance that a lamp has failed.",
            ),
            (
                lambda n, mean, t: stats.binom.pmf(n // 2, n, np.exp(-t / mean)),
                "That is exactly half. Add the cases in which more are working.",
            ),
            (lambda mean, t: np.exp(-t / mean), "That is for one lamp. Now count among <<n>>."),
            (
                lambda n, mean, t: np.exp(-t / mean * n / 2),
                "That is for <<n // 2>> given lamps. Any <<n // 2>> or more will do.",
            ),
            (
                lambda n, mean, t: _half_with(n, np.exp(-t * mean)),
                "That takes the mean for the rate.",
            ),
        ],
        hint="A lamp is working at time $t$ if its life is longer than $t$.",
        explanation="""The argument used the density $f(t)$. The right probability is
            $R(t) = e^{-<<t / mean>>}$, and the number working is binomial.""",
        moral="Measured in months, the argument would have given yet another answer: a sure sign "
        "of a density out of place.",
    ),
    Number(
        name="share-the-target",
        question="""A plant must have reliability <<target>>. It needs its power supply, of
            reliability <<supply>>, and each of <<stages>> stages. A stage has two valves, either of
            which is enough. The valves are all alike, and all parts fail independently. What is the
            largest probability of *failure* that one valve may have?""",
        given={"target": 0.95, "supply": 0.98, "stages": 6},
        draw=lambda rng: {
            "target": rng.integers(88, 97) / 100,
            "supply": rng.integers(96, 100) / 100,
            "stages": rng.integers(3, 13),
        },
        sensible=lambda target, supply: supply > target + 0.015,
        solve=allowed_risk,
        probability=True,
        mistakes=[
            (lambda answer: answer**2, "That is the risk of a stage, which has two valves."),
            (lambda answer: 1 - answer**2, "That is the reliability that a stage needs."),
            (
                lambda target, stages: allowed_risk(target, 1, stages),
                "The power supply has already used a part of the risk that is allowed.",
            ),
            (
                lambda target, supply: allowed_risk(target, supply, 1),
                "That gives one stage all the remaining risk. There are <<stages>> to share it.",
            ),
            (
                lambda target, stages: allowed_risk(target, 1, stages + 1),
                "That gives the supply an equal share. Its reliability is fixed.",
            ),
            (
                lambda answer: 1 - np.sqrt(1 - answer**2),
                "That needs both valves of a stage. In parallel, the chances of failing multiply.",
            ),
            (
                lambda target, supply, stages: allowed_risk(target * supply, 1, stages),
                "Divide the target by the supply's reliability: the stages must do better.",
            ),
            (
                lambda target, supply, stages: np.sqrt((supply - target) / stages),
                "That subtracts the risks, which is only an approximation. Reliabilities multiply.",
            ),
        ],
        hint="Work from the outside in: all the stages together, then one stage, then one valve.",
        explanation="""The stages together need <<target>>/<<supply>>, so each needs
            <<1 - answer**2:.5f>>. A stage fails with probability $q^2$, where $q$ is a valve's.""",
        moral="With one valve in each stage, a valve would have to fail 14 times less often.",
    ),
    Choice(
        name="best-upgrade",
        question="""A machine needs its motor (reliability <<parts[0]>>), its gearbox
            (<<parts[1]>>), and at least one of two pumps, an old one (<<parts[2]>>) and a new one
            (<<parts[3]>>). They fail independently. You can pay for one of four changes, each of
            which reduces a part's probability of failure. Which raises the machine's reliability
            most?""",
        options=[
            "Reduce the motor's by <<cuts[0]>>%",
            "Reduce the gearbox's by <<cuts[1]>>%",
            "Reduce the old pump's by <<cuts[2]>>%",
            "Reduce the new pump's by <<cuts[3]>>%",
        ],
        given={"parts": [0.99, 0.92, 0.7, 0.93], "cuts": [80, 30, 70, 50]},
        draw=_four_parts,
        sensible=_clear_winner,
        solve=best_upgrade,
        mistakes=[
            ("a", "The motor has no backup, but how much does its reliability rise?"),
            ("b", "The gearbox has no backup, but how much does its reliability rise?"),
            ("c", "The old pump is the worst part, but it matters only if the new one fails."),
            ("d", "The new pump matters only if the old one fails. Allow for that chance."),
        ],
        hint="Multiply each part's importance by the rise in its reliability.",
        explanation="""The gain is the importance times the rise in the part's reliability. For the
            four changes it is <<gains(parts, cuts):.4f>>.""",
        moral="The winner is neither the worst part nor the one with the largest rise.",
    ),
    Number(
        name="spare-filters",
        question="""A boat runs <<k>> filters at a time, and needs them all. A running filter has an
            exponential life with mean <<mean>> hours. The boat also carries <<spares>> spares,
            which cannot fail in store, and a failed filter is replaced at once. What is the
            probability that it completes a voyage of <<t>> hours?""",
        given={"k": 3, "spares": 2, "mean": 1000, "t": 500},
        draw=lambda rng: {
            "k": rng.integers(2, 6),
            "spares": rng.integers(2, 5),
            "mean": 200 * rng.integers(3, 11),
            "t": 100 * rng.integers(3, 10),
        },
        sensible=lambda answer: 0.55 < answer < 0.96,
        solve=with_cold_spares,
        probability=True,
        mistakes=[
            (
                lambda k, spares, mean, t: stats.binom.sf(k - 1, k + spares, np.exp(-t / mean)),
                "That has all the filters running from the start. A spare in store cannot fail.",
            ),
            (
                lambda spares, mean, t: with_cold_spares(1, spares, mean, t),
                "That has one filter running. With <<k>>, failures come <<k>> times as fast.",
            ),
            (
                lambda k, spares, mean, t: with_cold_spares(k, spares - 1, mean, t),
                "The boat still runs after it has fitted its last spare.",
            ),
            (
                lambda k, spares, mean, t: with_cold_spares(k, spares + 1, mean, t),
                "That allows one more failure than there are spares.",
            ),
            (
                lambda k, spares, mean, t: with_cold_spares(k + spares, spares, mean, t),
                "Only the running filters add to the rate of failures.",
            ),
            (
                lambda k, spares, mean, t: stats.poisson.pmf(spares, k * t / mean),
                "That is exactly <<spares>> failures. Fewer will do too.",
            ),
            (lambda k, mean, t: np.exp(-k * t / mean), "That is the chance with no spares."),
            (
                lambda k, spares, mean, t: np.exp(-k * t / mean / (spares + 1)),
                "That has the right mean life, but a sum of exponential waits is not exponential.",
            ),
            (
                lambda k, spares, mean, t: stats.binom.cdf(spares, k, 1 - np.exp(-t / mean)),
                "A spare can fail too, once it has been fitted.",
            ),
        ],
        hint="What kind of process do the failures form, and how many can the boat survive?",
        explanation="""While the boat runs, <<k>> filters are at risk, so the number of failures is
            Poisson with mean <<k * t / mean>>. It must be at most <<spares>>.""",
        moral="With all five running from the start, the chance would be only 0.69.",
    ),
    Number(
        name="shared-shock",
        question="""A site has <<n>> generators running, and any one is enough. Each has an
            exponential life with mean <<mean>> hours, counting all causes. A share <<c>> of that
            failure rate comes from floods, which stop all of them at once; their other failures are
            independent. What is the probability that the site *loses* power within <<t>> hours?""",
        given={"n": 3, "mean": 2000, "t": 1200, "c": 0.15},
        draw=lambda rng: {
            "n": rng.integers(2, 5),
            "mean": 1000 * rng.integers(2, 9),
            "t": 100 * rng.integers(5, 21),
            "c": rng.integers(4, 21) / 100,
        },
        solve=risk_with_shocks,
        probability=True,
        mistakes=[
            (
                lambda n, mean, t: risk_with_shocks(n, mean, t, 0),
                "That treats the generators as independent. One flood stops them all.",
            ),
            (
                lambda mean, t, c: 1 - np.exp(-c * t / mean),
                "That is the floods alone. The generators can also all fail on their own.",
            ),
            (
                lambda n, mean, t, c: risk_with_shocks(n, mean / (1 - c), t, 0),
                "That is their own failures alone. Put the flood in series with them.",
            ),
            (
                lambda n, mean, t, c: risk_with_shocks(n, mean / (1 + c), t, c / (1 + c)),
                "That counts the floods twice. Take their share out of each generator's rate.",
            ),
            (
                lambda n, mean, t, c: (
                    1 - np.exp(-c * t / mean) + risk_with_shocks(n, mean / (1 - c), t, 0)
                ),
                "That adds the two risks, but both can happen. Multiply the chances of escaping.",
            ),
            (
                lambda n, mean, t, c: c + (1 - c) * risk_with_shocks(n, mean, t, 0),
                "<<c>> is a share of the failure rate, and not the chance of a flood.",
            ),
            (
                lambda n, mean, t, c: (
                    c * risk_with_shocks(1, mean, t, 0) + (1 - c) * risk_with_shocks(n, mean, t, 0)
                ),
                "That averages the risks of one generator and of <<n>>, which is only an "
                "approximation. Split the rate, and put the flood in series.",
            ),
            (lambda mean, t: 1 - np.exp(-t / mean), "That is the risk for one generator."),
        ],
        hint="Split the rate in two. The flood is one block, in series with the parallel group.",
        explanation=r"""With $\lambda t = <<t / mean>>$, there is no flood with probability
            $e^{-c\lambda t}$, and a generator escapes its own faults with probability
            $e^{-(1-c)\lambda t}$. The site needs no flood, and at least one generator.""",
        moral="Independent generators would give 0.092. Floods are 15% of a generator's failures, "
        "but more than half of the site's.",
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
            (lambda: _cooler(1, 3), "That lets one fan do the work. Two are needed."),
            (lambda: _cooler(2, 2), "That has only two fans. There is a third."),
            (lambda: _cooler(1, 1), "That is the controller with a single fan."),
            (_fan_mean, "That is the mean life of one fan."),
            (lambda: 50_000 + 5 / 6 * _fan_mean(), "In series the first failure ends the life."),
            (
                lambda: 1 / (1 / 50_000 + 3 / _fan_mean()) + 1 / (1 / 50_000 + 2 / _fan_mean()),
                "The second wait happens only if the first failure was a fan's.",
            ),
        ],
        hint="Write the system's $R(t)$ as a sum of exponentials, or build it and call `.mttf()`.",
        explanation=r"""With fan rate $\lambda$ and controller rate $\lambda_c$,
            $R(t) = e^{-\lambda_c t}(3e^{-2\lambda t} - 2e^{-3\lambda t})$. Its area is
            $3/(\lambda_c + 2\lambda) - 2/(\lambda_c + 3\lambda)$.""",
        moral="Unless the groups are exponential, their MTTFs do not fix the system's. You need "
        "their whole curves.",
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
            (
                lambda a, b, c, d, e: bridge(a, b, c, d, 1 - e),
                "The weights of the two cases are exchanged.",
            ),
            (
                lambda a, b, c, d, e: a * c + b * d + a * e * d + b * e * c,
                "That adds the paths' chances, but several paths can work at once.",
            ),
            (
                lambda a, b, c, d, e: bridge(a, c, b, d, e),
                "Check the layout: a and b are on the left, and c and d on the right.",
            ),
        ],
        hint="Split by whether $e$ works. In each case, what is left is a series-parallel system.",
        explanation="""If $e$ works, we need $a$ or $b$, and $c$ or $d$. If it fails, only the
            two straight paths remain. Weight the two cases by their chances.""",
        moral="Splitting on one part at a time can solve any block diagram of independent parts.",
    ),
    Written(
        name="standby-switch",
        question=r"""A system needs one of two units. A running unit has an exponential life with
            rate $\lambda$. In design P both run from the start. In design S the second waits, and
            cannot fail while it waits; when the first fails, a switch starts it with probability
            $s$. The two lives and the switch are independent.""",
        steps=[
            "Find the reliability $R_P(t)$ and the MTTF of design P.",
            r"""By conditioning on the time of the first failure, show that
            $R_S(t) = e^{-\lambda t}(1 + s\lambda t)$. Find the MTTF of design S.""",
            r"""Find the value $s^*(t)$ above which S is more reliable than P at time $t$, and show
            that it is below 1.""",
            r"""Find the limit of $s^*$ as $t \to 0$, and explain it from the leading terms of the
            two probabilities of failure.""",
            """An engineer has a switch with $s = 0.8$, and chooses S because its MTTF is longer.
            For which missions is that a mistake?""",
        ],
        checkpoints=[
            Number(
                name="standby-switch-even",
                question="The mean life is 2,000 hours and the mission is 400 hours. Find $s^*$.",
                solve=break_even_switch,
                probability=True,
                mistakes=[
                    (0.5, "That makes the MTTFs equal. The question is about one mission."),
                    (np.exp(-0.2), "That is the reliability of one unit."),
                    (1 - np.exp(-0.2), "That is s times lambda t. One division remains."),
                    (1 - (1 - np.exp(-0.2)) ** 2, "That is the reliability of design P."),
                    (1.2 * np.exp(-0.2), "That is design S with a perfect switch."),
                    (np.expm1(0.2) / 0.2, "That is above 1. Check the sign in the exponent."),
                    (0.9, "That is the series for a short mission. Use the exact formula."),
                    ((1 - np.exp(-5)) / 5, "That has the mean over the mission, upside down."),
                    (
                        (1 - (1 - np.exp(-0.2)) ** 2) / (1.2 * np.exp(-0.2)),
                        "That puts the switch in series. It is needed only after a failure.",
                    ),
                ],
                hint=r"Set the two reliabilities equal, and divide by $e^{-\lambda t}$.",
                explanation=r"$s^* = (1 - e^{-\lambda t})/(\lambda t)$, with $\lambda t = 0.2$.",
                moral="For equal MTTFs, a switch that works half the time would do.",
            )
        ],
        solve=switch_simulated,
        hint="""In (b), the system works at $t$ if the first unit does, or if it failed at some
            $u < t$, the switch worked, and the second unit lasted $t - u$.""",
        explanation=r"""Write $x = \lambda t$.

            (a) P fails only if both units do, so $R_P = 1 - (1 - e^{-x})^2 = e^{-x}(2 - e^{-x})$.
            The area under it is $2/\lambda - 1/(2\lambda) = 3/(2\lambda)$.

            (b) Either the first unit lasts, or it fails at $u$ and the second takes over:

            $$R_S = e^{-\lambda t} + \int_0^t \lambda e^{-\lambda u}\,s\,e^{-\lambda(t-u)}\,du
            = e^{-x}(1 + sx).$$

            The life is the first unit's plus, with probability $s$, the second's. So the MTTF is
            $(1 + s)/\lambda$.

            (c) $R_S > R_P$ when $1 + sx > 2 - e^{-x}$, so $s^* = (1 - e^{-x})/x$. This is the
            average of $e^{-u}$ over $0 < u < x$, so it is below 1, and it falls as $x$ grows.

            (d) $s^* \to 1$. For small $x$, P fails with probability about $x^2$, since it takes two
            failures. S fails with probability about $(1 - s)x$, since one failure and a bad switch
            are enough. For any $s < 1$, that is the larger when $x$ is small enough.

            (e) The MTTF does favour S whenever $s > 1/2$. But S is less reliable while
            $s^* > 0.8$. Solving $(1 - e^{-x})/x = 0.8$ numerically gives $x = 0.46$, so the choice
            is wrong for every mission shorter than 0.46 mean lives. Choose by the reliability for
            the mission, and not by the mean.

            The code simulates the checkpoint, with $s = <<s:.3f>>$. The reliabilities are
            <<standby:.3f>> for S and <<parallel:.3f>> for P, though the mean lives are
            <<standby_mean:,.0f>> and <<parallel_mean:,.0f>> hours.""",
        marks=[
            (2, "(a) The reliability and its area."),
            (5, "(b) The two cases (1), the integral (2), its value (1), the MTTF (1)."),
            (3, "(c) The formula (2), and a proof that it is below 1 (1)."),
            (3, "(d) The limit (1), and both leading terms with their meaning (2)."),
            (2, "(e) The range of missions, and why the MTTF misleads."),
        ],
    ),
    Written(
        name="expedition-spares",
        question="""A truck sets out on a journey of 10,000 km with four new shock absorbers, and
            needs all four. It can carry new spares, which fit any wheel. The leader wants a 95%
            chance of finishing, and as few spares as will give it. The records of 38 such absorbers
            are in `d = cl.load("shock_absorbers")`: `d["time"]` is in km, and `d["event"]` is 1 for
            a failure. Say how many spares to carry, how sure you are, and what you have assumed.
            You may treat the spares as if they ran from the start, if you show that this is on the
            safe side.""",
        checkpoints=[
            Number(
                name="expedition-spares-none",
                question="""Estimate the chance of finishing with no spares, for independent
                    absorbers. Assume no family of laws.""",
                solve=no_absorber_fails,
                probability=True,
                mistakes=[
                    (lambda answer: answer**0.25, "That is for one absorber. All four are needed."),
                    (lambda: expedition()["exponential"] ** 4, "That assumes a constant hazard."),
                    ((36 / 38) ** 4, "That counts the absorbers lost early as successes."),
                    ((31 / 38) ** 4, "That counts the absorbers lost early as failures."),
                    ((31 / 33) ** 4, "That drops the absorbers lost early. Use Kaplan-Meier."),
                    (
                        lambda answer: 1 - 4 * (1 - answer**0.25),
                        "That adds the four risks, which is only a bound. Reliabilities multiply.",
                    ),
                    (lambda: expedition()["low"] ** 4, "That is a lower limit, not the estimate."),
                ],
                hint='Start from `cl.kaplan_meier(cl.Sample(d["time"], d["event"]))`.',
                explanation="Raise the Kaplan-Meier estimate at 10,000 km to the fourth power.",
                moral="That rests on two failures. How low might it be?",
            )
        ],
        solve=expedition,
        hint="""If the spares ran the whole way, which system would that be? Is it better or worse
            than the real one? Then find a lower limit for $R$, by the idea of section 5.8.""",
        explanation=r"""Kaplan-Meier gives $\hat R = <<one:.3f>>$ for one absorber at 10,000 km, so
            four in series last with a chance of <<hoped_0:.0%>>. A constant hazard would give
            <<exponential:.3f>> for one, but it suits these records badly: most failures come late.

            A spare is fitted new and runs for less than the whole journey. So if at least 4 of the
            $4 + m$ absorbers have lives above 10,000 km, at most $m$ can fail, and the truck
            finishes. The 4-out-of-$(4 + m)$ formula is therefore a lower bound, for any law.

            At the estimate, one spare gives at least <<hoped_1:.3f>>. But the estimate rests on
            <<failed>> failures, among <<known>> absorbers whose fate is known. As for the fans,
            find the $R$ at which so few failures would be rare: their binomial chance is 2.5% at
            $R = <<binomial_low:.3f>>$. (Kaplan-Meier's 95% interval starts at <<low:.3f>>, and will
            do here. But with no failure it shrinks to $R = 1$, and would advise no spares.)

            The system's reliability rises with $R$, so the lower limit carries over. With no spare
            it is <<safe_0:.2f>>, with one <<safe_1:.2f>>, with two <<safe_2:.2f>> and with three
            <<safe_3:.3f>>.

            **Advice.** Carry three spares. One is enough if the estimate is right, but the bound
            needs three at the lower limit. A number chosen in this way is too small for under
            2.5% of possible records. It is cautious, since the bound makes the spares run the whole
            way. It assumes that the journey is no rougher than the roads in
            the records, and that absorbers fail independently. One bad road or a heavy load acts on
            all four, and records of single absorbers cannot measure that.""",
        marks=[
            (3, "An estimate that allows for censoring, and the series of four."),
            (4, "A formula or a simulation for the spares (2), and why it is safe (2)."),
            (4, "A lower limit for one absorber (2), carried through to the system (2)."),
            (2, "Common causes, and whether the records represent the journey."),
            (
                2,
                "A clear number that follows. Two spares will do, if a sharper bound shows it.",
            ),
        ],
    ),
    Number(
        name="series-circuit",
        retired=True,
        question="""A power supply of reliability 0.99 feeds two amplifiers of 0.9 each, either of
            which is enough, and they feed a speaker of 0.95. Find the system's reliability.""",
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
            (0.99 * 0.1**2 * 0.95, "0.01 is the chance that both amplifiers fail."),
            (0.99 * 1.8 * 0.95, "The amplifiers' chances cannot be added: both can work."),
            (0.99 * 0.19 * 0.95, "In parallel, it is the chances of failing that multiply."),
            (1 - (1 - 0.99 * 0.9 * 0.95) ** 2, "That doubles the supply and the speaker too."),
        ],
        hint="Replace the two amplifiers by one block first.",
        explanation="""The amplifiers together have $1 - 0.1^2 = 0.99$, which leaves three
            blocks in series.""",
        moral="The speaker is now the weak point, though it is better than either amplifier.",
    ),
    Number(
        name="how-many-sensors",
        retired=True,
        question="""Each sensor works with probability 0.6. What is the smallest number in parallel
            that gives at least 0.999?""",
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
            (2, "The chances of working cannot be added. Multiply the chances of failing."),
            (6, "That reaches 0.99. The target is 0.999."),
        ],
        hint="All $n$ fail with probability $0.4^n$.",
        explanation=r"We need $0.4^n \le 0.001$, so $n \ge \ln 0.001/\ln 0.4 = 7.54$.",
        moral="This holds only if the sensors share no cause of failure.",
    ),
    Choice(
        name="meaning-of-r",
        retired=True,
        question="A board of 200 parts in series has $R(1000) = 0.9$. After 1,000 hours,",
        options=[
            "about 180 of a board's parts are working",
            "about 90% of boards are working",
            "each part works with probability 0.9",
            "a board has used 10% of its life",
        ],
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
]
