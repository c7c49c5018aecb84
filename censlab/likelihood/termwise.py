"""The logistic and largest extreme value likelihoods, summed one unit at a time."""

from abc import abstractmethod
from functools import cached_property

import numpy as np
from scipy import special

from censlab.inputs import Flags, Floats
from censlab.likelihood.base import FAR_LEFT, Derivatives, survivors
from censlab.likelihood.location_scale import Iterated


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

    def log_reliability(self, t: Floats, a: Floats, b: Floats) -> Floats:
        return self.terms(self.z(t, a, b), np.array(False))[0]


class Logistic(Termwise):
    """F = 1 / (1 + exp(-z)), and f = F R."""

    @staticmethod
    def terms(z: Floats, failed: Flags) -> tuple[Floats, Floats, Floats]:
        log_r, f, copies = special.log_expit(-z), special.expit(z), 1 + failed
        return failed * z + copies * log_r, failed - copies * f, -copies * f * np.exp(log_r)

    def quantile(self, p: Floats, a: Floats, b: Floats) -> Floats:
        return self.time(special.logit(p), a, b)


class Lev(Termwise):
    """F = exp(-e), where e = exp(-z)."""

    @staticmethod
    def terms(z: Floats, failed: Flags) -> tuple[Floats, Floats, Floats]:
        e = np.exp(-z)
        capped = np.minimum(e, 700)  # a survivor this early adds nothing
        h = np.where(e < 700, 1 / special.exprel(capped), 0)
        log_r = np.where(e < 1, np.log(special.exprel(-e)) - z, np.log1p(-np.exp(-e)))
        return (
            np.where(failed, -z - e, log_r),
            np.where(failed, e - 1, -h),
            np.where(failed, -e, -h * (h + capped - 1)),
        )

    def quantile(self, p: Floats, a: Floats, b: Floats) -> Floats:
        return self.time(-np.log(-np.log(p)), a, b)
