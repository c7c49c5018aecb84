"""The logistic and largest extreme value likelihoods, summed one unit at a time."""

from abc import abstractmethod
from functools import cached_property

import numpy as np
from scipy import special

from censlab.estimation.batch.base import FAR_LEFT, Derivatives, Fixed, failure_sum, survivors
from censlab.estimation.batch.location_scale import Iterated, ShapeScale
from censlab.estimation.batch.newton import TOLERANCE
from censlab.inputs import Flags, Floats
from censlab.laws import standard


class Termwise(Iterated):
    """l = -r ln sigma + the sum of g(z), which is ln f for a failure and ln R for a survivor."""

    @staticmethod
    @abstractmethod
    def terms(z: Floats, failed: Flags) -> tuple[Floats, Floats, Floats]:
        """g and its first two derivatives."""

    @cached_property
    def _columns(self) -> tuple[Floats, Flags, Floats]:
        """u, the flags and each entry's count, with survivors at one time taken together."""
        running, copies = survivors(self.u, self.failed)
        seen = self.failed[:, self.failed.any(axis=0)]
        u = np.c_[np.where(seen, self.u[:, self.failed.any(axis=0)], FAR_LEFT), running]
        counts = np.c_[np.ones(seen.shape), copies[:, None] + 0 * running]
        return u, np.c_[seen, np.zeros(running.shape, dtype=bool)], counts

    def derivatives(self, loc: Floats, log_spread: Floats) -> Derivatives:
        sigma = np.exp(log_spread)
        u, failed, copies = self._columns
        z = (u - loc[:, None]) / sigma[:, None]
        g, slope, bend = (copies * term for term in self.terms(z, failed))
        mixed = slope + z * bend
        return Derivatives(
            value=g.sum(axis=1) - self.r * log_spread + self.jacobian,
            slope_loc=-slope.sum(axis=1) / sigma,
            slope_spread=-(z * slope).sum(axis=1) - self.r,
            bend_loc=bend.sum(axis=1) / sigma**2,
            bend_mixed=mixed.sum(axis=1) / sigma,
            bend_spread=(z * mixed).sum(axis=1),
        )

    def maximise(self, fixed: Fixed) -> tuple[Floats, Floats]:
        """Newton's method on both parameters at once, which takes a sixth of the usual work.

        Its steps are taken in mu / sigma and 1 / sigma, where l is concave. They have no safety
        net, so a row that does not settle is left to the usual search.
        """
        if fixed:
            return super().maximise(fixed)
        variance = failure_sum((self.u - self.mean[:, None]) ** 2, self.failed) / self.r
        loc, log_spread = self.mean, np.log(0.7 * np.sqrt(variance) + 1 - self.r / self.n)
        done = np.zeros(loc.shape, dtype=bool)
        for _ in range(10):
            d = self.derivatives(loc, log_spread)
            d = d._replace(
                bend_mixed=d.bend_mixed + d.slope_loc,
                bend_spread=d.bend_spread + d.slope_spread,
            )
            slope, curvature = d.profile()
            gain = slope / curvature  # 1 / sigma grows by this share
            shift = (gain * d.bend_mixed - d.slope_loc) / d.bend_loc / (1 + gain)
            loc, log_spread = (
                np.where(done, loc, loc + shift),
                np.where(done, log_spread, log_spread - np.log1p(gain)),
            )
            done |= (np.hypot(shift / np.exp(log_spread), gain) < TOLERANCE) & np.isfinite(
                curvature
            )
            if done.all():
                return loc, log_spread
        sure_loc, sure_spread = super().maximise(fixed)
        return np.where(done, loc, sure_loc), np.where(done, log_spread, sure_spread)


class Logistic(Termwise):
    """F = 1 / (1 + exp(-z)), and f = F R."""

    law = standard.Logistic

    @staticmethod
    def terms(z: Floats, failed: Flags) -> tuple[Floats, Floats, Floats]:
        log_r = -np.maximum(z, 0) - np.log1p(np.exp(-np.abs(z)))
        f, copies = -np.expm1(log_r), 1.0 + failed
        return failed * z + copies * log_r, failed - copies * f, -copies * f * np.exp(log_r)


class Loglogistic(ShapeScale, Logistic):
    """The logistic on log times."""


class Lev(Termwise):
    """F = exp(-e), where e = exp(-z)."""

    law = standard.Lev

    @staticmethod
    def terms(z: Floats, failed: Flags) -> tuple[Floats, Floats, Floats]:
        e = np.exp(-z)
        g, slope, bend = -z - e, e - 1, -e  # for a failure
        running = np.broadcast_to(~failed, z.shape)
        z, e = z[running], e[running]
        capped = np.minimum(e, 700)  # a survivor this early adds nothing
        h = np.where(e < 700, 1 / special.exprel(capped), 0)
        g[running] = np.where(e < 1, np.log(special.exprel(-e)) - z, np.log1p(-np.exp(-e)))
        slope[running], bend[running] = -h, -h * (h + capped - 1)
        return g, slope, bend
