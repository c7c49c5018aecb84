"""Decide which column holds the time, which the status and which the quantity."""

from typing import Any, NamedTuple

from censlab.data.reader.cells import Column, Places, choose, listed
from censlab.data.reader.find_others import brief, find_quantity, find_status, weigh_status
from censlab.data.reader.find_time import find_time, plain, weak
from censlab.data.reader.request import Request
from censlab.data.reader.unsupported import refuse_entry, refuse_intervals, refuse_tables
from censlab.errors import CenslabError


class Roles(NamedTuple):
    """Each list is empty if no column plays that part."""

    time: list[Column]  # one of durations, a start and an end, or a low and a high
    status: list[Column]  # all that say whether a unit failed; they must agree
    quantity: list[Column]
    entry: list[Column]
    group: list[Column]
    unused: list[Column]
    bounded: bool  # the times are a low and a high
    doubts: list[str]  # cautions about these choices

    def only(self, places: Places) -> "Roles":
        parts = ("time", "status", "quantity", "entry", "group", "unused")
        cut: dict[str, Any] = {x: [c.only(places) for c in getattr(self, x)] for x in parts}
        return self._replace(**cut)


def assign(columns: list[Column], request: Request, sieve: list[Column]) -> Roles:
    """`sieve` holds the columns that where= names."""
    asked, keyed = request.choices, request.keyed
    chosen = _chosen(columns, asked)
    bounds = chosen["low"] + chosen["high"]
    times, states, amount, entry = (chosen[x] for x in ("time", "status", "quantity", "entry"))
    taken, sorting = bounds + times + states + amount + entry, sieve + chosen["group"]
    free = [c for c in columns if c not in taken and (c not in sorting or _keeps_part(c, columns))]

    refuse_tables(columns, free + times)
    if not bounds and not entry:
        refuse_intervals(free + times, times)
    if asked["entry"] is None:
        refuse_entry(free, bounds or times, bool(bounds))

    doubts: list[str] = []
    times = bounds or times or find_time([c for c in free if c.role != "quantity"], entry, doubts)
    free = [column for column in free if column not in times]
    if asked["status"] is None:
        open_ended = bool(bounds) and bounds[1].open_ended  # then the survivors are known already
        periods = [c for c in sorting if c.role == "time" and c.numeric]  # weeks 1 and 2, say
        rest = [c for c in free if c.role != "quantity" and c not in periods]
        states = find_status([c for c in rest if c.role == "status" or not open_ended], keyed)
        if len(states) == 1 and not bounds:
            doubts += weigh_status(states[0], times[-1], rest)
    free = [column for column in free if column not in states]
    if asked["quantity"] is None:
        rest = [c for c in free if c not in sorting or (c.role == "quantity" and not brief(c))]
        amount = find_quantity(rest, times, states, bool(bounds))
    if keyed and not states:
        raise CenslabError(
            "failed= and survived= name values of the status column, but there is none. Choose "
            f"it with status=, or leave them out. The file has {listed(columns, 12)}."
        )
    unused = [c for c in columns if c not in times + states + amount + entry + chosen["group"]]
    return Roles(times, states, amount, entry, chosen["group"], unused, bool(bounds), doubts)


def _keeps_part(column: Column, columns: list[Column]) -> bool:
    """A column that sorts the rows can play another part only by its name or its words. If it is
    an age or a week, it is no rival for a plain time."""
    yields = column.role == "time" and weak(column) and any(map(plain, columns))
    return bool(column.role or column.worded) and not yields


def _chosen(columns: list[Column], asked: dict[str, Any]) -> dict[str, list[Column]]:
    chosen: dict[str, list[Column]] = {}
    for part, choice in asked.items():
        pair = part == "time" and isinstance(choice, tuple | list)
        if pair and len(choice) != 2:
            raise CenslabError("time must be one column, or a pair of them: time=(start, end).")
        given = choice is not None and (choice is not False or part == "time")
        chosen[part] = [choose(columns, part, x) for x in (choice if pair else [choice] * given)]
    if len(chosen["low"]) != len(chosen["high"]):
        raise CenslabError("Intervals need both low= and high=, each naming a column.")
    if chosen["low"] and chosen["time"]:
        raise CenslabError("Give time=, or else low= and high=, but not both.")
    if chosen["low"] and chosen["entry"]:
        raise CenslabError(
            "censlab cannot allow for late entry in interval-censored data, so entry= cannot go "
            "with low= and high=. No argument can change that."
        )
    for column in columns:
        parts = [part for part, found in chosen.items() for c in found if c is column]
        if len(parts) > 1 and parts != ["low", "high"]:
            raise CenslabError(
                f"You have chosen {column} for two different things: {parts[0]}= and {parts[1]}=."
            )
    return chosen
