"""Arrange a file's rows as named columns, keeping each row's number in the file."""

import re
from collections.abc import Iterator
from itertools import chain, islice, zip_longest
from typing import NamedTuple

import numpy as np

from censlab.data.reader import source, words
from censlab.data.reader.cells import Column, is_number, is_status_word, is_value, quoted
from censlab.data.reader.header import Row, filled, find_header, is_comment, is_rule
from censlab.data.reader.lists import as_column, is_list
from censlab.errors import CenslabError
from censlab.printing.tables import counted

Numbered = tuple[int, Row]
ADVICE = {
    " ": "With spaces between cells, no cell may be blank or hold a space.",
    ",": "A number or a note with a comma in it must be in quotation marks.",
    "\t": "Two tabs in a row make a blank cell.",
}


class Grid(NamedTuple):
    columns: list[Column]  # those with a name or a filled cell
    above: dict[int, str]  # by row, the text that stands before the data, less the header
    comments: dict[int, str]  # the same for the comments among the data
    doubts: list[str]


def arrange(rows: Iterator[Row], separator: str, wanted: set[str], as_list: bool) -> Grid:
    """`separator` is "" for a workbook. `as_list` says that every cell is a time."""
    busy = ((number, row) for number, row in enumerate(rows, 1) if "".join(row).strip())
    head, size = [], 0  # the rows from which the layout is judged
    for number, row in islice(busy, 1000):
        head.append((number, [cell.strip() for cell in row]))
        if (size := size + len(row)) > 50_000 and len(head) > 10:
            break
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
            f"No row holds a number or a date, as far as row {head[-1][0]}, which is "
            f"{quoted(' '.join(head[-1][1]))}."
        )
    above = {n: " ".join(filter(None, row)) for n, row in head[:titles]}

    comments: dict[int, str] = {}
    body = _without_comments(chain(head[start:], busy), comments)
    first = [row for _, row in head[start:] if not is_comment(row)]
    name, single = " ".join(filter(None, names)), filled(names) <= 1
    titled = separator == " " and not wanted and _may_be_title(names, first)
    titled = titled and not is_rule(head[start - 1][1])
    single |= titled
    if as_list or (single and is_list(first)):
        return Grid([as_column(body, name if single else "")], above, comments, [])
    if not names and first[0] == [str(i) for i in range(max(len(first[0]), 2))]:
        raise CenslabError(
            f"Row {head[start][0]} could be a unit, or the header that pandas writes for columns "
            "without names. Put a header of names above it, or in its place."
        )
    if names and separator in (" ", "\t") and _has_row_names(first, len(names)):
        names = ["row", *names]
    if names and separator == "\t" and all(filled(row) == filled(names) for row in first):
        body = _lined_up(body, names)
    if names and separator:
        body = _within_header(body, names, separator)
    if titled:
        raise CenslabError(
            f"{quoted(name)} could be a title or a header. If every number below it is a time, "
            'give time="all". Otherwise name the column of times with time=.'
        )
    columns, doubts = _columns(body, names), []
    codes = [column for column in columns if column.numeric and column.coded]
    last = above[max(above)] if above and separator == "\t" else ""
    ruled = titles > 1 and is_rule(head[start - 1][1])
    if codes and not names and (ruled or titles > 3 or len(last.split()) == len(columns)):
        doubts.append(
            f"No header was found, and the text down to row {max(above)} was left out. Check that "
            f"it gives the codes in {codes[0]} the meaning that they were given here."
        )
    return Grid(columns, above, comments, doubts)


def _lined_up(rows: Iterator[Numbered], names: Row) -> Iterator[Numbered]:
    """When every row has one cell for each name, further tabs only line the columns up."""
    width = filled(names)
    for number, row in rows:
        if len(row) != width or len(names) != width:
            cells = [cell for cell in reversed(row) if cell.strip()]
            row = [name and cells.pop() for name in names] if len(cells) == width else row
        yield number, row


def _may_be_title(names: Row, rows: list[Row]) -> bool:
    """Words such as "Bearing life data" above numbers, none of them a code or a row's number."""
    if len(names) < 2 or not all(is_number(cell) for row in rows for cell in row):
        return False
    roles = [words.role(name) for name in names]
    codes = any(all(map(is_status_word, cells)) for cells in zip(*rows, strict=False))
    uneven = len(names) != len(rows[0]) and not _has_row_names(rows, len(names))
    return not codes and "time" in roles and (uneven or "" in roles or "status" in roles)


def _has_row_names(rows: list[Row], width: int) -> bool:
    """R and pandas number the rows, and give that column no name."""
    base = int(rows[0][0] != "0")
    if base and len(rows) < 4:  # "1 200" and "2 300" could be thousands
        return False
    return all(len(row) == width + 1 and row[0] == str(i) for i, row in enumerate(rows, base))


def _without_comments(rows: Iterator[Numbered], comments: dict[int, str]) -> Iterator[Numbered]:
    for number, row in rows:
        if not row[0][:1].isalnum() and "".join(row).lstrip()[0] in "#/*+":
            cells = [cell.strip() for cell in row if cell.strip()]
            # With more cells after it, "#left" is a unit's name. "###" is a cell that was too wide.
            cell = cells[0][0] == "#" and cells[0][1:2].isalpha() and len(cells) > 1
            if is_comment(cells) and not cell and not re.fullmatch("###+", cells[0]):
                comments[number] = " ".join(cells)
                continue
        yield number, row


def _within_header(rows: Iterator[Numbered], names: Row, separator: str) -> Iterator[Numbered]:
    """Refuse a row whose cells may have slipped into the wrong columns."""
    width, spaced, noted = len(names), separator == " ", words.role(names[-1]) == "note"
    fewest = width - noted if spaced else 0
    for number, row in rows:
        if len(row) != width:
            spills = noted or len(row) != width + 1 or not is_value(row[-1])
            if spaced and len(row) > width and not is_value(row[width - 1]) and spills:
                row = [*row[: width - 1], " ".join(row[width - 1 :])]
            if len(row) < fewest or "".join(row[width:]).strip():
                cells = " | ".join(cell or "(blank)" for cell in row[:20])
                raise CenslabError(
                    f"Row {number} has {counted(len(row), 'cell')}, but the header has {width}: "
                    f"{quoted(cells)}. {ADVICE.get(separator, '')} If one of the two is only a "
                    "remark, start it with # and a space."
                )
        yield number, row


def _columns(rows: Iterator[Numbered], names: Row) -> list[Column]:
    numbers: list[int] = []
    table: list[list[str]] = [[] for _ in names]
    while batch := list(islice(rows, 200)):
        added, lines = zip(*batch, strict=True)
        width, count = max(len(table), *map(len, lines)), len(numbers) + len(added)
        if count > source.MOST_UNITS or count * width > source.MOST_CELLS:
            raise source.too_large(f"The table has {count:,} rows or more, of {width:,} cells")
        table += [[""] * len(numbers) for _ in range(width - len(table))]
        across = zip_longest(*lines, fillvalue="")
        for column, cells in zip_longest(table, across, fillvalue=[""] * len(batch)):
            column += [cell.strip() for cell in cells]
        numbers += added
    places, names = np.array(numbers), names + [""] * (len(table) - len(names))
    return [
        Column(number, name, cells, places)
        for number, (name, cells) in enumerate(zip(names, table, strict=True), 1)
        if any(cells) or words.role(name) in ("time", "status", "quantity", "date")
    ]
