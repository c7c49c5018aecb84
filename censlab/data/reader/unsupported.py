"""Refuse, by name, the layouts that look like lifetimes and would be misread as them."""

import re

from censlab.data.reader import words
from censlab.data.reader.cells import Column, is_value, quoted
from censlab.data.reader.numbers import RIGHT_ONLY
from censlab.data.reader.status import code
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
        "(first|next) \\w+( \\w+)?|found( \\w+)?|state end",
    ),
]
ENTRY = "(left |delayed )?(entry|enter|entered|trunc\\w*)|tl|enrol\\w*"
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
            if first.dated and low.startswith("from"):
                continue  # a period of service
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
    labels = [words.role(cell) for cell in columns[0].cells[:5] if not is_value(cell)]
    if {"time", "status"} <= {*labels} and not columns[0].name:
        raise CenslabError(
            f"The table is on its side, with {quoted(columns[0].cells[0])} at the start of a row. "
            "Transpose it, so that each unit has a row."
        )


def refuse_stray_rows(columns: list[Column], time: Column, separator: str) -> None:
    """Refuse totals, which would pass for units, and units swallowed by a quotation mark."""
    for column in columns:
        texts = [] if column.numeric and not column.cells[-1][:1].isalpha() else column.distinct
        short = [cell for cell in texts if len(cell) < 16 and not cell[-1].isdigit()]
        sums = [cell for cell in short if words.fold(cell).rstrip(":") in words.TOTALS]
        last = column.cells[-1]
        if words.fold(last).rstrip(":") in words.AVERAGES and column.cells.count(last) == 1:
            sums.append(last)
        if sums:
            problem = "marks a summary of the rows, not a unit. Delete that row."
            raise column.fault(column.holding(sums), problem)
        for cell in column.distinct if separator and "\n" in "".join(column.cells) else []:
            inner = [line.split(separator)[time.number - 1 :] for line in cell.split("\n")[1:]]
            if any(cells and is_value(cells[0].strip()) for cells in inner):
                problem = "runs on over the next rows. Is a quotation mark not closed?"
                raise column.fault(column.holding([cell]), problem)
