"""Answers for chapter 3."""

from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Floats

# The reasoning for each letter of "which-clock".
READINGS = {
    "a": "Shuffling shows no trend, and the spread is that of exponential gaps. This does not "
    "prove a Poisson process: 30 gaps can hide a moderate departure.",
    "b": "Shuffling shows no trend. The gaps vary less than exponential ones, as they do when a "
    "part wears out and each repair renews it.",
    "c": "Few shuffles give so large a $z$, so the order matters. A positive $z$ means that the "
    "failures lie late in the record. With a trend, the gaps have no single law to describe.",
    "d": "Few shuffles give a $z$ so far from 0, so the order matters. A negative $z$ means that "
    "the failures lie early in the record. With a trend, the gaps have no single law to describe.",
    "e": "The gaps vary more than exponential ones. That widens the spread of $z$, so it must be "
    "judged by the shuffles and not by 1.96, and the shuffles show no trend.",
}


def no_call() -> float:
    rate, t = 4, 20 / 60  # both in hours
    return np.exp(-rate * t)


def fails_soon(mean: float, age: float, end: float) -> float:
    return 1 - np.exp(-(end - age) / mean)


def pumps_last(mean: float, spares: int, hours: float) -> float:
    return stats.poisson(hours / mean).cdf(spares)


def repaired_in_time() -> float:
    return cl.gamma(shape=1.3, rate=0.5).cdf(4)


def gap_over_a_year() -> float:
    dates = cl.load("coal_disasters")["date"]
    gaps = np.diff(dates[dates < 1890])
    return np.exp(-1 / gaps.mean())


def gamma_by_moments(times: Floats) -> tuple[float, float]:
    mean, variance = times.mean(), times.var(ddof=1)
    return mean**2 / variance, mean / variance


def laplace(gaps: Floats) -> Any:
    times = np.cumsum(gaps, axis=-1)
    places = times[..., :-1] / times[..., -1:]
    return (places.mean(axis=-1) - 1 / 2) * np.sqrt(12 * places.shape[-1])


def gap_in_progress(short: float, long: float) -> float:
    gaps = np.array([short, long])
    return np.mean(gaps**2) / np.mean(gaps)


def visits_simulated() -> dict[str, float]:
    rng = np.random.default_rng(3)
    times = np.cumsum(rng.exponential(size=400_000))
    following = np.searchsorted(times, rng.uniform(times[0], times[-1], 400_000))
    return {"gap": np.diff(times).mean(), "met": np.mean(times[following] - times[following - 1])}


def coal_gaps(before: float) -> Floats:
    dates = cl.load("coal_disasters")["date"]
    return np.diff(dates[dates < before])


def enough_for(gaps: Floats, period: float) -> int:
    c = np.arange(200)
    chance = stats.f(2 * (c + 1), 2 * len(gaps)).sf(period / ((c + 1) * gaps.mean()))
    return int(np.argmax(chance >= 0.95))


def trend_to_1910() -> float:
    return laplace(coal_gaps(1910))


def fund_from_recent_gaps() -> int:
    return enough_for(coal_gaps(1910)[-20:], 10)


def fund_analysis() -> dict[str, float]:
    gaps, rng = coal_gaps(1910), np.random.default_rng(4)
    shuffled = laplace(rng.permuted(np.tile(gaps, (10_000, 1)), axis=1))
    funds = [enough_for(gaps[-k:], 10) for k in (10, 15, 20, 30)]
    return {
        "count": len(gaps),
        "z": laplace(gaps),
        "extreme": np.sum(np.abs(shuffled) >= abs(laplace(gaps))),
        "mean": gaps.mean(),
        "whole": enough_for(gaps, 10),
        "recent_mean": gaps[-20:].mean(),
        "recent_z": laplace(gaps[-20:]),
        "recent": enough_for(gaps[-20:], 10),
        "least": min(funds),
        "most": max(funds),
        "came": len(coal_gaps(1920)) - len(gaps),
    }


def _dates_before(year: float) -> Floats:
    dates = cl.load("coal_disasters")["date"]
    return dates[dates < year]


def _degrees_not_doubled() -> int:
    events, gaps = np.arange(1, 200), coal_gaps(1910)[-20:]
    return int(np.argmax(stats.f.sf(10 / (events * gaps.mean()), events, len(gaps)) >= 0.95))


def _few_gaps(rng: Generator) -> dict[str, Any]:
    scales = np.geomspace(5, 18, int(rng.integers(5, 8)))[:: rng.choice([-1, 1])]
    return {"gaps": np.ceil(rng.gamma(3, scales)).astype(int)}


def _record_summary(rng: Generator) -> dict[str, float]:
    """What a record of 30 renewals, stretched by a trend or not, would show."""
    shape, power = rng.choice([0.35, 1, 4]), rng.choice([0.6, 1, 1, 1, 1.6])
    gaps = np.diff(np.cumsum(rng.gamma(shape, size=30)) ** power, prepend=0)
    z, shuffled = laplace(gaps), laplace(rng.permuted(np.tile(gaps, (999, 1)), axis=1))
    p = (1 + np.sum(np.abs(shuffled) >= abs(z))) / 1000
    return {"spread": round(stats.variation(gaps, ddof=1), 2), "z": round(z, 2), "p": p}


def _reading(spread: float, z: float, p: float) -> str:
    if p < 0.05:
        return "c" if z > 0 else "d"
    return "b" if spread < 0.71 else "e" if spread > 1.33 else "a"


def _is_clear(spread: float, p: float) -> bool:
    return p < 0.02 or (p > 0.15 and min(abs(spread - 0.71), abs(spread - 1.33)) > 0.1)


def _place(gaps: Floats) -> float:
    """The mean position of all but the last failure, as a share of the record."""
    return np.cumsum(gaps)[:-1].mean() / gaps.sum()


EXERCISES = [
    Number(
        name="next-call",
        retired=True,
        question="""Calls reach a help desk as a Poisson process, 4 an hour. What is the
            probability that the next call is more than 20 minutes away?""",
        solve=no_call,
        probability=True,
        mistakes=[
            (np.exp(-5), "That has a mean gap of 4 minutes. Four is the number in an hour."),
            (np.exp(-80), "The rate is per hour, so the time must be in hours too."),
            (
                np.exp(-4 * 0.2),
                "Check the change of unit. An hour has 60 minutes, so 20 minutes is not 0.20 "
                "hours, and 0.25 hours is not 25 minutes.",
            ),
            (np.exp(-1 / 12), "You have used 4 as the mean gap in hours. It is the rate."),
            (np.exp(-3 / 4), "The ratio is upside down. Divide the time by the mean gap."),
            (np.exp(-4), "That is for a whole hour."),
            (4 / 3 * np.exp(-4 / 3), "That is the chance of exactly one call. You need none."),
            (lambda answer: 1 - answer, "That is the chance that a call comes within 20 minutes."),
        ],
        hint="Put the rate and the time in the same unit, and use $R(t)$.",
        explanation=r"The mean gap is 15 minutes, so $R(20) = e^{-20/15}$.",
        moral="It does not matter how long ago the last call came.",
    ),
    Number(
        name="used-sensor",
        question="""A sensor's life is exponential with mean <<mean>> hours. It has worked for
            <<age>>. What is the probability that it fails before reaching <<end>>?""",
        given={"mean": 5000, "age": 3000, "end": 4000},
        draw=lambda rng: {
            "mean": 1000 * rng.integers(2, 10),
            "age": 500 * rng.integers(2, 9),
            "end": 500 * rng.integers(4, 15),
        },
        sensible=lambda answer: 0.05 < answer < 0.8,
        solve=fails_soon,
        probability=True,
        mistakes=[
            (
                lambda mean, end: fails_soon(mean, 0, end),
                "That is for a new sensor over <<end>> hours. This one is known to have survived "
                "the first <<age>>.",
            ),
            (
                lambda answer, mean, age: answer * np.exp(-age / mean),
                "That is the chance, seen from new, of failing between <<age>> and <<end>>. Divide "
                "by the chance of reaching <<age>>.",
            ),
            (lambda answer: 1 - answer, "That is the chance that it reaches <<end>>."),
            (
                lambda mean, end: np.exp(-end / mean),
                "That is the chance that a new sensor reaches <<end>>.",
            ),
            (
                lambda mean, age: fails_soon(mean, 0, age),
                "That is the chance of failing in the first <<age>> hours, which are already past.",
            ),
            (
                lambda mean, age, end: (end - age) / mean,
                "That is the rate times the time. It still has to go into 1 - exp(-x).",
            ),
            (
                lambda mean, age, end: fails_soon(mean - age, age, end) if mean > age else None,
                "That takes the age off the mean. A used exponential part has its whole mean left.",
            ),
            (
                lambda mean, age, end: fails_soon(mean, age, end) / np.expm1(age / mean),
                "That divides by the chance of failing by <<age>>. The sensor survived.",
            ),
            (
                lambda mean, age, end: fails_soon(mean, 0, end) * np.exp(age / mean),
                "The top of that ratio includes failures before <<age>>. Take them out.",
            ),
            (
                lambda mean, age, end: fails_soon(end - age, 0, mean),
                "The ratio is upside down. Divide the time by the mean.",
            ),
        ],
        hint="An exponential unit that still works is as good as new. How much longer must it run?",
        explanation="""By lack of memory this is the chance that a new sensor fails within
            <<end - age>> hours.""",
        moral="Replacing it with a new one would change nothing.",
    ),
    Number(
        name="cold-spares",
        question="""Each pump's life is exponential with mean <<mean>> hours. When one fails the
            next is switched on; a spare does not age while it waits. What is the probability that
            the <<spares + 1>> pumps last through <<hours>> hours?""",
        given={"mean": 400, "spares": 3, "hours": 1000},
        draw=lambda rng: {
            "mean": 100 * rng.integers(2, 10),
            "spares": rng.integers(2, 6),
            "hours": 100 * rng.integers(6, 31),
        },
        sensible=lambda answer: 0.3 < answer < 0.97,
        solve=pumps_last,
        probability=True,
        mistakes=[
            (
                lambda mean, spares, hours: pumps_last(mean, spares - 1, hours),
                "That allows one failure too few. With <<spares>> spares, the job survives "
                "<<spares>> failures.",
            ),
            (
                lambda mean, spares, hours: pumps_last(mean, spares + 1, hours),
                "That allows <<spares + 1>> failures, but the last of these leaves no pump.",
            ),
            (
                lambda mean, spares, hours: np.exp(-hours / mean / (spares + 1)),
                "The total life has mean <<mean * (spares + 1)>> hours, but a sum of exponentials "
                "is not exponential.",
            ),
            (lambda answer: 1 - answer, "That is the chance that the pumps run out."),
            (lambda mean, hours: np.exp(-hours / mean), "That is for one pump, with no spares."),
            (
                lambda mean, spares, hours: 1 - (1 - np.exp(-hours / mean)) ** (spares + 1),
                "That runs all the pumps at once. A waiting spare does not age, so the lives add.",
            ),
            (
                lambda mean, spares, hours: np.exp(-hours / mean * (spares + 1)),
                "That needs every pump to last the whole time. They take turns.",
            ),
            (
                lambda mean, spares, hours: stats.poisson.pmf(spares, hours / mean),
                "That is the chance of exactly <<spares>> failures. Fewer will do as well.",
            ),
            (
                lambda mean, spares, hours: stats.poisson.pmf(spares + 1, hours / mean),
                "That is the chance of exactly <<spares + 1>> failures, which leave no pump. You "
                "need the chance of fewer.",
            ),
            (
                lambda answer, mean, hours: answer - np.exp(-hours / mean),
                "That sum leaves out the chance of no failure at all.",
            ),
            (
                lambda mean, spares, hours: stats.norm.sf(
                    hours / mean, spares + 1, (spares + 1) ** 0.5
                ),
                "That is the normal approximation, which is poor for so few pumps.",
            ),
            (
                lambda mean, spares, hours: pumps_last(hours, spares, mean),
                "The mean count is the time divided by the mean life, not the reverse.",
            ),
        ],
        hint="""The pumping stops at failure number <<spares + 1>>. How many failures may there be
            in <<hours>> hours?""",
        explanation=r"""$P(S_{<<spares + 1>>} > <<hours:d>>) = P(N(<<hours:d>>) \le <<spares>>)$,
            with mean count <<hours / mean>>. The gamma law with shape <<spares + 1>> and rate
            1/<<mean>> gives the same.""",
        moral="The mean total life is 1,600 hours, and still one job in four falls short.",
    ),
    Number(
        name="rounded-degrees",
        solve=repaired_in_time,
        probability=True,
        mistakes=[
            (
                lambda: stats.chi2(3).cdf(4),
                "That is the argument's value. Rounding the degrees of freedom changed the shape.",
            ),
            (lambda: stats.chi2(2).cdf(4), "That rounds down to shape 1. Do not round at all."),
            (
                lambda: 0.4 * stats.chi2(2).cdf(4) + 0.6 * stats.chi2(3).cdf(4),
                "That interpolates between two tables. SciPy can use 2.6 degrees directly.",
            ),
            (lambda: stats.chi2(1.3).cdf(4), "The degrees of freedom are twice the shape."),
            (lambda: stats.chi2(2.6).cdf(2), "The chi-square value is 2 λ t. The 2 is missing."),
            (lambda: stats.gamma(2.6, scale=2).cdf(4), "The shape is 1.3; 2.6 is the degrees."),
            (lambda: stats.gamma(1.3).cdf(4), "That has rate 1. Give SciPy scale = 1 / rate."),
            (
                lambda: stats.gamma(1.3, 0.5).cdf(4),
                "SciPy reads a second number as a shift, loc. Write scale=, which is 1 / rate.",
            ),
            (
                lambda: stats.gamma(1.3, scale=0.5).cdf(4),
                "You have used 0.5 as the scale. It is the rate, and SciPy's scale is 1 / rate.",
            ),
            (lambda: stats.chi2(2.6).pdf(4), "That is the density. A probability needs cdf."),
            (lambda: 1 - np.exp(-4 / 2.6), "That is an exponential law with the same mean."),
            (
                lambda: stats.norm(2.6, 5.2**0.5).cdf(4),
                "That is the normal approximation, which is poor for so small a shape.",
            ),
        ],
        hint="Neither `cl.gamma` nor `stats.chi2` needs a whole number.",
        explanation="""Three degrees of freedom means shape 1.5, and a mean of 3 hours in place
            of 2.6. Keep the shape as it is.""",
        moral="The rounding had made repairs over 4 hours about a quarter more common than they "
        "are.",
    ),
    Choice(
        name="gamma-sum",
        solve=lambda: "c",
        mistakes=[
            ("a", "The shapes match, but it is the rates that must. Multiply the two mgfs."),
            ("b", "A mean of 3 is a rate of 1/3."),
            ("d", "Any two laws have a convolution, but it need not be a gamma."),
        ],
        hint="An exponential is a gamma with shape 1. Which has the same rate as $X$?",
        explanation="""A mean of 1/3 is a rate of 3, the same as that of $X$. The sum is gamma
            with shape 3 and rate 3.""",
        moral="It is the wait for one more event in the same Poisson process.",
    ),
    Number(
        name="laplace-on-paper",
        question="""A compressor ran for <<gaps>> days between its successive failures, in that
            order. The record starts at time 0 and ends at the last failure. Find Laplace's $z$,
            with the sign that makes it positive when failures are becoming more frequent.""",
        given={"gaps": [62, 45, 51, 20, 14, 8]},
        draw=_few_gaps,
        sensible=lambda answer: abs(answer) > 0.3,
        solve=laplace,
        mistakes=[
            (
                lambda gaps: -laplace(gaps),
                "Check the sign, and the order: z is positive if failures are late.",
            ),
            (
                lambda gaps: laplace(np.sort(gaps)),
                "That sorts the gaps, which destroys their order.",
            ),
            (
                lambda gaps: laplace(np.r_[gaps, 0]),
                "That includes the last failure, whose place is always 1. Leave it out.",
            ),
            (
                lambda gaps: (_place(np.r_[gaps, 0]) - 0.5) * np.sqrt(12 * (len(gaps) - 1)),
                "The root is right, but the average includes the last failure. Leave it out.",
            ),
            (
                lambda gaps: (_place(gaps) - 0.5) * np.sqrt(12 * len(gaps)),
                "The root has n in it. Only n - 1 places were averaged.",
            ),
            (
                lambda gaps: (gaps[:-1].mean() / gaps.sum() - 0.5) * np.sqrt(12 * (len(gaps) - 1)),
                "That averages the gaps. Add them up first, to get the times of the failures.",
            ),
            (
                lambda gaps: (_place(gaps) - 0.5) * np.sqrt(12),
                "That divides by the standard deviation of one place, not of their average.",
            ),
            (
                lambda gaps: (_place(gaps) - 0.5) * 12 * (len(gaps) - 1),
                "That divides by the variance. Divide by its square root.",
            ),
            (_place, "That is the average place. Subtract its mean, and divide by its error."),
            (
                lambda gaps: _place(gaps) - 0.5,
                "Now divide by the standard error of the average place.",
            ),
            (
                lambda gaps: 2 * stats.norm.sf(abs(laplace(gaps))),
                "That is a p-value. Give z itself.",
            ),
        ],
        hint="Add up the gaps to get the failure times. Divide all but the last by the last.",
        explanation=r"""The failures came on days <<np.cumsum(gaps)>>. The first
            <<len(gaps) - 1>>, divided by the last, average $\bar U = <<_place(gaps):.4f>>$. Then
            $z = (\bar U - 1/2)\sqrt{12 \times <<len(gaps) - 1>>}$.""",
        moral="That is below 1.96. But these gaps vary less than exponential ones, so shuffle them "
        "before you conclude anything.",
    ),
    Choice(
        name="which-clock",
        question="""A machine's 30 gaps between failures have a standard deviation that is
            <<spread:.2f>> times their mean; exponential samples of 30 usually give 0.71 to 1.33.
            Laplace's $z$ is <<z:.2f>> (positive when failures lie late in the record). Shuffling
            the gaps gives a $z$ at least as far from 0 with probability <<p:.3f>>. Which reading is
            best supported?""",
        options=[
            "Nothing here speaks against a Poisson process",
            "No trend is shown, but the gaps are too regular for a Poisson process",
            "Failures are becoming more frequent",
            "Failures are becoming less frequent",
            "No trend is shown, but the gaps are too variable for a Poisson process",
        ],
        given={"spread": 1.8, "z": 2.3, "p": 0.21},
        draw=_record_summary,
        sensible=_is_clear,
        solve=lambda spread, z, p: _reading(spread, z, p),
        mistakes=[
            ("a", "A Poisson process needs both: no effect of order, and an exponential spread."),
            ("b", "That needs a spread below 0.71, and shuffles that often match the real z."),
            (
                "c",
                "That needs a positive z that shuffles seldom match. Being above 1.96 is not "
                "the test, unless the gaps are exponential.",
            ),
            (
                "d",
                "That needs a negative z that shuffles seldom match. Being below -1.96 is not "
                "the test, unless the gaps are exponential.",
            ),
            ("e", "That needs a spread above 1.33, and shuffles that often match the real z."),
        ],
        hint="Ask first whether the order matters. Only if it does not, look at the spread.",
        explanation="<<READINGS[answer]>>",
        moral="Read against 1.96, this z would have reported a trend that the data do not show.",
    ),
    Number(
        name="coal-gaps",
        solve=gap_over_a_year,
        probability=True,
        mistakes=[
            (lambda: np.exp(-coal_gaps(1890).mean()), "You have used the mean gap as the rate."),
            (
                lambda: 1 - np.exp(-coal_gaps(1890).mean()),
                "That uses the mean gap as the rate, and gives the chance of a shorter gap.",
            ),
            (
                lambda: np.exp(-1 / coal_gaps(2000).mean()),
                "That uses the whole record, across the change of rate. Keep the dates before "
                "1890.",
            ),
            (
                lambda: np.exp(-1 / coal_gaps(2000)[len(coal_gaps(1890)) + 1 :].mean()),
                "That uses the dates after 1890. Keep those before.",
            ),
            (
                lambda: np.mean(coal_gaps(1890) > 1),
                "That is the share of real gaps over a year. Now find the exponential's figure.",
            ),
            (
                lambda: np.exp(-123 / coal_gaps(1890).sum()),
                "That divides the time by the number of dates. There is one gap fewer.",
            ),
            (np.exp(-119 / 38), "That uses the rate of the whole years. Use the mean of the gaps."),
            (lambda: coal_gaps(1890).mean(), "That is the mean gap. Now find R(1)."),
            (lambda: 1 / coal_gaps(1890).mean(), "That is the rate. Now find R(1)."),
            (lambda answer: -answer * np.log(answer), "That is the density at 1. You need R(1)."),
        ],
        hint="`np.diff` gives the gaps, in years.",
        explanation=r"""The mean gap $\theta$ is a little under a third of a year, and
            $R(1) = e^{-1/\theta}$.""",
        moral="The model expects about 5 such gaps among the 122. Count the real ones with "
        "np.sum(gaps > 1).",
    ),
    Function(
        name="gamma-moments",
        solve=gamma_by_moments,
        trials=[([1.0, 2.0, 6.0],), ([23.0, 261.0, 87.0, 7.0, 120.0],), ([0.4, 0.5, 0.45, 0.6],)],
        mistakes=[
            (
                lambda t: (t.mean() ** 2 / t.var(ddof=1), t.var(ddof=1) / t.mean()),
                "The shape is right, but the second number is the scale. The rate is its "
                "reciprocal.",
            ),
            (
                lambda t: (t.mean() ** 2 / t.var(), t.mean() / t.var()),
                "NumPy divides by n unless you ask for ddof=1.",
            ),
            (
                lambda t: (t.mean() ** 2 / t.std(ddof=1), t.mean() / t.std(ddof=1)),
                "That uses the standard deviation where the variance belongs.",
            ),
            (
                lambda t: (t.mean() ** 2 / t.var(ddof=1), 1 / t.mean()),
                "The rate is 1 / mean only for shape 1. In general it is shape / mean.",
            ),
            (lambda t: gamma_by_moments(t)[::-1], "Return the shape first, then the rate."),
        ],
        hint=r"Divide the mean $\alpha/\lambda$ by the variance $\alpha/\lambda^2$.",
        explanation=r"""Mean over variance is $\lambda$, and then $\alpha$ is $\lambda$ times
            the mean.""",
        moral="For the aircraft's gaps the shape is 0.69. A trend can lower it, as it adds spread.",
    ),
    Written(
        name="part-in-service",
        question=r"""A part is replaced whenever it fails. Its lives are independent and exponential
            with rate $\lambda$, and the first part is fitted at time 0. An inspector visits at a
            fixed time $t$. The part that she finds has age $A$, and will last a further time
            $B$.""",
        steps=[
            r"""Write the event $B > b$ in terms of a count, and find the law of $B$.""",
            r"""Do the same for $A > a$, where $a < t$. Why are $A$ and $B$ independent? Show that
            $E[A] = (1 - e^{-\lambda t})/\lambda$.""",
            r"""Let $t$ grow. Name the limiting law of the whole life $A + B$ of the part that she
            finds, and give its mean. Why is that not $1/\lambda$?""",
            r"""Now let the lives have any density $f$, with mean $\theta$ and variance $\sigma^2$,
            and let her come at a moment chosen uniformly from a very long record. Argue that the
            life that she finds has density $x f(x)/\theta$. Find its mean, and check it against
            (c).""",
            """An engineer marks the parts that are in service today, waits until each fails, and
            averages their whole lives. When is this a fair estimate of the mean life? Suggest a
            better way to choose the parts.""",
        ],
        checkpoints=[
            Number(
                name="part-in-service-mean",
                question="""Half of all parts last exactly 100 hours, and half last exactly 900.
                    What is the mean whole life of the part that she finds, in hours?""",
                given={"short": 100, "long": 900},
                solve=gap_in_progress,
                mistakes=[
                    (500.0, "That is the mean of all parts. Long lives fill more of the time."),
                    (1000.0, "The mean is doubled only if the standard deviation equals it."),
                    (410.0, "That is the mean time left to run. Add the part's age."),
                    (900.0, "She usually finds a long-lived part, but not always."),
                    (320.0, "That is the variance over the mean. Add the mean itself."),
                    (
                        1140.0,
                        "That variance has divisor n - 1. These two values are the whole law.",
                    ),
                    (410_000.0, "That is the mean square. Divide it by the mean."),
                    (180.0, "The weights are exchanged. The long lives fill most of the time."),
                ],
                hint="For what share of the time is a long-lived part in service?",
                explanation="She finds the two kinds with probabilities 0.1 and 0.9.",
                moral="The average part lasts 500 hours, but the average part in service does not.",
            )
        ],
        solve=visits_simulated,
        hint=r"""$A > a$ and $B > b$ each say that some interval holds no failure. In (d), of $n$
            lives about $n f(x)\,dx$ have length near $x$. How much time do they fill?""",
        explanation=r"""(a) The failures form a Poisson process. $B > b$ says that there is none in
            $(t, t + b]$, which has probability $e^{-\lambda b}$. So $B$ is exponential with rate
            $\lambda$.

            (b) $A > a$ says that there is none in $[t - a, t]$, which has probability
            $e^{-\lambda a}$; and $A$ cannot exceed $t$. The two intervals share only a point, so
            $A$ and $B$ are independent. The mean is the area under the reliability curve:
            $E[A] = \int_0^t e^{-\lambda a}\,da = (1 - e^{-\lambda t})/\lambda$.

            (c) In the limit, $A$ and $B$ are independent exponentials. Their sum is gamma with
            shape 2 and rate $\lambda$, and its mean is $2/\lambda$. The part was not picked fairly:
            a long life is more likely than a short one to contain the time $t$.

            (d) Of $n$ lives, about $n f(x)\,dx$ have length near $x$. They fill a time
            $x\,n f(x)\,dx$ out of about $n\theta$, so the visit falls in one of them with
            probability $x f(x)\,dx/\theta$. The mean is

            $$\int_0^\infty \frac{x^2 f(x)}{\theta}\,dx = \frac{\theta^2 + \sigma^2}{\theta}
            = \theta + \frac{\sigma^2}{\theta}.$$

            For the exponential, the density is $\lambda^2 x e^{-\lambda x}$ and $\sigma = \theta$,
            as in (c). In the code's simulation the lives average <<gap:.2f>>, and those met by a
            visit average <<met:.2f>>.

            (e) In a system that has run for a long time, only if $\sigma = 0$. Otherwise it is too
            high, however many parts are marked. Mark the *next* part fitted in each place: that
            choice does not depend on how long the part will last.""",
        marks=[
            (2, "(a) The empty interval, and the law."),
            (4, "(b) The tail (1), independence (1), and the mean, stopped at $t$ (2)."),
            (3, "(c) The gamma law (1), its mean (1), and the reason (1)."),
            (4, "(d) The share of time (2), the mean (1), and the check (1)."),
            (2, "(e) The direction of the bias, and a choice that ignores the length of life."),
        ],
    ),
    Written(
        name="rescue-fund",
        question="""It is the start of 1910. A relief fund pays a fixed sum after each serious mine
            explosion, and wants a 95% chance that its money lasts for the next ten years. You have
            only the dates before 1910 in `cl.load("coal_disasters")["date"]`. The treasurer says:
            "The histogram of the gaps looks exponential, and more data are always better, so let us
            use the mean of all the gaps." For how many explosions should the fund prepare? Test
            the treasurer's model, and advise in five or six sentences. Say how much your figure
            depends on your own choices.""",
        checkpoints=[
            Number(
                name="rescue-fund-trend",
                question="What is Laplace's $z$ for the gaps between those dates?",
                solve=trend_to_1910,
                mistakes=[
                    (lambda: laplace(coal_gaps(2000)), "That uses dates that you do not have yet."),
                    (
                        lambda: laplace(np.r_[coal_gaps(1910), 0]),
                        "That includes the last explosion's place. Leave it out.",
                    ),
                    (lambda: laplace(np.sort(coal_gaps(1910))), "That sorts the gaps first."),
                    (
                        lambda: laplace(_dates_before(1910)),
                        "That treats the dates as gaps. Take their differences first.",
                    ),
                    (lambda: laplace(coal_gaps(1910)[-20:]), "That uses only the last 20 gaps."),
                    (lambda answer: -answer, "Check the sign: z is positive if events are late."),
                    (lambda: _place(coal_gaps(1910)), "That is the average place. Standardise it."),
                ],
                hint="Take `np.diff` of the dates before 1910, and keep the gaps in order.",
                explanation="Time 0 is the first explosion, and the record ends at the last.",
                moral="The explosions lie early in the record. Would shuffled gaps do the same?",
            ),
            Number(
                name="rescue-fund-size",
                question="""Use only the last 20 gaps, and allow for the error in their mean by the
                    $F$ law. What is the smallest number of payments with a chance of at least 95%
                    of being enough?""",
                solve=fund_from_recent_gaps,
                mistakes=[
                    (lambda: enough_for(coal_gaps(1910), 10), "That uses all the gaps."),
                    (
                        lambda: enough_for(coal_gaps(1910)[:20], 10),
                        "Those are the first 20 gaps. Use the last.",
                    ),
                    (_degrees_not_doubled, "Each gap brings two degrees of freedom, not one."),
                    (
                        lambda: stats.poisson(10 / coal_gaps(1910)[-20:].mean()).ppf(0.95),
                        "That takes the mean of 20 gaps as exact.",
                    ),
                    (
                        lambda: round(10 / coal_gaps(1910)[-20:].mean()),
                        "That is the expected number, with no margin.",
                    ),
                    (
                        lambda answer: answer + 1,
                        "That is the explosion at which the money runs out. It is not paid for.",
                    ),
                    (
                        lambda: enough_for(coal_gaps(2000)[-20:], 10),
                        "Those are the last gaps of the whole record. Stop at 1910.",
                    ),
                ],
                hint="With $c$ payments, the money lasts if $S_{c+1}$ is more than ten years.",
                explanation="Raise $c$ until the upper tail of the $F$ law reaches 0.95.",
                moral="Now try the last 10, 15 and 30 gaps, before you write your advice.",
            ),
        ],
        solve=fund_analysis,
        hint="""Plot the running total against the date before you draw any histogram. Then ask
            which part of the record is most like the next ten years.""",
        explanation="""The running total bends near 1890. For the <<count>> gaps in order, Laplace's
            $z$ is <<z:.2f>>. Of ten thousand shuffles, the number as far from 0 is <<extreme>>.
            So the gaps do not share one law. A histogram cannot show this, because it ignores their
            order.

            All the gaps average <<mean:.2f>> years, and would call for <<whole>> payments. The last
            20 average <<recent_mean:.2f>> years, and call for <<recent>> by the $F$ law. Their own
            $z$ is <<recent_z:.2f>>, so no further trend is shown, though 20 gaps could hide one.
            Using the last 10, 15, 20 or 30 gaps gives from <<least>> to <<most>> payments. (The two
            months since the last explosion change little.)

            **Advice.** Prepare for <<most>> explosions, the most cautious of the recent figures.
            The treasurer's <<whole>> rests mostly on a rate that ended about twenty years ago: more
            data help only if they come from the same law. The 95% holds if the recent rate
            continues. It has changed once and could rise again, so review the fund every few years.

            In fact <<came>> explosions came in those ten years. One good outcome does not show that
            a method has the level that it claims.""",
        marks=[
            (2, "A plot in time order, and why the histogram cannot settle the matter."),
            (3, "Laplace's $z$ (1), judged by shuffling (1), and its direction (1)."),
            (4, "A figure from recent gaps (2) that allows for the error in their mean (2)."),
            (3, "At least two other choices of recent gaps, and the range that they give."),
            (3, "Clear advice (1), the reply to the treasurer (1), what the 95% assumes (1)."),
        ],
    ),
]
