"""`read`: the steps from a file to a sample, in order."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from censlab.data.reader import ages, cautions, selection, sheets, words
from censlab.data.reader import source as sources
from censlab.data.reader import text as texts
from censlab.data.reader.cells import GRAMMAR, Column, as_list, listed, quoted
from censlab.data.reader.dates import EXCEL_ZERO
from censlab.data.reader.find_others import speaks_of_status
from censlab.data.reader.grid import Grid, arrange
from censlab.data.reader.result import About, IntervalReading, Reading
from censlab.data.reader.roles import Roles, assign
from censlab.data.reader.selection import Places
from censlab.data.reader.status import read_status, refuse_other_censoring, refuse_other_marks
from censlab.data.reader.unsupported import refuse_stray_rows
from censlab.errors import CenslabError
from censlab.inputs import Flags, Floats
from censlab.printing.signatures import plain_signature
from censlab.printing.tables import counted

HEADINGS = "Read", "Rows", "Group", "Time", "Entry", "Status", "Quantity", "Not used"
NAMES_A_WAY = re.compile(
    r"\b(time|status|failed|survived|sheet|text|quantity|where|group|entry|low|high|until|dates"
    r"|decimal|separator|encoding)(=| must)|[Nn]o argument|cl\.Sample|date order|open it with"
)


@plain_signature
def read(
    source: Any = None,
    time: Any = None,
    status: Any = None,
    failed: Any = None,
    sheet: str | int | None = None,
    *,
    text: str | None = None,
    survived: Any = None,
    quantity: Any = None,
    where: Any = None,
    group: Any = None,
    entry: Any = None,
    low: Any = None,
    high: Any = None,
    until: Any = None,
    dates: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> Any:
    """Read lifetimes from `source` (a path, bytes or an open file: CSV, text or xlsx) or `text`.

    Start with no options, and read what the result says, above all its `cautions`. What is in
    doubt raises a CenslabError that names the option to settle it. A column or a `sheet` is chosen
    by its name, or by its number from 1.

    `time`         the column of times; (start, end) for two of dates; "all" if every cell is one
    `status`       the column that says which units failed; False if all did
    `failed`       the status value that means failure, or a list; `survived` is the opposite
    `quantity`     the column that counts the units in each row; False if there is none
    `where`        keeps only some rows, as in {"temp": 190} or {"lot": ["A", "B"]}
    `group`        a column; the result is then a dict with a sample for each of its values
    `entry`        the column of ages at which units came under watch; False if there is none
    `low`, `high`  the columns between which each unit failed; the result is then Intervals
    `until`        the date on which the records were closed, for units with no end date
    `dates`        "dmy", "mdy" or "ymd"
    `decimal`      "." or ","
    `separator`    ",", ";", "|", a tab, a space, or "none" for a single column
    `encoding`     needed only if it is not UTF-8, UTF-16, Windows-1252 or Windows-874

    >>> cl.read(text="hours,status,lot\\n120,F,A\\n340,S,A\\n95,F,B", where={"lot": "A"})
    Read:     pasted text, commas between cells
    Rows:     2 of 3, in which column "lot" is "A"
    Time:     column "hours", in hours
    Status:   column "status": "F" = failure, "S" = survivor
    2 units: 1 failure, 1 survivor (+); Type I censored
    120  340+
    """
    if (source is None) == (text is None) or not isinstance(text, str | None):
        raise CenslabError('Give one thing to read: cl.read("my.csv"), or cl.read(text="12 15+").')
    if decimal not in (None, *GRAMMAR):
        raise CenslabError(f'decimal must be "." or ",", not {decimal!r}.')
    asked = dict(
        time=time, status=status, quantity=quantity, entry=entry, low=low, high=high, group=group
    )
    try:
        content, name = sources.fetch(source) if text is None else (text, "")
        page, separator, form = _rows(content, sheet, separator, decimal, encoding)
        origin = quoted(name) if name else "the data given" if text is None else "pasted text"
        told = {"Read": ", ".join([origin, *form])}
        grid, roles = _layout(page.rows, separator, asked, where, (failed, survived), decimal, told)
        style = ages.Style(decimal, separator, dates, until, page.epoch)
        beside = [cell for column in roles.unused for cell in column.distinct[:200]]
        around = [*grid.above.values(), *grid.comments.values(), *beside, *page.elsewhere]
        return _results(grid, roles, style, asked, (failed, survived, around), told, name)
    except CenslabError as error:
        if not NAMES_A_WAY.search(str(error)):
            error.args = (f"{error} No argument can mend the file itself.",)
        raise


def _layout(
    rows: Iterator[list[str]],
    separator: str,
    asked: dict[str, Any],
    where: Any,
    key: tuple[Any, Any],
    decimal: str | None,
    told: dict[str, str],
) -> tuple[Grid, Roles]:
    """The columns' parts are settled on the whole file, and then the rows are chosen."""
    time = asked["time"]
    chosen = [x for choice in (*asked.values(), where) for x in as_list(choice)]
    wanted = {words.fold(x) for x in chosen if isinstance(x, str)}
    wanted |= {str(x) for x in (time, asked["low"]) if x is not None}
    every = separator == texts.LIST or (isinstance(time, str) and time == "all")
    grid = arrange(rows, separator, wanted, every)
    sieve = selection.conditions(grid.columns, where)
    keyed = any(value is not None for value in key)
    asked = asked | {"time": None if every else time}
    roles = assign(grid.columns, asked, keyed, [column for column, _ in sieve])
    if sieve:
        places, told["Rows"] = selection.kept(sieve, decimal)
        roles = roles.only(places)
    for column in roles.time + roles.status + roles.quantity + roles.entry + roles.group:
        if not separator and words.UNSAVED in column.cells:
            raise column.fault(
                column.holding([words.UNSAVED]),
                "is a formula with no stored value. Open the workbook in a spreadsheet program "
                "and save it again.",
            )
    refuse_stray_rows(roles.unused + roles.group, roles.time[0])
    if left_out := _left_out(grid, roles, {column.number for column, _ in sieve}):
        told["Not used"] = left_out
    return grid, roles


def _results(
    grid: Grid,
    roles: Roles,
    style: ages.Style,
    asked: dict[str, Any],
    key: tuple[Any, Any, list[str]],
    told: dict[str, str],
    name: str,
) -> Any:
    """Read every row once, so that all the groups share one key, decimal mark and date order."""
    no_status, entry = False, None
    if roles.bounded:
        low, high, unit = ages.read_intervals(roles, style, *key, told)
        flags = high < np.inf
        times = np.where(flags, (low + high) / 2, low)  # good enough to compare groups
    else:
        times, running, entry, unit = ages.read_times(roles, style, told)
        no_status = not roles.status and not running.any()
        if no_status and asked["status"] is None:
            _refuse_doubtful_failures(roles.time[-1], times, grid)
        flags = _flags(roles, running, *key, told)
    if entry is not None:
        ages.check_entry(roles.entry[0], entry, times, flags)
        told["Entry"] = str(roles.entry[0])
    lives = cautions.Lives(times, flags, _copies(roles, style, told), entry)

    doubts = grid.doubts + cautions.repeated_units(roles.unused, lives) + roles.doubts
    if asked["entry"] is None and not roles.bounded:
        doubts += cautions.entry_ages(roles.unused, lives)
    everything: dict[Any, tuple[Places, str]] = {None: (np.arange(len(times)), "")}
    parts = selection.groups(roles.group[0], style.decimal) if roles.group else everything
    parts = {value: part for value, part in parts.items() if lives.copies[part[0]].any()}
    doubts += cautions.groups_by_outcome(roles.group, lives)

    results: dict[Any, Reading | IntervalReading] = {}
    for value, (places, meaning) in parts.items():
        lines = told | {"Group": meaning}
        unlike = cautions.unlike_groups(roles.unused, lives, places, len(parts))
        in_order = tuple((heading, lines[heading]) for heading in HEADINGS if lines.get(heading))
        about = About(in_order, name, unit, (*doubts, *unlike), no_status)
        rows = roles.time[0].rows - 1
        if roles.bounded:
            results[value] = spans = IntervalReading(
                low[places], high[places], lives.copies[places]
            )
            spans.__setstate__({"_rows": rows[places], "_about": about})
        else:
            sample = lives.sample(places)
            state: list[Any] = [*sample.__getstate__(), about]
            state[2] = rows[lives.units(places)][state[2]]
            results[value] = reading = Reading.__new__(Reading)
            reading.__setstate__(tuple(state))
    return results if roles.group else results[None]


def _rows(
    content: bytes | str, sheet: Any, separator: Any, decimal: str | None, encoding: str | None
) -> tuple[sheets.Sheet, str, list[str]]:
    """The rows, their separator ("" in a workbook), and the form in words."""
    if isinstance(content, bytes) and content.startswith(sheets.SIGNATURE):
        page = sheets.open_sheet(content, sheet)
        return page, "", [f"sheet {quoted(page.title)}"]
    if sheet is not None:
        raise CenslabError(f"sheet={sheet!r} was given, but this is text, not a workbook.")
    form = []
    if isinstance(content, bytes):
        content, encoding = sources.decode(content, encoding)
        form.append(encoding)
    elif len(content) > sources.MOST_BYTES:
        raise sources.too_large(f"The text holds {len(content) / 1e6:,.0f} MB")
    rows, separator = texts.split(content, separator, decimal)
    if separator in texts.NAMES:
        form.append(f"{texts.NAMES[separator]} between cells")
    return sheets.Sheet(rows, "", [], EXCEL_ZERO), separator, form


def _refuse_doubtful_failures(column: Column, times: Floats, grid: Grid) -> None:
    """With no status, every time becomes a failure. Stop if the file hints at anything else."""
    remedy = "Mark each survivor with +, as in 340+. If every unit failed, give status=False."
    if words.mentions(column.name, words.NOT_FAILED):
        raise CenslabError(f"The name of {column} suggests survivors. {remedy}")
    for row, comment in grid.comments.items():
        if speaks_of_status(comment):
            raise CenslabError(f"Row {row}, {quoted(comment)}, suggests survivors. {remedy}")
    if len(times) > 3 and times[-1] > 100 and np.isclose(times[:-1].sum(), times[-1], rtol=1e-12):
        raise column.fault(
            [len(times) - 1],
            "is the sum of the others. Delete it if it is a total. If it is a failure like the "
            "rest, give status=False.",
        )


def _flags(
    roles: Roles,
    running: Flags,
    failed: Any,
    survived: Any,
    around: list[str],
    told: dict[str, str],
) -> Flags:
    if running.any():
        refuse_other_marks(around)
    if not roles.status:
        told["Status"] = (
            f"{told['Status']}; the others failed"
            if running.any()
            else "none was found, so every unit counts as a failure"
        )
        return ~running
    first, *others = roles.status
    refuse_other_censoring(first, roles.time[-1])
    flags, key = read_status(first, failed, survived, around)
    for other in others:
        if (clash := np.flatnonzero(read_status(other)[0] != flags)).size:
            raise other.fault(
                clash,
                f"disagrees with {first}. Correct it, or choose one: status={first.argument} or "
                f"status={other.argument}.",
            )
    if (clash := np.flatnonzero(flags & running)).size:
        raise first.fault(clash, f"means a failure, but {roles.time[-1]} shows a survivor.")
    told["Status"] = "; ".join(filter(None, [f"{first}: {key}", told.get("Status")]))
    return flags


def _copies(roles: Roles, style: ages.Style, told: dict[str, str]) -> Places:
    if not roles.quantity:
        return np.ones(len(roles.time[0].cells), dtype=np.intp)
    counts, marked, _, unit, _ = style.numbers(column := roles.quantity[0])
    if (bad := np.flatnonzero((counts != np.floor(counts)) | marked | bool(unit))).size:
        raise column.fault(
            bad, "is not a whole number of units. If this is no count, give quantity=False."
        )
    if counts.max() > sources.MOST_UNITS or counts.sum() > sources.MOST_UNITS:
        raise sources.too_large(f"The quantities in {column} come to over {sources.MOST_UNITS:,}")
    if not counts.any():
        raise CenslabError(f"Every quantity in {column} is 0, so there are no units.")
    told["Quantity"] = (
        f"{column}, so {counted(int(counts.sum()), 'unit')} in {counted(len(counts), 'row')}"
    )
    if (empty := column.rows[counts == 0]).size:
        told["Quantity"] += f"; it is 0 in {_named_rows(empty.tolist())}"
    return counts.astype(np.intp)


def _left_out(grid: Grid, roles: Roles, sieve: set[int]) -> str:
    unused = [column for column in roles.unused if column.number not in sieve]
    parts = [listed(unused)] if unused else []
    if grid.above:
        parts.append(f"{_named_rows(list(grid.above))}, above the data")
    if grid.comments:
        parts.append(f"{_named_rows(list(grid.comments))}, marked as comment")
    rows = grid.columns[0].rows
    if len(grid.columns) == 1 and roles.time[0].number:  # there a blank cell is a blank row
        gaps = np.setdiff1d(np.arange(rows[0], rows[-1]), [*rows, *grid.comments]).tolist()
        parts += [f"{_named_rows(gaps)}, blank"] * bool(gaps)
    return "; ".join(parts)


def _named_rows(rows: list[int]) -> str:
    return f"row{'s' * (len(rows) > 1)} {listed(rows)}"
