"""Chapter 12's answers, worked out from the questions without the solutions' code."""

import numpy as np
from oracles import ROOT
from pytest import approx
from scipy import integrate, optimize, stats


def times_of(name):
    return np.sort(np.loadtxt(ROOT / "data" / f"{name}.csv", delimiter=",", skiprows=1)[:, 0])


def alpha_by_scipy(times):
    return stats.burr12.fit(times, 2, 1, fc=2, floc=0, scale=100)[1]


def between_the_ends(t, alpha, theta, a, b):
    density = stats.burr12(2, alpha, scale=theta**0.5).pdf
    return (
        integrate.fixed_quad(density, a, t, n=30)[0] / integrate.fixed_quad(density, a, b, n=30)[0]
    )


def moments_by_scipy(alpha, ends):
    if ends == "truncated at both ends":
        return "a"
    return "cba"[np.isfinite(stats.lomax.stats(2 * alpha, moments="mv")).sum()]  # the same tail


def top_of_the_dome(alpha, g, M):
    return alpha * np.exp(optimize.minimize(lambda d: -g @ d - d @ M @ d / 2, [0, 0]).x[0])


def audit(n, loss, aic, rayleigh, D):
    faults = {"b": abs(aic - 2 * loss - 4) > 0.1, "c": loss > rayleigh, "d": not 0.5 / n < D < 1}
    return "".join(letter for letter, found in faults.items() if found) or "a"


def weibull_logliks(rows, shapes):
    """For each shape, with the scale at its best."""
    n, logs = rows.shape[1], np.log(rows).sum(axis=1)
    return np.array([n * np.log(b / (rows**b).mean(axis=1)) + (b - 1) * logs - n for b in shapes])


def leads_on_a_grid(rows, points):
    """With v = ln(theta + t²), the truncated law is an exponential in v, cut at both ends."""
    n, best = rows.shape[1], -np.inf
    slopes = np.r_[1e-9, np.geomspace(0.02, 30, 30)][:, None]  # alpha times the range of v
    for theta in np.geomspace(0.01, 1e4, points):
        v = np.log(theta + rows**2)
        width = v[:, -1] - v[:, 0]
        inside = n * np.log(slopes / -np.expm1(-slopes)) - slopes * (v - v[:, :1]).sum(1) / width
        best = np.maximum(best, inside.max(0) + (np.log(2 * rows) - v).sum(1) - n * np.log(width))
    return 2 * (best - weibull_logliks(rows, np.geomspace(0.6, 4, points)).max(axis=0)) - 4


def weibull_limit(bracket):
    """An end of the likelihood-ratio interval for R(23), profiling over the shape."""

    def drop(R):
        def loss(shape):
            return stats.weibull_min.nnlf((shape, 0, 23 / (-np.log(R)) ** (1 / shape)), WEEKS)

        return optimize.minimize_scalar(loss, bounds=(0.3, 6)).fun + WEIBULL.logpdf(WEEKS).sum()

    return optimize.brentq(lambda R: drop(R) - stats.chi2.ppf(0.95, 1) / 2, *bracket)


VALVES, WEEKS = times_of("valve_plates"), times_of("leukaemia_control")
MOVED = np.r_[VALVES[:-1], 520]
C2 = stats.variation(VALVES**2) ** 2
WEIBULL = stats.weibull_min(*stats.weibull_min.fit(WEEKS, floc=0))
LEAD = leads_on_a_grid(WEEKS[None], 1000)[0]
LEADS = leads_on_a_grid(np.sort(WEIBULL.rvs((2000, 21), random_state=1)), 40)

EXPECTED = {
    "truncated-probability": between_the_ends,
    "which-moments": moments_by_scipy,
    "profile-alpha": lambda times, failed, theta: (
        failed.sum() / -stats.burr12(2, 1, scale=theta**0.5).logsf(times).sum()
    ),
    "one-newton-step": top_of_the_dome,
    "huge-estimates-slip": "c",
    "audit-a-row": audit,
    "without-the-copy": alpha_by_scipy(
        np.delete(
            np.loadtxt(ROOT / "data" / "head_neck.csv", delimiter=",", skiprows=1)[:, 0],
            range(32, 39),
        )
    ),
    "truncated-quantile": lambda p, alpha, theta, a, b: np.sqrt(
        (theta + a * a)
        * np.exp(stats.truncexpon(alpha * np.log((theta + b * b) / (theta + a * a))).ppf(p) / alpha)
        - theta
    ),
    "towards-the-rayleigh": {
        "c2": C2,
        "slope": 6.5 * (C2 - 1),
        "c2_moved": stats.variation(MOVED**2) ** 2,
        "alpha_moved": approx(alpha_by_scipy(MOVED), rel=0.01),
    },
    "towards-the-rayleigh-spread": C2,
    "referee-a-claim": {
        "aic_weibull": 4 - 2 * WEIBULL.logpdf(WEEKS).sum(),
        "lead": approx(LEAD, abs=0.001),
        "alpha": 0,
        "wins": approx(np.mean(LEADS > 0), abs=0.06),  # three errors of the two simulations
        "as_large": approx(np.mean(LEADS >= LEAD), abs=0.05),
        "record": 1 / 22,
        "beyond": approx(WEIBULL.sf(23), rel=1e-3),
        "low": approx(weibull_limit((1e-5, 0.03)), rel=1e-3),
        "high": approx(weibull_limit((0.04, 0.5)), rel=1e-3),
    },
    "referee-a-claim-lead": LEAD,
}
