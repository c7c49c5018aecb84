"""The paragraph that people paste: the conclusion, what limits it, and how it was reached."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from censlab.data.reader.cells import listed
from censlab.nonparametric.risk_sets import at_risk
from censlab.printing.tables import counted, rounded
from censlab.reporting.limits import curve, first_age, limits
from censlab.reporting.ranking import CLOSE, MOST_TESTED, Ranking, longest
from censlab.samples.estimate import Estimate
from censlab.samples.intervals import Intervals
from censlab.samples.sample import SCHEMES, Sample

NO_WEAR = "An exponential fit does not rule out wear."


class Paragraph(NamedTuple):
    conclusion: str  # a line for each group
    limits: list[str]
    method: str

    def __str__(self) -> str:
        return " ".join([*self.conclusion.split("\n"), *self.limits, self.method])


def short(estimate: Estimate) -> list[str]:
    """The value and its two ends, to three digits or to as many as tell them apart."""

    def one(x: float, digits: int) -> str:
        if not 1e-3 <= abs(x) < 1e9 or 1 - 10.0**-digits < x <= 1:
            return rounded(x, digits) if math.isfinite(x) else "no limit"
        decimals = digits - 1 - math.floor(math.log10(abs(x)))
        return f"{round(x, decimals):,.{max(decimals, 0)}f}"

    def to(digits: int) -> list[str]:
        return [one(x, digits) for x in estimate]

    return next((to(d) for d in range(3, 12) if len({*to(d)}) == len({*estimate})), to(3))


def with_ends(estimate: Estimate, unit: str = "") -> str:
    value, low, high = short(estimate)
    return f"{value}{unit} ({low} to {high})"


def assumed(samples: Sequence[Sample | Intervals], whose: str) -> str:
    """What the figures take for granted, and no test here looks at."""
    inspected = any(isinstance(x, Intervals) for x in samples)
    late = any(isinstance(x, Sample) and x._late for x in samples)
    return (
        "These figures describe all such units, and a small batch can do worse. They assume that "
        f"{whose} units are alike and independent, "
        + "that the ages of inspection did not depend on a unit's state, " * inspected
        + "that a unit's age at entry is unrelated to its life, " * late
        + "and that none was withdrawn because it was about to fail."
    )


def paragraph(ranking: Ranking, unit: str) -> Paragraph:
    """The close families give the conclusion, unless there is none or the best is rejected."""
    unit = f" {unit}" * bool(unit)
    fitted, free = _by_families(ranking, unit), _without_a_family(ranking, unit)
    trusted = ranking.entries and not ranking.entries[0].rejected
    conclusion, second = (fitted, free) if trusted or not free else (free, fitted)
    method = [_counts(ranking, unit), *_method(ranking), second, assumed([ranking.sample], "the")]
    nor = f", or of {_at_mission(ranking, unit)}" * (ranking.mission is not None)
    return Paragraph(
        conclusion or f"These data give no estimate of the B10 life{nor}.",
        limits(ranking, unit),
        " ".join(filter(None, method)),
    )


def _at_mission(ranking: Ranking, unit: str) -> str:
    return f"the reliability at {rounded(ranking.mission, 6)}{unit}"


def _by_families(ranking: Ranking, unit: str) -> str:
    if not ranking.entries:
        return ""
    best = ranking.entries[0]
    claim = (
        f"The {'rejected ' * best.rejected}{best.name} fit puts the B10 life at "
        f"{with_ends(ranking.widest('b10'), unit)}"
    )
    if best.reliability:
        claim += f", and {_at_mission(ranking, unit)} at {with_ends(ranking.widest('reliability'))}"
    return f"{claim}."


def _counts(ranking: Ranking, unit: str) -> str:
    data = ranking.sample
    if isinstance(data, Intervals):
        kind = "interval data"
    else:
        kind = f"{data._late:,} with late entry" if data._late else f"{SCHEMES[data.scheme]} data"
    running = f" and {data.n - data.r:,} had not" * (data.r < data.n)
    return (
        f"Of {counted(data.n, 'unit')}, {data.r:,} failed{running} ({kind}), and the longest time "
        f"was {rounded(longest(data), 6)}{unit}."
    )


def _method(ranking: Ranking) -> list[str]:
    if not ranking.entries:
        return []
    best, close = ranking.entries[0], [entry.name for entry in ranking.close]
    params = ", ".join(f"{name} {rounded(value, 3)}" for name, value in best.fit.params.items())
    sentences = [
        f"The {listed((entry.name for entry in ranking.entries), 12)} laws were fitted by maximum "
        f"likelihood, and of these the {best.name} ({params}) had the lowest AIC."
        if ranking.entries[1:]
        else f"The {best.name} law was fitted by maximum likelihood ({params})."
    ]
    if best.draws:
        verdict = "rejected it" if best.rejected else "did not reject it"
        p = best.p if best.p.startswith("≤") else f"= {best.p}"
        part = f", on a random {MOST_TESTED:,} of the units," * (ranking.sample.n > MOST_TESTED)
        sentences.append(f"The Anderson-Darling test{part} {verdict} at the 5% level (p {p}).")
    if best.name == "exponential" and not best.rejected:
        sentences.append(NO_WEAR)
    if better := [entry.name for entry in ranking.set_aside if entry.gap <= CLOSE]:
        sentences.append(f"The {listed(better)} was left out, for giving negative lives.")
    brackets = (
        f"span the 95% likelihood-ratio intervals of the {listed(close, 12)} (AIC within {CLOSE:g})"
        if close[1:]
        else "are 95% likelihood-ratio intervals"
    )
    return [
        *sentences,
        f"The B10 life is the age by which 10% fail; the fit's brackets {brackets}.",
    ]


def _without_a_family(ranking: Ranking, unit: str) -> str:
    data, mission = ranking.sample, ranking.mission
    if mission is not None and (lasted := _lasted(data, mission)):
        # R ** lasted is the chance of such luck, and we ask for 5%.
        bound = (
            f"No unit failed within the mission time, and {lasted:,} ran that long from new; so, "
            f"whatever the family, {_at_mission(ranking, unit)} is at least "
            f"{_floor(0.05 ** (1 / lasted))} with 95% confidence."
        )
        return bound if isinstance(data, Intervals) else f"{bound} {_by_km(ranking, unit)}".strip()
    return _by_turnbull(ranking, unit) if isinstance(data, Intervals) else _by_km(ranking, unit)


def _by_turnbull(ranking: Ranking, unit: str) -> str:
    data, mission = ranking.sample, ranking.mission
    if mission is None or mission > longest(data) or not data.r:
        return ""
    steps = curve(data)
    passed, begun = (steps.high <= mission).sum(), (steps.low < mission).sum()
    high, low = (rounded(np.r_[1, steps.survival][k], 3) for k in (passed, max(begun, passed)))
    value = f"at {high}" if low == high else f"between {low} and {high}"
    return (
        f"Assuming no family, Turnbull's estimate puts {_at_mission(ranking, unit)} {value}, "
        "with no allowance for chance."
    ) * ((low, high) != ("0", "1"))


def _by_km(ranking: Ranking, unit: str) -> str:
    data, mission, claims = ranking.sample, ranking.mission, []
    steps, at = curve(data), _at_mission(ranking, unit)
    b10, needed = steps.quantile(0.1), not ranking.entries or ranking.entries[0].rejected
    if needed and not math.isnan(b10.value + b10.low):
        # The limits cannot go below the first failure, yet few units may all outlast the B10 life.
        first = data.times[data.failed][:1]
        if b10.low <= first[0] and 0.9 ** at_risk(data, first)[0] > 0.025:
            b10 = Estimate(b10.value, first_age(data), b10.high)
        claims.append(f"the B10 life at {with_ends(b10, unit)}")
    if mission is not None and 0 < (value := steps.at(mission)) < 1:
        claims.append(f"{at} at {with_ends(Estimate(value, *steps.interval(at=mission)))}")
    given = f", for units that reach age {first_age(data):g}" * bool(first_age(data))
    told = f"Assuming no family, Kaplan-Meier puts {' and '.join(claims)}{given}, with 95% limits."
    return told * bool(claims)


def _lasted(data: Sample | Intervals, mission: float) -> int:
    """How many units lasted the mission, watched from new; or 0 if any may have failed in it."""
    if isinstance(data, Intervals):
        doubtful = (data.high <= mission) | ((data.low < mission) & (data.high < np.inf))
        return 0 if data.count[doubtful].any() else int(data.count[data.low >= mission].sum())
    if (data.times[data.failed] <= mission).any():
        return 0
    return int(((data.times >= mission) & (data.entry is None or data.entry == 0)).sum())


def _floor(bound: float) -> str:
    """A lower bound is rounded down, to three decimals or as many as keep it from 1."""
    decimals = max(3, 1 - math.floor(math.log10(1 - bound)))
    return f"{math.floor(bound * 10**decimals) / 10**decimals:.{decimals}f}"
