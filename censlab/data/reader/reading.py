"""`read`: the steps from a file to a sample, in order."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from censlab.data.reader import sheets, words
from censlab.data.reader import source as sources
from censlab.data.reader import text as texts
from censlab.data.reader.cells import Column, listed, quoted
from censlab.data.reader.dates import read_durations
from censlab.data.reader.find_others import speaks_of_status
from censlab.data.reader.find_time import is_dates
from censlab.data.reader.grid import Grid, arrange
from censlab.data.reader.numbers import GRAMMAR, read_numbers
from censlab.data.reader.result import Reading
from censlab.data.reader.roles import Roles, assign
from censlab.data.reader.status import read_status, refuse_other_marks
from censlab.data.reader.unsupported import refuse_stray_rows
from censlab.errors import CenslabError
from censlab.inputs import Flags, Floats
from censlab.printing.tables import counted
from censlab.samples.sample import Sample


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
    until: Any = None,
    dates: str | None = None,
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> Reading:
    """Read lifetimes from a path, bytes or an open file (CSV, TSV, text, xlsx), or from `text`.

    Start with no options, and read what the result says. Whatever is in doubt raises a
    CenslabError that names the option to settle it. A column or a sheet is chosen by its name, or
    by its number from 1.

    time       the column of times; (start, end) for two of dates; "all" if every cell is a time
    status     the column that says which units failed; False if all did
    failed     the status value that means failure, or a list of them; `survived` is the opposite
    quantity   the column that counts the units in each row; False if there is none
    until      the date on which the records were closed, for units with a blank end date
    dates      "dmy", "mdy" or "ymd"
    decimal    "." or ","
    separator  ",", ";", "|", a tab, a space, or "none" for a single column
    """
    if (source is None) == (text is None) or not isinstance(text, str | None):
        raise CenslabError('Give one thing to read: cl.read("my.csv"), or cl.read(text="12 15+").')
    if decimal not in (None, *GRAMMAR):
        raise CenslabError(f'decimal must be "." or ",", not {decimal!r}.')
    content, name = sources.fetch(source) if text is None else (text, "")
    rows, separator, form, elsewhere = _rows(content, sheet, separator, decimal, encoding)

    chosen = [*(time if isinstance(time, tuple | list) else [time]), status, quantity]
    wanted = {words.fold(choice) for choice in chosen if isinstance(choice, str)}
    as_list = separator == texts.LIST or (isinstance(time, str) and time == "all")
    wanted |= {str(time)} if time is not None else set()
    grid = arrange(rows, separator, wanted, as_list)
    keyed = failed is not None or survived is not None
    roles = assign(grid.columns, None if as_list else time, status, quantity, keyed)
    refuse_stray_rows(roles.unused, roles.time[0])

    origin = quoted(name) if name else "the data given" if text is None else "pasted text"
    told = {"Read": ", ".join([origin, *form])}
    times, running, unit = _times(roles, decimal, separator, dates, until, told)
    if not roles.status and status is None and not running.any():
        _refuse_doubtful_failures(roles.time[-1], times, grid)
    beside = [cell for column in roles.unused for cell in column.distinct[:200]]
    around = [*grid.above.values(), *grid.comments.values(), *beside, *elsewhere]
    if running.any():
        refuse_other_marks(around)
    flags = _flags(roles, running, failed, survived, around, told)
    copies = _copies(roles.quantity, decimal, separator, told)
    told |= _left_out(grid, roles)

    sample = Sample(np.repeat(times, copies), np.repeat(flags, copies))
    in_file = np.repeat(roles.time[0].rows, copies)[sample._rows] - 1
    reading = Reading.__new__(Reading)
    about = tuple(told.items()), name, unit
    reading.__setstate__((sample.times, sample.failed, in_file, sample.scheme, sample.end, *about))
    return reading


def _rows(
    content: bytes | str, sheet: Any, separator: Any, decimal: str | None, encoding: str | None
) -> tuple[Iterator[list[str]], str, list[str], list[str]]:
    """The rows, their separator ("" in a workbook), the form in words, and other sheets' text."""
    if isinstance(content, bytes) and content.startswith(sheets.SIGNATURE):
        rows, title, elsewhere = sheets.open_sheet(content, sheet)
        return rows, "", [f"sheet {quoted(title)}"], elsewhere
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
    return rows, separator, form, []


def _times(
    roles: Roles, decimal: str | None, separator: str, dates: Any, until: Any, told: dict[str, str]
) -> tuple[Floats, Flags, str]:
    """The times, the units that the time cells show to be running, and the unit."""
    first, last = roles.time[0], roles.time[-1]
    if first is not last and is_dates(first):
        days, running, order = read_durations(first, last, dates, until)
        told["Time"] = f"days from {first} to {last}" + f", read as {order}" * bool(order)
        if running.any():
            told["Status"] = f"a blank end date = survivor on {until}"
        return days, running, "days"
    if until is not None:
        raise CenslabError("until= is for a file with start and end dates, and this has none.")
    commas = [cell for cell in last.distinct if "," in cell] if not roles.status else []
    if commas and not decimal and all(cell.endswith((",0", ",1")) for cell in commas):
        raise last.fault(
            last.holding(commas[:1]),
            'could be a number, or a time and a status. Give decimal="," for the first. For the '
            'second, give separator="," and see that the header names both columns.',
        )
    times, running, mark, unit = read_numbers(last, decimal, separator)
    unit = unit or words.unit_of(last.name) * (last.role != "label")
    told["Time"] = str(last)
    if first is not last:
        times = times - read_numbers(first, decimal, separator).values
        if (backwards := np.flatnonzero(times < 0)).size:
            raise last.fault(backwards, f"is less than {first}, so the time is negative.")
        told["Time"] += f" minus {first}"
    told["Time"] += f", in {unit}" * bool(unit) + ", with a decimal comma" * (mark == ",")
    if running.any():
        told["Status"] = f"a mark, as in {quoted(last.cells[running.argmax()])} = survivor"
    return times, running, unit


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
    if not roles.status:
        told["Status"] = (
            f"{told['Status']}; the others failed"
            if running.any()
            else "none was found, so every unit counts as a failure"
        )
        return ~running
    first, *others = roles.status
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


def _copies(
    column: Column | None, decimal: str | None, separator: str, told: dict[str, str]
) -> NDArray[np.intp] | int:
    if column is None:
        return 1
    counts, marked, _, unit = read_numbers(column, decimal, separator)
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


def _left_out(grid: Grid, roles: Roles) -> dict[str, str]:
    parts = [listed(roles.unused)] if roles.unused else []
    if grid.above:
        parts.append(f"{_named_rows(list(grid.above))}, above the data")
    if grid.comments:
        parts.append(f"{_named_rows(list(grid.comments))}, marked as comment")
    rows = roles.time[0].rows
    if len(grid.columns) == 1 and roles.time[0].number:  # there a blank cell is a blank row
        gaps = np.setdiff1d(np.arange(rows[0], rows[-1]), [*rows, *grid.comments]).tolist()
        parts += [f"{_named_rows(gaps)}, blank"] * bool(gaps)
    return {"Not used": "; ".join(parts)} if parts else {}


def _named_rows(rows: list[int]) -> str:
    return f"row{'s' * (len(rows) > 1)} {listed(rows)}"
