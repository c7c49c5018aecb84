"""The logistic and largest extreme value likelihoods, summed one unit at a time."""

from abc import abstractmethod
from functools import cached_property

import numpy as np
from scipy import special

from censlab.estimation.batch.base import FAR_LEFT, Derivatives, Fixed, failure_sum, survivors
from censlab.estimation.batch.location_scale import Iterated
from censlab.estimation.batch.newton import TOLERANCE
from censlab.inputs import Flags, Floats


class Termwise(Iterated):
    """l = -r ln sigma + the sum of g(z), which is ln f for a failure and ln R for a survivor."""

    allows_negative = True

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

    def derivatives(self, a: Floats, b: Floats) -> Derivatives:
        sigma = np.exp(b)
        u, failed, copies = self._columns
        z = (u - a[:, None]) / sigma[:, None]
        g, slope, bend = (copies * term for term in self.terms(z, failed))
        mixed = slope + z * bend
        return Derivatives(
            value=g.sum(axis=1) - self.r * b + self.jacobian,
            a=-slope.sum(axis=1) / sigma,
            b=-(z * slope).sum(axis=1) - self.r,
            aa=bend.sum(axis=1) / sigma**2,
            ab=mixed.sum(axis=1) / sigma,
            bb=(z * mixed).sum(axis=1),
        )

    def maximise(self, fixed: Fixed) -> tuple[Floats, Floats]:
        """Newton's method on both parameters at once, which takes a sixth of the usual work.

        Its steps are taken in mu / sigma and 1 / sigma, where l is concave. They have no safety
        net, so a row that does not settle is left to the usual search.
        """
        if fixed:
            return super().maximise(fixed)
        variance = failure_sum((self.u - self.mean[:, None]) ** 2, self.failed) / self.r
        a, b = self.mean, np.log(0.7 * np.sqrt(variance) + 1 - self.r / self.n)
        done = np.zeros(a.shape, dtype=bool)
        for _ in range(10):
            d = self.derivatives(a, b)
            d = d._replace(ab=d.ab + d.a, bb=d.bb + d.b)
            slope, curvature = d.profile()
            gain = slope / curvature  # 1 / sigma grows by this share
            shift = (gain * d.ab - d.a) / d.aa / (1 + gain)
            a, b = np.where(done, a, a + shift), np.where(done, b, b - np.log1p(gain))
            done |= (np.hypot(shift / np.exp(b), gain) < TOLERANCE) & np.isfinite(curvature)
            if done.all():
                return a, b
        sure_a, sure_b = super().maximise(fixed)
        return np.where(done, a, sure_a), np.where(done, b, sure_b)

    def log_reliability(self, t: Floats, a: Floats, b: Floats) -> Floats:
        return self.terms(self.z(t, a, b), np.array(False))[0]


class Logistic(Termwise):
    """F = 1 / (1 + exp(-z)), and f = F R."""

    @staticmethod
    def terms(z: Floats, failed: Flags) -> tuple[Floats, Floats, Floats]:
        log_r = -np.maximum(z, 0) - np.log1p(np.exp(-np.abs(z)))
        f, copies = -np.expm1(log_r), 1.0 + failed
        return failed * z + copies * log_r, failed - copies * f, -copies * f * np.exp(log_r)

    def quantile(self, p: Floats, a: Floats, b: Floats) -> Floats:
        return self.time(special.logit(p), a, b)


class Lev(Termwise):
    """F = exp(-e), where e = exp(-z)."""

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

    def quantile(self, p: Floats, a: Floats, b: Floats) -> Floats:
        return self.time(-np.log(-np.log(p)), a, b)
