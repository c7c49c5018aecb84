"""Judge each unused column by its data: could it make the sample misleading?"""

import operator
from collections import Counter
from contextlib import suppress
from itertools import compress
from typing import NamedTuple

import numpy as np

from censlab.data.reader import words
from censlab.data.reader.cells import Column, Places, code, listed, number_in, shown
from censlab.data.reader.find_time import timelike
from censlab.data.reader.selection import groups
from censlab.errors import CenslabError
from censlab.inputs import Flags, Floats
from censlab.nonparametric.logrank import logrank
from censlab.nonparametric.risk_sets import risk_table
from censlab.samples.sample import Sample
from censlab.samples.ties import count_reached

FALSE_ALARMS = 0.01  # the chance allowed for a whole file, shared among its tests
MOST_VALUES = 12  # of a column that could name groups; three times as many if they are large
MOST_SHUFFLED = 1000  # units
MOST_ROWS = 20_000  # of a longer file, this many are drawn at random


class Lives(NamedTuple):
    """By row of the file."""

    times: Floats
    failed: Flags
    copies: Places
    entry: Floats | None

    def units(self, places: Places) -> Places:
        return np.repeat(places, self.copies[places])

    def sample(self, places: Places) -> Sample:
        units = self.units(places)
        entry = None if self.entry is None else self.entry[units]
        return Sample(self.times[units], self.failed[units], entry=entry)


def repeated_units(columns: list[Column], lives: Lives) -> list[str]:
    """An identifier that repeats, so that the rows are not separate lives."""
    for column in columns:
        repeats = 1 < len(column.distinct) < len(column.cells)
        if not repeats or column.dated or column.role in ("note", "status", "time"):
            continue
        rows = Counter(column.cells)
        for cell in [cell for cell in rows if len(cell) < 8 and cell.lower() in words.BLANK]:
            del rows[cell]
        if len(rows) < rows.total() and (reason := _why_units(column, rows, lives)):
            return [
                f"The {rows.total():,} rows have only {len(rows):,} different values in {column}. "
                f"{reason}, so they are not separate lives, and an analysis of lives will mislead."
            ]
    return []


def _why_units(column: Column, rows: Counter[str], lives: Lives) -> str:
    each, cells = rows.total() / len(rows), column.cells
    runs = 1 + sum(map(operator.ne, cells, cells[1:]))
    together = runs == len(rows)
    # The record of a repaired unit ends with its one survivor row.
    survivors = np.flatnonzero(~lives.failed)
    if len(survivors) == len(rows) and (lives.copies[survivors] == 1).all():
        ends = {cells[i]: lives.times[i] for i in survivors}
        last = (lives.times <= [ends.get(cell, -1) for cell in cells]).all()
        varied = together and len({*ends.values()}) > 1
        if last and (column.identifies or varied or (len(rows) > 5 and each > 1.2)):
            return f"They look like repairs of {len(rows):,} units"
    bare = {*words.parts(column.name)} <= words.IDENTIFIER
    steps = np.diff(lives.times)[np.array(cells[1:]) == np.array(cells[:-1])] if together else []
    sets = together and len(rows) > MOST_VALUES and not column.role and each >= 1.5
    few = each <= 4 and not words.mentions(column.name, words.GROUPS)  # unlike "batch no"
    regular = sets and (len({*rows.values()}) == 1 or np.greater(steps, 0).all())
    if regular or (column.identifies and (bare or few)):
        return "If it names units, some rows are repairs or parts of the same unit"
    return ""


def entry_ages(columns: list[Column], lives: Lives) -> list[str]:
    """A number that is always below the time, and not merely because it is small."""
    places = _some(np.arange(len(lives.times)))
    return [
        f"The number in {column} is always below the time, so perhaps it is the age at entry. If "
        f"units were watched only from that age, give entry={column.argument}; without it the "
        "lives look too long. If not, give entry=False."
        for column in columns
        if column.numeric and column.role not in ("label", "note", "status")
        if not (column.binary or column.serial) and _like_entry(column, places, lives.times[places])
    ]


def _like_entry(column: Column, places: Places, times: Floats) -> bool:
    ages = np.array([number_in(column.cells[i]) for i in places])
    if not ((ages >= 0) & (ages <= times)).all() or np.ptp(ages) == 0:
        return False
    shares = ages[ages > 0] / times[ages > 0]
    if np.mean(ages == times) > 0.5 or (shares.size > 2 and np.ptp(shares) < 0.02 * shares.max()):
        return False  # a copy of the time, perhaps in another unit
    # The chance of it, if the ages were dealt out to the units at random, the highest first.
    dealt = np.arange(len(times))
    above = len(times) - np.searchsorted(np.sort(times), np.sort(ages)[::-1])
    chance = np.prod((above - dealt) / (len(times) - dealt))
    named = timelike(column) and words.fold(column.name) not in words.CALENDAR
    setting = 3 * len(column.distinct) < len(column.cells)  # such as "kV"
    if named or (0 < len(column.name) < 3 and not setting):  # such as "time1" and "W"
        return bool(chance < 1 or np.median(shares) > 0.2)
    return bool(chance < 2 * FALSE_ALARMS or np.median(shares) > 0.5)


def unlike_groups(columns: list[Column], lives: Lives, places: Places, parts: int) -> list[str]:
    """A few values across which the lives differ. The file has `parts` sets of such `places`."""
    places = _some(places)
    splits = {column: split for column in columns if (split := _split(column, lives, places))}
    level, pvalues = FALSE_ALARMS / max(len(splits) * parts, 1), {}
    for column, split in splits.items():
        with suppress(CenslabError):  # there may be no failures to compare
            p = logrank({value: lives.sample(rows) for value, rows in split.items()}).pvalue
            if p < level and _shuffled(lives, [*split.values()]) < level:
                pvalues[column] = p
    if not pvalues:
        return []
    first, *_ = found = sorted(pvalues, key=lambda column: pvalues[column])
    named = [f"{column} (log-rank p {_rough(pvalues[column])})" for column in found]
    return [
        f"The lives differ with {listed(named, 20)}, so these figures are for a mixture and may "
        f"suit none of its groups. Keep one group with where={{{first.argument}: "
        f"{shown(next(iter(splits[first])))}}}, or read them apart with group={first.argument}."
    ]


def _split(column: Column, lives: Lives, places: Places) -> dict[float | str, Places]:
    """The places for each value, if the column could name a few groups of three units or more."""
    if column.role in ("note", "status") or not 0 < len(column.distinct) <= 500:
        return {}
    some, failed = column.only(places), lives.failed[places]
    if len(some.distinct) > 3 * MOST_VALUES or _follows_outcome(some, failed):
        return {}
    # A blank is mostly a value that nobody knows, but in a column of ticks it is the other group.
    ticks = len(some.distinct) == 1 and len({*compress(some.cells, failed)}) == 2
    split = {
        value: places[rows]
        for value, (rows, _) in groups(some, None).items()
        if (ticks or code(value) not in words.BLANK) and lives.copies[places[rows]].sum() >= 3
    }
    # Many values are groups if they are large, and are not another measure of the time.
    large = column.role in ("", "label") and lives.copies[places].sum() >= 5 * len(some.distinct)
    return split if len(split) > 1 and (len(split) <= MOST_VALUES or large) else {}


def _shuffled(lives: Lives, split: list[Places]) -> float:
    """A second p-value, from dealing the units out to the groups at random. In small groups the
    log-rank test's chi-square law alone gives several times too many alarms."""
    sizes = np.array([lives.copies[rows].sum() for rows in split])
    if sizes.sum() > MOST_SHUFFLED:
        return 0
    units = lives.units(pooled := np.concatenate(split))
    steps, at_risk, failures = risk_table(lives.sample(pooled))
    hazard = np.r_[0, np.cumsum(failures / at_risk)]
    scores = lives.failed[units] - hazard[count_reached(steps, lives.times[units])]
    if lives.entry is not None:
        scores += hazard[count_reached(steps, lives.entry[units])]
    deals = np.tile(scores, (4001, 1))
    np.random.default_rng(0).permuted(deals[1:], axis=1, out=deals[1:])
    spread = np.add.reduceat(deals, np.cumsum(sizes) - sizes, axis=1) ** 2 @ (1 / sizes)
    return float(np.mean(spread[1:] >= spread[0] * (1 - 1e-9)))


def headed_blocks(sorting: list[Column]) -> list[str]:
    """Merged cells, or a value that is written only in the first of its rows."""
    return [
        f"Each value stands only once in {column}, with blanks below. If it also holds for the "
        "rows below it, write it in each of them: a blank was taken as a value of its own."
        for column in sorting
        if column.cells[0] and (blanks := column.cells.count("")) > 1
        if 1 < len(column.distinct) == len(column.cells) - blanks
    ]


def groups_by_outcome(sorting: list[Column], failed: Flags) -> list[str]:
    return [
        f"The survivors have no value in {column}, or one that means none. If it was known "
        "only after a unit failed, as a cause of failure is, each group lacks its survivors and "
        "its lives look too short. To study one cause, use status= and failed= instead."
        for column in sorting
        if _follows_outcome(column, failed)
    ]


def _follows_outcome(column: Column, failed: Flags) -> bool:
    """A cause of failure, say: the survivors have nothing in it, or 0, or "censored"."""
    cells = np.array(column.cells, dtype=object)
    left, ended = ({code(cell) for cell in {*cells[side]}} for side in (~failed, failed))
    left = {x for x in left if x not in words.BLANK and words.censoring(x) != "right"}
    return not failed.all() and (not left or (left == {"0"} and "0" not in ended))


def _some(places: Places) -> Places:
    if len(places) <= MOST_ROWS:
        return places
    return np.sort(np.random.default_rng(0).choice(places, MOST_ROWS, replace=False))


def _rough(p: float) -> str:
    return f"= {p:.1g}" if p >= 1e-4 else "< 0.0001"
