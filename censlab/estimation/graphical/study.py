"""Estimators of mu and sigma compared on the same simulated samples."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from censlab import inputs
from censlab.errors import CenslabError, unknown
from censlab.estimation.batch.fit_rows import maximise_rows
from censlab.estimation.graphical.line import PEAKS, best_linear, least_squares, weights_for
from censlab.estimation.graphical.paper import Paper, paper_for, plotting_positions
from censlab.inputs import Floats, Seed
from censlab.laws.families import Family
from censlab.laws.simulation import rows_at_once, simulate
from censlab.printing.progress_line import progress
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table

PUBLISHED = ["equal", "mle", *(f"{name}_{ratio}" for name in PEAKS for ratio in (2, 4))]
Figures = dict[str, dict[str, float]]  # by parameter, then by method


@dataclass(frozen=True, repr=False, eq=False)
class Study(ShownAsTable):
    """For example `study.re["sigma"]["mle"]`, whose error is `study.se["re"]["sigma"]["mle"]`.

    `re` is the relative efficiency: the MSE of the unweighted line over that of the method.
    """

    bias: Figures
    variance: Figures
    mse: Figures
    re: Figures
    se: dict[str, Figures]
    _title: str

    def _table(self) -> Table:
        columns = {"method": list(self.re["mu"])}
        for name, ratios in self.re.items():
            errors = self.se["re"][name]
            columns[f"{name}: bias"] = [f"{x:.3f}" for x in self.bias[name].values()]
            columns[f"{name}: MSE"] = [f"{x:.4f}" for x in self.mse[name].values()]
            columns[f"{name}: RE"] = [f"{x:.3f} ± {errors[k]:.3f}" for k, x in ratios.items()]
        return Table(columns, self._title)


@plain_signature
def graphical_study(
    family: Family,
    n: int,
    r: int | None = None,
    methods: Sequence[str] | Mapping[str, Any] | None = None,
    *,
    positions: str = "hazen",
    replicates: int = 5000,
    seed: Seed = None,
) -> Study:
    """Simulate the `bias`, `variance`, `mse` and efficiency (`re`) of estimators.

    There are `replicates` tests of `n` units, stopped at failure `r`, from the law of `family` with
    mu 0 and sigma 1. `methods` lists "equal", "mle", "optimal" or weightings with their ratio, such
    as "increasing_4"; a dict labels them, and may hold arrays of weights. The default is equal
    weights, the MLE, and the five weightings at ratios 2 and 4. `positions` is as in
    `graphical_fit`, and a `seed` makes the study repeatable.

    >>> study = cl.graphical_study(cl.sev, 20, r=16, methods=["mle"], replicates=1000, seed=1)
    >>> print(study.re["sigma"]["mle"] > 1)
    True
    """
    paper, (n, r) = paper_for(family), inputs.design(n, r)
    replicates, rng = inputs.count(replicates, "replicates"), inputs.generator(seed)
    if family.parameters != ("mu", "sigma") or paper.log_times:
        raise CenslabError(
            "The study is for cl.sev, cl.normal, cl.logistic and cl.lev. For the Weibull, "
            "the lognormal or the log-logistic, study the law of the log times: cl.sev, cl.normal "
            "or cl.logistic."
        )
    if r < 2:
        raise CenslabError(
            "A line needs at least two distinct failure times, so r must be 2 or more."
        )
    listed = PUBLISHED if methods is None else [methods] if isinstance(methods, str) else methods
    if not isinstance(listed, Mapping) and not all(isinstance(name, str) for name in listed):
        raise CenslabError('Give your own weights a label: methods={"mine": weights}.')
    chosen = dict(listed) if isinstance(listed, Mapping) else {name: name for name in listed}
    z = paper.z(plotting_positions(np.arange(1.0, r + 1), n, positions))
    estimators = [_rows(method, paper, z, n) for method in ["equal", *chosen.values()]]

    # Sums of e, e^2, e^3, e^4 and e^2 e0^2, where e is an error and e0 the unweighted line's.
    sums, law, step = np.zeros((5, len(estimators), 2)), family(mu=0, sigma=1), rows_at_once(n)
    with progress("Study") as report:
        for start in range(0, replicates, step):
            rows = min(step, replicates - start)
            times, failed = simulate(law, n, r=r, replicates=rows, seed=rng)
            found = [
                [*maximise_rows(times, failed, family, {}).params.values()]
                if x is None
                else x @ times.T[:r]
                for x in estimators
            ]
            e = np.array(found) - [[0], [1]]
            e2 = e * e
            sums += [term.sum(axis=2) for term in (e, e2, e2 * e, e2 * e2, e2 * e2[0])]
            report((start + rows) / replicates)

    bias, mse, third, fourth, cross = sums / replicates
    variance, re = mse - bias**2, mse[0] / mse
    spread = {  # the variance of one replicate's influence on each figure
        "bias": variance,
        "variance": fourth - 4 * bias * third + 6 * bias**2 * mse - 3 * bias**4 - variance**2,
        "mse": fourth - mse**2,
        "re": (fourth[0] - 2 * re * cross + re**2 * fourth) / mse**2,
    }

    def named(table: Floats) -> Figures:
        columns = zip(family.parameters, table[1:].T.tolist(), strict=True)
        return {name: dict(zip(chosen, column, strict=True)) for name, column in columns}

    se = {key: named(np.sqrt(np.maximum(x, 0) / replicates)) for key, x in spread.items()}
    title = f"{family.title}, n = {n}, r = {r}: {replicates:,} samples"
    return Study(named(bias), named(variance), named(mse), named(re), se, title)


def _rows(method: Any, paper: Paper, z: Floats, n: int) -> Floats | None:
    """A linear method's coefficients; None for maximum likelihood."""
    ratio = "4"
    if isinstance(method, str):
        if method in ("mle", "optimal"):
            return None if method == "mle" else best_linear(paper, n, len(z))
        name, _, ending = method.rpartition("_")
        if name in PEAKS and ending.replace(".", "", 1).isdecimal():
            method, ratio = name, ending
        elif method != "equal" and method not in PEAKS:
            raise unknown("method", method, [*PUBLISHED, "optimal"])
    weights = weights_for(method, float(ratio), len(z))
    if np.count_nonzero(weights) < 2:
        raise CenslabError("At least two distinct failure times must have a weight above 0.")
    return least_squares(paper, z, weights)
