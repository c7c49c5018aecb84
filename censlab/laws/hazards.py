"""The hazard h = f / R and the cumulative hazard H = -ln R, far into the tail.

Dividing f by R gives 0 / 0 once both underflow, and subtracting their logarithms loses digits as
H grows. So the laws of this book use their own formulas; any other law uses the logarithms, and
an integral of the density where SciPy's R has underflowed.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate, special

from censlab import inputs
from censlab.inputs import Distribution, Floats
from censlab.laws.normal_and_gamma import gamma_tail, normal_hazard
from censlab.printing.signatures import plain_signature

Pair = tuple[Floats, Floats]  # h and H


def _weibull(x: Floats, shape: Floats) -> Pair:
    return shape * x ** (shape - 1), x**shape


def _normal(x: Floats) -> Pair:
    return normal_hazard(x), -special.log_ndtr(-x)


def _lognormal(x: Floats, sigma: Floats) -> Pair:
    h, cumulative = _normal(np.log(x) / sigma)
    return np.where((x > 0) & (x < np.inf), h / (sigma * x), 0.0), cumulative


def _gamma(x: Floats, shape: Floats) -> Pair:
    log_r, slope = gamma_tail(shape, np.log(x / shape))
    h = np.select([x == 0, x == np.inf], [0.0 ** (shape - 1), 1.0], slope / x)
    return h, np.select([x == 0, x == np.inf], [0.0, np.inf], -log_r)


def _chi_square(x: Floats, degrees: Floats) -> Pair:
    h, cumulative = _gamma(x / 2, degrees / 2)
    return h / 2, cumulative


# By SciPy's name, for location 0 and scale 1.
FORMULAS: dict[str, Callable[..., Pair]] = {
    "expon": lambda x: _weibull(x, np.ones(())),
    "weibull_min": _weibull,
    "rayleigh": lambda x: (x, x**2 / 2),
    "gumbel_l": lambda x: (np.exp(x), np.exp(x)),
    "logistic": lambda x: (special.expit(x), -special.log_expit(-x)),
    "burr12": lambda x, c, d: (c * d / (x ** (1 - c) + x), d * np.logaddexp(0, c * np.log(x))),
    "fisk": lambda x, c: FORMULAS["burr12"](x, c, 1.0),
    "norm": _normal,
    "lognorm": _lognormal,
    "gamma": _gamma,
    "erlang": _gamma,
    "chi2": _chi_square,
}


@plain_signature
def hazard(dist: Distribution, t: ArrayLike) -> Any:
    """h(t), the failure rate at age `t` among units from `dist` that have lasted that long.

    >>> cl.hazard(cl.weibull(shape=2, scale=100), [50, 100])
    array([0.01, 0.02])
    """
    return _both(dist, t)[0]


@plain_signature
def cumulative_hazard(dist: Distribution, t: ArrayLike) -> Any:
    """H(t) = -ln R(t), the integral of the hazard of `dist` up to age `t`.

    >>> cl.cumulative_hazard(cl.weibull(shape=2, scale=100), [50, 100])
    array([0.25, 1.  ])
    """
    return _both(dist, t)[1]


@np.errstate(all="ignore")
def _both(dist: Distribution, t: ArrayLike) -> list[Any]:
    dist, times = inputs.distribution(dist, arrays=True), inputs.numbers(t, "t", finite=False)
    law = getattr(dist, "dist", None)
    if law is not None and type(law).__module__.startswith("scipy.") and law.name in FORMULAS:
        names = [*(law.shapes or "").replace(",", " ").split(), "loc", "scale"]
        given = {"loc": 0, "scale": 1, **dict(zip(names, dist.args, strict=False)), **dist.kwds}
        *shapes, loc, scale = (np.asarray(given[name], dtype=float) for name in names)
        h, cumulative = FORMULAS[law.name]((times - loc) / scale, *shapes)
        h = h / scale
    else:
        h, cumulative = _from_logarithms(dist, times)
    early = times < dist.support()[0]
    results = np.where(early, 0.0, h), np.where(early, 0.0, cumulative + 0.0)
    return [x if x.ndim else float(x) for x in results]


def _from_logarithms(dist: Distribution, times: Floats) -> Pair:
    log_f, log_r = np.asarray(dist.logpdf(times)), np.array(dist.logsf(times))
    end = dist.support()[1]
    # Some SciPy laws compute R as 1 - F, which leaves a small R a whole multiple of 2^-53.
    grains = np.exp(log_r) * 2**53
    coarse = (log_r < -15) & (grains > 0.5) & (np.abs(grains - grains.round()) < 1e-4)
    usable = log_f > -1e12  # beyond this, a difference of logarithms has no digits left
    lost = (coarse | (log_r < -700)) & usable & (times < end)
    if lost.any() and log_r.shape == times.shape:
        log_r[lost] = log_f[lost] + np.log([_mills_ratio(dist, t, end) for t in times[lost]])
    h = np.where(usable, np.exp(log_f - log_r), np.where(log_r > -700, 0.0, np.nan))
    return np.where((times >= end) & (end < np.inf), np.inf, h), -log_r


def _mills_ratio(dist: Distribution, t: float, end: float) -> float:
    """R(t) / f(t), the integral of f(x) / f(t) beyond t."""
    here, nudge = dist.logpdf(t), min(1e-6 * abs(t), (end - t) / 2)
    decay = nudge / (here - dist.logpdf(t + nudge))  # over which f falls by a factor e
    reach = (end - t) / decay
    area = integrate.quad(
        lambda s: np.exp(dist.logpdf(t + decay * s) - here),
        0,
        np.inf if reach > 1e3 else reach,
        full_output=True,  # a rounding warning here would only repeat the documented limit
    )[0]
    return decay * area
