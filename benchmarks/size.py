"""The real size of each test at a nominal 5%, as the Markdown tables of docs/goodness-of-fit.md."""

import itertools
from collections.abc import Iterator
from typing import Any

from scipy import optimize, stats

import censlab as cl

THREE = ["ks", "ad", "cvm"]
WEIBULL = cl.weibull(shape=1.5, scale=100)
NULLS: dict[str, tuple[Any, Any]] = {  # label: the null, and the truth
    "fully specified": (WEIBULL, WEIBULL),
    "exponential": (cl.exponential, cl.exponential(rate=0.01)),
    "exponential2": (cl.exponential2, cl.exponential2(threshold=10, scale=100)),
    "Weibull": (cl.weibull, WEIBULL),
    "lognormal": (cl.lognormal, cl.lognormal(mu=4, sigma=0.8)),
    "SEV": (cl.sev, cl.sev(mu=100, sigma=12)),
    "normal": (cl.normal, cl.normal(mu=100, sigma=20)),
}
GAMMAS = {f"gamma, shape {k}": (cl.gamma, cl.gamma(shape=k, rate=0.02)) for k in (0.5, 2)}
SEEDS = itertools.count(100)


def cell(null: Any, truth: Any, names: list[str], n: int, nested: bool, **scheme: Any) -> str:
    """Sizes in per cent, in bold if outside the range that is aimed at."""
    effort = (
        {"replicates": 2000, "draws": 99} if nested else {"replicates": 20_000, "draws": 99_999}
    )
    study = cl.power(truth, null, names, n, seed=next(SEEDS), **effort, **scheme)

    def shown(name: str) -> str:
        allowed = 0.02 if nested else 3 * study.se[name]
        size = f"{100 * study.rate[name]:.1f}"
        return size if abs(study.rate[name] - 0.05) <= allowed + 1e-12 else f"**{size}**"

    return " / ".join(map(shown, names))


def uniform_censoring(truth: Any, share: float) -> Any:
    """Censoring times uniform from 0, with the end that censors this share of the units."""
    end = optimize.brentq(
        lambda end: stats.uniform(0, end).expect(truth.sf) - share, truth.ppf(0.01), 5000
    )
    return stats.uniform(0, end)


def row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


def lines() -> Iterator[str]:
    designs = [(30, 30), (30, 15), (10, 5)]
    yield row("Null", *(f"n = {n}, r = {r}" for n, r in designs))
    yield row(*["---"] * 4)
    for label, (null, truth) in NULLS.items():
        yield row(label, *(cell(null, truth, THREE, n, False, r=r) for n, r in designs))
    for label in ("exponential", "exponential2"):
        cells = (cell(*NULLS[label], ["gini", "lorenz"], n, False, r=r) for n, r in designs)
        yield row(f"{label}: Gini / Lorenz", *cells)
    for label, (null, truth) in GAMMAS.items():
        yield row(label, *(cell(null, truth, THREE, n, True, r=r) for n, r in designs))

    yield ""
    yield row("Null", "Type I, 30%", "Type I, 70%", "Random, 25%", "Random, 50%", "Random, 80%")
    yield row(*["---"] * 6)
    for label, (null, truth) in [*NULLS.items(), list(GAMMAS.items())[1]]:
        schemes: list[tuple[int, dict[str, Any]]] = [
            (30, {"end": truth.isf(x)}) for x in (0.3, 0.7)
        ]
        schemes += [
            (n, {"censor": uniform_censoring(truth, x)})
            for n, x in ((30, 0.25), (30, 0.5), (70, 0.8))
        ]
        yield row(label, *(cell(null, truth, THREE, n, True, **scheme) for n, scheme in schemes))


if __name__ == "__main__":
    for line in lines():
        print(line, flush=True)
