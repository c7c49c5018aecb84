"""A test as a procedure: the same steps for the observed sample and for every simulated one."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from censlab import inputs
from censlab.errors import CenslabError, unknown
from censlab.estimation.batch.base import Fixed
from censlab.estimation.batch.fit_rows import maximise_rows, obstacles
from censlab.estimation.fit import quiet_fit
from censlab.estimation.graphical.paper import PAPERS
from censlab.goodness import null_laws, statistics
from censlab.inputs import Distribution, Flags, Floats
from censlab.laws.families import Family, exponential, exponential2
from censlab.laws.hazards import cumulative_hazard
from censlab.laws.simulation import cut_off, rows_at_once, simulate
from censlab.printing.progress_line import Report
from censlab.samples.sample import SCHEMES, Sample

TITLES = {
    "ks": "Kolmogorov-Smirnov",
    "ad": "Anderson-Darling",
    "cvm": "Cramér-von Mises",
    "gini": "Gini",
    "lorenz": "Lorenz",
}
OF_EXPONENTIALITY = ("gini", "lorenz")  # these two are also the two-sided ones
UNIT_EXPONENTIAL = exponential(rate=1)

Source = Callable[..., tuple[Floats, Flags]]  # (replicates=, seed=) -> sorted times, failed


class Procedure:
    """Some statistics against one null: a distribution, or a family to be fitted."""

    def __init__(
        self, null: Family | Distribution, names: str | Sequence[str], fixed: Fixed | None = None
    ) -> None:
        several = isinstance(names, list | tuple) and len(names) > 0
        self.names: list[str] = []
        for name in names if several else [names]:
            if not isinstance(name, str) or name.lower() not in TITLES:
                raise unknown("statistic", name, TITLES)
            self.names.append(name.lower())
        self.family = null if isinstance(null, Family) else None
        self.dist = (
            None
            if self.family
            else inputs.distribution(null, "null, unless it is a family such as cl.weibull,")
        )
        self.special = [TITLES[name] for name in self.names if name in OF_EXPONENTIALITY]
        if self.special and self.family not in (exponential, exponential2):
            raise CenslabError(
                f"The {self.special[0]} test is only for the families cl.exponential and "
                'cl.exponential2, written without brackets. Otherwise use "ks", "ad" or "cvm".'
            )
        if fixed and (self.special or not self.family):
            raise CenslabError(
                f"{', '.join(fixed)} cannot be given here: parameters can be held only in a "
                'family, tested by "ks", "ad" or "cvm".'
            )
        self.fixed = self.family._checked(fixed or {}) if self.family else {}
        # With no more failures than parameters, the fit would settle the statistic by itself.
        self.fewest = len(self.family.parameters) - len(self.fixed) + 1 if self.family else 0
        if "lorenz" in self.names:
            self.fewest = 4

    def check(self, scheme: str, r: int | None = None) -> None:
        """Raise if these statistics cannot be used on such a sample."""
        if self.special and scheme not in ("complete", "type2"):
            raise CenslabError(
                f"The {self.special[0]} test needs a complete or Type II sample, and this one is "
                f'{SCHEMES[scheme]}. Use "ks", "ad" or "cvm".'
            )
        if r is not None and r < self.fewest:
            raise CenslabError(
                f"Too few failures: this test needs at least {self.fewest}, and there are {r}."
            )

    def pivotal(self, scheme: str) -> bool:
        """Whether the null law depends on n and r alone, so that one simulation serves all."""
        free = self.family is None or (self.family.name in PAPERS and not self.fixed)
        return free and scheme in ("complete", "type2")

    @np.errstate(all="ignore")
    def values(self, times: Floats, failed: Flags, *, as_hazards: bool = False) -> Floats:
        """One row for each statistic, one column for each sample; NaN if it cannot be tested.

        `as_hazards` says that the times are already H(t) under a fully specified null.
        """
        if self.family is None:
            hazards = times if as_hazards else cumulative_hazard(self.dist, times)
            staircase = statistics.Staircase(-hazards, failed)
            return np.array([getattr(staircase, name)() for name in self.names])

        result = np.full((len(self.names), len(times)), np.nan)
        usable = obstacles(times, failed, self.family, self.fixed) == 0
        usable &= (failed.sum(axis=1) >= self.fewest) & np.isfinite(times).all(axis=1)
        if not usable.any():
            return result
        t, seen, family = times[usable], failed[usable], self.family
        failures = t[:, : seen[0].sum()]
        fixed = self.fixed
        if family is exponential2 and "threshold" not in fixed:
            (t, seen), family = statistics.drop_threshold(t, seen), exponential
            fixed = {"rate": 1 / fixed["scale"]} if fixed else {}
        if len(self.special) < len(self.names):
            peak = maximise_rows(t, seen, family, fixed)
            log_r = peak.model.log_reliability(t.T, peak.loc, peak.log_spread).T
            staircase = statistics.Staircase(log_r, seen)
        for row, name in enumerate(self.names):
            if name == "gini":
                result[row, usable] = statistics.gini(t[:, : seen[0].sum()], t.shape[1])
            elif name == "lorenz":
                result[row, usable] = statistics.lorenz(failures)
            elif name == "ad" and "b" in family.parameters:
                result[row, usable] = statistics.without_ends(log_r, seen, fixed).ad()
            else:
                result[row, usable] = np.where(peak.ok, getattr(staircase, name)(), np.nan)
        return result

    def exact(self, name: str, n: int, r: int) -> null_laws.NullLaw | None:
        """The exact null law for a complete or Type II sample, where we have one."""
        if name == "gini":
            return null_laws.MeanOfUniforms(r - 1 - (self.family is exponential2))
        if name == "ks" and self.family is None and (r == n or r <= null_laws.LARGEST_EXACT_KS):
            return null_laws.ExactKS(n, r)
        return None

    def pivotal_laws(
        self, n: int, r: int, draws: int, rng: np.random.Generator, report: Report
    ) -> list[null_laws.NullLaw]:
        """Each statistic's null law for a complete or Type II sample, if `pivotal`."""
        exact = [self.exact(name, n, r) for name in self.names]
        if all(exact):
            return [law for law in exact if law]
        law = UNIT_EXPONENTIAL
        if self.family:  # any member will do, so take one that is kind to arithmetic
            law = self.family(**dict.fromkeys(self.family.parameters, 1))
        simulated, _ = self._simulate(partial(simulate, law, n, r=r), n, draws, rng, report)
        return [known or other for known, other in zip(exact, simulated, strict=True)]

    def laws_for(
        self, sample: Sample, draws: int, rng: np.random.Generator, report: Report
    ) -> tuple[list[null_laws.NullLaw], int]:
        """The null laws under the sample's own scheme, and how many draws had to be replaced."""
        n = sample.n
        if self.pivotal(sample.scheme):
            return self.pivotal_laws(n, sample.r, draws, rng, report), 0
        law = quiet_fit(sample, self.family, self.fixed).dist if self.family else UNIT_EXPONENTIAL

        def clock(t: Any) -> Any:  # a fully specified null is simulated on the scale of H
            return t if self.family else cumulative_hazard(self.dist, t)

        source: Source
        if sample.scheme == "random":
            # After a final failure some of the censoring's probability is left over. It goes one
            # gap further on: at infinity the test rejects too seldom, and with no gap too often.
            gap = sample.times[-1] - sample.times[-min(n, 2)]
            times = clock(np.append(sample.times, sample.times[-1] + gap))
            source = partial(_resample_censoring, law, times, sample.failed)
        elif sample.scheme == "type1" and self.family:
            source = partial(_type1_given_r, law, sample)
        elif sample.scheme == "type1":
            source = partial(simulate, law, n, end=min(clock(sample.end), 1e300))
        else:
            source = partial(simulate, law, n, r=sample.r)
        return self._simulate(source, n, draws, rng, report)

    def _simulate(
        self, source: Source, n: int, draws: int, rng: np.random.Generator, report: Report
    ) -> tuple[list[null_laws.NullLaw], int]:
        """Draws that cannot be tested are replaced, and counted. The observed sample could be
        tested, so the fair comparison is with others that can."""
        values, kept, replaced = np.empty((len(self.names), draws)), 0, 0
        while kept < draws:
            rows = min(rows_at_once(n), draws - kept)
            found = self.values(*source(replicates=rows, seed=rng), as_hazards=True)
            found = found[:, ~np.isnan(found).any(axis=0)]
            values[:, kept : kept + found.shape[1]] = found
            kept, replaced = kept + found.shape[1], replaced + rows - found.shape[1]
            if replaced > 200 + 9 * kept:
                raise CenslabError(
                    "More than nine in ten samples drawn from the fitted law have too few failures "
                    "or no maximum likelihood fit, so the test cannot be calibrated."
                )
            report(kept / draws)
        pairs = zip(values, self.names, strict=True)
        return [
            null_laws.Simulated(row, name in OF_EXPONENTIALITY) for row, name in pairs
        ], replaced


def _type1_given_r(
    law: Distribution, sample: Sample, *, replicates: int, seed: np.random.Generator
) -> tuple[Floats, Flags]:
    """Type I tests with the sample's own number of failures.

    The fit makes F(end) close to r / n, so r says little about the family, but it sets the scale
    of the statistic. Letting it vary gave sizes of 2 to 3% in place of 5% at r near 9.
    """
    times = np.full((replicates, sample.n), sample.end)
    shares = np.sort(seed.random((replicates, sample.r)), axis=1) * law.cdf(sample.end)
    times[:, : sample.r] = np.minimum(law.ppf(shares), times[:, : sample.r])
    return times, np.tile(sample.failed, (replicates, 1))


def _resample_censoring(
    law: Distribution, times: Floats, failed: Flags, *, replicates: int, seed: np.random.Generator
) -> tuple[Floats, Flags]:
    """Lifetimes from the law, censored at times drawn from the Kaplan-Meier estimate of the
    censoring (the one with failures and survivors exchanged)."""
    n = len(failed)
    censored_by = statistics.share_gone(~failed)
    limits = times[np.searchsorted(censored_by, seed.random((replicates, n)))]
    return cut_off(simulate(law, n, replicates=replicates, seed=seed)[0], limits)
