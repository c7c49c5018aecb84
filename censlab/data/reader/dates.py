"""Turn start and end dates into days.

A general date parser settles 03/04/2024 by a default, one cell at a time. Here the order of day,
month and year must be the only one that suits every cell of both columns.
"""

import datetime as dt
import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from censlab.data.reader import words
from censlab.data.reader.cells import MONTHS, Column, date_fields, quoted
from censlab.data.reader.request import Request
from censlab.errors import CenslabError, unknown
from censlab.inputs import Flags, Floats

ORDERS = {"dmy": "day/month/year", "mdy": "month/day/year", "ymd": "year/month/day"}
BUDDHIST = 543  # years by which the Thai calendar is ahead
CLOCK = re.compile(r"(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(z|utc|[-+]\d\d(?::?\d\d)?)?")
SECOND = 1_000_000  # moments are whole microseconds, so that equal spans come out equal
DAY = 86_400 * SECOND


class Moment(NamedTuple):
    ticks: dict[str, int]  # for each order in which the cell is a real date
    zoned: bool = False


def read_durations(columns: list[Column], request: Request) -> tuple[Floats, Flags, Floats | None]:
    """Days from the first column to the second, the units that have no end and so were running on
    the date `until`, and the days to the third column if there is one."""
    start, written, *entry = columns
    order, until, epoch = request.dates, request.until, request.epoch
    end = replace(written, cells=["" if x.lower() in words.BLANK else x for x in written.cells])
    columns = [start, end, *entry]
    if order is not None and (not isinstance(order, str) or order not in ORDERS):
        raise unknown("date order", order, ORDERS)
    for column in (start, *entry):
        column.refuse([""], "is blank, but every unit needs a start date.")
    thai = any("ก" <= letter <= "๛" for letter in start.name + start.cells[0])
    moments = {cell: _moment(cell, thai, epoch) for c in columns for cell in c.distinct}
    chosen, mattered = _order(columns, moments, order)
    ticks = {cell: moment.ticks[chosen] for cell, moment in moments.items()}
    unended = [""] * ("" in end.cells) + _far_ahead(ticks, end)
    if until is not None:
        closing = {*_moment(str(until).strip(), False, epoch).ticks.values()}
        if len(closing) != 1:
            raise CenslabError(f'until must be a date written as "2024-12-31", not {until!r}.')
        unended = [cell for cell in unended if not cell or ticks[cell] > max(closing)]
        ticks |= dict.fromkeys(unended, max(closing))
    elif unended:
        what = "is far in the future" if unended[0] else "is blank"
        day = dt.date.fromordinal(min(-(-max(ticks.values()) // DAY), dt.date.max.toordinal()))
        real = f' If it is a real end, give until="{day}".' * bool(unended[0])
        end.refuse(
            unended[:1],
            f"{what}. If that means that the unit was still running, give the date on which the "
            f'records were closed, as in until="2024-12-31".{real}',
        )

    zoned = moments[start.cells[0]].zoned
    has = "no time zone, though others do" if zoned else "a time zone, unlike others"
    for column in columns:
        odd = [cell for cell in column.distinct if moments[cell].zoned != zoned]
        column.refuse(odd, f"has {has}. Write all the dates alike.")
    began, ended, *seen = (np.array([ticks[cell] for cell in c.cells]) for c in columns)
    running = np.array([cell in unended for cell in end.cells])
    if (backwards := np.flatnonzero(ended < began)).size:
        first = backwards[0]
        what = f"gives no end, and until={str(until)!r} is" if running[first] else "is"
        problem = f"{what} before the start date {quoted(start.cells[first])}"
        raise end.fault(backwards, f"{problem}, so the time is negative.")
    request.told["Time"] = f"days from {start} to {end}" + f", read as {ORDERS[chosen]}" * mattered
    if running.any():
        cell = written.cells[running.argmax()]
        what = f"the end date {quoted(cell)}" if cell else "a blank end date"
        request.told["Status"] = f"{what} = survivor on {until}"
    return (ended - began) / DAY, running, np.maximum(seen[0] - began, 0) / DAY if seen else None


def _far_ahead(ticks: dict[str, int], end: Column) -> list[str]:
    """End dates such as 2099-12-31, by which databases say "no end": they are yet to come, and
    stand well apart from the file's other dates."""
    today = dt.date.today().toordinal() * DAY
    steps = sorted({*ticks.values()})
    for before, tick in pairwise(steps[-4:]):
        if tick > today and tick - before > (366 if before <= today else 3660) * DAY:
            return [cell for cell in end.distinct if ticks[cell] >= tick]
    return []


def _order(
    columns: list[Column], moments: dict[str, Moment], given: str | None
) -> tuple[str, bool]:
    """The order that suits every date, and whether any date needed one."""
    choices = [given] if given else list(ORDERS)
    suits = {order: sum(order in m.ticks for m in moments.values()) for order in choices}
    best = max(choices, key=lambda order: suits[order])
    for column in columns:
        if bad := [cell for cell in column.distinct if best not in moments[cell].ticks]:
            how = f" in the order {ORDERS[best]}" * bool(moments[bad[0]].ticks)
            column.refuse(bad, f"is not a real date{how}.")
    possible = [order for order in choices if suits[order] == len(moments)]
    offers = " or ".join(f'dates="{order}" for {ORDERS[order]}' for order in possible)
    for column in columns if len(possible) > 1 else []:
        unclear = [x for x in column.distinct if len({*map(moments[x].ticks.get, possible)}) > 1]
        column.refuse(unclear[:1], f"can be read in more than one way. Give {offers}.")
    return best, any(len(m.ticks) < 3 or len({*m.ticks.values()}) > 1 for m in moments.values())


def _moment(cell: str, thai: bool, epoch: int) -> Moment:
    if re.fullmatch(r"\d{5}(\.\d+)?", cell):  # a spreadsheet's date that has lost its format
        ticks = 1000 * round(float(cell) * DAY / 1000)  # it is good to a millisecond
        return Moment(dict.fromkeys(ORDERS, epoch * DAY + ticks))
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
    within = round((3600 * hour + 60 * minute + second) * SECOND)
    return Moment({order: day * DAY + within for order, day in days.items() if day}, bool(zone))


def _day(fields: list[str], order: str, thai: bool) -> int:
    """The day's number in the calendar, or 0 if there is no such day."""
    year, month, day = (fields[order.index(part)] for part in "ymd")
    if not (year.isdigit() and len(year) in (2, 4) and day.isdigit() and len(day) <= 2):
        return 0
    number = int(year)
    if len(year) == 2:
        number += 2500 if thai and number > 40 else 2000 if number < 69 else 1900
    try:
        number -= BUDDHIST * (2400 < number <= 2700)
        return dt.date(number, MONTHS.get(month) or int(month), int(day)).toordinal()
    except ValueError:
        return 0
