"""Refuse the layouts that look like plain lifetimes and would be misread as them."""

import re
from itertools import permutations

from censlab.data.reader import words
from censlab.data.reader.cells import Column, below, code, is_value, quoted
from censlab.data.reader.find_time import candidates
from censlab.errors import CenslabError

# These are matched against a column's name, less its words for time.
BOUNDS = {
    "left|l|tl|xl|lt": "right|r|tr|xr|rt|u",
    "lower|low|lo|lb|earliest": "upper|high|hi|ub|latest",
    "from|after": "to|before",
    "interval (start|begin|from)|start interval": "interval (end|to)|end interval",
    r"(last|previous) (inspect\w*|check\w*|good|ok|seen \w+|known \w+)( \w+)?": (
        r"(first|next) \w+( \w+)?|found( \w+)?|state end|fail\w*|"
    ),
}
TRUNCATION = r"(left |right )?trun(c\w*|time)?"
ENTRY = rf"(left |delayed )?((age)?entry|enter|entered)|tl|enrol\w*|{TRUNCATION}"
START = "start|begin|tstart|t 0|0|in|installed|install|installation|เริ่ม\\w*|เวลาเริ่ม.*"
FILLER = words.TIME | words.DATE | {"at", "of", "bound", "limit", "endpoint", "t"}


def _called(column: Column, pattern: str) -> bool:
    core = " ".join(part for part in words.parts(column.name) if part not in FILLER)
    return bool(column.name and re.fullmatch(pattern, core))


def refuse_intervals(columns: list[Column], chosen: list[Column]) -> None:
    """Two columns, one never above the other, that are named as ends or have "Inf" for an end."""
    values = [c for c in columns if c.numeric or c.dated or c.endless][:40]
    for low, high in permutations(values, 2):
        named = any(_called(low, one) and _called(high, other) for one, other in BOUNDS.items())
        span = _called(low, "from|after") and not high.open_ended  # it may be a meter's readings
        if (chosen and chosen[-1] not in (low, high)) or (span and len(chosen) == 2):
            continue
        if low.dated and high.dated and named and not _called(low, "from|after"):
            raise CenslabError(
                f"With {low} and {high}, the data look interval-censored. Work out each unit's "
                "age on the two dates, and name those columns with low= and high=."
            )
        unlike = low.coded or low.serial or low.role == "label"
        if (named or (high.endless and not unlike)) and below(low, high, 0.8):
            third = [c for c in values if c.role == "time" and c not in (low, high)]
            raise CenslabError(
                f"With {low} and {high}, the data look interval-censored: each failure is known "
                f"only to lie between two times. Give low={low.argument}, high={high.argument}."
                + f" If the life is their difference, give time=({low.argument}, {high.argument})."
                * span
                + "".join(f" If the time is in {c}, give time={c.argument}." for c in third[:1])
            )


def refuse_entry(columns: list[Column], chosen: list[Column], bounded: bool) -> None:
    """A column that is named as an age at entry. `chosen` holds the times that the user named."""
    ended = not chosen or words.mentions(chosen[0].name, words.END | {"tstop"})
    for column in columns:
        start = _called(column, START) and ended and len(chosen) < 2
        if not (column.numeric and (start or _called(column, ENTRY))):
            continue
        counter = column.counts_rows and column.role != "time"
        calendar = words.mentions(column.name, words.DATE)
        if counter or calendar or all(code(cell) == "0" for cell in column.distinct):
            continue
        others = chosen[-1:] or candidates([other for other in columns if other is not column])
        sides = [c for c in columns if re.match("trun", words.fold(c.name)) and c.distinct]
        right = any("right" in map(code, c.distinct[:5]) for c in sides)
        if _called(column, TRUNCATION) and (right or any(below(c, column) for c in others[:1])):
            raise CenslabError(
                f"With {column}, the data look right-truncated: units that outlived it were never "
                "recorded. censlab cannot allow for that, and no argument can change it."
            )
        if bounded:
            way = "No argument can allow for that in interval-censored data."
        elif exits := [other for other in others if below(column, other, 0.8)]:
            last = next((c for c in exits if c.role == "date"), exits[0]).argument
            way = f"Give entry={column.argument}, time={last}."
            way += (
                " If these are readings of a clock or a meter, and every unit was new at its "
                f"start, give time=({column.argument}, {last})."
            ) * start
        else:
            way = "To allow for that, the file needs a column with each unit's age at the end."
        raise CenslabError(
            f"With {column}, the data look like delayed entry (left truncation): units were first "
            f"watched at some age above 0. {way} If the time is counted from the moment when the "
            "watch began, give entry=False."
        )


def refuse_tables(columns: list[Column], free: list[Column]) -> None:
    """Tables whose rows are not units."""
    for column in columns:
        if re.search("(^| )(at risk|n risk|nrisk)", " ".join(words.parts(column.name))):
            raise CenslabError(
                f"With {column}, this is a life table or a Kaplan-Meier table. censlab needs the "
                "units themselves: a time, a status and, if you like, a quantity in each row."
            )
    counted = [c for c in free if c.numeric and not c.coded and not c.counts_rows]
    cores = (" ".join({*words.parts(c.name)} - FILLER - words.COUNTING) for c in counted)
    if {*map(words.sense, cores)} >= {True, False}:
        raise CenslabError(
            "Failures and survivors are in separate columns. Put all the times in one column, with "
            "a status beside each and, if a row stands for several units, a quantity."
        )
    labels = [words.role(cell) for cell in columns[0].cells[:5] if not is_value(cell)]
    if {"time", "status"} <= {*labels} and columns[0].number and not columns[0].name:
        raise CenslabError(
            f"The table is on its side, with {quoted(columns[0].cells[0])} at the start of a row. "
            "Transpose it, so that each unit has a row."
        )


def refuse_stray_rows(others: list[Column], time: Column) -> None:
    """Refuse totals and averages, which would pass for units, and times in mixed units."""
    for column in others:
        units = {cell: words.UNITS.get(words.fold(cell)) for cell in column.distinct[:20]}
        if all(units.values()) and len({*units.values()}) > 1 and not column.coded:
            odd = [cell for cell, unit in units.items() if unit != units[column.distinct[0]]]
            column.refuse(odd, "is another unit of time. Use one for all.")
        if column.number <= time.number:
            once = [cell for cell in column.cells[-3:] if cell and column.cells.count(cell) == 1]
            sums = _opening(column.distinct, words.TOTALS) + _opening(once, words.AVERAGES)
            if len(sums) < len(column.cells):
                column.refuse(sums, "marks a summary of the rows, not a unit. Delete that row.")


def _opening(cells: list[str], choices: frozenset[str]) -> list[str]:
    """The cells that open with one of these words, and are not names such as "Max 3"."""
    labels = (cell for cell in cells if len(cell) < 30 and not cell[-1].isdigit())
    return [cell for cell in labels if choices.intersection(words.parts(cell)[:1])]
