"""Maximum likelihood for an array whose rows are samples. `fit` is this with one row."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from censlab import inputs
from censlab.errors import CenslabError
from censlab.estimation.batch.base import Fixed, Likelihood
from censlab.estimation.batch.exponential import Exponential, Exponential2
from censlab.estimation.batch.gamma import Gamma
from censlab.estimation.batch.location_scale import Lognormal, Normal, Sev, Weibull
from censlab.estimation.batch.logistic_and_lev import Lev, Logistic, Loglogistic
from censlab.estimation.batch.lomax_rayleigh import LomaxRayleigh, TruncatedLomaxRayleigh
from censlab.inputs import Flags, Floats
from censlab.laws.families import Family, as_family
from censlab.laws.simulation import rows_at_once
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table, counted, rounded
from censlab.samples.ties import not_after

LIKELIHOODS: dict[str, type[Likelihood]] = {
    "exponential": Exponential,
    "exponential2": Exponential2,
    "gamma": Gamma,
    "weibull": Weibull,
    "lognormal": Lognormal,
    "loglogistic": Loglogistic,
    "sev": Sev,
    "normal": Normal,
    "logistic": Logistic,
    "lev": Lev,
    "lomax_rayleigh": LomaxRayleigh,
    "truncated_lomax_rayleigh": TruncatedLomaxRayleigh,
}


class Obstacle(IntEnum):
    """Why a sample has no maximum."""

    NONE = 0
    NO_FAILURES = 1
    FAILURE_AT_ZERO = 2
    BEFORE_THRESHOLD = 3
    UNBOUNDED = 4
    OUTSIDE_ENDS = 5
    END_NOT_SEEN = 6


class Maxima(NamedTuple):
    """The maximum of each row's likelihood."""

    model: Likelihood
    loc: Floats
    log_spread: Floats
    params: dict[str, Floats]
    se: dict[str, Floats]
    loglik: Floats
    ok: Flags


@np.errstate(all="ignore")
def obstacles(times: Floats, failed: Flags, family: Family, fixed: Fixed) -> NDArray[np.int_]:
    """Each row's Obstacle. The conditions are exact, so no search is left to run away."""
    kind = LIKELIHOODS[family.name]
    found = np.zeros(len(times), dtype=int)
    first, last = np.where(failed, times, np.inf).min(axis=1), times.max(axis=1)
    tied = not_after(last, first) & (first < last)
    if len(fixed) < len(family.parameters):
        found[kind.unbounded(np.where(tied, last, first), last, fixed)] = Obstacle.UNBOUNDED
        found[first == np.inf] = Obstacle.NO_FAILURES
    if kind.on_log_times:
        found[first == 0] = Obstacle.FAILURE_AT_ZERO
    if "threshold" in fixed:
        found[first < fixed["threshold"]] = Obstacle.BEFORE_THRESHOLD
    if "b" in family.parameters:
        running = np.where(failed, -np.inf, times).max(axis=1)
        if "b" not in fixed:
            found[(running == last) & (found == 0)] = Obstacle.END_NOT_SEEN
        end = fixed.get("b", np.inf)
        found[(first < fixed.get("a", 0)) | (last > end) | (running >= end)] = Obstacle.OUTSIDE_ENDS
    return found


def maximise_rows(times: Floats, failed: Flags, family: Family, fixed: Fixed) -> Maxima:
    """Fit rows that have no obstacle."""
    with np.errstate(all="ignore"):
        model = LIKELIHOODS[family.name](times, failed)
        loc, log_spread = model.maximise(fixed)
        params, se, loglik, ok = model.estimates(loc, log_spread, fixed)
    for name, value in fixed.items():
        params[name], se[name] = np.full_like(loc, value), np.zeros_like(loc)
    return Maxima(model, loc, log_spread, params, se, loglik, ok)


@dataclass(frozen=True, repr=False, eq=False)
class Fits(ShownAsTable):
    """One fit a row. Where a row has no maximum, `ok` is False and its results are NaN.

    `limit` holds the name of the limiting law where a fit is on the boundary, and elsewhere "".
    """

    family: Family
    params: dict[str, Floats]
    se: dict[str, Floats]
    loglik: Floats
    ok: Flags
    limit: NDArray[np.object_]

    def _table(self) -> Table:
        title = f"{self.family.title} fits to {counted(self.ok.size, 'sample')}"
        lacking = int((~self.ok).sum())
        note = f"No maximum in {counted(lacking, 'sample')}: see .ok." if lacking else ""
        columns: dict[str, list[str]] = {"parameter": list(self.params)}
        for heading, p in (("5% point", 0.05), ("median", 0.5), ("95% point", 0.95)):
            columns[heading] = [
                rounded(np.quantile(values[self.ok], p, method="nearest")) if self.ok.any() else "-"
                for values in self.params.values()
            ]
        return Table(columns, title, note)


def checked_rows(
    times: ArrayLike, failed: ArrayLike | None, family: Family | None
) -> tuple[Floats, Flags]:
    """A table of times and its flags, with no negative time unless the family allows it."""
    inputs.same_labels({"times": times, "failed": failed})
    values = inputs.numbers(times, "times")
    if values.ndim != 2 or values.size == 0:
        raise CenslabError(
            f"times must be a table with one sample in each row, and not empty; its shape is "
            f"{values.shape}. For a single sample, use cl.fit or cl.gof."
        )
    flags = inputs.flags(failed, values)
    if family and not family._allows_negative and values.min() < 0:
        raise CenslabError(
            f"times: {inputs.place(values < 0)} is negative, which cl.{family.name} does not allow."
        )
    return values, flags


@plain_signature
def fit_rows(times: ArrayLike, failed: ArrayLike | None, family: Family, **fixed: float) -> Fits:
    """Fit `family` to each row of `times`, thousands of rows at a time.

    `failed` has the shape of `times`, or is None if all failed; rows need not be sorted. Keywords
    hold parameters `fixed`, as in `fit`. The result's `params`, `se`, `loglik` and `ok` hold
    one value for each row.

    >>> cl.fit_rows([[10, 30], [20, 80]], None, cl.exponential).params["rate"]
    array([0.05, 0.02])
    """
    held = as_family(family)._checked(fixed)
    values, flags = checked_rows(times, failed, family)
    m, n = values.shape
    params, se = ({name: np.full(m, np.nan) for name in family.parameters} for _ in range(2))
    limit = np.full(m, "", dtype=object)
    loglik, step = np.full(m, np.nan), rows_at_once(n)
    for start in range(0, m, step):
        chunk = slice(start, start + step)
        rows = start + np.flatnonzero(obstacles(values[chunk], flags[chunk], family, held) == 0)
        if rows.size == 0:
            continue
        peak = maximise_rows(values[rows], flags[rows], family, held)
        rows = rows[peak.ok]
        loglik[rows] = peak.loglik[peak.ok]
        limit[rows] = peak.model.limits(peak.loc, peak.log_spread)[peak.ok]
        for name in family.parameters:
            params[name][rows], se[name][rows] = peak.params[name][peak.ok], peak.se[name][peak.ok]
    return Fits(family, params, se, loglik, ~np.isnan(loglik), limit)
