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
from censlab.inputs import Distribution
from censlab.likelihood.base import Likelihood
from censlab.likelihood.exponential import Exponential, Exponential2
from censlab.likelihood.gamma import Gamma
from censlab.likelihood.location_scale import Lognormal, Normal, Sev, Weibull

ANY_SIGN = ("mu", "threshold")  # every other parameter is positive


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
        return {k: inputs.number(v, k, positive=k not in ANY_SIGN) for k, v in params.items()}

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
