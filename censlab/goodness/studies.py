"""Tables of critical values, and studies of a test's size and power."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from censlab import inputs
from censlab.errors import CenslabError
from censlab.estimation.batch.fit_rows import checked_rows
from censlab.goodness.null_laws import NullLaw, Simulated
from censlab.goodness.procedure import Procedure
from censlab.inputs import Distribution, Flags, Floats, Seed
from censlab.laws.families import Family
from censlab.laws.simulation import rows_at_once, simulate
from censlab.printing.progress_line import Report, progress
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table, counted
from censlab.samples.sample import Sample
from censlab.samples.ties import not_after

SHORT = {"ks": "KS", "ad": "AD", "cvm": "CvM", "gini": "Gini", "lorenz": "Lorenz"}


@plain_signature
def gof_rows(
    times: ArrayLike, failed: ArrayLike | None, null: Family | Distribution, statistic: str = "ad"
) -> Floats:
    """The `statistic` of `gof` against `null` for each row of `times`; NaN if it has none.

    `failed` has the shape of `times`, or is None if all failed.

    >>> cl.gof_rows([[1, 2, 3], [1, 1, 10]], None, cl.exponential, "gini").round(3)
    array([0.333, 0.75 ])
    """
    test = Procedure(null, [statistic])
    values, flags = checked_rows(times, failed, test.family)
    result, step = np.empty(len(values)), rows_at_once(values.shape[1])
    for start in range(0, len(values), step):
        t, seen = values[start : start + step], flags[start : start + step]
        if not (t[:, 1:] > t[:, :-1])[seen[:, 1:]].all() or (t[:, 1:] < t[:, :-1]).any():
            order = np.lexsort((~seen, t))
            t, seen = np.take_along_axis(t, order, 1), np.take_along_axis(seen, order, 1)
        if (not_after(t[:, 1:], t[:, :-1]) & (t[:, 1:] > t[:, :-1])).any():
            tied = [Sample(*row) for row in zip(t, seen, strict=True)]
            t, seen = np.array([x.times for x in tied]), np.array([x.failed for x in tied])
        r = seen[0].sum()
        alike = (seen == (np.arange(t.shape[1]) < r)).all() and (t[:, r - 1] == t[:, -1]).all()
        if test.special and not alike:
            raise CenslabError(
                f"The {test.special[0]} test needs rows that are all complete, or all Type II "
                "with the same number of failures."
            )
        result[start : start + step] = test.values(t, seen)[0]
    return result


@plain_signature
def critical_values(
    null: Family | Distribution,
    statistic: str | Sequence[str],
    n: int | Sequence[int],
    r: int | Sequence[int] | None = None,
    *,
    alpha: float = 0.05,
    draws: int = 99_999,
    seed: Seed = None,
) -> Table:
    """Critical values of a `statistic` against `null`, at size `alpha`, for tests of `n` units.

    The samples are complete, or stop at failure `r`; lists give a row for each (n, r). A value that
    is not exact comes from `draws` simulated samples, which a `seed` makes repeatable.
    `table["ad"]` is a column. A two-sided statistic has two, such as "gini low" and "gini high".

    >>> cl.critical_values(cl.exponential(rate=1), "ks", n=10)
    Critical values at 5%
     n   r       ks
    10  10  0.40925
    KS exact.
    """
    test, alpha = Procedure(null, statistic), inputs.significance(alpha)
    draws, rng = inputs.count(draws, "draws"), inputs.generator(seed)
    if not test.pivotal("type2"):
        raise CenslabError(
            f"With cl.{null.name} estimated, the critical values depend on its shape, so there is "
            "no table. cl.gof(sample, family).critical(0.05) gives the value for one sample."
        )
    try:
        sizes = np.broadcast(np.ravel(n), np.ravel(n if r is None else r))
    except ValueError:
        raise CenslabError("n and r have different lengths. Give one r for each n.") from None
    designs = [inputs.design(size, failures) for size, failures in sizes]
    columns: dict[str, list[Any]] = {"n": [n for n, _ in designs], "r": [r for _, r in designs]}
    simulated = set()
    with progress("Critical values") as report:
        for i, (size, failures) in enumerate(designs):
            test.check("type2", failures)
            laws = test.pivotal_laws(size, failures, draws, rng, _part(report, i, len(designs)))
            for name, law in zip(test.names, laws, strict=True):
                low, high = law.limits(alpha)
                ends = {f"{name} low": low, f"{name} high": high} if law.two_sided else {name: high}
                for heading, value in ends.items():
                    columns.setdefault(heading, []).append(value)
                if isinstance(law, Simulated):
                    simulated.add(name)
    methods = [
        f"{SHORT[name]} {f'from {draws:,} draws' if name in simulated else 'exact'}"
        for name in test.names
    ]
    return Table(
        columns, f"Critical values at {100 * alpha:g}%", f"{'; '.join(methods)}.", digits=5
    )


@dataclass(frozen=True, repr=False, eq=False)
class Power(ShownAsTable):
    """How often each test rejects, by statistic: a number, or an array if there are several truths.

    `se` is the simulation's standard error. `untestable` counts the samples left out of the rates
    because they had too few failures or no fit.
    """

    rate: dict[str, Any]
    se: dict[str, Any]
    untestable: int
    _labels: list[str]
    _title: str

    def _table(self) -> Table:
        columns = {"truth": self._labels} if self._labels else {}
        for name, rates in self.rate.items():
            pairs = zip(np.ravel(rates), np.ravel(self.se[name]), strict=True)
            columns[SHORT[name]] = [f"{100 * p:.1f} ± {100 * se:.1f}" for p, se in pairs]
        note = f"Left out: {counted(self.untestable, 'sample')} with too few failures or no fit."
        return Table(columns, self._title, note * bool(self.untestable))


@plain_signature
def power(
    truth: Distribution | Mapping[Any, Distribution],
    null: Family | Distribution,
    statistic: str | Sequence[str],
    n: int,
    *,
    r: int | None = None,
    end: float | None = None,
    censor: Distribution | None = None,
    alpha: float = 0.05,
    replicates: int = 2000,
    draws: int | None = None,
    seed: Seed = None,
) -> Power:
    """How often `gof` with this `statistic` rejects `null` at size `alpha`, for data from `truth`.

    `truth` is a distribution or a dict of them by label. `n`, `r`, `end`, `censor`, `replicates`
    and `seed` are as in `simulate`. Where the null law depends only on n and r, one set of `draws`
    (default 19,999) serves every replicate. Elsewhere each is given its own (default 199).

    >>> study = cl.power(cl.weibull(shape=3, scale=1), cl.exponential, "gini", n=20, seed=1)
    >>> study.rate["gini"] > 0.99
    True
    """
    test, alpha = Procedure(null, statistic), inputs.significance(alpha)
    replicates, rng = inputs.count(replicates, "replicates"), inputs.generator(seed)
    several = isinstance(truth, Mapping) and len(truth) > 0
    truths = [inputs.distribution(x, "truth") for x in (truth.values() if several else [truth])]
    positive = test.family and not test.family._allows_negative
    if positive and any(law.cdf(0) > 1e-9 for law in truths):
        raise CenslabError(
            f"truth gives negative times, which cl.{null.name} rules out with no test."
        )
    plan = _Plan(inputs.design(n, r)[0], r, end, censor)
    test.check(plan.scheme, plan.failures)
    shared = test.pivotal(plan.scheme)
    draws = inputs.count((19_999 if shared else 199) if draws is None else draws, "draws")

    trial, stages = _Trial(test, plan, alpha, replicates, draws, rng), len(truths) + shared
    with progress("Power") as report:
        limits = trial.shared_limits(_part(report, 0, stages)) if shared else None
        results = [
            trial.rejections(law, limits, _part(report, j + shared, stages))
            for j, law in enumerate(truths)
        ]
    rate, se, left_out = (np.transpose(column) for column in zip(*results, strict=True))

    def by_name(table: Floats) -> dict[str, Any]:
        return {k: x if several else float(x[0]) for k, x in zip(test.names, table, strict=True)}

    title = f"Per cent of {replicates:,} samples rejected at {100 * alpha:g}%, ± standard error"
    labels = [str(label) for label in truth] if several else []
    return Power(by_name(rate), by_name(se), int(left_out.sum()), labels, title)


@dataclass(frozen=True)
class _Plan:
    """How each simulated life test is run."""

    n: int
    r: int | None
    end: float | None
    censor: Distribution | None

    @property
    def scheme(self) -> str:
        return "random" if self.censor is not None else "type1" if self.end is not None else "type2"

    @property
    def failures(self) -> int:
        return inputs.design(self.n, self.r)[1]

    def run(self, law: Distribution, rows: int, rng: Seed) -> tuple[Floats, Flags]:
        return simulate(
            law, self.n, r=self.r, end=self.end, censor=self.censor, replicates=rows, seed=rng
        )

    def sample(self, times: Floats, failed: Flags) -> Sample:
        if self.end is None:
            return Sample(times, failed, scheme=self.scheme)
        return Sample.type1(times[failed], self.n, self.end)


@dataclass(frozen=True)
class _Trial:
    """A test tried on simulated samples. Limits are as in `_limits_and_their_error`."""

    test: Procedure
    plan: _Plan
    alpha: float
    replicates: int
    draws: int
    rng: np.random.Generator

    def shared_limits(self, report: Report) -> list[Floats]:
        """Each statistic's limits, where they are the same for every sample."""
        laws = self.test.pivotal_laws(self.plan.n, self.plan.failures, self.draws, self.rng, report)
        return [_limits_and_their_error(law, self.alpha) for law in laws]

    def own_limits(self, sample: Sample) -> list[Floats]:
        """Each statistic's limits for one sample. Their error is already in the rate's own."""
        laws, _ = self.test.laws_for(sample, self.draws, self.rng, lambda _: None)
        return [np.array([law.limits(self.alpha)] * 3) for law in laws]

    def rejections(
        self, truth: Distribution, shared: list[Floats] | None, report: Report
    ) -> tuple[Floats, Floats, int]:
        """Each statistic's rate of rejection and its error, and the number of samples left out."""
        counts, tested = np.zeros((len(self.test.names), 3)), 0
        step = rows_at_once(self.plan.n) if shared else 1
        for start in range(0, self.replicates, step):
            times, failed = self.plan.run(truth, min(step, self.replicates - start), self.rng)
            values = self.test.values(times, failed)
            if (values := values[:, ~np.isnan(values).any(axis=0)]).size:
                limits = np.array(shared or self.own_limits(self.plan.sample(times[0], failed[0])))
                x, low, high = values[:, None], limits[..., :1], limits[..., 1:]
                counts += ((x < low) | (x > high * (1 + 1e-12))).sum(axis=2)
                tested += values.shape[1]
            report((start + len(times)) / self.replicates)
        if not tested:
            raise CenslabError("No simulated sample had enough failures, and a fit, to test.")
        fewer, rate, more = counts.T / tested
        se = np.hypot(np.sqrt(rate * (1 - rate) / tested), (more - fewer) / 2)
        return rate, se, self.replicates - tested


def _limits_and_their_error(law: NullLaw, alpha: float) -> Floats:
    """The limits at alpha, between those one standard error of simulation tighter and looser."""
    middle, error = law.limits(alpha), law.error(alpha)
    if not error or error > alpha / 2:
        return np.array([middle] * 3)
    return np.array([law.limits(alpha - error), middle, law.limits(alpha + error)])


def _part(report: Report, i: int, parts: int) -> Report:
    return lambda share: report((i + share) / parts)
