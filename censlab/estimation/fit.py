"""The maximum likelihood fit of one sample, and what can be read from it."""

import math
import warnings
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from censlab import inputs
from censlab.estimation.batch.base import Fixed
from censlab.estimation.general import GeneralFit
from censlab.estimation.sample_fit import SampleFit
from censlab.inputs import Distribution, Floats
from censlab.laws.families import Family, as_family
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table, counted, rounded
from censlab.samples.accept import as_records, plain, refuse_negative, takes_a_sample
from censlab.samples.estimate import Estimate, asked_shares, asked_times, shaped
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample


@plain_signature
@dataclass(frozen=True, repr=False, eq=False)
class Fit(ShownAsTable):
    """A family fitted to a sample. A parameter that was held fixed has standard error 0."""

    sample: Any  # a Sample or Intervals
    family: Family
    params: dict[str, float]
    se: dict[str, float]
    loglik: float
    _fixed: Fixed
    limit: str | None = None  # the limiting law's name, if the likelihood peaks on the boundary

    @cached_property
    def _maximum(self) -> Any:
        """A pickle leaves this out, so that it depends on nothing but the data."""
        return _maximum(self.sample, self.family, self._fixed)

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def dist(self) -> Distribution:
        """The fitted law, or the limiting one, as a frozen SciPy distribution."""
        return self._maximum.limiting_law() if self.limit else self.family(**self.params)

    @property
    @np.errstate(all="ignore")
    def cov(self) -> Floats:
        """The estimates' covariance matrix, in the order of `family.parameters`.

        It is the inverse of the observed information, with zeros for a parameter that was held.
        """
        se = np.array(list(self.se.values()))
        cov = np.where(np.outer(se != 0, se != 0), np.outer(se, se), 0.0)
        if se.size > 1 and cov[0, 1]:
            cov[[0, 1], [1, 0]] *= self._maximum.correlation
        return cov + 0.0

    @property
    def aic(self) -> float:
        """2 k - 2 loglik, where k counts the parameters that were estimated."""
        return 2 * (len(self.params) - len(self._fixed)) - 2 * self.loglik

    @property
    def bic(self) -> float:
        """k ln n - 2 loglik, where n counts all units, failed or not."""
        return math.log(self.sample.n) * (len(self.params) - len(self._fixed)) - 2 * self.loglik

    @np.errstate(all="ignore")
    def interval(self, level: float = 0.95) -> dict[str, tuple[float, float]]:
        """Each parameter's likelihood-ratio interval, at the confidence `level`."""
        level, intervals = inputs.confidence(level), {}
        for name, value in self.params.items():
            ends = [value] if name in self._fixed else self._maximum.parameter(name, level)
            intervals[name] = float(np.min(ends)), float(np.max(ends))
        return intervals

    @np.errstate(all="ignore")
    def quantile(self, p: ArrayLike, level: float = 0.95) -> Estimate:
        """The time by which a share `p` has failed, with its likelihood-ratio interval at `level`.

        `quantile(0.1)` is the B10 life.
        """
        p = asked_shares(p)
        return shaped(self._maximum.quantile(p.ravel(), inputs.confidence(level)), p)

    @np.errstate(all="ignore")
    def reliability(self, t: ArrayLike, level: float = 0.95) -> Estimate:
        """The chance of lasting beyond `t`, with its likelihood-ratio interval at `level`."""
        t = asked_times(t)
        return shaped(self._maximum.reliability(t.ravel(), inputs.confidence(level)), t)

    def _table(self) -> Table:
        return Table(
            {
                "parameter": list(self.params),
                "estimate": [rounded(value) for value in self.params.values()],
                "standard error": [
                    "fixed" if name in self._fixed else rounded(se) for name, se in self.se.items()
                ],
            },
            title=f"{self.family.title} fit to {counted(self.sample.n, 'unit')} "
            f"with {counted(self.sample.r, 'failure')}",
            note=f"log-likelihood {self.loglik:.2f}, AIC {self.aic:.2f}, BIC {self.bic:.2f}"
            + f"; on the boundary, at the limit {self.limit!r}" * bool(self.limit),
        )


@takes_a_sample
def fit(sample: Sample | Intervals | ArrayLike, family: Family, **fixed: float) -> Fit:
    """Fit a `family`, such as cl.weibull, by maximum likelihood.

    `sample` is a Sample, Intervals, SciPy's CensoredData or a list of failure times. Keywords hold
    parameters `fixed`, as in `shape=2`. The result has `params`, `se`, `cov`, `loglik`, `aic`,
    `dist`, `interval()`, `quantile(p)` and `reliability(t)`. Where there is no maximum, an error
    says why; where it is on the family's boundary, this warns and gives the limiting law.

    >>> fans = cl.fit(cl.load("generator_fans"), cl.weibull)
    >>> fans.quantile(0.1)
    3,137 (interval 1,420 to 5,662)
    """
    result = quiet_fit(sample, family, fixed)
    if result.limit:
        warnings.warn(
            f"The likelihood is highest on the boundary of the family, at the limit "
            f"{result.limit!r}. The fit's dist and loglik are those of that law.",
            stacklevel=3,
        )
    return result


def quiet_fit(sample: Sample | Intervals | ArrayLike, family: Family, fixed: Fixed) -> Fit:
    """`fit` without its warning."""
    data, held = as_records(sample), as_family(family)._checked(fixed)
    if not family._allows_negative:
        refuse_negative(data, f"cl.{family.name}")
    found = _maximum(data, family, held)
    result = Fit(data, family, dict(found.params), dict(found.se), found.loglik, held, found.limit)
    vars(result)["_maximum"] = found
    return result


def _maximum(data: Any, family: Family, fixed: Fixed) -> SampleFit | GeneralFit:
    if plain(data):
        return SampleFit(data, family, fixed)
    return GeneralFit(data, family, fixed)
