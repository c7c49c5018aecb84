"""Intervals, late entry and regression against R, in any unit of time."""

import json

import numpy as np
import pytest
from oracles import ROOT

import censlab as cl

R = json.loads((ROOT / "tests/reference/r-survival-beyond-one-sample.json").read_text())
UNITS = pytest.mark.parametrize("unit", [1, 1e-9, 3e12])


def scaled(data, unit):
    if isinstance(data, cl.Intervals):
        return cl.Intervals(data.low * unit, data.high * unit, data.count)
    entry = None if data.entry is None else data.entry * unit
    return cl.Sample(data.times * unit, data.failed, entry=entry)


def regression_data(name):
    if name == "leukaemia":
        both = cl.load("leukaemia_6mp"), cl.load("leukaemia_control")
        times, failed = np.r_[both[0].times, both[1].times], np.r_[both[0].failed, both[1].failed]
        return times, failed, {"six_mp": np.arange(42) < 21}
    d = cl.load(name, columns=True)
    if name == "motorettes":
        return d["time"], d["event"], {"x": 11604.518 / (d["temperature"] + 273.15)}
    if name == "insulating_fluid_voltages":
        return d["time"], d["event"], {"x": np.log(d["voltage"])}
    return d["time"], d["event"], {key: d[key] for key in ("temperature", "voltage")}


@UNITS
@pytest.mark.parametrize(
    ("name", "choice", "family", "expected"),
    [
        ("turbine_cracks", {}, cl.weibull, R["turbine_cracks"]["weibull"]),
        ("turbine_cracks", {}, cl.lognormal, R["turbine_cracks"]["lognormal"]),
        ("turbine_wheels", {}, cl.weibull, R["turbine_wheels"]["weibull"]),
        ("turbine_wheels", {}, cl.lognormal, R["turbine_wheels"]["lognormal"]),
        ("retirement_home", {"sex": "female"}, cl.weibull, R["retirement_home"]["women_weibull"]),
        ("leukaemia_6mp", {}, cl.loglogistic, R["leukaemia"]["loglogistic_6mp"]),
        ("shock_absorbers", {"mode": "mode1"}, cl.weibull, R["shock_absorbers"]["mode1"]),
        ("shock_absorbers", {"mode": "mode2"}, cl.weibull, R["shock_absorbers"]["mode2"]),
    ],
)
def test_fits(name, choice, family, expected, unit):
    data = scaled(cl.load(name, **choice), unit)
    fit, params = cl.fit(data, family), dict(expected["params"])
    if "mu" in params:
        params["mu"] += np.log(unit)
    else:
        params["scale"] *= unit
    densities = data.r if isinstance(data, cl.Sample) else 0
    assert fit.params == pytest.approx(params, rel=1e-7, abs=0)
    assert fit.loglik + densities * np.log(unit) == pytest.approx(expected["loglik"], rel=1e-9)


def test_covariance():
    fans = cl.load("generator_fans")
    as_intervals = cl.Intervals(fans.times, np.where(fans.failed, fans.times, np.inf))
    for data in (fans, as_intervals):
        expected = R["generator_fans"]["weibull_cov_shape_scale"]
        np.testing.assert_allclose(cl.fit(data, cl.weibull).cov, expected, rtol=1e-5)


@UNITS
@pytest.mark.parametrize(
    ("name", "family"),
    [
        ("motorettes", cl.lognormal),
        ("motorettes", cl.weibull),
        ("insulating_fluid_voltages", cl.weibull),
        ("glass_capacitors", cl.weibull),
        ("leukaemia", cl.weibull),
    ],
)
def test_regressions(name, family, unit):
    (times, failed, covariates), expected = regression_data(name), R[name][family.name]
    model = cl.regress(times * unit, failed, covariates, family)
    coef = {**model.coef, "intercept": model.coef["intercept"] - np.log(unit)}
    assert list(coef) == list(expected["coef"])
    assert coef == pytest.approx(expected["coef"], rel=1e-7)
    assert model.se == pytest.approx(expected["se"], rel=1e-5)
    assert model.sigma == pytest.approx(expected["sigma"], rel=1e-7)
    assert model.loglik + failed.sum() * np.log(unit) == pytest.approx(expected["loglik"], rel=1e-9)


@pytest.mark.parametrize(("shift", "stretch"), [(0, 1), (2000, 1), (1.7e9, 3e4), (0, 1e-150)])
@pytest.mark.parametrize(
    ("name", "family", "key"),
    [
        ("motorettes", cl.lognormal, "lognormal_median_at_130"),
        ("motorettes", cl.weibull, "weibull_b10_at_130"),
        ("insulating_fluid_voltages", cl.weibull, "weibull_median_at_20"),
    ],
)
def test_profile_limits_whatever_the_covariates_origin_and_unit(name, family, key, shift, stretch):
    (times, failed, covariates), expected = regression_data(name), R[name][key]
    model = cl.regress(times, failed, {"x": shift + stretch * covariates["x"]}, family)
    at = {"x": shift + stretch * expected["x"]}
    assert model.coef["x"] * stretch == pytest.approx(R[name][family.name]["coef"]["x"], rel=1e-7)
    assert model.se["x"] * stretch == pytest.approx(R[name][family.name]["se"]["x"], rel=1e-5)
    with pytest.warns(UserWarning, match="Extrapolation: x = "):
        found = model.quantile(expected["p"], at)
        # The limits of a quantile and of R(t) are one band, read across and upwards.
        low, high = (model.reliability(expected[end], at) for end in ("low", "high"))
        law = model.dist(at)
    assert found == pytest.approx([expected[x] for x in ("value", "low", "high")], rel=1e-6)
    assert (low.low, high.high) == pytest.approx([1 - expected["p"]] * 2, rel=1e-6)
    assert law.ppf(expected["p"]) == pytest.approx(expected["value"], rel=1e-6)


@UNITS
@pytest.mark.parametrize("name", ["turbine_cracks", "turbine_wheels"])
def test_turnbull(name, unit):
    estimate, expected = cl.turnbull(scaled(cl.load(name), unit)), R[name]["turnbull"]
    found = estimate.at(np.multiply(expected["at"], unit))
    np.testing.assert_allclose(found, expected["survival"], rtol=1e-7)
    assert estimate.loglik == pytest.approx(expected["loglik"], rel=1e-9)


def test_kaplan_meier_with_late_entry():
    women, expected = cl.load("retirement_home", sex="female"), R["retirement_home"]
    men = cl.load("retirement_home", sex="male")
    with pytest.warns(UserWarning, match="At age 781 a failure came with only 1 unit at risk"):
        curves = {"men_km": cl.kaplan_meier(men)}
    curves["women_km"] = cl.kaplan_meier(women)
    curves["women_km_ignoring_entry"] = cl.kaplan_meier(cl.Sample(women.times, women.failed))
    for key, km in curves.items():
        at = expected[key]["at"]
        np.testing.assert_allclose(km.at(at), expected[key]["survival"], rtol=1e-10)
        se = km.se[np.searchsorted(km.times, at, side="right") - 1]
        np.testing.assert_allclose(se, np.array(expected[key]["se"], float), rtol=1e-9)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("leukaemia_6mp", R["leukaemia"]["median_6mp"]),
        ("leukaemia_control", R["leukaemia"]["median_control"]),
        ("generator_fans", R["generator_fans"]["km_median"]),
        ("generator_fans", R["generator_fans"]["km_b10"]),
    ],
)
def test_kaplan_meier_quantiles(name, expected):
    found = cl.kaplan_meier(cl.load(name)).quantile(expected["p"])
    np.testing.assert_equal(np.array(found), np.array([*expected.values()][1:], float))


def test_nelson_aalen():
    estimate = cl.nelson_aalen(cl.load("leukaemia_6mp"))
    for name, expected in R["leukaemia"]["nelson_aalen_6mp"].items():
        np.testing.assert_allclose(getattr(estimate, name), expected, rtol=1e-10)


def test_logrank():
    expected, names = R["leukaemia"]["logrank"], ["leukaemia_6mp", "leukaemia_control"]
    test = cl.logrank(dict(zip(expected["groups"], map(cl.load, names), strict=True)))
    assert list(test.observed.values()) == expected["observed"]
    assert list(test.expected.values()) == pytest.approx(expected["expected"], rel=1e-10)
    assert (test.statistic, test.pvalue) == pytest.approx(
        (expected["statistic"], expected["pvalue"]), rel=1e-8, abs=0
    )


@pytest.mark.parametrize("cause", ["melanoma", "other"])
def test_choosing_a_cause_censors_the_others(cause):
    km, expected = cl.kaplan_meier(cl.load("melanoma", cause=cause)), R["melanoma"]
    np.testing.assert_allclose(1 - km.at(expected["at"]), expected[f"one_minus_km_{cause}"], 1e-9)
