"""`gof`, and the result that it gives: a test told in words and in a picture."""

import warnings
from dataclasses import dataclass
from html import escape
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from censlab import inputs
from censlab.errors import CenslabError
from censlab.estimation.fit import quiet_fit
from censlab.goodness.null_laws import NullLaw, Simulated
from censlab.goodness.procedure import TITLES, Procedure
from censlab.inputs import Distribution, Seed
from censlab.laws.families import Family
from censlab.printing.progress_line import progress
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import NO_MATHS, counted, rounded
from censlab.samples.accept import as_sample, first_row, takes_a_sample
from censlab.samples.sample import SCHEMES, Sample, outside

HOW = {
    "complete": "complete samples of the same size",
    "type2": "tests stopped at the same failure",
    "type1": "tests stopped at the same time",
    "random": "samples with the censoring resampled too",
}


@plain_signature
@dataclass(frozen=True, repr=False, eq=False)
class Verdict:
    """The result of a goodness-of-fit test.

    `pvalue_se` is the p-value's simulation error, and like `draws` it is 0 if the test is exact.
    `replaced` counts the simulated samples that could not be tested and were drawn again.
    """

    name: str
    statistic: float
    pvalue: float
    pvalue_se: float
    draws: int
    replaced: int
    hypothesis: str
    method: str
    _law: NullLaw
    _notes: tuple[str, ...]
    _draw: ClassVar[Any]  # the package fills this in, so that the maths imports no graphics

    def critical(self, alpha: float = 0.05) -> Any:
        """The value above which the test rejects at size `alpha`; for Gini and Lorenz, a pair."""
        return self._law.critical(inputs.significance(alpha))

    @property
    def conclusion(self) -> str:
        """What the p-value does and does not show, at the 5% level."""
        if self.draws and self._law.pvalue(np.inf) > 0.05:
            return "With so few draws the test could never reject at the 5% level. Use more."
        if np.isinf(self.statistic):
            return (
                "Rejected if the times are exact, but rounding alone can cause this: see the note."
            )
        if self.pvalue <= 0.05:
            words = "Rejected at the 5% level: data like these would be rare if it were true."
        else:
            words = "Not rejected at the 5% level. This does not show that it is true."
        close = abs(self.pvalue - 0.05) < 2 * self.pvalue_se
        return words + " The p-value is within simulation error of 5%: use more draws." * close

    def plot(self, ax: Any = None) -> None:
        """Draw the statistic on its null distribution, on `ax` or as a figure of its own."""
        self._draw(ax)

    def _lines(self) -> list[tuple[str, str]]:
        error = f" ± {self.pvalue_se:.2g} (simulation error)" if self.draws else ""
        p = rounded(self.pvalue, 3 if self.draws else 5) if self.pvalue else "below 1e-300"
        return [
            ("Hypothesis", self.hypothesis),
            ("Method", self.method),
            ("Statistic", rounded(self.statistic, 6)),
            ("p-value", f"{p}{error}"),
            ("Conclusion", self.conclusion),
            *(("Note", note) for note in self._notes),
        ]

    def __repr__(self) -> str:
        lines = (f"{heading + ':':12}{text}" for heading, text in self._lines())
        return "\n".join([f"{TITLES[self.name]} test", *lines])

    def _repr_html_(self) -> str:
        lines = "".join(f"<div><i>{k}:</i> {escape(text)}</div>" for k, text in self._lines())
        return f"<div {NO_MATHS}><b>{TITLES[self.name]} test</b>{lines}</div>"


@takes_a_sample
def gof(
    sample: Sample | ArrayLike,
    null: Family | Distribution,
    statistic: str = "ad",
    *,
    draws: int = 9999,
    seed: Seed = None,
    **fixed: float,
) -> Verdict:
    """Test whether a `sample`, right-censored or not, could have come from `null`.

    A distribution is tested as it stands. A family is fitted, to the sample and again to each of
    `draws` simulated ones, which a `seed` makes repeatable. `statistic` is "ks", "ad" or "cvm"; or,
    for cl.exponential and cl.exponential2, "gini" or "lorenz". Other keywords hold parameters
    `fixed`, as in `fit`. The result has `statistic`, `pvalue`, `critical()` and `plot()`.

    >>> test = cl.gof(cl.load("generator_fans"), cl.weibull, "ad", draws=999, seed=1)
    >>> test.conclusion
    'Not rejected at the 5% level. This does not show that it is true.'
    """
    sample, test = as_sample(sample, "cl.gof"), Procedure(null, [statistic], fixed)
    draws, rng = inputs.count(draws, "draws"), inputs.generator(seed)
    test.check(sample.scheme, sample.r)
    if test.family:
        quiet_fit(sample, test.family, test.fixed)  # for its error, if there is no maximum
        hypothesis = f"The lifetimes follow some member of the family cl.{test.family.name}"
        hypothesis += "".join(f", with {k} = {rounded(v)}" for k, v in test.fixed.items()) + "."
    else:
        _refuse_impossible(sample, test.dist)
        hypothesis = f"The lifetimes follow {_describe(test.dist)}."
    value = float(test.values(sample.times[None, :], sample.failed[None, :])[0, 0])
    if np.isnan(value):
        raise CenslabError("The failures are all at one time, so this statistic is not defined.")

    notes = _cautions(sample, value)
    for note in notes:
        warnings.warn(note, stacklevel=3)
    with progress("Simulating the null") as report:
        (law,), replaced = test.laws_for(sample, draws, rng, report)
    if replaced:
        notes.append(
            f"{counted(replaced, 'simulated sample')} had too few failures or no maximum "
            "likelihood fit, and had to be drawn again."
        )

    method = (
        f"{counted(sample.n, 'unit')}, {counted(sample.r, 'failure')}, {SCHEMES[sample.scheme]}"
    )
    if isinstance(law, Simulated):
        refitted = ", each refitted" * bool(test.family and not test.special)
        given = " with as many failures" * bool(test.family and sample.scheme == "type1")
        method += f"; compared with {draws:,} simulated {HOW[sample.scheme]}{given}{refitted}"
    else:
        method, draws = f"{method}; exact null distribution", 0
    method += "; two-sided." if law.two_sided else "."
    p = law.pvalue(value)
    name, error = test.names[0], law.error(p)
    return Verdict(name, value, p, error, draws, replaced, hypothesis, method, law, tuple(notes))


def _refuse_impossible(sample: Sample, dist: Distribution) -> None:
    low, high = dist.support()
    if (bad := outside(sample, low, high)).any():
        raise CenslabError(
            f"The time in {first_row(sample, bad)} is outside the null's support, {low:g} to "
            f"{high:g}. If it is right, the hypothesis is false and no test is needed."
        )


def _cautions(sample: Sample, value: float) -> list[str]:
    notes = []
    _, copies = np.unique(sample.times[sample.failed], return_counts=True)
    # Chance moves the count of failures by about sqrt(r) / 2; a tie as large as that matters.
    if sample.r and (copies.max() - 1 > sample.r**0.5 / 2 or 2 * len(copies) <= sample.r):
        notes.append(
            f"Heavy ties: up to {copies.max()} failures share one time. The test assumes "
            "continuous data, and may reject because of the rounding alone."
        )
    if np.isinf(value):
        notes.append(
            "The statistic is infinite, because a failure lies where F is 0 or 1. If that comes "
            'from rounding, or from a tie with the first failure, use "cvm" or "ks".'
        )
    return notes


def _describe(dist: Distribution) -> str:
    """A SciPy law by its name, and by figures that do not depend on how it is parametrised."""
    name = getattr(getattr(dist, "dist", None), "name", "given")
    name = {"expon": "exponential", "weibull_min": "Weibull", "gumbel_l": "SEV"}.get(name, name)
    name = {"norm": "normal", "lognorm": "lognormal", "chi2": "chi-square"}.get(name, name)
    low, median, high = map(rounded, dist.ppf([0.25, 0.5, 0.75]))
    return f"the fully specified {name} law with quartiles {low}, {median} and {high}"
