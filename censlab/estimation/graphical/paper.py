"""Probability paper: the scales on which each family is a straight line, and where points go."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from censlab.errors import CenslabError, unknown
from censlab.inputs import Flags, Floats
from censlab.laws.families import Family, as_family
from censlab.laws.standard import Lev, Logistic, Normal, Sev

# A point of rank i among n is plotted at (i - offset) / (n + 1 - 2 offset).
OFFSETS = {"hazen": 0.5, "blom": 0.375, "benard": 0.3, "mean": 0.0}


@dataclass(frozen=True)
class Paper:
    """The line is y = location + scale * z, where y is the time or its logarithm."""

    standard: Callable[[Floats], Floats]  # z as a function of H = -ln(1 - p), exact in both tails
    params: Callable[[float, float], dict[str, float]]  # from the location and the scale
    log_times: bool = False
    through_origin: bool = False

    def z(self, p: Floats) -> Floats:
        """The standard quantile."""
        return self.standard(-np.log1p(-p))


def _mu_sigma(location: float, scale: float) -> dict[str, float]:
    return {"mu": location, "sigma": scale}


def _shape_scale(location: float, scale: float) -> dict[str, float]:
    return {"shape": 1 / scale, "scale": float(np.exp(location))}


PAPERS = {
    "sev": Paper(Sev.z_of, _mu_sigma),
    "normal": Paper(Normal.z_of, _mu_sigma),
    "logistic": Paper(Logistic.z_of, _mu_sigma),
    "lev": Paper(Lev.z_of, _mu_sigma),
    "lognormal": Paper(Normal.z_of, _mu_sigma, log_times=True),
    "weibull": Paper(Sev.z_of, _shape_scale, log_times=True),
    "loglogistic": Paper(Logistic.z_of, _shape_scale, log_times=True),
    "exponential2": Paper(np.positive, lambda m, s: {"threshold": m, "scale": s}),
    "exponential": Paper(np.positive, lambda _, s: {"rate": 1 / s}, through_origin=True),
}


def paper_for(family: Family) -> Paper:
    if as_family(family).name not in PAPERS:
        raise CenslabError(
            f"cl.{family.name} has no straight-line plot: it is not a location-scale family, on "
            "times or on log times. Use cl.fit."
        )
    return PAPERS[family.name]


def adjusted_ranks(failed: Flags) -> Floats:
    """Johnson's ranks of the failures in a sorted sample: 1, 2, 3, ... until a unit is censored.

    Each failure takes an equal share, with the units after it and one more, of the ranks left.
    """
    n = len(failed)
    later = np.arange(n, 0, -1)[failed]  # this unit and those after it
    if failed[: len(later)].all():
        return np.arange(1.0, len(later) + 1)
    return (n + 1) * (1 - np.cumprod(later / (later + 1)))


def plotting_positions(ranks: Floats, n: int, rule: str) -> Floats:
    name = "mean" if rule in ("mean_rank", "mean rank") else rule
    if not isinstance(name, str) or name.lower() not in OFFSETS:
        raise unknown("plotting position", rule, OFFSETS)
    offset = OFFSETS[name.lower()]
    return (ranks - offset) / (n + 1 - 2 * offset)
