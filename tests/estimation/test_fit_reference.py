"""Fits against R, against SciPy and against values derived on paper."""

import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import FAMILIES, label, reference, samples, scipy_loglik
from pytest import approx
from scipy import stats

import censlab as cl

R = reference("r-survival")


def data_set(name):
    if name.startswith("glass_capacitors"):
        return cl.load("glass_capacitors", temperature=170, voltage=200)
    return cl.load(name)


@pytest.mark.parametrize("name", R)
@pytest.mark.parametrize("family", [cl.weibull, cl.lognormal, cl.exponential], ids=label)
def test_fit_agrees_with_r(name, family):
    fit, expected = cl.fit(data_set(name), family), R[name][family.name]
    assert fit.params == approx(expected["params"], rel=1e-9, abs=0)
    assert fit.se == approx(expected["se"], rel=1e-9, abs=0)
    assert fit.loglik == approx(expected["loglik"], rel=1e-9)
    assert fit.limit is None


@pytest.mark.parametrize("name", R)
def test_kaplan_meier_agrees_with_r(name):
    km = cl.kaplan_meier(data_set(name))
    ours = [km.times, km.survival, km.se, *km.interval(0.95)]
    for column, expected in zip(ours, R[name]["kaplan_meier"].values(), strict=True):
        np.testing.assert_allclose(column, np.array(expected, dtype=float), rtol=0, atol=1e-9)


@pytest.mark.parametrize("name", R)
def test_sev_and_normal_on_log_times_agree_with_r(name):
    sample = data_set(name)
    logs = cl.Sample(np.log(sample.times), sample.failed)
    weibull = R[name]["weibull"]["params"]
    expected = {"mu": np.log(weibull["scale"]), "sigma": 1 / weibull["shape"]}
    assert cl.fit(logs, cl.sev).params == approx(expected, rel=1e-9)
    assert cl.fit(logs, cl.normal).se == approx(R[name]["lognormal"]["se"], rel=1e-9)


def test_gamma_agrees_with_scipy():
    sample = cl.load("leukaemia_6mp")
    shape, _, scale = stats.gamma.fit(sample.to_scipy(), floc=0)
    assert cl.fit(sample, cl.gamma).params == approx({"shape": shape, "rate": 1 / scale}, rel=1e-4)


def test_two_parameter_exponential_on_paper():
    # The survivor at 1 is below the threshold 4 and adds no time: T = 0 + 2 + 5 + 11.
    sample = cl.Sample([1, 4, 6, 9, 15], [0, 1, 1, 0, 1])
    fit = cl.fit(sample, cl.exponential2)
    assert fit.params == approx({"threshold": 4, "scale": 6})
    assert fit.se == approx({"threshold": 6 / 4, "scale": 6 / np.sqrt(3)})
    assert fit.loglik == approx(-3 * np.log(6) - 3)
    assert cl.fit(sample, cl.exponential2, threshold=0).params["scale"] == approx(35 / 3)
    assert cl.fit(sample, cl.exponential2, scale=2).loglik == approx(-3 * np.log(2) - 9)


def test_a_fixed_shape_on_paper():
    fit = cl.fit(cl.Sample([1, 2, 3], [1, 1, 0]), cl.weibull, shape=2)
    assert fit.params == approx({"shape": 2, "scale": np.sqrt(14 / 2)})
    assert fit.se == approx({"shape": 0, "scale": np.sqrt(7) / (2 * np.sqrt(2))})
    assert fit.aic == approx(2 - 2 * fit.loglik)
    assert fit.bic == approx(np.log(3) - 2 * fit.loglik)
    assert "fixed" in repr(fit)


@pytest.mark.parametrize("family", FAMILIES, ids=label)
@given(sample=samples(), nudges=st.tuples(st.floats(-0.5, 0.5), st.floats(-0.5, 0.5)))
def test_no_other_parameters_do_better_by_scipy(family, sample, nudges):
    fit = cl.fit(sample, family)
    assert fit.loglik == approx(scipy_loglik(sample, fit.dist), abs=1e-8)
    other = {k: v * np.exp(x) for (k, v), x in zip(fit.params.items(), nudges, strict=False)}
    rival = scipy_loglik(sample, family(**other))
    assert rival <= fit.loglik + 1e-9
    if rival > -500:
        assert cl.fit(sample, family, **other).loglik == approx(rival, abs=1e-8)


def test_the_printout():
    assert repr(cl.fit(cl.load("generator_fans"), cl.weibull)) == (
        "Weibull fit to 70 units with 12 failures\n"
        "parameter  estimate  standard error\n"
        "    shape     1.058          0.2683\n"
        "    scale    26,297          12,251\n"
        "log-likelihood -135.15, AIC 274.31, BIC 278.80"
    )


def test_a_fit_survives_pickling():
    fit = pickle.loads(pickle.dumps(cl.fit([1, 2, 6], cl.exponential)))
    assert fit.family is cl.exponential
    assert fit.dist.mean() == approx(3)
