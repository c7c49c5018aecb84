"""Laws of Y = mu + sigma W, where Y is the lifetime or its logarithm and W is a standard law.

They answer to SciPy's method names, but `mu` and `sigma` may be arrays and nothing is checked. A
call takes a microsecond or two where SciPy's takes fifty, and a fit makes dozens.
"""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from scipy import special

from censlab.inputs import Floats
from censlab.laws.normal_and_gamma import excess, gamma_peak, gamma_tail


class Law(ABC):
    """A family supplies ln f, ln R and ln F of its standard law, and z as a function of H."""

    mean, sd = 0.0, 1.0  # of the standard law

    def __init__(self, mu: Any, sigma: Any) -> None:
        self.mu, self.sigma = mu, sigma

    @staticmethod
    @abstractmethod
    def log_f(z: Floats) -> Floats: ...

    @staticmethod
    @abstractmethod
    def log_r(z: Floats) -> Floats: ...

    @staticmethod
    @abstractmethod
    def z_of(h: Floats) -> Floats:
        """The z at which H = -ln R has this value. Unlike p, H is exact in both tails."""

    @classmethod
    def log_cdf(cls, z: Floats) -> Floats:
        return cls.log_r(-z)  # for a symmetric law

    def z_at(self, y: Any) -> Floats:
        return (y - self.mu) * (1 / self.sigma)

    def y_at(self, z: Any) -> Floats:
        return self.mu + self.sigma * z

    def logpdf(self, y: Floats) -> Floats:
        return self.log_f(self.z_at(y)) - np.log(self.sigma)

    def logsf(self, y: Any) -> Floats:
        return self.log_r(self.z_at(y))

    def logcdf(self, y: Floats) -> Floats:
        return self.log_cdf(self.z_at(y))


class Sev(Law):
    """The smallest extreme value law: R = exp(-exp(z))."""

    mean, sd = -np.euler_gamma, np.pi / 6**0.5
    log_f = staticmethod(lambda z: z - np.exp(z))
    log_r = staticmethod(lambda z: -np.exp(z))
    z_of = staticmethod(lambda h: np.log(h))

    @classmethod
    def log_cdf(cls, z: Floats) -> Floats:
        h = np.exp(z)
        return np.where(h < 1, z + np.log(special.exprel(-h)), np.log1p(-np.exp(-np.maximum(h, 1))))


class Lev(Law):
    """The largest extreme value law, which is the mirror image of the smallest."""

    mean, sd = -Sev.mean, Sev.sd
    log_f = staticmethod(lambda z: Sev.log_f(-z))
    log_r = staticmethod(lambda z: Sev.log_cdf(-z))
    z_of = staticmethod(lambda h: -np.log(-Sev.log_cdf(np.log(h))))

    @classmethod
    def log_cdf(cls, z: Floats) -> Floats:
        return Sev.log_r(-z)


class Normal(Law):
    log_f = staticmethod(lambda z: -0.5 * (z * z + np.log(2 * np.pi)))
    log_r = staticmethod(lambda z: special.log_ndtr(-z))
    z_of = staticmethod(lambda h: -special.ndtri_exp(-h))


class Logistic(Law):
    """R = 1 / (1 + exp(z))."""

    sd = np.pi / 3**0.5
    log_f = staticmethod(lambda z: -np.abs(z) - 2 * np.log1p(np.exp(-np.abs(z))))
    log_r = staticmethod(lambda z: -np.maximum(z, 0) - np.log1p(np.exp(-np.abs(z))))
    z_of = staticmethod(lambda h: h + np.log(-np.expm1(-h)))


class LogGamma(Normal):
    """The logarithm of a gamma lifetime with mean exp(mu) and shape 1 / sigma^2.

    Its form changes with sigma, so z is its normal score: the z with the same R in the normal law.
    """

    def logpdf(self, y: Floats) -> Floats:
        return gamma_peak(k := self.sigma**-2.0) - k * excess(y - self.mu)

    def logsf(self, y: Floats) -> Floats:
        return gamma_tail(self.sigma**-2.0, np.maximum(y - self.mu, -1e100))[0]

    def logcdf(self, y: Floats) -> Floats:
        k, log_r = self.sigma**-2.0, self.logsf(y)
        # Where F underflows, its series in x = k t / mean is close to a geometric one.
        series = self.logpdf(y) - np.log(k) - np.log1p(-k * np.exp(y - self.mu) / (k + 1))
        return np.where(log_r < -1e-300, np.log(-np.expm1(log_r)), series)

    def z_at(self, y: Any) -> Floats:
        return self.z_of(-self.logsf(y))

    def y_at(self, z: Any) -> Floats:
        k, tail = self.sigma**-2.0, special.ndtr(-np.abs(z))
        x = np.where(z < 0, special.gammaincinv(k, tail), special.gammainccinv(k, tail))
        small = (special.log_ndtr(z) + special.gammaln(k + 1)) / k  # ln x from F = x^k / k!
        return self.mu + np.where(small < -40, small - np.log(k), np.log(x / k))
