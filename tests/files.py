"""One small sample, and ways to write it down, for the reader's tests."""

import io

import openpyxl
import pytest

import censlab as cl

TIMES = [12.5, 46.3, 46.3, 980, 1150.25, 20400]
FAILED = [1, 1, 0, 0, 1, 0]
CLEAN = cl.Sample(TIMES, FAILED)


def table(header="time,status", row="{t},{s}", yes="1", no="0", number=str):
    rows = [
        row.format(i=i, t=number(t), s=yes if failed else no, mark="" if failed else no)
        for i, (t, failed) in enumerate(zip(TIMES, FAILED, strict=True), 1)
    ]
    return "\n".join([header] * bool(header) + rows) + "\n"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def refused(text, *phrases, **options):
    """Reading raises an error that holds all these phrases."""
    with pytest.raises(cl.CenslabError) as error:
        cl.read(text.encode() if isinstance(text, str) else text, **options)
    for phrase in phrases:
        assert phrase in str(error.value), error.value
