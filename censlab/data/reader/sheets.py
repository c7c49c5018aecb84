"""The rows of an .xlsx workbook, as text."""

import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import islice, repeat
from typing import Any

from censlab.data.reader import source, words
from censlab.data.reader.cells import Stored, is_value, listed, quoted
from censlab.data.reader.request import Request
from censlab.errors import CenslabError

SIGNATURE = b"PK\x03\x04"  # a workbook is a zip archive
LAST_ROW = 1_048_576  # in any worksheet
# In one section of a number format:
SHOWN_MARK = re.compile(r'("\s*[+*]\s*"|\\[+*]|(?<![_*eE])\+)\s*$|^(\[[^]]*\])*["\\]?[>≥]')
CONDITION = re.compile(r"\[(<>|[<>]?=?) *(-?\d+\.?\d*)\]")
NO_VALUE = re.compile(rb"(?:</f>|<f\b[^>]*/>)\s*(?:<v\s*/>|<v></v>|</c>)")  # after a formula


def open_sheet(content: bytes, choice: Any, request: Request) -> tuple[Iterator[list[str]], str]:
    """The rows and the title of the chosen sheet, or of the only one with data."""
    import openpyxl  # slow to import, and most files are text

    with _opening():
        archive = zipfile.ZipFile(io.BytesIO(content))
        size = sum(part.file_size for part in archive.infolist())
        if size > source.MOST_BYTES:  # zipfile never unpacks more than the size that is declared
            raise source.too_large(f"The workbook unpacks to {size / 1e6:,.0f} MB")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        # openpyxl gives either the values or the formulas, so the second is opened only at need.
        parts = (archive.read(name) for name in archive.namelist() if "sheets/" in name)
        unsaved = any(b"<f" in part and NO_VALUE.search(part) for part in parts)
        formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True) if unsaved else None
    sheets = book.worksheets
    if choice is None:
        sheets = [sheet for sheet in sheets if _has_data(sheet)]
        sheets = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
        if not sheets:
            raise CenslabError(
                "No sheet of the workbook holds numbers. If they come from formulas, open it in a "
                "spreadsheet program and save it again, so that their values are stored."
            )
        if len(sheets) > 1:
            raise CenslabError(
                f"Several sheets hold data: {listed(quoted(s.title) for s in sheets)}. "
                f"Choose one, as in sheet={quoted(sheets[0].title)}."
            )
    else:
        names = listed((quoted(sheet.title) for sheet in sheets), 20)
        named = [s for s in sheets if words.fold(s.title) == words.fold(str(choice))]
        placed = [s for number, s in enumerate(sheets, 1) if number == choice]
        if not (sheets := placed or named):
            raise CenslabError(
                f"There is no sheet {choice!r}. Counting from 1, the workbook has {names}. Give "
                "one of them as sheet=."
            )
    others = [sheet for sheet in book.worksheets if sheet is not sheets[0]]
    request.around = [" ".join(row) for sheet in others[:20] for row in islice(_rows(sheet), 100)]
    request.epoch, title = book.epoch.toordinal(), sheets[0].title
    return _rows(sheets[0], formulas and formulas[title]), title


@contextmanager
def _opening() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no data
            yield
    except (CenslabError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML layers raise
        raise CenslabError(
            f"The file is damaged, or is not an .xlsx workbook ({type(error).__name__}). "
            f"{source.SAVE_AS}"
        ) from None


def _has_data(sheet: Any) -> bool:
    filled = islice(filter(any, _rows(sheet)), 200)
    return any(is_value(cell) for row in filled for cell in row)


def _rows(sheet: Any, formulas: Any = None) -> Iterator[list[str]]:
    for view in filter(None, (sheet, formulas)):
        view.reset_dimensions()  # some programs state too small a size, which would cut rows off
    rows = zip(sheet.iter_rows(), formulas.iter_rows() if formulas else repeat(()), strict=False)
    count = cells = 0
    while True:
        with _opening():
            batch = [_row(*row) for row in islice(rows, 200)]
        count, cells = count + len(batch), cells + sum(size for size, _ in batch)
        if count > LAST_ROW or cells > source.MOST_CELLS:
            raise source.too_large("The sheet has too many rows or cells")
        if not batch:
            return
        yield from (row for _, row in batch)


def _row(cells: tuple[Any, ...], formulas: tuple[Any, ...]) -> tuple[int, list[str]]:
    row = ["" if cell.value is None else _text(cell) for cell in cells]
    for i, (cell, formula) in enumerate(zip(cells, formulas, strict=False)):
        if formula.data_type == "f" and cell.value is None and cell.data_type != "str":
            row[i] = words.UNSAVED  # "str" is a stored result of ""
    while row and not row[-1]:
        row.pop()
    return len(cells), row


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, dt.timedelta):
        return Stored(f"{value / dt.timedelta(hours=1)} h")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    for relation, limit, marked in _sections(cell.number_format) if cell.has_style else ():
        if "=><"[(value > limit) - (value < limit)] in relation:
            return Stored(f"{value}{'+' * marked}")  # the user may see 46.3+ where it holds 46.3
    return Stored(repr(value))


@lru_cache(maxsize=256)
def _sections(number_format: str) -> list[tuple[str, float, bool]]:
    """For each part of a format, the numbers that it serves, and whether it shows a mark."""
    sections = re.findall(r'(?:"[^"]*"|\\.|[^;])+', number_format)[:3]
    usual = [["<=>"], [">=", "<"], [">", "<", "<=>"]][len(sections) - 1] if sections else []
    if len(sections) == 2 and CONDITION.search(sections[0]):
        usual[1] = "<=>"
    return [
        (*((own[1], float(own[2])) if own else (relation, 0.0)), bool(SHOWN_MARK.search(section)))
        for section, relation in zip(sections, usual, strict=True)
        for own in [CONDITION.search(section)]
    ]
