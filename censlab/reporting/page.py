"""`report`, and its result as text, as notebook outputs and as one HTML file."""

import os
from base64 import b64encode
from collections.abc import Mapping, Sequence
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any

from IPython.display import display

from censlab import inputs
from censlab.display.still import show
from censlab.errors import CenslabError
from censlab.inputs import Seed
from censlab.laws.families import Family, as_family
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import NO_MATHS, Table, rounded
from censlab.reporting import figures, groups, prose
from censlab.reporting.figures import Picture
from censlab.reporting.ranking import Ranking, rank, with_tests
from censlab.samples.accept import as_records, refuse_negative, takes_a_sample
from censlab.samples.intervals import Intervals
from censlab.samples.sample import Sample

MOST_GROUPS = 20
COLUMN = "line-height: 1.5; max-width: 900px"
HEAD = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="censlab report">
"""
STYLE = """<meta name="viewport" content="width=device-width, initial-scale=1"><style>
body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 900px; margin: 2em auto;
       padding: 0 1em; overflow-wrap: break-word }
table { border-collapse: collapse; display: block; overflow-x: auto }
th, td { padding: 0.25em 0.7em; text-align: right; border-bottom: 1px solid #ddd }
</style>"""


@plain_signature
class Report:
    """What `report` returns. It shows itself when it is the last line of a cell.

    `paragraph` gives the results in words, with whatever limits them. `warnings` lists those
    limits, and what could not be done. `table` ranks the families, `fits` holds their fits by name
    with the best first, and `html` is the whole page.
    """

    def __init__(self, ranking: Ranking, unit: str) -> None:
        self._ranking, self._unit = ranking, unit
        self.sample, self._title = ranking.sample, _title(ranking.sample)
        self.fits = {e.fit.family.name: e.fit for e in [*ranking.entries, *ranking.set_aside]}
        self.paragraph, self.table = str(self._words), _table(ranking, unit)
        self.warnings = self._words.limits + ranking.notes

    @cached_property
    def _words(self) -> prose.Paragraph:
        return prose.paragraph(self._ranking, self._unit)

    @cached_property
    def _blocks(self) -> list[str | Picture]:
        """The page from top to bottom, as HTML and pictures."""
        blocks = [
            _opening(self._title, self._words) + _heading("What was read") + _read(self.sample),
            figures.overview(self._ranking, self._unit),
            figures.papers(self._ranking, self._unit),
            self._families(),
        ]
        return [block for block in blocks if block]

    def _families(self) -> str:
        notes = "".join(f"<div>{escape(note)}</div>" for note in self._ranking.notes)
        return _spaced(self.table) * bool(self.fits) + notes

    def _details(self) -> list[str]:
        """What follows the paragraph, as text."""
        return [repr(self.sample), repr(self.table) * bool(self.fits), *self._ranking.notes]

    @property
    def _body(self) -> str:
        parts = [block if isinstance(block, str) else _image(block) for block in self._blocks]
        return f'<div {NO_MATHS} style="{COLUMN}">{"".join(parts)}</div>'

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
        return "\n\n".join(filter(None, [self._title, self.paragraph, *self._details()]))

    def _ipython_display_(self) -> None:
        for block in self._blocks:
            if isinstance(block, Picture):
                show(block.png, block.alt)
            if html := _caption(block) if isinstance(block, Picture) else block:
                text = repr(self) * (block is self._blocks[0])  # for where only text can be shown
                page = f'<div {NO_MATHS} style="{COLUMN}">{html}</div>'
                display({"text/html": page, "text/plain": text}, raw=True)


class GroupReport(Report):
    """The report on a dict of samples.

    `groups` holds each group's own report and `fits` its best fit, if it has one. `logrank` is the
    test of a difference, or None where none can be made.
    """

    def __init__(self, rankings: Mapping[Any, Ranking], unit: str) -> None:
        self.groups = {key: Report(ranking, unit) for key, ranking in rankings.items()}
        self.sample = {key: ranking.sample for key, ranking in rankings.items()}
        self.fits = {key: x.entries[0].fit for key, x in rankings.items() if x.entries}
        self._unit, self._title = unit, _title(next(iter(self.sample.values())))
        self._named = named = dict(zip(_names(rankings), rankings.values(), strict=True))
        self.logrank, told = groups.compare(named)
        self._words = groups.summary(named, self.logrank, told, unit)
        self.paragraph, self.table = str(self._words), groups.side_by_side(named, unit)
        notes = [f"Group {name}: {note}" for name, x in named.items() for note in x.notes]
        self.warnings = self._words.limits + notes

    @cached_property
    def _blocks(self) -> list[str | Picture]:
        samples = {name: ranking.sample for name, ranking in self._named.items()}
        mission = next(iter(self._named.values())).mission
        tables = "".join(_spaced(table) for table in (self.table, self.logrank) if table)
        blocks: list[str | Picture] = [_opening(self._title, self._words)]
        blocks += [figures.curves(samples, mission, self._unit), tables]
        for name, own in zip(samples, self.groups.values(), strict=True):
            blocks.append(_heading(f"Group {name}") + _read(own.sample) + own._families())
            if (ranking := own._ranking).entries:
                paper = figures.papers(ranking, self._unit)
                blocks.append(paper or figures.overview(ranking, self._unit))
        return blocks

    def _details(self) -> list[str]:
        parts = [repr(self.table), repr(self.logrank) * bool(self.logrank)]
        for name, own in zip(self._named, self.groups.values(), strict=True):
            parts += [f"Group {name}", *own._details()]
        return parts


@takes_a_sample
def report(
    sample: Any,
    mission: float | None = None,
    *,
    unit: str | None = None,
    families: Sequence[Family] | None = None,
    seed: Seed = 0,
) -> Report:
    """Fit, test and rank several families, and give the B10 life with whatever limits it.

    `sample` is a Sample (late entry is allowed), Intervals, or a dict of groups to compare. With a
    `mission` time the report gives the reliability then, too. `unit` is only a label, and comes
    from the file unless given. The usual `families` are the exponential, Weibull, gamma, lognormal
    and normal. `seed` sets the tests' simulation. The result has `paragraph`, `warnings`, `table`
    and `fits`, and `.save("report.html")` keeps it as one file.

    >>> r = cl.report(cl.load("generator_fans"), unit="hours", families=[cl.weibull])
    >>> r.paragraph.split(". ")[0]
    'The Weibull fit puts the B10 life at 3,140 hours (1,420 to 5,660)'
    """
    if mission is not None:
        mission = inputs.number(mission, "mission", positive=True)
    if families is not None:
        several = families if isinstance(families, list | tuple) else [families]
        families = [*dict.fromkeys(map(as_family, several))]
        if not families:
            raise CenslabError("families is empty. Leave it out to have the usual ones.")
    grouped, rng = isinstance(sample, Mapping), inputs.generator(seed)
    data = _groups(sample) if grouped else {None: _lives(sample)}
    units = sorted({getattr(x, "unit", "") for x in data.values()} - {""})
    if unit is None and units[1:]:
        raise CenslabError(
            f"The groups' times are in different units: {', '.join(units)}. Convert them to one; "
            "or, if these names mean the same, give unit=."
        )
    unit = _one_line("".join(units) if unit is None else unit)
    rankings = {key: with_tests(rank(x, mission, families), rng) for key, x in data.items()}
    return GroupReport(rankings, unit) if grouped else Report(rankings[None], unit)


def _lives(data: Any) -> Sample | Intervals:
    refuse_negative(records := as_records(data), "A report")
    return records


def _groups(given: Mapping[Any, Any]) -> dict[Any, Sample | Intervals]:
    if not 0 < len(given) <= MOST_GROUPS:
        raise CenslabError(
            f"A report compares 1 to {MOST_GROUPS} groups, and this dict has {len(given):,}. "
            "Choose some of them, or use cl.logrank, which takes any number."
        )
    if {"failed", "status", "event", "censored"} & {str(key).lower() for key in given} and not any(
        isinstance(x, Sample | Intervals) for x in given.values()
    ):
        raise CenslabError(
            "This dict looks like columns, not groups. Make a cl.Sample(times, failed) from them."
        )
    data = {}
    for key, group in given.items():
        try:
            data[key] = _lives(group)
        except CenslabError as error:
            raise CenslabError(f"Group {key!r}: {error}") from None
    return data


def _one_line(text: Any) -> str:
    """A line break in a name would pass for the start of another group's conclusion."""
    return " ".join(str(text).split())


def _names(groups: Mapping[Any, Any]) -> list[str]:
    """The keys as text. The keys 1 and "1" must stay apart."""
    names = [_one_line(key) or "(blank)" for key in groups]
    return names if len(set(names)) == len(names) else [*map(repr, groups)]


def _table(ranking: Ranking, unit: str) -> Table:
    entries, unused = [*ranking.entries, *ranking.set_aside], ["not used"] * len(ranking.set_aside)

    def figures(quantity: str) -> list[str]:
        return [prose.with_ends(getattr(entry, quantity)) for entry in ranking.entries] + unused

    columns = {
        "family": [entry.name for entry in entries],
        "AIC": [f"{entry.fit.aic:,.1f}" for entry in entries],
        "above best": [f"{entry.gap:,.1f}" for entry in entries],
        "p-value": [entry.p for entry in entries],
        "B10 life" + f" ({unit})" * bool(unit): figures("b10"),
    }
    if ranking.mission is not None:
        columns[f"R({rounded(ranking.mission, 6)})"] = figures("reliability")
    note = (
        "The p-value is the Anderson-Darling test's. In brackets: 95% likelihood-ratio intervals."
    )
    return Table(columns, "Families, lowest AIC first", note)


def _title(sample: Any) -> str:
    source = getattr(sample, "source", "")
    return f"Lifetime report on {source}" if source else "Lifetime report"


def _opening(title: str, words: prose.Paragraph) -> str:
    """The paragraph, word for word, laid out so that its limits cannot be missed."""
    border = 'style="border-left: 4px solid #d55e00; margin: 0.5em 0; padding-left: 2em"'
    conclusion = escape(words.conclusion).replace("\n", " <br>")
    limits = "".join(f"<li>{escape(limit)} </li>" for limit in words.limits)
    return (
        f"{_heading(title, 1)}<p><strong>{conclusion}</strong> </p>"
        + f"<ul {border}>{limits}</ul>" * bool(limits)
        + f"<p>{escape(words.method)}</p>"
    )


def _read(sample: Sample | Intervals) -> str:
    summary = Sample.__repr__(sample) if isinstance(sample, Sample) else repr(sample._table())
    told = getattr(sample, "understood", {}) | {"Sample": summary.splitlines()[0]}
    return "".join(f"<div><i>{k}:</i> {escape(text)}</div>" for k, text in told.items())


def _heading(text: str, level: int = 2) -> str:
    # Not <h2>, which JupyterLab would number and list among the chapter's own sections.
    style = f"font-size: {1.7 - 0.3 * level:.1f}em; font-weight: bold; margin: 0.7em 0 0.3em"
    return f'<div role="heading" aria-level="{level}" style="{style}">{escape(text)}</div>'


def _spaced(table: Any) -> str:
    return f'<div style="margin-top: 0.8em">{table._repr_html_()}</div>'


def _image(picture: Picture) -> str:
    source = f"data:image/png;base64,{b64encode(picture.png).decode()}"
    tag = f'<img src="{source}" alt="{escape(picture.alt)}" style="width: 100%; margin: 0.6em 0">'
    return tag + _caption(picture)


def _caption(picture: Picture) -> str:
    centred = f'<div style="text-align: center">{escape(picture.caption)}</div>'
    return centred * bool(picture.caption)
