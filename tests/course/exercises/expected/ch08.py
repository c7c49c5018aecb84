"""Chapter 8's answers, worked out from the questions without the solutions' code."""

import numpy as np
from scipy import optimize, stats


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


EXPECTED = {
    "time-on-test": 6670 / 3,
    "exact-interval": (8400 / 18.307, 8400 / 3.940),  # a printed chi-square table
    "threshold-fit": (150, 172.5),
    "no-failures-bound": 20_000 / 4.605,
    "capacitor-shape": (1.25, 8.56),  # test_intervals profiles this sample with SciPy
    "aic-slip": "d",
    "rayleigh-mle": rayleigh_by_search,
    "weibull-mle": weibull_by_search,
}
