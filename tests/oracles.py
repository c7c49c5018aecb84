"""Expected values that owe nothing to censlab's own numerics: SciPy, mpmath, stored R output."""

import json
from pathlib import Path

import mpmath as mp
import numpy as np
from hypothesis import strategies as st

import censlab as cl

ROOT = Path(__file__).resolve().parent.parent
FAMILIES = [cl.exponential, cl.exponential2, cl.gamma, cl.weibull, cl.lognormal, cl.sev, cl.normal]
FAMILIES += [cl.logistic, cl.lev, cl.loglogistic]
SMOOTH = [family for family in FAMILIES if family is not cl.exponential2]
TWO_PARAMETER = [family for family in FAMILIES if family is not cl.exponential]


def reference(name):
    """r-survival: R 4.2.2 with survival 3.5-3. hard-cases: solved at 50 digits."""
    return json.loads((ROOT / "tests" / "reference" / f"{name}.json").read_text())


def label(value):
    return getattr(value, "name", None)


def scipy_loglik(sample, dist):
    t, failed = sample.times, sample.failed
    with np.errstate(all="ignore"):
        return dist.logpdf(t[failed]).sum() + dist.logsf(t[~failed]).sum()


@st.composite
def samples(draw):
    """Small, often tied, censored samples with two distinct failures."""
    units = draw(st.lists(st.tuples(st.integers(1, 60), st.booleans()), max_size=20))
    units += [(t, True) for t in draw(st.sets(st.integers(1, 60), min_size=2, max_size=2))]
    return cl.Sample(*zip(*units, strict=True))


def gamma_log_sf(k, x):
    if k < 1e3:
        return mp.log(mp.gammainc(k, x, regularized=True))
    # mpmath's series are too slow for a huge shape: integrate the density over its narrow peak.
    sd, constant = mp.sqrt(k), mp.loggamma(k)
    if x < k - 25 * sd:
        return mp.mpf(0)
    here = (k - 1) * mp.log(x) - x
    reach = x / max(sd, x - k)

    def relative(s):
        return mp.exp((k - 1) * mp.log(x + reach * s) - x - reach * s - here)

    area = mp.quad(relative, [0, 2, 5, 10, 20, 30, 50, 150], method="gauss-legendre")
    return here - constant + mp.log(reach * area)


def exact_terms(name, t, p):
    """Functions giving ln f(t) and ln R(t), straight from the textbook definitions."""
    if name == "exponential":
        return lambda: mp.log(p[0]) - p[0] * t, lambda: -p[0] * t
    if name == "gamma":
        k, x = p[0], p[1] * t
        return lambda: k * mp.log(x) - x - mp.log(t) - mp.loggamma(k), lambda: gamma_log_sf(k, x)
    if name == "weibull":
        power = (t / p[1]) ** p[0]
        return lambda: mp.log(p[0] / t * power) - power, lambda: -power
    if name == "loglogistic":
        power = (t / p[1]) ** p[0]
        return lambda: mp.log(p[0] / t * power / (1 + power) ** 2), lambda: -mp.log1p(power)
    z = ((mp.log(t) if name == "lognormal" else t) - p[0]) / p[1]
    if name == "sev":
        return lambda: z - mp.exp(z) - mp.log(p[1]), lambda: -mp.exp(z)
    if name == "logistic":
        return lambda: z - 2 * mp.log1p(mp.exp(z)) - mp.log(p[1]), lambda: -mp.log1p(mp.exp(z))
    if name == "lev":
        e = mp.exp(-z)
        return lambda: -z - e - mp.log(p[1]), lambda: mp.log(-mp.expm1(-e)) if e < 1e4 else 0 * z
    spread = p[1] * t if name == "lognormal" else p[1]
    return lambda: mp.log(mp.npdf(z) / spread), lambda: mp.log(mp.ncdf(-z))


def exact_loglik(sample, family, point):
    pairs, counts = np.unique(np.c_[sample.times, ~sample.failed], axis=0, return_counts=True)
    return mp.fsum(
        int(count) * exact_terms(family.name, mp.mpf(t), point)[int(survived)]()
        for (t, survived), count in zip(pairs, counts, strict=True)
    )


def exact_maximum(fit, free):
    """One Newton step at 70 digits from the fit: (parameters, standard errors, log-likelihood)."""
    with mp.workdps(70):
        centre = {name: mp.mpf(value) for name, value in fit.params.items()}
        steps = [mp.mpf(fit.se[name]) * mp.mpf(10) ** -20 for name in free]

        def at(*moves):
            point = dict(centre)
            for i, sign in moves:
                point[free[i]] += sign * steps[i]
            return exact_loglik(fit.sample, fit.family, list(point.values()))

        size, top = len(free), at()
        slope, information = mp.matrix(size, 1), mp.matrix(size, size)
        for i in range(size):
            up, down = at((i, 1)), at((i, -1))
            slope[i], information[i, i] = (up - down) / 2, 2 * top - up - down
        if size == 2:
            diagonal = 2 * top - at((0, 1), (1, 1)) - at((0, -1), (1, -1))
            cross = (diagonal - information[0, 0] - information[1, 1]) / 2
            information[0, 1] = information[1, 0] = cross
        covariance = information**-1
        move = covariance * slope
        params = {name: float(centre[name] + move[i] * steps[i]) for i, name in enumerate(free)}
        se = {name: float(mp.sqrt(covariance[i, i]) * steps[i]) for i, name in enumerate(free)}
        return params, se, float(top + (slope.T * move)[0] / 2)


def ks_by_determinant(d, n, r):
    """P(D >= d) for the first r of n uniforms, by Steck's (1971) formula for a rectangle."""
    with mp.workdps(60):
        low = [max(mp.mpf(min(i + 1, r)) / n - d, 0) for i in range(n)]
        high = [min(mp.mpf(i) / n + d, 1) if i < r else 1 for i in range(n)]
        matrix = mp.matrix(n, n)
        for i in range(n):
            for j in range(max(i - 1, 0), n):
                matrix[i, j] = max(high[i] - low[j], 0) ** (j - i + 1) / mp.factorial(j - i + 1)
        return float(1 - mp.factorial(n) * mp.det(matrix))
