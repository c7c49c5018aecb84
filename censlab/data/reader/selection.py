"""The rows that `where=` keeps, and the groups that `group=` makes of them."""

import re
from decimal import Decimal
from typing import Any

import numpy as np

from censlab.data.reader import words
from censlab.data.reader.cells import GRAMMAR, PLAIN, Column, Places, Stored, as_list, listed, shown
from censlab.errors import CenslabError

MOST_GROUPS = 1000


def label(cell: str, decimal: str | None = None) -> float | str:
    """What a cell stands for: 190 for "190.0", and the text itself if it is no plain number."""
    mark = "." if isinstance(cell, Stored) else decimal or ".,"["," in cell]
    unclear = not decimal and "," in cell and GRAMMAR["."].fullmatch(cell)  # 1,250
    if unclear or len(cell) > 30 or not GRAMMAR[mark].fullmatch(cell):
        return cell.removesuffix(" 00:00:00")
    number = cell.translate(PLAIN[mark])
    return int(Decimal(number)) if float(number).is_integer() else float(number)


def levels(column: Column, decimal: str | None = None) -> dict[float | str, list[str]]:
    """The column's values in order, each with its spellings."""
    first: dict[float | str, float | str] = {}
    found: dict[float | str, list[str]] = {}
    for cell in dict.fromkeys(column.cells):
        value = label(cell, decimal)
        found.setdefault(first.setdefault(_folded(value), value), []).append(cell)
    return {key: found[key] for key in sorted(found, key=lambda x: (isinstance(x, str), x))}


def kept(asked: list[tuple[Column, Any]], decimal: str | None) -> tuple[Places, str]:
    """The places of the rows that meet every condition, and the conditions in words."""
    places, told = np.arange(total := len(asked[0][0].cells)), list[str]()
    for column, given in asked:
        left, values = column.only(places), as_list(given)
        present = levels(left, decimal)
        held = {_folded(value): cells for value, cells in present.items()}
        known = {*map(_folded, levels(column, decimal))}
        wanted = [_folded(_as_given(value, decimal)) for value in values]
        cells = [cell for value in wanted for cell in held.get(value, [])]
        absent = [x for x, value in zip(values, wanted, strict=True) if value not in known]
        if absent or not cells:
            among = f"Among the rows in which {' and '.join(told)}, it" if told else "It"
            raise CenslabError(
                f"No row has {(absent or values or [[]])[0]!r} in {column}. {among} holds "
                f"{listed(map(shown, present), 20)}. Give one of these, as in "
                f"where={{{column.argument}: {shown(next(iter(present)))}}}."
            )
        places = places[left.holding(cells)]
        told.append(_is(column, cells))
    return places, f"{len(places):,} of {total:,}, in which {' and '.join(told)}"


def groups(column: Column, decimal: str | None) -> dict[float | str, tuple[Places, str]]:
    """For each value, the places of its rows, and the value in words."""
    if len(column.distinct) > MOST_GROUPS:
        raise CenslabError(
            f"There are {len(column.distinct):,} different values in {column}. Give group= a "
            f"column with at most {MOST_GROUPS:,}, or keep fewer rows with where=."
        )
    found = levels(column, decimal)
    number = {cell: i for i, cells in enumerate(found.values()) for cell in cells}
    member = np.array([number[cell] for cell in column.cells])
    return {
        value: (np.flatnonzero(member == i), _is(column, cells))
        for i, (value, cells) in enumerate(found.items())
    }


def _as_given(value: Any, decimal: str | None) -> float | str:
    """A number in the call has a decimal point, whatever the file has. None and NaN are blank."""
    text = re.sub(r"^(None|nan)$", "", str(value)) if not isinstance(value, str) else value.strip()
    return label(text, decimal if isinstance(value, str) else ".")


def _folded(value: float | str) -> float | str:
    return words.fold(value) if isinstance(value, str) else value


def _is(column: Column, cells: list[str]) -> str:
    return f"{column} is {listed((shown(cell) if cell else 'blank' for cell in cells), 6, 'or')}"
