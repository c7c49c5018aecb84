"""Answers for chapter 2."""

from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written

# For each story: the right letter, what happens, and why that is the letter.
STREAMS = {
    "road": (
        "b",
        "A road has more accidents in the rush hour than at night. They happen singly, and one "
        "does not affect another. Which postulate fails over a whole day?",
        "Two intervals of the same length have different mean counts, so there is a trend.",
    ),
    "software": (
        "b",
        "A website gets <<count>> new users a day in January, and the average grows steadily to "
        "twice that by December. Users join singly, and do not know each other. Which postulate "
        "fails over the year?",
        "A day in December has a larger mean count than a day in January, so there is a trend.",
    ),
    "counter": (
        "a",
        "A counter records particles singly, at a steady average of <<count>> a second. After "
        "each one it cannot record another for 0.01 seconds. Which postulate fails for its record?",
        "A count in one short interval rules out a count in the next, so the two are dependent.",
    ),
    "repairs": (
        "a",
        "A machine stops about <<count>> times a year, in all seasons alike. Some repairs are "
        "done badly, so a stop makes another likelier in the next few days. Which postulate fails?",
        "One week's count tells us something about the next week's, so they are dependent.",
    ),
    "surges": (
        "c",
        "Power surges come as a Poisson process, <<count>> a year. Each destroys three boards at "
        "the same instant. Which postulate fails for the failures of boards?",
        "In a short interval, several failures are as likely as a surge, which is not negligible.",
    ),
    "merged": (
        "d",
        "Two machines stop as independent Poisson processes, one <<count>> times a year and the "
        "other twice as often. One log lists all their stops. Which postulate fails for the log?",
        "Independent Poisson processes merge into a Poisson process, whatever their rates.",
    ),
    "sampled": (
        "d",
        "Calls come as a Poisson process, <<count>> an hour. A coin is tossed for each, to decide "
        "whether it is recorded. Which postulate fails for the recorded calls?",
        "Independent tosses split a Poisson process into two Poisson processes.",
    ),
}


def no_stop() -> float:
    mean = 3 / 24 * 8
    return np.exp(-mean)


def more_than(electrical: float, leaks: float, years: int, k: int) -> float:
    mean = (electrical + leaks) * years
    return 1 - stats.poisson(mean).cdf(k)


def fuses() -> int:
    covered = stats.poisson(6).cdf(np.arange(30))
    return int(np.argmax(covered >= 0.99))


def chance_of_running_out(mean: float, stock: int) -> float:
    return 1 - stats.poisson(mean).cdf(stock)


def so_few_after(before: int, after: int, old: int, new: int) -> float:
    share = new / (old + new)  # of the whole time
    return stats.binom(before + after, share).cdf(after)


def chance_of_such_a_decade() -> float:
    dates = cl.load("coal_disasters")["date"]
    seen = np.sum((dates >= 1930) & (dates < 1940))
    return 1 - stats.poisson(10 * 0.93).cdf(seen - 1)


def variance_of_lines(rate: float, p: float, size: int) -> float:
    small, large = rate * p, rate * (1 - p)  # the mean, and so the variance, of each kind of storm
    return 1**2 * small + size**2 * large


def dispersion_of_counts(day: int, night: int, period: str) -> float:
    means = np.array([day, night] if period == "shift" else [day + night])
    return float(1 + means.var() / means.mean())


def stock_needed(mean: float, target: float) -> int:
    stock, log_p = 0, -mean  # logarithms neither overflow nor underflow
    covered = np.exp(log_p)
    while covered < target:
        stock += 1
        log_p += np.log(mean / stock)  # P(k) = P(k - 1) * mean / k
        covered += np.exp(log_p)
    return stock


def faults_missed(first: int, second: int, both: int) -> float:
    return (first - both) * (second - both) / both


def inspections_simulated() -> dict[str, float]:
    rng = np.random.default_rng(2)
    figures = {}
    for name, means in [("steady", [10]), ("mixed", [5, 15])]:
        faults = rng.poisson(rng.choice(means, 400_000))
        found = rng.binomial(faults, 0.5)
        figures[name] = np.cov(found, faults - found)[0, 1]
    return figures


def seats_by_engine(days: float) -> Any:
    """Each engine's replacements up to this age."""
    seats = cl.load("valve_seats")
    early = (seats["replaced"] == 1) & (seats["age"] <= days)
    return np.array([np.sum(early[seats["engine"] == x]) for x in np.unique(seats["engine"])])


def safe_stock(seen: int, share: float) -> int:
    y = np.arange(200)  # the binomial rule of section 2.6
    too_many = stats.binom.sf(y - 1, seen + y, share) <= 0.05
    return int(y[too_many][0] - 1)


def dispersion_of_seats() -> float:
    counts = seats_by_engine(365)
    return counts.var(ddof=1) / counts.mean()


def stock_of_seats() -> int:
    return safe_stock(seats_by_engine(365).sum(), 1 / 2)


def seats_analysis() -> dict[str, float]:
    seats, counts = cl.load("valve_seats"), seats_by_engine(365)
    n, seen = len(counts), counts.sum()
    possible = np.arange(1, 80)  # other records that the same mean could have given
    weights, demand = stats.poisson(seen).pmf(possible), stats.poisson(seen)
    fleets = np.random.default_rng(5).poisson(counts.mean(), (20_000, n))

    ends = seats["age"][seats["replaced"] == 0]
    watched = np.clip(ends - 365, 0, 365).sum() / 365  # engine-years of the second year
    later = np.sum((seats["replaced"] == 1) & (seats["age"] > 365) & (seats["age"] <= 730))
    return {
        "shortest": ends.min(),
        "seen": seen,
        "dispersion": dispersion_of_seats(),
        "luck": np.quantile(fleets.var(axis=1, ddof=1) / fleets.mean(axis=1), 0.975),
        "plug_in": demand.ppf(0.95),
        "plug_in_works": weights @ demand.cdf(stats.poisson(possible).ppf(0.95)),
        "stock": safe_stock(seen, 1 / 2),
        "stock_works": weights @ demand.cdf([safe_stock(int(x), 1 / 2) for x in possible]),
        "later": later,
        "watched": watched,
        "complete": np.sum(ends >= 730),
        "later_mean": later / watched * n,
    }


def _in_the_thirties() -> int:
    return int(np.sum(cl.load("coal_disasters")["date"] // 10 == 193))


def _normal_stock(rng: Generator) -> dict[str, Any]:
    mean, risk = rng.integers(2, 31), rng.choice([100, 200, 1000])
    stock = np.ceil(mean + stats.norm.isf(1 / risk) * np.sqrt(mean) - 0.5)
    return {"mean": mean, "risk": risk, "stock": int(stock)}


def _of_total(chance: Any) -> Any:
    """A mistake that takes the total's law correctly, and then asks it the wrong question."""
    return lambda electrical, leaks, years, k: chance(
        stats.poisson((electrical + leaks) * years), k
    )


def _of_causes(chance: Any) -> Any:
    """A mistake that finds each cause's own tail, and then combines the two."""
    return lambda electrical, leaks, years, k: chance(
        *stats.poisson.sf(k, [electrical * years, leaks * years])
    )


def _of_split(chance: Any) -> Any:
    return lambda before, after, old, new: chance(
        stats.binom(before + after, new / (old + new)), after
    )


def _for_shifts(value: Any) -> Any:
    """A mistake in the dispersion of the shifts, from the mean and the variance of their means."""
    return lambda day, night, period: (
        value((day + night) / 2, (day - night) ** 2 / 4) if period == "shift" else None
    )


EXERCISES = [
    Number(
        name="quiet-shift",
        retired=True,
        question="""A production line stops at random, 3 times in 24 hours on average. What is the
            probability of no stop in an 8-hour shift?""",
        solve=no_stop,
        probability=True,
        mistakes=[
            (np.exp(-3), "That is for a whole day. Scale the mean to the length of the shift."),
            (np.exp(-1 / 8), "That is for one hour. The shift has eight."),
            (np.exp(-1 / 3), "A shift is a third of a day. Multiply by the day's mean of 3."),
            (np.exp(-3 / 8), "That divides 3 by 8. The rate is 3/24 an hour, for 8 hours."),
            (2 / np.e, "That is the chance of at most one stop."),
            (lambda answer: 1 - answer, "That is the chance of at least one stop."),
            (
                (7 / 8) ** 8,
                "That allows only one stop in each hour. Let the slots become very short.",
            ),
            ((2 / 3) ** 3, "That supposes exactly 3 stops in the day. Their number varies."),
        ],
        hint=r"First find $m = \lambda t$, with the rate and the time in the same unit.",
        explanation="Eight hours is a third of a day, so $m = 1$ and $P(N = 0) = e^{-1}$.",
        moral="One stop is expected, yet more than a third of shifts have none.",
    ),
    Number(
        name="two-causes",
        question="""A pump has electrical faults at a rate of <<electrical>> a year and,
            independently, leaks at a rate of <<leaks>> a year. Both come as Poisson processes.
            What is the probability of more than <<k>> faults of either kind, counted together, in
            <<years>> years?""",
        given={"electrical": 0.4, "leaks": 1.1, "years": 2, "k": 4},
        draw=lambda rng: {
            "electrical": rng.integers(2, 10) / 10,
            "leaks": rng.integers(5, 16) / 10,
            "years": rng.integers(2, 5),
            "k": rng.integers(2, 6),
        },
        sensible=lambda answer: 0.03 < answer < 0.7,
        solve=more_than,
        probability=True,
        mistakes=[
            (
                _of_total(lambda law, k: law.sf(k - 1)),
                "That is <<k>> or more. 'More than <<k>>' starts at <<k + 1>>.",
            ),
            (
                _of_total(lambda law, k: law.sf(k + 1)),
                "That leaves out exactly <<k + 1>>. SciPy's sf(k) already means more than k.",
            ),
            (_of_total(lambda law, k: law.cdf(k)), "That is the chance of at most <<k>>."),
            (_of_total(lambda law, k: law.cdf(k - 1)), "That is the chance of fewer than <<k>>."),
            (_of_total(lambda law, k: law.pmf(k)), "That is the chance of exactly <<k>>."),
            (
                _of_total(lambda law, k: law.pmf(k + 1)),
                "That is the chance of exactly <<k + 1>>. Larger counts belong too.",
            ),
            (
                _of_total(lambda law, k: 1 - law.pmf(k)),
                "That takes away only the chance of exactly <<k>>. Take away the smaller counts.",
            ),
            (
                _of_total(lambda law, k: law.sf(k) + law.pmf(0)),
                "The sum that you took from 1 has left out the chance of no fault.",
            ),
            (
                _of_total(lambda law, k: stats.norm.sf(k + 0.5, law.mean(), law.std())),
                "That is the normal approximation. Add the Poisson probabilities themselves.",
            ),
            (_of_total(lambda law, k: law.mean()), "That is the mean count. Now find the tail."),
            (
                lambda electrical, leaks, k: more_than(electrical, leaks, 1, k),
                "That is for one year. The question covers <<years>>.",
            ),
            (
                lambda electrical, leaks, years, k: more_than(electrical * leaks, 0, years, k),
                "That multiplies the two rates. Rates add.",
            ),
            (
                lambda electrical, leaks, years, k: more_than(electrical, leaks, years / 2, k),
                "That averages the two rates. Rates add.",
            ),
            (_of_causes(lambda a, b: b), "That counts only the leaks."),
            (_of_causes(lambda a, b: a), "That counts only the electrical faults."),
            (
                _of_causes(lambda a, b: a + b),
                "That adds the two causes' tails. Add their means, and find one tail.",
            ),
        ],
        hint="Independent Poisson counts add. What is the mean of the total over <<years>> years?",
        explanation=r"""The total is Poisson with mean $(<<electrical>> + <<leaks>>) \times
            <<years>> = <<(electrical + leaks) * years>>$. Take $P(N \le <<k>>)$ from 1.""",
        moral="The causes need not be kept apart: only their total rate matters.",
    ),
    Choice(
        name="which-postulate",
        question="<<STREAMS[story][1]>>",
        options=["Independence", "No trend", "One at a time", "None of them"],
        given={"story": "road", "count": 10},
        draw=lambda rng: {"story": rng.choice(list(STREAMS)), "count": rng.integers(5, 41)},
        solve=lambda story: STREAMS[story][0],
        mistakes=[
            ("a", "Would the count in one interval change your forecast for a separate interval?"),
            ("b", "Before seeing any events, would you expect more at some times than at others?"),
            ("c", "Events that are close together are allowed. Do any come at the same instant?"),
            (
                "d",
                "Compare two intervals of one length: their means, and their links. Then look "
                "at a single instant.",
            ),
        ],
        hint="""Ask three questions. Does the mean count depend on the date or the hour? Does one
            event change the chance of a later one? Can two happen at the same instant?""",
        explanation="<<STREAMS[story][2]>>",
        moral="Within the rush hour alone, a Poisson process may still fit well.",
    ),
    Number(
        name="spare-fuses",
        retired=True,
        question=r""""A ship uses 6 fuses a voyage on average, as a Poisson process. Mean plus
            2.326 standard deviations is $6 + 2.326\sqrt6 = 11.7$, and taking off a half for
            continuity gives 11.2. That is about 11, so 11 fuses give a 99% chance of not running
            out." What is the smallest number that really does?""",
        solve=fuses,
        mistakes=[
            (11, "That is the argument's figure. Add up the exact Poisson probabilities."),
            (13, "A smaller stock is enough. Running out means needing more than you have."),
            (10, "That is enough for 95% of voyages, but not for 99%."),
            (20, "That takes 6 as the standard deviation. It is the variance."),
            (6, "That is the mean, and it runs out on about two voyages in five."),
        ],
        hint="Tabulate `stats.poisson(6).cdf(k)` for $k$ from 10 to 14.",
        explanation="""Eleven fuses cover only 98.0% of voyages. A requirement must be rounded up,
            never to the nearest.""",
        moral="With 11 the ship would run out twice as often as promised.",
    ),
    Number(
        name="fuse-risk",
        question=r""""A ship needs <<mean>> fuses a voyage on average, as a Poisson process. By the
            normal curve, with the continuity correction and rounding up, a stock of <<stock>> will
            be too small on at most 1 voyage in <<risk>>." What is the true probability that the
            ship needs more fuses than it has?""",
        given={"mean": 3, "risk": 1000, "stock": 8},
        draw=_normal_stock,
        sensible=lambda answer, risk: answer * risk > 1.1,
        solve=chance_of_running_out,
        probability=True,
        mistakes=[
            (lambda risk: 1 / risk, "That is the promise. Test it with the Poisson law itself."),
            (
                lambda mean, stock: stats.norm.sf(stock + 0.5, mean, mean**0.5),
                "That is the normal curve's figure, which is the one in doubt.",
            ),
            (
                lambda mean, stock: stats.norm.sf(stock, mean, mean**0.5),
                "That is the normal curve without its correction. Use the Poisson law itself.",
            ),
            (
                lambda mean, stock: stats.poisson.sf(stock - 1, mean),
                "That includes a need of exactly <<stock>>, which the stock can meet.",
            ),
            (
                lambda mean, stock: stats.poisson.sf(stock + 1, mean),
                "That leaves out a need of <<stock + 1>>, which is already too many.",
            ),
            (
                lambda mean, stock: stats.poisson.pmf(stock + 1, mean),
                "That is the chance of exactly <<stock + 1>>. Add the larger needs too.",
            ),
            (
                lambda mean, stock: stats.poisson.pmf(stock, mean),
                "That is the chance of needing exactly the stock. Add the chances of needing more.",
            ),
            (
                lambda mean, risk: stats.poisson.isf(1 / risk, mean),
                "That is the stock that would keep the promise. The question asks for a chance.",
            ),
        ],
        hint="Take `stats.poisson(<<mean>>).cdf(k)` from 1. Which $k$ does the stock just meet?",
        explanation="""The stock is too small if $N > <<stock>>$. The exact chance is
            <<answer * risk:.1f>> times the promise: the normal curve is symmetric, and this far
            out the Poisson law's right tail is heavier.""",
        moral="That is nearly four times the promise, though the normal sum had no slip in it.",
    ),
    Number(
        name="before-and-after",
        question="""A production line stopped <<before>> times in the <<old>> months before a
            planned change of supplier, and <<after>> times in the <<new>> months after it. Suppose
            that the stops are one Poisson process, whose unknown rate did not change. Given that
            there were <<before + after>> in all, what is the probability that <<after>> or fewer
            fall after the change?""",
        given={"before": 14, "after": 2, "old": 12, "new": 6},
        draw=lambda rng: {
            "before": rng.integers(8, 25),
            "after": rng.integers(2, 7),
            "old": rng.integers(8, 25),
            "new": rng.integers(4, 13),
        },
        sensible=lambda answer, old, new: 0.005 < answer < 0.3 and old > new,
        solve=so_few_after,
        probability=True,
        mistakes=[
            (
                lambda before, after, old, new: stats.poisson.cdf(after, before * new / old),
                "That takes the earlier rate as exact, though it is only an estimate. Use the "
                "binomial law of the split.",
            ),
            (
                lambda before, after, old, new: stats.poisson.cdf(
                    after, (before + after) * new / (old + new)
                ),
                "The mean is right, but once the total is given the count is binomial.",
            ),
            (
                lambda before, after: so_few_after(before, after, 1, 1),
                "That gives each stop a chance of one half. The two periods differ in length.",
            ),
            (
                lambda before, after, old, new: so_few_after(before, after, new, old),
                "That uses the earlier period's share of the time. You need the later one's.",
            ),
            (
                lambda before, after, old, new: so_few_after(before, after, old - new, new),
                "That uses <<new>> / <<old>> as the chance. Divide by the whole time.",
            ),
            (
                lambda before, after, old, new: so_few_after(before - after, after, old, new),
                "That uses <<before>> trials. All <<before + after>> stops are trials.",
            ),
            (_of_split(lambda law, k: law.pmf(k)), "That is exactly <<after>>. Add fewer too."),
            (_of_split(lambda law, k: law.cdf(k - 1)), "That leaves out exactly <<after>>."),
            (_of_split(lambda law, k: law.sf(k - 1)), "That is <<after>> or more, not or fewer."),
            (_of_split(lambda law, k: law.mean()), "That is the expected count, not a chance."),
            (lambda old, new: new / (old + new), "That is for one stop. Now use the binomial law."),
        ],
        hint="Given the total, each stop falls independently and uniformly over the whole time.",
        explanation="""Each stop falls after the change with probability $<<new>>/<<old + new>>$,
            so their number is binomial with <<before + after>> trials, whatever the rate. A small
            result is evidence of a lower rate, but does not say what caused it.""",
        moral="The observed rate fell by 71%, yet luck alone does as much about once in 17 times.",
    ),
    Number(
        name="bad-decade",
        solve=chance_of_such_a_decade,
        probability=True,
        mistakes=[
            (
                lambda: stats.poisson(9.3).sf(_in_the_thirties()),
                "That is the chance of more than the number seen. 'At least' includes the number "
                "itself.",
            ),
            (
                lambda: stats.poisson(9.3).sf(_in_the_thirties() - 2),
                "That tail starts one too low. The year 1939 runs to 1940.0, and 'at least k' is "
                "one minus 'at most k - 1'.",
            ),
            (
                lambda: stats.poisson(9.3).pmf(_in_the_thirties()),
                "That is the chance of exactly that many. Add all the larger counts too.",
            ),
            (
                lambda: stats.poisson(9.3).cdf(_in_the_thirties()),
                "That is the chance of at most that many.",
            ),
            (
                lambda: stats.poisson(0.93).sf(_in_the_thirties() - 1),
                "That uses the mean for one year. The count covers ten.",
            ),
            (
                lambda: stats.poisson(9 * 0.93).sf(_in_the_thirties() - 1),
                "That uses nine years. From 1930 to 1939 there are ten.",
            ),
            (
                lambda: stats.norm(9.3, 9.3**0.5).sf(_in_the_thirties() - 0.5),
                "That is the normal approximation. Use the Poisson law itself.",
            ),
            (
                lambda: stats.norm(9.3, 9.3**0.5).sf(_in_the_thirties()),
                "That is the normal curve, with no continuity correction. Use the Poisson law.",
            ),
            (_in_the_thirties, "That is the count. Now find the chance of at least that many."),
        ],
        hint="""The decade is `(dates >= 1930) & (dates < 1940)`. 'At least $k$' is one minus
            'at most $k - 1$'.""",
        explanation="""The count in ten years is Poisson with mean 9.3. Take its upper tail
            from the number seen.""",
        moral="It is small, but we picked these years because they looked bad. In 72 years at this "
        "rate, some run of ten years is as bad about four times in ten.",
    ),
    Number(
        name="storm-variance",
        question="""Storms arrive as a Poisson process, <<rate>> a year. Each brings down 1 power
            line with probability <<p>>, or <<size>> lines with probability <<1 - p>>,
            independently of the others. Find the variance of the number of lines brought down in a
            year. You may use the fact that the small storms and the large ones form two
            independent Poisson processes.""",
        given={"rate": 5, "p": 0.7, "size": 4},
        draw=lambda rng: {
            "rate": rng.integers(3, 13),
            "p": rng.integers(6, 10) / 10,
            "size": rng.integers(3, 9),
        },
        solve=variance_of_lines,
        mistakes=[
            (
                lambda rate, p, size: rate * (p + (1 - p) * size),
                "That is the mean. With clusters, the variance is larger: Var(cK) is c squared "
                "times Var(K).",
            ),
            (
                lambda rate, p, size: rate * (p + (1 - p) * size) ** 2,
                "That treats every storm as having the average size. The sizes vary too.",
            ),
            (
                lambda rate, p, size: rate * p * (1 - p) * (size - 1) ** 2,
                "That is the variance if there were always exactly <<rate>> storms. Their number "
                "varies too.",
            ),
            (
                lambda p, size: p * (1 - p) * (size - 1) ** 2,
                "That is the variance of one storm's size. The question is about a year's total.",
            ),
            (lambda answer, rate: answer / rate, "That is for one storm a year, not <<rate>>."),
            (lambda answer, rate: answer * rate, "A Poisson variance is the mean, not its square."),
            (lambda rate: rate, "That is the variance of the number of storms, not of lines."),
            (lambda rate, p, size: rate * (1 - p) * size**2, "That leaves out the small storms."),
            (
                lambda rate, p, size: variance_of_lines(rate, 1 - p, size),
                "The two probabilities are exchanged. The small storms are the common ones.",
            ),
            (
                lambda rate, p, size: rate * (p**2 + ((1 - p) * size) ** 2),
                "That squares the probabilities. Only the sizes are squared.",
            ),
            (
                lambda answer, rate, p, size: answer / (rate * (p + (1 - p) * size)),
                "That is the dispersion, the variance over the mean.",
            ),
        ],
        hint="The total is $K_1 + <<size>>K_2$, where $K_1$ and $K_2$ count each kind of storm.",
        explanation=r"""$K_1$ and $K_2$ are independent Poisson counts, so $\operatorname{Var}(K_1
            + <<size>>K_2) = <<rate * p>> + <<size**2>> \times <<rate * (1 - p)>>$.""",
        moral="The dispersion is 2.9. In general it is the mean square of the cluster size over "
        "its mean.",
    ),
    Number(
        name="day-and-night",
        question="""Faults in a factory come singly and independently, with a mean of <<day>> in
            each day shift and <<night>> in each night shift. A date has one shift of each kind. For
            many years, a clerk writes down the number of faults for each <<period>>, in one long
            list. What will the dispersion of that list be?""",
        given={"day": 9, "night": 1, "period": "shift"},
        draw=lambda rng: {
            "day": rng.integers(6, 25),
            "night": rng.integers(1, 5),
            "period": rng.choice(["shift", "shift", "date"]),
        },
        solve=dispersion_of_counts,
        mistakes=[
            (
                _for_shifts(lambda mean, spread: 1.0),
                "Each count is Poisson, but the list mixes counts that have different means.",
            ),
            (
                _for_shifts(lambda mean, spread: spread / mean),
                "That is the part due to the changing mean. Each count also varies about its mean.",
            ),
            (
                _for_shifts(lambda mean, spread: mean + spread),
                "That is the variance. Divide it by the mean.",
            ),
            (_for_shifts(lambda mean, spread: spread), "That is the variance of the two means."),
            (_for_shifts(lambda mean, spread: mean), "That is the mean of the list."),
            (
                _for_shifts(lambda mean, spread: 1 + 2 * spread / mean),
                "The two means are equally likely, so divide their squared deviations by 2, not 1.",
            ),
            (
                _for_shifts(lambda mean, spread: 1 + spread**0.5 / mean),
                "That uses the standard deviation of the means. Use their variance.",
            ),
            (
                lambda day, night, period: (
                    dispersion_of_counts(day, night, "shift") if period == "date" else None
                ),
                "That is for a list of shifts. Does the mean differ from one date to another?",
            ),
            (lambda day, night: day + night, "That is the mean, and the variance, for one date."),
        ],
        hint=r"""Use $\operatorname{Var} N = E[m] + \operatorname{Var} m$, where $m$ is the mean
            of an entry picked at random from the list.""",
        explanation=r"""The dispersion is $1 + \operatorname{Var} m / E[m]$. In a list of shifts,
            $m$ is <<day>> or <<night>>, so $E[m] = <<(day + night) / 2>>$ and $\operatorname{Var} m
            = <<(day - night) ** 2 / 4>>$. In a list of dates, $m$ is always <<day + night>> and
            $\operatorname{Var} m = 0$. This clerk lists <<period>>s.""",
        moral="Had the clerk written down one total for each date, the dispersion would be 1.",
    ),
    Function(
        name="stock-rule",
        solve=stock_needed,
        trials=[(24.0, 0.99), (0.2, 0.8), (3.0, 0.999), (6.0, 0.5), (2000.0, 0.95)],
        mistakes=[
            (
                lambda mean, target: stock_needed(mean, target) - 1,
                "Each result is one too low: it is the last stock that misses the target.",
            ),
            (
                lambda mean, target: stock_needed(mean, target) + 1,
                "Each result is one too high. A stock of k meets a demand of exactly k.",
            ),
            (
                lambda mean, target: np.ceil(stats.norm(mean, mean**0.5).ppf(target)),
                "That is the normal approximation. Add up the Poisson probabilities themselves.",
            ),
        ],
        hint="""Add probabilities until the total reaches the target. `stats.poisson.pmf` is
            safe for large means, and so are logarithms.""",
        explanation="""Each probability is the one before times $m/k$. Carry its logarithm,
            starting from $-m$, and add until the target is reached.""",
        moral="For a mean of 24 the 99% stock is 50% above the mean; for 2,000, only 5%. Pooling "
        "stores with independent demands saves stock.",
    ),
    Written(
        name="missed-faults",
        question="""The number $N$ of faults in a pipeline is Poisson with mean $m$. An inspector
            finds each fault with probability $p$, independently of the others. Let $A$ be the
            number found and $B$ the number missed.""",
        steps=[
            """By conditioning on $N$, find $P(A = a,\\ B = b)$. Deduce the laws of $A$ and $B$,
            and that they are independent.""",
            """A manager says: "We found more faults than usual, so there must be more than usual
            left." Is that right if $m$ is known and is the same for every pipeline?""",
            r"""Now let $m$ vary from one pipeline to another, with variance $v$. Show that
            $\operatorname{Cov}(A, B) = p(1 - p)\,v$, and answer the manager again.""",
            """Return to one pipeline, with $m$ and $p$ unknown. A second inspector, working
            independently, finds each fault with an unknown probability $q$. Write down the mean
            numbers found by both, by the first only, by the second only and by neither. Use them
            to propose an estimate of the number that both missed.""",
            """Suppose that some faults are easy for both inspectors to see, and others are hard
            for both. Will your estimate tend to be too high or too low? Support your answer with
            an extreme case.""",
        ],
        checkpoints=[
            Number(
                name="missed-faults-estimate",
                question="""The first inspector finds 30 faults and the second finds 24. Of these,
                    18 are on both lists. Estimate the number that both missed.""",
                given={"first": 30, "second": 24, "both": 18},
                solve=faults_missed,
                mistakes=[
                    (40.0, "That estimates all the faults. Take away those that were found."),
                    (36.0, "That is the number found by at least one inspector."),
                    (10.0, "That is the number that the first missed. The second found some."),
                    (16.0, "That is the number that the second missed. The first found some."),
                    (18.0, "That is the number found by both, and also by exactly one."),
                    (22.0, "That takes away only the faults on both lists."),
                    (-14.0, "That takes away the faults on both lists twice."),
                    (2.0, "That divides by all the faults found. Divide by those on both lists."),
                    (0.1, "That is the chance that a fault is missed by both. How many is that?"),
                ],
                hint="Multiply the means for 'first only' and 'second only'. What is left over?",
                explanation="The first alone found 12 and the second alone 6. Multiply these, and "
                "divide by the number found by both.",
                moral="The overlap of two lists tells us about faults that are on neither.",
            )
        ],
        solve=inspections_simulated,
        hint=r"""In (a), $A = a$ and $B = b$ need $N = a + b$, and then $A$ is binomial. In (c),
            find $E[AB \mid m]$ first.""",
        explanation=r"""(a) The total must be $a + b$, and given the total, $A$ is binomial. So

            $$P(A = a,\ B = b) = \frac{m^{a+b}e^{-m}}{(a+b)!}\,\frac{(a+b)!}{a!\,b!}\,p^a(1-p)^b
            = \frac{(mp)^a e^{-mp}}{a!}\cdot\frac{(m(1-p))^b e^{-m(1-p)}}{b!}.$$

            This is a product of two Poisson probabilities. So $A$ and $B$ are independent, and
            Poisson with means $mp$ and $m(1-p)$.

            (b) No. By independence the number left has mean $m(1-p)$, whatever was found.

            (c) Given $m$, independence gives $E[AB \mid m] = p(1-p)\,m^2$. Also $E[A] = p\,E[m]$
            and $E[B] = (1-p)\,E[m]$. So the covariance is $p(1-p)(E[m^2] - E[m]^2) = p(1-p)\,v$.
            It is positive, and now the manager is right: finding many faults is evidence of a bad
            pipeline. The code simulates $p = 1/2$. With a fixed $m$ the covariance is
            <<abs(steady):.1f>>. With $v = 5^2$ it is <<mixed:.1f>>, close to $5^2/4$.

            (d) Split twice. The four means are $mpq$, $mp(1-q)$, $m(1-p)q$ and $m(1-p)(1-q)$. The
            product of the middle two, divided by the first, is the last. So estimate the number
            missed by (first only) × (second only) / (both). This needs some faults on both lists,
            and is very uncertain if they are few.

            (e) Too low. Let half the faults be always seen, and half never. The two lists are then
            the same and the estimate is 0, although half the faults remain.""",
        marks=[
            (5, "(a) Conditioning (2), the product (1), both laws (1), independence (1)."),
            (1, "(b) No, with independence as the reason."),
            (4, "(c) The conditional mean (1), the covariance (2), and its meaning (1)."),
            (3, "(d) The four means (2) and the estimate (1)."),
            (2, "(e) Too low, with a valid example."),
        ],
    ),
    Written(
        name="valve-store",
        question="""A railway is buying 41 new diesel engines. It can order spare valve seats only
            once for their first year (365 days), and wants a 95% chance of not running out.
            `cl.load("valve_seats")` holds the records of 41 earlier engines of that kind. Each row
            has an `engine`, an `age` in days, and `replaced`, which is 1 for the replacement of one
            seat and 0 for the end of that engine's record. The storekeeper adds: "The records show
            fewer replacements in the second year of life than in the first, so we can order fewer
            for the second year." Check the model that you use, recommend an order for the first
            year, and answer the storekeeper, in five or six sentences.""",
        checkpoints=[
            Number(
                name="valve-store-dispersion",
                question="""Count each engine's replacements in its first year. What is the
                    dispersion of the 41 counts, with divisor $n - 1$ in the variance?""",
                solve=dispersion_of_seats,
                mistakes=[
                    (lambda answer: answer * 40 / 41, "NumPy divides by n unless ddof=1."),
                    (lambda: seats_by_engine(365).var(ddof=1), "Divide that variance by the mean."),
                    (lambda: seats_by_engine(365).mean(), "That is the mean count."),
                    (
                        lambda: (x := seats_by_engine(np.inf)).var(ddof=1) / x.mean(),
                        "That counts the replacements at every age. Stop at day 365.",
                    ),
                    (
                        lambda: stats.variation(seats_by_engine(365), ddof=1),
                        "That uses the standard deviation. The dispersion uses the variance.",
                    ),
                    (
                        lambda: (x := seats_by_engine(365))[x > 0].var(ddof=1) / x[x > 0].mean(),
                        "That leaves out the engines with no replacement. A count of 0 is data.",
                    ),
                ],
                hint="Loop over `np.unique` of the engines, so that the counts of 0 are kept.",
                explanation="Divide the variance of the 41 counts by their mean.",
                moral="That is close to 1, but a few clusters would hardly move it. Did any engine "
                "need two seats on one day?",
            ),
            Number(
                name="valve-store-order",
                question="""What is the smallest order by the binomial rule, which allows for the
                    error in the estimated mean?""",
                solve=stock_of_seats,
                mistakes=[
                    (
                        lambda: seats_by_engine(365).sum(),
                        "That is the mean demand, with no margin.",
                    ),
                    (
                        lambda: stats.poisson(seats_by_engine(365).sum()).ppf(0.95),
                        "That takes the old count as the exact mean. It is only an estimate.",
                    ),
                    (
                        lambda answer: answer + 1,
                        "That is the first count that is too many. The stock need not cover it.",
                    ),
                    (lambda: safe_stock(48, 1 / 2), "That uses replacements at every age."),
                    (
                        lambda: stats.nbinom(seats_by_engine(365).sum() + 1, 0.5).ppf(0.99),
                        "That is for a 99% chance. The railway asks for 95%.",
                    ),
                ],
                hint="""The old and the new fleet have the same exposure. Which new counts would
                    make the split too uneven, at the 5% level?""",
                explanation="""Find the first new count whose binomial tail, with chance one half,
                    is at most 5%. Order one fewer than that.""",
                moral="Now look at how long each engine was watched in its second year.",
            ),
        ],
        solve=seats_analysis,
        hint="""Find the age at which each record ends. Was every engine watched for the whole of
            the first year? Of the second?""",
        explanation="""The shortest record lasts <<shortest>> days, so all 41 engines were watched
            for the whole first year. They needed <<seen>> seats. The dispersion of their counts is
            <<dispersion:.2f>>, and luck alone can give about <<luck:.1f>>. One engine needed two
            seats on the same day, so the counts are not exactly Poisson; but such pairs are rare,
            and a Poisson total is close enough. A rate that changes with age does no harm here,
            because both fleets pass through the same ages.

            Taking <<seen>> as the exact mean gives an order of <<plug_in>>. If the true mean is
            <<seen>>, that way of ordering succeeds only <<plug_in_works:.0%>> of the time. The
            binomial rule, with a share of one half, gives <<stock>>, and succeeds
            <<stock_works:.0%>> of the time.

            The second year has <<later>> replacements, but only <<complete>> engines were watched
            to its end. The exposure is <<watched:.1f>> engine-years, not 41. At that rate, 41
            engines would need about <<later_mean:.0f>> seats.

            **Advice.** Order <<stock>> seats for the first year. This gives about a 95% chance if
            the new engines are built and used like the old ones, and seats seldom fail together.
            Do not order fewer for the second year: its count is low because the records stop
            early. Its estimated rate is higher, though not beyond luck. The last months of it
            were hardly observed, so collect later records before fixing that order.""",
        marks=[
            (2, "The first year is shown to be fully observed, and its total is found."),
            (3, "The dispersion, with the zero counts (2), and a range for luck (1)."),
            (4, "An order that allows for the estimated mean (3), and why that is needed (1)."),
            (4, "The second year's exposure (2), its rate (1), and the reply (1)."),
            (2, "Clear advice, with the assumption that the two fleets are alike."),
        ],
    ),
]
