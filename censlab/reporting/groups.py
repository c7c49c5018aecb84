"""What a report says about several groups side by side."""

from collections.abc import Mapping

from censlab.data.reader.cells import listed
from censlab.errors import CenslabError
from censlab.nonparametric.logrank import LogRank, logrank
from censlab.printing.tables import Table, counted, rounded
from censlab.reporting.prose import NO_WEAR, Paragraph, assumed, paragraph, with_ends
from censlab.reporting.ranking import MOST_TESTED, Ranking
from censlab.samples.intervals import Intervals


def compare(groups: Mapping[str, Ranking]) -> tuple[LogRank | None, str]:
    """The log-rank test, or None, and a sentence on it."""
    samples = {name: ranking.sample for name, ranking in groups.items()}
    if len(samples) == 1:
        return None, "There is only one group, so there is nothing to compare."
    if any(isinstance(sample, Intervals) for sample in samples.values()):
        return None, "No log-rank test was made, because it cannot use intervals."
    try:
        test = logrank(samples)
    except CenslabError as error:
        return None, f"No log-rank test could be made. {error}"
    p = f"= {rounded(test.pvalue, 2)}" if test.pvalue >= 1e-4 else "< 0.0001"
    verdict = "a difference" if test.pvalue <= 0.05 else "no clear difference"
    return test, (
        f"The log-rank test finds {verdict} between the {len(samples)} groups at the 5% level "
        f"(chi-square {rounded(test.statistic, 3)} on {counted(test.df, 'degree')} of freedom, "
        f"p {p})."
    )


def summary(groups: Mapping[str, Ranking], test: LogRank | None, told: str, unit: str) -> Paragraph:
    """Each group's conclusion, and each limit once, with the groups that it concerns."""
    own = {name: paragraph(ranking, unit) for name, ranking in groups.items()}
    concerns: dict[str, list[str]] = {}
    for name, words in own.items():
        for limit in words.limits:
            concerns.setdefault(limit, []).append(name)
    limits = [
        f"Group{'s' * (len(names) > 1)} {listed(names, 20)}: " * (len(names) < len(own)) + limit
        for limit, names in concerns.items()
    ]
    if test and test.pvalue > 0.05:
        limits.append(
            "The log-rank test does not show that the groups are alike: it can miss a real "
            "difference, above all with few failures or curves that cross."
        )
    elif test:
        unsaid = "why the groups differ" if test.df == 1 else "which groups differ, or why"
        limits.append(f"The log-rank test does not say {unsaid}.")
    if test and min(test.expected.values()) < 5:
        limits.append("A group expects fewer than 5 failures, so the log-rank p-value is rough.")
    return Paragraph(
        "\n".join([told, *(f"Group {name}: {words.conclusion}" for name, words in own.items())]),
        limits,
        _method(groups),
    )


def _method(groups: Mapping[str, Ranking]) -> str:
    counts = [f"{x.sample.r:,} of {x.sample.n:,} in group {name}" for name, x in groups.items()]
    best = [x.entries[0] for x in groups.values() if x.entries]
    sizes = [entry.fit.sample.n for entry in best if entry.draws]
    part = f", on at most {MOST_TESTED:,} units of a group" * (max(sizes, default=0) > MOST_TESTED)
    sentences = [
        f"The failures were {listed(counts, 20)}.",
        "The B10 life is the age by which 10% fail.",
        "Each fit is by maximum likelihood, to one group alone; its brackets span the 95% "
        "likelihood-ratio intervals of the families within 2 of the lowest AIC." * bool(best),
        f"The test of fit is Anderson-Darling's{part}." * bool(sizes),
        NO_WEAR * any(entry.name == "exponential" and not entry.rejected for entry in best),
        assumed([x.sample for x in groups.values()], "a group's"),
    ]
    return " ".join(filter(None, sentences))


def side_by_side(groups: Mapping[str, Ranking], unit: str) -> Table:
    rankings, mission = groups.values(), next(iter(groups.values())).mission

    def figures(quantity: str) -> list[str]:
        return [with_ends(x.widest(quantity)) if x.entries else "-" for x in rankings]

    best = [x.entries[0] if x.entries else None for x in rankings]
    columns = {
        "group": list(groups),
        "units": [x.sample.n for x in rankings],
        "failures": [x.sample.r for x in rankings],
        "lowest AIC": [e.name + " (rejected)" * e.rejected if e else "-" for e in best],
        "B10 life" + f" ({unit})" * bool(unit): figures("b10"),
    }
    if mission is not None:
        columns[f"R({rounded(mission, 6)})"] = figures("reliability")
    return Table(
        columns, "The groups", "In brackets: the span of the close families' 95% intervals."
    )
