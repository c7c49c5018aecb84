"""The log-rank test of whether groups share one reliability curve."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from censlab.errors import CenslabError
from censlab.nonparametric.risk_sets import at_risk
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import ShownAsTable, Table, counted, rounded
from censlab.samples.accept import as_sample
from censlab.samples.sample import Sample
from censlab.samples.ties import merged


@dataclass(frozen=True, repr=False, eq=False)
class LogRank(ShownAsTable):
    """`observed` and `expected` give each group's failures. If the groups are alike, `statistic`
    is about chi-square on `df` degrees of freedom."""

    statistic: float
    df: int
    pvalue: float
    observed: dict[Any, int]
    expected: dict[Any, float]

    def _table(self) -> Table:
        columns = {
            "group": [str(name) for name in self.observed],
            "failures": list(self.observed.values()),
            "expected if alike": list(self.expected.values()),
        }
        p = f"= {rounded(self.pvalue, 3)}" if self.pvalue else "below 1e-300"
        note = f"chi-square {rounded(self.statistic)} on {counted(self.df, 'degree')} of freedom"
        rough = ". With so few failures expected in a group, the p-value is only rough."
        few = min(self.expected.values()) < 5
        return Table(columns, "Log-rank test", f"{note}, p {p}{rough * few}")


@plain_signature
def logrank(groups: Mapping[Any, Sample]) -> LogRank:
    """Test whether two or more groups have the same reliability curve.

    `groups` is a dict of samples by name; they may have late entry. The result has `statistic`,
    `df`, `pvalue`, and the dicts `observed` and `expected`. Curves that cross can escape the test.

    >>> cl.logrank({"6-MP": cl.load("leukaemia_6mp"), "control": cl.load("leukaemia_control")})
    Log-rank test
      group  failures  expected if alike
       6-MP         9              19.25
    control        21              10.75
    chi-square 16.79 on 1 degree of freedom, p = 4.17e-05
    """
    if not isinstance(groups, Mapping) or len(groups) < 2:
        raise CenslabError('logrank needs a dict of at least two groups: {"a": s1, "b": s2}.')
    samples = _on_one_clock(groups)
    failure_times = [sample.times[sample.failed] for sample in samples]
    times, failures = np.unique(np.concatenate(failure_times), return_counts=True)
    if not times.size:
        raise CenslabError("There are no failures in any group, so there is nothing to compare.")

    # At each time the failures fall among the groups as draws without replacement do.
    risk = np.array([at_risk(sample, times) for sample in samples])
    total = risk.sum(axis=0)
    share, weight = risk / total, failures * (total - failures) / np.maximum(total - 1, 1)
    observed, expected = np.array([sample.r for sample in samples]), share @ failures
    covariance = -(share * weight) @ share.T
    np.fill_diagonal(covariance, (share * (1 - share)) @ weight)

    # The differences add up to 0, and a group that is never at risk says nothing.
    variances, directions = np.linalg.eigh(covariance)
    free = variances > 1e-12 * variances.max()
    if not free.any():
        raise CenslabError(
            "The groups cannot be compared: no failure came while two groups were at risk and "
            "some unit outlived it."
        )
    statistic = float((((observed - expected) @ directions[:, free]) ** 2 / variances[free]).sum())
    df, counts = int(free.sum()), (observed.tolist(), expected.tolist())
    by_group = (dict(zip(groups, x, strict=True)) for x in counts)
    return LogRank(statistic, df, float(special.chdtrc(df, statistic)), *by_group)


def _on_one_clock(groups: Mapping[Any, Any]) -> list[Sample]:
    """The groups as samples, with the times that tie across groups made equal."""
    samples = []
    for name, group in groups.items():
        try:
            samples.append(as_sample(group, "cl.logrank", late_entry=True))
        except CenslabError as error:
            raise CenslabError(f"Group {name!r}: {error}") from None
    columns = [x for s in samples for x in (s.times, np.zeros(0) if s.entry is None else s.entry)]
    pooled = np.concatenate(columns)
    if (tied := merged(pooled)) is pooled:
        return samples
    columns = np.split(tied, np.cumsum([x.size for x in columns])[:-1])
    return [
        Sample(times, sample.failed, entry=entry if entry.size else None)
        for sample, times, entry in zip(samples, columns[::2], columns[1::2], strict=True)
    ]
