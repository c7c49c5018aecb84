"""Answers for chapter 12."""

from typing import Any

import numpy as np
from numpy.random import Generator

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Flags, Floats

AUDITS = {
    "a": "The AIC is $-2\\ell + 4$. The fit is no worse than the Rayleigh, and $D$ is possible. "
    "That does not show that the fit is right, only that these checks find nothing.",
    "b": "With two parameters the AIC must be $-2\\ell + 4 = <<2 * loss + 4:.2f>>$.",
    "c": "The Rayleigh is a limit of the family, so some members come as close to its "
    "log-likelihood as we please. The paper's is lower, so it cannot be the maximum.",
    "d": "$D$ is a gap between two probabilities, so it is at most 1. The staircase jumps by "
    "$1/n$, so $D$ is at least $1/(2n) = <<0.5 / n:.4f>>$.",
}


def reliability(t: Any, alpha: float, theta: float) -> Any:
    return (1 + t**2 / theta) ** -alpha  # of the plain law


def truncated_chance(t: float, alpha: float, theta: float, a: float, b: float) -> float:
    at_a, at_t, at_b = reliability(np.array([a, t, b]), alpha, theta)
    return (at_a - at_t) / (at_a - at_b)


def best_alpha(times: Floats, failed: Flags, theta: float) -> float:
    return failed.sum() / np.sum(np.log(1 + times**2 / theta))


def alpha_after_a_step(alpha: float, g: Floats, M: Floats) -> float:
    step = -np.linalg.solve(M, g)
    return np.exp(np.log(alpha) + step[0])


def alpha_without_copy() -> float:
    times = list(cl.load("head_neck").times)
    for value in [146, 149, 154, 157, 160, 160, 165]:
        times.remove(value)
    return cl.fit(times, cl.lomax_rayleigh).params["alpha"]


def quantile(p: float, alpha: float, theta: float, a: float, b: float) -> float:
    whole = np.log((theta + b**2) / (theta + a**2))  # v at t = b
    v = -np.log1p(p * np.expm1(-alpha * whole)) / alpha
    return np.sqrt((theta + a**2) * np.exp(v) - theta)


def squared_cv() -> float:
    y = cl.load("valve_plates").times ** 2
    return y.var() / y.mean() ** 2


def near_the_limit() -> dict[str, float]:
    times = cl.load("valve_plates").times
    moved = np.r_[times[:-1], 520]
    return {
        "c2": squared_cv(),
        "slope": len(times) / 2 * (squared_cv() - 1),
        "c2_moved": np.var(moved**2) / np.mean(moved**2) ** 2,
        "alpha_moved": cl.fit(moved, cl.lomax_rayleigh).params["alpha"],
    }


def aic_lead(rows: Floats) -> Floats:
    new, old = (cl.fit_rows(rows, None, law) for law in [cl.truncated_lomax_rayleigh, cl.weibull])
    return (-2 * old.loglik + 2 * 2) - (-2 * new.loglik + 2 * 4)


def remission_lead() -> float:
    return aic_lead(np.array([cl.load("leukaemia_control").times]))[0]


def referee_analysis() -> dict[str, float]:
    sample = cl.load("leukaemia_control")
    weibull = cl.fit(sample, cl.weibull)
    new = cl.fit_rows([sample.times], None, cl.truncated_lomax_rayleigh)
    leads = aic_lead(cl.simulate(weibull.dist, sample.n, replicates=1000, seed=0)[0])
    beyond, low, high = weibull.reliability(sample.times.max())
    return {
        "aic_weibull": weibull.aic,
        "lead": remission_lead(),
        "alpha": new.params["alpha"][0],
        "wins": np.mean(leads > 0),
        "as_large": np.mean(leads >= remission_lead()),
        "record": 1 / (sample.n + 1),
        "beyond": beyond,
        "low": low,
        "high": high,
    }


def _truncation(rng: Generator) -> dict[str, Any]:
    a, t, b = np.cumsum(rng.integers(1, 4, 3))
    return {"alpha": rng.integers(1, 3), "theta": rng.integers(2, 21), "a": a, "t": t, "b": b}


def _small_sample(rng: Generator) -> dict[str, Any]:
    n = rng.integers(4, 7)
    failed = np.arange(n) < n - rng.integers(1, 3)
    times = np.sort(rng.choice(np.arange(2, 41), n, replace=False))
    return {"times": times, "failed": rng.permutation(failed), "theta": 50 * rng.integers(1, 9)}


def _slopes(rng: Generator) -> dict[str, Any]:
    first, second, cross = rng.integers(6, 16), rng.integers(3, 9), rng.integers(2, 6)
    return {
        "alpha": rng.choice([0.5, 0.8, 1.5, 2.0, 3.0]),
        "g": rng.choice([-3, -2, -1, 1, 2, 3], 2),
        "M": [[-first, cross], [cross, -second]],
    }


def _table_row(rng: Generator) -> dict[str, Any]:
    fault, n = rng.choice(list(AUDITS)), rng.integers(12, 41)
    loss, gap = round(n * rng.uniform(4, 6), 2), rng.uniform(0.5, 9)
    impossible = rng.choice([rng.uniform(1.1, 1.9), rng.uniform(0.1, 0.35) / n])
    return {
        "fault": fault,
        "n": n,
        "loss": loss,
        "aic": round(2 * loss + (rng.choice([0, 2, 8]) if fault == "b" else 4), 2),
        "rayleigh": round(loss - gap if fault == "c" else loss + gap, 2),
        "D": round(impossible if fault == "d" else rng.uniform(0.5, 0.9) / np.sqrt(n), 3),
    }


def _head_neck(keep: Any, family: Any = cl.lomax_rayleigh, name: str = "alpha") -> float:
    return cl.fit(keep(cl.load("head_neck").times), family).params[name]


def _one_copy_less(times: Floats) -> Floats:
    return np.delete(times, np.flatnonzero((times >= 146) & (times <= 165))[::2])


def _as_printed(p: float, alpha: float, theta: float, a: float, b: float) -> float:
    at_a, at_b = reliability(np.array([a, b]), alpha, theta)
    return np.sqrt(theta * ((at_a - p * (at_a - at_b)) ** (-1 / alpha) - 1))


def _lead_over(family: Any) -> float:
    sample = cl.load("leukaemia_control")
    return remission_lead() + cl.fit(sample, family).aic - cl.fit(sample, cl.weibull).aic


def _valves(power: int, ddof: int = 0) -> float:
    y = cl.load("valve_plates").times ** power
    return y.var(ddof=ddof) / y.mean() ** 2


EXERCISES = [
    Number(
        name="truncated-probability",
        question=r"""The Lomax-Rayleigh law has $R(t) = (1 + t^2/\theta)^{-\alpha}$. With
            $\alpha = <<alpha>>$ and $\theta = <<theta>>$, it is truncated to lie between
            $a = <<a>>$ and $b = <<b>>$. Find $P(X \le <<t>>)$ for the truncated law.""",
        given={"alpha": 1, "theta": 1, "a": 1, "b": 3, "t": 2},
        draw=_truncation,
        sensible=lambda answer: answer < 0.95,
        solve=truncated_chance,
        probability=True,
        mistakes=[
            (
                lambda t, alpha, theta: 1 - reliability(t, alpha, theta),
                "That is the plain law's F. The truncated law has nothing below a or above b.",
            ),
            (
                lambda t, alpha, theta: reliability(t, alpha, theta),
                "That is the plain law's R. Find its chance between a and <<t>>, and rescale it.",
            ),
            (
                lambda t, alpha, theta, a: (
                    reliability(a, alpha, theta) - reliability(t, alpha, theta)
                ),
                "That is the plain law's chance between a and <<t>>. Divide by the share kept.",
            ),
            (
                lambda alpha, theta, a, b: (
                    reliability(a, alpha, theta) - reliability(b, alpha, theta)
                ),
                "That is the share kept, K.",
            ),
            (
                lambda t, alpha, theta, a: truncated_chance(t, alpha, theta, a, np.inf),
                "That truncates at a only. The lives above b are removed too.",
            ),
            (
                lambda t, alpha, theta, b: truncated_chance(t, alpha, theta, 0, b),
                "That truncates at b only. The lives below a are removed too.",
            ),
            (
                lambda t, alpha, theta, a, b: (
                    (1 - reliability(t, alpha, theta))
                    / (reliability(a, alpha, theta) - reliability(b, alpha, theta))
                ),
                "That still counts the lives below a, above the line. Take them away.",
            ),
            (
                lambda t, alpha, theta, a, b: truncated_chance(
                    t**0.5, alpha, theta, a**0.5, b**0.5
                ),
                "The time is squared in R.",
            ),
            (lambda t, a, b: (t - a) / (b - a), "That would be so for a uniform law on [a, b]."),
            (lambda answer: 1 - answer, "That is the chance of lasting beyond <<t>>."),
        ],
        hint="Find the plain law's $R$ at <<a>>, <<t>> and <<b>>. What share of the kept lives "
        "end by <<t>>?",
        explanation="""At <<a>>, <<t>> and <<b>>, the plain law's $R$ is
            <<reliability(np.array([a, t, b]), alpha, theta):.4f>>. Divide $R(a) - R(<<t>>)$ by the
            share kept, $R(a) - R(b)$.""",
        moral="Truncation rescales what is left, and keeps its shape.",
    ),
    Choice(
        name="which-moments",
        question=r"""A Lomax-Rayleigh law, with $R(t) = (1 + t^2/\theta)^{-\alpha}$, has
            $\alpha = <<alpha>>$. It is <<ends>>. It has""",
        options=[
            "a mean and a variance",
            "a mean but no variance",
            "neither",
            "a variance but no mean",
        ],
        given={"alpha": 0.84, "ends": "not truncated"},
        draw=lambda rng: {
            "alpha": rng.integers(10, 130) / 100,
            "ends": rng.choice(
                ["not truncated", "truncated below only", "truncated at both ends"],
                p=[0.5, 0.3, 0.2],
            ),
        },
        solve=lambda alpha, ends: "a" if alpha > 1 or "both" in ends else "bc"[alpha <= 0.5],
        mistakes=[
            ("a", "The variance needs the second moment. Does this tail fall fast enough?"),
            ("b", "That needs a tail that goes on for ever, and alpha above 1/2 but not above 1."),
            (
                "c",
                "The mean is missing only if the tail goes on for ever and alpha is 1/2 or less.",
            ),
            ("d", "A variance is measured from the mean, so it cannot exist without one."),
        ],
        hint=r"Moments are lost only in the right tail, which falls as $t^{-2\alpha}$ unless it is "
        "cut off.",
        explanation=r"""A law with an upper end has every moment. Otherwise the $k$-th moment exists
            only if $\alpha > k/2$, whatever is cut off below. The mean needs $k = 1$, and the
            variance $k = 2$.""",
        moral="This is the fit to head_neck. For the aircraft, with alpha 0.45, even the fitted "
        "mean is infinite.",
    ),
    Number(
        name="profile-alpha",
        question=r"""The Lomax-Rayleigh law has $R(t) = (1 + t^2/\theta)^{-\alpha}$. With $\theta$
            held at <<theta>>, find the maximum likelihood estimate of $\alpha$ from the times
            <<marked(times, failed)>>, where + marks a survivor.""",
        given={"times": [5, 10, 20, 30], "failed": [True, True, True, False], "theta": 100},
        draw=_small_sample,
        solve=best_alpha,
        mistakes=[
            (lambda failed, answer: answer / failed.mean(), "That counts a survivor as a failure."),
            (
                lambda times, failed, theta: best_alpha(times[failed], failed[failed], theta),
                "That drops the survivors, but every unit contributes its H.",
            ),
            (
                lambda times, failed, theta: (
                    best_alpha(times[failed], failed[failed], theta) / failed.mean()
                ),
                "Count only the failures above the line, and sum over all the units below it.",
            ),
            (
                lambda times, failed, theta: best_alpha(times**0.5, failed, theta),
                "The time is squared inside the logarithm.",
            ),
            (
                lambda times, failed, theta: best_alpha(times, failed, theta**2),
                "Theta is already in units of time squared, so do not square it.",
            ),
            (
                lambda times, failed, theta: failed.sum() / np.sum(times**2 / theta),
                "H is alpha times the logarithm of 1 + t² / θ. The logarithm is missing.",
            ),
            (lambda answer: answer * np.log(10), "The logarithm is the natural one."),
            (lambda answer: 1 / answer, "That is upside down. The failures go above the line."),
            (
                lambda failed, answer: failed.sum() / answer,
                "That is the sum of the logarithms. Divide the number of failures by it.",
            ),
        ],
        hint=r"""Use $\ell = \sum_{\text{failures}} \ln h - \sum_{\text{all}} H$, and
            differentiate in $\alpha$.""",
        explanation=r"""$\ell = r\ln\alpha - \alpha\sum\ln(1 + t_i^2/\theta)$ plus terms free of
            $\alpha$. So $\hat\alpha$ is $r = <<failed.sum()>>$ over the sum of
            <<np.log(1 + times**2 / theta):.4f>>.""",
        moral="It is failures over time on test again, with time measured as ln(1 + t² / θ).",
    ),
    Number(
        name="one-newton-step",
        question=r"""You are maximising a log-likelihood over $(\ln\alpha, \ln\theta)$, and have
            reached $\alpha = <<alpha>>$. There its two slopes are $(<<g>>)$, in that order. Its
            matrix of second derivatives has the rows $(<<M[0]>>)$ and $(<<M[1]>>)$. What is
            $\alpha$ after one step of Newton's method?""",
        given={"alpha": 2.0, "g": [-1, 3], "M": [[-10, 5], [5, -6]]},
        draw=_slopes,
        sensible=lambda g, M: np.linalg.det(M) > 4 and np.hypot(*np.linalg.solve(M, g)) < 1,
        solve=alpha_after_a_step,
        mistakes=[
            (lambda answer: np.log(answer), "That is the new ln alpha. Take its exponential."),
            (
                lambda alpha, answer: np.log(answer / alpha),
                "That is the step in ln alpha. Add it to ln alpha, and take the exponential.",
            ),
            (
                lambda alpha, answer: answer / alpha,
                "That is the factor by which alpha changes. Multiply the old alpha by it.",
            ),
            (
                lambda alpha, answer: alpha + np.log(answer / alpha),
                "The step is in ln alpha, not in alpha itself.",
            ),
            (
                lambda alpha, g, M: alpha_after_a_step(alpha, -g, M),
                "That step goes downhill. It is minus the inverse of the matrix, times the slopes.",
            ),
            (
                lambda alpha, g, M: alpha * np.exp(-g[0] / M[0, 0]),
                "That ignores the cross derivative. Solve the two equations together.",
            ),
            (
                lambda alpha, g, M: alpha_after_a_step(alpha, g, M * [[1, -1], [-1, 1]]),
                "In the inverse of a 2 by 2 matrix, the two cross terms change sign.",
            ),
            (
                lambda alpha, g, M: alpha_after_a_step(alpha, g, M[::-1, ::-1]),
                "In the inverse of a 2 by 2 matrix, the two diagonal terms change places.",
            ),
            (
                lambda alpha, g, M: alpha * np.exp(-np.linalg.solve(M, g)[1]),
                "That uses the step in ln theta. The first number belongs to ln alpha.",
            ),
            (
                lambda alpha, g: alpha * np.exp(g[0]),
                "That steps by the slope itself. Newton's method allows for the curvature.",
            ),
        ],
        hint=r"The step $\mathbf d$ solves $M\mathbf d = -\mathbf g$. It is a step in the "
        "logarithms.",
        explanation=r"""Solving $M\mathbf d = -\mathbf g$ gives
            $\mathbf d = (<<-np.linalg.solve(M, g):.4f>>)$. Add its first number to $\ln\alpha$, and
            take the exponential.""",
        moral="Alpha rises although its own slope is negative. The step follows the ridge.",
    ),
    Choice(
        name="huge-estimates-slip",
        solve=lambda: "c",
        mistakes=[
            (
                "a",
                "Two separate peaks would hardly have the same height. Work out alpha / theta for "
                "each.",
            ),
            ("b", "A heavy tail means a small alpha."),
            ("d", "More data would locate a true peak more closely, not less."),
        ],
        hint=r"Compare $\alpha/\theta$ in the two runs.",
        explanation="""Both runs stopped on the level ridge that leads to the Rayleigh law.
            Report that law.""",
        moral="'Converged' means only that the optimiser stopped making progress.",
    ),
    Choice(
        name="audit-a-row",
        question=r"""A paper fits the plain Lomax-Rayleigh law, with its two parameters, to <<n>>
            complete lives. It prints $\ell = -<<loss:.2f>>$, an AIC of <<aic:.2f>> and a
            Kolmogorov-Smirnov statistic $D = <<D:.3f>>$. You fit a Rayleigh law to the same lives,
            and get $\ell = -<<rayleigh:.2f>>$. You can conclude that""",
        options=[
            "these figures do not contradict each other",
            "the AIC does not match the log-likelihood",
            "the paper's fit is not the maximum",
            "the value of $D$ is impossible",
        ],
        given={"fault": "c", "n": 24, "loss": 118.4, "aic": 240.8, "rayleigh": 115.9, "D": 0.162},
        draw=_table_row,
        solve=lambda fault: str(fault),
        mistakes=[
            ("a", "One figure is wrong. Recompute the AIC, compare the fits, and find D's range."),
            ("b", "The AIC is -2 times the log-likelihood, plus 2 for each parameter. It matches."),
            ("c", "The paper's log-likelihood is above the Rayleigh's, as a maximum may be."),
            ("d", "D can lie anywhere between 1 / (2n) and 1, and this one does."),
        ],
        hint="The Rayleigh is a limit of this family. And how close can a smooth curve stay to a "
        "staircase with steps of $1/n$?",
        explanation="<<AUDITS[fault]>>",
        moral="The same comparison exposes the published fit to the valve plates.",
    ),
    Number(
        name="without-the-copy",
        solve=alpha_without_copy,
        mistakes=[
            (lambda: _head_neck(np.sort), "That is the fit to all 58 values."),
            (
                lambda: _head_neck(np.unique),
                "That removes every repeated value, including real ties such as the two at 133.",
            ),
            (
                lambda: _head_neck(lambda t: t[(t < 146) | (t > 165)]),
                "That removes both copies of the run. Keep one.",
            ),
            (
                lambda: _head_neck(_one_copy_less, cl.truncated_lomax_rayleigh),
                "That is the truncated law. Fit the plain one.",
            ),
            (lambda: _head_neck(_one_copy_less, name="theta"), "That is theta. Give alpha."),
        ],
        hint="A Python list's `remove` method takes out one copy of a value.",
        explanation="Take out one of each of the seven, which leaves two 160s, and fit again.",
        moral="Seven values in the middle move alpha by about a fifth, which changes the tail a "
        "good deal.",
    ),
    Function(
        name="truncated-quantile",
        solve=quantile,
        trials=[
            (0.75, 1.0, 1.0, 1.0, 3.0),
            (0.1, 2.5, 40.0, 0.5, 30.0),
            (0.5, 1e-14, 9.0, 1.0, 104.0),
        ],
        mistakes=[
            (
                _as_printed,
                "The formula is right, but it loses its digits when alpha is tiny. Work with "
                "logarithms, using log1p and expm1.",
            ),
            (
                lambda p, alpha, theta, a, b: np.sqrt(theta * np.expm1(-np.log1p(-p) / alpha)),
                "That is the plain law's quantile. It ignores a and b.",
            ),
            (
                lambda p, *law: quantile(1 - p, *law),
                "That leaves a share p above the quantile. It should be below.",
            ),
            (lambda *given: quantile(*given) ** 2, "That is t². Take the square root."),
        ],
        hint=r"Let $v = \ln[(\theta + t^2)/(\theta + a^2)]$. Then $R(t)/R(a) = e^{-\alpha v}$.",
        explanation=r"""With $v$ as in the hint and $V$ its value at $b$,
            $F_T = (1 - e^{-\alpha v})/(1 - e^{-\alpha V})$. Solve for $v$, and then for $t$.""",
        moral="Written this way, the same formula also gives the limit as alpha goes to 0.",
    ),
    Written(
        name="towards-the-rayleigh",
        question=r"""A complete sample $t_1, \dots, t_n$ is fitted by the plain law, with
            $R(t) = (1 + t^2/\theta)^{-\alpha}$. Put $\phi = 1/\alpha$, $\lambda = \alpha/\theta$
            and $y_i = t_i^2$, so that the Rayleigh limit is at $\phi = 0$.""",
        steps=[
            r"""Show that $\ell = \sum\ln(2\lambda t_i) - (1 + 1/\phi)\sum\ln(1 +
            \phi\lambda y_i)$.""",
            r"""Let $\phi \to 0$. Find the limit $\ell_0$, and the $\lambda$ that maximises it.""",
            r"""Show that for small $\phi$, $\ell \approx \ell_0 + \phi\sum(\lambda^2y_i^2/2 -
            \lambda y_i)$.""",
            r"""At the best $\lambda$, show that the slope in $\phi$ is $n(c^2 - 1)/2$. Here $c^2$
            is the variance of the $y_i$, with divisor $n$, over the square of their mean.""",
            """What does each sign of that slope prove about the maximum, and what does it leave
            open? Why is 1 the natural value to compare with?""",
        ],
        checkpoints=[
            Number(
                name="towards-the-rayleigh-spread",
                question='Find $c^2$ for `cl.load("valve_plates").times`.',
                solve=squared_cv,
                mistakes=[
                    (lambda: _valves(1), "That is for the times. Square them first."),
                    (lambda: _valves(1) ** 0.5, "That is the CV of the times. Square them first."),
                    (lambda: _valves(2, ddof=1), "That has the divisor n - 1. Use n."),
                    (lambda: _valves(1, ddof=1), "Square the times first, and use the divisor n."),
                    (
                        lambda answer: answer * np.mean(cl.load("valve_plates").times ** 2),
                        "That divides by the mean. Divide by its square.",
                    ),
                    (lambda answer: answer + 1, "Subtract the square of the mean, for a variance."),
                    (lambda answer: 6.5 * (answer - 1), "That is the slope. Give c² itself."),
                ],
                hint="Square the times. NumPy's `var` has the divisor $n$.",
                explanation="Divide the variance of the squared times by their squared mean.",
                moral="It is only just below 1, so a slightly different sample would have a peak.",
            )
        ],
        solve=near_the_limit,
        hint=r"The density is $hR$, and $t^2/\theta = \phi\lambda y$. In (c), use "
        r"$\ln(1+x) \approx x - x^2/2$.",
        explanation=r"""(a) Since $t^2/\theta = \phi\lambda y$, the hazard is
            $2\alpha t/(\theta + t^2) = 2\lambda t/(1 + \phi\lambda y)$, and
            $R = (1 + \phi\lambda y)^{-1/\phi}$. Add $\ln h + \ln R$ over the sample.

            (b) $\ln(1 + \phi\lambda y)/\phi \to \lambda y$, so
            $\ell_0 = \sum\ln(2\lambda t_i) - \lambda\sum y_i$. Its derivative is
            $n/\lambda - \sum y_i$, which falls through 0 at $\lambda = 1/\bar y$.

            (c) Expand the logarithm, and keep the terms up to $\phi$:

            $$\left(1 + \frac1\phi\right)\left(\phi\lambda y - \frac{\phi^2\lambda^2y^2}2\right)
            \approx \lambda y + \phi\left(\lambda y - \frac{\lambda^2y^2}2\right).$$

            Subtract this for each unit.

            (d) At $\lambda = 1/\bar y$ we have $\sum\lambda y_i = n$ and
            $\sum\lambda^2y_i^2 = n(1 + c^2)$. So the slope is $n(1 + c^2)/2 - n = n(c^2 - 1)/2$.

            (e) If $c^2 > 1$, a small positive $\phi$ beats the best Rayleigh, so the limit is not
            the maximum. If $c^2 < 1$, the limit beats every nearby member of the family. That is a
            local result: a higher peak may lie far away, so we must still profile. Under a Rayleigh
            law $y$ is exponential, whose variance is its squared mean, and mixing adds to it.

            The valve plates have $c^2 = <<c2:.3f>>$, and a slope of <<slope:.2f>>. The code also
            makes their longest life about a twentieth longer. Then $c^2 = <<c2_moved:.2f>>$, and
            there is a peak, at $\alpha = <<alpha_moved:.0f>>$.""",
        marks=[
            (3, "(a) The hazard (1) and the reliability (1) in the new parameters; the sum (1)."),
            (2, "(b) The limit, and its maximum."),
            (3, "(c) The expansion to second order (1), and both terms in $\\phi$ (2)."),
            (3, "(d) The two sums (2), and the slope (1)."),
            (4, "(e) Each sign (2); the result is only local (1); $y$ is exponential (1)."),
        ],
    ),
    Written(
        name="referee-a-claim",
        question="""You are the referee of a manuscript about the 21 remission times in
            `cl.load("leukaemia_control")`, in weeks. It says: "The truncated Lomax-Rayleigh law,
            with its ends estimated, has a lower AIC than the Weibull, so it is the better model. It
            shows that no untreated patient stays in remission beyond 23 weeks, and doctors should
            say so." Check both claims, and write a report of four or five sentences. Say what the
            authors should do.""",
        checkpoints=[
            Number(
                name="referee-a-claim-lead",
                question="By how much is the truncated law's AIC below the Weibull's?",
                solve=remission_lead,
                mistakes=[
                    (lambda answer: answer + 4, "The two ends count as parameters too."),
                    (lambda answer: answer + 2, "Count all four of the family's parameters."),
                    (
                        lambda answer: answer / 2 + 2,
                        "That is the gap in log-likelihood. Double it, and charge for the ends.",
                    ),
                    (lambda answer: answer + 4 - 2 * np.log(21), "That is the gap in BIC."),
                    (
                        lambda: _lead_over(cl.lomax_rayleigh),
                        "That is the lead over the plain law. Compare with the Weibull.",
                    ),
                    (
                        lambda: _lead_over(cl.exponential),
                        "That is the lead over the exponential. Compare with the Weibull.",
                    ),
                    (lambda answer: -answer, "The truncated law's AIC is the lower one."),
                ],
                hint="Fit both families with `cl.fit`, and compare `.aic`. Read the warning too.",
                explanation="AIC charges the truncated law for four parameters, and the Weibull "
                "for two.",
                moral="So the authors' arithmetic is right. Would luck alone give such a lead?",
            )
        ],
        solve=referee_analysis,
        hint="""Suppose that the fitted Weibull is the truth. How often would the truncated law
            lead by as much? And where did the 23 come from?""",
        explanation=r"""The AICs are <<aic_weibull:.2f>> for the Weibull and
            <<aic_weibull - lead:.2f>> for the truncated law, a lead of <<lead:.2f>>. But that fit
            is on the boundary, at $\alpha = <<alpha:.0f>>$, so it is a limit of the family and not
            a member.

            Ends that are set at the extremes gain more by luck than ordinary parameters do. So we
            simulate samples of 21 from the fitted Weibull, and fit both families to each. The
            truncated law wins in <<wins:.0%>>, and leads by as much as here in <<as_large:.0%>>.
            (The real times are rounded to weeks, so these shares are approximate.)

            The upper end is just the longest time seen. For any continuous law, the next patient
            outlasts all 21 with probability $1/(n+1) = <<record:.3f>>$, averaged over samples. The
            Weibull gives $R(23) = <<beyond:.3f>>$, with an approximate 95% interval of
            <<low:.3f>> to <<high:.2f>>.

            **Report.** The AIC values reproduce, but neither conclusion follows. A lead of this
            size arises by chance in about <<as_large:.0%>> of Weibull samples, so it does not show
            that the new law is better. The limit of 23 weeks is not a finding: the method puts the
            end at the longest time in any sample, and a few patients in a hundred can be expected
            to exceed it. The authors should remove the advice to doctors, and state that their fit
            is on the boundary. They should report estimates of $R(t)$, with intervals, from a law
            that has no upper end.""",
        marks=[
            (2, "Both AICs, with four parameters for the truncated law."),
            (2, "The fit is seen to be on the boundary."),
            (4, "The lead is set against luck: by argument (2), or by simulation (4)."),
            (3, "The upper end is recognised as the sample's maximum."),
            (2, "A figure for the chance of a longer remission."),
            (2, "A courteous report, with requests that follow from the analysis."),
        ],
    ),
]
