"""Read the ages in each row: its time or the ends of its interval, and its age at entry."""

from dataclasses import replace
from decimal import Context, Decimal
from typing import Any

import numpy as np

from censlab.data.reader import words
from censlab.data.reader.cells import PLAIN, Column, Stored, code, is_open, quoted
from censlab.data.reader.dates import read_durations
from censlab.data.reader.find_time import is_dates
from censlab.data.reader.numbers import Numbers, read_numbers
from censlab.data.reader.request import Request
from censlab.data.reader.roles import Roles
from censlab.data.reader.status import read_status
from censlab.errors import CenslabError
from censlab.inputs import Flags, Floats

R_CODES = {"0": "right", "1": "exact", "2": "left", "3": "interval"}  # of Surv(type="interval")


def read_times(roles: Roles, request: Request) -> tuple[Floats, Flags, Floats | None, str]:
    """The times, the units that the time cells show to be running, the entry ages and the unit."""
    first, last, told = roles.time[0], roles.time[-1], request.told
    if first is not last and is_dates(first, closed := request.until is not None):
        dated = [column for column in roles.entry if is_dates(column, closed)]
        days, running, entry = read_durations([first, last, *dated], request)
        return days, running, entry if dated else _entry(roles, request, "days"), "days"
    _refuse_until(request)
    commas = [] if roles.status else [cell for cell in last.distinct if "," in cell]
    if commas and not request.decimal and all(cell.endswith((",0", ",1")) for cell in commas):
        last.refuse(
            commas[:1],
            'could be a number, or a time and a status. Give decimal="," for the first. For the '
            'second, give separator="," and see that the header names both columns.',
        )
    read = read_numbers(last, request)
    times, unit = read.values, _unit(last, read)
    entry = _entry(roles, request, unit)
    told["Time"] = str(last)
    if first is not last:
        start = read_numbers(first, request)
        times, unit = _minus(read, start), _unit(first, start, unit)
        last.check(times < 0, f"is less than {first}, so the time is negative.")
        told["Time"] += f" minus {first}"
        if entry is not None and start.values.any() and (entry >= start.values).all():
            if (entry <= times).all():
                raise CenslabError(
                    f"The entry in {roles.entry[0]} could be an age, or a reading like those in "
                    f"{first}. Work out the ages at the end, and name that column with time=."
                )
            entry = _minus(read_numbers(roles.entry[0], request), start)
    told["Time"] += f", in {unit}" * bool(unit) + ", with a decimal comma" * (read.decimal == ",")
    if read.marked.any():
        told["Status"] = f"a mark, as in {quoted(last.cells[read.marked.argmax()])} = survivor"
    return times, read.marked, entry, unit


def check_entry(column: Column, entry: Floats, times: Floats, failed: Flags) -> None:
    column.check(entry > times, "is after that unit's time. Both must be ages, counted from new.")
    unseen = "equals that unit's time of failure, so it was never at risk. Delete the row."
    column.check(failed & (entry == times) & (entry > 0), unseen)


def read_intervals(roles: Roles, request: Request) -> tuple[Floats, Floats, str]:
    """The low and high ends, and the unit. A status may say what kind of interval a row holds."""
    _refuse_until(request)
    (first, last), told, unit, ends = roles.time, request.told, "", []
    for column in (first, last):
        gaps = {cell for cell in dict.fromkeys(column.cells) if is_open(cell)}
        endless = [x for x in gaps if column is first and x[:1] in ("i", "I", "+", "∞")]
        column.refuse(endless, "cannot be the low end. Swap low= and high=, or correct it.")
        filled = replace(column, cells=["0" if x in gaps else x for x in column.cells])
        read = read_numbers(filled, request)
        problem = "has a mark. In an interval, a survivor has a blank or Inf as its high end."
        column.check(read.marked, problem)
        ends.append(np.where([cell in gaps for cell in column.cells], np.nan, read.values))
        unit = _unit(column, read, unit)
    low, high = ends
    told["Time"] = f"after {first} and by {last}" + f", in {unit}" * bool(unit)
    empty = np.isnan(low) & np.isnan(high)
    first.check(empty, "gives no time, and nor does the other end. Delete the row.")
    swap = f" Give low={last.argument}, high={first.argument}." * (not (low < high).any())
    last.check(low > high, f"is less than {first}.{swap}")

    kinds = np.where(np.isnan(high), "right", "interval")
    told["Status"] = "a blank or infinite high end = survivor, a blank or 0 low end = left-censored"
    for column in roles.status[:1]:
        kinds, key = _kinds(column, low < high, request)
        told["Status"] = f"{column}: {key}"
        column.check(
            ((kinds == "right") & ((low < high) | np.isnan(low)))
            | ((kinds == "left") & (low > 0) & (low < high))
            | ((kinds == "interval") & np.isnan(high)),
            f"does not agree with {first} and {last}. If these are the ages at the start and "
            f"the end of a watch, give entry={first.argument}, time={last.argument} in place "
            "of low= and high=. To go by the two ends alone, give status=False.",
        )
    if first is last and "interval" in kinds and "left" not in kinds:
        roles.doubts.append(
            f"Each failure was taken to be at the very time in {first}. If that is when an "
            "inspection found it, write Left as its status."
        )
    high = np.where(kinds == "right", np.inf, np.fmax(low, high))
    return np.where(kinds == "left", 0, np.nan_to_num(low)), high, unit


def _kinds(column: Column, wide: Flags, request: Request) -> tuple[Any, str]:
    """For each row "left", "right", "exact" or "interval", and the key in words."""
    codes = {cell: code(cell) for cell in dict.fromkeys(column.cells)}
    found = {cell: words.censoring(word) for cell, word in codes.items()}
    held = {*codes.values()}
    as_in_r = "3" in held and held <= R_CODES.keys() and ("0" in held or "2" not in held)
    if as_in_r and wide[column.holding(x for x in codes if codes[x] == "3")].all():
        found = {cell: R_CODES[word] for cell, word in codes.items()}
    if not request.keyed and all(found.values()):
        key = ", ".join(f"{quoted(cell)} = {words.KINDS[kind]}" for cell, kind in found.items())
        return np.array([found[cell] for cell in column.cells]), key
    sided = {cell: kind for cell, kind in found.items() if kind in ("left", "interval")}
    plain = column.only(np.flatnonzero([cell not in sided for cell in column.cells]))
    flags, key = read_status(replace(plain, whole=None), request)
    outcomes = dict(zip(plain.cells, np.where(flags, "interval", "right"), strict=True)) | sided
    return np.array([outcomes[cell] for cell in column.cells]), key


def _entry(roles: Roles, request: Request, unit: str) -> Floats | None:
    if not roles.entry:
        return None
    _unit(roles.entry[0], read := read_numbers(roles.entry[0], request), unit)
    return read.values


def _unit(column: Column, read: Numbers, other: str = "") -> str:
    """The column's unit, which must agree with that of the `other` ages."""
    unit = read.unit or words.unit_of(column.name) * (column.role != "label")
    if unit != other and {unit, other} <= {*words.UNITS.values()}:
        raise CenslabError(f"The ages in {column} are in {unit}, not {other}. Use one for all.")
    return other or unit


def _minus(end: Numbers, start: Numbers) -> Floats:
    """Subtract the digits as they were written, so that equal differences stay equal."""

    def exact(read: Numbers) -> list[Decimal]:
        plain = PLAIN[read.decimal]
        return [Decimal(x if isinstance(x, Stored) else x.translate(plain)) for x in read.digits]

    return np.array([*map(float, map(Context(prec=60).subtract, exact(end), exact(start)))])


def _refuse_until(request: Request) -> None:
    if request.until is not None:
        raise CenslabError("until= is for a file with start and end dates, and this has none.")
