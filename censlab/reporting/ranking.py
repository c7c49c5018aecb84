"""Fit several families to one sample, test each, and rank them."""

import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from censlab.errors import CenslabError
from censlab.estimation.fit import Fit, quiet_fit
from censlab.goodness.gof import gof
from censlab.laws.families import Family, exponential, gamma, lognormal, normal, weibull
from censlab.printing.progress_line import progress
from censlab.printing.tables import counted, rounded
from censlab.samples.accept import plain
from censlab.samples.estimate import Estimate
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample

USUAL = (exponential, weibull, gamma, lognormal, normal)
CLOSE = 2.0  # an AIC within this of the lowest is as good
FEW_FAILURES = 20
MOST_TESTED = 5000  # units; a larger sample is tested on a random part of it
# Under random censoring each distinct time costs the gamma an incomplete gamma function a step.
GAMMA_TESTED, GAMMA_FITTED = 500, 20_000


@dataclass(frozen=True)
class Entry:
    """One family's row. `pvalue` is NaN if no test was made."""

    fit: Fit
    gap: float  # its AIC less that of the best family that is used
    pvalue: float
    draws: int
    b10: Estimate
    reliability: Estimate | None

    @property
    def name(self) -> str:
        return in_words(self.fit.family)

    @property
    def p(self) -> str:
        """The p-value as text. The least that the simulation can give is only a bound."""
        return "≤ " * (self.pvalue * (self.draws + 1) < 1.5) + rounded(self.pvalue, 2)

    @property
    def rejected(self) -> bool:
        return self.pvalue <= 0.05


@dataclass(frozen=True)
class Ranking:
    sample: Any  # a Sample or Intervals
    mission: float | None
    entries: list[Entry]  # lowest AIC first
    notes: list[str]  # what could not be done
    set_aside: Sequence[Entry] = ()  # fitted, but with negative lives
    unfitted: Sequence[str] = ()

    @property
    def close(self) -> list[Entry]:
        """The best family, and those that AIC does not tell from it."""
        return [entry for entry in self.entries if entry.gap <= CLOSE + 1e-9]

    @property
    def bottomless(self) -> bool:
        """Whether every unit entered late, and a family that contains the exponential ran away.

        Its likelihood then rises, as a rule, towards laws under which most units fail unseen.
        """
        entry = getattr(self.sample, "entry", None)
        late = entry is not None and bool(entry.min() > 0)
        return late and not {in_words(weibull), in_words(gamma)}.isdisjoint(self.unfitted)

    def widest(self, quantity: str) -> Estimate:
        """The best family's "b10" or "reliability", with an interval that spans its rivals'."""
        found = [getattr(entry, quantity) for entry in self.close]
        low = 0.0 if self.bottomless else min(x.low for x in found)
        return Estimate(found[0].value, low, max(x.high for x in found))


def in_words(family: Family) -> str:
    """The family's name as it stands in the middle of a sentence."""
    proper = family.title.startswith(("Weibull", "Lomax", "SEV", "LEV"))
    return family.title if proper else family.title[0].lower() + family.title[1:]


def longest(data: Sample | Intervals) -> float:
    """The greatest age at which any unit was seen."""
    if isinstance(data, Sample):
        return float(data.times[-1])
    return float(np.where(data.high < np.inf, data.high, data.low)[data.count > 0].max())


def rank(data: Any, mission: float | None, families: Sequence[Family] | None) -> Ranking:
    """A family that cannot be fitted leaves a note and stops no other."""
    notes: list[str] = []
    rows = _as_rows(data)
    if families is None:
        families = list(USUAL)
        if rows is data and plain(data) and data.scheme == "random" and data.n > GAMMA_FITTED:
            families.remove(gamma)
            notes.append(
                "The gamma was left out, because it is slow on a large, randomly censored sample. "
                "To have it, name it in families=."
            )
    used, aside, unfitted = [], [], []
    for family in families if data.r else []:
        try:
            fit = _fit(data, rows, family)
            at_mission = None if mission is None else fit.reliability(mission)
            b10, whole = fit.quantile(0.1), fit if fit.sample is data else replace(fit, sample=data)
        except CenslabError as error:
            notes.append(f"The {in_words(family)} could not be fitted. {error}")
            unfitted.append(in_words(family))
            continue
        entry = Entry(whole, 0, np.nan, 0, b10, at_mission)
        if fault := _negative_lives(entry):
            aside.append(entry)
            notes.append(f"The {entry.name} is not used, because {fault}.")
        else:
            used.append(entry)
    best = min((entry.fit.aic for entry in used or aside), default=0)

    def ordered(entries: list[Entry]) -> list[Entry]:
        return sorted((replace(e, gap=e.fit.aic - best) for e in entries), key=lambda e: e.gap)

    return Ranking(data, mission, ordered(used), notes, ordered(aside), unfitted)


def _as_rows(data: Any) -> Any:
    """A large sample with many ties as rows with counts, whose likelihood is the same."""
    if not plain(data) or data.n <= MOST_TESTED:
        return data
    first = np.flatnonzero(np.r_[True, (np.diff(data.times) > 0) | np.diff(data.failed)])
    if 4 * first.size > data.n:
        return data
    times = data.times[first]
    high = np.where(data.failed[first], times, np.inf)
    return Intervals(times, high, np.diff(first, append=data.n))


def _fit(data: Any, rows: Any, family: Family) -> Fit:
    if rows is not data:
        with suppress(CenslabError):  # the data serve more families, and name the user's rows
            return quiet_fit(rows, family, {})
    return quiet_fit(data, family, {})


def _negative_lives(entry: Entry) -> str:
    """Why a law may not speak about lives, or "".

    Its mass below 0 must be under a hundredth of the B10's 10%, and of its mass within the data.
    """
    below, seen = entry.fit.dist.cdf([0, longest(entry.fit.sample)])
    if below > min(0.1, seen) / 100:
        return f"its fit gives a negative life to {rounded(100 * below, 2)}% of units"
    return "its interval for the B10 life goes below 0" * bool(entry.b10.low < 0)


def with_tests(ranking: Ranking, rng: np.random.Generator) -> Ranking:
    """The ranking with each family's Anderson-Darling p-value, where a test can be made."""
    sample = part = ranking.sample
    notes, used = list(ranking.notes), len(ranking.entries)
    entries = [*ranking.entries, *ranking.set_aside]
    if not entries or not plain(sample):
        return ranking
    if sample.n > MOST_TESTED:
        chosen = rng.choice(sample.n, MOST_TESTED, replace=False)
        part = Sample(sample.times[chosen], sample.failed[chosen])
        if part.r < np.clip(sample.r / 2, 4, FEW_FAILURES):
            notes.append(
                f"A test of fit on all {sample.n:,} units is slow, and with "
                f"{counted(sample.r, 'failure')} a random part of them holds too few. "
                "cl.gof tests the whole sample."
            )
            return replace(ranking, notes=notes)
        notes.append(
            f"To save time, the tests of fit used {MOST_TESTED:,} of the {sample.n:,} units, drawn "
            "at random. All else uses every unit."
        )
    with progress("Testing the families") as done:
        for i, entry in enumerate(entries):
            entries[i] = _tested(entry, part, rng, notes)
            done((i + 1) / len(entries))
    return replace(ranking, entries=entries[:used], set_aside=entries[used:], notes=notes)


def _tested(entry: Entry, sample: Sample, rng: np.random.Generator, notes: list[str]) -> Entry:
    """With 999 draws or, where those would be slow, 199."""
    family = entry.fit.family
    slow = family is gamma and sample.scheme == "random"
    if slow and sample.n > GAMMA_TESTED:
        notes.append("The gamma was not tested, which would be slow. cl.gof can do it.")
        return entry
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the report speaks of ties from the whole sample
            test = gof(sample, family, draws=199 if slow or sample.n > 1000 else 999, seed=rng)
    except CenslabError as error:
        why = error if sample is entry.fit.sample else "The random part allows no test."
        notes.append(f"The {entry.name} could not be tested. {why}")
        return entry
    if np.isinf(test.statistic):
        notes.append(
            f"The {entry.name} could not be tested, because a failure lies at the very end "
            "of its range (at time 0, say). If that time was rounded, give a better one."
        )
        return entry
    return replace(entry, pvalue=test.pvalue, draws=test.draws)
