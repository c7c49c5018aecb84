"""How often the report's first sentence holds the truth, when the report chooses the family."""

import sys
from typing import Any

import numpy as np

import censlab as cl
from censlab.reporting.ranking import rank, with_tests

LAWS = {
    "exponential": cl.exponential(rate=1),
    "Weibull 0.7": cl.weibull(shape=0.7, scale=1),
    "Weibull 1.3": cl.weibull(shape=1.3, scale=1),
    "Weibull 3": cl.weibull(shape=3, scale=1),
    "lognormal 1": cl.lognormal(mu=0, sigma=1),
    "log-logistic 2": cl.loglogistic(shape=2, scale=1),  # not among the report's families
}


def stopped(law: Any, end: float, rng: np.random.Generator) -> cl.Sample:
    return cl.Sample(law.rvs(40, random_state=rng)).stop_at(end)


def inspected(law: Any, end: float, rng: np.random.Generator) -> cl.Intervals:
    """Four inspections, evenly spaced."""
    edges = np.r_[np.linspace(0, end, 5), np.inf]
    return cl.Intervals(edges[:-1], edges[1:], rng.multinomial(40, np.diff(law.cdf(edges))))


def entered_late(law: Any, end: float, rng: np.random.Generator) -> cl.Sample:
    """Each unit is first seen, working, at an age in the first half of the test."""
    entry = rng.uniform(0, end / 2, 40)
    lives = law.isf(rng.random(40) * law.sf(entry))
    return cl.Sample(np.minimum(lives, end), lives <= end, entry=entry)


# The law, the share of all units that fails by the end of the test, and how they are watched.
STUDIES: list[tuple[str, float, Any]] = [
    *((name, 0.3, stopped) for name in LAWS),
    ("log-logistic 2", 0.9, stopped),
    ("Weibull 0.7", 0.3, inspected),
    ("Weibull 0.7", 0.3, entered_late),
]


def held(sample: Any, mission: float, truth: tuple[float, float], seed: int) -> list[bool]:
    """For the B10 life and the reliability: the best family's interval, then the report's."""
    ranking = rank(sample, mission, None)
    best = ranking.entries[0]
    ends: list[Any] = [best.b10, best.reliability]
    ends += [ranking.widest("b10"), ranking.widest("reliability")]
    alone = rank(sample, None, [best.fit.family])
    if with_tests(alone, np.random.default_rng(seed)).entries[0].rejected:
        km = cl.kaplan_meier(sample)
        steps = km.quantile(0.1), (km.at(mission), *km.interval(at=mission))
        ends[2:] = [x if x[0] > 0 and x[1] > 0 else y for x, y in zip(steps, ends[2:], strict=True)]
    return [low <= x and not x > high for (_, low, high), x in zip(ends, truth * 2, strict=True)]


if __name__ == "__main__":
    tests = int(sys.argv[1]) if sys.argv[1:] else 200
    print(f"{tests} tests each. Per cent held: B10 and R by the best family; B10 and R as reported")
    for name, share, watch in STUDIES:
        law, rng = LAWS[name], np.random.default_rng(0)
        end, mission = law.ppf([share, 0.8 * share])
        truth = law.ppf(0.1), 1 - 0.8 * share
        samples = [watch(law, end, rng) for _ in range(tests)]
        rates = np.mean([held(s, mission, truth, i) for i, s in enumerate(samples)], axis=0)
        row = f"{name:15} {watch.__name__:13} {np.mean([s.r for s in samples]):2.0f} failures"
        print(row, *(f"{x:6.1%}" for x in rates), flush=True)
