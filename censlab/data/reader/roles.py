"""Decide which column holds the time, which the status and which the quantity."""

from dataclasses import dataclass
from numbers import Integral
from typing import Any

from censlab.data.reader import words
from censlab.data.reader.cells import Column, listed, quoted
from censlab.data.reader.find_others import find_quantity, find_status
from censlab.data.reader.find_time import find_time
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
    times = times or find_time([column for column in free if column.role != "quantity"])
    free = [column for column in free if column not in times]
    if status is None:
        states = find_status([column for column in free if column.role != "quantity"], keyed)
    free = [column for column in free if column not in states]
    if quantity is None:
        amount = find_quantity(free, times, states)
    if keyed and not states:
        raise CenslabError(
            "failed= and survived= name values of the status column, but there is none. Choose "
            f"it with status=. The file has {listed(columns, 12)}."
        )
    return Roles(times, states, amount, [column for column in free if column is not amount])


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
