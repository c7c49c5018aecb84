"""`report`, and its result as text, as notebook outputs and as one HTML file."""

import os
from base64 import b64encode
from collections.abc import Sequence
from functools import cached_property
from html import escape
from pathlib import Path

from IPython.display import display
from numpy.typing import ArrayLike

from censlab import inputs
from censlab.display.still import show
from censlab.errors import CenslabError
from censlab.inputs import Seed
from censlab.laws.families import Family, as_family
from censlab.printing.tables import NO_MATHS, Table, rounded
from censlab.reporting import figures, prose
from censlab.reporting.figures import Picture
from censlab.reporting.ranking import Ranking, rank
from censlab.samples.accept import as_sample, refuse_negative
from censlab.samples.estimate import Estimate
from censlab.samples.sample import Sample

HEAD = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="censlab report">
"""
STYLE = """<meta name="viewport" content="width=device-width, initial-scale=1"><style>
body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 900px; margin: 2em auto;
       padding: 0 1em; overflow-wrap: break-word }
table { border-collapse: collapse }
th, td { padding: 0.25em 0.7em; text-align: right; border-bottom: 1px solid #ddd }
</style>"""


class Report:
    """What `report` returns. It shows itself when it is the last line of a cell.

    `table` ranks the families, `fits` holds their fits by name with the best first, `paragraph`
    gives the results in words and `warnings` what to bear in mind. `html` is the whole page.
    """

    def __init__(self, ranking: Ranking, unit: str) -> None:
        self._ranking, self._unit = ranking, unit
        self.sample = ranking.sample
        self.fits = {entry.fit.family.name: entry.fit for entry in ranking.entries}
        self.paragraph = prose.paragraph(ranking, unit)
        self.warnings = prose.warnings_for(ranking, unit)
        self.table = _table(ranking, unit)
        source = getattr(self.sample, "source", "")
        self._title = f"Lifetime report on {source}" if source else "Lifetime report"

    @cached_property
    def _blocks(self) -> list[str | Picture]:
        """The page from top to bottom, as HTML and pictures."""
        told = getattr(self.sample, "understood", {})
        told |= {"Sample": Sample.__repr__(self.sample).splitlines()[0]}
        read = "".join(f"<div><i>{k}:</i> {escape(text)}</div>" for k, text in told.items())
        warnings = "".join(f"<li>{escape(warning)}</li>" for warning in self.warnings)
        border = 'style="border-left: 4px solid #d55e00; margin: 0.5em 0; padding-left: 2em"'
        blocks = [
            f"{_heading(self._title, 1)}{read}"
            + f"{_heading('Warnings')}<ul {border}>{warnings}</ul>" * bool(warnings),
            figures.overview(self._ranking, self._unit),
            figures.papers(self._ranking, self._unit),
            self.table._repr_html_() * bool(self.fits),
            f"{_heading('Results')}<p>{escape(self.paragraph)}</p><p>{escape(prose.ASSUMED)}</p>",
        ]
        return [block for block in blocks if block]

    @property
    def _body(self) -> str:
        parts = [block if isinstance(block, str) else _image(block) for block in self._blocks]
        return f'<div {NO_MATHS} style="line-height: 1.5; max-width: 900px">{"".join(parts)}</div>'

    @property
    def html(self) -> str:
        """The report as one page, which needs no other file and no network."""
        title = f"<title>{escape(self._title)}</title>"
        return f"{HEAD}{title}{STYLE}</head><body>{self._body}</body></html>\n"

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write the page to a file. An earlier report is replaced; any other file is not."""
        if not isinstance(path, str | os.PathLike):
            raise CenslabError(f'save needs a file name, such as "report.html", not {path!r}.')
        file, page = Path(path).expanduser(), self.html.encode(errors="replace")
        try:
            if file.exists():
                with file.open("rb") as old:
                    if old.read(len(HEAD)) != HEAD.encode():
                        raise CenslabError(
                            f"{file} exists and is not a report. Choose another name."
                        )
            file.write_bytes(page)
        except OSError as error:
            raise CenslabError(f"Cannot write {file}: {error.strerror}.") from None
        return file

    def __repr__(self) -> str:
        warnings = [f"Warning. {warning}" for warning in self.warnings]
        parts = [self._title, repr(self.sample), *warnings, repr(self.table) * bool(self.fits)]
        return "\n\n".join(filter(None, [*parts, self.paragraph, prose.ASSUMED]))

    def _ipython_display_(self) -> None:
        for block in self._blocks:
            if isinstance(block, str):  # where only text can be shown, the first gives it all
                text = repr(self) if block is self._blocks[0] else ""
                display(
                    {"text/html": f"<div {NO_MATHS}>{block}</div>", "text/plain": text}, raw=True
                )
            else:
                show(*block)


def report(
    sample: Sample | ArrayLike,
    mission: float | None = None,
    *,
    unit: str | None = None,
    families: Sequence[Family] | None = None,
    seed: Seed = 0,
) -> Report:
    """Fit, test and rank several families, and give the B10 life with plain warnings.

    With a `mission` time it gives the reliability then, too. `unit` is only a label, and comes
    from the file unless given. The usual `families` are the exponential, Weibull, gamma,
    lognormal and normal. `.save("report.html")` keeps the result as one file.
    """
    sample = as_sample(sample)
    refuse_negative(sample, "A report")
    if mission is not None:
        mission = inputs.number(mission, "mission", positive=True)
    if families is not None:
        several = families if isinstance(families, list | tuple) else [families]
        families = [*dict.fromkeys(map(as_family, several))]
        if not families:
            raise CenslabError("families is empty. Leave it out to have the usual ones.")
    unit = getattr(sample, "unit", "") if unit is None else str(unit)
    return Report(rank(sample, mission, families, inputs.generator(seed)), unit)


def _table(ranking: Ranking, unit: str) -> Table:
    def cell(estimate: Estimate) -> str:
        return "{} ({} to {})".format(*prose.short(estimate))

    entries = ranking.entries
    columns = {
        "family": [entry.name for entry in entries],
        "AIC": [f"{entry.fit.aic:,.1f}" for entry in entries],
        "above best": [f"{entry.gap:,.1f}" for entry in entries],
        "p-value": [entry.p for entry in entries],
        "B10 life" + f" ({unit})" * bool(unit): [cell(entry.b10) for entry in entries],
    }
    if ranking.mission is not None:
        at_mission = [cell(entry.reliability) for entry in entries if entry.reliability]
        columns[f"R({rounded(ranking.mission, 6)})"] = at_mission
    note = (
        "The p-value is the Anderson-Darling test's. In brackets: 95% likelihood-ratio intervals."
    )
    return Table(columns, "Families, lowest AIC first", note)


def _heading(text: str, level: int = 2) -> str:
    # Not <h2>, which JupyterLab would number and list among the chapter's own sections.
    style = f"font-size: {1.7 - 0.3 * level:.1f}em; font-weight: bold; margin: 0.7em 0 0.3em"
    return f'<div role="heading" aria-level="{level}" style="{style}">{escape(text)}</div>'


def _image(picture: Picture) -> str:
    source = f"data:image/png;base64,{b64encode(picture.png).decode()}"
    return f'<img src="{source}" alt="{escape(picture.alt)}" style="width: 100%; margin: 0.6em 0">'
