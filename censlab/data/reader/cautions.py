"""Judge each unused column by its data: could it make the sample misleading?"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from censlab.data.reader import words
from censlab.data.reader.cells import Column, code, listed, number_in, shown
from censlab.data.reader.selection import Places, groups, label
from censlab.errors import CenslabError
from censlab.inputs import Flags, Floats
from censlab.nonparametric.logrank import logrank
from censlab.samples.sample import Sample

FALSE_ALARMS = 0.01  # the chance allowed for a whole file, shared among its tests
MOST_VALUES = 12  # of a column that could name groups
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
        if column.dated or column.role in ("note", "status", "time") or len(column.distinct) < 2:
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
    runs = 1 + sum(a != b for a, b in zip(cells, cells[1:], strict=False))
    together = runs == len(rows)
    # The record of a repaired unit ends with its one survivor row.
    survivors = np.flatnonzero(~lives.failed)
    if len(survivors) == len(rows) and (lives.copies[survivors] == 1).all():
        ends = {cells[i]: lives.times[i] for i in survivors}
        last = all(
            time <= ends.get(cell, -1) for cell, time in zip(cells, lives.times, strict=True)
        )
        varied = together and len({*ends.values()}) > 1
        if last and (column.identifies or varied or (len(rows) > 5 and each > 1.2)):
            return f"They look like repairs of {len(rows):,} units"
    bare = {*words.parts(column.name)} <= words.IDENTIFIER
    steps = np.diff(lives.times)[np.array(cells[1:]) == np.array(cells[:-1])] if together else []
    sets = together and len(rows) > MOST_VALUES and not column.role and each >= 1.5
    if (column.identifies and (bare or each <= 4)) or (
        sets and (len({*rows.values()}) == 1 or (np.greater(steps, 0).all() and runs > 2))
    ):
        return "If it names units, some rows are repairs or parts of the same unit"
    return ""


def entry_ages(columns: list[Column], lives: Lives) -> list[str]:
    """A number that is always below the time, and not merely because it is small."""
    places, found = _some(np.arange(len(lives.times))), []
    times = lives.times[places]
    for column in columns:
        if not column.numeric or column.binary or column.serial or column.role in ("label", "note"):
            continue
        cells = (column.cells[i] for i in places)
        pairs = zip(map(number_in, cells), times, strict=True)
        if len(column.distinct) < 2 or not all(0 <= age <= time for age, time in pairs):
            continue
        ages = np.array([number_in(column.cells[i]) for i in places])
        shares = ages[ages > 0] / times[ages > 0]
        if (
            not shares.size
            or np.mean(ages == times) > 0.5
            or shares.size > 2 > np.unique(shares.round(2)).size
        ):
            continue  # a copy of the time, perhaps in another unit
        # The chance that it would be so if the ages were dealt out to the units at random.
        left = np.arange(len(times), 0, -1)
        above = len(times) - np.searchsorted(np.sort(times), np.sort(ages)[::-1])
        chance = np.prod((above - np.arange(len(times))) / left)
        if chance < FALSE_ALARMS / len(columns) or np.median(shares) > 0.4:
            found.append(
                f"The number in {column} is always below the time, so perhaps it is the age at "
                f"entry. If units were watched only from that age, give entry={column.argument}; "
                "without it the lives look too long. If not, give entry=False."
            )
    return found


def unlike_groups(columns: list[Column], lives: Lives, places: Places, parts: int) -> list[str]:
    """A few values across which the lives differ. The file has `parts` sets of such `places`."""
    places, pvalues = _some(places), {}
    for column in columns:
        if column.role in ("note", "status") or not 1 < len(column.distinct) <= 500:
            continue
        some = column.only(places)
        if len(some.distinct) > 3 * MOST_VALUES or _follows_outcome(some, lives.failed[places]):
            continue
        split = {
            value: places[rows]
            for value, (rows, _) in groups(some, None).items()
            if code(value) not in words.BLANK and lives.copies[places[rows]].sum() >= 3
        }
        if 1 < len(split) <= MOST_VALUES:
            try:
                test = logrank({value: lives.sample(rows) for value, rows in split.items()})
            except CenslabError:  # no failures to compare
                continue
            pvalues[column] = test.pvalue, next(iter(split))
    found = [c for c in pvalues if pvalues[c][0] < FALSE_ALARMS / (len(pvalues) * parts)]
    if not found:
        return []
    first, *_ = found = sorted(found, key=lambda column: pvalues[column][0])
    named = [f"{c} (log-rank p {_rough(pvalues[c][0])})" for c in found]
    return [
        f"The lives differ with {listed(named, 20)}, so these figures are for a mixture and may "
        f"suit none of its groups. Keep one group with where={{{first.argument}: "
        f"{shown(pvalues[first][1])}}}, or read them apart with group={first.argument}."
    ]


def groups_by_outcome(group: list[Column], lives: Lives) -> list[str]:
    return [
        f"The survivors have no value in {column}, or one of their own. If it was known only after "
        "a unit failed, as a cause of failure is, each group lacks its survivors and its lives "
        "look too short. To study one cause, name it with status= and failed=, not with group=."
        for column in group
        if _follows_outcome(column, lives.failed)
    ]


def _follows_outcome(column: Column, failed: Flags) -> bool:
    """A cause of failure, say: the survivors have nothing in it, or a word of their own."""
    held = [{code(x) for x in {*np.array(column.cells)[side]}} for side in (~failed, failed)]
    nothing = [x in words.BLANK or words.meaning(x) is False and len(x) > 1 for x in held[0]]
    own = len(held[0]) == 1 and not held[0] & held[1]
    return bool(nothing) and (all(nothing) or own and label(min(held[0])) in (0, min(held[0])))


def _some(places: Places) -> Places:
    if len(places) <= MOST_ROWS:
        return places
    return np.sort(np.random.default_rng(0).choice(places, MOST_ROWS, replace=False))


def _rough(p: float) -> str:
    return f"= {p:.1g}" if p >= 1e-4 else "< 0.0001"
