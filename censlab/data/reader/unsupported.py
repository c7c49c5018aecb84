"""Refuse, by name, the layouts that look like lifetimes and would be misread as them."""

import re

from censlab.data.reader import words
from censlab.data.reader.cells import Column, code, is_value, quoted
from censlab.data.reader.numbers import RIGHT_ONLY
from censlab.errors import CenslabError

# These are matched against a column's name, less its words for time.
BOUNDS = [
    ("left|l|tl|xl|lt", "right|r|tr|xr|rt|u"),
    ("lower|low|lo|lb|min|earliest", "upper|high|hi|ub|max|latest"),
    ("from|after", "to|before"),
    ("1", "2"),
    ("interval (start|begin|from)|start interval", "interval (end|to)|end interval"),
    (
        "(last|previous) (inspect\\w*|check\\w*|good|ok|seen \\w+|known \\w+)( \\w+)?",
        "(first|next) \\w+( \\w+)?|found( \\w+)?|state end|fail\\w*|",
    ),
]
ENTRY = "(left |delayed )?((age)?entry|enter|entered|trunc\\w*)|tl|enrol\\w*"
START = "start|begin|tstart|t 0|0|in|installed|install|installation|เริ่ม\\w*|เวลาเริ่ม.*"
FILLER = words.TIME | words.DATE | {"at", "of", "bound", "limit", "endpoint", "t"}


def refuse_layout(columns: list[Column], chosen: list[Column]) -> None:
    """`chosen` holds the time columns that the user named, if any."""
    values = [column for column in columns if column.numeric or column.dated]

    def called(pattern: str) -> list[Column]:
        def core(name: str) -> str:
            return " ".join(part for part in words.parts(name) if part not in FILLER)

        return [column for column in values if re.fullmatch(pattern, core(column.name))]

    for low, high in BOUNDS:
        for first, second in zip(called(low), called(high), strict=False):
            if first.dated and (low.startswith("from") or not second.dated):
                continue  # a period of service, or the date of a visit
            if not second.name:
                continue
            # "Time 1" and "Time 2" may be two samples, and "min" and "max" two temperatures.
            loose = low == "1" or "min" in words.parts(first.name)
            timed = "time" in (first.role, second.role)
            if (loose and (chosen or not timed)) or (chosen and not {first, second} & {*chosen}):
                continue
            choose = f" If they are separate samples, give time={first.argument}." * loose
            raise CenslabError(
                f"With {first} and {second}, the data look interval-censored: each failure is "
                f"known only to lie between two times. {RIGHT_ONLY}{choose}"
            )

    for column in called(ENTRY) + ([] if len(chosen) == 2 else called(START)):
        late = any(code(cell) != "0" for cell in column.distinct)
        calendar = column.dated or words.mentions(column.name, words.DATE)
        plain_start = column not in called(ENTRY)
        ended = chosen and words.mentions(chosen[0].name, words.END | {"tstop"})
        if not late or calendar or (column.counts_rows and column.role != "time"):
            continue
        if plain_start and chosen and not ended:
            continue
        way_out = (
            " If these are readings of a clock or a meter, and every unit was new at its start, "
            "give time=(start, end) with the two columns' names, or time= for a column of ages."
        )
        raise CenslabError(
            f"With {column}, the data look like delayed entry (left truncation): units were first "
            f"watched at some age above 0. censlab cannot allow for that.{way_out * plain_start}"
        )

    for column in columns:
        if re.search("(^| )(at risk|n risk|nrisk)", " ".join(words.parts(column.name))):
            raise CenslabError(
                f"With {column}, this is a life table or a Kaplan-Meier table. censlab needs the "
                "units themselves: a time, a status and, if you like, a quantity in each row."
            )
    counted = [c for c in values if c.numeric and not c.coded and not c.counts_rows]
    sides = {
        words.sense(" ".join({*words.parts(c.name)} - FILLER - words.COUNTING)) for c in counted
    }
    if sides >= {True, False}:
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
            raise column.fault(column.holding(odd), "is another unit of time. Use one for all.")
        if column.number > time.number:
            continue

        def opens_with(cell: str, choices: frozenset[str]) -> bool:
            return (
                len(cell) < 30
                and not cell[-1].isdigit()
                and bool(choices & {*words.parts(cell)[:1]})
            )

        once = [cell for cell in column.cells[-3:] if cell and column.cells.count(cell) == 1]
        sums = [cell for cell in column.distinct if opens_with(cell, words.TOTALS)]
        sums += [cell for cell in once if opens_with(cell, words.AVERAGES)]
        if sums and len(sums) < len(column.cells):
            problem = "marks a summary of the rows, not a unit. Delete that row."
            raise column.fault(column.holding(sums), problem)
