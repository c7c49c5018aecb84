"""Families of lifetime laws under their textbook parameter names.

Calling a family gives an ordinary frozen SciPy distribution.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats

from censlab import inputs
from censlab.errors import ArgumentsError, CenslabError
from censlab.estimation.batch.base import ANY_SIGN, Likelihood
from censlab.estimation.batch.exponential import Exponential, Exponential2
from censlab.estimation.batch.gamma import Gamma
from censlab.estimation.batch.location_scale import Lognormal, Normal, Sev, Weibull
from censlab.estimation.batch.logistic_and_lev import Lev, Logistic
from censlab.estimation.batch.lomax_rayleigh import LomaxRayleigh, TruncatedLomaxRayleigh
from censlab.inputs import Distribution
from censlab.laws.lomax_rayleigh import truncated


@dataclass(frozen=True, repr=False, eq=False)
class Family:
    """A named set of laws. Give it to `fit`, or call it with its parameters to get one law."""

    name: str
    title: str
    parameters: tuple[str, ...]
    _freeze: Callable[..., Distribution]
    _likelihood: type[Likelihood]

    def __call__(self, *unnamed: object, **params: float) -> Distribution:
        if unnamed:
            raise ArgumentsError(
                f"Give the parameters by keyword, as in {self!r}: "
                "textbooks disagree about their order."
            )
        values = self._checked(params)
        if missing := [name for name in self.parameters if name not in values]:
            raise ArgumentsError(f"{self!r} is missing {' and '.join(missing)}.")
        return self._freeze(**values)

    def _checked(self, params: Mapping[str, Any]) -> dict[str, float]:
        """Some or all of the parameters, each known and in range."""
        for name in params:
            if name not in self.parameters:
                raise ArgumentsError(f"{self!r} has no parameter called {name!r}.")
        values = {
            k: inputs.number(v, k, positive=k not in (*ANY_SIGN, "a")) for k, v in params.items()
        }
        if not 0 <= values.get("a", 0) < values.get("b", np.inf):
            ends = " and ".join(f"{k} = {values[k]:g}" for k in "ab" if k in values)
            raise CenslabError(f"The ends must have 0 <= a < b, but {ends}.")
        return values

    def __repr__(self) -> str:
        return f"cl.{self.name}({', '.join(f'{name}=...' for name in self.parameters)})"

    def __reduce__(self) -> str:
        return self.name


def as_family(family: object) -> Family:
    """The argument, if it is a family."""
    if not isinstance(family, Family):
        raise CenslabError(
            "family must be a censlab family, written without quotes or brackets, such as "
            f"cl.weibull; got {family!r}. To hold a parameter: cl.fit(sample, cl.weibull, shape=2)."
        )
    return family


def _lognormal(mu: float, sigma: float) -> Distribution:
    if abs(mu) > 700:
        raise CenslabError(f"mu = {mu:g} is out of range: it is the mean of the log lifetimes.")
    return stats.lognorm(sigma, scale=np.exp(mu))


def _truncated_lomax_rayleigh(alpha: float, theta: float, a: float, b: float) -> Distribution:
    c = (b - a) * (b + a) / (theta + a * a)
    return truncated(a, b, c, alpha * np.log1p(c), "truncated Lomax-Rayleigh")


exponential = Family(
    "exponential", "Exponential", ("rate",), lambda rate: stats.expon(scale=1 / rate), Exponential
)
exponential2 = Family(
    "exponential2",
    "Two-parameter exponential",
    ("threshold", "scale"),
    lambda threshold, scale: stats.expon(loc=threshold, scale=scale),
    Exponential2,
)
gamma = Family(
    "gamma",
    "Gamma",
    ("shape", "rate"),
    lambda shape, rate: stats.gamma(shape, scale=1 / rate),
    Gamma,
)
weibull = Family(
    "weibull",
    "Weibull",
    ("shape", "scale"),
    lambda shape, scale: stats.weibull_min(shape, scale=scale),
    Weibull,
)
lognormal = Family("lognormal", "Lognormal", ("mu", "sigma"), _lognormal, Lognormal)
sev = Family("sev", "SEV", ("mu", "sigma"), lambda mu, sigma: stats.gumbel_l(mu, sigma), Sev)
normal = Family(
    "normal", "Normal", ("mu", "sigma"), lambda mu, sigma: stats.norm(mu, sigma), Normal
)
logistic = Family(
    "logistic", "Logistic", ("mu", "sigma"), lambda mu, sigma: stats.logistic(mu, sigma), Logistic
)
lev = Family("lev", "LEV", ("mu", "sigma"), lambda mu, sigma: stats.gumbel_r(mu, sigma), Lev)
lomax_rayleigh = Family(
    "lomax_rayleigh",
    "Lomax-Rayleigh",
    ("alpha", "theta"),
    lambda alpha, theta: stats.burr12(2, alpha, scale=np.sqrt(theta)),
    LomaxRayleigh,
)
truncated_lomax_rayleigh = Family(
    "truncated_lomax_rayleigh",
    "Truncated Lomax-Rayleigh",
    ("alpha", "theta", "a", "b"),
    _truncated_lomax_rayleigh,
    TruncatedLomaxRayleigh,
)
