"""Chapter 2's answers, worked out from the questions without the solutions' code."""

import numpy as np
from pytest import approx
from scipy import stats

BROKEN = {"counter": "a", "repairs": "a", "road": "b", "software": "b", "surges": "c"}
BROKEN |= {"merged": "d", "sampled": "d"}
K = np.arange(150)
# From the file: 22 engines had no replacement by day 365, 15 had one, 2 had two and 2 had three.
SEATS = np.repeat([0, 1, 2, 3], [22, 15, 2, 2])
DISPERSION = stats.tvar(SEATS) / SEATS.mean()
WATCHED = (25_363 - 41 * 365 - 31 - 29) / 365  # all days, less those outside the second year


def dispersion_of_a_mixture(day, night, period):
    laws = stats.poisson.pmf(K, day), stats.poisson.pmf(K, night)
    pmf = np.mean(laws, axis=0) if period == "shift" else np.convolve(*laws)[: K.size]
    return pmf @ K**2 / (pmf @ K) - pmf @ K


def success_of(rule):
    """Of ordering by this rule from one Poisson count with mean 25, for another."""
    old, new = np.random.default_rng(0).poisson(25, (2, 200_000))
    return approx(np.mean(new <= rule(K[1:])[old - 1]), abs=0.003)


EXPECTED = {
    "quiet-shift": stats.poisson(1).pmf(0),
    "two-causes": lambda electrical, leaks, years, k: stats.gamma.cdf(
        years, k + 1, scale=1 / (electrical + leaks)
    ),
    "which-postulate": lambda story: BROKEN[story],
    "spare-fuses": stats.poisson(6).ppf(0.99),
    "fuse-risk": lambda mean, stock: stats.gamma(stock + 1).cdf(mean),
    "before-and-after": lambda before, after, old, new: stats.beta.sf(
        new / (old + new), after + 1, before
    ),
    "bad-decade": stats.gamma(16).cdf(9.3),  # the 16th explosion comes within the decade
    "storm-variance": lambda rate, p, size: (  # by the law of total variance
        rate * p * (1 - p) * (size - 1) ** 2 + rate * (p + (1 - p) * size) ** 2
    ),
    "day-and-night": dispersion_of_a_mixture,
    "stock-rule": lambda mean, target: stats.poisson(mean).ppf(target),
    "missed-faults": {"steady": approx(0, abs=0.03), "mixed": approx(25 / 4, abs=0.06)},
    "missed-faults-estimate": 30 * 24 / 18 - (30 + 24 - 18),
    "valve-store": {
        "shortest": 389,
        "seen": SEATS.sum(),
        "dispersion": DISPERSION,
        "luck": approx(59.342 / 40, abs=0.03),  # simulated; this is the chi-square table's value
        "plug_in": 33,
        "plug_in_works": success_of(lambda x: stats.poisson.ppf(0.95, x)),
        "stock": stats.nbinom(26, 0.5).ppf(0.95),
        "stock_works": success_of(lambda x: stats.nbinom.ppf(0.95, x + 1, 0.5)),
        "later": 23,
        "watched": WATCHED,
        "complete": 2,
        "later_mean": 23 * 41 / WATCHED,
    },
    "valve-store-dispersion": DISPERSION,
    "valve-store-order": stats.nbinom(26, 0.5).ppf(0.95),
}
