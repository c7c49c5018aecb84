"""`read`: the steps from a file to a sample, in order."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from censlab.data.reader import ages, cautions, selection, sheets, words
from censlab.data.reader import source as sources
from censlab.data.reader import text as texts
from censlab.data.reader.cells import (
    GRAMMAR,
    Column,
    Places,
    as_list,
    choose,
    listed,
    named_rows,
    quoted,
)
from censlab.data.reader.find_others import speaks_of_status
from censlab.data.reader.grid import Grid, arrange
from censlab.data.reader.numbers import read_numbers
from censlab.data.reader.request import Request
from censlab.data.reader.result import About, IntervalReading, Reading
from censlab.data.reader.roles import Roles, assign
from censlab.data.reader.status import read_flags, read_status
from censlab.data.reader.unsupported import refuse_stray_rows
from censlab.errors import CenslabError
from censlab.inputs import Floats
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
    if not isinstance(where, Mapping | None):
        raise CenslabError(f'where must be a dict, as in where={{"temp": 190}}, not {where!r}.')
    choices = dict(
        time=time, status=status, quantity=quantity, entry=entry, low=low, high=high, group=group
    )
    request = Request(choices, where or {}, failed, survived, until, dates, decimal)
    try:
        content, name = sources.fetch(source) if text is None else (text, "")
        rows, form = _rows(content, sheet, separator, encoding, request)
        origin = quoted(name) if name else "the data given" if text is None else "pasted text"
        request.told["Read"] = ", ".join([origin, *form])
        return _results(*_layout(rows, request), request, name)
    except CenslabError as error:
        if not NAMES_A_WAY.search(str(error)):
            given = dict(time=time, entry=entry, low=low, high=high, dates=dates, decimal=decimal)
            given |= dict(separator=separator, sheet=sheet)
            names = listed((f"{name}=" for name, x in given.items() if x is not None), 8, "or")
            no = f"Unless the mistake is in {names}, no" if names else "No"
            error.args = (f"{error} {no} argument can mend the file itself.",)
        raise


def _rows(
    content: bytes | str, sheet: Any, separator: Any, encoding: str | None, request: Request
) -> tuple[Iterator[list[str]], list[str]]:
    """The rows, and the file's form in words."""
    if isinstance(content, bytes) and content.startswith(sheets.SIGNATURE):
        rows, title = sheets.open_sheet(content, sheet, request)
        return rows, [f"sheet {quoted(title)}"]
    if sheet is not None:
        raise CenslabError(f"sheet={sheet!r} was given, but this is text, not a workbook.")
    form = []
    if isinstance(content, bytes):
        content, encoding = sources.decode(content, encoding)
        form.append(encoding)
    elif len(content) > sources.MOST_BYTES:
        raise sources.too_large(f"The text holds {len(content) / 1e6:,.0f} MB")
    rows, request.separator = texts.split(content, separator, request.decimal)
    if request.separator in texts.NAMES:
        form.append(f"{texts.NAMES[request.separator]} between cells")
    return rows, form


def _layout(rows: Iterator[list[str]], request: Request) -> tuple[Grid, Roles]:
    """The columns' parts are settled on the whole file, and then the rows are chosen."""
    choices, time = request.choices, request.choices["time"]
    chosen = [x for choice in (*choices.values(), request.where) for x in as_list(choice)]
    wanted = {words.fold(x) for x in chosen if isinstance(x, str)}
    wanted |= {str(x) for x in (time, choices["low"]) if x is not None}
    if every := request.separator == texts.LIST or (isinstance(time, str) and time == "all"):
        choices["time"] = None
    grid = arrange(rows, request.separator, wanted, every)
    sieve = [(choose(grid.columns, "where", name), x) for name, x in request.where.items()]
    roles = assign(grid.columns, request, sorting := [column for column, _ in sieve])
    roles.doubts.extend(cautions.headed_blocks([*dict.fromkeys(sorting + roles.group)]))
    if sieve:
        places, request.told["Rows"] = selection.kept(sieve, request.decimal)
        roles = roles.only(places)
    for column in roles.time + roles.status + roles.quantity + roles.entry + roles.group:
        column.refuse(
            [] if request.separator else [words.UNSAVED],
            "is a formula with no stored value. Open the workbook in a spreadsheet program and "
            "save it again.",
        )
    refuse_stray_rows(roles.unused + roles.group, roles.time[0])
    request.told["Not used"] = _left_out(grid, roles, {column.number for column in sorting})
    beside = [cell for column in roles.unused for cell in column.distinct[:200]]
    request.around = [*grid.above.values(), *grid.comments.values(), *beside, *request.around]
    return grid, roles


def _results(grid: Grid, roles: Roles, request: Request, name: str) -> Any:
    """Read every row once, so that all the groups share one key, decimal mark and date order."""
    no_status, entry, told = False, None, request.told
    if roles.bounded:
        low, high, unit = ages.read_intervals(roles, request)
        flags = high < np.inf
        times = np.where(flags, (low + high) / 2, low)  # good enough to compare groups
    else:
        times, running, entry, unit = ages.read_times(roles, request)
        no_status = not roles.status and not running.any()
        if no_status and request.choices["status"] is None:
            _refuse_doubtful_failures(roles.time[-1], times, grid)
        flags = read_flags(roles, running, request)
    if entry is not None:
        ages.check_entry(roles.entry[0], entry, times, flags)
        told["Entry"] = str(roles.entry[0])
    lives = cautions.Lives(times, flags, _copies(roles, request), entry)

    doubts = grid.doubts + cautions.repeated_units(roles.unused, lives) + roles.doubts
    if request.choices["entry"] is None and not roles.bounded:
        doubts += cautions.entry_ages(roles.unused, lives)
    everything: dict[Any, tuple[Places, str]] = {None: (np.arange(len(times)), "")}
    parts = selection.groups(roles.group[0], request.decimal) if roles.group else everything
    parts = {value: part for value, part in parts.items() if lives.copies[part[0]].any()}
    doubts += cautions.groups_by_outcome(roles.group, flags)
    if request.where and roles.status and flags.all():
        with suppress(CenslabError):  # a row that was left out may have a bad status
            everyone, _ = read_status(roles.status[0].whole or roles.status[0], request)
            sieve = [choose(grid.columns, "where", name) for name in request.where]
            doubts += cautions.groups_by_outcome(sieve, everyone)

    rows = roles.time[0].rows - 1
    results: dict[Any, Any] = {}
    for value, (places, meaning) in parts.items():
        lines = told | {"Group": meaning}
        unlike = cautions.unlike_groups(roles.unused, lives, places, len(parts))
        in_order = tuple((heading, lines[heading]) for heading in HEADINGS if lines.get(heading))
        about = About(in_order, name, unit, (*doubts, *unlike), no_status)
        if roles.bounded:
            results[value] = IntervalReading(low[places], high[places], lives.copies[places])
            results[value].__setstate__({"_rows": rows[places], "_about": about})
        else:
            state: list[Any] = [*lives.sample(places).__getstate__(), about]
            state[2] = rows[lives.units(places)][state[2]]
            results[value] = Reading.__new__(Reading)
            results[value].__setstate__(tuple(state))
    return results if roles.group else results[None]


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


def _copies(roles: Roles, request: Request) -> Places:
    if not roles.quantity:
        return np.ones(len(roles.time[0].cells), dtype=np.intp)
    counts, marked, _, unit, _ = read_numbers(column := roles.quantity[0], request)
    problem = "is not a whole number of units. If this is no count, give quantity=False."
    column.check((counts != np.floor(counts)) | marked | bool(unit), problem)
    if counts.max() > sources.MOST_UNITS or counts.sum() > sources.MOST_UNITS:
        raise sources.too_large(f"The quantities in {column} come to over {sources.MOST_UNITS:,}")
    if not counts.any():
        raise CenslabError(f"Every quantity in {column} is 0, so there are no units.")
    told = f"{column}, so {counted(int(counts.sum()), 'unit')} in {counted(len(counts), 'row')}"
    told += " of all the groups" * bool(roles.group)
    empty = column.rows[counts == 0].tolist()
    request.told["Quantity"] = told + f"; it is 0 in {named_rows(empty)}" * bool(empty)
    return counts.astype(np.intp)


def _left_out(grid: Grid, roles: Roles, sieve: set[int]) -> str:
    unused = [column for column in roles.unused if column.number not in sieve]
    parts = [listed(unused)] if unused else []
    if grid.above:
        parts.append(f"{named_rows(grid.above)}, above the data")
    if grid.comments:
        parts.append(f"{named_rows(grid.comments)}, marked as comment")
    rows = grid.columns[0].rows
    if len(grid.columns) == 1 and roles.time[0].number:  # there a blank cell is a blank row
        gaps = np.setdiff1d(np.arange(rows[0], rows[-1]), [*rows, *grid.comments]).tolist()
        parts += [f"{named_rows(gaps)}, blank"] * bool(gaps)
    return "; ".join(parts)
