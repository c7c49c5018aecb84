"""Two papers' published values beside ours, as the Markdown tables of docs/papers.md."""

import warnings
from collections.abc import Iterable, Iterator

import numpy as np

import censlab as cl

LAWS = {"LRD": cl.lomax_rayleigh, "TLRD": cl.truncated_lomax_rayleigh}
EXCHANGED = ("symmetric", "right_skewed")  # for mu, the columns of ratios 2 and 4


def show(heading: str, rows: Iterable[list[str]]) -> None:
    print(f"\n| {heading} |\n{'|---' * (heading.count('|') + 1)}|")
    for row in rows:
        print(f"| {' | '.join(row)} |")


def efficiencies() -> None:
    printed = cl.load("published_wge_efficiency")
    methods = list(printed)[3:]
    designs = list(zip(printed["n"], printed["censored"], strict=True))
    studies = {
        (n, share): cl.graphical_study(
            cl.sev, n, round(n * (1 - share)), methods, replicates=100_000, seed=0
        )
        for n, share in set(designs)
    }

    def row(method: str) -> list[str]:
        pairs = zip(designs, printed["parameter"], strict=True)
        ours = np.array([studies[design].re[name][method] for design, name in pairs])
        cells = [method]
        for name in ("mu", "sigma"):
            column = method
            if name == "mu" and method.startswith(EXCHANGED):
                column = method.translate(str.maketrans("24", "42"))
            theirs, mine = (x[printed["parameter"] == name] for x in (printed[column], ours))
            cells += [f"{theirs.mean():.3f}" + "†" * (column != method), f"{mine.mean():.3f}"]
            cells += [f"{np.abs(theirs - mine).max():.3f}"]
        return cells

    show("Method | μ published | μ ours | Gap | σ published | σ ours | Gap", map(row, methods))


def fits() -> Iterator[list[str]]:
    for name, model, alpha, theta, cost, _, ks, p in zip(
        *cl.load("published_lomax_rayleigh_fits").values(), strict=True
    ):
        fit = cl.fit(cl.load(name), LAWS[model])
        test = cl.gof(fit.sample, fit.family, "ks", draws=1999, seed=0)
        yield [
            f"`{name}`, {model}",
            f"{alpha:.4f} / {fit.params['alpha']:.4f}",
            f"{theta:.5g} / {fit.params['theta']:.5g}",
            f"{cost:.3f} / {-fit.loglik:.3f}",
            f"{ks:.4f} / {test.statistic:.4f}",
            f"{p:.4f} / {test.pvalue:.3f}",
        ]


def spreads() -> Iterator[list[str]]:
    printed = cl.load("published_lomax_rayleigh_simulation", n=1000)
    for i, (alpha, theta) in enumerate(zip(printed["alpha"], printed["theta"], strict=True)):
        law = LAWS["TLRD"](alpha=alpha, theta=theta, a=0.5, b=3.5)
        times, failed = cl.simulate(law, 1000, replicates=1000, seed=0)
        found, cells = cl.fit_rows(times, failed, LAWS["TLRD"], a=0.5, b=3.5), [f"{alpha}, {theta}"]
        for name in ("alpha", "theta"):
            low, middle, high = np.quantile(found.params[name], [0.16, 0.5, 0.84])
            cells += [f"{printed[f'{name}_estimate'][i]:.2f} ± {printed[f'{name}_se'][i]:.3f}"]
            cells += [f"{middle:.2f} ± {(high - low) / 2:.2f}"]
        yield cells


if __name__ == "__main__":
    warnings.simplefilter("ignore")  # about limits and ties, which the page explains
    efficiencies()
    show("Data and law | α | θ | −log-likelihood | KS statistic | p-value", fits())
    show("True α, θ | α published | α ours | θ published | θ ours", spreads())
