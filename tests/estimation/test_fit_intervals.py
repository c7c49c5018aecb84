"""Likelihood-ratio intervals, checked by profiling SciPy's own densities."""

import numpy as np
import pytest
from oracles import FAMILIES, SMOOTH, label, scipy_loglik
from pytest import approx
from scipy import optimize, special, stats

import censlab as cl

SAMPLES = {
    "random": cl.load("leukaemia_6mp"),
    "type2": cl.load("glass_capacitors", temperature=170, voltage=200),
}


def through(family, t, p, spread):
    """The member of the family with F(t) = p and the given shape or sigma."""
    hazard, z = -np.log1p(-p), special.ndtri(p)
    return {
        "weibull": lambda: cl.weibull(shape=spread, scale=t / hazard ** (1 / spread)),
        "loglogistic": lambda: cl.loglogistic(shape=spread, scale=t * (1 / p - 1) ** (1 / spread)),
        "gamma": lambda: cl.gamma(shape=spread, rate=special.gammaincinv(spread, p) / t),
        "lognormal": lambda: cl.lognormal(mu=np.log(t) - spread * z, sigma=spread),
        "normal": lambda: cl.normal(mu=t - spread * z, sigma=spread),
        "sev": lambda: cl.sev(mu=t - spread * np.log(hazard), sigma=spread),
        "logistic": lambda: cl.logistic(mu=t - spread * special.logit(p), sigma=spread),
        "lev": lambda: cl.lev(mu=t + spread * np.log(-np.log(p)), sigma=spread),
        "exponential": lambda: cl.exponential(rate=hazard / t),
        "exponential2": lambda: cl.exponential2(threshold=t - spread * hazard, scale=spread),
    }[family.name]()


def deviance(fit, law, near):
    """Twice the fall in log-likelihood to the best of the laws law(x), for x around `near`."""
    best = optimize.minimize_scalar(
        lambda x: -max(scipy_loglik(fit.sample, law(near * np.exp(x))), -1e9 * (1 + x**2)),
        bounds=(-3, 3),
        options={"xatol": 1e-7},
    )
    return 2 * (fit.loglik + best.fun)


def spread_of(fit):
    return fit.params.get("shape", fit.params.get("sigma", 1))


@pytest.mark.parametrize("scheme", SAMPLES)
@pytest.mark.parametrize("family", SMOOTH[1:], ids=label)
def test_parameter_intervals_end_where_the_profile_has_fallen_enough(family, scheme):
    fit = cl.fit(SAMPLES[scheme], family)
    for name, ends in fit.interval(0.9).items():
        (other,) = set(family.parameters) - {name}
        for end in ends:

            def law(x, held=(name, end), other=other):
                return family(**dict([held, (other, x)]))

            assert deviance(fit, law, fit.params[other]) == approx(stats.chi2.ppf(0.9, 1), abs=1e-6)


@pytest.mark.parametrize("scheme", SAMPLES)
@pytest.mark.parametrize("family", SMOOTH, ids=label)
def test_quantile_and_reliability_intervals_do_too(family, scheme):
    fit = cl.fit(SAMPLES[scheme], family)
    t = fit.sample.times[2]
    life, chance = fit.quantile(0.1), fit.reliability(t)
    assert life.value == approx(fit.dist.ppf(0.1))
    assert chance.value == approx(fit.dist.sf(t))
    for point in [(life.low, 0.1), (life.high, 0.1), (t, 1 - chance.low), (t, 1 - chance.high)]:
        fall = deviance(fit, lambda x, point=point: through(family, *point, x), spread_of(fit))
        assert fall == approx(stats.chi2.ppf(0.95, 1), abs=1e-6)


@pytest.mark.parametrize("family", SMOOTH[1:], ids=label)
@pytest.mark.parametrize("held", [0, 1])
def test_with_one_parameter_held(family, held):
    sample = SAMPLES["random"]
    name, other = family.parameters[held], family.parameters[1 - held]
    fixed = {name: 1.1 * cl.fit(sample, family).params[name]}
    fit = cl.fit(sample, family, **fixed)
    assert fit.interval()[name] == (fixed[name], fixed[name])
    laws = [family(**fixed, **{other: end}) for end in fit.interval()[other]]
    for law in laws:
        assert 2 * (fit.loglik - scipy_loglik(sample, law)) == approx(stats.chi2.ppf(0.95, 1))
    assert fit.quantile(0.2)[1:] == approx(sorted(law.ppf(0.2) for law in laws))


def test_with_everything_held_there_is_no_uncertainty():
    fit = cl.fit([1, 2], cl.weibull, shape=2, scale=3)
    assert fit.reliability(3) == approx([np.exp(-1)] * 3)


def test_the_threshold_interval_on_paper():
    # The profile is -r ln(T + n gap), and the fall allowed on 2 degrees of freedom is -ln 0.05.
    sample = cl.Sample.type2([10, 12, 17, 21], n=6)
    total = 0 + 2 + 7 + 3 * 11
    gap = total * (0.05 ** (-1 / 4) - 1) / 6
    assert cl.fit(sample, cl.exponential2).interval()["threshold"] == approx((10 - gap, 10))


def test_two_parameter_exponential_quantile_against_a_grid():
    sample = cl.Sample.type2([10, 12, 17, 21], n=6)
    fit = cl.fit(sample, cl.exponential2)
    threshold, scale = np.meshgrid(np.linspace(0, 10, 1001), np.linspace(2, 60, 2001))
    loglik = -4 * np.log(scale) - (sample.times.sum() - 6 * threshold) / scale
    medians = (threshold + scale * np.log(2))[loglik >= fit.loglik + np.log(0.05)]
    assert fit.quantile(0.5)[1:] == approx((medians.min(), medians.max()), abs=0.03)


@pytest.mark.parametrize("family", FAMILIES, ids=label)
def test_arrays_give_what_single_numbers_give(family):
    fit = cl.fit(SAMPLES["random"], family)
    times = [-1, 0, 7, 30, 5000]
    band = fit.reliability(times)
    assert np.transpose(band) == approx(np.array([fit.reliability(t) for t in times]))
    assert band.value == approx(fit.dist.sf(times))


def test_an_estimate_prints_enough_digits_to_show_its_interval():
    fit = cl.fit([1e6, 3e6], cl.exponential)
    assert repr(fit.reliability(1)).startswith("0.9999995 (interval 0.99999")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda fit: fit.interval(95), "0.95 for 95%"),
        (lambda fit: fit.quantile(10), "between 0 and 1"),
        (lambda fit: fit.quantile([]), "empty"),
        (lambda fit: fit.reliability(np.nan), "NaN"),
    ],
)
def test_bad_arguments(call, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        call(cl.fit([1, 2, 4], cl.weibull))
