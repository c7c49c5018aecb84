"""Decide which column holds the time, which the status and which the quantity."""

import re
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from censlab.data.reader import words
from censlab.data.reader.cells import Column, is_number, is_status_word, listed, quoted
from censlab.data.reader.status import code
from censlab.data.reader.unsupported import refuse_layout
from censlab.errors import CenslabError


@dataclass(frozen=True)
class Roles:
    time: list[Column]  # one of durations, or a start and an end
    status: list[Column]  # all that say whether a unit failed; they must agree
    quantity: Column | None
    unused: list[Column]


def assign(columns: list[Column], time: Any, status: Any, quantity: Any, keyed: bool) -> Roles:
    """Each argument is the user's choice, or None. `keyed` says that failed= was given."""
    pair = list(time) if isinstance(time, tuple | list) else [time] * (time is not None)
    if isinstance(time, tuple | list) and len(pair) != 2:
        raise CenslabError("time must be one column, or a pair of them: time=(start, end).")
    times = [_choose(columns, "time", choice) for choice in pair]
    states = [] if status is None or status is False else [_choose(columns, "status", status)]
    amount = (
        None if quantity is None or quantity is False else _choose(columns, "quantity", quantity)
    )
    taken = [*times, *states, *([amount] if amount else [])]
    if twice := [column for column in taken if taken.count(column) > 1]:
        raise CenslabError(f"You have chosen {twice[0]} for two different things.")
    refuse_layout(columns, times)

    free = [column for column in columns if column not in taken]
    if quantity is None:
        amount = _quantity(free)
    free = [column for column in free if column is not amount]
    times = times or _time(free)
    free = [column for column in free if column not in times]
    if status is None:
        states = _status(free, keyed)
    if keyed and not states:
        raise CenslabError(
            "failed= and survived= name values of the status column, but there is none. Choose "
            f"it with status=. The file has {listed(columns, 12)}."
        )
    return Roles(times, states, amount, [column for column in free if column not in states])


def _choose(columns: list[Column], argument: str, choice: Any) -> Column:
    """A column by its name, in any case and with or without its unit, or by its number."""
    found = []
    if isinstance(choice, Integral) and not isinstance(choice, bool):
        found = [column for column in columns if column.number == choice]
    elif isinstance(choice, str) and choice.strip():
        for simplify in (str.strip, words.fold, words.parts):
            found = found or [c for c in columns if c.name and simplify(c.name) == simplify(choice)]
    if len(found) > 1:
        raise CenslabError(
            f"Several columns are called {quoted(choice)}. Choose by number: "
            f"{' or '.join(f'{argument}={column.number}' for column in found)}."
        )
    if not found:
        have = [f"{c.number} ({quoted(c.name)})" if c.name else c.number for c in columns]
        raise CenslabError(
            f"{argument}={choice!r} is not a column of the file. Give a name, or a number counted "
            f"from 1. The columns are {listed(have, 20)}."
        )
    return found[0]


def _offers(argument: str, columns: list[Column]) -> str:
    twins = len({column.argument for column in columns}) < len(columns)
    return " or ".join(f"{argument}={c.number if twins else c.argument}" for c in columns[:4])


def _coded(column: Column) -> bool:
    """Whether it holds status words or the codes 0, 1 and 2, but for a few bad cells."""
    return column.mostly(lambda cell: is_status_word(cell) or code(cell) in ("0", "1", "2"))


def _time(columns: list[Column]) -> list[Column]:
    numeric = [column for column in columns if column.numeric and not is_dates(column)]
    named = [c for c in numeric if c.role == "time"]
    named = [c for c in named if not set(words.parts(c.name)) <= words.CALENDAR] or named
    others = [c for c in numeric if c.role in ("", "date") and not _coded(c) and not c.counts_rows]
    others = [c for c in others if not words.mentions(c.name, words.PERHAPS_QUANTITY)]
    if len(named) > 1:  # "survival" or "years" may head a status
        named = [column for column in named if not _only_flags(column)] or named
    if len(named) == 1 and (
        named[0].counts_rows or set(words.parts(named[0].name)) <= words.CALENDAR
    ):
        named += others

    dates = [column for column in columns if is_dates(column)]
    if len(dates) > 1:
        pair = _start_and_end(dates)
        if pair and not named:
            return pair
        if pair or not named:
            start, end = (column.argument for column in pair or dates[:2])
            choices = " or ".join(filter(None, [_offers("time", named), f"time=({start}, {end})"]))
            raise CenslabError(
                f"The time could come from {listed([*named, *dates])}. Choose one column, or a "
                f"start date and an end date: {choices}."
            )

    if not named and (spoilt := [c for c in columns if c.role == "time" and not c.dated]):
        return spoilt[:1]  # reading it will report its first bad cell
    # With no name to go by, the time is the only column of numbers that are not codes.
    unnamed = [column for column in numeric if column.role != "label"]
    first = [c for c in columns[:1] if c in unnamed and c.role == "" and all(map(_coded, columns))]
    found = named or others or [column for column in unnamed if not _coded(column)] or first
    if len(found) > 1:
        whole = (
            "" if any(c.name for c in columns) else ' If every number is a time, give time="all".'
        )
        raise CenslabError(
            f"There is more than one plausible time column: {listed(found)}. Choose one: "
            f"{_offers('time', found)}.{whole}"
        )
    if not found or (dates and not named):
        alone = " One date is not enough: a lifetime needs a start and an end." * bool(dates)
        raise CenslabError(
            f"No column is clearly the time. The file has {listed(columns, 12)}. Choose one with "
            f"time=.{alone}"
        )
    return found


def _only_flags(column: Column) -> bool:
    return len(column.distinct) <= 2 and {*map(code, column.distinct)} <= {"0", "1"}


def is_dates(column: Column) -> bool:
    """Dates, even if they are all blank or are written as 20240105 or as a spreadsheet's 45296."""
    if column.dated:
        return True
    bare = column.mostly(lambda cell: bool(re.fullmatch(r"\d{5}(\.\d+)?|[12]\d{7}", cell)))
    return (bare and words.mentions(column.name, words.DATE)) or (
        not column.distinct and column.role == "date"
    )


def _start_and_end(dates: list[Column]) -> list[Column]:
    if len(dates) == 2 and not any(column.name for column in dates):
        return dates
    starts = [column for column in dates if words.mentions(column.name, words.START)]
    ends = [column for column in dates if words.mentions(column.name, words.END)]
    starts = [column for column in starts if column not in ends]
    return starts + ends if len(starts) == len(ends) == 1 else []


def _status(columns: list[Column], keyed: bool) -> list[Column]:
    columns = [column for column in columns if not column.dated]
    named = [column for column in columns if column.role == "status"]
    named = [column for column in named if _coded(column)] or named
    # "Failure mode" beside "Status" is not a second status.
    plain = [
        c for c in named if words.sense(c.name) is not None or words.mentions(c.name, words.STATUS)
    ]
    if named and (len(named) == 1 or not keyed):
        return plain or named

    unknown = [c for c in columns if c.role in ("", "time") and not c.counts_rows]
    coded = named or [column for column in unknown if _coded(column)]
    if len(coded) == 1:
        (column,) = coded
        worded = column.mostly(lambda cell: words.meaning(code(cell)) is not None)
        if keyed or not column.name or (worded and len(column.distinct[0]) > 1):
            return coded
    # Nothing is plainly the status. Calling every unit a failure is safe only if nothing might be.
    suspects = coded or [
        column
        for column in columns
        if (column in unknown and _two_valued(column))
        or any(_speaks_of_status(cell) for cell in column.distinct[:10_000])
    ]
    if len(suspects) == 1 and keyed:
        return suspects
    if suspects:
        values = listed(map(quoted, suspects[0].distinct), 4)
        raise CenslabError(
            f"Does {' or '.join(map(str, suspects[:4]))} say which units failed? It holds "
            f"{values}. If so, give {_offers('status', suspects)}, with failed= set to the value "
            "that means failure. If every unit failed, give status=False."
        )
    return []


def _two_valued(column: Column) -> bool:
    """Few values, repeated, as in a status that is written in a language we do not know."""
    kinds = len(column.distinct) + ("" in column.cells)
    return 1 < kinds <= (2 if column.numeric else 3) and kinds < len(column.cells)


def _speaks_of_status(cell: str) -> bool:
    return cell in ("*", "+") or (
        not is_number(cell) and words.mentions(cell, words.SURVIVOR - {"s", "c", "ok", "ผ่าน"})
    )


def _quantity(columns: list[Column]) -> Column | None:
    columns = [column for column in columns if column.numeric or not column.distinct]
    named = [column for column in columns if column.role == "quantity"]
    doubtful = [
        column
        for column in columns
        if column.role == ""
        and words.mentions(column.name, words.PERHAPS_QUANTITY)
        and column.mostly(str.isdecimal)
        and not column.counts_rows
        and (len(column.distinct) < len(column.cells) or len(column.cells) < 8)
        and len(words.parts(column.name)) == 1
    ]
    states = words.FAILURE | words.SURVIVOR
    numbering = any(c.counts_rows and words.parts(c.name) in (("n",), ("count",)) for c in named)
    if len(named) == 1 and not numbering and not words.mentions(named[0].name, states):
        return named[0]
    if suspects := named or doubtful:
        raise CenslabError(
            f"Does {' or '.join(map(str, suspects))} count the units in each row? If so, give "
            f"{_offers('quantity', suspects)}. If each row is one unit, give quantity=False. "
            "Failures and survivors need separate rows, with a status for each."
        )
    return None
