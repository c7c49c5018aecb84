"""Fit several families to one sample, test each, and rank them."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from censlab.errors import CenslabError
from censlab.estimation.fit import Fit, quiet_fit
from censlab.goodness.gof import gof
from censlab.laws.families import Family, exponential, gamma, lognormal, normal, weibull
from censlab.printing.progress_line import progress
from censlab.printing.tables import rounded
from censlab.samples.estimate import Estimate
from censlab.samples.sample import Sample

USUAL = (exponential, weibull, gamma, lognormal, normal)
CLOSE = 2.0  # an AIC within this of the lowest is as good
MOST_TESTED = 5000  # units; a larger sample is tested on a random part of it
# Under random censoring every survivor costs the gamma an incomplete gamma function a step.
GAMMA_TESTED, GAMMA_FITTED = 500, 20_000


@dataclass(frozen=True)
class Entry:
    """One family's row. `pvalue` is NaN if no test could be made."""

    fit: Fit
    gap: float  # its AIC less the lowest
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
    sample: Sample
    mission: float | None
    entries: list[Entry]  # lowest AIC first
    notes: list[str]  # what could not be done, and what the tests remarked on

    @property
    def close(self) -> list[Entry]:
        """The best family, and those that the data cannot tell from it."""
        return [entry for entry in self.entries if entry.gap <= CLOSE + 1e-9]

    def widest(self, quantity: str) -> Estimate:
        """The best family's "b10" or "reliability", with an interval that spans its rivals'."""
        found = [getattr(entry, quantity) for entry in self.close]
        return Estimate(found[0].value, min(x.low for x in found), max(x.high for x in found))


def in_words(family: Family) -> str:
    """The family's name as it stands in the middle of a sentence."""
    proper = family.title.startswith(("Weibull", "Lomax", "SEV", "LEV"))
    return family.title if proper else family.title[0].lower() + family.title[1:]


def rank(
    sample: Sample, mission: float | None, families: Sequence[Family] | None, rng: Any
) -> Ranking:
    """A family that cannot be fitted, or tested, leaves a note and stops no other."""
    notes: list[str] = []
    if families is None:
        families = list(USUAL)
        if sample.scheme == "random" and sample.n > GAMMA_FITTED:
            families.remove(gamma)
            notes.append(
                "The gamma was left out, because it is slow on a large, randomly censored sample. "
                "To have it, name it in families=."
            )
    fits = []
    for family in families if sample.r else []:
        try:
            fits.append(quiet_fit(sample, family, {}))
        except CenslabError as error:
            notes.append(f"The {in_words(family)} could not be fitted. {error}")
    fits.sort(key=lambda fit: fit.aic)

    tested = sample
    if sample.n > MOST_TESTED and fits:
        part = rng.choice(sample.n, MOST_TESTED, replace=False)
        tested = Sample(sample.times[part], sample.failed[part])
        notes.append(
            f"To save time, the tests of fit used {MOST_TESTED:,} of the units, drawn at random. "
            "All else uses every unit."
        )
    entries: list[Entry] = []
    with progress("Fitting and testing") as done:
        for fit in fits:
            if fit.limit:
                notes.append(f"The {in_words(fit.family)} fit is at its limit, {fit.limit!r}.")
            at_mission = None if mission is None else fit.reliability(mission)
            test = _test(tested, fit.family, rng, notes)
            entries.append(Entry(fit, fit.aic - fits[0].aic, *test, fit.quantile(0.1), at_mission))
            done(len(entries) / len(fits))
    return Ranking(sample, mission, entries, list(dict.fromkeys(notes)))


def _test(sample: Sample, family: Family, rng: Any, notes: list[str]) -> tuple[float, int]:
    """The Anderson-Darling p-value and its draws: 999 or, where those would be slow, 199."""
    slow = family is gamma and sample.scheme == "random"
    if slow and sample.n > GAMMA_TESTED:
        notes.append("The gamma was not tested, which would take minutes. cl.gof can do it.")
        return np.nan, 0
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # they come back as the result's notes
            test = gof(sample, family, draws=199 if slow or sample.n > 1000 else 999, seed=rng)
    except CenslabError as error:
        notes.append(f"The {in_words(family)} could not be tested. {error}")
        return np.nan, 0
    if np.isinf(test.statistic):
        notes.append(
            f"The {in_words(family)} could not be tested, because a failure lies at the very end "
            "of its range (at time 0, say). If that time was rounded, give a better one."
        )
        return np.nan, 0
    notes += [note for note in test._notes if "drawn again" not in note]
    return test.pvalue, test.draws
