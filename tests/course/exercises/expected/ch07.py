"""Chapter 7's answers, worked out from the questions without the solutions' code."""

import numpy as np
from pytest import approx
from scipy import optimize, stats

import censlab as cl


def weibull_by_scipys_moments(times):
    sigma = stats.tstd(np.log(times)) / stats.gumbel_l.std()
    return 1 / sigma, stats.gmean(times) * np.exp(-sigma * stats.gumbel_l.mean())


def weakest_fibre(short, long, shape, median):
    piece = stats.weibull_min(shape, scale=median / np.log(2) ** (1 / shape))
    return piece.isf(0.5 ** (short / long / 100))


def shape_by_search(short, long, strong, weak):
    return optimize.brentq(lambda b: weakest_fibre(short, long / 100, b, strong) - weak, 1, 200)


def plate_by_search(n, c, power):
    """The scale is the strength at which one weaker flaw is expected."""
    return power, optimize.brentq(lambda x: n * c * x**power - 1, 0, 10)


LIMIT = {"gamma": "c", "parallel": "c", "series": "d", "uniform": "d"}
LIMIT |= {"logistic": "b", "lognormal": "b"}
CHAIN = optimize.brentq(lambda x: (1 - stats.expon.cdf(x / 1000) ** 2) ** 100 - 0.5, 1, 1000)
CHAIN_LIMIT = stats.weibull_min(2, scale=100).median()

CELLS = cl.load("insulating_fluid_voltages", voltage=30).times
SHAPE, _, SCALE = stats.weibull_min.fit(CELLS, floc=0)
WEIBULL, LOGNORMAL = (
    stats.weibull_min(SHAPE, 0, SCALE),
    stats.lognorm(*stats.lognorm.fit(CELLS, floc=0)),
)


def switch_risks(standard):
    """The least and greatest risk among the laws of ln t within 1.92 of the peak, on a grid."""
    at_one_minute, sigma = np.meshgrid(np.linspace(-9, -1, 700), np.linspace(0.4, 2.2, 150))
    z = at_one_minute[..., None] + np.log(CELLS) / sigma[..., None]
    loglik = standard.logpdf(z).sum(axis=-1) - len(CELLS) * np.log(sigma)
    risks = 1 - standard.sf(at_one_minute[loglik > loglik.max() - 1.9207]) ** 10
    return approx(risks.min(), rel=0.03), approx(risks.max(), rel=0.03)


EXPECTED = {
    "name-the-limit": lambda parent: LIMIT[parent],
    "plate-strength": plate_by_search,
    "longer-fibre": weakest_fibre,
    "shape-from-sizes": shape_by_search,
    "hundred-year-flood": lambda mu, sigma, p: stats.gumbel_r(mu, sigma).isf(p),
    "double-links": {"exact": CHAIN, "limit": CHAIN_LIMIT, "short": 1 - CHAIN_LIMIT / CHAIN},
    "double-links-median": CHAIN,
    "survive-the-surge": lambda: {
        "shape": SHAPE,
        "scale": SCALE,
        "risk": 1 - WEIBULL.sf(1) ** 10,
        **dict(zip(["low", "high"], switch_risks(stats.gumbel_l), strict=True)),
        "other_risk": 1 - LOGNORMAL.sf(1) ** 10,
        "other_high": switch_risks(stats.norm)[1],
        "gap": np.sum(LOGNORMAL.logpdf(CELLS) - WEIBULL.logpdf(CELLS)),
        "before_first": 10 / 21,
        "tests": stats.geom(0.05).ppf(0.95),
    },
    "survive-the-surge-risk": 1 - WEIBULL.sf(1) ** 10,
    "type-two-slip": "d",
    "lost-factor": stats.weibull_min(2, 10, 4).pdf(12),
    "log-moments": weibull_by_scipys_moments,
}

STATED = {"survive-the-surge": {"0.05": lambda: stats.binom.pmf(0, 59, 0.05) < 0.05}}
