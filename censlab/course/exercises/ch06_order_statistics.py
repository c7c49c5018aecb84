"""Answers for chapter 6."""

from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import special, stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Floats


def has_come(i: int, n: int, shape: float, scale: float, t: float) -> float:
    failed = 1 - np.exp(-((t / scale) ** shape))
    return stats.binom(n, failed).sf(i - 1)


def chain_law() -> tuple[float, float]:
    return 5, 20 * 50 ** (-1 / 5)


def holds_the_median(n: int, i: int, j: int) -> float:
    below = np.arange(i, j)  # how many of the times may be below the true median
    return special.comb(n, below).sum() / 2**n


def all_outlast(n: int, i: int, m: int) -> float:
    return special.beta(i, n - i + 1 + m) / special.beta(i, n - i + 1)


def spacings(times: Floats, n: int) -> Floats:
    return (n - np.arange(len(times))) * np.diff(times, prepend=0)


def trend(times: Floats, n: int) -> str:
    W = spacings(times, n)
    if np.ptp(W) < 0.03 * W.mean():  # level, apart from rounding
        return "b"
    return "c" if W[-1] < W[0] else "a"


def units_needed(mean: float, r: int, t: float, sure: float) -> int:
    failed, n = 1 - np.exp(-t / mean), np.arange(r, 1000)
    enough = stats.binom.sf(r - 1, n, failed) >= sure / 100
    return int(n[enough][0])


def failure_times(W: Floats, n: int) -> Floats:
    running = n - np.arange(len(W))  # n, n - 1, ...
    return np.cumsum(W / running)


def longest_wait() -> float:
    total = 30 + 80 + 150 + 7 * 150
    return total * (0.05 ** (-1 / 3) - 1) / 7


def waits_simulated() -> dict[str, float]:
    times = np.sort(np.random.default_rng(1).exponential(500, (200_000, 10)))
    total = times[:, :3].sum(axis=1) + 7 * times[:, 2]
    wait = times[:, 3] - times[:, 2]
    return {
        "exact": np.mean(wait <= total * (0.05 ** (-1 / 3) - 1) / 7),
        "plug_in": np.mean(wait <= total / 3 * np.log(20) / 7),
        "hours": longest_wait(),
    }


def short_booking() -> dict[str, float]:
    settings = [(c, v) for c in (170, 180) for v in (200, 250, 300, 350)]
    tests = [cl.load("glass_capacitors", temperature=c, voltage=v) for c, v in settings]
    first_is_largest = sum(np.argmax(spacings(s.times[:4], 8)) == 0 for s in tests[1:])

    fit = cl.fit(tests[1], cl.weibull).params  # 170 degrees and 250 volts
    unit = cl.exponential(rate=1)
    fits = cl.fit_rows(*cl.simulate(unit, 8, r=4, replicates=100_000, seed=1), cl.weibull).params
    future = cl.simulate(unit, 32, r=4, replicates=100_000, seed=2)[0][:, 3]
    pivot = (future / fits["scale"]) ** fits["shape"]
    fourth = cl.order_statistic(cl.weibull(**fit), 4, 32)
    return {
        "count": first_is_largest,
        "p": stats.binom(7, 1 / 4).sf(first_is_largest - 1),
        **fit,
        "chance": fourth.cdf(400),
        "plug_in": fourth.ppf(0.95),
        "bound": round(fit["scale"] * np.quantile(pivot, 0.95) ** (1 / fit["shape"]), -1),
    }


def share_in_first_spacing() -> float:
    test = cl.load("glass_capacitors", temperature=170, voltage=250)
    return 8 * test.times[0] / test.times.sum()


def none_failed() -> float:
    one = np.exp(-((300 / 1000) ** 2))
    return one**5


def _failed(shape: float, scale: float, t: float) -> float:
    return 1 - np.exp(-((t / scale) ** shape))


def _fewest(chance: float, failures: int, sure: float) -> int:
    return int(np.argmax(stats.binom.sf(failures - 1, np.arange(500), chance) >= sure / 100))


def _fewest_on_average(mean: float, r: int, t: float) -> int:
    return next(n for n in range(r, 1000) if mean * sum(1 / (n - k) for k in range(r)) <= t)


def _ends_multiplied(n: int, i: int, j: int) -> float | None:
    """Too high by the product of the two tails, which three digits show only if both are large."""
    product = holds_the_median(n, i, n + 1) * holds_the_median(n, 0, j)
    return product if product > holds_the_median(n, i, j) + 0.002 else None


def _two_ranks(rng: Generator) -> dict[str, Any]:
    n = rng.integers(10, 31)
    below, above = rng.integers(1, 4, 2)  # near the middle, so that both tails are large
    return {"n": n, "i": n // 2 - below, "j": (n + 3) // 2 + above}


def _average_times(rng: Generator) -> dict[str, Any]:
    n, shape = rng.integers(5, 9), rng.choice([0.8, 0.9, 1, 1, 1.15, 1.25])
    t, ranks = np.linspace(0, 20, 4001), np.arange(1, 5)[:, None]
    not_yet = special.betainc(n - ranks + 1, ranks, np.exp(-(t**shape)))
    means = 100 * rng.integers(15, 60) * np.trapezoid(not_yet, t)
    return {"n": n, "times": means.round().astype(int)}


EXERCISES = [
    Number(
        name="third-of-five",
        question="""A test has <<n>> bearings, with independent Weibull lives of shape <<shape>> and
            scale <<scale>> hours. What is the probability that failure number <<i>> comes at or
            before <<t>> hours?""",
        given={"i": 3, "n": 5, "shape": 2, "scale": 1000, "t": 800},
        draw=lambda rng: {
            "i": rng.integers(2, 5),
            "n": rng.integers(5, 9),
            "shape": rng.choice([1.5, 2, 2.5, 3]),
            "scale": 100 * rng.integers(8, 16),
            "t": 100 * rng.integers(5, 12),
        },
        sensible=lambda answer: 0.1 < answer < 0.9,
        solve=has_come,
        probability=True,
        mistakes=[
            (
                lambda i, n, shape, scale, t: stats.binom.pmf(i, n, _failed(shape, scale, t)),
                "That is exactly <<i>> failures. The failure has also come if there are more.",
            ),
            (
                lambda i, shape, scale, t: _failed(shape, scale, t) ** i,
                "That is the chance that <<i>> given bearings have failed. Any <<i>> will do.",
            ),
            (lambda answer: 1 - answer, "That is the chance that it has not yet come."),
            (
                lambda i, n, shape, scale, t: has_come(i + 1, n, shape, scale, t),
                "That needs more than <<i>> failures. Exactly <<i>> are enough.",
            ),
            (
                lambda i, n, shape, scale, t: has_come(i - 1, n, shape, scale, t),
                "That is for the failure before. Ranks are counted from 1.",
            ),
            (
                lambda i, n, shape, scale, t: stats.binom.cdf(i, n, _failed(shape, scale, t)),
                "That is at most <<i>> failures. You need at least <<i>>.",
            ),
            (
                lambda i, n, shape, scale, t: stats.binom.sf(
                    i - 1, n, 1 - _failed(shape, scale, t)
                ),
                "That counts the bearings that still work. Use F, not R.",
            ),
            (
                lambda i, n, shape, scale, t: (
                    stats.beta.pdf(_failed(shape, scale, t), i, n - i + 1)
                    * stats.weibull_min.pdf(t, shape, scale=scale)
                ),
                "That is the density of the failure's time, and not a probability.",
            ),
            (_failed, "That is F for one bearing. Now count the failures among <<n>>."),
            (
                lambda i, n, scale, t: has_come(i, n, 1, scale, t),
                "That leaves out the shape, as if the lives were exponential.",
            ),
        ],
        hint="How many of the bearings must have failed by <<t>> hours?",
        explanation="""At least <<i>> must have failed, and the number is binomial with
            $p = F(<<t:d>>) = <<_failed(shape, scale, t):.4f>>$.""",
        moral="It is also the chance that a 3-out-of-5 system of these bearings has failed.",
    ),
    Choice(
        name="minimum-slip",
        solve=lambda: "c",
        mistakes=[
            (
                "a",
                "The first sentence is true: if the smallest is above t, so are all the others.",
            ),
            (
                "b",
                "Probabilities add for events that exclude each other. These can all happen "
                "together.",
            ),
            (
                "d",
                "Cancel the first factor from both sides. Can what is left be true?",
            ),
        ],
        hint="If you know that $x_{(1)} > t$, what is the chance that $x_{(2)} > t$?",
        explanation=r"""Sorting makes the values dependent. Multiply over the original lifetimes
            $X_1, \dots, X_n$, which gives $R(t)^n$.""",
        moral="Independence belongs to the units, not to the ranks.",
    ),
    Number(
        name="chain-of-links",
        solve=chain_law,
        mistakes=[
            (
                lambda: (5, 20 / 50),
                "The shape is right. The cumulative hazard is multiplied by 50, so the scale "
                "changes by a root of 50.",
            ),
            (
                lambda: (5, 20 * 50**0.2),
                "The shape is right, but this chain is stronger than one link. Check the sign of "
                "the power.",
            ),
            ((5, 20), "That is one link. The chain breaks at the weakest of 50."),
            ((250, 20), "The shape does not change. The factor 50 goes into the scale."),
            ((0.1, 20), "The shape does not change. The factor 50 goes into the scale."),
            ((5, 20 / 50**0.5), "The root is set by the shape. It is not a square root."),
            ((5, 20 / 50**5), "The power of 50 is minus one over the shape."),
            ((5, 20 * 50), "Strengths do not add. The chain breaks at its weakest link."),
        ],
        hint=r"Write $50\,(x/20)^5$ in the form $(x/\eta)^5$.",
        explanation=r"The minimum keeps the shape, and its scale is $\eta\,n^{-1/\beta}$.",
        moral="The chain has less than half the strength of a typical link.",
    ),
    Number(
        name="median-interval",
        question="""You sort <<n>> independent lifetimes. What is the probability that the interval
            from $x_{(<<i>>)}$ to $x_{(<<j>>)}$ holds the true median? Assume only that the law is
            continuous.""",
        given={"n": 19, "i": 6, "j": 14},
        draw=_two_ranks,
        sensible=lambda answer, n, i, j: answer > 0.6 and _ends_multiplied(n, i, j) is not None,
        solve=holds_the_median,
        probability=True,
        mistakes=[
            (0.95, "Not every interval is a 95% interval. Work out the probability for this one."),
            (
                lambda n, i, j: holds_the_median(n, i, j + 1),
                "Check the ends. If <<j>> times are below the median, so is x(<<j>>), and the "
                "interval misses.",
            ),
            (
                lambda n, i, j: holds_the_median(n, i + 1, j),
                "Check the ends. If exactly <<i>> times are below the median, x(<<i>>) is "
                "below it, "
                "and the interval holds.",
            ),
            (
                lambda n, i, j: holds_the_median(n, i - 1, j),
                "Check the ends. If only <<i - 1>> are below the median, x(<<i>>) is above it.",
            ),
            (
                lambda n, i, j: holds_the_median(n, i + 1, j + 1),
                "Both ends of the sum are one too high. For a count, F(b) - F(a) leaves out a "
                "and includes b.",
            ),
            (
                _ends_multiplied,
                "That multiplies the chances for the two ends, but order statistics are dependent.",
            ),
            (
                lambda n, i, j: (j - i) / (n + 1),
                "That is the expected share of lifetimes between the two. The question is about "
                "the median.",
            ),
            (lambda n, i, j: (j - i) / n, "That is a share of the sample. Count with a binomial."),
            (
                lambda n, i, j: (j - i + 1) / n,
                "That is the share of the sample in the interval. Count with a binomial.",
            ),
            (lambda n, i: holds_the_median(n, i, n + 1), "The interval can also be too low."),
            (lambda n, j: holds_the_median(n, 0, j), "The interval can also be too high."),
        ],
        hint="""Each time is below the median with probability one half. How many must be, for
            the interval to hold it?""",
        explanation="""$x_{(<<i>>)}$ is below the median if at least <<i>> times are, and
            $x_{(<<j>>)}$ is above it if at most <<j - 1>> are. That count is binomial, whatever the
            law.""",
        moral='For the 19 times in cl.load("insulating_fluid"), that makes 3.16 to 12.06 a 94% '
        "confidence interval for the median, with no family assumed.",
    ),
    Number(
        name="outlast-the-test",
        question=r"""A maker runs <<n>> units to failure, and guarantees the life $x_{(<<i>>)}$. A
            customer buys <<m>> more units. All the lives are independent, with one unknown
            continuous law. Before the maker's test, what is the probability that all the customer's
            units will outlast the guarantee?""",
        given={"n": 12, "i": 2, "m": 6},
        draw=lambda rng: {
            "n": rng.integers(8, 25),
            "i": rng.integers(1, 4),
            "m": rng.integers(3, 11),
        },
        solve=all_outlast,
        probability=True,
        mistakes=[
            (
                lambda n, i, m: (1 - i / (n + 1)) ** m,
                "That raises the average of R to a power. But all the units face the same random "
                "guarantee, so take the power first and then the average.",
            ),
            (
                lambda n, i, m: (1 - i / n) ** m,
                "That treats the sample's share as the true F. F at the guarantee has a beta law.",
            ),
            (lambda n, i: 1 - i / (n + 1), "That is for one unit. All <<m>> must last."),
            (
                lambda n, i, m: all_outlast(n, i - 1, m) if i > 1 else None,
                "That is for the rank before. Ranks are counted from 1.",
            ),
            (lambda n, i, m: all_outlast(n, i + 1, m), "That is for the next rank."),
            (
                lambda n, i, m: (n / (n + m)) ** i if i > 1 else None,
                "Once the shortest life is known to be the maker's, one unit fewer is left.",
            ),
            (
                lambda n, i, m: all_outlast(n - 1, i, m),
                "The beta law's second parameter is n - i + 1.",
            ),
        ],
        hint="""Given $u = F(x_{(<<i>>)})$, the chance is $(1 - u)^{<<m>>}$. Average that over the
            law of $u$. Or put all the lives in order, and ask whose the shortest must be.""",
        explanation="""$u = F(x_{(<<i>>)})$ is beta with parameters <<i>> and <<n - i + 1>>, and the
            average of $(1 - u)^{<<m>>}$ is a ratio of two beta integrals (`special.beta`). It is
            also the chance that, among all <<n + m>> lives, every rank up to <<i>> belongs to the
            maker: <<" times ".join(f"{n - k}/{n + m - k}" for k in range(i))>>.""",
        moral="It is (12/18)(11/17), a prediction that is exact although the law is unknown.",
    ),
    Choice(
        name="read-the-spacings",
        question="""A factory has run a very large number of tests of one product, each with <<n>>
            units and no replacement. The first four failures come, on average, at <<times>> hours.
            The hazard is known to be constant, always rising or always falling. Which is it?""",
        options=["Falling", "Constant", "Rising"],
        given={"n": 6, "times": [501, 1012, 1592, 2303]},
        draw=_average_times,
        solve=trend,
        mistakes=[
            (
                "a",
                "The gaps grow even with a constant hazard, since fewer units are running. Under a "
                "falling hazard, the normalised spacings grow too. Do these?",
            ),
            ("b", "Then the normalised spacings would all have one mean. Work them out."),
            ("c", "Then the normalised spacings would shrink. Work them out."),
        ],
        hint="Multiply each gap by the number of units that were running during it.",
        explanation="""The average normalised spacings are <<spacings(times, n)>>. They are level,
            apart from rounding, under a constant hazard. They shrink if it rises, and grow if it
            falls.""",
        moral="The failures come more and more slowly, and yet the units are wearing out.",
    ),
    Number(
        name="units-needed",
        question="""Lives are exponential with mean <<mean>> hours. You need <<r>> failures, and
            want to be at least <<sure>>% sure of having them within <<t>> hours. What is the
            smallest number of units to put on test?""",
        given={"mean": 1000, "r": 5, "t": 200, "sure": 90},
        draw=lambda rng: {
            "mean": 250 * rng.integers(3, 9),
            "r": rng.integers(3, 9),
            "t": 50 * rng.integers(3, 11),
            "sure": rng.choice([80, 90, 95]),
        },
        solve=units_needed,
        mistakes=[
            (
                lambda mean, r, t, sure: _fewest(t / mean, r, sure),
                "That takes the chance of failing in time to be <<t>> / <<mean>>. Use F(<<t>>).",
            ),
            (
                lambda mean, r, t: int(np.ceil(r / (1 - np.exp(-t / mean)))),
                "That makes the expected number of failures <<r>>. You must be <<sure>>% sure.",
            ),
            (
                _fewest_on_average,
                "That makes the mean time of failure <<r>> at most <<t>> hours. The time varies.",
            ),
            (
                lambda mean, r, t: int(np.ceil(r * mean / t)),
                "That makes the test last about <<t>> hours on average. You must be "
                "<<sure>>% sure.",
            ),
            (
                lambda mean, r, t, sure: _fewest(1 - np.exp(-t / mean), r + 1, sure),
                "That asks for more than <<r>> failures. <<r>> are enough.",
            ),
            (
                lambda mean, r, t, sure: _fewest(1 - np.exp(-t / mean), r - 1, sure),
                "That asks for only <<r - 1>> failures.",
            ),
            (
                lambda mean, r, t, sure: _fewest(np.exp(-t / mean), r, sure),
                "That counts the survivors. Use F, not R.",
            ),
            (
                lambda mean, r, t, sure: int(np.ceil(stats.gamma.ppf(sure / 100, r) * mean / t)),
                "That is Poisson, as if failed units were replaced. The count is binomial.",
            ),
            (
                lambda mean, r, t, sure: _fewest(1 - np.exp(-t / mean), r, 100 - sure),
                "That uses the wrong tail: it is only <<100 - sure>>% sure.",
            ),
        ],
        hint=r"For each $n$, find $P(x_{(<<r>>)} \le <<t>>)$, and stop when it is high enough.",
        explanation="""The number failed by <<t>> hours is binomial with $p = F(<<t>>)$. Raise $n$
            until it is at least <<r>> with probability <<sure / 100>>.""",
        moral="Being 90% sure takes <<answer>> units, against 28 for five failures on average.",
    ),
    Function(
        name="undo-spacings",
        solve=failure_times,
        trials=[([8.0, 3.0, 4.0], 4), ([3512.0, 3255.0, 1128.0, 65.0], 8), ([2.0, 5.0], 2)],
        mistakes=[
            (
                lambda W, n: W / (n - np.arange(len(W))),
                "Those are the gaps between failures. Add them up to get the times.",
            ),
            (
                lambda W, n: np.cumsum(W) / n,
                "The number running falls by one at each failure.",
            ),
            (
                lambda W, n: failure_times(W, len(W)),
                "The first gap has all n units running, not r.",
            ),
            (
                lambda W, n: np.cumsum(W),
                "That is the total time on test. Divide each spacing first.",
            ),
            (
                lambda W, n: np.cumsum(W * (n - np.arange(len(W)))),
                "The spacings were made by multiplying. To undo that, divide.",
            ),
            (
                lambda W, n: np.cumsum(W) / (n - np.arange(len(W))),
                "Divide first, and then add: each gap has its own number running.",
            ),
            (
                lambda W, n: failure_times(W, n + 1),
                "The first gap has n units running. Python counts from 0, so it is n - i.",
            ),
        ],
        hint="Divide each spacing by the number of units that were running, then use `np.cumsum`.",
        explanation="""The $i$-th gap is $W_i/(n - i + 1)$, and the $i$-th time is the sum of
            the first $i$ gaps.""",
        moral="Feed it independent exponentials, and it simulates the start of a test of a "
        "million units at no cost.",
    ),
    Written(
        name="next-failure",
        question=r"""A test of $n$ units with exponential lives has just seen its $r$-th failure,
            with $r < n$. The mean $\theta$ is unknown. The total time on test so far is $T$, and
            $D = x_{(r+1)} - x_{(r)}$ is the wait for the next failure. You may use the law of the
            normalised spacings.""",
        steps=[
            "Give the laws of $T$ and of $W = (n - r)D$, and say why they are independent.",
            r"""Show that $E[e^{-cT/\theta}] = (1 + c)^{-r}$ for $c > 0$, and so find
            $P(W > cT)$.""",
            "Deduce an upper bound for $D$ that holds with probability exactly 0.95.",
            r"""A colleague puts $\hat\theta = T/r$ into the 95% point of $D$. Show that this bound
            fails with probability $(1 + \ln(20)/r)^{-r}$, and that this always exceeds 0.05.""",
            r"""As $r$ grows, a confidence interval for $\theta$ shrinks to a point. What happens to
            your bound for $W$, and why?""",
        ],
        checkpoints=[
            Number(
                name="next-failure-bound",
                question="""Of 10 units, three have failed, at 30, 80 and 150 hours. What is your
                    bound in (c) for the wait $D$, in hours?""",
                solve=longest_wait,
                mistakes=[
                    (1310 / 3 * np.log(20) / 7, "That is the colleague's bound, in (d)."),
                    (lambda answer: 7 * answer, "That bounds W. Seven units are running."),
                    (lambda answer: answer + 150, "That is the time of the failure, not the wait."),
                    (lambda answer: answer * 260 / 1310, "T includes the seven survivors' time."),
                    (lambda answer: answer * 7 / 10, "Only seven units are still running."),
                    (lambda answer: answer / 3, "The factor c multiplies T, not T / r."),
                    (1310 / 3 / 7, "That is the estimated mean wait."),
                    (1310 * 20 ** (1 / 3) / 7, "That is 1 + c in place of c."),
                    (1310 * (0.95 ** (-1 / 3) - 1) / 7, "That is a lower bound: the wrong tail."),
                ],
                hint="Choose $c$ so that $(1 + c)^{-r} = 0.05$. Remember the survivors in $T$.",
                explanation=r"$T = 260 + 7 \times 150$, and the bound is $T(20^{1/3} - 1)/7$.",
                moral="The colleague would promise 187 hours.",
            )
        ],
        solve=waits_simulated,
        hint="""$T$ is the sum of the first $r$ spacings, and $W$ is the next one. In (b), condition
            on $T$. In (d), the colleague's bound is also of the form $cT$.""",
        explanation=r"""(a) The normalised spacings are independent exponentials with mean $\theta$.
            $T = W_1 + \dots + W_r$ is therefore gamma with shape $r$ and rate $1/\theta$, and
            $W = W_{r+1}$ is exponential with mean $\theta$. They use different spacings, so they
            are independent.

            (b) For one spacing, $E[e^{-cW_i/\theta}] = \int_0^\infty e^{-cu}e^{-u}\,du = 1/(1 +
            c)$, and independent factors multiply. Given $T$, $P(W > cT \mid T) = e^{-cT/\theta}$.
            So $P(W > cT) = (1 + c)^{-r}$. This has no $\theta$ in it: $W/T$ is a pivot.

            (c) Set $(1 + c)^{-r} = 0.05$. Then $D \le T\,(20^{1/r} - 1)/(n - r)$ with probability
            0.95.

            (d) The 95% point of $W$ is $\theta\ln 20$, so the colleague uses $c = \ln(20)/r$, and
            (b) gives the chance of failing. Since $1 + x < e^x$ for $x > 0$,
            $(1 + \ln(20)/r)^r < 20$, and the chance exceeds 0.05.

            (e) $T/r \to \theta$ and $r(20^{1/r} - 1) \to \ln 20$, so the bound tends to
            $\theta\ln 20$, the true 95% point. More data remove the error of the estimate, but not
            the randomness of the next wait.

            At the checkpoint the bound is <<hours:.0f>> hours. In simulated tests of that size it
            holds <<exact:.1%>> of the time, and the colleague's holds <<plug_in:.1%>>.""",
        marks=[
            (3, "(a) Each law (2), and the reason for independence (1)."),
            (4, "(b) The expectation (2), and conditioning on $T$ (2)."),
            (2, "(c) The value of $c$, and the division by $n - r$."),
            (4, "(d) The colleague's $c$ (2), and the inequality (2)."),
            (2, "(e) The limit, and the two sources of uncertainty."),
        ],
    ),
    Written(
        name="short-booking",
        question="""A laboratory will test 32 capacitors at 170 °C and 250 volts, until the fourth
            failure. Its manager says: "Capacitors have a constant hazard. Zelen needed 1,090 hours
            with 8 units, so 32 need under a quarter of that. Book 400 hours, and we are safe."
            Zelen's eight tests are `cl.load("glass_capacitors", temperature=c, voltage=v)`, with
            `c` 170 or 180 and `v` 200, 250, 300 or 350. Each has its own mean life. The test at 170
            °C and 200 volts has already made us suspect wear, because its first normalised spacing
            is the largest of its four. Use the other seven to test the manager's assumption in the
            same way. Then recommend a booking that succeeds 95% of the time, and say what it
            assumes.""",
        checkpoints=[
            Number(
                name="short-booking-share",
                question="""In the test at 170 °C and 250 volts, what share of the total time on
                    test is in the first normalised spacing?""",
                solve=share_in_first_spacing,
                probability=True,
                mistakes=[
                    (572 / 1090, "That uses the plain gaps. Multiply each by the number running."),
                    (572 / 7616, "All eight units ran during the first gap."),
                    (572 / 3256, "Count the time of all eight units, above and below the line."),
                    (8 * 572 / 3256, "The total includes the four survivors."),
                    (4 * 572 / 3256, "That leaves out the four survivors."),
                    (7 * 572 / 7616, "Eight units were running before the first failure."),
                    (1 / 4, "That is the average share if the hazard is constant."),
                    (3512 / 7960, "That is the test at 200 volts."),
                ],
                hint="The first spacing is $8x_{(1)}$, and the total is the sum of all "
                "eight times.",
                explanation="Divide 8 times the first failure time by the sum of the eight times.",
                moral="With a constant hazard the average would be a quarter.",
            )
        ],
        solve=short_booking,
        hint="""With a constant hazard, what is the chance that the first of four spacings is the
            largest? For the booking, adapt the simulation of section 6.8 to a test of 32.""",
        explanation=r"""With a constant hazard, a test's four spacings are independent and alike, so
            the first is the largest with probability $1/4$, whatever the mean. It is the largest in
            <<count>> of the seven other tests. The count is binomial, so the one-sided p-value is
            <<p:.5f>>. We leave out the test that suggested the idea. A few times are tied, which
            shows that the records are coarse, but in none of the seven is the first place close.

            So the manager's argument fails. With wear, the wait shrinks roughly as $n^{-1/\beta}$,
            and not as $1/n$. The Weibull fit at this setting has shape <<shape:.2f>> and scale
            <<scale:,.0f>> hours. Under that law, the fourth failure of 32 comes within 400 hours
            with probability <<chance:.3f>>, and its 95% point is <<plug_in:.0f>> hours.

            That point treats a fit to four failures as the truth. To allow for its error, simulate
            pairs of tests: fit the first (8 units), and find the pivot
            $(x_{(4)}/\hat\eta)^{\hat\beta}$ for the second (32 units). The pivot's 95% point,
            turned back into hours with the real fit, is about <<bound:,.0f>>.

            **Advice.** Do not book 400 hours: the test would very probably not finish. Book about
            <<bound:,.0f>> hours. Bookings made in this way succeed 95% of the time, if lives are
            Weibull and the new capacitors are like Zelen's. The other seven tests could shorten it,
            if you are willing to assume that all the settings share one shape.""",
        marks=[
            (3, "The spacings of the seven tests, and the count."),
            (3, "The chance of a quarter, with its reason (2), and the p-value (1)."),
            (2, "A law with wear, and the chance that 400 hours are enough."),
            (5, "A bound that allows for the error of the fit. A plug-in 95% point earns 2."),
            (2, "Clear advice, with its assumptions."),
        ],
    ),
    Number(
        name="first-of-five",
        retired=True,
        question="""Five bearings have independent Weibull lives with shape 2 and scale 1,000 hours.
            What is the probability that none has failed by 300 hours?""",
        solve=none_failed,
        probability=True,
        mistakes=[
            (
                lambda: np.exp(-0.09),
                "That is for one bearing. All five must last.",
            ),
            (
                lambda: np.exp(-((300 / 200) ** 2)),
                "Dividing the scale by n is right only for shape 1.",
            ),
            (
                lambda: 1 - none_failed(),
                "That is the chance that the first failure has come.",
            ),
            (np.exp(-1.5), "That leaves out the shape, as if the lives were exponential."),
            ((1 - np.exp(-0.09)) ** 5, "That is the chance that all five have failed."),
            (1 - (1 - np.exp(-0.09)) ** 5, "That is the chance that at least one still works."),
            (1 - np.exp(-0.09), "That is the chance that one given bearing has failed."),
            (1 - 5 * (1 - np.exp(-0.09)), "The five risks cannot be added. Multiply the R's."),
        ],
        hint="This is $P(x_{(1)} > 300)$.",
        explanation=r"$R(300)^5 = \exp(-5 \times 0.3^2)$.",
        moral="The five together are one Weibull bearing with scale 447 hours.",
    ),
]
