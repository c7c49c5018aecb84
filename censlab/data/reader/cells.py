"""A column of cells, and a first look at what a cell holds."""

import math
import re
from collections.abc import Callable, Collection, Container, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from censlab.data.reader import words
from censlab.errors import CenslabError
from censlab.inputs import Flags, Floats

Places = NDArray[np.intp]
MOST_OFFERS = 40
MARKS = "*+⁺∗"  # after a time, these mark a survivor; so does ">" before it
GAPS = " \u00a0\u202f\u2009'’"  # may stand between thousands
SHORT = r"(?![\s\S]{61})"  # a longer cell is no number or date, and would be slow to try
NUMBER = re.compile(
    rf"{SHORT}(?P<before>[<>≤≥]?) ?(?P<digits>[-+−]?[.,]?\d[\d.,{GAPS}]*?(?:[eE][-+]?\d+)?)"
    rf"\s?(?P<mark>[{MARKS}]?)\s?(?P<unit>[^\W\d_][^\s\d.{MARKS}]*)?\.?\s?(?P<late>[{MARKS}]?)"
)


def _grammar(point: str, other: str) -> re.Pattern[str]:
    threes = rf"([{other}{GAPS}])\d{{3}}(?:\1\d{{3}})*"
    indian = rf"(?:{other}\d\d)+{other}\d{{3}}"  # 1,23,456
    grouped = rf"(?![0๐])\d{{1,3}}(?:{threes}|{indian})"
    return re.compile(rf"[-+−]?(?:(?:\d+|{grouped})(?:{point}\d*)?|{point}\d+)(?:[eE][-+]?\d+)?")


GRAMMAR = {".": _grammar(r"\.", ","), ",": _grammar(",", r"\.")}
PLAIN = {
    mark: str.maketrans({mark: ".", "−": "-", **dict.fromkeys(other + GAPS)})
    for mark, other in (".,", ",.")
}
ENDLESS = re.compile(r"[-+]?(inf(inity)?|∞)", re.IGNORECASE)
MONTH = r"[^\W\d_][^\s\d,/-]{1,11}"
DATE = re.compile(
    rf"{SHORT}(?:[A-Za-z]{{3,9}},? )??(\d{{1,4}}[-/.] ?\d\d?[-/.] ?\d{{1,4}}"
    rf"|\d{{1,4}}(?:st|nd|rd|th)?[-/. ]{{0,2}}{MONTH}[-/, ]{{0,2}}(?:พ\.ศ\. ?)?\d{{2,4}}"
    rf"|{MONTH}[-/ ]\d\d?(?:st|nd|rd|th)?[-/, ]{{1,2}}\d{{2,4}})(?:(?:T|,? +)(\d\d?:\d\d.*))?"
)
MONTH_NAMES = """january jan มกราคม มค, february feb กุมภาพันธ์ กพ, march mar มีนาคม มีค,
    april apr เมษายน เมย, may พฤษภาคม พค, june jun มิถุนายน มิย, july jul กรกฎาคม กค,
    august aug สิงหาคม สค, september sep sept กันยายน กย, october oct ตุลาคม ตค,
    november nov พฤศจิกายน พย, december dec ธันวาคม ธค"""
MONTHS = {name: i for i, names in enumerate(MONTH_NAMES.split(","), 1) for name in names.split()}


class Stored(str):
    """A number that a workbook holds as a number, so that its point is a decimal point."""

    def strip(self, _chars: str | None = None, /) -> Self:
        return self


def date_fields(cell: str) -> tuple[list[str], str] | None:
    """A date's three fields in the order written, and its time of day; None if it is no date."""
    if not (match := DATE.fullmatch(cell)):
        return None
    day = re.sub(r"(?<=\d)(st|nd|rd|th)|พ\.ศ\.", "", words.fold(match[1]))
    fields = [field.replace(".", "") for field in re.findall(r"\d+|[^\d\s,/.-][^\d\s,/-]*", day)]
    known = len(fields) == 3 and all(field.isdigit() or field in MONTHS for field in fields)
    return (fields, words.fold(match[2] or "")) if known else None


def is_date(cell: str) -> bool:
    return date_fields(cell) is not None and not re.fullmatch(r"\d{1,3}(\.\d{3})+", cell)


def is_number(cell: str) -> bool:
    """Whether this looks like a time, perhaps with a mark or a unit. `numbers` is stricter."""
    if len(cell) < 60 and cell.replace(".", "", 1).isdecimal():  # most cells, and quickly
        return True
    match = NUMBER.fullmatch(cell)
    return match is not None and unit_in(match) is not None and not is_date(cell)


def unit_in(number: re.Match[str]) -> str | None:
    """The unit after a number, "" if nothing is there, or None. "S" and "D" are statuses."""
    unit = number["unit"]
    return "" if not unit else None if unit in ("S", "D") else words.UNITS.get(words.fold(unit))


def is_value(cell: str) -> bool:
    return is_number(cell) or is_date(cell) or cell == words.UNSAVED


def is_open(cell: str) -> bool:
    """Whether this stands for the missing end of an interval."""
    return cell.lower() in words.BLANK or bool(ENDLESS.fullmatch(cell))


def number_in(cell: str) -> float:
    """Roughly the number in a cell, or NaN: enough to compare columns, but not to read one."""
    try:
        return float(cell)
    except ValueError:
        digits = match["digits"] if (match := NUMBER.fullmatch(cell)) else ""
        marks = [mark for mark in ".," if GRAMMAR[mark].fullmatch(digits)]
        return float(digits.translate(PLAIN[marks[0]])) if marks else math.nan


def code(cell: object) -> str:
    """One spelling for each status: "1.0" and the Thai one are "1", and "Failed" is "failed"."""
    word = re.sub(r"^[.,]0+$", "0", words.fold(str(cell)[:200]))
    return re.sub(r"^(-?\d+)([.,]0*)?(e[-+]?0+)?$", r"\1", word)


def is_status_word(cell: str) -> bool:
    word = code(cell)
    return word in words.YES or word in words.NO or words.meaning(word) is not None


def is_code(cell: str) -> bool:
    return is_status_word(cell) or code(cell) == "2"


def quoted(text: str) -> str:
    """A user's text, short and on one line, for a message."""
    text = re.sub(r"[\x00-\x1f]+", " ", text[:61])
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def shown(value: object) -> str:
    """A value as it would be written in a call."""
    return quoted(value) if isinstance(value, str) else str(value)


def as_list(given: Any) -> list[Any]:
    several = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    return list(given) if several else [given]


def listed(items: Iterable[object], most: int = 6, word: str = "and") -> str:
    """'a', 'a and b', 'a, b and c', 'a, b, c and 9 more'."""
    names = [str(item) for item in items]
    if len(names) > most + 1:
        names = [*names[:most], f"{len(names) - most:,} more"]
    return f" {word} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def named_rows(rows: Collection[int]) -> str:
    return f"row{'s' * (len(rows) > 1)} {listed(rows)}"


@dataclass(frozen=True, eq=False)
class Column:
    """`number` counts from 1, and is 0 for a list of times. `rows` are the rows in the file.
    If some rows were left out, `whole` is the column with all of them."""

    number: int
    name: str
    cells: list[str]
    rows: Places
    whole: "Column | None" = None

    def only(self, places: Places) -> "Column":
        cells = [self.cells[i] for i in places.tolist()]
        return Column(self.number, self.name, cells, self.rows[places], self.whole or self)

    def __str__(self) -> str:
        if self.name:
            return f"column {quoted(self.name)}"
        return f"column {self.number}" if self.number else "the list"

    @property
    def argument(self) -> str:
        """How to choose this column in a call."""
        usable = self.name and quoted(self.name) == f'"{self.name}"' and not {*self.name} & {*'"\\'}
        return quoted(self.name) if usable else str(self.number)

    @cached_property
    def role(self) -> str:
        return words.role(self.name)

    @cached_property
    def distinct(self) -> list[str]:
        """The different cells that are not blank, in the order of their first appearance."""
        return [*filter(None, dict.fromkeys(self.cells))]

    def mostly(self, test: Callable[[str], bool], blank: Container[str] = ("",)) -> bool:
        """Whether at least half of the filled cells pass, judging by some 200 of them."""
        some = [x for x in self.cells[:: 1 + len(self.cells) // 200] if x.lower() not in blank]
        some = some or self.distinct[:200]
        return bool(some) and 2 * sum(map(test, some)) >= len(some)

    @cached_property
    def numeric(self) -> bool:
        return self.mostly(lambda cell: is_number(cell) or cell == words.UNSAVED, words.BLANK)

    @cached_property
    def rough(self) -> Floats:
        """Some 1,000 of its numbers, from top to bottom."""
        return np.array([*map(number_in, self.cells[:: 1 + len(self.cells) // 1000])])

    @cached_property
    def endless(self) -> bool:
        return bool(np.isposinf(self.rough).any())

    @cached_property
    def open_ended(self) -> bool:
        return any(map(is_open, {*self.cells}))

    @cached_property
    def dated(self) -> bool:
        return self.mostly(is_date, words.BLANK)

    @cached_property
    def coded(self) -> bool:
        """Whether it holds status words or the codes 0, 1 and 2, but for a few bad cells."""
        return self.mostly(is_code)

    @cached_property
    def worded(self) -> bool:
        """Whether it holds words such as "failed" and "running"."""
        return self.mostly(lambda cell: len(cell) > 1 and words.meaning(code(cell)) is not None)

    @cached_property
    def binary(self) -> bool:
        """Whether it holds nothing but 0 and 1, or yes and no."""
        flags = words.YES | words.NO | words.BLANK  # the first cell spares a pass over most columns
        return code(self.cells[0]) in flags and all(code(x) in flags for x in self.distinct[:9])

    @cached_property
    def identifies(self) -> bool:
        """Whether it is named as units' identifiers are."""
        last = (words.parts(self.name) or ("",))[-1]
        glued = re.fullmatch(r"[a-z]id|(pat|subj|rand|case|unit)\w*id|\w*idnum|s(eq)?no", last)
        return (last in words.IDENTIFIER or bool(glued)) and not self.mostly(
            lambda cell: words.fold(cell) in words.UNITS and len(self.distinct) < 3
        )

    @cached_property
    def serial(self) -> bool:
        """Whether it numbers the rows or the units, from any start and in any order."""
        whole = self.mostly(str.isdecimal)
        dense = whole and 4 < len(self.distinct) == len(self.cells) == np.ptp(self.rough) + 1
        return self.counts_rows or bool(dense) or (whole and self.identifies)

    @cached_property
    def counts_rows(self) -> bool:
        """Whether it runs 1, 2, 3, ... or 0, 1, 2, ..., as a row's number does."""
        first = int(words.fold(self.cells[0]) != "0")
        run = all(words.fold(cell) == str(i) for i, cell in enumerate(self.cells[:500], first))
        return run and len(self.cells) > 2

    def fault(self, bad: Sequence[int] | Places, problem: str) -> CenslabError:
        """The error for the cells at these places. `problem` follows the first one's content."""
        row, *rows = dict.fromkeys(self.rows[bad].tolist())
        where = str(self) if self.number else f"value {np.sum(self.rows[: bad[0] + 1] == row)}"
        content = quoted(cell) if (cell := self.cells[bad[0]]) else "the cell"
        others = f" See also {named_rows(rows)}." * bool(rows)
        return CenslabError(f"In row {row}, {where}, {content} {problem}{others}")

    def check(self, bad: Flags, problem: str) -> None:
        """Raise the fault if any row is flagged."""
        if bad.any():
            raise self.fault(np.flatnonzero(bad), problem)

    def refuse(self, cells: list[str], problem: str) -> None:
        """Raise the fault if any row holds one of these cells."""
        if cells and (bad := self.holding(cells)):
            raise self.fault(bad, problem)

    def holding(self, cells: Iterable[str]) -> list[int]:
        """The places of these cells."""
        wanted = set(cells)
        return [i for i, cell in enumerate(self.cells) if cell in wanted]


def below(low: Column, high: Column, share: float = 1) -> bool:
    """Whether one column is never above the other, in this share of the rows that have both."""
    both = ~np.isnan(low.rough) & ~np.isnan(high.rough)
    return bool(both.any() and np.mean(low.rough[both] <= high.rough[both]) >= share)


def previews(columns: list[Column]) -> str:
    """These columns, each with its first values."""

    def preview(column: Column) -> str:
        cells = [cell or "blank" for cell in dict.fromkeys(column.cells[:1000])]
        first = [x if is_number(x) and "," not in x else quoted(x) for x in cells[:3]]
        return f"{column} ({', '.join(first + ['...'] * (len(cells) > 3))})"

    return listed(map(preview, columns), MOST_OFFERS, "or")


def offers(argument: str, columns: list[Column]) -> str:
    """The ways to choose one of these columns."""
    twins = len({column.argument for column in columns}) < len(columns)
    ways = [f"{argument}={c.number if twins else c.argument}" for c in columns[:MOST_OFFERS]]
    return " or ".join(ways)


def doubt(part: str, chosen: Column, rivals: list[Column]) -> list[str]:
    """The caution for a choice that is only likely, if there are rivals."""
    sentence = (
        f"The {part} was taken from {chosen} for its name, but {previews(rivals)} could be the "
        f"{part} too. Settle it with {offers(part, [chosen, *rivals])}."
    )
    return [sentence] if rivals else []


def choose(columns: list[Column], argument: str, choice: Any) -> Column:
    """A column by its name, in any case and with or without its unit, or by its number."""
    if argument != "time" and not columns[0].number:
        raise CenslabError(
            f"Every cell was read as a time, so there is no column for {argument}=. For a table, "
            'put a header above the columns, and do not give time="all".'
        )
    found = []
    if isinstance(choice, Integral) and not isinstance(choice, bool):
        found = [column for column in columns if max(column.number, 1) == choice]
    elif isinstance(choice, str) and choice.strip():
        for simplify in (str.strip, words.fold, words.parts):
            found = found or [c for c in columns if c.name and simplify(c.name) == simplify(choice)]
    if len(found) > 1:
        raise CenslabError(
            f"Several columns are called {quoted(choice)}. Choose by number: "
            f"{' or '.join(f'{argument}={column.number}' for column in found)}."
        )
    if not found:
        have = [f"{c.number} ({quoted(c.name)})" if c.name else c.number for c in columns]
        raise CenslabError(
            f"{argument}={choice!r} is not a column of the file. Give a name, or a number counted "
            f"from 1. The columns are {listed(have, 20)}."
        )
    return found[0]
