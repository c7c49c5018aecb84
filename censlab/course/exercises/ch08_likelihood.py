"""Answers for chapter 8."""

from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import optimize, stats

import censlab as cl
from censlab.course.exercises.kinds import Choice, Function, Number, Written
from censlab.inputs import Flags, Floats


def mean_life(failures: Floats, n: int, end: float) -> float:
    total_time = failures.sum() + (n - len(failures)) * end
    return total_time / len(failures)


def _pump_test(rng: Generator) -> dict[str, Any]:
    n, end = rng.integers(8, 21), 100 * rng.integers(5, 21)
    lives = np.sort(10 * np.ceil(rng.exponential(0.3 * end, n))).astype(int)
    return {"failures": lives[lives < end], "n": n, "end": end}


def exact_interval(total: float, r: float, level: float) -> Floats:
    tail = (1 - level / 100) / 2
    return 2 * total / stats.chi2(2 * r).ppf([1 - tail, tail])


def _wald_ends(r: int, level: int) -> Floats:
    """The standard normal's two points, times the relative error of an exponential mean."""
    return np.array(stats.norm.interval(level / 100)) / np.sqrt(r)


def error_of_log_quantile(p: float, se_mu: float, se_sigma: float, covariance: float) -> float:
    z = np.log(-np.log(1 - p))
    return np.sqrt(se_mu**2 + z**2 * se_sigma**2 + 2 * z * covariance)


def _delta(z: float, var_mu: float, var_sigma: float, covariance: float) -> float | None:
    variance = var_mu + z**2 * var_sigma + 2 * z * covariance
    return np.sqrt(variance) if variance > 0 else None


def _z(p: float) -> float:
    return np.log(-np.log(1 - p))


def _two_errors(rng: Generator) -> dict[str, float]:
    se_mu, se_sigma = rng.integers(20, 50) / 100, rng.integers(12, 30) / 100
    return {
        "p": rng.choice([0.01, 0.02, 0.05, 0.1]),
        "se_mu": se_mu,
        "se_sigma": se_sigma,
        "covariance": round(rng.uniform(0.4, 0.85) * se_mu * se_sigma, 3),
    }


def verdict_on_wear(exponential: float, weibull: float, shape: float) -> str:
    if 2 * (weibull - exponential) < stats.chi2(1).ppf(0.95):
        return "c"
    return "a" if shape > 1 else "b"


def _two_fits(rng: Generator) -> dict[str, Any]:
    r = int(rng.integers(60, 121))
    lives = np.sort(1000 * rng.weibull(rng.uniform(0.65, 1.45), 2 * r))
    sample = cl.Sample.type2(lives[:r], 2 * r)
    weibull = cl.fit(sample, cl.weibull)
    return {
        "r": r,
        "exponential": round(cl.fit(sample, cl.exponential).loglik, 2),
        "weibull": round(weibull.loglik, 2),
        "shape": round(weibull.params["shape"], 2),
    }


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


def _wald_interval(logs: bool) -> Floats:
    fit = cl.fit(_capacitors(), cl.weibull)
    shape, steps = fit.params["shape"], np.array([-1.96, 1.96]) * fit.se["shape"]
    return shape * np.exp(steps / shape) if logs else shape + steps


def _interval_without_survivors() -> tuple[float, float]:
    return cl.fit(_capacitors().times[:4], cl.weibull).interval()["shape"]


def _scale_over_n(times: Floats, failed: Flags) -> tuple[float, float]:
    shape, scale = weibull_mle(times, failed)
    return shape, scale * failed.mean() ** (1 / shape)


def inspection_error() -> float:
    n, d, tau = 50, 20, 1000
    share = d / n
    return np.sqrt(share / (n * (1 - share))) / tau


def inspection_figures() -> dict[str, float]:
    best = optimize.minimize_scalar(lambda u: np.expm1(u) / u**2, bounds=(0.1, 5))
    return {
        "rate": -np.log(1 - 20 / 50) / 1000,
        "se": inspection_error(),
        "best": best.x,
        "failing": -np.expm1(-best.x),
        "kept": 1 / best.fun / -np.expm1(-best.x),
    }


def absorbers() -> Any:
    columns = cl.load("shock_absorbers")
    return cl.Sample(columns["time"], columns["event"])


def wear_statistic() -> float:
    return 2 * (cl.fit(absorbers(), cl.weibull).loglik - cl.fit(absorbers(), cl.exponential).loglik)


def absorber_bound() -> float:
    return cl.fit(absorbers(), cl.weibull).quantile(0.1, level=0.90).low


def absorber_analysis() -> dict[str, float]:
    weibull, lognormal = cl.fit(absorbers(), cl.weibull), cl.fit(absorbers(), cl.lognormal)
    level = 2 * stats.norm.cdf(1.8) - 1  # 1.8 is from a simulation like that of section 8.9
    return {
        "failures": absorbers().r,
        "shape": weibull.params["shape"],
        "statistic": wear_statistic(),
        "b10": weibull.quantile(0.1).value,
        "bound": absorber_bound(),
        "safer": weibull.quantile(0.1, level).low,
        "other": lognormal.quantile(0.1, level).low,
        "gap": lognormal.aic - weibull.aic,
    }


def _absorber_b10(family: Any = cl.weibull, level: float = 0.90) -> Any:
    return cl.fit(absorbers(), family).quantile(0.1, level=level)


def _absorber_wald() -> float:
    fit = cl.fit(absorbers(), cl.weibull)
    slopes = np.array([-_z(0.1) / fit.params["shape"] ** 2, 1 / fit.params["scale"]])
    step = 1.645 * np.sqrt(slopes @ fit.cov @ slopes)
    return fit.dist.ppf(0.1) * np.exp(-step)


def _absorbers_misread(drop: bool) -> Any:
    times = absorbers().times
    return times[absorbers().failed] if drop else times


def _statistic_of(times: Floats) -> float:
    return 2 * (cl.fit(times, cl.weibull).loglik - cl.fit(times, cl.exponential).loglik)


EXERCISES = [
    Number(
        name="time-on-test",
        question="""A test of <<n>> pumps ends at <<end>> hours. By then <<len(failures)>> have
            failed, at <<failures>> hours. Assuming exponential lifetimes, estimate the mean life
            in hours.""",
        given={"failures": [120, 340, 610], "n": 10, "end": 800},
        draw=_pump_test,
        sensible=lambda failures: 2 <= len(failures) <= 6,
        solve=mean_life,
        mistakes=[
            (
                lambda failures: failures.mean(),
                "That is the average of the failures. The survivors also spent time on test.",
            ),
            (
                lambda failures, n, answer: answer * len(failures) / n,
                "The total time is right, but divide by the failures, not by all the pumps.",
            ),
            (
                lambda failures, n, answer: answer * len(failures) / (n - len(failures)),
                "The total time is right, but divide by the failures, not by the survivors.",
            ),
            (lambda answer: 1 / answer, "That is the rate. The mean life is its reciprocal."),
            (
                lambda failures, n: mean_life(failures, n, failures[-1]),
                "You stopped the survivors' clocks at the last failure. They ran to the end.",
            ),
            (
                lambda failures, answer: answer * len(failures),
                "That is the total time on test. Divide it by the number of failures.",
            ),
            (
                lambda failures, n, end: n * end / len(failures),
                "That lets every pump run to the end. A pump that has failed adds no more time.",
            ),
            (
                lambda failures, n, end: mean_life(failures, n + len(failures), end),
                "That counts <<n>> survivors, but <<len(failures)>> of the pumps failed.",
            ),
            (
                lambda failures, end: mean_life(failures, len(failures) + 1, end),
                "That counts <<end>> hours once. Each survivor ran that long.",
            ),
            (
                lambda failures, answer: answer - failures.mean(),
                "That has the survivors' time only. The failed pumps ran for a while too.",
            ),
            (lambda failures, n: failures.sum() / n, "The survivors' hours are missing."),
        ],
        hint="Add up the hours run by all <<n>> pumps.",
        explanation=r"""The <<n - len(failures)>> survivors ran <<end>> hours each, and
            $\hat\theta = T/r$ with $r = <<len(failures)>>$.""",
        moral="The estimate is longer than the test, so it depends wholly on a constant hazard.",
    ),
    Number(
        name="exact-interval",
        question="""A test of <<n>> relays with exponential lifetimes was planned to stop at failure
            number <<r>>. The total time on test was <<total>> hours. Give the exact <<level>>%
            interval for the mean life, as `low, high`.""",
        given={"n": 12, "r": 5, "total": 4200, "level": 90},
        draw=lambda rng: {
            "n": rng.integers(12, 31),
            "r": rng.integers(3, 11),
            "total": 100 * rng.integers(20, 200),
            "level": rng.choice([80, 90, 95]),
        },
        solve=exact_interval,
        mistakes=[
            (
                lambda total, r, level: exact_interval(total, r, 50 + level / 2),
                "That leaves too little in the tails. Each holds <<(100 - level) / 2>>%.",
            ),
            (
                lambda total, r, level: exact_interval(total, r, 2 * level - 100),
                "That leaves <<100 - level>>% in each tail, and not in the two together.",
            ),
            (
                lambda total, n, level: exact_interval(total, n, level),
                "The degrees of freedom come from the number of failures, not of relays.",
            ),
            (
                lambda total, r, level: exact_interval(total, r / 2, level),
                "Each failure brings two degrees of freedom, not one.",
            ),
            (
                lambda total, r, level: exact_interval(total / 2, r / 2, level),
                "Both the total time and the number of failures must be doubled.",
            ),
            (
                lambda total, r, level: exact_interval(total, r - 1, level),
                "No degree of freedom is lost here. There are 2r.",
            ),
            (
                lambda total, r, level: exact_interval(total, r + 1, level),
                "There are 2r degrees of freedom under Type II censoring, not 2r + 2.",
            ),
            (
                lambda total, r, level, answer: (exact_interval(total, r + 1, level)[0], answer[1]),
                "The lower end uses 2r + 2 degrees of freedom, which is for a test that stops at "
                "a fixed time. This one stopped at a failure.",
            ),
            (lambda answer: answer / 2, "It is 2T, not T, that goes over the chi-square points."),
            (lambda r, answer: answer / r, "That uses the estimated mean in place of T."),
            (lambda answer: 1 / answer[::-1], "That is the interval for the rate."),
            (
                lambda total, answer: 2 * total / answer[::-1],
                "Those are the chi-square points. Divide 2T by each.",
            ),
            (
                lambda total, r, level: total / r * (1 + _wald_ends(r, level)),
                "That is Wald's approximate interval. The exact one uses the chi-square law.",
            ),
            (
                lambda total, r, level: total / r * np.exp(_wald_ends(r, level)),
                "That is Wald's interval on the log scale. The exact one uses the chi-square law.",
            ),
        ],
        hint=r"$2T/\theta$ is chi-square on $2r$ degrees of freedom; `stats.chi2(...).ppf` gives "
        "its quantiles.",
        explanation=r"""Divide $2T = <<2 * total:d>>$ by the <<(100 + level) / 2>>% and
            <<(100 - level) / 2>>% points of $\chi^2_{<<2 * r>>}$. The larger point gives the lower
            end.""",
        moral="Five failures fix the mean only to within a factor of about two either way.",
    ),
    Number(
        name="delta-quantile",
        question=r"""A Weibull law is fitted in the form $\ln t_p = \mu + \sigma\ln[-\ln(1-p)]$,
            where $t_p$ is the age by which a share $p$ have failed. The standard errors are
            <<se_mu>> for $\hat\mu$ and <<se_sigma>> for $\hat\sigma$, and their covariance is
            <<covariance>>. Find the standard error of $\ln\hat t_p$ for $p = <<p>>$.""",
        given={"p": 0.05, "se_mu": 0.4, "se_sigma": 0.22, "covariance": 0.06},
        draw=_two_errors,
        solve=error_of_log_quantile,
        mistakes=[
            (lambda answer: answer**2, "That is the variance. Take its square root."),
            (
                lambda p, se_mu, se_sigma: error_of_log_quantile(p, se_mu, se_sigma, 0),
                "That leaves out the covariance. Both estimates come from the same data.",
            ),
            (
                lambda p, se_mu, se_sigma: error_of_log_quantile(p, se_mu, se_sigma, 0) ** 2,
                "That is a variance, and it leaves out the covariance.",
            ),
            (
                lambda p, se_mu, se_sigma, covariance: _delta(
                    -_z(p), se_mu**2, se_sigma**2, covariance
                ),
                "Check the sign of the covariance term. The slope in sigma is negative.",
            ),
            (
                lambda p, se_mu, se_sigma, covariance: _delta(
                    _z(p), se_mu**2, se_sigma**2, covariance / 2
                ),
                "The covariance term appears twice.",
            ),
            (
                lambda p, se_mu, se_sigma, covariance: _delta(_z(p), se_mu, se_sigma, covariance),
                "The formula needs variances. Square the two standard errors.",
            ),
            (
                lambda p, se_mu, se_sigma, covariance: _delta(
                    _z(p), se_mu**2, se_sigma**2, covariance * se_mu * se_sigma
                ),
                "That takes <<covariance>> as a correlation. It is already the covariance.",
            ),
            (
                lambda p, se_mu, se_sigma, covariance: _delta(
                    _z(1 - p), se_mu**2, se_sigma**2, covariance
                ),
                "That uses p in place of 1 - p inside the logarithms.",
            ),
            (
                lambda se_mu, se_sigma, covariance: _delta(1, se_mu**2, se_sigma**2, covariance),
                "That is the error of mu + sigma. The slope in sigma is not 1.",
            ),
            (
                lambda p, se_mu, se_sigma: se_mu - _z(p) * se_sigma,
                "Standard errors do not add. Variances do, with a term for the covariance.",
            ),
            (lambda se_mu, se_sigma: np.hypot(se_mu, se_sigma), "That has no slope or covariance."),
            (lambda p, se_sigma: -_z(p) * se_sigma, "That is the part from sigma alone."),
        ],
        hint=r"""The slopes of $\ln t_p$ in $\mu$ and $\sigma$ are 1 and $z = \ln[-\ln(1-p)]$. What
            is the variance of $\hat\mu + z\hat\sigma$?""",
        explanation=r"""With $z = <<_z(p):.3f>>$, the variance is $<<se_mu>>^2 + z^2 \times
            <<se_sigma>>^2 + 2z \times <<covariance>>$.""",
        moral="Without the covariance it would be 0.77. Here the two errors partly cancel.",
    ),
    Choice(
        name="test-for-wear",
        question="""A life test gave <<r>> failures. The greatest log-likelihood is
            $<<exponential:.2f>>$ for the exponential and $<<weibull:.2f>>$ for the Weibull, whose
            fitted shape is <<shape>>. By the two-sided likelihood-ratio test at the 5% level,""",
        options=[
            "the data show a rising hazard",
            "the data show a falling hazard",
            "a constant hazard is not ruled out",
            "the data show that the hazard is constant",
        ],
        given={"r": 80, "exponential": -657.41, "weibull": -654.72, "shape": 1.28},
        draw=_two_fits,
        sensible=lambda exponential, weibull: (
            0.3 < weibull - exponential < 1.7 or 2.2 < weibull - exponential < 5
        ),
        solve=verdict_on_wear,
        mistakes=[
            ("a", "That needs both a shape above 1 and twice the gain above 3.84."),
            ("b", "That needs both a shape below 1 and twice the gain above 3.84."),
            (
                "c",
                "Double the gain in log-likelihood, and use one degree of freedom, since one "
                "parameter was freed.",
            ),
            ("d", "A test can fail to reject a constant hazard, but it can never prove one."),
        ],
        hint="Compare twice the gain in log-likelihood with the 95% point of a chi-square law.",
        explanation=r"""Twice the gain is <<2 * (weibull - exponential):.2f>>, and the 95% point of
            $\chi^2_1$ is 3.84. Below that, a constant hazard is neither rejected nor proved. Above
            it, the fitted shape gives the direction: the hazard rises if it is above 1.""",
        moral="The p-value is 0.02. Equally, the 95% likelihood-ratio interval excludes shape 1.",
    ),
    Number(
        name="capacitor-shape",
        solve=shape_interval,
        mistakes=[
            (
                lambda: _wald_interval(False),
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
            (lambda: _wald_interval(True), "That is Wald's interval on the log scale."),
            (
                lambda: cl.fit(_capacitors(), cl.weibull).interval(0.9)["shape"],
                "That is the 90% interval.",
            ),
            (
                lambda: cl.fit(_capacitors().times, cl.weibull).interval()["shape"],
                "That counts the four survivors as failures. Pass the sample, not its times.",
            ),
            (
                lambda: cl.fit(cl.load("generator_fans"), cl.weibull).interval()["shape"],
                "That is for the fans. Make a new fit, to the capacitors.",
            ),
            (
                lambda: [*cl.fit(_capacitors(), cl.weibull).params.values()],
                "Those are the estimates of the shape and the scale, not an interval.",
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
        moral="For the same reason, never compare the AIC of a fit in hours with one in days.",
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
            (
                lambda times, failed: np.sqrt(np.sum(times[failed] ** 2) / (2 * len(times))),
                "The sum of squares is over all the units, and the count is of the failures.",
            ),
            (
                lambda times, failed: times.sum() / np.sqrt(2 * failed.sum()),
                "Square each time before adding.",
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
    Written(
        name="one-inspection",
        question=r"""A test has $n$ units whose lives are exponential with rate $\lambda$. Nobody
            watches it. At a fixed time $\tau$ an inspector finds that $d$ units have failed, but
            not when.""",
        steps=[
            r"""Write down the log-likelihood, and show that $\hat\lambda = -\ln(1 - d/n)/\tau$.
            For which values of $d$ is there no maximum with $0 < \lambda < \infty$?""",
            r"""Show that the observed information is $n\tau^2(n - d)/d$, and give the standard
            error of $\hat\lambda$.""",
            r"""Get the same standard error from the binomial variance of $d/n$, by the delta
            method.""",
            r"""Put $u = \lambda\tau$, and replace $d$ by its mean. Show that the variance of
            $\ln\hat\lambda$ is about $(e^u - 1)/(nu^2)$, and find the best $u$ numerically. Why is
            a very late inspection bad?""",
            r"""If the failure times up to $\tau$ were recorded, that variance would be about one
            over the expected number of failures. What share of this information does the inspection
            keep, at the best $u$ and as $u \to 0$?""",
        ],
        checkpoints=[
            Number(
                name="one-inspection-error",
                question=r"""Of 50 units, 20 have failed by 1,000 hours. What is the standard error
                    of $\hat\lambda$, in failures an hour? Give four significant digits.""",
                solve=inspection_error,
                digits=4,
                mistakes=[
                    (lambda: -np.log(0.6) / 1000, "That is the estimate of the rate itself."),
                    (lambda answer: answer**2, "That is the variance."),
                    (lambda answer: answer**-2, "That is the information."),
                    (
                        lambda: -np.log(0.6) / 1000 / np.sqrt(20),
                        "That is the rate over √d, which holds when the failure times are known.",
                    ),
                    (lambda: np.sqrt(0.24 / 50), "That is the standard error of d / n."),
                    (
                        lambda: np.sqrt(0.24 / 50) / 1000,
                        "The slope of -ln(1 - p) is 1 / (1 - p), not 1.",
                    ),
                    (lambda answer: 1.5 * answer, "The failures and the survivors are exchanged."),
                    (lambda answer: 1000 * answer, "That is for the rate times 1,000 hours."),
                    (lambda answer: answer * np.sqrt(50), "A factor of n is missing."),
                ],
                hint="It is one over the square root of the observed information.",
                explanation=r"It is $\sqrt{d/[n(n - d)]}\,/\tau$.",
                moral="That is only 1% more than the rate over √d, so little was lost.",
            )
        ],
        solve=inspection_figures,
        hint=r"""A unit that failed at an unknown time before $\tau$ contributes $F(\tau)$. At the
            maximum, $e^{-\lambda\tau} = 1 - d/n$, which shortens the algebra in (b).""",
        explanation=r"""(a) A failure contributes $1 - e^{-\lambda\tau}$ and a survivor
            $e^{-\lambda\tau}$, so

            $$\ell = d\ln(1 - e^{-\lambda\tau}) - (n - d)\lambda\tau, \qquad
            \ell' = \frac{d\tau}{e^{\lambda\tau} - 1} - (n - d)\tau.$$

            The slope falls steadily, and is zero where $e^{\lambda\tau} = n/(n - d)$. If $d = 0$,
            $\ell$ keeps rising as $\lambda \to 0$; if $d = n$, as $\lambda \to \infty$.

            (b) $-\ell'' = d\tau^2e^{\lambda\tau}/(e^{\lambda\tau} - 1)^2$. At the maximum,
            $e^{\lambda\tau} - 1 = d/(n - d)$, which gives $n\tau^2(n - d)/d$. So the standard error
            is $\sqrt{d/[n(n - d)]}\,/\tau$. For the checkpoint, the rate is <<rate:.6f>> and its
            standard error is <<se:.6f>>.

            (c) The share $p = d/n$ has variance about $p(1 - p)/n$, and the slope of
            $-\ln(1 - p)/\tau$ is $1/[\tau(1 - p)]$. The variance of $\hat\lambda$ is the slope
            squared times that of $p$, or $p/[n\tau^2(1 - p)]$, as in (b).

            (d) The slope of $\ln\lambda$ is $1/\lambda$, so divide by $\lambda^2$. With
            $p = 1 - e^{-u}$, $p/(1 - p) = e^u - 1$, which gives the result. It is least at
            $u = <<best:.2f>>$, when <<failing:.0%>> have failed. At a very late inspection almost
            every unit has failed, whatever the rate. In practice $\lambda$ must be guessed to
            choose $\tau$.

            (e) The expected number of failures is $n(1 - e^{-u})$. The ratio of the two variances
            is $u^2/[(e^u - 1)(1 - e^{-u})]$. That is <<kept:.0%>> at the best $u$, and tends to 1
            as $u \to 0$. When few units fail, the count holds nearly all the information about an
            exponential rate. But a count cannot check that the law is exponential.""",
        marks=[
            (4, "(a) The two kinds of term (2), the estimate (1), both exceptions (1)."),
            (3, "(b) The second derivative (1), its value at the maximum (1), the error (1)."),
            (2, "(c) The binomial variance, and the slope."),
            (3, "(d) The variance of the logarithm, the best $u$, and the reason."),
            (2, "(e) The ratio, and its two values."),
        ],
    ),
    Written(
        name="absorber-guarantee",
        question="""A maker of shock absorbers wants to guarantee them for 12,000 km. It must be 95%
            sure that no more than 10% of all its absorbers fail within the guarantee. The sales
            manager says: "Only 2 of 38 failed that early, and a constant hazard is simplest, so
            let us fit that." The records are `d = cl.load("shock_absorbers")`; make a sample from
            `d["time"]` (km) and `d["event"]`, counting every kind of failure. Analyse the data, and
            advise the maker in four or five sentences. Do the absorbers wear out, and how long a
            guarantee can be given?""",
        checkpoints=[
            Number(
                name="absorber-guarantee-test",
                question="""What is the likelihood-ratio statistic for the exponential against the
                    Weibull?""",
                solve=wear_statistic,
                mistakes=[
                    (lambda answer: answer / 2, "That is the gain in log-likelihood. Double it."),
                    (lambda answer: answer - 2, "That is the difference in AIC."),
                    (lambda answer: stats.chi2(1).sf(answer), "That is the p-value."),
                    (lambda answer: np.exp(answer / 2), "Take twice the logarithm of that ratio."),
                    (lambda answer: -answer, "The larger family's log-likelihood comes first."),
                    (3.84, "That is the critical value."),
                    (lambda: _statistic_of(_absorbers_misread(True)), "The survivors are missing."),
                    (
                        lambda: _statistic_of(_absorbers_misread(False)),
                        "That counts the survivors as failures.",
                    ),
                ],
                hint="Fit both families to the same sample. Each fit has a `loglik`.",
                explanation="It is twice the difference of the two greatest log-likelihoods.",
                moral="That is far above 3.84.",
            ),
            Number(
                name="absorber-guarantee-bound",
                question="""What is the Weibull's one-sided 95% likelihood-ratio lower bound for the
                    B10 life, in km, with no correction for the small sample?""",
                solve=absorber_bound,
                mistakes=[
                    (lambda: _absorber_b10().value, "That is the estimate, not a bound."),
                    (lambda: _absorber_b10().high, "That is the upper bound."),
                    (
                        lambda: _absorber_b10(level=0.95).low,
                        "That end of a 95% interval is a one-sided 97.5% bound.",
                    ),
                    (
                        lambda: _absorber_b10(level=0.80).low,
                        "That end of an 80% interval is a one-sided 90% bound.",
                    ),
                    (lambda: _absorber_b10(cl.exponential).low, "That is the exponential's bound."),
                    (_absorber_wald, "That is Wald's bound on the log scale."),
                    (
                        lambda: cl.fit(absorbers(), cl.weibull).quantile(0.9, level=0.9).low,
                        "That is for the age by which 90% have failed.",
                    ),
                    (
                        lambda: (
                            cl.fit(_absorbers_misread(False), cl.weibull).quantile(0.1, 0.9).low
                        ),
                        "That counts the survivors as failures.",
                    ),
                ],
                hint="Which two-sided interval leaves 5% in its lower tail?",
                explanation="Take the lower end of the 90% interval for the 10% quantile.",
                moral="Is that level exact with so few failures? Decide, and write your advice.",
            ),
        ],
        solve=absorber_analysis,
        hint="""Test the manager's model first. Then put a lower bound on the B10 life, and ask
            whether it would change with another family, or with a more honest level.""",
        explanation=r"""The manager's 2 of 38 ignores the absorbers that were last seen before
            12,000 km, and a count so small has a large error. We use the censored likelihood, with
            all <<failures>> failures, and assume that the censoring is independent.

            The fitted Weibull shape is <<shape:.2f>>. The likelihood-ratio statistic against the
            exponential is <<statistic:.1f>>. The usual limit of 3.84 is a little too low with so
            few failures, but this is far beyond it.

            The Weibull B10 life is <<b10:,.0f>> km, with a one-sided 95% lower bound of
            <<bound:,.0f>>. The parametric bootstrap shows that this bound is too high about 7%
            of the time, and that the 95% point of $Z$ is about 1.8. That gives a corrected bound
            near <<round(safer, -2):,.0f>> km. The lognormal is only <<gap:.1f>> behind on AIC, and
            with the same point its bound is near <<round(other, -2):,.0f>> km. The two agree
            because this distance is inside the data.

            **Advice.** The absorbers wear out, so do not use a constant hazard. Do not guarantee
            12,000 km: the best estimate of the B10 life is above that, but the data do not make us
            95% sure of it. Offer <<safer // 1000 * 1000:,.0f>> km, which both families support.
            Follow the survivors for longer, since more failures may justify a longer guarantee.""",
        marks=[
            (2, "A sample that keeps the survivors, and why the manager's count is not enough."),
            (3, "A test of constant hazard, or an interval for the shape, with its conclusion."),
            (3, "The B10 life (1), and a one-sided bound at the right level (2)."),
            (2, "A second family is tried, and the level is treated as approximate."),
            (3, "A distance that follows from a bound and not from the estimate, in plain words."),
        ],
    ),
    Number(
        name="threshold-fit",
        retired=True,
        question="""Six seals went on test, which stopped at the fourth failure. The failures
            came at 150, 190, 260 and 330 hours. Give the maximum likelihood estimates for the
            two-parameter exponential, as `threshold, scale`.""",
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
            ((150, 82.5 + 150), "That is the mean of the failures, with no threshold taken off."),
            ((150, 172.5 + 150), "That is the mean life, which is the threshold plus the scale."),
            ((150, 1 / 172.5), "The second number is the rate. The scale is its reciprocal."),
        ],
        hint="The likelihood rises with the threshold for as long as the data stay possible. "
        "What times do the two survivors carry?",
        explanation=r"""$\hat\gamma$ is the first failure. The six seals ran 0, 40, 110, 180, 180
            and 180 hours beyond it, and there were four failures.""",
        moral="The true threshold is surely earlier, so do not promise 150 safe hours.",
    ),
    Number(
        name="no-failures-bound",
        retired=True,
        question="""Twenty valves each ran for 500 hours without a failure. Assuming a constant
            hazard, give the one-sided 90% lower bound for their mean life, in hours.""",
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
            (10_000.0, "That is the total time on test."),
        ],
        hint=r"For which $\theta$ is the chance of no failure, $e^{-T/\theta}$, exactly 0.10?",
        explanation=r"""Any $\theta$ with $e^{-T/\theta} < 0.10$ is rejected, which leaves
            $\theta \ge T/(-\ln 0.10)$.""",
        moral="No valve ran beyond 500 hours, so the bound does not hold if they wear out later.",
    ),
]
