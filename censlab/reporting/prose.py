"""The report's sentences: a paragraph of results, and warnings."""

import math

from censlab.data.reader.cells import listed
from censlab.nonparametric.kaplan_meier import kaplan_meier
from censlab.printing.tables import counted, rounded
from censlab.reporting.ranking import CLOSE, Ranking
from censlab.samples.estimate import Estimate
from censlab.samples.sample import SCHEMES

FEW_FAILURES = 20
ASSUMED = (
    "All of this assumes that the units are alike and independent, and that none was withdrawn "
    "because it was about to fail. The data cannot show that: ask how they were collected."
)


def short(estimate: Estimate) -> list[str]:
    """The value and its two ends, to three digits or to as many as tell them apart."""

    def one(x: float, digits: int) -> str:
        if not 1e-3 <= abs(x) < 1e9 or 1 - 10.0**-digits < x <= 1:
            return rounded(x, digits)
        decimals = digits - 1 - math.floor(math.log10(abs(x)))
        return f"{round(x, decimals):,.{max(decimals, 0)}f}"

    def to(digits: int) -> list[str]:
        return [one(x, digits) for x in estimate]

    return next((to(d) for d in range(3, 12) if len({*to(d)}) == len({*estimate})), to(3))


def paragraph(ranking: Ranking, unit: str) -> str:
    """The results, in the way that a laboratory report would give them."""
    sample, mission, unit = ranking.sample, ranking.mission, f" {unit}" * bool(unit)
    running = f" and {sample.n - sample.r:,} had not" * (sample.r < sample.n)
    sentences = [
        f"Of {counted(sample.n, 'unit')}, {sample.r:,} failed{running} "
        f"({SCHEMES[sample.scheme]} data).",
        f"The longest time was {rounded(sample.times[-1], 6)}{unit}.",
    ]
    at = "" if mission is None else f"the reliability at {rounded(mission, 6)}{unit}"
    if ranking.entries:
        best, rivals = ranking.entries[0], ranking.close[1:]
        names = listed((entry.name for entry in ranking.entries), 12)
        params = ", ".join(f"{k} {rounded(v, 3)}" for k, v in best.fit.params.items())
        sentences.append(
            f"The {names} laws were fitted by maximum likelihood, and the {best.name} ({params}) "
            "had the lowest AIC."
            if ranking.entries[1:]
            else f"The {best.name} law was fitted by maximum likelihood ({params})."
        )
        if not math.isnan(best.pvalue):
            verdict = "rejected it" if best.rejected else "did not reject it"
            p = best.p if best.p.startswith("≤") else f"= {best.p}"
            sentences.append(f"The Anderson-Darling test {verdict} at the 5% level (p {p}).")
        value, low, high = short(best.b10)
        claim = (
            f"It puts the B10 life at {value}{unit} (95% likelihood-ratio interval {low} to {high})"
        )
        if best.reliability:
            claim += ", and {} at {} ({} to {})".format(at, *short(best.reliability))
        sentences.append(f"{claim}.")
        if rivals:
            _, low, high = short(ranking.widest("b10"))
            wider = f"{low} to {high}{unit} for the B10 life"
            if best.reliability:
                _, low, high = short(ranking.widest("reliability"))
                wider += f" and {low} to {high} for the reliability"
            sentences.append(
                f"The {listed((entry.name for entry in rivals), 12)} did about as well (AIC within "
                f"{CLOSE:g}), and allowing for that gives {wider}."
            )
            if rejected := [entry.name for entry in rivals if entry.rejected]:
                sentences.append(f"The test did, however, reject the {listed(rejected)}.")
    if mission is not None:
        sentences.append(_without_a_family(ranking, mission, at))
    return " ".join(filter(None, sentences))


def _without_a_family(ranking: Ranking, mission: float, at: str) -> str:
    sample, km = ranking.sample, kaplan_meier(ranking.sample)
    value, lasted = km.at(mission), int((sample.times >= mission).sum())
    if value == 1 and lasted:  # R ** lasted is the chance of such luck, and we ask for 5%
        return (
            f"No unit failed within the mission time, and {lasted:,} ran that long; so, whatever "
            f"the family, {at} is at least {rounded(0.05 ** (1 / lasted), 3)} with 95% confidence."
        )
    if not 0 < value < 1:
        return ""
    estimate = Estimate(value, *km.interval(at=mission))
    return "Assuming no family, Kaplan-Meier puts {} at {} ({} to {}).".format(at, *short(estimate))


def warnings_for(ranking: Ranking, unit: str) -> list[str]:
    """What a reader should know before trusting the numbers, the gravest first."""
    sample, entries, found = ranking.sample, ranking.entries, []
    if getattr(sample, "no_status", False):
        found.append(
            "No status was read, so every unit counts as a failure. If some were still running, "
            "these lives are too short."
        )
    tested = [entry for entry in entries if not math.isnan(entry.pvalue)]
    if not sample.r:
        found.append(
            "No failures. No family can be fitted, and the data give only a lower bound on the "
            f"reliability, for a mission time of up to {rounded(sample.times[-1], 6)}."
        )
    elif not entries:
        found.append("No family could be fitted, for the reasons below.")
    elif tested and entries[0].rejected and all(entry.rejected for entry in tested):
        found.append(
            "No family fits: each one that was tested is rejected at the 5% level. Prefer the "
            "Kaplan-Meier curve, and look on the probability plots for two kinds of failure."
            + " With so many failures, a test can reject for a gap too small to matter."
            * (sample.r >= 1000)
        )
    elif entries[0].rejected:
        found.append(
            f"The {entries[0].name} has the lowest AIC but is rejected at the 5% level. Compare "
            f"its figures with those of the {listed(e.name for e in tested if not e.rejected)}."
        )
    if 0 < sample.r < FEW_FAILURES:
        found.append(
            f"Few failures: only {sample.r}. The intervals are approximate, and the tests could "
            "hardly tell a wrong family from a right one."
        )
    if entries:
        found += _extrapolations(ranking, f" {unit}" * bool(unit))
    return found + ranking.notes


def _extrapolations(ranking: Ranking, unit: str) -> list[str]:
    sample, found = ranking.sample, []
    first, last = sample.times[sample.failed][0], sample.times[-1]
    asked = {"the B10 life": ranking.entries[0].b10.value, "the mission time": ranking.mission}
    for what, time in asked.items():
        if time is not None and not first <= time <= last:
            where, end = ("before the first failure", first)
            if time > last:
                where, end = "beyond the longest time seen", last
            found.append(
                f"Extrapolation: {what} is {where}, {rounded(end, 6)}{unit}. There the answer "
                "rests on the choice of family, which the data cannot check."
            )
    if any(e.b10.value < 0 or (e in ranking.close and e.b10.low < 0) for e in ranking.entries):
        found.append(
            "A family that allows negative lives has a B10 life, or its interval, below 0."
        )
    return found
