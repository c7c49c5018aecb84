"""Answers for chapter 9."""

from typing import Any

import numpy as np
from numpy.random import Generator

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Flags, Floats

PER_CENTS = [1, 5, 20, 50, 90]


def height(p: Any) -> Any:
    return np.log(-np.log(1 - p))


def benard_height(i: int, n: int) -> float:
    return height((i - 0.3) / (n + 0.4))


def shape_and_scale(per_cent: int, early: float, late: float) -> tuple[float, float]:
    rise = 0 - height(per_cent / 100)  # z is 0 at 63.2%
    return rise / np.log(late / early), late


def adjusted_rank(times: Floats, failed: Flags, t: float) -> float:
    return johnson_ranks(failed)[times[failed] == t][0]


def _withdrawals(rng: Generator) -> dict[str, Any]:
    n = rng.integers(6, 10)
    times, failed = np.sort(rng.choice(np.arange(2, 40), n, replace=False)), rng.random(n) < 0.55
    return {"times": times, "failed": failed, "t": times[failed].max(initial=0)}


def _misranked(times: Floats, failed: Flags, t: float, top: int, extra: int, late: bool) -> float:
    """Johnson's rank with n + `top` in place of n + 1, and m + `extra` in place of m + 1.

    If `late`, the failures before the first withdrawal keep their plain ranks.
    """
    n, rank = len(times), 0.0
    for i in np.flatnonzero(failed & (times <= t)):
        rank += 1 if late and failed[:i].all() else (n + top - rank) / np.float64(n - i + extra)
    return rank


def _slip(top: int, extra: int, reply: str) -> list[tuple[Any, str]]:
    """A wrong step, made at every failure or only after the first withdrawal."""

    def late(times: Floats, failed: Flags, t: float) -> float | None:
        return _misranked(times, failed, t, top, extra, True) if failed[0] else None

    return [
        (lambda times, failed, t: _misranked(times, failed, t, top, extra, False), reply),
        (late, reply),
    ]


def slopes(ages: Floats) -> Floats:
    return np.diff(height(np.array([0.01, 0.05, 0.2, 0.5, 0.9]))) / np.diff(np.log(ages))


def name_the_bend(ages: Floats) -> str:
    first, *middle, last = slopes(ages)
    if min(middle) < 0.7 * min(first, last):
        return "d"
    return "b" if last < 0.7 * first else "c" if first < 0.7 * last else "a"


def _bent_ages(rng: Generator) -> dict[str, Any]:
    """The quantiles of one of the four laws that the question offers."""
    t, scale = np.geomspace(1, 1e5, 4000), rng.uniform(2000, 9000)
    shape, weak, late = rng.uniform(1, 3), rng.uniform(0.1, 0.16), rng.uniform(3.5, 6)
    strong = np.exp(-((t / scale) ** late))
    reliability = [
        np.exp(-((t / scale) ** shape)),
        np.exp(-((np.maximum(t / scale - 0.3, 0)) ** (shape / 2 + 0.5))),
        np.exp(-t / (late * scale)) * strong,
        weak * np.exp(-((10 * t / scale) ** late)) + (1 - weak) * strong,
    ][rng.integers(4)]
    return {"ages": np.interp(PER_CENTS, 100 - 100 * reliability, t).round().astype(int)}


def weighted_shape(failures: Floats, n: int) -> float:
    z = height((np.arange(1, len(failures) + 1) - 0.5) / n)
    w = np.linspace(1, 4, len(failures))
    centred = z - np.average(z, weights=w)
    sigma = np.sum(w * centred * np.log(failures)) / np.sum(w * centred**2)
    return 1 / sigma


def _shape(failures: Floats, n: int, weights: Any = "increasing", **options: Any) -> float:
    line = cl.graphical_fit(cl.Sample.type2(failures, n), cl.weibull, weights, **options)
    return line.params["shape"]


def _shape_regressed_backwards(failures: Floats, n: int) -> float:
    z = height((np.arange(len(failures)) + 0.5) / n)
    return np.polyfit(np.log(failures), z, 1, w=np.linspace(1, 4, len(z)) ** 0.5)[0]


def _stopped_test(rng: Generator) -> dict[str, Any]:
    n = rng.integers(9, 16)
    lives = np.sort(100 * rng.weibull(rng.uniform(1.2, 3), n))
    return {"failures": np.ceil(lives[: rng.integers(5, 8)]).astype(int), "n": n}


def efficiency() -> float:
    return (0.050 + 0.02**2) / (0.030 + 0.10**2)


def devices_line() -> tuple[float, float]:
    devices = cl.load("electronics").stop_after(12)
    params = cl.graphical_fit(devices, cl.weibull, "increasing", ratio=4).params
    return params["shape"], params["scale"]


def johnson_ranks(failed: Flags) -> Floats:
    n, rank, ranks = len(failed), 0.0, []
    for i in np.flatnonzero(failed):
        running = n - i
        rank += (n + 1 - rank) / (running + 1)
        ranks.append(rank)
    return np.array(ranks)


def _line(weights: str, survivors: bool) -> Any:
    devices = cl.load("electronics").stop_after(12)
    sample = devices if survivors else devices.times[:12]
    return [*cl.graphical_fit(sample, cl.weibull, weights).params.values()]


def spacing_coefficients() -> Floats:
    running = np.array([3, 2, 1])
    m = np.cumsum(1 / running)
    c = m / np.sum(m**2)  # the coefficients of the order statistics
    return np.cumsum(c[::-1])[::-1] / running


def variance_of_the_plain_line() -> float:
    return np.sum(spacing_coefficients() ** 2)


def exponential_lines() -> dict[str, Any]:
    variance = variance_of_the_plain_line()
    return {"a": spacing_coefficients().tolist(), "variance": variance, "re": 3 * variance}


def outside_the_envelope(times: Floats) -> Floats:
    n, draws = len(times), 10_000
    z = height((np.arange(n) + 0.5) / n)
    simulated, _ = cl.simulate(cl.sev(mu=0, sigma=1), n, replicates=draws, seed=8)
    logs = np.vstack([simulated, np.log(times)])
    sigma, mu = np.polyfit(z, logs.T, 1)
    u = (logs - mu[:, None]) / sigma[:, None]
    ranks = u.argsort(axis=0).argsort(axis=0)
    from_edge = np.minimum(ranks, draws - ranks)
    return times[from_edge[-1] < np.quantile(from_edge.min(axis=1), 0.05)]


def weibull_share() -> float:
    return cl.graphical_fit(cl.load("head_neck"), cl.weibull).dist.sf(200)


def _share_regressed_backwards() -> float:
    logs = np.log(cl.load("head_neck").times)
    line = np.polyfit(logs, height((np.arange(len(logs)) + 0.5) / len(logs)), 1)
    return float(np.exp(-np.exp(np.polyval(line, np.log(200)))))


def patient_analysis() -> dict[str, float]:
    times = cl.load("head_neck").times
    crowd = np.flatnonzero((times >= 146) & (times <= 165))
    cleaned = np.delete(times, crowd[::2])
    line = cl.graphical_fit(times, cl.weibull).dist
    curve = cl.kaplan_meier(cleaned)
    low, high = curve.interval(at=200)
    return {
        "n": len(times),
        "years": times.max() / 52,
        "line": weibull_share(),
        "counted": np.mean(times > 200),
        "crowd": len(crowd),
        "expected": len(times) * (line.sf(146) - line.sf(165)),
        "outside": len(outside_the_envelope(times)),
        "left": len(cleaned),
        "outside_after": len(outside_the_envelope(cleaned)),
        "after": curve.at(200),
        "low": low,
        "high": high,
    }


EXERCISES = [
    Number(
        name="paper-height",
        question="""Failure number <<i>> among <<n>> units is plotted on Weibull paper. Find its
            height $z$, with Benard's position.""",
        given={"i": 3, "n": 12},
        solve=benard_height,
        mistakes=[
            (
                lambda i, n: (i - 0.3) / (n + 0.4),
                "That is the plotting position p. Turn it into a standard quantile.",
            ),
            (lambda i, n: height((i - 0.5) / n), "That uses Hazen's position."),
            (lambda i, n: height((i - 0.375) / (n + 0.25)), "That uses Blom's position."),
            (lambda i, n: height(i / (n + 1)), "That uses the mean rank, i / (n + 1)."),
            (lambda i, n: height(i / n), "That uses i / n as the position."),
            (
                lambda i, n: height((i - 0.3) / (n - 0.4)),
                "Benard's denominator is n + 0.4, not n - 0.4.",
            ),
            (
                lambda answer: np.exp(answer),
                "That is the height on exponential paper. Weibull paper takes one more logarithm.",
            ),
            (
                lambda i, n: height(1 - (i - 0.3) / (n + 0.4)),
                "That has p in place of 1 - p inside the logarithms.",
            ),
            (
                lambda i, n: -height(1 - (i - 0.3) / (n + 0.4)),
                "That is the height on paper for the largest extreme value law.",
            ),
            (
                lambda i, n: np.log10(-np.log10(1 - (i - 0.3) / (n + 0.4))),
                "Use natural logarithms, not base 10.",
            ),
            (
                lambda i, n: cl.normal(mu=0, sigma=1).ppf((i - 0.3) / (n + 0.4)),
                "That is the height on normal paper.",
            ),
        ],
        hint=r"First $p = (i - 0.3)/(n + 0.4)$, then $z_p = \ln[-\ln(1-p)]$.",
        explanation="""Benard's position is $<<i - 0.3>>/<<n + 0.4>>$, and $z$ is the standard SEV
            quantile there.""",
        moral="Heights are negative until 63.2% have failed.",
    ),
    Number(
        name="read-the-line",
        question="""On Weibull paper, a line passes through <<per_cent>>% at <<early>> hours and
            63.2% at <<late>> hours. Give its `shape, scale`.""",
        given={"per_cent": 10, "early": 200, "late": 900},
        draw=lambda rng: {
            "per_cent": rng.choice([1, 2, 5, 10, 20]),
            "early": 10 * rng.integers(5, 40),
            "late": 100 * rng.integers(7, 30),
        },
        solve=shape_and_scale,
        mistakes=[
            (
                lambda answer: (1 / answer[0], answer[1]),
                "The scale is right, but the first number is sigma. The shape is its reciprocal.",
            ),
            (
                lambda answer: (answer[0] * np.log(10), answer[1]),
                "The scale is right. Take natural logarithms of the times.",
            ),
            (
                lambda answer: (answer[0] / np.log(10), answer[1]),
                "The scale is right. The height z uses natural logarithms.",
            ),
            (
                lambda answer: (answer[0], np.log(answer[1])),
                "The shape is right, but the second number is mu, the logarithm of the scale.",
            ),
            (
                lambda answer: (1 / answer[0], np.log(answer[1])),
                "Those are the SEV's sigma and mu. Turn them into the Weibull's shape and scale.",
            ),
            (
                lambda per_cent, early, late: (-height(per_cent / 100) / (late - early), late),
                "The time axis is logarithmic. Divide by the rise in ln t, not in t.",
            ),
            (
                lambda per_cent, early, late: (
                    (0.632 - per_cent / 100) / np.log(late / early),
                    late,
                ),
                "Turn the two percentages into heights z before you subtract.",
            ),
            (
                lambda per_cent, early, late: (
                    np.log(63.2 / per_cent) / np.log(late / early),
                    late,
                ),
                "The height is ln(-ln(1 - p)), not ln p.",
            ),
            (
                lambda per_cent, early, late: np.abs(shape_and_scale(100 - per_cent, early, late)),
                "That has p in place of 1 - p inside the logarithms.",
            ),
        ],
        hint=r"What is $z$ at 63.2%? The shape is the rise in $z$ over the rise in $\ln t$.",
        explanation=r"""At 63.2%, $z = 0$ and $t = \eta$. From <<per_cent>>%, $z$ rises by
            <<-height(per_cent / 100):.3f>> while $\ln t$ rises by $\ln(<<late:d>>/<<early>>)$.""",
        moral="This is why the Weibull shape is often called the slope.",
    ),
    Number(
        name="johnson-rank",
        question="""The times of <<len(times)>> units were <<marked(times, failed)>>, where + marks
            a unit that was withdrawn. Find Johnson's rank for the failure at <<t>>.""",
        given={
            "times": [4, 6, 7, 9, 12, 15],
            "failed": [True, False, False, True, True, False],
            "t": 12,
        },
        draw=_withdrawals,
        sensible=lambda times, failed, t: 3 <= failed.sum() <= 4 and np.any(~failed & (times < t)),
        solve=adjusted_rank,
        mistakes=[
            (
                lambda times, failed, t: np.sum(failed & (times <= t)),
                "That is its rank among the failures alone. The withdrawn units might have failed "
                "before it.",
            ),
            (
                lambda times, t: np.sum(times <= t),
                "That is its place among all the times, as if the withdrawn units failed at once.",
            ),
            (
                lambda times, failed, t: adjusted_rank(
                    times, failed, times[failed & (times < t)][-1]
                ),
                "That is the rank of the failure before. Take one more step.",
            ),
            (
                lambda failed, answer: answer - johnson_ranks(failed)[-2],
                "That is the last step. Add it to the previous rank.",
            ),
            *_slip(1, 0, "Divide by m + 1, where m counts the unit that is about to fail."),
            *_slip(0, 1, "The ranks that are left run up to n + 1, not n."),
            *_slip(0, 0, "Both the top and the bottom of the step need their + 1."),
            (
                lambda times, answer: (answer - 0.3) / (len(times) + 0.4),
                "That is the plotting position. The question asks for the rank.",
            ),
        ],
        hint="""Start from rank 0. Each failure adds $(n + 1 - \\text{previous rank})/(m + 1)$,
            where $m$ units are running just before it.""",
        explanation="""Just before the failures, <<len(times) - np.flatnonzero(failed)>> units are
            running. So the ranks are <<johnson_ranks(failed):.4g>>.""",
        moral="The step stays at 1.5 until another unit is withdrawn.",
    ),
    Choice(
        name="read-the-bend",
        question="""So many units were tested that chance can be ignored. The ages by which 1%, 5%,
            20%, 50% and 90% had failed are <<ages>> hours. Put them on Weibull paper. Which
            explanation fits their pattern?""",
        options=[
            "One Weibull law, with no threshold.",
            "A safe period, with a Weibull law after it.",
            "Random failures at first, overtaken by wear in every unit.",
            "A small weak batch, mixed with strong units.",
        ],
        given={"ages": [310, 482, 2710, 4430, 6230]},
        draw=_bent_ages,
        solve=name_the_bend,
        mistakes=[
            ("a", "One Weibull law has the same slope everywhere. Compare the four slopes."),
            ("b", "A safe period makes the plot steep at first, and then flatter at every step."),
            ("c", "Wear that overtakes random failures makes the plot steeper at every step."),
            (
                "d",
                "A weak batch makes the plot steep, then flat once the weak units are gone, and "
                "then steep again.",
            ),
        ],
        hint=r"Between each point and the next, divide the rise in $\ln[-\ln(1-p)]$ by the rise in "
        r"$\ln t$.",
        explanation="""The four slopes are <<slopes(ages):.1f>>. Equal slopes mean one Weibull.
            Falling slopes suggest a safe period, and rising ones a second cause that takes over. A
            flat part between two steep ones suggests a weak batch.""",
        moral="The flat part lies between 5% and 20%, so that is about the size of the batch.",
    ),
    Number(
        name="relative-efficiency",
        solve=efficiency,
        mistakes=[
            (
                lambda: 5 / 3,
                "That compares the variances alone. The MSE includes the squared bias.",
            ),
            (
                lambda: 1 / efficiency(),
                "That is upside down. The better estimator should have an efficiency above 1.",
            ),
            (0.6, "That compares the variances alone, and is upside down."),
            (0.07 / 0.13, "The bias must be squared before it is added."),
            (0.07 / -0.07, "Square each bias, so that its sign does not matter."),
            (0.0504 / 0.02, "The square of a negative bias is positive."),
            (0.0496 / 0.02, "The squared bias is added to the variance, not taken away."),
            (0.0029 / 0.0109, "The variances are not squared again. Only the biases are."),
            (0.04, "That is the MSE of B. The efficiency is a ratio of two MSEs."),
        ],
        hint="MSE is variance plus squared bias, and the reference estimator goes on top.",
        explanation="The MSEs are 0.0504 and 0.0400.",
        moral="A biased estimator can be the better one.",
    ),
    Choice(
        name="weights-slip",
        solve=lambda: "b",
        mistakes=[
            (
                "a",
                "Which end of an LEV sample has the unsteady points?",
            ),
            (
                "c",
                "The line for the Weibull is fitted to log times, which are exactly SEV.",
            ),
            (
                "d",
                "The paper's result does carry over to one of them, with no change at all.",
            ),
        ],
        hint="Look at the variances in section 9.5.",
        explanation="""The Weibull's log times are SEV. The LEV is the SEV reflected, so its
            weights must be reflected too.""",
        moral="Knowing why a result holds tells you how far it reaches.",
    ),
    Number(
        name="weighted-line",
        question="""A test of <<n>> units stopped at failure number <<len(failures)>>. The failures
            came at <<failures>> minutes. Fit a line on Weibull paper by regressing $\\ln t$ on $z$,
            with Hazen's positions and weights that rise evenly from 1 at the first failure to 4 at
            the last. Give the shape, to four significant digits.""",
        given={"failures": [7.74, 17.05, 20.46, 21.02, 22.66, 43.4, 47.3], "n": 11},
        draw=_stopped_test,
        solve=weighted_shape,
        digits=4,
        mistakes=[
            (lambda failures, n: _shape(failures, n, "equal"), "That is the unweighted line."),
            (
                lambda failures, n: _shape(failures, n, ratio=2),
                "Those weights rise to 2, not to 4.",
            ),
            (
                lambda failures, n: _shape(failures, n, np.linspace(1, 4, len(failures)) ** 2),
                "The weights have been squared. np.polyfit does that, so give it their roots.",
            ),
            (
                lambda failures, n: _shape(failures, n, "decreasing"),
                "Those weights fall. The last failure should have the most.",
            ),
            (
                lambda failures, n: _shape(failures, n, "symmetric"),
                "Those weights peak in the middle. They should rise all the way.",
            ),
            (
                lambda failures, n: _shape(failures, n, "optimal"),
                "That is the best linear unbiased estimate, not a weighted line.",
            ),
            (
                lambda failures, n: _shape(failures, n, positions="benard"),
                "That uses Benard's positions. Hazen's are (i - 0.5) / n.",
            ),
            (
                lambda failures: _shape(failures, len(failures)),
                "That leaves out the survivors. The positions need n = <<n>>.",
            ),
            (
                lambda failures, n: cl.fit(cl.Sample.type2(failures, n), cl.weibull).params[
                    "shape"
                ],
                "That is maximum likelihood, not a line.",
            ),
            (
                _shape_regressed_backwards,
                "That regresses z on ln t. The times are the random part.",
            ),
            (lambda answer: 1 / answer, "That is the slope sigma. The shape is its reciprocal."),
        ],
        hint=r"""The positions are $(i - 0.5)/<<n>>$, and the weights are
            `np.linspace(1, 4, <<len(failures)>>)`.""",
        explanation=r"""The weighted slope of $\ln t$ on $z$ is $\hat\sigma = <<1 / answer>>$, and
            the shape is its reciprocal. Equal weights would give
            <<_shape(failures, n, "equal")>>.""",
        moral="These are the fluid's cells at 30 kilovolts. All 11 give a shape near 1.1, so the "
        "sampling error is far larger than the effect of the weights.",
    ),
    Function(
        name="johnson-function",
        solve=johnson_ranks,
        trials=[
            ([True, False, True, True],),
            ([False, False, True, False, True, True, False],),
            ([True, True, True],),
        ],
        mistakes=[
            (
                lambda failed: np.arange(1, failed.sum() + 1),
                "Those are the ranks among the failures alone.",
            ),
            (
                lambda failed: np.flatnonzero(failed) + 1,
                "Those are the places among all the units.",
            ),
            (
                lambda failed: np.diff(johnson_ranks(failed), prepend=0),
                "Those are the steps. Add each to the previous rank.",
            ),
            (
                lambda failed: (johnson_ranks(failed) - 0.3) / (len(failed) + 0.4),
                "Those are the plotting positions. Return the ranks.",
            ),
        ],
        hint="""Go through the units in order, starting from rank 0. At Python's index `i`,
            `n - i` units are running.""",
        explanation="""A survivor gets no rank, but it lowers the number running, which
            lengthens the later steps.""",
        moral="One minus rank / (n + 1) is the Kaplan-Meier product, with one more unit in every "
        "risk set.",
    ),
    Written(
        name="exponential-line",
        question=r"""A test of $n$ exponential lives with mean $\theta$ stops at failure $r$. You
            may use the fact that the normalised spacings $W_j = (n - j + 1)(x_{(j)} - x_{(j-1)})$,
            with $x_{(0)} = 0$, are independent exponentials with mean $\theta$.""",
        steps=[
            r"""Write $x_{(i)}$ in terms of the $W_j$. Find its mean $\theta m_i$, and the
            covariance of $x_{(i)}$ and $x_{(k)}$ for $i \le k$. Which points vary most?""",
            r"""Show that any linear estimator $\sum c_i\,x_{(i)}$ can be written $\sum a_jW_j$.
            Find the $a_j$ that give the least variance with no bias.""",
            """Find the coefficients $c_i$ of that estimator. Does the point that varies most get
            the smallest one?""",
            r"""Least squares for a line through the origin gives $\sum m_i\,x_{(i)}/\sum m_i^2$.
            For $n = r = 3$, find its variance, and the relative efficiency of the estimator in
            (b).""",
            """Find the multiple of the estimator in (b) that has the least mean squared error. In
            what sense, then, is the estimator in (b) the best?""",
        ],
        checkpoints=[
            Number(
                name="exponential-line-variance",
                question=r"What is the variance in (d), if $\theta = 1$?",
                solve=variance_of_the_plain_line,
                mistakes=[
                    (1 / 3, "That is the variance of the best unbiased estimator."),
                    (
                        (4 * 4 + 25 * 13 + 121 * 49) / 150**2,
                        "That treats the order statistics as independent. Use the spacings.",
                    ),
                    (
                        lambda answer: answer * 150 / 36,
                        "The divisor is a constant, so it must be squared in the variance.",
                    ),
                    (36 / 150, "That takes the points as independent, each with variance 1."),
                    (lambda answer: 3 * answer, "That is the relative efficiency."),
                    (lambda answer: 1 / (3 * answer), "That is a ratio of two variances."),
                    (lambda answer: answer**0.5, "That is the standard deviation."),
                    (
                        0.72**2 + 0.64**2 + 0.44**2,
                        "Each gap is a spacing divided by the number of units running.",
                    ),
                ],
                hint="Write the estimator as $a_1W_1 + a_2W_2 + a_3W_3$. The $a_j$ add up to 1.",
                explanation=r"$m = (2, 5, 11)/6$, so $a = (6, 8, 11)/25$. Add their squares.",
                moral="With three points the plain line loses little. With more, it loses more.",
            )
        ],
        solve=exponential_lines,
        hint=r"""An order statistic is a sum of gaps. In (b), write $a_j = 1/r + e_j$ with
            $\sum e_j = 0$, and expand $\sum a_j^2$.""",
        explanation=r"""(a) Adding the gaps gives $x_{(i)} = \sum_{j \le i} W_j/(n - j + 1)$. So
            $m_i = \sum_{j \le i} 1/(n - j + 1)$. Two order statistics share their first $i$
            spacings, so their covariance is $\theta^2\sum_{j \le i} 1/(n - j + 1)^2$, the variance
            of the earlier one. It grows with $i$: the last points vary most.

            (b) Collecting terms gives $a_j = \sum_{i \ge j} c_i/(n - j + 1)$, and any $a_j$ can be
            reached in this way. The mean is $\theta\sum a_j$ and the variance $\theta^2\sum a_j^2$.
            With no bias, $a_j = 1/r + e_j$ where $\sum e_j = 0$, and then $\sum a_j^2 = 1/r +
            \sum e_j^2$. So the best is $a_j = 1/r$. It is $T/r$, the maximum likelihood estimate,
            with variance $\theta^2/r$.

            (c) $T = x_{(1)} + \dots + x_{(r-1)} + (n - r + 1)\,x_{(r)}$. So $c_i = 1/r$, except
            that $c_r = (n - r + 1)/r$. The point that varies most never gets less than the others,
            and with censoring it gets the most. Variances alone do not give the best coefficients,
            because the points are correlated.

            (d) Here $m = (1/3,\ 1/3 + 1/2,\ 1/3 + 1/2 + 1)$. With
            $c_i = m_i/\sum m_i^2$, the formula in (b) gives $a = (<<a:.2f>>)$. These
            add up to 1, so there is no bias. The variance is $<<variance:.4f>>\,\theta^2$, against
            $\theta^2/3$: a relative efficiency of <<re:.2f>>.

            (e) The multiple $k\,T/r$ has mean squared error $\theta^2[k^2/r + (k - 1)^2]$, which is
            least at $k = r/(r + 1)$. So $T/(r + 1)$ has error $\theta^2/(r + 1)$, less than
            $\theta^2/r$. The estimator in (b) is the best only among those with no bias.""",
        marks=[
            (4, "(a) The sum (1), the mean (1), the covariance (1), the last points (1)."),
            (4, "(b) The $a_j$ (1), their mean and variance (1), the minimum with its proof (2)."),
            (2, "(c) The coefficients, and the answer no, with correlation as the reason."),
            (3, "(d) The $a_j$, the variance, and the efficiency."),
            (2, "(e) The best multiple, and the limit on the word best."),
        ],
    ),
    Written(
        name="check-the-patients",
        question="""`cl.load("head_neck")` holds the survival times, in weeks as printed, of
            patients treated for a cancer. None is censored. A leaflet is to say what share of such
            patients live beyond 200 weeks, and a colleague has taken the figure from the plain line
            on Weibull paper. Look at the data as you think best, and advise the leaflet's author in
            four or five sentences. Should that figure be used? Is there anything to ask the
            hospital? What should the leaflet say?""",
        checkpoints=[
            Number(
                name="check-the-patients-line",
                question="What share does the colleague get, with Hazen's positions?",
                solve=weibull_share,
                probability=True,
                mistakes=[
                    (lambda answer: 1 - answer, "That is the share who die by 200 weeks."),
                    (
                        lambda: np.mean(cl.load("head_neck").times > 200),
                        "That is the share in the data. The colleague used the line.",
                    ),
                    (
                        lambda: cl.graphical_fit(cl.load("head_neck"), cl.lognormal).dist.sf(200),
                        "That is the line on lognormal paper.",
                    ),
                    (
                        lambda: cl.fit(cl.load("head_neck"), cl.weibull).dist.sf(200),
                        "That may be maximum likelihood. The colleague used cl.graphical_fit.",
                    ),
                    (_share_regressed_backwards, "That may regress z on ln t, not ln t on z."),
                ],
                hint="The result of `cl.graphical_fit` has a `dist`, whose `sf` is $R$.",
                explanation="It is $R(200)$ under the Weibull law of the unweighted line.",
                moral="Now draw the plot, and look at it near 200 weeks.",
            )
        ],
        solve=patient_analysis,
        hint="""Draw the plot with an envelope. Where it is steepest, read the times themselves. Do
            you need any family to estimate this share?""",
        explanation=r"""The line gives <<line:.0%>>, but only <<counted:.0%>> of the <<n>> times are
            above 200 weeks. The plot shows why. It has an almost vertical run, and <<outside>>
            points near the top of the run are outside the simulated 95% envelope for the whole
            plot. Between 146 and 165 weeks there are <<crowd>> deaths, where the line expects
            <<expected:.1f>>.

            In that range every value appears an even number of times. That suggests that seven
            values were copied twice, and `cl.about("head_neck")` says the same. With one copy
            removed, <<left>> times remain and no point is outside the envelope. But we chose that
            change after seeing the plot, and only the hospital's records can confirm it.

            The question needs no family, since 200 weeks is inside the data and nobody is censored.
            Without the copies, <<after:.0%>> live beyond it, with a 95% interval from <<low:.0%>>
            to <<high:.0%>>. The doubt about the copies moves the share by much less than that.

            **Advice.** Do not use the line's figure: the list as printed does not follow a Weibull
            law, and departs from it close to 200 weeks. Ask the hospital whether seven records were
            entered twice. Ask also whether the unit is right, since the longest time would be
            <<years:.0f>> years, and whether patients who were still alive were left out, which
            would make our share too low. If the records are otherwise sound, say that about one
            patient in three lives beyond 200 weeks, and that the true share may be from a fifth to
            nearly a half.""",
        marks=[
            (3, "A probability plot, judged against an envelope or simulated plots."),
            (3, "The vertical run is found (1), and traced to repeated values (2)."),
            (2, "The analysis is done both ways, and nothing is deleted in silence."),
            (3, "The share is counted directly (1), with an interval (2)."),
            (2, "Clear advice, with a question for the hospital."),
        ],
    ),
    Number(
        name="devices-line",
        retired=True,
        question="""Stop `cl.load("electronics")` at its 12th failure. Give the Weibull
            `shape, scale` from the best of the study's ten weightings.""",
        solve=devices_line,
        mistakes=[
            (
                lambda: [
                    *cl.fit(cl.load("electronics").stop_after(12), cl.weibull).params.values()
                ],
                "That is maximum likelihood. The question asks for the best weighted line.",
            ),
            (
                lambda: _line("equal", True),
                "That is the unweighted line.",
            ),
            (
                lambda: _line("increasing", False),
                "That leaves out the three survivors, which changes every plotting position.",
            ),
            (
                lambda: _line("optimal", True),
                "That is the optimal line, which is ours and not the study's.",
            ),
        ],
        hint="Section 9.4 names the best of the study's ten weightings.",
        explanation="It is increasing weights with ratio 4, on Hazen's positions.",
        moral="Compare it with cl.fit: on points this straight, the method hardly matters.",
    ),
]
