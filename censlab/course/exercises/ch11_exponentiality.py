"""Answers for chapter 11."""

from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Floats

# For each letter, the hazard in each fifth of the lives, before a draw stretches it.
HAZARDS = {
    "a": [1, 1, 1, 1, 1],
    "b": [1, 1.5, 2, 2.6, 3.4],
    "c": [3.4, 2.6, 2, 1.5, 1],
    "d": [2.4, 1.3, 1, 1.4, 2.6],
    "e": [1, 1.8, 2.4, 1.7, 1.1],
}
READINGS = {
    "a": "Neither test rejects. That does not prove a constant rate, but nothing speaks against "
    "it.",
    "b": "There is no sign of a trend, so we may treat the gaps as one sample. $G$ is clearly "
    "below one half: the gaps are more alike than exponential ones, as under a rising hazard.",
    "c": "There is no sign of a trend, so we may treat the gaps as one sample. $G$ is clearly "
    "above one half: the gaps are less alike than exponential ones, as under a falling hazard.",
    "d": "The failures gather late in the record, so the gaps have no single law. Pooling long "
    "early gaps with short late ones raises $G$, which then says nothing sure about a hazard.",
    "e": "The failures gather early in the record, so the gaps have no single law. Pooling short "
    "early gaps with long late ones raises $G$, which then says nothing sure about a hazard.",
}


def share_of_time(percent: int) -> float:
    p = percent / 100
    return p + (1 - p) * np.log(1 - p)


def spacings(times: Floats, n: int) -> Floats:
    return (n - np.arange(len(times))) * np.diff(times, prepend=0)  # units running, times the gap


def gini(times: Floats, n: int) -> float:
    W, r = spacings(times, n), len(times)
    return np.sum(np.arange(r) * W) / ((r - 1) * W.sum())


def gini_with_threshold() -> float:
    return gini(np.array([7, 8, 10]) - 5, 5)


def normal_p_value(G: float, r: int) -> float:
    z = (G - 0.5) / np.sqrt(1 / (12 * (r - 1)))
    return 2 * stats.norm.sf(abs(z))


def coal_p_value() -> float:
    dates = cl.load("coal_disasters")["date"]
    return cl.gof(np.diff(dates[dates < 1890]), cl.exponential, "gini").pvalue


def gini_p_value(failures: Floats, n: int) -> float:
    x, r = np.sort(failures), len(failures)
    W = (n - np.arange(1, r)) * np.diff(x)  # the spacings after the first failure
    total = np.sum(np.arange(r - 1) * W) / W.sum()  # a sum of r - 2 uniforms
    law = stats.irwinhall(r - 2)
    return 2 * min(law.cdf(total), law.sf(total))


def laplace(gaps: Floats) -> Any:
    joins = np.cumsum(gaps, axis=-1)[..., :-1] / np.sum(gaps, axis=-1, keepdims=True)
    return (joins.mean(axis=-1) - 0.5) * np.sqrt(12 * joins.shape[-1])


def pooled_index() -> float:
    a, b = 100, 25
    return 3 / 4 - a * b / (a + b) ** 2


def indices_simulated() -> dict[str, float]:
    rng, n = np.random.default_rng(1), 400_000
    pooled = rng.exponential(rng.choice([100, 25], n))
    return {"weibull": gini(np.sort(rng.weibull(2, n)), n), "pooled": gini(np.sort(pooled), n)}


def coal_trend() -> float:
    return laplace(np.diff(cl.load("coal_disasters")["date"]))


def coal_analysis() -> dict[str, float]:
    dates = cl.load("coal_disasters")["date"]
    gaps, early = 365.25 * np.diff(dates), dates[1:] < 1890
    figures = {"z": laplace(gaps), "short": np.sum(gaps <= 30.5)}  # the gaps are whole days
    for name, part in [("all", gaps), ("early", gaps[early]), ("late", gaps[~early])]:
        test = cl.gof(part, cl.exponential, "gini")
        figures[f"G_{name}"], figures[f"p_{name}"] = test.statistic, test.pvalue
        figures[f"mean_{name}"] = part.mean()
        figures[f"short_{name}"] = len(part) * (1 - np.exp(-30.5 / part.mean()))
    shuffled = np.random.default_rng(0).permuted(np.tile(gaps, (9999, 1)), axis=1)
    figures["beyond"] = np.sum(np.abs(laplace(shuffled)) >= abs(figures["z"]))
    return figures


def _short_test(rng: Generator) -> dict[str, Any]:
    r = rng.integers(4, 6)
    return {"times": np.cumsum(rng.integers(1, 10, r)), "n": r + rng.integers(1, 5)}


def _weighted(W: Floats, first: int = 0) -> float:
    return np.sum((first + np.arange(len(W))) * W) / ((len(W) - 1) * W.sum())


def _time_on_test(rng: Generator) -> dict[str, Any]:
    shape = rng.choice(list(HAZARDS))
    rises = np.array(HAZARDS[shape]) ** -rng.uniform(0.8, 1.4) * rng.uniform(0.98, 1.02, 5)
    heights = np.round(np.cumsum(rises)[:4] / rises.sum(), 2)
    return {"shape": shape, "heights": heights, "n": 1000 * rng.integers(5, 21)}


def _repair_record(rng: Generator) -> dict[str, Any]:
    n, kind = 10 * int(rng.integers(5, 11)), rng.integers(5)
    gaps = rng.weibull([1, 1.5, 0.7, 1, 1][kind], n) * np.geomspace(1, [1, 1, 1, 0.1, 10][kind], n)
    z, G = laplace(gaps), round(gini(np.sort(gaps), n), 3)
    beyond = np.sum(np.abs(laplace(rng.permuted(np.tile(gaps, (999, 1)), axis=1))) >= abs(z))
    return {"n": n, "G": G, "z": round(z, 2), "p": (beyond + 1) / 1000}


def _reading(n: int, G: float, z: float, p: float) -> str | None:
    """The right letter, or None if a p-value is near enough to 5% to argue about."""
    p_gini = normal_p_value(G, n)
    if any(0.02 < x < 0.2 for x in (p, p_gini)) or p_gini < 0.0005:
        return None
    if p < 0.05:
        return None if G < 0.5 else "d" if z > 0 else "e"
    return "a" if p_gini > 0.05 else "b" if G < 0.5 else "c"


def _coal(family: Any = cl.exponential, name: str = "gini", until: int = 1890) -> Any:
    dates = cl.load("coal_disasters")["date"]
    return cl.gof(np.diff(dates[dates < until]), family, name)


def _gini_p(failures: Floats, n: int, family: Any) -> float:
    return cl.gof(cl.Sample.type2(failures, n), family, "gini").pvalue


def _reduced(failures: Floats, n: int) -> float:
    return gini(np.sort(failures)[1:] - failures.min(), n - 1)


def _exact_p(G: float, uniforms: int) -> float:
    return 2 * stats.irwinhall(uniforms).cdf(uniforms * min(G, 1 - G))


EXERCISES = [
    Number(
        name="lorenz-share",
        question="""Under an exponential law, what share of all running time comes from the
            shortest <<percent>>% of the lives?""",
        given={"percent": 80},
        draw=lambda rng: {"percent": rng.integers(25, 96)},
        solve=share_of_time,
        probability=True,
        mistakes=[
            (lambda answer: 1 - answer, "That is the share from the longest <<100 - percent>>%."),
            (
                lambda percent: percent / 100,
                "That would be so if all the lives were equal, or if the others counted too, up to "
                "the same age.",
            ),
            (
                lambda percent: percent / 100 + (1 - percent / 100) * np.log10(1 - percent / 100),
                "The logarithm in the formula is the natural one.",
            ),
            (
                lambda percent: percent / 100 + (1 - percent / 100) * np.log(percent / 100),
                "The logarithm is of 1 - p, not of p.",
            ),
            (
                lambda percent: share_of_time(100 - percent),
                "That is the share from the shortest <<100 - percent>>%.",
            ),
            (
                lambda percent: 1 - share_of_time(100 - percent),
                "That is the share from the longest <<percent>>%.",
            ),
            (
                lambda percent, answer: percent / 100 - answer,
                "That is the gap between the diagonal and the curve. Give the curve's height.",
            ),
            (
                lambda percent, answer: percent / 50 - answer,
                "Check the sign: the logarithm is negative, and its term is added.",
            ),
            (
                lambda percent: -np.log(1 - percent / 100),
                "That is the quantile, in mean lives. Add up the time in the lives below it.",
            ),
            (
                lambda percent, answer: answer / (percent / 100),
                "That is the mean of those lives over the mean of all. Allow for their number.",
            ),
        ],
        hint="This is one point of the Lorenz curve.",
        explanation=r"$L(p) = p + (1-p)\ln(1-p)$, with $p = <<percent / 100>>$.",
        moral="The longest fifth of the lives do more than half of the work.",
    ),
    Number(
        name="gini-on-paper",
        question="""A test of <<n>> units stopped at failure number <<len(times)>>. The failures
            came at <<times>> hours. Find Gini's statistic $G$ for the exponential null with no
            threshold.""",
        given={"times": [5, 7, 8, 10], "n": 6},
        draw=_short_test,
        solve=gini,
        mistakes=[
            (
                lambda times: gini(times, len(times)),
                "That ignores the survivors. The first gap has <<n>> units running.",
            ),
            (
                lambda times, n, answer: answer * (len(times) - 1) / (n - 1),
                "The divisor is r - 1, not n - 1.",
            ),
            (
                lambda times, answer: answer * (len(times) - 1) / len(times),
                "The divisor is r - 1, not r.",
            ),
            (lambda times, answer: answer * (len(times) - 1), "Divide by r - 1 as well."),
            (
                lambda times: _weighted(np.diff(times, prepend=0)),
                "Multiply each gap by the number of units running.",
            ),
            (
                lambda times, n: _weighted(spacings(times, n), first=1),
                "The weights are i - 1, so the first spacing has weight 0.",
            ),
            (
                lambda times, n: gini(times, n - 1),
                "Count the units running during each gap, before its failure: <<n>> in the first.",
            ),
            (
                lambda times, n: _weighted((n - np.arange(len(times))) * times),
                "A spacing uses the gap since the last failure, not the time since the start.",
            ),
            (
                lambda times, n: gini(np.r_[times, [times[-1]] * (n - len(times))], n),
                "That counts the survivors as failures at the last time.",
            ),
            (
                lambda times, n: _reduced(times, n),
                "That leaves out the first spacing, as for a null with a threshold.",
            ),
            (lambda answer: 1 - answer, "The weights run upwards, from 0 for the first spacing."),
        ],
        hint="The gaps are <<np.diff(times, prepend=0)>> hours. How many units run during each?",
        explanation=r"""The normalised spacings $W_i$ are <<spacings(times, n)>>. So
            $G = \sum (i-1)W_i \big/ [(r-1)\sum W_i] =
            <<np.arange(len(times)) @ spacings(times, n):d>>/(<<len(times) - 1>> \times
            <<spacings(times, n).sum():d>>)$.""",
        moral="It is well below one half, because of the long wait for the first failure.",
    ),
    Number(
        name="gini-normal-p",
        question="""A test of <<n>> units stopped at failure number <<r>>, and Gini's statistic is
            $G = <<G>>$ for the exponential null with no threshold. Find the two-sided p-value from
            the normal approximation.""",
        given={"n": 40, "r": 13, "G": 0.32},
        draw=lambda rng: {
            "n": 5 * rng.integers(6, 17),
            "r": rng.integers(8, 26),
            "G": rng.integers(28, 73) / 100,
        },
        sensible=lambda answer: 0.005 < answer < 0.3,
        solve=normal_p_value,
        probability=True,
        mistakes=[
            (lambda answer: answer / 2, "That is one tail. The test is two-sided."),
            (lambda answer: 1 - answer / 2, "That is the larger tail. Double the smaller one."),
            (lambda answer: 2 - answer, "That doubles the larger tail. Double the smaller one."),
            (
                lambda G, n: normal_p_value(G, n),
                "The variance depends on the failures, not on the units.",
            ),
            (
                lambda G, n: normal_p_value(G, n + 1),
                "The variance depends on the failures, not on the units: use r - 1.",
            ),
            (lambda G, r: normal_p_value(G, r + 1), "There are r - 1 uniforms in the mean, not r."),
            (
                lambda G, r: normal_p_value(G, r - 1),
                "That has r - 2 uniforms, as for a null with a threshold.",
            ),
            (
                lambda G: normal_p_value(G, 2),
                "That uses the variance of one uniform. G is a mean of r - 1.",
            ),
            (
                lambda G, r: 2 * stats.norm.sf(abs(G - 0.5) * 12 * (r - 1)),
                "That divides by the variance. Divide by its square root.",
            ),
            (lambda answer: stats.norm.isf(answer / 2), "That is the size of z. Find its tails."),
            (lambda answer: stats.norm.ppf(answer / 2), "That is a value of z. Find its tails."),
        ],
        hint=r"Under the null, $G$ has mean $\frac12$ and variance $1/(12(r-1))$.",
        explanation="""The standard deviation is <<(12 * (r - 1)) ** -0.5:.4f>>, so
            $z = <<(G - 0.5) * (12 * (r - 1)) ** 0.5:.3f>>$. Double the smaller tail.""",
        moral="G is too small for a constant hazard from age 0. Wear would do that, and so would "
        "a threshold.",
    ),
    Choice(
        name="read-the-plot",
        question="""The total-time-on-test plot of <<n>> complete lives has the heights
            <<heights:.2f>> when the shares 0.2, 0.4, 0.6 and 0.8 have failed. The hazard is best
            described as""",
        options=["constant", "rising", "falling", "falling, then rising", "rising, then falling"],
        given={"n": 5000, "heights": [0.29, 0.45, 0.57, 0.74], "shape": "e"},
        draw=_time_on_test,
        solve=lambda shape: str(shape),
        mistakes=[
            ("a", "A constant hazard gives the diagonal, which climbs 0.2 in every fifth."),
            ("b", "A rising hazard gives a plot that climbs less in each fifth than in the last."),
            ("c", "A falling hazard gives a plot that climbs more in each fifth than in the last."),
            ("d", "A hazard that is lowest in the middle gives a plot that is steepest there."),
            ("e", "A hazard that is highest in the middle gives a plot that is flattest there."),
        ],
        hint="The plot runs from 0 to 1. Find how far it climbs in each fifth. A steep part means "
        "much running time for each failure.",
        explanation="""The plot climbs by <<np.diff(np.r_[0, heights, 1]):.2f>>. Each fifth holds
            the same number of failures, so its hazard is proportional to one over its climb:
            <<0.2 / np.diff(np.r_[0, heights, 1]):.1f>> times the average.""",
        moral="The plot crosses the diagonal, so G is near one half, although the hazard more than "
        "doubles on the way.",
    ),
    Choice(
        name="never-rejects-slip",
        solve=lambda: "b",
        mistakes=[
            ("a", "A test that never rejects anything would do just as well in this trial."),
            ("c", "If they were not, we would expect more rejections, not fewer."),
            ("d", "A 5% test should reject about 500 of them, give or take 22."),
        ],
        hint="How many rejections should a 5% test make?",
        explanation="""The size should be 5%. A size of 0 means that the critical values are
            far too wide, as with the undivided Lorenz variance, and the power suffers with it.""",
        moral="A size that is too small is a fault, just as one that is too large is.",
    ),
    Choice(
        name="hazard-or-trend",
        question="""A pump is repaired after each failure. For its <<n>> gaps between failures,
            Gini's statistic is $G = <<G>>$, with two-sided $p = <<normal_p_value(G, n):.3f>>$.
            Laplace's statistic for the failure times is $z = <<z>>$, with two-sided $p = <<p>>$
            from shuffling the gaps. The best reading is that""",
        options=[
            "nothing speaks against a constant rate",
            "the hazard rises with the time since the last repair",
            "the hazard falls with the time since the last repair",
            "failures are becoming more frequent as the pump ages",
            "failures are becoming less frequent as the pump ages",
        ],
        given={"n": 60, "G": 0.604, "z": -3.62, "p": 0.003},
        draw=_repair_record,
        solve=lambda n, G, z, p: _reading(n, G, z, p),
        mistakes=[
            ("a", "Look at both p-values. At least one of them is small."),
            ("b", "That needs gaps with no trend, and a G that is clearly below one half."),
            ("c", "That needs gaps with no trend, and a G that is clearly above one half."),
            ("d", "That needs failures that gather late: a positive z, with a small p-value."),
            ("e", "That needs failures that gather early: a negative z, with a small p-value."),
        ],
        hint="Gini's test assumes that all the gaps have one law. Which result checks that?",
        explanation="<<READINGS[answer]>>",
        moral="Read the test of the order first. A trend of either kind tends to raise G.",
    ),
    Number(
        name="coal-gini",
        solve=coal_p_value,
        probability=True,
        mistakes=[
            (lambda answer: answer / 2, "That is one tail. The test is two-sided."),
            (lambda answer: 1 - answer / 2, "That is the larger tail. Double the smaller one."),
            (lambda: _coal().statistic, "That is the statistic G. Give its p-value."),
            (lambda: _coal(until=2000).pvalue, "That is for the whole record. Stop before 1890."),
            (lambda: _coal(until=2000).statistic, "That is G, and for the whole record."),
            (
                lambda: _coal(cl.exponential2).pvalue,
                "That is the test with a threshold, or without the gap of 0. Keep every gap.",
            ),
        ],
        hint="`np.diff` gives the gaps, and `cl.gof` takes a plain array as a complete sample.",
        explanation="The 122 gaps are a complete sample, and the p-value is exact.",
        moral="Written problem B takes the whole record, across the change of rate.",
    ),
    Function(
        name="gini-test",
        solve=gini_p_value,
        without=[cl.gof],
        trials=[
            ([5.0, 7.0, 8.0, 10.0], 6),
            ([40.0, 3.0, 4.0, 9.0, 3.5], 5),
            ([12.0, 1.0, 10.0, 11.5, 8.0, 11.0], 20),
        ],
        mistakes=[
            (
                lambda x, n: _gini_p(x, n, cl.exponential),
                "That is the test with no threshold. Subtract the first failure and drop it.",
            ),
            (lambda x, n: gini_p_value(x, n) / 2, "That is the smaller tail. Double it."),
            (
                lambda x, n: _gini_p(x, len(x), cl.exponential2),
                "That ignores the survivors. They count among the units running.",
            ),
            (
                lambda x, n: gini_p_value(x, n + 1),
                "The dropped failure was one of the units too, so n - 1 are left.",
            ),
            (
                lambda x, n: _exact_p(gini(np.sort(x) - x.min(), n), len(x) - 1),
                "You subtracted the first failure but kept it, as a life of 0. Drop it.",
            ),
            (
                lambda x, n: _exact_p(_reduced(x, n), len(x) - 1),
                "The reduced sample has r - 1 failures, so G is a mean of r - 2 uniforms.",
            ),
            (
                lambda x, n: 2 * stats.irwinhall(len(x) - 2).sf((len(x) - 2) * _reduced(x, n)),
                "That always doubles the upper tail. Double whichever is smaller.",
            ),
            (
                lambda x, n: normal_p_value(_reduced(x, n), len(x) - 1),
                "That is the normal approximation. Use stats.irwinhall.",
            ),
            (_reduced, "That is the statistic G. Return its p-value."),
        ],
        hint="""Sort, reduce, and find $G$. The reduced sample has $r - 1$ failures, so $G$ is
            a mean of $r - 2$ uniforms.""",
        explanation="""The reduced sample's spacings are the original ones without the first.
            Compare their weighted sum with the law of a sum of $r - 2$ uniforms.""",
        moral="It needs no table and no simulation, for any n and any r of 3 or more.",
    ),
    Written(
        name="pooled-gaps",
        question=r"""The Gini index of a law is $g = E\lvert X - Y\rvert/(2E[X])$, where $X$ and $Y$
            are independent lives from it. You may use $E[X] = \int_0^\infty R(t)\,dt$.""",
        steps=[
            r"""Show that $g = 1 - \int_0^\infty R(t)^2\,dt \big/ \int_0^\infty R(t)\,dt$.""",
            r"""Deduce that $g = 1 - 2^{-1/\beta}$ for a Weibull law with shape $\beta$. For which
            shapes is it below one half?""",
            r"""A machine's gaps between failures are exponential, with mean $a$ for the first half
            of the gaps and mean $b$ for the second half. All the gaps are pooled. Write down $R(t)$
            for a gap picked at random, and show that $g = \frac34 - ab/(a+b)^2$.""",
            r"Show that this exceeds one half whenever $a \ne b$.",
            """In a long record from such a machine, what will the Gini test suggest about the
            hazard? Can it tell a machine that gets worse from one that gets better?""",
        ],
        checkpoints=[
            Number(
                name="pooled-gaps-index",
                question="Find $g$ in (c) when $a = 100$ hours and $b = 25$ hours.",
                solve=pooled_index,
                mistakes=[
                    (0.5, "That is for each half alone. Pooling makes the gaps less alike."),
                    (0.16, "That is ab / (a + b)² alone."),
                    (0.91, "The second term is subtracted."),
                    (0.41, "That is the ratio of the two integrals. Subtract it from 1."),
                    (0.75, "The square of R has a cross term too."),
                    (0.75 - 0.08, "The cross term of the square comes twice."),
                    (0.75 - 2500 / 10625, "The square is of the sum a + b."),
                ],
                hint=r"Square $R(t) = (e^{-t/a} + e^{-t/b})/2$, and integrate its three terms.",
                explanation=r"$g = \frac34 - 2500/125^2$.",
                moral="A Weibull law with shape 0.78 has the same index.",
            )
        ],
        solve=indices_simulated,
        hint=r"""Write $\lvert X - Y\rvert = X + Y - 2\min(X, Y)$. What is the reliability function
            of the minimum?""",
        explanation=r"""(a) $\lvert X - Y\rvert = X + Y - 2\min(X, Y)$, so
            $g = 1 - E[\min(X, Y)]/E[X]$. By independence the minimum has reliability $R(t)^2$, and
            each mean is the area under its reliability function.

            (b) $R(t)^2 = e^{-2(t/\eta)^\beta}$ is Weibull with the same shape, and with scale
            $2^{-1/\beta}\eta$. The mean is proportional to the scale, so the ratio of the areas is
            $2^{-1/\beta}$. Then $g < 1/2$ exactly when $\beta > 1$, which is a rising hazard.

            (c) $R(t) = (e^{-t/a} + e^{-t/b})/2$ has area $(a+b)/2$. Its square has three terms:

            $$\int_0^\infty R(t)^2\,dt = \frac{1}{4}\left(\frac a2 + \frac{2ab}{a+b} +
            \frac b2\right).$$

            The ratio of the areas is $1/4 + ab/(a+b)^2$. Subtract it from 1.

            (d) $g - 1/2 = [(a+b)^2 - 4ab]/[4(a+b)^2] = (a-b)^2/[4(a+b)^2]$, which is positive
            unless $a = b$.

            (e) $G$ tends to $g$, while the critical values close in on $1/2$. So the test will
            reject on the high side, which suggests a falling hazard. Yet the hazard is constant
            within every gap. The formula is symmetric in $a$ and $b$, and sorting discards the
            order, so the test cannot tell worse from better. That needs a test of trend.

            The code simulates a very large sample of each kind. It gives <<weibull:.3f>> for the
            Weibull with shape 2, and <<pooled:.2f>> for the checkpoint's machine.""",
        marks=[
            (3, "(a) The identity (1), the law of the minimum (1), the means as areas (1)."),
            (3, "(b) The minimum is Weibull, or the integral is done (2); the shapes (1)."),
            (4, "(c) $R$ (1), its area (1), the area under its square (2)."),
            (2, "(d) The excess written as a square."),
            (3, "(e) A false sign of a falling hazard (2), whichever way the rate changes (1)."),
        ],
    ),
    Written(
        name="after-an-explosion",
        question="""`cl.load("coal_disasters")["date"]` holds the dates, in years, of 191 explosions
            in British coal mines. An inspector tests the 190 gaps, and writes: "The exponential is
            firmly rejected, and there are too many short gaps. So the risk is highest just after an
            explosion. We should move our inspections into the 30 days that follow each one."
            Analyse the record, and advise in four or five sentences. Say what the data show, and
            what they leave open.""",
        checkpoints=[
            Number(
                name="after-an-explosion-trend",
                question="What is Laplace's $z$ for the 190 gaps, with its sign?",
                solve=coal_trend,
                mistakes=[
                    (lambda answer: -answer, "Do the explosions gather early or late?"),
                    (
                        lambda: laplace(np.sort(np.diff(cl.load("coal_disasters")["date"]))),
                        "That is for sorted gaps. Keep them in the order in which they came.",
                    ),
                    (
                        lambda: laplace(cl.load("coal_disasters")["date"]),
                        "That treats the dates as gaps. Take their differences first.",
                    ),
                    (
                        lambda: (_coal(until=2000).statistic - 0.5) * np.sqrt(12 * 189),
                        "That is Gini's z, which ignores the order.",
                    ),
                    (
                        lambda answer: answer / np.sqrt(12 * 189) + 0.5,
                        "That is the mean of the joins. Standardise it.",
                    ),
                    (
                        lambda answer: (answer * np.sqrt(189) + np.sqrt(3)) / np.sqrt(190),
                        "The last date ends the record, and is not a join. Use the other 189.",
                    ),
                    (
                        lambda answer: (answer * 189 + np.sqrt(3 * 189)) / 190,
                        "The last date ends the record. Leave its 1 out of the mean.",
                    ),
                    (
                        lambda answer: answer / np.sqrt(12),
                        "Each uniform has variance 1/12, so the 12 goes under the root too.",
                    ),
                    (
                        lambda answer: answer / np.sqrt(189),
                        "That uses the variance of one uniform. The mean is of 189.",
                    ),
                ],
                hint="Start the clock at the first date. The 189 dates between the first and the "
                "last are the joins.",
                explanation=r"Take the mean of the joins, as shares of the whole record. Subtract "
                r"$\frac12$, and multiply by $\sqrt{12 \times 189}$.",
                moral="So the gaps are not one sample. What is left of the inspector's case?",
            )
        ],
        solve=coal_analysis,
        hint="""Plot the count of explosions against the date before you sort anything. Then ask
            whether the inspector's finding survives within periods of steady rate.""",
        explanation="""The inspector's arithmetic is right. For all the gaps $G = <<G_all:.3f>>$,
            far above one half, and <<short>> are of 30 days or less, where one exponential expects
            <<short_all:.0f>>.

            But that test assumes that the gaps have one law. In time order, Laplace's
            $z = <<z:.2f>>$, and <<beyond>> of 9,999 shuffles give a value as far from 0. The count
            of explosions bends near 1890. The mean gap is <<mean_early:.0f>> days before that year,
            and <<mean_late:.0f>> after. Pooling two rates raises $G$ by itself.

            Within the early period $G = <<G_early:.3f>>$ ($p = <<p_early:.2f>>$), and within the
            late one $G = <<G_late:.3f>>$ ($p = <<p_late:.2f>>$). These p-values are rough, since
            the year was chosen from the same data. Two constant rates expect
            <<short_early + short_late:.0f>> short gaps, give or take about
            <<np.sqrt(short_early + short_late):.0f>>, against the <<short>> seen.

            **Advice.** Do not move the inspections on this evidence. Explosions became about
            <<mean_late / mean_early:.0f>> times rarer around 1890, and mixing the two periods is
            enough to explain the rejection. Within each period, the gaps are consistent with a
            constant rate. That does not prove that there is no extra risk after an explosion: there
            are a few more short gaps than expected, and a modest rise would not be detected. The
            record also says nothing of whether inspections prevent explosions.""",
        marks=[
            (2, "The inspector's result is reproduced, with its direction."),
            (3, "The data are examined in time order, with a plot or a test of trend."),
            (3, "Pooling unlike rates is named as a cause of an apparent falling hazard."),
            (3, "The test is repeated within periods. Any reasonable split earns the marks."),
            (2, "Not rejecting is not taken as proof, or the choice of the split is questioned."),
            (2, "Clear advice that follows from the analysis."),
        ],
    ),
    Number(
        name="gini-reduced",
        retired=True,
        question="""Six units were tested until the fourth failure. The failures came at 5, 7, 8 and
            10 hours. Find $G$ when the null has an unknown threshold.""",
        solve=gini_with_threshold,
        mistakes=[
            (21 / 50, "The dropped failure was one of the units too, so only five are left."),
            (36 / 60, "You subtracted the first failure but kept it, as a life of 0. Drop it."),
            (36 / 150, "That is the value with no threshold. Reduce the sample first."),
            (16 / 60, "The reduced sample has three failures, so the divisor is 2."),
            (16 / 80, "The divisor counts the failures, not the units."),
            (6 / 20, "That ignores the two survivors."),
            (16 / 90, "Subtract the first failure from the others before you drop it."),
        ],
        hint="After the reduction there are 5 units and 3 failures.",
        explanation=r"""The reduced spacings are 10, 4 and 6, so
            $G = (4 + 2 \times 6)/(2 \times 20)$.""",
        moral="What looked like wear is explained just as well by a threshold.",
    ),
]
