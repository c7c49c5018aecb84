"""Answers for chapter 13."""

import numpy as np
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Flags, Floats
from censlab.laws.families import Family
from censlab.samples.estimate import Estimate

# For each story: the right letter, what the file holds, and why that is the letter.
RECORDS = {
    "inspected": (
        "c",
        "All were installed new. Every <<months>> months a technician tests them, and the file "
        "gives the age at which each was first found dead, or was last found working.",
        "A failure came at some time in the <<months>> months before it was found. To take the "
        "day of the test for the failure makes every such life too long.",
    ),
    "bought": (
        "b",
        "They came, all working, with a factory that was bought <<months>> months ago, and their "
        "ages then are known. The file gives each one's exact age at failure, or its age today.",
        "Pumps that failed before the purchase are not in the file. Each pump is at risk only "
        "from its age on that day.",
    ),
    "staggered": (
        "a",
        "They were installed new, on different days over the last <<months>> months. The file "
        "gives each one's exact age at failure, or its age today.",
        "They joined on different dates, but each was watched from age 0. Late entry is about "
        "age, not the calendar.",
    ),
    "replaced": (
        "a",
        "Each was installed new and is taken out after <<months>> months if it still works. An "
        "alarm records the exact age at any earlier failure.",
        "A planned removal makes a survivor. Every pump was watched from new, and failures are "
        "exact.",
    ),
    "repairs": (
        "d",
        "They are the ones that came to the repair shop in the last <<months>> months, and the "
        "file gives each one's age at failure. Nobody knows how many others are in use.",
        "The pumps that still work are neither seen nor counted. No argument of `cl.read` can "
        "bring them back.",
    ),
}


def units_and_failures() -> tuple[int, int]:
    sample = cl.read(text="hours,censored,qty\n120,0,2\n200,1,5\n340,0,1\n500,1,9")
    return sample.n, sample.r


def mean_put_right(n: int, reported: int, mean: float) -> float:
    total_time = mean * reported
    return total_time / (n - reported)


def mean_from_log() -> float:
    log = """unit,installed,failure date
    A,01/02/2024,05/08/2024
    B,01/03/2024,
    C,02/04/2024,11/06/2024
    D,06/05/2024,"""
    sample = cl.read(text=log, dates="dmy", until="2024-12-01")
    return sample.times.sum() / sample.r


def units_needed(confidence: int, reliability: float) -> int:
    return int(np.ceil(np.log(1 - confidence / 100) / np.log(reliability)))


def _exact_units(confidence: int, reliability: float) -> float:
    return np.log(1 - confidence / 100) / np.log(reliability)


def _other(wrong: float, answer: int) -> int | None:
    """A wrong rule's whole number, unless it happens to be right."""
    return None if np.ceil(wrong) == answer else int(np.ceil(wrong))


def promise_broken(reliability: float, batch: int, promised: int) -> float:
    return stats.binom.cdf(promised - 1, batch, reliability)


def _broken_if_normal(reliability: float, batch: int, edge: float) -> float:
    count = stats.binom(batch, reliability)
    return stats.norm.cdf(edge, count.mean(), count.std())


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


def all_of_the_next_batch() -> float:
    return 59 / (59 + 20)


def success_run_simulated() -> dict[str, float]:
    lives = np.random.default_rng(1).weibull(0.7, (100_000, 59 + 20))
    first = lives[:, :59].min(axis=1)
    return {
        "bound": 0.05 ** (1 / 59),
        "held": np.mean(np.exp(-(first**0.7)) >= 0.05 ** (1 / 59)),
        "all_last": np.mean(lives[:, 59:].min(axis=1) > first),
        "at_bound": 0.05 ** (20 / 59),
    }


def wheel_analysis() -> dict[str, float]:
    wheels = cl.load("turbine_wheels")
    weibull = cl.fit(wheels, cl.weibull)
    value, low, _ = weibull.reliability([1000, 1500, 2500])

    cracked = wheels.high < np.inf
    ages = np.where(cracked, wheels.high, wheels.low)
    as_if_exact = cl.Sample(np.repeat(ages, wheels.count), np.repeat(cracked, wheels.count))
    return {
        "cracked": wheels.r,
        "shape": weibull.params["shape"],
        "behind": cl.fit(wheels, cl.lognormal).aic - weibull.aic,
        "at_1000": value[0],
        "low_1000": low[0],
        "at_1500": value[1],
        "low_1500": low[1],
        "at_2500": value[2],
        "low_2500": low[2],
        "as_if_exact": cl.fit(as_if_exact, cl.weibull).dist.sf(2500),
    }


def limit_at_1500() -> float:
    return cl.fit(cl.load("turbine_wheels"), cl.weibull).reliability(1500).low


def _wheels(family: Family, share: float | None = None, level: float = 0.95) -> Estimate:
    """R(1,500), from the intervals or with each crack put at this share of its wheel's age."""
    data = cl.load("turbine_wheels")
    if share is not None:
        cracked = data.high < np.inf
        ages = np.where(cracked, share * data.high, data.low)
        data = cl.Sample(np.repeat(ages, data.count), np.repeat(cracked, data.count))
    return cl.fit(data, family).reliability(1500, level=level)


EXERCISES = [
    Choice(
        name="kind-of-record",
        question="A file lists <<n>> pumps. <<RECORDS[story][1]>> It should be analysed as",
        options=[
            "an ordinary right-censored sample",
            "a sample with late entry",
            "intervals",
            "none of these, until more records are found",
        ],
        given={"n": 60, "months": 18, "story": "staggered"},
        draw=lambda rng: {
            "n": 5 * rng.integers(6, 41),
            "months": 3 * rng.integers(2, 9),
            "story": rng.choice(list(RECORDS)),
        },
        solve=lambda story: RECORDS[story][0],
        mistakes=[
            (
                "a",
                "That needs three things: every pump watched from age 0, exact ages at failure, "
                "and the survivors in the file. One is missing here.",
            ),
            (
                "b",
                "Late entry means that a pump had to be working at a known age above 0 to get "
                "into the file. Is that the rule here?",
            ),
            ("c", "Intervals are for failures whose ages are not known exactly. Here they are."),
            ("d", "The pumps that still work are in this file, so it can be analysed."),
        ],
        hint="What had to happen for a pump to be in the file? How well is its age at failure "
        "known?",
        explanation="<<RECORDS[story][2]>>",
        moral="The kind of record comes from how the data were collected. Ask before you read.",
    ),
    Number(
        name="count-the-file",
        retired=True,
        question="""How many units does a file describe, and how many of them failed? Give the two
            numbers in that order. Its header is `hours,censored,qty`, and its rows are `120,0,2`,
            `200,1,5`, `340,0,1` and `500,1,9`.""",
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
        question="""A colleague fitted an exponential law to <<n>> pumps and reported <<reported>>
            failures and a mean life of <<mean>> hours. Then you find that the flags were reversed.
            What is the right estimate of the mean life, in hours?""",
        given={"n": 40, "reported": 32, "mean": 1500},
        draw=lambda rng: {
            "n": rng.integers(25, 61),
            "reported": rng.integers(18, 50),
            "mean": 100 * rng.integers(5, 40),
        },
        sensible=lambda n, reported: 4 <= n - reported < 0.4 * n,
        solve=mean_put_right,
        mistakes=[
            (
                lambda n, reported, mean: mean * (n - reported) / reported,
                "With fewer failures in the same time, the mean life must go up.",
            ),
            (
                lambda n, reported, mean: mean * n / (n - reported),
                "The total time is the reported mean times <<reported>>, not times <<n>>.",
            ),
            (
                lambda n, reported, mean: mean * reported / n,
                "That counts all <<n>> pumps as failures.",
            ),
            (
                lambda n, reported, mean: mean * n / reported,
                "The reported mean was the total time over <<reported>>, and the true number of "
                "failures is what is left of the <<n>>.",
            ),
            (
                lambda n, reported, mean: mean * (n - reported) / n,
                "That scales the mean by the share that failed. Recover the total time first.",
            ),
            (lambda reported, mean: float(mean * reported), "That is the total time. Now divide."),
            (lambda mean: float(mean), "The total time is unchanged, but the failures are not."),
        ],
        hint=r"Recover $T$ from $\hat\theta = T/r$. It does not depend on the flags.",
        explanation=r"""$T = <<reported>> \times <<mean:d>>$ hours, and only <<n - reported>> pumps
            really failed.""",
        moral="The error is a factor of r / (n - r). It vanishes only if half the units failed.",
    ),
    Number(
        name="dated-log",
        solve=mean_from_log,
        mistakes=[
            (lambda: (127 + 333 + 276 + 179) / 2, "That reads the month first."),
            (lambda: (186 + 70) / 2, "That drops the two units that were still running."),
            (lambda: mean_from_log() + 30, "The log was closed on 1 December, not on the 31st."),
            (
                lambda: (186 + 275 + 70 + 209 + 4) / 2,
                "Subtract the dates: do not count both end days.",
            ),
            (
                lambda: (275 + 209) / 2,
                "Those are the survivors. Every unit adds to the total time.",
            ),
            (lambda: (186 + 70) / 4, "The two units that were still running add their time too."),
            (lambda: mean_from_log() * 2, "That is the total time. One step is left."),
            (lambda: mean_from_log() / 2, "Divide the total time by the failures, not the units."),
        ],
        hint="Try `cl.read(text=log)`, and give it what each error asks for.",
        explanation="The times are 186, 275+, 70 and 209+ days, with two failures.",
        moral="With the month first, every date here is still valid, but the answer is wrong.",
    ),
    Number(
        name="success-run",
        question="""A customer wants <<confidence>>% confidence that the reliability over a mission
            is at least <<reliability>>. What is the least number of units that must all last the
            mission to show this?""",
        given={"confidence": 95, "reliability": 0.98},
        draw=lambda rng: {
            "confidence": rng.choice([80, 90, 95, 99]),
            "reliability": rng.choice([0.85, 0.9, 0.92, 0.94, 0.96, 0.97, 0.98, 0.99, 0.995]),
        },
        solve=units_needed,
        mistakes=[
            (
                lambda answer: answer - 1,
                "Round up: with one unit fewer, the bound falls just short.",
            ),
            (
                lambda reliability: round(1 / (1 - reliability)),
                "Even at R = <<reliability>>, all of those would last about one time in three.",
            ),
            (
                lambda confidence, reliability, answer: _other(
                    round(-np.log(1 - confidence / 100) / (1 - reliability)), answer
                ),
                "That is the rough rule, with 1 - R for -ln R. The exact formula needs fewer.",
            ),
            (
                lambda confidence, reliability: (
                    x if (x := _exact_units(confidence, reliability)) % 1 < 0.5 else None
                ),
                "Units are whole. Which way must you round?",
            ),
            (
                lambda confidence, reliability, answer: _other(
                    np.log(1 - reliability) / np.log(confidence / 100), answer
                ),
                "The reliability and the confidence have changed places.",
            ),
            (
                lambda confidence, reliability: units_needed(50 + confidence / 2, reliability),
                "The bound is one-sided, so do not halve the risk.",
            ),
            (
                lambda confidence, reliability: units_needed(100 - confidence, reliability),
                "The chance that all last must be as small as the risk, <<100 - confidence>>%.",
            ),
        ],
        hint=r"You need $<<reliability>>^m \le <<1 - confidence / 100>>$. Take logarithms.",
        explanation=r"""$m \ge \ln <<1 - confidence / 100>> / \ln <<reliability>> =
            <<_exact_units(confidence, reliability):.2f>>$, and $m$ is a whole number.""",
        moral="At 95% confidence and a high R, it takes roughly 3 / (1 - R) units.",
    ),
    Number(
        name="batch-promise",
        question="""A report's lower limit for the reliability over a guarantee is <<reliability>>.
            A salesman promises a customer who buys <<batch>> units that at least <<promised>> will
            last. If the true reliability is at that limit, what is the chance that the promise is
            broken?""",
        given={"reliability": 0.8, "batch": 15, "promised": 12},
        draw=lambda rng: {
            "reliability": rng.choice([0.7, 0.75, 0.8, 0.85, 0.9]),
            "batch": rng.integers(8, 31),
            "promised": rng.integers(5, 28),
        },
        sensible=lambda reliability, batch, promised: -3 < promised - reliability * batch < 0.01,
        solve=promise_broken,
        probability=True,
        mistakes=[
            (lambda answer: 1 - answer, "That is the chance that the promise is kept."),
            (
                lambda reliability, batch, promised: promise_broken(
                    reliability, batch, promised + 1
                ),
                "If exactly <<promised>> last, the promise is kept.",
            ),
            (
                lambda reliability, batch, promised: stats.binom.sf(promised, batch, reliability),
                "That is the chance that more than <<promised>> last.",
            ),
            (
                lambda reliability, batch, promised: stats.binom.pmf(promised, batch, reliability),
                "That is the chance that exactly <<promised>> last. Add up all the smaller counts.",
            ),
            (
                lambda reliability, batch, promised: stats.binom.pmf(
                    promised - 1, batch, reliability
                ),
                "That is only one of the counts that break the promise. Add the smaller ones.",
            ),
            (
                lambda reliability, promised: 1 - reliability**promised,
                "That is for <<promised>> named units. Any <<promised>> of the <<batch>> will do.",
            ),
            (
                lambda reliability, batch, promised: _broken_if_normal(
                    reliability, batch, promised - 0.5
                ),
                "That is the normal approximation. With so few units, add up the binomial terms.",
            ),
            (lambda reliability: 1 - reliability, "That is the chance that one unit fails."),
            (0.05, "The level of the limit is about all units. A batch has its own luck."),
            (0.025, "The level of the limit is about all units. A batch has its own luck."),
        ],
        hint="The number that last is binomial. Which counts break the promise?",
        explanation="""The number that last is binomial, with <<batch>> trials and chance
            <<reliability>>. The promise is broken if it is <<promised - 1>> or less.""",
        moral="A limit for the share of all units is no promise about a small batch.",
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
                lambda: _remission_fits()[1, 1:],
                "That is the Weibull's interval alone. A close family's goes lower.",
            ),
            (
                lambda: _remission_fits()[0, 1:],
                "That is the exponential's interval alone. A close family's goes higher.",
            ),
            (
                lambda: (_remission_fits()[:3, 0].min(), _remission_fits()[:3, 0].max()),
                "That spans the estimates. The span runs between the ends of their intervals.",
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
        hint="Adapt `three_intervals`, with `fit.reliability(10)` in place of `fit.quantile(p)`.",
        explanation="The lognormal has the lowest AIC, and all but the normal are within 2 of it.",
        moral="Ten weeks is among the failures, and here the families nearly agree.",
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
    Written(
        name="first-failure",
        question=r"""A test runs $m$ units until the first of them fails, at the time $T$. The maker
            then offers $T$ as a guaranteed life. Lives are independent, with a continuous and
            strictly falling reliability function $R$ of which nothing else is known. So
            $U = R(T)$, the share of all units that outlast the guarantee, is random.""",
        steps=[
            r"""Show that $R(X)$ is uniform on $(0, 1)$ for one life $X$, and deduce that
            $P(U \le u) = u^m$.""",
            r"""Show that "at least a share $\alpha^{1/m}$ of all units outlast $T$" is true with
            probability $1 - \alpha$. For $\alpha = 0.05$, show that this share is about $1 - 3/m$
            when $m$ is large.""",
            r"""A customer buys $k$ new units. Show that all of them outlast $T$ with probability
            $m/(m + k)$, first by finding $E[U^k]$ and then by symmetry.""",
            r"""With $m = 59$, the maker says: "We are 95% sure that 95% outlast the guarantee, so
            we are 95% sure that your 20 will." Which half is right? How large must $m$ be for the
            other?""",
        ],
        checkpoints=[
            Number(
                name="first-failure-batch",
                question="With $m = 59$, what is the chance that all 20 new units outlast $T$?",
                solve=all_of_the_next_batch,
                probability=True,
                mistakes=[
                    (0.95**20, "That takes the share to be at its lower limit. Average over U."),
                    (
                        (59 / 60) ** 20,
                        "That is the power of the mean. You need the mean of the power.",
                    ),
                    (59 / 80, "Check the integral: the power of u in it is m + k - 1."),
                    (59 / 60, "That is for one new unit."),
                    (20 / 79, "That is the chance that some new unit fails first."),
                    (0.95, "That is the confidence in a statement about all units, not these 20."),
                    (1 - 20 / 59, "Any of all 79 units could have the shortest life."),
                ],
                hint="Which of the 79 units has the shortest life?",
                explanation="The shortest of the 79 lives must be one of the 59.",
                moral="One such customer in four has a claim.",
            )
        ],
        solve=success_run_simulated,
        hint=r"""$R$ falls, so the shortest life has the largest $R(X)$. In (c), once $U$ is known,
            each new unit outlasts $T$ with chance $U$.""",
        explanation=r"""(a) $R(X) \le u$ means $X \ge R^{-1}(u)$, which has probability
            $R(R^{-1}(u)) = u$. The shortest life has the largest $R(X_i)$, so $U$ is the largest of
            $m$ independent uniforms. It is at most $u$ when all are, so $P(U \le u) = u^m$.

            (b) $P(U \ge \alpha^{1/m}) = 1 - (\alpha^{1/m})^m = 1 - \alpha$. Also
            $\alpha^{1/m} = e^{(\ln\alpha)/m} \approx 1 + (\ln\alpha)/m$, and $\ln 0.05 \approx -3$.

            (c) Given $U$, the chance is $U^k$. The density of $U$ is $mu^{m-1}$, so

            $$E[U^k] = \int_0^1 u^k\,mu^{m-1}\,du = \frac{m}{m + k}.$$

            By symmetry, each of the $m + k$ units is equally likely to have the shortest life, and
            the event is that this unit is one of the $m$ that were tested.

            (d) The first half is right, since $0.05^{1/59} = <<bound:.4f>>$. In a simulation it
            was true in a share <<held:.2f>> of tests. The second is wrong: the chance is $59/79$,
            and the simulation gives <<all_last:.2f>>. If the share were at its limit, it would be
            only <<at_bound:.2f>>. For $m/(m + 20) \ge 0.95$ the maker needs $m \ge 380$.
            A statement about all units and a prediction for a batch are different things.""",
        marks=[
            (4, "(a) The uniform law (2); $U$ as a maximum, and its distribution function (2)."),
            (3, "(b) The probability (2) and the expansion (1)."),
            (5, "(c) Conditioning on $U$ (1), the integral (2), the symmetry argument (2)."),
            (3, "(d) A verdict on each half, with its figure (2); the size of the test (1)."),
        ],
    ),
    Written(
        name="wheel-overhaul",
        question="""Each of 432 turbine wheels was inspected once, and its age in hours was noted,
            with whether it had a crack. The records are `cl.load("turbine_wheels")`. The owner will
            overhaul wheels at 1,000, 1,500 or 2,500 hours, and wants the latest of these at which
            it can be 95% confident that at least 90% have no crack. An engineer enters each
            cracked wheel as a failure at the age of its inspection, fits a Weibull law, and advises
            2,500 hours. Analyse the data, and advise the owner in four or five sentences. Say what
            your advice rests on, and answer the engineer.""",
        checkpoints=[
            Number(
                name="wheel-overhaul-limit",
                question="""Under a Weibull law, what is the lower end of the 95% likelihood-ratio
                    interval for the share with no crack at 1,500 hours?""",
                solve=limit_at_1500,
                probability=True,
                mistakes=[
                    (lambda: _wheels(cl.weibull).value, "That is the estimate, not its limit."),
                    (lambda: _wheels(cl.weibull).high, "That is the upper end."),
                    (lambda: _wheels(cl.exponential).low, "That is the exponential's limit."),
                    (
                        lambda: _wheels(cl.weibull, level=0.9).low,
                        "That is the one-sided 95% bound. It would serve the owner, but this "
                        "checkpoint asks for the end of the two-sided interval.",
                    ),
                    (
                        lambda: _wheels(cl.weibull, 1).low,
                        "That is the engineer's reading. A crack began before it was found.",
                    ),
                    (
                        lambda: _wheels(cl.weibull, 0.5).low,
                        "That puts each crack at half the wheel's age. Fit the intervals.",
                    ),
                ],
                hint="`cl.fit` takes the intervals as they are.",
                explanation="A cracked wheel gives the factor $1 - R(t)$, and a sound one $R(t)$.",
                moral="The estimate is above 0.9, but the interval goes below it.",
            )
        ],
        solve=wheel_analysis,
        hint="""What does an inspection tell you about the age at which a crack began? For each
            choice, look at the lower end of the interval and not only at the estimate.""",
        explanation="""No crack was seen to begin: each of the <<cracked:d>> lies between age 0 and
            the inspection, so these are intervals. The Weibull has shape <<shape:.1f>>, so the
            wheels wear. The lognormal is <<behind:.1f>> behind on AIC, the exponential far more.

            | Hours | Share with no crack | Lower end |
            |--:|--:|--:|
            | 1,000 | <<at_1000:.2f>> | <<low_1000:.2f>> |
            | 1,500 | <<at_1500:.2f>> | <<low_1500:.2f>> |
            | 2,500 | <<at_2500:.2f>> | <<low_2500:.2f>> |

            **Advice.** Overhaul at 1,000 hours, where even the lower end is above 90%. At 1,500
            hours the estimate meets the target, but the data also agree with <<low_1500:.2f>>.
            (These lower ends are 97.5% bounds; 95% bounds lead to the same advice.) The
            engineer dates every crack too late, and so gets <<as_if_exact:.2f>> at 2,500 hours in
            place of <<at_2500:.2f>>. All three ages are within the data, but the limits rest on the
            Weibull law, which was compared with others and not tested. They also assume that
            wheels were not picked for inspection because they seemed cracked, and that a crack
            never takes a wheel out of service unseen.""",
        marks=[
            (3, "The records are recognised as intervals, and fitted as such."),
            (2, "Several families compared, or the fit set against the shares found cracked."),
            (4, "An interval at each age, and a decision by the lower ends."),
            (2, "The engineer answered, with the direction of the error."),
            (4, "A clear recommendation (2), and what it rests on (2)."),
        ],
    ),
]
