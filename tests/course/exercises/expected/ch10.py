"""Chapter 10's answers, worked out from the questions without the solutions' code."""

import numpy as np
from oracles import ROOT, ks_by_determinant
from pytest import approx
from scipy import integrate, optimize, stats


def widest_on_a_grid(times, n, mean):
    t = np.r_[np.linspace(0, times[-1], 1000), times, times - 1e-9]
    return np.abs((t[:, None] >= times).sum(axis=1) / n - stats.expon.cdf(t / mean)).max()


def cvm_by_integration(times, n, mean):
    u = stats.expon.cdf(times / mean)
    return n * integrate.quad(lambda v: (np.sum(u <= v) / n - v) ** 2, 0, u[-1], points=u)[0]


def p_by_scipy(observed, simulated):
    p = stats.percentileofscore(-np.append(simulated, observed), -observed, "weak") / 100
    return p, stats.binom(len(simulated), p).std() / len(simulated)


KM, FAILED = np.loadtxt(
    ROOT / "data" / "shock_absorbers.csv", delimiter=",", skiprows=1, usecols=(0, 1)
).T
ABSORBERS = stats.CensoredData.right_censored(KM, FAILED == 0)
STAIRCASE = stats.ecdf(ABSORBERS).cdf
LAWS = {
    "exponential": stats.expon(scale=KM.sum() / FAILED.sum()),
    "weibull": stats.weibull_min(*stats.weibull_min.fit(ABSORBERS, 3, floc=0, scale=3e4)),
    "lognormal": stats.lognorm(*stats.lognorm.fit(ABSORBERS, 0.5, floc=0, scale=3e4)),
}


def ad_by_integration(law):
    def term(t):
        return (STAIRCASE.evaluate(t) - law.cdf(t)) ** 2 / (law.cdf(t) * law.sf(t)) * law.pdf(t)

    return 38 * integrate.quad(term, 0, KM.max(), points=KM[FAILED == 1])[0]


def weibull_limit(bracket):
    """An end of the likelihood-ratio interval for F(10,000), profiling over the shape."""

    def profile(share):
        def loss(shape):
            H = -np.log1p(-share) * (KM / 10_000) ** shape
            return H.sum() - FAILED @ np.log(shape * H / KM)

        return optimize.minimize_scalar(loss, bounds=(0.5, 10)).fun

    least = profile(LAWS["weibull"].cdf(10_000))
    return optimize.brentq(lambda x: profile(x) - least - stats.chi2.ppf(0.95, 1) / 2, *bracket)


FIRST_TIMES = np.array([20, 90, 160])
TRUE_P = {"data sheet": "a", "batches": "b", "tests": "b", "fitted": "c", "stopped": "c"}

EXPECTED = {
    "ks-stopped-early": widest_on_a_grid,
    "cvm-stopped-early": cvm_by_integration,
    "ks-by-hand": stats.expon.cdf(1.6) - 2 / 5,
    "cvm-by-hand": cvm_by_integration(FIRST_TIMES, 5, 100),
    "reading-p": "c",
    "fitted-null-slip": lambda story: TRUE_P[story],
    "power-by-counting": lambda n, r, end, true: stats.beta.cdf(
        stats.expon.cdf(end / true), r, n - r + 1
    ),
    "wrong-table-size": ks_by_determinant(0.294, n=20, r=5),
    "fluid-ks": ks_by_determinant(12 / 19 - stats.expon.cdf(8.01 / 20), n=19, r=12),
    "simulated-p": p_by_scipy,
    "one-failure": {"cvm": approx(0.0025, abs=4e-4), "one_sided": approx(0.0975, abs=0.002)},
    "one-failure-power": stats.expon.cdf(2 * stats.expon.ppf(0.05)),
    "absorber-forecast": {
        # Nothing outside computes these p-values, so only the text's verdicts are held.
        "p_exponential": approx(0.01, abs=0.01),
        "p_weibull": approx(0.6, abs=0.4),
        "p_lognormal": approx(0.6, abs=0.4),
        **{f"early_{name}": law.cdf(10_000) for name, law in LAWS.items()},
        **{f"late_{name}": law.cdf(50_000) for name, law in LAWS.items()},
        "low": weibull_limit((0.001, 0.04)),
        "high": weibull_limit((0.04, 0.5)),
        "counted": 1 - 37 / 38 * 33 / 34,
        "last": 28_100,
        "failures": 11,
    },
    "absorber-forecast-distance": ad_by_integration(LAWS["exponential"]),
}
