"""Kinds of data that trouble optimisers, for every family."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import FAMILIES, SMOOTH, TWO_PARAMETER, exact_maximum, label, reference, samples
from pytest import approx

import censlab as cl

CASES = reference("hard-cases")
CAUSES = {
    "one_failure_last": "every failure is at the largest.*without limit.*fixed.*exponential",
    "zero_failure_time": "failure at time 0 in row 1",
    "negative_time": "row 1 has a negative time.*swapped",
    "flag_1_2": "1 and 2, not 0 and 1.*lung.*NIST",
    "no_failures": "no failures.*lower bound",
}
KINDS = {
    "heavy censoring": cl.Sample.type1([3, 7, 12], n=100_000, end=25),
    "heavy ties": cl.Sample([5] * 300 + [6] * 2 + [5] * 40, [1] * 302 + [0] * 40),
    "tied failures, later survivor": cl.Sample([5, 5, 5, 5, 9], [1, 1, 1, 1, 0]),
    "eighteen decades": cl.Sample(10.0 ** np.arange(-9, 10, 3), [1, 1, 0, 1, 1, 1, 0]),
    "one wild survivor": cl.Sample([1, 2, 3, 4, 1e9], [1, 1, 1, 1, 0]),
    "one wild failure": cl.Sample([1e-9, 2, 3, 4, 5], [1, 1, 1, 1, 0]),
    "equal to 3 digits": cl.Sample(1000 + np.array([1, 2, 4, 5, 7]), [1, 1, 0, 1, 0]),
    "equal to 6 digits": cl.Sample(1e6 + np.array([1, 2, 4, 5, 7]), [1, 1, 0, 1, 0]),
    "equal to 10 digits": cl.Sample.type2(1e9 + np.array([0.1, 0.2, 0.4, 0.5]), n=6),
    "nearly equal, early survivor": cl.Sample([1, 1e6, 1e6 + 1, 1e6 + 3], [0, 1, 1, 1]),
    "single failure first": cl.Sample.type1([2], n=50, end=100),
    "single failure nearly last": cl.Sample([10, 50, 99.9999, 100], [0, 0, 1, 0]),
    "two units": cl.Sample([1e-9, 3e-9]),
}


@pytest.mark.parametrize("name", CASES)
def test_hard_case(name):
    case = CASES[name]

    def run():
        sample = cl.Sample(case["times"], case["failed"])
        if case["family"] == "kaplan_meier":
            return cl.kaplan_meier(sample)
        return cl.fit(sample, getattr(cl, case["family"]))

    if "error" in case:
        with pytest.raises(cl.CenslabError, match=CAUSES[name]):
            run()
        return
    fit = run()
    assert fit.params == approx(case["params"], rel=1e-8, abs=0)
    assert fit.loglik == approx(case["loglik"], rel=1e-10)
    if "se" in case:
        assert fit.se == approx(case["se"], rel=1e-7, abs=0)


def assert_is_the_maximum(fit, free):
    params, se, loglik = exact_maximum(fit, free)
    for name in free:
        assert fit.params[name] == approx(params[name], rel=1e-6, abs=0)
        assert fit.params[name] == approx(params[name], rel=1e-15, abs=1e-6 * se[name])
        assert fit.se[name] == approx(se[name], rel=1e-4, abs=0)
    assert fit.loglik == approx(loglik, rel=1e-6)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("family", SMOOTH, ids=label)
def test_every_kind_against_70_digits(family, kind):
    assert_is_the_maximum(cl.fit(KINDS[kind], family), family.parameters)


@pytest.mark.parametrize("kind", ["heavy censoring", "eighteen decades", "equal to 6 digits"])
@pytest.mark.parametrize("family", SMOOTH[1:], ids=label)
@pytest.mark.parametrize("held", [0, 1])
def test_one_parameter_held_off_its_estimate(family, kind, held):
    name, other = family.parameters[held], family.parameters[1 - held]
    full = cl.fit(KINDS[kind], family)
    value = full.params[name] + 0.5 * full.se[name]
    fit = cl.fit(KINDS[kind], family, **{name: value})
    assert fit.params[name] == value
    assert_is_the_maximum(fit, [other])


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_for_the_two_parameter_exponential(kind):
    sample = KINDS[kind]
    first = sample.times[sample.failed][0]
    scale = np.maximum(sample.times - first, 0).sum() / sample.r
    assert cl.fit(sample, cl.exponential2).params == approx(
        {"threshold": first, "scale": scale}, rel=1e-12, abs=0
    )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("family", FAMILIES, ids=label)
def test_every_kind_has_intervals_around_its_estimates(family, kind):
    fit = cl.fit(KINDS[kind], family)
    for name, (low, high) in fit.interval().items():
        assert low <= fit.params[name] <= high and low < high
    value, low, high = fit.quantile(0.1)
    assert low < value < high
    value, low, high = fit.reliability(fit.sample.times[-1])
    assert 0 <= low < value < high <= 1


@pytest.mark.parametrize("family", FAMILIES, ids=label)
@given(sample=samples(), power=st.integers(-9, 9))
def test_the_unit_of_time_changes_nothing(family, sample, power):
    unit = 10.0**power
    fit, other = (cl.fit(cl.Sample(sample.times * c, sample.failed), family) for c in (1, unit))
    assert other.loglik + sample.r * np.log(unit) == approx(fit.loglik, abs=1e-8)
    assert other.dist.ppf([0.2, 0.9]) / unit == approx(fit.dist.ppf([0.2, 0.9]), rel=1e-7)


@pytest.mark.parametrize("family", FAMILIES, ids=label)
@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_the_unit_of_time_changes_no_interval(family, unit):
    sample = cl.load("leukaemia_6mp")
    fit, other = (cl.fit(cl.Sample(sample.times * c, sample.failed), family) for c in (1, unit))
    assert np.divide(other.quantile(0.3), unit) == approx(fit.quantile(0.3), rel=1e-7)
    assert other.reliability(12 * unit) == approx(fit.reliability(12), rel=1e-7)


@pytest.mark.parametrize("family", [cl.exponential, cl.weibull, cl.lognormal, cl.gamma], ids=label)
def test_a_survivor_at_time_zero_says_nothing(family):
    with_zero = cl.fit(cl.Sample([0, 3, 5, 9, 14], [0, 1, 1, 0, 1]), family)
    without = cl.fit(cl.Sample([3, 5, 9, 14], [1, 1, 0, 1]), family)
    assert with_zero.params == approx(without.params)
    assert with_zero.quantile(0.1) == approx(without.quantile(0.1))


@pytest.mark.parametrize("family", TWO_PARAMETER, ids=label)
@pytest.mark.parametrize("sample", [cl.Sample([4]), cl.Sample([2, 4, 4, 4], [0, 1, 1, 0])])
def test_all_failures_last_is_refused_and_the_advice_works(family, sample):
    spread = next(name for name in ("shape", "sigma", "scale") if name in family.parameters)
    with pytest.raises(cl.CenslabError, match=f"no maximum.*largest observed time.*{spread}=2"):
        cl.fit(sample, family)
    fit = cl.fit(sample, family, **{spread: 2})
    if family in SMOOTH:
        assert_is_the_maximum(fit, [name for name in family.parameters if name != spread])


@pytest.mark.parametrize(
    ("family", "name"), [(cl.weibull, "scale"), (cl.normal, "mu"), (cl.exponential2, "threshold")]
)
def test_a_location_held_on_the_only_failure_is_refused(family, name):
    with pytest.raises(cl.CenslabError, match="no maximum"):
        cl.fit([4, 4], family, **{name: 4})
    assert np.isfinite(cl.fit([4, 4], family, **{name: 3}).loglik)


@pytest.mark.parametrize("family", FAMILIES, ids=label)
def test_no_failures_is_refused(family):
    with pytest.raises(cl.CenslabError, match="no failures"):
        cl.fit(cl.Sample([3, 4], [0, 0]), family)


@pytest.mark.parametrize("family", [cl.weibull, cl.lognormal, cl.gamma], ids=label)
def test_errors_name_the_row_as_it_was_given(family):
    with pytest.raises(cl.CenslabError, match="time 0 in row 3"):
        cl.fit([5, 8, 0, 2], family)
    with pytest.raises(cl.CenslabError, match="row 2 has a negative"):
        cl.fit([5, -1, 4, -7], family)
    with pytest.raises(cl.CenslabError, match="time 0 in row 2"):
        cl.fit(cl.Sample([3, 0, 1]).stop_at(2), family)


def test_a_sigma_held_far_below_the_spread_of_the_data():
    # So far out, a survivor above mu counts as a failure, and one below it not at all.
    fit = cl.fit(cl.Sample([1e5, 2e5, 2.5e5, 5e5, 8e5], [1, 1, 0, 1, 0]), cl.normal, sigma=2)
    assert (fit.params["mu"], fit.se["mu"]) == approx((4e5, 1), rel=1e-6)
    assert fit.interval()["mu"] == approx((4e5 - 1.96, 4e5 + 1.96), abs=1e-3)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: cl.fit([0, 0], cl.exponential), "Every time is 0"),
        (lambda: cl.fit([3, 1], cl.exponential2, threshold=2), "row 2 comes before"),
        (lambda: cl.fit([5], cl.lognormal, mu=np.log(5)), "no maximum"),
        (lambda: cl.fit(cl.Sample([1, 2, 1e15], [1, 1, 0]), cl.normal, sigma=0.1), "right unit"),
        (lambda: cl.fit(cl.Sample([1, 2, 1e11], [1, 1, 0]), cl.gamma, rate=1), "right unit"),
        (lambda: cl.fit([1, 2], "weibull"), "without quotes"),
        (lambda: cl.fit([1, 2], cl.weibull(shape=1, scale=1)), "family"),
        (lambda: cl.fit([1, 2], cl.weibull, beta=2), "no parameter called 'beta'"),
        (lambda: cl.fit([1, 2], cl.weibull, shape=0), "shape must be positive"),
        (lambda: cl.fit(cl.Sample.type1([1e-200], 999, 1e200), cl.weibull), "floating-point"),
    ],
)
def test_other_refusals(call, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        call()
