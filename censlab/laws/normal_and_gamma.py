"""Normal and gamma tails, accurate where the plain formulas underflow or cancel.

SciPy's incomplete gamma function does the work wherever it can. It has no logarithmic form, and
its argument cannot resolve a law as narrow as the one that nearly equal times call for; those
two regions are filled in from the NIST Digital Library of Mathematical Functions, 8.9 and 8.12.
"""

import numpy as np
from scipy import special

from censlab.inputs import Flags, Floats


def normal_hazard(z: Floats) -> Floats:
    """The standard normal density over its upper tail."""
    return np.sqrt(2 / np.pi) / special.erfcx(z / np.sqrt(2))


def excess(w: Floats) -> Floats:
    """exp(w) - 1 - w."""
    series = w * w * (1 / 2 + w * (1 / 6 + w * (1 / 24 + w * (1 / 120 + w / 720))))
    return np.where(np.abs(w) < 0.005, series, np.expm1(w) - w)


def gamma_peak(k: Floats) -> Floats:
    """k ln k - k - ln Gamma(k): the log density of ln X at its mode, for X gamma with shape k."""
    stirling = np.log(k / (2 * np.pi)) / 2 - (1 / 12 - (1 / 360 - 1 / (1260 * k**2)) / k**2) / k
    return np.where(k > 50, stirling, k * np.log(k) - k - special.gammaln(k))


def gamma_tail(k: Floats, w: Floats) -> tuple[Floats, Floats]:
    """ln R(t) and t h(t) for the gamma law with shape k, at the time t = mean * exp(w)."""
    depth = k * excess(w)  # how far the log density has fallen from its peak
    far = (w > 0) & (depth > 500)
    ordinary = ~(far | (k > 1e5))
    log_r = _ordinary(k, w, ordinary)
    slope = np.exp(gamma_peak(k) - depth - log_r, out=np.empty(depth.shape), where=ordinary)
    k, w, depth = np.broadcast_arrays(k, w, depth)
    for part, method in ((far, _far), (~far & ~ordinary, _narrow)):
        if part.any():
            log_r[part], slope[part] = method(k[part], w[part], depth[part])
    return log_r, slope


def _ordinary(k: Floats, w: Floats, wanted: Flags) -> Floats:
    """ln R where it is `wanted`. What depends on k alone is computed once for each k."""
    log_x = np.where(wanted, np.log(k) + w, -np.inf)
    x, tiny = np.exp(log_x), log_x < -40
    cdf, log_factorial = np.asarray(special.gammainc(k, x)), special.gammaln(k + 1)
    # With a small shape, F = x^k / k! is far from 0 even where x itself underflows.
    np.exp(k * log_x - log_factorial, out=cdf, where=tiny)
    upper = (cdf > 0.9) & ~tiny
    log_r = np.log1p(-cdf, out=cdf, where=~upper)
    log_r[upper] = np.log(special.gammaincc(np.broadcast_to(k, x.shape)[upper], x[upper]))
    return log_r


def _far(k: Floats, w: Floats, depth: Floats) -> tuple[Floats, Floats]:
    """Legendre's continued fraction, which converges within a few terms this far out."""
    beyond = k * np.expm1(w)
    slope = beyond + 41
    for j in range(20, 0, -1):
        slope = beyond + 2 * j - 1 - j * (j - k) / slope
    return gamma_peak(k) - depth - np.log(slope), slope


def _narrow(k: Floats, w: Floats, depth: Floats) -> tuple[Floats, Floats]:
    """Temme's expansion: a normal tail with a correction of order 1 / sqrt(k)."""
    z = np.sign(w) * np.sqrt(2 * depth)
    eta = z / np.sqrt(k)
    near_zero = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta / 864))
    c0 = np.where(np.abs(eta) < 0.01, near_zero, 1 / np.expm1(w) - 1 / eta)
    h = normal_hazard(z)
    correction = h * (c0 - (1 / 540 + eta / 288) / k) / np.sqrt(k)
    slope = h * np.sqrt(2 * np.pi) * np.exp(gamma_peak(k)) / (1 + correction)
    return special.log_ndtr(-z) + np.log1p(correction), slope
