"""Read the ages in each row: its time or the ends of its interval, and its age at entry."""

from dataclasses import replace
from decimal import Context, Decimal
from typing import Any, NamedTuple

import numpy as np

from censlab.data.reader import words
from censlab.data.reader.cells import PLAIN, Column, Stored, code, is_open, quoted
from censlab.data.reader.dates import read_durations
from censlab.data.reader.find_time import is_dates
from censlab.data.reader.numbers import Numbers, read_numbers
from censlab.data.reader.roles import Roles
from censlab.data.reader.status import read_status
from censlab.errors import CenslabError
from censlab.inputs import Flags, Floats

R_CODES = {"0": "right", "1": "exact", "2": "left", "3": "interval"}  # of Surv(type="interval")


class Style(NamedTuple):
    """How the file writes numbers and dates."""

    decimal: str | None
    separator: str
    dates: Any
    until: Any
    epoch: int

    def numbers(self, column: Column) -> Numbers:
        return read_numbers(column, self.decimal, self.separator)


def read_times(
    roles: Roles, style: Style, told: dict[str, str]
) -> tuple[Floats, Flags, Floats | None, str]:
    """The times, the units that the time cells show to be running, the entry ages and the unit."""
    first, last = roles.time[0], roles.time[-1]
    if first is not last and is_dates(first):
        dated = [column for column in roles.entry if is_dates(column)]
        span = read_durations([first, last, *dated], style.dates, style.until, style.epoch)
        told["Time"] = f"days from {first} to {last}" + f", read as {span.order}" * bool(span.order)
        if span.running.any():
            cell = last.cells[span.running.argmax()]
            what = f"the end date {quoted(cell)}" if cell else "a blank end date"
            told["Status"] = f"{what} = survivor on {style.until}"
        entry = span.entry if dated else _entry(roles, style, "days")
        return span.days, span.running, entry, "days"
    _refuse_until(style)
    commas = [cell for cell in last.distinct if "," in cell] if not roles.status else []
    if commas and not style.decimal and all(cell.endswith((",0", ",1")) for cell in commas):
        raise last.fault(
            last.holding(commas[:1]),
            'could be a number, or a time and a status. Give decimal="," for the first. For the '
            'second, give separator="," and see that the header names both columns.',
        )
    read = style.numbers(last)
    times, unit = read.values, _unit(last, read)
    entry = _entry(roles, style, unit)
    told["Time"] = str(last)
    if first is not last:
        start = style.numbers(first)
        times, unit = _minus(read, start), _unit(first, start, unit)
        if (backwards := np.flatnonzero(times < 0)).size:
            raise last.fault(backwards, f"is less than {first}, so the time is negative.")
        told["Time"] += f" minus {first}"
        if entry is not None and start.values.any() and (entry >= start.values).all():
            if (entry <= times).all():
                raise CenslabError(
                    f"The entry in {roles.entry[0]} could be an age, or a reading like those in "
                    f"{first}. Work out the ages at the end, and name that column with time=."
                )
            entry = _minus(style.numbers(roles.entry[0]), start)
    told["Time"] += f", in {unit}" * bool(unit) + ", with a decimal comma" * (read.decimal == ",")
    if read.marked.any():
        told["Status"] = f"a mark, as in {quoted(last.cells[read.marked.argmax()])} = survivor"
    return times, read.marked, entry, unit


def check_entry(column: Column, entry: Floats, times: Floats, failed: Flags) -> None:
    if (late := np.flatnonzero(entry > times)).size:
        problem = "is after that unit's time. Both must be ages, counted from new."
        raise column.fault(late, problem)
    if (unseen := np.flatnonzero(failed & (entry == times) & (entry > 0))).size:
        problem = "equals that unit's time of failure, so it was never at risk. Delete the row."
        raise column.fault(unseen, problem)


def read_intervals(
    roles: Roles, style: Style, failed: Any, survived: Any, around: list[str], told: dict[str, str]
) -> tuple[Floats, Floats, str]:
    """The low and high ends, and the unit. A status may say what kind of interval a row holds."""
    _refuse_until(style)
    (first, last), unit, ends = roles.time, "", []
    for column in (first, last):
        gaps = {cell for cell in dict.fromkeys(column.cells) if is_open(cell)}
        if column is first and (endless := [x for x in gaps if x[:1] in ("i", "I", "+", "∞")]):
            raise first.fault(
                first.holding(endless), "cannot be the low end. Swap low= and high=, or correct it."
            )
        read = style.numbers(replace(column, cells=["0" if x in gaps else x for x in column.cells]))
        if read.marked.any():
            problem = "has a mark. In an interval, a survivor has a blank or Inf as its high end."
            raise column.fault(np.flatnonzero(read.marked), problem)
        ends.append(np.where([cell in gaps for cell in column.cells], np.nan, read.values))
        unit = _unit(column, read, unit)
    low, high = ends
    told["Time"] = f"after {first} and by {last}" + f", in {unit}" * bool(unit)
    if (empty := np.flatnonzero(np.isnan(low) & np.isnan(high))).size:
        raise first.fault(empty, "gives no time, and nor does the other end. Delete the row.")
    if (backwards := np.flatnonzero(low > high)).size:
        swap = f" Give low={last.argument}, high={first.argument}." * (not (low < high).any())
        raise last.fault(backwards, f"is less than {first}.{swap}")

    kinds = np.where(np.isnan(high), "right", "interval")
    told["Status"] = "a blank or infinite high end = survivor, a blank or 0 low end = left-censored"
    for column in roles.status[:1]:
        kinds, told["Status"] = _kinds(column, low < high, failed, survived, around)
        clash = np.where(
            kinds == "right",
            (low < high) | np.isnan(low),
            np.where(
                kinds == "left", (low > 0) & (low < high), np.isnan(high) & (kinds != "exact")
            ),
        )
        if clash.any():
            raise column.fault(
                np.flatnonzero(clash),
                f"does not agree with {first} and {last}. If these are the ages at the start and "
                f"the end of a watch, give entry={first.argument}, time={last.argument} in place "
                "of low= and high=. To go by the two ends alone, give status=False.",
            )
    high = np.where(kinds == "right", np.inf, np.fmax(low, high))
    return np.where(kinds == "left", 0, np.nan_to_num(low)), high, unit


def _kinds(
    column: Column, wide: Flags, failed: Any, survived: Any, around: list[str]
) -> tuple[Any, str]:
    """For each row "left", "right", "exact" or "interval", and the key in words."""
    codes = {cell: code(cell) for cell in dict.fromkeys(column.cells)}
    found = {cell: words.censoring(word) for cell, word in codes.items()}
    held = {*codes.values()}
    as_in_r = "3" in held and held <= R_CODES.keys() and ("0" in held or "2" not in held)
    if as_in_r and wide[column.holding(x for x in codes if codes[x] == "3")].all():
        found = {cell: R_CODES[word] for cell, word in codes.items()}
    if failed is None and survived is None and all(found.values()):
        key = ", ".join(f"{quoted(cell)} = {words.KINDS[kind]}" for cell, kind in found.items())
        return np.array([found[cell] for cell in column.cells]), f"{column}: {key}"
    sided = {cell: kind for cell, kind in found.items() if kind in ("left", "interval")}
    plain = column.only(np.flatnonzero([cell not in sided for cell in column.cells]))
    flags, key = read_status(replace(plain, whole=None), failed, survived, around)
    outcomes = dict(zip(plain.cells, np.where(flags, "interval", "right"), strict=True)) | sided
    return np.array([outcomes[cell] for cell in column.cells]), f"{column}: {key}"


def _entry(roles: Roles, style: Style, unit: str) -> Floats | None:
    for column in roles.entry:
        read = style.numbers(column)
        _unit(column, read, unit)
        return read.values
    return None


def _unit(column: Column, read: Numbers, other: str = "") -> str:
    """The column's unit, which must agree with that of the `other` ages."""
    unit = read.unit or words.unit_of(column.name) * (column.role != "label")
    if unit != other and {unit, other} <= {*words.UNITS.values()}:
        raise CenslabError(
            f"The ages in {column} are in {unit}, not {other}. Use one unit for all."
        )
    return other or unit


def _minus(end: Numbers, start: Numbers) -> Floats:
    """Subtract the digits as they were written, so that equal differences stay equal."""

    def exact(read: Numbers) -> list[Decimal]:
        plain = PLAIN[read.decimal]
        return [Decimal(x if isinstance(x, Stored) else x.translate(plain)) for x in read.digits]

    return np.array([*map(float, map(Context(prec=60).subtract, exact(end), exact(start)))])


def _refuse_until(style: Style) -> None:
    if style.until is not None:
        raise CenslabError("until= is for a file with start and end dates, and this has none.")
