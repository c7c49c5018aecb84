"""Find the column of times, or the two columns of dates."""

import re

from censlab.data.reader import words
from censlab.data.reader.cells import Column, code, listed, offers
from censlab.errors import CenslabError


def find_time(columns: list[Column]) -> list[Column]:
    numeric = [c for c in columns if c.numeric and not words.mentions(c.name, words.DATE)]
    named = [column for column in numeric if column.role == "time"]
    named = [c for c in named if not {*words.parts(c.name)} <= words.CALENDAR] or named
    if len(named) > 1:  # "survival" may head a status
        named = [c for c in named if not {*map(code, c.distinct[:3])} <= {"0", "1"}] or named
    others = [c for c in numeric if c.role in ("", "date") and not (c.coded or c.counts_rows)]
    if len(named) == 1 and _weak(named[0]):
        named += others

    dates = [column for column in columns if is_dates(column)]
    if len(dates) > 1 and ((pair := _start_and_end(dates)) or not named):
        if pair and not named:
            return pair
        both = ", ".join(column.argument for column in pair or dates[-2:])
        choices = " or ".join(filter(None, [offers("time", named), f"time=({both})"]))
        raise CenslabError(
            f"The time could come from {listed([*named, *dates])}. Choose one column, or a start "
            f"date and an end date, as in {choices}."
        )

    if not named and (spoilt := [c for c in columns if c.role == "time" and not c.dated]):
        return spoilt[:1]  # reading it will report its first bad cell
    # With no name to go by, the time is the only column of numbers that are not codes.
    unnamed = [column for column in numeric if column.role != "label"]
    first = [c for c in columns[:1] if c in unnamed and all(other.coded for other in columns)]
    found = named or others or [column for column in unnamed if not column.coded]
    found = found or [column for column in first if column.role == ""]
    if len(found) > 1:
        whole = ' If every number is a time, give time="all".' * all(c.numeric for c in columns)
        raise CenslabError(
            f"There is more than one plausible time column: {listed(found)}. Choose one: "
            f"{offers('time', found)}.{whole}"
        )
    if not found or (dates and not named):
        alone = " One date is not enough: a lifetime needs a start and an end." * bool(dates)
        has = f" The file has {listed(columns, 12)}." * bool(columns)
        raise CenslabError(f"No column is clearly the time.{has} Choose one with time=.{alone}")
    return found


def _weak(column: Column) -> bool:
    """Whether a name for time is as likely to be a patient's age, a year or a time to repair."""
    found = words.parts(column.name)
    aged = found[:1] in (("age",), ("อายุ",)) and words.unit_of(column.name) in ("", "years")
    other = words.mentions(column.name, words.OTHER_TIME)
    return aged or other or column.counts_rows or {*found} <= words.CALENDAR


def is_dates(column: Column) -> bool:
    """Dates, even if they are all blank or are written as 20240105 or as a spreadsheet's 45296."""
    if column.dated or (column.role == "date" and not column.distinct):
        return True
    bare = column.mostly(lambda cell: bool(re.fullmatch(r"\d{5}(\.\d+)?|[12]\d{7}", cell)))
    return bare and words.mentions(column.name, words.DATE)


def _start_and_end(dates: list[Column]) -> list[Column]:
    if len(dates) == 2 and not any(column.name for column in dates):
        return dates
    ends = [column for column in dates if words.mentions(column.name, words.END)]
    starts = [c for c in dates if words.mentions(c.name, words.START) and c not in ends]
    born = words.mentions(" ".join(column.name for column in starts), frozenset({"birth", "born"}))
    clear = len(starts) == len(ends) == 1 and not (born and len(dates) > 2)
    return starts + ends if clear else []
