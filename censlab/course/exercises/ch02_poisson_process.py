"""Answers for chapter 2."""

import numpy as np
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number


def no_stop() -> float:
    mean = 3 / 24 * 8
    return np.exp(-mean)


def more_than_four() -> float:
    mean = (0.4 + 1.1) * 2
    return 1 - stats.poisson(mean).cdf(4)


def fuses() -> int:
    covered = stats.poisson(6).cdf(np.arange(30))
    return int(np.argmax(covered >= 0.99))


def chance_of_such_a_decade() -> float:
    dates = cl.load("coal_disasters")["date"]
    seen = np.sum((dates >= 1930) & (dates < 1940))
    return 1 - stats.poisson(10 * 0.93).cdf(seen - 1)


def variance_of_lines() -> float:
    small, large = 5 * 0.7, 5 * 0.3  # the mean, and so the variance, of each kind of storm
    return 1**2 * small + 4**2 * large


def stock_needed(mean: float, target: float) -> int:
    stock, log_p = 0, -mean  # logarithms neither overflow nor underflow
    covered = np.exp(log_p)
    while covered < target:
        stock += 1
        log_p += np.log(mean / stock)  # P(k) = P(k - 1) * mean / k
        covered += np.exp(log_p)
    return stock


def _in_the_thirties() -> int:
    return int(np.sum(cl.load("coal_disasters")["date"] // 10 == 193))


EXERCISES = [
    Number(
        name="quiet-shift",
        solve=no_stop,
        probability=True,
        mistakes=[
            (
                lambda: np.exp(-3),
                "That is for a whole day. Scale the mean to the length of the shift.",
            ),
            (
                lambda: 1 - no_stop(),
                "That is the chance of at least one stop.",
            ),
            (
                lambda: (7 / 8) ** 8,
                "That allows only one stop in each hour. Let the slots become very short.",
            ),
        ],
        hint=r"First find $m = \lambda t$, with the rate and the time in the same unit.",
        explanation="Eight hours is a third of a day, so $m = 1$ and $P(N = 0) = e^{-1}$.",
        moral="One stop is expected, yet more than a third of shifts have none.",
    ),
    Number(
        name="two-causes",
        solve=more_than_four,
        probability=True,
        mistakes=[
            (
                lambda: stats.poisson(3).sf(3),
                "That is 4 or more. 'More than 4' starts at 5.",
            ),
            (
                lambda: stats.poisson(1.5).sf(4),
                "That is for one year. The question covers two.",
            ),
            (
                lambda: stats.poisson(3).cdf(4),
                "That is the chance of at most 4.",
            ),
        ],
        hint="Independent Poisson counts add. What is the mean of the total over two years?",
        explanation=r"""The total is Poisson with mean $(0.4 + 1.1) \times 2 = 3$. Take
            $P(N \le 4)$ from 1.""",
        moral="The causes need not be kept apart: only their total rate matters.",
    ),
    Choice(
        name="which-postulate",
        solve=lambda: "b",
        mistakes=[
            (
                "a",
                "The accidents bunch at certain hours, but not because one leads to another.",
            ),
            (
                "c",
                "They happen singly, so a very short interval still holds at most one.",
            ),
            (
                "d",
                "Compare an hour at 8 in the morning with an hour at 3 at night. Do their counts "
                "have the same law?",
            ),
        ],
        hint="Which postulate says that an interval's position does not matter?",
        explanation="""Two intervals of the same length have different mean counts, so there is
            a trend.""",
        moral="Within the rush hour alone, a Poisson process may still fit well.",
    ),
    Number(
        name="spare-fuses",
        solve=fuses,
        mistakes=[
            (
                lambda: 11,
                "That is the figure in the argument. Add up the exact Poisson probabilities, and "
                "see what it covers.",
            ),
            (
                lambda: fuses() + 1,
                "That is enough, but so is a smaller stock. Running out means needing more than "
                "you have.",
            ),
            (
                lambda: 6,
                "That is the mean, and it runs out on about two voyages in five.",
            ),
        ],
        hint="Tabulate `stats.poisson(6).cdf(k)` for $k$ from 10 to 14.",
        explanation="""Eleven fuses cover only 98.0% of voyages. The argument goes wrong twice:
            the normal curve understates the upper tail, and a requirement must be rounded up,
            never to the nearest.""",
        moral="With 11 the ship would run out twice as often as promised.",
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
                lambda: stats.poisson(9.3).pmf(_in_the_thirties()),
                "That is the chance of exactly that many. Add all the larger counts too.",
            ),
        ],
        hint="""The decade is `(dates >= 1930) & (dates < 1940)`. 'At least $k$' is one minus
            'at most $k - 1$'.""",
        explanation="""The count in ten years is Poisson with mean 9.3. Take its upper tail
            from the number seen.""",
        moral="It is small, but we picked this decade because it looked bad. With seven decades "
        "to pick from, one such is no great surprise on its own.",
    ),
    Number(
        name="storm-variance",
        solve=variance_of_lines,
        mistakes=[
            (
                lambda: 5 * 1.9,
                "That is the mean. With clusters, the variance is larger than the mean.",
            ),
            (
                lambda: 5 * 1.9**2,
                "That treats every storm as having the average size. The sizes vary too.",
            ),
            (
                lambda: 5 * 0.7 * 0.3 * 3**2,
                "That is the variance if there were always exactly 5 storms. Their number varies "
                "too.",
            ),
        ],
        hint="The total is $K_1 + 4K_4$, where $K_1$ and $K_4$ count the two kinds of storm.",
        explanation=r"""$K_1$ and $K_4$ are Poisson with means 3.5 and 1.5, so
            $\operatorname{Var}(K_1 + 4K_4) = 3.5 + 16 \times 1.5$.""",
        moral="The dispersion is 2.9. In general it is the mean square of the cluster size over "
        "its mean.",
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
        "stores saves stock.",
    ),
]
