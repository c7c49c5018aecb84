"""Find the column of times, or the two columns of dates.

A name is evidence only against the other columns that could play the part. A plain name, such as
"Time (h)", stands against them all. A weak one, such as "age", stands only if there is no other.
Between the two are "t" and "diag.time": a likely rival makes a question, and any other a caution.
"""

import re
from itertools import permutations

import numpy as np

from censlab.data.reader import words
from censlab.data.reader.cells import Column, below, doubt, listed, offers, previews
from censlab.errors import CenslabError


def find_time(columns: list[Column], entry: list[Column], doubts: list[str]) -> list[Column]:
    """Adds to `doubts` if the choice is only likely."""
    able = candidates(columns)
    named = [column for column in able if column.role == "time"]
    if not all(map(weak, named)):  # then a week or a month may only date the rows
        named = [column for column in named if not _calendar(column)]
        able = [column for column in able if not _dates_rows(column)]
    if not named and len(varied := [column for column in able if not column.coded]) == 1:
        able = varied

    dates = [column for column in columns if is_dates(column)]
    if len(dates) > 1 and ((pair := _start_and_end(dates)) or not named):
        if pair and not named:
            return pair
        both = ", ".join(column.argument for column in pair or dates[-2:])
        choices = " or ".join(filter(None, [offers("time", able), f"time=({both})"]))
        raise CenslabError(
            f"The time could come from {previews([*able, *dates])}. Choose one column, or a "
            f"start date and an end date, as in {choices}."
        )

    spoilt = [c for c in columns if c.role == "time" and not (c.numeric or c.dated)]
    if spoilt and not named:
        able = spoilt[:1] + able  # alone, it will be read, and its first bad cell reported
        named = able[:1] * (len(able) == 1)
    if len(named) == 1:
        others = [column for column in able if column is not named[0]]
        rivals = [c for c in others if weak(named[0]) or c.role in ("", "time", "date")]
        if not any(_contests(rival, named[0], entry) for rival in rivals):
            rivals = [c for c in rivals if len(c.name) > 2 or not below(c, named[0])]  # an entry?
            unsure = [c for c in rivals if timelike(c) or _vague(named[0])]
            doubts += doubt("time", named[0], unsure)
            return named
    if len(able) > 1:
        raise _question(able, columns)
    if not able or (dates and not named):
        alone = " One date is not enough: a lifetime needs a start and an end." * bool(dates)
        able = able or [column for column in columns if column.numeric and not column.serial]
        way = f" If the time is in {previews(able)}, give {offers('time', able)}." * bool(able)
        has = f" The file has {listed(columns, 12)}." * bool(columns and not able)
        raise CenslabError(f"No column is clearly the time.{alone}{way}{has}")
    return able


def candidates(columns: list[Column]) -> list[Column]:
    """The columns that could hold lives, the likeliest first. Codes, labels, row numbers and years
    such as 1998 count only if there is nothing else."""
    numeric = [c for c in columns if c.numeric and not words.mentions(c.name, words.DATE)]
    numeric = [c for c in numeric if c.role != "label" or _more_than_label(c)]
    headed, codes = any(c.name for c in columns), [c for c in columns if c.coded]
    index = [c for c in numeric if headed and c.number == 1 and not c.name]

    def could_be(column: Column) -> bool:
        few = column.coded and len(column.distinct) < 5
        other = few or column.serial or column.role == "note" or column in index
        status = column.role == "status" and all(c is column for c in codes)
        otherwise = column.role != "time" and (other or status)
        return not (column.binary or _years(column) or otherwise)

    found = [*filter(could_be, numeric)] or [c for c in numeric if c.role == "time"]
    found = found or [c for c in numeric if not (c.coded or c.serial or c.role == "label")]
    if not found and columns[:1] == numeric[:1] != index and all(c.coded for c in columns[1:]):
        found = [column for column in numeric[:1] if column.role == ""]
    return sorted(found, key=lambda c: (not plain(c), not timelike(c), c.role != "time"))


def timelike(column: Column) -> bool:
    """Whether its name hints at a length of life, if only as "stime" does."""
    name = words.fold(column.name)
    if _aged(column) or any(word in name for word in words.OTHER_TIME):
        return False
    return column.role == "time" or bool(re.search(r"time|surv|\bdur|dur\b|days|months", name))


def plain(column: Column) -> bool:
    """Whether its name says "the life" and little else."""
    found = {*words.parts(column.name)}
    return column.role == "time" and not weak(column) and found <= words.PLAIN_TIME


def _contests(rival: Column, named: Column, entry: list[Column]) -> bool:
    if weak(named) or (rival.role == "time" and not _calendar(rival)):
        return True
    if entry and below(entry[0], rival) and (rival.role == "date" or not below(entry[0], named)):
        return True  # an age at exit, beside a time that may be counted from the entry
    if timelike(rival):
        unit = {*words.parts(named.name)} <= words.UNITS.keys() and not _calendar(rival)
        return unit or not plain(named)
    settings = 3 * len(named.distinct) <= len(rival.distinct)  # T may be a temperature
    letter = len(rival.name) == 1 and not below(rival, named)
    return _vague(named) and (settings or letter)


def _vague(column: Column) -> bool:
    """A bare "t", or the time of something that we do not know."""
    found = words.parts(column.name)
    unknown = found == ("t",) or ("time" in found and not plain(column))
    return unknown and not words.unit_of(column.name)


def weak(column: Column) -> bool:
    """Whether a name for time is as likely to be a patient's age, a week or a time to repair."""
    other = words.mentions(column.name, words.OTHER_TIME) or words.periodic(column.name)
    return _aged(column) or other or column.counts_rows or _calendar(column)


def _aged(column: Column) -> bool:
    found = words.parts(column.name)
    return ("age" in found or found == ("อายุ",)) and words.unit_of(column.name) in ("", "years")


def _calendar(column: Column) -> bool:
    return column.role == "time" and {*words.parts(column.name)} <= words.CALENDAR


def _more_than_label(column: Column) -> bool:
    return not words.labels(column.name) and 2 * len(column.distinct) > len(column.cells)


def _dates_rows(column: Column) -> bool:
    monthly = words.parts(column.name) == ("month",) and (column.rough <= 12).all()
    return _calendar(column) and bool(monthly or (np.diff(column.rough) >= 0).all())


def _years(column: Column) -> bool:
    yearly = re.search("year|yr|ปี", words.fold(column.name))
    return bool(yearly) and column.mostly(lambda x: bool(re.fullmatch(r"(19|20|25)\d\d", x)))


def _question(able: list[Column], columns: list[Column]) -> CenslabError:
    ways = [f"Choose one: {offers('time', able)}."]
    for low, high in permutations(able[:2]):
        if timelike(low) == timelike(high) and below(low, high) and len(able) == 2:
            a, b = low.argument, high.argument
            ways.append(f"If each unit failed between the two, give low={a}, high={b}.")
            ways.append(f"If it was watched from one age to the other, give entry={a}, time={b}.")
            break
    if all(column.numeric and not (column.binary or column.role) for column in columns):
        ways.append('If every number is a time, give time="all".')
    return CenslabError(f"The time could be in {previews(able)}. {' '.join(ways)}")


def is_dates(column: Column, expected: bool = False) -> bool:
    """Dates, even if they are all blank. Written as 20240105 or as a spreadsheet's 45296, they
    must be named as dates, or `expected`."""
    if column.dated or (column.role == "date" and not column.distinct):
        return True
    bare = column.mostly(lambda cell: bool(re.fullmatch(r"\d{5}(\.\d+)?|[12]\d{7}", cell)))
    return bare and (expected or words.mentions(column.name, words.DATE))


def _start_and_end(dates: list[Column]) -> list[Column]:
    if len(dates) == 2 and not any(column.name for column in dates):
        return dates
    ends = [column for column in dates if words.mentions(column.name, words.END)]
    starts = [c for c in dates if words.mentions(c.name, words.START) and c not in ends]
    born = words.mentions(" ".join(column.name for column in starts), frozenset({"birth", "born"}))
    clear = len(starts) == len(ends) == 1 and not (born and len(dates) > 2)
    return starts + ends if clear else []
