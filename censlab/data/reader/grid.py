"""Arrange a file's rows as named columns, keeping each row's number in the file."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice, repeat, zip_longest

import numpy as np

from censlab.data.reader import source, words
from censlab.data.reader.cells import MARKS, Column, is_number, is_status_word, is_value, quoted
from censlab.data.reader.header import Row, find_header, is_comment
from censlab.errors import CenslabError

Numbered = tuple[int, Row]


@dataclass(frozen=True)
class Grid:
    columns: list[Column]  # those with a name or a filled cell
    above: dict[int, str]  # by row, the text that stands before the data, less the header
    comments: list[int]  # the rows among the data that are comments


def arrange(rows: Iterator[Row], separator: str, wanted: set[str], as_list: bool) -> Grid:
    """`separator` is "" for a workbook. `as_list` says that every cell is a time."""
    filled = ((number, row) for number, row in enumerate(rows, 1) if "".join(row).strip())
    head = [(number, [cell.strip() for cell in row]) for number, row in islice(filled, 300)]
    if not head:
        raise CenslabError("There is nothing to read: the data are empty.")
    if separator == " ":  # there "# time status" has three cells, and names two columns
        width = len(head[-1][1])
        for _, row in head:
            if row[0] == "#" and len(row) not in (1, width):
                row[:2] = [f"# {row[1]}"]
    names, titles, start = find_header([row for _, row in head], wanted)
    if start == len(head):
        raise CenslabError(
            f"No row holds a number or a date. The last one read, row {head[-1][0]}, is "
            f"{quoted(' '.join(head[-1][1]))}."
        )
    above = {n: " ".join(filter(None, row)) for n, row in head[:titles]}

    comments: list[int] = []
    body = _without_comments(chain(head[start:], filled), comments)
    first = [row for _, row in head[start:] if not is_comment(row)]
    single = sum(map(bool, names)) <= 1
    if as_list or (single and _is_list(first)):
        return Grid([_list(body, "".join(names) if single else "")], above, comments)
    if names and separator:
        body = _within_header(body, names, separator)
    return Grid(_columns(body, names), above, comments)


def _without_comments(rows: Iterator[Numbered], comments: list[int]) -> Iterator[Numbered]:
    for number, row in rows:
        if "".join(row).lstrip()[0] in "#/":
            cells = [cell.strip() for cell in row if cell.strip()]
            # With more cells after it, "#left" is a unit's name.
            if is_comment(cells) and not (cells[0][1:2].isalpha() and cells[1:]):
                comments.append(number)
                continue
        yield number, row


def _within_header(rows: Iterator[Numbered], names: Row, separator: str) -> Iterator[Numbered]:
    """Refuse a row whose cells may have slipped into the wrong columns."""
    width = len(names)
    fewest = width - (words.role(names[-1]) == "note") if separator == " " else 0
    for number, row in rows:
        if len(row) > width and separator == " " and not is_value(row[width - 1]):
            row = [*row[: width - 1], " ".join(row[width - 1 :])]
        if len(row) < fewest or (len(row) > width and "".join(row[width:]).strip()):
            advice = {
                " ": "With spaces between cells, no cell may be blank or hold a space.",
                ",": "A number or a note with a comma in it must be in quotation marks.",
            }
            raise CenslabError(
                f"Row {number} has {len(row)} cell{'s' * (len(row) > 1)}, but the header has "
                f"{width}: {quoted(separator.join(row))}. {advice.get(separator, '')}".strip()
            )
        yield number, row


def _columns(rows: Iterator[Numbered], names: Row) -> list[Column]:
    numbers: list[int] = []
    table: list[list[str]] = [[] for _ in names]
    while batch := list(islice(rows, 20_000)):
        width = max(len(table), *(len(row) for _, row in batch))
        count = len(numbers) + len(batch)
        if count > source.MOST_UNITS or count * width > source.MOST_CELLS:
            raise source.too_large(f"The table has {count:,} rows or more, of {width:,} cells")
        table += [[""] * len(numbers) for _ in range(width - len(table))]
        across = zip_longest(*(row for _, row in batch), fillvalue="")
        for column, cells in zip_longest(table, across, fillvalue=[""] * len(batch)):
            column += [cell.strip() for cell in cells]
        numbers += [number for number, _ in batch]
    places = np.array(numbers)
    return [
        Column(number, name, cells, places)
        for number, (name, cells) in enumerate(
            zip(chain(names, repeat("")), table, strict=False), 1
        )
        if any(cells) or (name and words.role(name) in ("time", "status", "quantity", "date"))
    ]


def _is_list(rows: list[Row]) -> bool:
    """Whether these are times set out along the lines, as a textbook prints them."""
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


def _list(rows: Iterator[Numbered], name: str) -> Column:
    cells: list[str] = []
    numbers: list[int] = []
    for number, row in rows:
        if len(cells) > source.MOST_UNITS:
            break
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
    return (row[0], row[1:]) if not is_value(row[0]) and words.role(row[0]) == "time" else ("", row)
