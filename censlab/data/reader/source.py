"""Get at a file's bytes, and turn them into text."""

import codecs
import io
import os
import re
from pathlib import Path
from typing import Any

from censlab.data.reader import words
from censlab.errors import CenslabError

MOST_BYTES = 100_000_000  # of a file, and of a workbook once unpacked
MOST_UNITS = 5_000_000  # after quantities are expanded
MOST_CELLS = 50_000_000  # rows times columns, blanks included

# UTF-32's marks begin with UTF-16's, so they are tried first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
CODE_PAGES = {"cp1252": "Windows-1252", "cp874": "Windows-874"}
OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel file (.xls), or a workbook with a password",
    b"%PDF": "a PDF file",
    b"\x1f\x8b": "a compressed file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
SAVE_AS = "Save the data as CSV or as an .xlsx workbook."


def too_large(what: str) -> CenslabError:
    return CenslabError(
        f"{what}, which is past the limits of {MOST_BYTES / 1e6:g} MB, {MOST_UNITS:,} units and "
        f"{MOST_CELLS:,} cells. Keep only the rows and columns that you need."
    )


def fetch(source: Any) -> tuple[bytes | str, str]:
    """The content of a path, of bytes or of an open file, and a name for it."""
    name = ""
    if isinstance(source, str | os.PathLike):
        content, name = _from_path(source), Path(source).name
    elif isinstance(source, bytes | bytearray | memoryview):
        content = bytes(memoryview(source)[: MOST_BYTES + 1])
    elif hasattr(source, "read"):
        content, name = _from_open_file(source), getattr(source, "name", "")
        name = Path(name).name if isinstance(name, str) else ""
    else:
        raise CenslabError(
            f"read takes a path, bytes or an open file, not a {type(source).__name__}. For "
            "numbers that are already in Python, use cl.Sample(times, failed)."
        )
    if len(content) > MOST_BYTES:
        raise too_large(f"The file holds more than {MOST_BYTES / 1e6:g} MB")
    return content, name


def _from_path(name: str | os.PathLike[str]) -> Any:
    try:
        with Path(name).expanduser().open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except (OSError, ValueError, RuntimeError) as error:
        shown = str(name) if len(str(name)) <= 200 else f"{str(name)[:60]}..."
        reason = "it is a folder" if os.path.isdir(name) else getattr(error, "strerror", error)
        raise CenslabError(
            f"Cannot open {shown!r}: {reason}. Give the path of a file or, for numbers that you "
            'have pasted, write cl.read(text="...").'
        ) from None


def _from_open_file(file: Any) -> Any:
    try:
        if getattr(file, "seekable", bool)() and file.tell():
            file.seek(0)  # rows that were read before must not go missing
        content = file.read(MOST_BYTES + 1)
        while isinstance(file, io.RawIOBase) and (more := file.read(MOST_BYTES + 1 - len(content))):
            content += more
    except UnicodeError:
        raise CenslabError(
            'The file was opened in the wrong encoding. Give its path, or open it with "rb".'
        ) from None
    except (OSError, ValueError) as error:
        raise CenslabError(f"The open file cannot be read: {error}") from None
    return content


def decode(content: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and the name of its encoding."""
    for start, kind in OTHER_FORMATS.items():
        if content.startswith(start):
            raise CenslabError(f"This is {kind}. {SAVE_AS}")
    codec = encoding or _recognise(content)
    try:
        text = content.decode(codec)
    except (LookupError, TypeError):
        raise CenslabError(f"encoding={encoding!r} is not an encoding that Python knows.") from None
    except UnicodeDecodeError as error:
        row = error.object[: error.start].decode(codec, "replace").count("\n") + 1
        raise CenslabError(
            f"Row {row} is not valid {error.encoding} text. If the file is whole, name its "
            'encoding, as in encoding="cp874".'
        ) from None
    if "\0" in text:
        row = text.count("\n", 0, text.index("\0")) + 1
        raise CenslabError(
            f"This is neither text (row {row} has a zero byte) nor an .xlsx workbook. {SAVE_AS}"
        )
    return text, CODE_PAGES.get(codec, codec.upper().removesuffix("-SIG"))


def _recognise(content: bytes) -> str:
    for mark, codec in MARKS.items():
        if content.startswith(mark):
            return codec
    # UTF-16 has a zero beside every ASCII character, and so at every line's end.
    if (start := content[:4000]).count(0) > max(start.count(b"\n") - 1, 0):
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page(content)
    return "utf-8"


def _code_page(content: bytes) -> str:
    """Western or Thai. The two agree on ASCII, so a wrong choice garbles words, never numbers."""
    from charset_normalizer import from_bytes

    evidence = b"\n".join([line for line in content.splitlines() if not line.isascii()][:200])
    evidence = evidence[:100_000]
    # Thai digits alone are too little for the detector, but no Western word is made of ð to ù.
    if not re.search(rb"[\x80-\x9f\xa1-\xef\xfa-\xff]|[A-Za-z]{2}[\xf0-\xf9]", evidence):
        return "cp874" if re.search(rb"[\xf0-\xf9]", evidence) else "cp1252"
    thai = words.fold(evidence.decode("cp874", "replace"))
    if any(word in thai for word in words.THAI):
        return "cp874"
    best = from_bytes(evidence, cp_isolation=list(CODE_PAGES), threshold=10).best()
    if best is None:
        raise CenslabError(
            "The text is not in UTF-8, UTF-16, Windows-1252 or Windows-874. Name its encoding, as "
            f'in encoding="shift_jis". Or: {SAVE_AS}'
        )
    return best.encoding
