"""Regression of the log lifetime on covariates: ln T = intercept + sum of b x + sigma W."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from censlab import inputs
from censlab.errors import CenslabError
from censlab.estimation.design import Design, read_covariates
from censlab.estimation.general import FORMS
from censlab.estimation.maximise import Point, Surface, maximise
from censlab.estimation.no_maximum import NO_FAILURES
from censlab.estimation.profile import Profile
from censlab.estimation.records import Scale, by_kind, least_squares
from censlab.inputs import Distribution, Flags, Floats
from censlab.laws.families import Family, as_family
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table, counted, rounded
from censlab.samples.estimate import Estimate, asked_shares, asked_times, shaped
from censlab.samples.sample import Sample

SERVED = ("weibull", "lognormal", "loglogistic", "exponential")


class _Search:
    """The maximum, in the design's terms. A survivor at time 0 says nothing, and is left out."""

    @np.errstate(all="ignore")
    def __init__(self, times: Floats, failed: Flags, columns: Any, family: Family) -> None:
        rows, self.scale = times > 0, Scale(True, times.max())
        given = np.reshape(list(columns.values()), (len(columns), times.size))
        self.design = Design(list(columns), given.compress(rows, axis=1))
        self.y, self.failed = y, failed = self.scale.y(times[rows]), failed[rows]
        form, x, count = FORMS[family.name], self.design.x, np.ones(y.size)
        self.design.refuse_runaway(y, failed, form.spread is None)
        start = least_squares(y, y, count, x, form.law)
        data = by_kind(y, np.where(failed, y, np.inf), -np.inf * count, count, x)
        surface = Surface(data, form.law, sigma_held=form.spread is None)
        self.top = maximise(surface, start if form.spread else Point(start.beta, 1.0))
        if not self.top.settled:
            raise CenslabError(
                "The likelihood has no maximum that floating-point numbers can find. Check the "
                "times and the covariates for a wild value, and for a group with no failures."
            )

    def coefficients(self, values: Floats) -> Floats:
        """Put the unit of time back into the intercept, which is the first of the values."""
        values[0] += np.log(self.scale.origin)
        return values


@plain_signature
@dataclass(frozen=True, repr=False, eq=False)
class Regression(ShownAsTable):
    """`coef` and `se` hold the intercept and then each covariate. exp(coef) is the factor by
    which every life grows when that covariate grows by 1."""

    family: Family
    coef: dict[Any, float]
    se: dict[Any, float]
    sigma: float
    loglik: float
    _times: Floats
    _failed: Flags
    _columns: Mapping[Any, Floats]

    @cached_property
    def _search(self) -> _Search:
        """A pickle leaves this out, so that it depends on nothing but the data."""
        return _Search(self._times, self._failed, self._columns, self.family)

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def aic(self) -> float:
        """2 k - 2 loglik, where k counts the coefficients, and sigma unless it is fixed at 1."""
        return 2 * (len(self.coef) + len(self.family.parameters) - 1) - 2 * self.loglik

    @property
    def residuals(self) -> Sample:
        """Each unit's W, censored where its time is, but for any survivor at time 0.

        If the model holds they follow cl.sev (for the Weibull and the exponential), cl.normal or
        cl.logistic, with mu 0 and sigma 1.
        """
        found = self._search
        w = (found.y - found.top.point.beta @ found.design.x) / self.sigma
        return Sample(w, found.failed, scheme=None if found.failed.all() else "random")

    @np.errstate(all="ignore")
    def interval(self, level: float = 0.95) -> dict[Any, tuple[float, float]]:
        """The likelihood-ratio interval at `level` of each coefficient, and of a fitted sigma."""
        found, profile = self._search, self._profile(level)
        ends = found.coefficients(np.array([*map(profile.location, found.design.coefficients)]))
        rows = dict(zip(self.coef, ends, strict=True))
        rows |= {} if found.top.surface.sigma_held else {"sigma": profile.sigma()}
        return {name: (float(low), float(high)) for name, (_, low, high) in rows.items()}

    @np.errstate(all="ignore")
    def dist(self, covariates: Mapping[Any, float]) -> Distribution:
        """The law of life at these `covariates`, such as {"x": 3.0}, as a SciPy distribution."""
        if (x := self._search.design.at(covariates)).ndim > 1:
            raise CenslabError("dist gives one law, so each covariate must be one number.")
        life = self._search.scale.time(x @ self._search.top.point.beta)
        every: Any = dict(shape=1 / self.sigma, scale=life, mu=np.log(life), sigma=self.sigma)
        return self.family(**{name: every.get(name, 1 / life) for name in self.family.parameters})

    @np.errstate(all="ignore")
    def quantile(
        self, p: ArrayLike, covariates: Mapping[Any, Any], level: float = 0.95
    ) -> Estimate:
        """The time by which a share `p` has failed at these `covariates`, with its
        likelihood-ratio interval at `level`."""
        p, profile = asked_shares(p), self._profile(level)
        p, x = _paired(p, self._search.design.at(covariates, p.shape))
        return shaped(self._search.scale.time(np.transpose([*map(profile.quantile, p.flat, x)])), p)

    @np.errstate(all="ignore")
    def reliability(
        self, t: ArrayLike, covariates: Mapping[Any, Any], level: float = 0.95
    ) -> Estimate:
        """The chance of lasting beyond `t` at these `covariates`, with its likelihood-ratio
        interval at `level`."""
        t, profile = asked_times(t), self._profile(level)
        t, x = _paired(t, self._search.design.at(covariates, t.shape))
        y = self._search.scale.y(t.ravel())
        return shaped(np.transpose([*map(profile.reliability, y, x)]), t)

    def _profile(self, level: float) -> Profile:
        return Profile(self._search.top, inputs.confidence(level))

    def _table(self) -> Table:
        return Table(
            {
                "term": [str(name) for name in self.coef],
                "coefficient": [rounded(value) for value in self.coef.values()],
                "standard error": [rounded(value) for value in self.se.values()],
            },
            title=f"{self.family.title} regression of ln T: {counted(self._times.size, 'unit')} "
            f"with {counted(int(self._failed.sum()), 'failure')}",
            note=f"sigma {rounded(self.sigma)}{' (fixed)' * (len(self.family.parameters) == 1)}, "
            f"log-likelihood {self.loglik:.2f}, AIC {self.aic:.2f}",
        )


def _paired(asked: Floats, x: Floats) -> tuple[Floats, Floats]:
    return np.broadcast_to(asked, x.shape[:-1]), x.reshape(-1, x.shape[-1])


@plain_signature
def regress(
    times: ArrayLike, failed: ArrayLike | None, covariates: Mapping[Any, Any], family: Family
) -> Regression:
    """Fit ln T = intercept + sum of b x + sigma W by maximum likelihood.

    `times` and `failed` are plain columns, in the order of the `covariates`, which are a dict of
    columns or a DataFrame. `family` is cl.weibull, cl.lognormal, cl.loglogistic or cl.exponential.
    The result has `coef`, `se`, `sigma`, `loglik`, `aic`, `residuals`, `interval()`, and `dist(x)`,
    `quantile(p, x)` and `reliability(t, x)`, where x is a dict of the covariates' values.

    >>> d = cl.load("motorettes")
    >>> x = 11604.518 / (d["temperature"] + 273.15)
    >>> cl.regress(d["time"], d["event"], {"x": x}, cl.lognormal)
    Lognormal regression of ln T: 40 units with 17 failures
         term  coefficient  standard error
    intercept       -13.86            2.18
            x       0.8553         0.08663
    sigma 0.5968, log-likelihood -148.54, AIC 303.07
    """
    if hasattr(times, "to_scipy") or hasattr(times, "num_censored"):
        raise CenslabError(
            f"cl.regress takes plain columns of times and flags, not {type(times).__name__}: a "
            "Sample is sorted, and the covariates are not. It cannot use intervals or late entry."
        )
    if as_family(family).name not in SERVED:
        raise CenslabError(f"cl.regress cannot fit cl.{family.name}, only {', '.join(SERVED)}.")
    columns = {name: inputs.read_only(x) for name, x in read_covariates(covariates).items()}
    given = {f"covariate {name!r}": covariates[name] for name in columns}
    inputs.same_labels({"times": times, "failed": failed, **given})
    times = inputs.read_only(inputs.times_column(times, "times"))
    flags = inputs.read_only(inputs.flags(failed, times))
    inputs.same_length({"times": times, **given})
    if not flags.any():
        raise CenslabError(NO_FAILURES)
    if (bad := (times < 0) | (flags & (times == 0))).any():
        raise CenslabError(
            f"The time in {inputs.place(bad)} is {times[bad][0]:g}, which has no logarithm. "
            "cl.regress needs times above 0, and takes their logarithms itself."
        )

    found = _Search(times, flags, columns, family)
    top, weights, names = found.top, found.design.coefficients, ["intercept", *columns]
    sizes = np.abs(weights).max(axis=1)  # kept apart, lest a square overflow
    unit = weights / sizes[:, None]
    se = sizes * np.sqrt(np.einsum("ij,jk,ik->i", unit, top.cov[:-1, :-1], unit))
    coef = found.coefficients(weights @ top.point.beta)
    coef_by_name, se_by_name = (dict(zip(names, x.tolist(), strict=True)) for x in (coef, se))
    sigma, loglik = float(top.point.sigma), top.height + found.scale.jacobian(top.surface.data)
    model = Regression(family, coef_by_name, se_by_name, sigma, loglik, times, flags, columns)
    vars(model)["_search"] = found
    return model
