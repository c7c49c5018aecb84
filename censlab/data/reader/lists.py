"""Times set out along the lines, as a textbook prints them, and not down a column."""

import re
from collections.abc import Iterator

import numpy as np

from censlab.data.reader import source, words
from censlab.data.reader.cells import MARKS, Column, is_number, is_status_word, is_value
from censlab.data.reader.header import Row
from censlab.errors import CenslabError


def is_list(rows: list[Row]) -> bool:
    """Whether these rows cannot be a table: one line, marks in two columns, or sorted across."""
    rows = [[cell for cell in row if cell] for row in rows]
    if max(map(len, rows)) < 2:
        return False
    if len(rows) == 1:
        cells = rows[0][:1000]
        dated = any(is_value(cell) and not is_number(cell) for cell in cells)
        worded = any(is_status_word(cell) and not is_number(cell) for cell in cells)
        return not (dated or worded or (len(cells) == 2 and is_status_word(cells[1])))
    if not all(is_number(cell) for row in rows for cell in row):
        return False
    if len({i for row in rows for i, cell in enumerate(row) if cell[-1] in MARKS}) > 1:
        return True
    try:
        values = [float(cell.rstrip(MARKS).replace(",", ".")) for row in rows for cell in row]
    except ValueError:
        return False
    return len(rows[0]) > 2 and values == sorted(values) and len(set(values)) > 3


def as_column(rows: Iterator[tuple[int, Row]], name: str) -> Column:
    cells: list[str] = []
    numbers: list[int] = []
    for number, row in rows:
        row = [cell.strip() for cell in row]
        filled = [i for i, cell in enumerate(row) if cell]
        row = row[filled[0] : filled[-1] + 1]
        if not cells and not name:
            name, row = _label(row)
        cells += row
        numbers += [number] * len(row)
        if len(cells) > source.MOST_UNITS:
            raise source.too_large("The list has too many times")
    if not cells:
        raise CenslabError("There is nothing to read: the list is empty.")
    return Column(0, name, cells, np.array(numbers))


def _label(row: Row) -> tuple[str, Row]:
    """Take off a label such as "Hours to failure:" from the front of a line."""
    for i, cell in enumerate(row[:8]):
        label, colon, rest = cell.partition(":")
        if is_value(cell) or label[:1].isdigit():
            break
        if colon:
            return " ".join([*row[:i], label]), [rest.strip()] * bool(rest.strip()) + row[i + 1 :]
    named = words.role(row[0]) == "time" and not re.search(r"\d", row[0])
    return (row[0], row[1:]) if named else ("", row)
