"""Answers for chapter 8."""

from typing import Any

import numpy as np
from scipy import optimize, stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number
from censlab.inputs import Flags, Floats


def mean_life() -> float:
    total_time = 120 + 340 + 610 + 7 * 800
    return total_time / 3


def exact_interval() -> Floats:
    total_time, r = 4200, 5
    return 2 * total_time / stats.chi2(2 * r).ppf([0.95, 0.05])


def threshold_and_scale() -> tuple[float, float]:
    times = np.array([150, 190, 260, 330, 330, 330])  # the last two are survivors
    threshold = times.min()
    return threshold, np.sum(times - threshold) / 4


def lower_bound() -> float:
    total_time = 20 * 500
    return total_time / -np.log(0.10)


def shape_interval() -> tuple[float, float]:
    capacitors = cl.load("glass_capacitors", temperature=170, voltage=200)
    return cl.fit(capacitors, cl.weibull).interval(0.95)["shape"]


def rayleigh_sigma(times: Floats, failed: Flags) -> float:
    return np.sqrt(np.sum(times**2) / (2 * failed.sum()))


def weibull_mle(times: Floats, failed: Flags) -> tuple[float, float]:
    u = times / times.max()  # at most 1, so that no power overflows

    def g(shape: float) -> float:
        return 1 / shape + np.log(u[failed]).mean() - np.average(np.log(u), weights=u**shape)

    shape = optimize.brentq(g, 0.01, 1000)
    return shape, times.max() * (np.sum(u**shape) / failed.sum()) ** (1 / shape)


def _capacitors() -> Any:
    return cl.load("glass_capacitors", temperature=170, voltage=200)


def _wald_interval() -> Floats:
    fit = cl.fit(_capacitors(), cl.weibull)
    return fit.params["shape"] + np.array([-1.96, 1.96]) * fit.se["shape"]


def _interval_without_survivors() -> tuple[float, float]:
    return cl.fit(_capacitors().times[:4], cl.weibull).interval()["shape"]


def _scale_over_n(times: Floats, failed: Flags) -> tuple[float, float]:
    shape, scale = weibull_mle(times, failed)
    return shape, scale * failed.mean() ** (1 / shape)


EXERCISES = [
    Number(
        name="time-on-test",
        solve=mean_life,
        mistakes=[
            (
                lambda: (120 + 340 + 610) / 3,
                "That is the average of the three failures. The seven pumps that kept going also "
                "spent time on test.",
            ),
            (
                lambda: mean_life() * 3 / 10,
                "The total time is right, but you divided by the number of pumps. Divide by the "
                "number of failures.",
            ),
            (
                lambda: 1 / mean_life(),
                "That is the rate, in failures an hour. The mean life is its reciprocal.",
            ),
            (
                lambda: (120 + 340 + 8 * 610) / 3,
                "You stopped the survivors' clocks at the last failure. This is a Type I test, "
                "and they ran to its end.",
            ),
        ],
        hint="Add up the hours run by all ten pumps.",
        explanation=r"Seven survivors ran 800 hours each, and $\hat\theta = T/r$ with $r = 3$.",
        moral="The estimate is longer than the test itself, so it leans hard on a constant hazard.",
    ),
    Number(
        name="exact-interval",
        solve=exact_interval,
        mistakes=[
            (
                lambda: 8400 / stats.chi2(10).ppf([0.975, 0.025]),
                "That is the 95% interval. A 90% interval leaves 5% in each tail.",
            ),
            (
                lambda: 8400 / stats.chi2(24).ppf([0.95, 0.05]),
                "The degrees of freedom come from the number of failures, not the number of "
                "relays.",
            ),
            (
                lambda: 8400 / stats.chi2(5).ppf([0.95, 0.05]),
                "Each failure brings two degrees of freedom, not one.",
            ),
            (
                lambda: 8400 / stats.chi2(10).ppf([0.9, 0.1]),
                "That leaves 10% in each tail, which makes an 80% interval.",
            ),
        ],
        hint=r"$2T/\theta$ is chi-square on $2r$ degrees of freedom; `stats.chi2(...).ppf` gives "
        "its quantiles.",
        explanation=r"""Divide $2T = 8400$ by the 95% and 5% points of $\chi^2_{10}$. The larger
            point gives the lower end.""",
        moral="Five failures pin the mean down only to within a factor of about two either way.",
    ),
    Number(
        name="threshold-fit",
        solve=threshold_and_scale,
        mistakes=[
            (
                lambda: (150, (40 + 110 + 180) / 4),
                "The threshold is right. The two survivors also ran beyond it, until the test "
                "stopped.",
            ),
            (
                lambda: (150, (150 + 190 + 260 + 3 * 330) / 4),
                "The threshold is right, but only time beyond the threshold counts as time on "
                "test.",
            ),
            (
                lambda: (150, threshold_and_scale()[1] * 4 / 6),
                "The threshold is right. Divide the time on test by the failures, not by all the "
                "seals.",
            ),
            (
                lambda: (150, threshold_and_scale()[1] * 4 / 3),
                "Dividing by r - 1 removes the scale's bias, but the maximum likelihood estimate "
                "divides by r.",
            ),
        ],
        hint="The likelihood rises with the threshold for as long as the data stay possible. "
        "What times do the two survivors carry?",
        explanation=r"""$\hat\gamma$ is the first failure. The six seals ran 0, 40, 110, 180, 180
            and 180 hours beyond it, and there were four failures.""",
        moral="The true threshold is surely earlier, so do not promise 150 safe hours.",
    ),
    Number(
        name="no-failures-bound",
        solve=lower_bound,
        mistakes=[
            (
                lambda: 10_000 / -np.log(0.05),
                "That is the 95% bound. The question asks for 90%.",
            ),
            (
                lambda: lower_bound() / 20,
                "That uses the time of one valve. The total time on test counts all twenty.",
            ),
            (
                lambda: 10_000 / -np.log(0.9),
                "That mean makes a test without failures 90% likely. The bound is the mean that "
                "makes it only 10% likely.",
            ),
        ],
        hint=r"For which $\theta$ is the chance of no failure, $e^{-T/\theta}$, exactly 0.10?",
        explanation=r"""Any $\theta$ with $e^{-T/\theta} < 0.10$ is rejected, which leaves
            $\theta \ge T/(-\ln 0.10)$.""",
        moral="No valve ran beyond 500 hours, so the bound is worthless if they wear out later.",
    ),
    Number(
        name="capacitor-shape",
        solve=shape_interval,
        mistakes=[
            (
                _wald_interval,
                "That is the Wald interval, the estimate plus or minus 1.96 standard errors. "
                "Follow the profile instead.",
            ),
            (
                _interval_without_survivors,
                "That fit has only the four failures in it. Keep the survivors.",
            ),
            (
                lambda: cl.fit(_capacitors(), cl.weibull).interval()["scale"],
                "That is the interval for the scale.",
            ),
        ],
        hint="The result of `cl.fit` has an `interval` method, which returns a dict.",
        explanation="""The interval holds every shape whose profile log-likelihood is within 1.92
            of the peak. It excludes 1, though Wald's does not. But simulate exponential tests of
            this size with `cl.simulate` and `cl.fit_rows`: about 13% of their intervals exclude 1
            too, and about 7% are as extreme as this one. It is a warning, not a proof.""",
        moral="It excludes 1, which casts doubt on the exponential. But with four failures these "
        "intervals are too narrow: cl.solution says by how much.",
    ),
    Choice(
        name="aic-slip",
        solve=lambda: "d",
        mistakes=[
            (
                "a",
                "Look at the lognormal's AIC in section 8.7. It is the same model, so why is the "
                "number so different?",
            ),
            (
                "b",
                "AIC is a charge for parameters minus twice the log-likelihood, so smaller is "
                "better.",
            ),
            (
                "c",
                "AIC can compare unrelated families, provided that they describe the same data.",
            ),
        ],
        hint=r"If $Y = \ln X$, how is the density of $X$ related to the density of $Y$?",
        explanation=r"""The density of $X$ is the density of $\ln X$ divided by $t$. So each
            failure must give back $\ln t_i$ of log-likelihood, and adding
            $2\sum_{\text{failures}}\ln t_i$ to the second AIC gives the lognormal's AIC in
            section 8.7, which is close to the Weibull's.""",
        moral="For the same reason, never compare a fit in hours with a fit in days.",
    ),
    Function(
        name="rayleigh-mle",
        solve=rayleigh_sigma,
        trials=[
            ([2.0, 3.0, 5.0], [True, False, True]),
            ([4.0, 1.0, 7.0, 2.5], [True, True, True, True]),
            ([900.0, 120.0, 900.0, 340.0, 900.0], [False, True, False, True, False]),
        ],
        mistakes=[
            (
                lambda times, failed: rayleigh_sigma(times[failed], failed[failed]),
                "The survivors are missing. Every unit contributes its H(t), whether it failed or "
                "not.",
            ),
            (
                lambda times, failed: rayleigh_sigma(times, np.ones_like(failed)),
                "You divided by the number of units. Only failures contribute a ln h(t) term.",
            ),
            (
                lambda times, failed: np.sum(times**2) / (2 * failed.sum()),
                "That is the estimate of sigma squared.",
            ),
            (
                lambda times, failed: np.sqrt(np.sum(times**2) / failed.sum()),
                "A factor of 2 is missing. Integrate the hazard again to get H(t).",
            ),
        ],
        hint=r"Integrate $h$ to get $H$, and put both into the log-likelihood of section 8.1.",
        explanation=r"""$H(t) = t^2/(2\sigma^2)$, so apart from a constant,
            $\ell = -2r\ln\sigma - \sum t_i^2/(2\sigma^2)$. Its slope,
            $-2r/\sigma + \sum t_i^2/\sigma^3$, is zero at $\hat\sigma^2 = \sum t_i^2/(2r)$.""",
        moral="This is the Weibull with its shape held at 2, and scale equal to sigma times √2.",
    ),
    Function(
        name="weibull-mle",
        solve=weibull_mle,
        without=[cl.fit, cl.fit_rows],
        tolerance=1e-4,
        trials=[
            ([2.0, 3.0, 5.0, 7.0, 8.0], [True, False, True, False, True]),
            ([40.0, 0.2, 900.0, 1.5, 900.0], [True, True, False, True, False]),
            ([9.5e8, 9.7e8, 9.8e8, 9.9e8, 1e9], [True, True, True, True, False]),
        ],
        mistakes=[
            (
                lambda times, failed: weibull_mle(times[failed], failed[failed]),
                "That is the fit to the failures alone. The survivors belong in every sum of "
                "powers.",
            ),
            (
                lambda times, failed: weibull_mle(times, np.ones_like(failed)),
                "That treats every unit as a failure. The plain mean of ln t, and r, are over the "
                "failures only.",
            ),
            (
                _scale_over_n,
                "The shape is right. For the scale, divide the sum of powers by r, not n.",
            ),
            (
                lambda t, failed: weibull_mle(t, failed)[::-1],
                "Right numbers, wrong order: return the shape first.",
            ),
        ],
        hint=r"""Dividing all the times by the largest leaves $g(\beta)$ unchanged and stops
            $t^\beta$ from overflowing. `optimize.brentq` cannot miss a root that you bracket.""",
        explanation=r"""Work in units of the largest time. Since $g$ falls steadily, any bracket on
            which it changes sign holds the one root. Then find $\hat\eta(\beta)$, and go back to
            the original unit.""",
        moral="Rescaling and bracketing are most of what separates a formula from a routine.",
    ),
]
