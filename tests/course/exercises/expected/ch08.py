"""Chapter 8's answers, worked out from the questions without the solutions' code."""

import numpy as np
from fleets import signed_roots
from pytest import approx
from scipy import optimize, stats

import censlab as cl


def rayleigh_by_search(times, failed):
    def cost(sigma):
        law = stats.rayleigh(scale=sigma)
        return -law.logpdf(times[failed]).sum() - law.logsf(times[~failed]).sum()

    return optimize.minimize_scalar(cost, bounds=(1, 2000), options={"xatol": 1e-9}).x


def weibull_by_search(times, failed):
    def cost(x):
        law = stats.gumbel_l(x[0], np.exp(x[1]))
        return -law.logpdf(z[failed]).sum() - law.logsf(z[~failed]).sum()

    logs = np.log(times)
    z = stats.zscore(logs)
    mu, log_sigma = optimize.minimize(cost, [0, 0], jac="3-point", tol=1e-8).x
    return np.exp(-log_sigma) / logs.std(), np.exp(logs.mean() + mu * logs.std())


def mean_by_scipy(failures, n, end):
    data = stats.CensoredData(failures, right=[end] * (n - len(failures)))
    return stats.expon.fit(data, floc=0, scale=end)[1]


def error_by_matrices(p, se_mu, se_sigma, covariance):
    root = np.linalg.cholesky([[se_mu**2, covariance], [covariance, se_sigma**2]])
    return np.linalg.norm([1, stats.gumbel_l.ppf(p)] @ root)


def verdict(exponential, weibull, shape):
    return "c" if weibull - exponential < 1.96**2 / 2 else "ba"[shape > 1]


COLUMNS = cl.load("shock_absorbers")
ABSORBERS = cl.Sample(COLUMNS["time"], COLUMNS["event"])


def absorbers_on_a_grid(standard):
    """Each B10 life's profile log-likelihood, from SciPy's law of ln t; and the best sigma."""
    b10, sigma = np.meshgrid(np.geomspace(9000, 14_500, 250), np.linspace(0.22, 0.8, 150))
    z = standard.ppf(0.1) + np.log(ABSORBERS.times / b10[..., None]) / sigma[..., None]
    density = standard.logpdf(z) - np.log(sigma[..., None] * ABSORBERS.times)
    loglik = np.where(ABSORBERS.failed, density, standard.logsf(z)).sum(axis=-1)
    return b10[0], loglik.max(axis=0), sigma.flat[loglik.argmax()]


def absorber_figures():
    (b10, weibull, sigma), (_, lognormal, _) = map(
        absorbers_on_a_grid, [stats.gumbel_l, stats.norm]
    )

    def bound(profile, z):
        return b10[profile >= profile.max() - z**2 / 2][0]

    exponential = 11 * np.log(11 / ABSORBERS.times.sum()) - 11
    return {
        "failures": 11,
        "shape": 1 / sigma,
        "statistic": 2 * (weibull.max() - exponential),
        "b10": bound(weibull, 0),
        "bound": bound(weibull, 1.645),
        "safer": bound(weibull, 1.8),
        "other": bound(lognormal, 1.8),
        "gap": 2 * (weibull.max() - lognormal.max()),
    }


def absorber_misses(z):
    return np.mean(signed_roots(ABSORBERS, cl.fit(ABSORBERS, cl.weibull).dist, 6000) > z)


BEST = optimize.brentq(lambda u: u - 2 * (1 - np.exp(-u)), 1, 2)  # where the slope is zero
INSPECTION_ERROR = stats.binom(50, 0.4).std() / 50 / 0.6 / 1000

EXPECTED = {
    "time-on-test": mean_by_scipy,
    "exact-interval": lambda total, r, level: stats.invgamma(r, scale=total).interval(level / 100),
    "delta-quantile": error_by_matrices,
    "test-for-wear": verdict,
    "one-inspection": {
        "rate": stats.expon.ppf(0.4) / 1000,
        "se": INSPECTION_ERROR,
        "best": BEST,
        "failing": BEST / 2,
        "kept": (BEST / 2 / np.sinh(BEST / 2)) ** 2,
    },
    "one-inspection-error": INSPECTION_ERROR,
    "absorber-guarantee": lambda: {k: approx(x, rel=0.007) for k, x in absorber_figures().items()},
    "absorber-guarantee-test": lambda: absorber_figures()["statistic"],
    "absorber-guarantee-bound": lambda: absorber_figures()["bound"],
    "threshold-fit": (150, 172.5),
    "no-failures-bound": 20_000 / 4.605,
    "capacitor-shape": (1.25, 8.56),  # test_intervals profiles this sample with SciPy
    "aic-slip": "d",
    "rayleigh-mle": rayleigh_by_search,
    "weibull-mle": weibull_by_search,
}

STATED = {
    "absorber-guarantee": {
        "3.84": lambda: stats.chi2(1).ppf(0.95) == approx(3.84, abs=0.005),
        "7": lambda: absorber_misses(1.645) == approx(0.07, abs=0.007),
        "1.8": lambda: absorber_misses(1.85) < 0.05 < absorber_misses(1.75),
    }
}
