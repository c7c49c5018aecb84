"""Turn start and end dates into days.

A general date parser settles 03/04/2024 by a default, one cell at a time. Here the order of day,
month and year must be the only one that suits every cell of both columns.
"""

import datetime as dt
import re
from typing import Any, NamedTuple

import numpy as np

from censlab.data.reader import words
from censlab.data.reader.cells import MONTHS, Column, date_fields, quoted
from censlab.errors import CenslabError, unknown
from censlab.inputs import Flags, Floats

ORDERS = {"dmy": "day/month/year", "mdy": "month/day/year", "ymd": "year/month/day"}
BUDDHIST = 543  # years by which the Thai calendar is ahead
CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(z|utc|[-+]\d\d(?::?\d\d)?)?")
EXCEL_ZERO = dt.date(1899, 12, 30).toordinal()
DAY = 86_400


class Durations(NamedTuple):
    days: Floats
    open_ended: Flags  # the end date was blank
    order: str  # in words; "" if no date depended on it


class Moment(NamedTuple):
    seconds: dict[str, float]  # for each order in which the cell is a real date
    zoned: bool = False


def read_durations(start: Column, end: Column, order: str | None, until: Any) -> Durations:
    """Days from start to end. A blank end means that the unit was running on the date `until`."""
    if order is not None and (not isinstance(order, str) or order not in ORDERS):
        raise unknown("date order", order, ORDERS)
    if "" in start.cells:
        raise start.fault(start.holding([""]), "is blank, but every unit needs a start date.")
    if "" in end.cells and until is None:
        raise end.fault(
            end.holding([""]),
            "is blank. If a blank end date means that the unit was still running, give the date "
            'on which the records were closed, as in until="2024-12-31".',
        )
    thai = any("ก" <= letter <= "๛" for letter in start.name + start.cells[0])
    moments = {cell: _moment(cell, thai) for cell in start.distinct + end.distinct}
    chosen, mattered = _order(start, end, moments, order)
    seconds = {cell: moment.seconds[chosen] for cell, moment in moments.items()}
    if until is not None:
        closing = _moment(str(until).strip()).seconds
        if len(set(closing.values())) != 1:
            raise CenslabError(f'until must be a date written as "2024-12-31", not {until!r}.')
        seconds[""] = next(iter(closing.values()))

    zoned = moments[start.cells[0]].zoned
    for column in (start, end):
        if odd := [cell for cell in column.distinct if moments[cell].zoned != zoned]:
            has = (
                "has no time zone, though others do" if zoned else "has a time zone, unlike others"
            )
            raise column.fault(column.holding(odd), f"{has}. Write all the dates alike.")
    began, ended = (np.array([seconds[cell] for cell in c.cells]) for c in (start, end))
    if (backwards := np.flatnonzero(ended < began)).size:
        first = backwards[0]
        what = "is" if end.cells[first] else f"is blank, and until={str(until)!r} is"
        raise end.fault(
            backwards,
            f"{what} before the start date {quoted(start.cells[first])}, so the time is negative.",
        )
    blank = np.array([not cell for cell in end.cells])
    return Durations((ended - began) / DAY, blank, ORDERS[chosen] * mattered)


def _order(
    start: Column, end: Column, moments: dict[str, Moment], given: str | None
) -> tuple[str, bool]:
    """The order that suits every date, and whether any date needed one."""
    choices = [given] if given else list(ORDERS)
    suits = {order: sum(order in m.seconds for m in moments.values()) for order in choices}
    best = max(choices, key=lambda order: suits[order])
    for column in (start, end):
        if bad := [cell for cell in column.distinct if best not in moments[cell].seconds]:
            how = f" in the order {ORDERS[best]}" * bool(moments[bad[0]].seconds)
            raise column.fault(column.holding(bad), f"is not a real date{how}.")
    possible = [order for order in choices if suits[order] == len(moments)]
    for column in (start, end):
        for cell in column.distinct if len(possible) > 1 else []:
            if len({moments[cell].seconds[order] for order in possible}) > 1:
                offers = " or ".join(f'dates="{order}" for {ORDERS[order]}' for order in possible)
                place = column.cells.index(cell)
                raise column.fault([place], f"can be read in more than one way. Give {offers}.")
    return best, any(len(m.seconds) < 3 or len({*m.seconds.values()}) > 1 for m in moments.values())


def _moment(cell: str, thai: bool = False) -> Moment:
    if re.fullmatch(r"\d{5}(\.\d+)?", cell):  # a spreadsheet's date that has lost its format
        return Moment(dict.fromkeys(ORDERS, (EXCEL_ZERO + float(cell)) * DAY))
    compact = re.fullmatch(r"(\d{4})(\d\d)(\d\d)", words.fold(cell[:9]))
    found = (list(compact.groups()), "") if compact else date_fields(cell)
    if found is None or not (clock := CLOCK.fullmatch(found[1] or "0:00")):
        return Moment({})
    hour, minute, second = (float(part or 0) for part in clock.groups()[:3])
    if hour > (12 if clock[4] else 24) or minute > 59 or second >= 61:
        return Moment({})
    if clock[4]:
        hour = hour % 12 + 12 * (clock[4] == "pm")
    if (zone := clock[5] or "")[:1] in ("+", "-"):
        minute -= int(f"{zone[0]}1") * (60 * int(zone[1:3]) + int(zone[3:].lstrip(":") or 0))

    fields = found[0]
    if fields[0] in MONTHS or fields[1] in MONTHS or len(fields[0]) == 4:  # it shows its own order
        own = "mdy" if fields[0] in MONTHS else "ymd" if len(fields[0]) == 4 else "dmy"
        days = dict.fromkeys(ORDERS, _day(fields, own, thai))
    else:
        days = {order: _day(fields, order, thai) for order in ORDERS}
    within = 3600 * hour + 60 * minute + second
    return Moment({order: day * DAY + within for order, day in days.items() if day}, bool(zone))


def _day(fields: list[str], order: str, thai: bool) -> int:
    """The day's number in the calendar, or 0 if there is no such day."""
    year, month, day = (fields[order.index(part)] for part in "ymd")
    if not (year.isdigit() and len(year) in (2, 4) and day.isdigit() and len(day) <= 2):
        return 0
    number = int(year)
    if len(year) == 2:
        number += 2500 if thai and number > 40 else 2000 if number < 69 else 1900
    if number > 2700:  # 9999 is how databases say "no end"
        return 0
    try:
        number -= BUDDHIST * (number > 2400)
        return dt.date(number, MONTHS.get(month) or int(month), int(day)).toordinal()
    except ValueError:
        return 0
