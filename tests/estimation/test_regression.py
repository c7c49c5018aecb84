"""Regression: cases that can be done another way, and data that have no maximum."""

import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import censlab as cl

SERVED = [cl.weibull, cl.lognormal, cl.loglogistic, cl.exponential]
T, X = np.array([5.0, 9, 14, 20, 3, 31, 8, 12]), np.array([0.0, 0, 0, 0, 1, 1, 1, 1])
FAILED, Z = np.array([1, 1, 0, 1, 1, 1, 0, 0]), np.array([2.0, 4, 3, 7, 1, 8, 5, 5])


@settings(max_examples=15)
@given(seed=st.integers(0, 10**6), n=st.integers(8, 60))
def test_with_no_censoring_the_lognormal_is_least_squares(seed, n):
    rng = np.random.default_rng(seed)
    year, size = rng.uniform(1990, 2020, n), rng.lognormal(10, 2, n)
    y = 0.03 * (year - 2000) + rng.normal(size=n)
    model = cl.regress(
        np.exp(y), None, {"year": year, "year^2": year**2, "size": size}, cl.lognormal
    )
    x = np.c_[np.ones(n), year - 2000, (year - 2000) ** 2, size / size.std()]
    beta, (squares,), *_ = np.linalg.lstsq(x, y)
    se = np.sqrt(np.diag(np.linalg.inv(x.T @ x)) * squares / n)
    assert model.coef["year^2"] == pytest.approx(beta[2], abs=1e-6 * se[2])
    assert model.se["year^2"] == pytest.approx(se[2], rel=1e-5)
    assert model.sigma == pytest.approx(np.sqrt(squares / n), rel=1e-7)
    np.testing.assert_allclose(
        model.residuals.times, np.sort(y - x @ beta) / model.sigma, atol=1e-6
    )
    # The deviance of a coefficient is n ln(1 + z^2 / n).
    half = se[2] * np.sqrt(n * np.expm1(stats.chi2.ppf(0.95, 1) / n))
    assert model.interval()["year^2"] == pytest.approx(beta[2] + [-half, half], abs=1e-5 * half)


def test_two_exponential_groups_have_their_own_mean_lives():
    model = cl.regress(T, FAILED, {"x": X}, cl.exponential)
    assert model.coef == pytest.approx({"intercept": np.log(48 / 3), "x": np.log(54 / 2 / 16)})
    assert model.se == pytest.approx({"intercept": (1 / 3) ** 0.5, "x": (1 / 3 + 1 / 2) ** 0.5})
    assert model.sigma == 1 and model.aic == pytest.approx(4 - 2 * model.loglik)
    assert model.dist({"x": 1}).mean() == pytest.approx(27)
    assert list(model.interval()) == ["intercept", "x"]


@pytest.mark.parametrize("family", SERVED, ids=lambda x: x.name)
def test_with_no_covariates_it_is_a_fit(family):
    model, fit = cl.regress(T, FAILED, {}, family), cl.fit(cl.Sample(T, FAILED), family)
    assert (model.loglik, model.aic) == pytest.approx((fit.loglik, fit.aic))
    assert model.dist({}).sf(7) == pytest.approx(fit.dist.sf(7))
    np.testing.assert_allclose(model.quantile([0.1, 0.5], {}), fit.quantile([0.1, 0.5]), rtol=1e-6)
    np.testing.assert_allclose(model.reliability([0, 9], {}), fit.reliability([0, 9]), rtol=1e-6)


def test_a_data_frame_serves_and_the_model_keeps_its_own_copy():
    frame = pd.DataFrame({"t": T, "failed": FAILED, "x": X == 1, "<b>": Z})
    model = cl.regress(frame.t, frame.failed, frame[["x", "<b>"]], cl.weibull)
    stored, expected = pickle.dumps(model), model.quantile(0.5, frame.loc[1, ["x", "<b>"]])
    frame["t"] *= 2
    assert pickle.loads(stored).quantile(0.5, {"<b>": 4, "x": 0}) == expected
    assert model.quantile(0.5, {"x": 0, "<b>": [3, 4]}).high[1] == expected.high
    assert "&lt;b&gt;" in model._repr_html_()


def test_a_survivor_at_time_zero_changes_nothing():
    padded = cl.regress([*T, 0], [*FAILED, 0], {"z": [*Z, 99]}, cl.weibull)
    assert padded.coef == pytest.approx(cl.regress(T, FAILED, {"z": Z}, cl.weibull).coef)


def test_extrapolation_is_noticed_in_one_covariate_or_in_their_combination():
    model = cl.regress(T, FAILED, {"z": Z, "w": Z + [0, 1, 0, 0, 1, 0, 1, 0]}, cl.weibull)
    with pytest.warns(UserWarning, match="z = 9 is outside the range of the data, 1 to 8") as seen:
        model.dist({"z": 9, "w": 8})
    assert seen[0].filename == __file__
    with pytest.warns(UserWarning, match="this combination"):
        model.reliability(5, {"z": 2, "w": 8})


def test_failures_in_the_middle_group_alone_do_have_a_maximum():
    # The survivors on both sides hold the slope in, and by symmetry it is 0.
    model = cl.regress(
        [9, 9, 4, 6, 9, 9], [0, 0, 1, 1, 0, 0], {"x": [0, 0, 1, 1, 2, 2]}, cl.weibull
    )
    assert model.coef["x"] == pytest.approx(0, abs=1e-7)


@pytest.mark.parametrize(
    ("failed", "covariates", "cause"),
    [
        (FAILED, {"x": X, "c": np.full(8, 0.3)}, "'c' is constant"),
        (FAILED, {"c": [0.1 + 0.2, *[0.3] * 7]}, "'c' is constant"),
        (FAILED, {"x": X, "z": Z, "other": 1 - X}, "'other' is collinear with 'x':"),
        (FAILED, {"C": Z, "x": X, "F": 1.8 * Z + 32 - X}, "'F' is collinear with 'C' and 'x'"),
        (X == 0, {"z": Z, "x": X}, "coefficient of 'x' runs to infinity.*no failures"),
        (X == 1, {"x": 2000 + X}, "coefficient of 'x' runs to infinity"),
        (Z > 2, {"a": (Z > 2) & (Z < 6), "b": Z > 6}, "of 'a' and 'b' runs to infinity"),
        (T == 31, {"order": np.arange(8)}, "sigma shrinks to 0"),
        ((T == 20) | (T == 31), {"x": X}, "sigma shrinks to 0"),
        (0 * X, {"x": X}, "no failures"),
        (FAILED, {"x": [*X[:7], np.nan]}, "covariate 'x': row 8 is NaN"),
        (FAILED, {"arm": list("aaaabbbb")}, "Code a group as 0 and 1"),
        (FAILED, {"x": X[:5]}, "times has 8, covariate 'x' has 5"),
        (FAILED, {"intercept": Z}, "its own 'intercept'"),
        (FAILED, {"kind": pd.Series(Z, dtype="category")}, "is a category"),
        (FAILED, X, "a dict of columns"),
        (pd.Series(FAILED), {"x": pd.Series(X)[::-1]}, "different orders"),
    ],
)
def test_refusals(failed, covariates, cause):
    with pytest.raises(cl.CenslabError, match=cause):
        cl.regress(T, failed, covariates, cl.weibull)


def test_other_refusals():
    model = cl.regress(T, FAILED, {"x": X}, cl.weibull)
    for cause, call in {
        "cannot fit cl.gamma": lambda: cl.regress(T, FAILED, {"x": X}, cl.gamma),
        "row 2 is -9": lambda: cl.regress([5, -9], None, {}, cl.weibull),
        "Give each covariate": lambda: model.dist({"y": 1}),
        "different orders": lambda: cl.regress(T, FAILED, {"x": X, "z": Z}, cl.weibull).quantile(
            0.5, {"x": pd.Series([0, 1]), "z": pd.Series([3, 4])[::-1]}
        ),
        "one number": lambda: model.dist({"x": [0, 1]}),
        "different lengths": lambda: model.quantile([0.1, 0.2, 0.3], {"x": [0, 1]}),
        "between 0 and 1": lambda: model.quantile(10, {"x": 0}),
    }.items():
        with pytest.raises(cl.CenslabError, match=cause):
            call()
