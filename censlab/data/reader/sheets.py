"""The rows of an .xlsx workbook, as text."""

import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from censlab.data.reader import source, words
from censlab.data.reader.cells import Stored, is_value, listed, quoted
from censlab.errors import CenslabError

SIGNATURE = b"PK\x03\x04"  # a workbook is a zip archive
LAST_ROW = 1_048_576  # in any worksheet
SHOWN_MARK = re.compile(r'("\s*[+*]\s*"|\\[+*]|(?<![_*eE])\+)\s*(;|$)')  # in a number format


def open_sheet(
    content: bytes, choice: str | int | None
) -> tuple[Iterator[list[str]], str, list[str]]:
    """The rows of the chosen sheet, or of the only one with data; its name; and the first lines
    of the other sheets, where a key to the codes may stand."""
    import openpyxl  # slow to import, and most files are text

    with _opening():
        size = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if size > source.MOST_BYTES:  # zipfile never unpacks more than the size that is declared
            raise source.too_large(f"The workbook unpacks to {size / 1e6:,.0f} MB")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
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
                f"There is no sheet {choice!r}. Counting from 1, the workbook has {names}."
            )
    others = [sheet for sheet in book.worksheets if sheet is not sheets[0]]
    lines = [" ".join(row) for sheet in others[:20] for row in islice(_rows(sheet), 100)]
    return _rows(sheets[0]), sheets[0].title, lines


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


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs state too small a size, which would cut rows off
    rows, count, cells = sheet.iter_rows(), 0, 0
    while True:
        with _opening():
            batch = [_row(row) for row in islice(rows, 200)]
        count, cells = count + len(batch), cells + sum(size for size, _ in batch)
        if count > LAST_ROW or cells > source.MOST_CELLS:
            raise source.too_large("The sheet has too many rows or cells")
        if not batch:
            return
        yield from (row for _, row in batch)


def _row(cells: tuple[Any, ...]) -> tuple[int, list[str]]:
    row = ["" if cell.value is None else _text(cell) for cell in cells]
    while row and not row[-1]:
        row.pop()
    return len(cells), row


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, dt.timedelta):
        return Stored(f"{value / dt.timedelta(hours=1)} h")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    if cell.has_style and SHOWN_MARK.search(
        cell.number_format
    ):  # the user sees 46.3+, though the cell holds 46.3
        return Stored(f"{value}+")
    return Stored(repr(value))
