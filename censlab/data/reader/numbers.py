"""Read a column of numbers, written with either decimal mark."""

import re
from itertools import filterfalse
from typing import NamedTuple

import numpy as np

from censlab.data.reader import words
from censlab.data.reader.cells import (
    GRAMMAR,
    NUMBER,
    PLAIN,
    Column,
    Stored,
    is_date,
    is_number,
    quoted,
    unit_in,
)
from censlab.data.reader.request import Request
from censlab.inputs import Flags, Floats

TWO_ENDS = "Write each row's two ends in two columns, and name those with low= and high=."
RANGE = re.compile(r"[(\[]?\d[\d.,]*\s*(-|–|to|;|, |,(?=.*[)\]]))\s*(\d[\d.,]*|inf)[)\]]?")


class Numbers(NamedTuple):
    values: Floats
    marked: Flags  # as survivors
    decimal: str
    unit: str  # if the cells carry one
    digits: list[str]  # as they were written


def read_numbers(column: Column, request: Request) -> Numbers:
    """Every cell as a finite number that is not negative, or an error that names the row."""
    decimal, separator = request.decimal, request.separator
    if (plain_values := _plain(column.cells, decimal, separator)) is not None:
        return Numbers(plain_values, np.zeros(len(plain_values), dtype=bool), ".", "", column.cells)
    digits, marked, units = _take_apart(column)
    written = [text for text in digits if not isinstance(text, Stored) and not text.isdecimal()]
    decimal = decimal or _decimal_mark(column, digits, written, separator)
    fits, plain = GRAMMAR[decimal].fullmatch, PLAIN[decimal]
    if misfits := {text for text in written if not fits(text)}:
        bad = [i for i, text in enumerate(digits) if text in misfits]
        raise column.fault(bad, f'is not a number when the decimal mark is "{decimal}".')
    values = np.array([float(x if isinstance(x, Stored) else x.translate(plain)) for x in digits])
    sign = "is negative. If a minus sign marks a survivor, write + after the time instead."
    column.check(values < 0, sign)
    column.check(np.isinf(values), "is too large to be held as a number.")
    return Numbers(values + 0.0, marked, decimal, units, digits)


def _plain(cells: list[str], decimal: str | None, separator: str) -> Floats | None:
    """The quick way, for nothing but digits and points that cannot be marks for thousands."""
    text = "\n".join(cells) + "\n"
    if decimal == "," or re.search(r"[^\d.\n]", text):
        return None
    if not (decimal or separator == "," or "." not in text or re.search(r"\.\d\d?\n", text)):
        return None
    try:
        values = np.fromiter(map(float, cells), float, len(cells))
    except ValueError:
        return None
    return values if np.isfinite(values).all() else None


def _take_apart(column: Column) -> tuple[list[str], Flags, str]:
    """Each cell's digits, whether it is marked as a survivor, and the unit that they share."""
    digits, marked = list(column.cells), np.zeros(len(column.cells), dtype=bool)
    bad: list[int] = []
    lettered: list[int] = []
    units: dict[str, int] = {}
    for i, cell in enumerate(column.cells):
        if cell.replace(".", "", 1).isdecimal():
            continue
        match = NUMBER.fullmatch(cell)
        unit = unit_in(match) if match else None
        if not match or unit is None or match["before"] in ("<", "≤"):
            bad.append(i)
            continue
        digits[i] = Stored(match["digits"]) if isinstance(cell, Stored) else match["digits"]
        marked[i] = match["before"] or match["mark"] or match["late"]
        if unit:
            units.setdefault(unit, i)
        if match["unit"] in ("s", "d"):
            lettered.append(i)
    if bad:
        raise column.fault(bad, _why_not_a_number(column.cells[bad[0]]))
    if 0 < len(lettered) < len(digits):
        problem = "ends in a letter that could be a unit or a status. Mark a survivor with +."
        raise column.fault(lettered, problem)
    if (stated := words.unit_of(column.name)) in words.UNITS.values() and units:
        units = {stated: 0} | units
    if len(units) > 1:
        first, second, *_ = units
        raise column.fault([units[second]], f"is in {second}, not {first}. Use one unit for all.")
    return digits, marked, next(iter(units), "")


def _why_not_a_number(cell: str) -> str:
    if not cell:
        return "is blank. Fill it in, or delete the row."
    if cell[0] in "<≤" and is_number(cell):
        return f"is left-censored (it failed at some time before). {TWO_ENDS}"
    if is_date(cell):
        return "is a date, not a length of time. For two columns of dates, give time=(start, end)."
    if RANGE.fullmatch(cell[:60].lower()):
        return f"is interval-censored (it failed between two times). {TWO_ENDS}"
    if re.fullmatch(r"\d+:\d\d(:\d\d)?", cell):
        return "could be a time of day or a duration. Write durations as numbers, such as 12.5."
    noted = re.fullmatch(r"(\d\S*?)[\s(]*([^\W\d]\D*?)\)?", cell[:60])
    if noted and words.meaning(words.fold(noted[2])) is not None:
        time = noted[1]
        return f"has a status in it. Write {time}+ for a survivor, and {time} for a failure."
    return "is not a number. Correct it, or start the row with # and a space to leave it out."


def _decimal_mark(column: Column, digits: list[str], written: list[str], separator: str) -> str:
    """The one mark with which all the numbers make sense."""
    proof = {}  # for each mark, a number that makes sense with it alone
    for mark, other in (".,", ",."):
        misfits = filterfalse(GRAMMAR[other].fullmatch, written)
        proof[mark] = next(filter(GRAMMAR[mark].fullmatch, misfits), "")
    if all(proof.values()):
        first, second = sorted(map(digits.index, proof.values()))
        other = f"{quoted(column.cells[first])} in row {column.rows[first]}"
        problem = f"has a different decimal mark from {other}. Use the same one throughout."
        raise column.fault([second], problem)
    if any(proof.values()):
        return "," if proof[","] else "."
    unclear = [x for x in written if ("." in x or "," in x) and GRAMMAR["."].fullmatch(x)]
    if not unclear:
        return "."
    if separator == ",":
        # Such a file has decimal points. And a program that writes 1,150 for 1.15 would write
        # 450,000 for 450, so 450 beside 1,150 shows that the comma marks thousands.
        padded = any(x.endswith("0") for x in unclear) and any(map(str.isdecimal, digits))
        if padded or not any("," in x for x in unclear):
            return "."
    point, comma = (f"{float(unclear[0].translate(PLAIN[mark])):.12g}" for mark in ".,")
    raise column.fault(
        [digits.index(unclear[0])],
        f'can be read in two ways. Give decimal="." if it means {point}, or decimal="," if it '
        f"means {comma}.",
    )
