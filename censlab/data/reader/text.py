"""Find what separates the cells of a text file, and split it into rows."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from statistics import mode

from censlab.data.reader import source, words
from censlab.data.reader.cells import GRAMMAR, MARKS, is_number, is_status_word, is_value, quoted
from censlab.errors import CenslabError

ONE_COLUMN, LIST = "none", "list"
NAMES = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
LONGEST_LOOK = 5000  # characters of a line that count as evidence
RULE = re.compile(r"[-=_]{3}[-=_ \t]*")
R_HEADER = re.compile(r'"[^"\n]*"( "[^"\n]*")*(?=\n)')
QUOTED = re.compile(r'"[^"]*"')
# Between spaces, a cell takes along its unit in brackets, its mark, or its time of day.
SPACED = re.compile(
    rf'"([^"]*)"|([^ \t]+(?: +(?:[(\[][^()\[\]]{{1,60}}[)\]]|[{MARKS}](?!\S)|\d\d?:\d\d\S*))*)'
)


def split(text: str, separator: str | None, decimal: str | None) -> tuple[Iterator[list[str]], str]:
    """The rows, blank ones included, and the separator."""
    text = re.sub(r"\r\r?\n?", "\n", text.rstrip("\x1a"))
    if not text.isascii():
        text = re.sub("[\ufeff\u200b\u200e\u200f]", "", re.sub("[\x85\u2028\u2029]", "\n", text))
    if re.match(r"\s*\[1\] ", text):  # a vector as R prints it
        _refuse_too_many(text, " ")
        return _spaced(re.sub(r"(?m)^ *\[\d+\]", "", text), []), LIST
    if "```" in text[:1000]:  # a table copied from a page in Markdown
        text = re.sub(r"(?m)^```\w*$", "", text)
    if text.count("\n") > source.MOST_UNITS + 1000:
        filled = re.subn(r"\n(?=[^\n])", "\n", text, count=source.MOST_UNITS + 1001)[1]
        if filled > source.MOST_UNITS + 1000 or text.count("\n") > 3 * source.MOST_UNITS:
            raise source.too_large(f"The file has {text.count(chr(10)):,} rows")
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):  # Excel's own way to say it
        text, separator = text[declared.end() - 1 :], separator or declared[1]
    if separator is not None and separator != ONE_COLUMN and separator not in NAMES:
        raise CenslabError(
            f"separator must be one of {', '.join(map(repr, NAMES))}, or {ONE_COLUMN!r} for a "
            f"single column; got {separator!r}."
        )

    filled_lines = (match[0][:LONGEST_LOOK].strip() for match in re.finditer(r"\S.*", text))
    lines = _below_preamble(list(islice(filled_lines, 300)))
    data = [line for line in lines if re.search(r"\d", line) and not re.match("#( |$)", line)]
    data = data[len(data) // 2 :] if len(data) > 1 else data  # well below any title
    separator = separator or (_separator(lines, data, decimal) if data else ONE_COLUMN)
    _refuse_too_many(text, separator)
    if separator == " ":
        return _spaced(text, data), separator
    if separator == "," and _spaced_list(data):
        return _delimited(re.sub(r",(?= |\n|$)", "\x1f", text), "\x1f"), separator
    if separator == ONE_COLUMN:  # there "" is a missing value, as pandas writes it, not a gap
        return _delimited(re.sub(r'(?m)^""$', "(blank)", text), "\x1f"), separator
    if separator == "\t" and not all("\t" in line for line in lines) and data:
        return _tabbed(text, data), separator
    return _delimited(text, separator), separator


def _below_preamble(lines: list[str]) -> list[str]:
    """The header and the data, if a rule or a block of bare numbers shows where they begin."""
    cells = [re.split(r"[\s,;]+", line) for line in lines]
    shares = [sum(map(is_number, row)) / len(row) for row in cells]
    for i in range(1, len(lines)):
        if RULE.fullmatch(lines[i - 1]) and shares[i] >= 0.5:
            return lines[max(i - 2, 0) : i - 1] + lines[i:]
        if shares[i] == 1:
            block = i > 3 and all(len(row) == len(cells[i]) for row in cells[i:])
            return lines[i - 1 :] if block and any(shares[:i]) else lines
    return lines


def _tabbed(text: str, data: list[str]) -> Iterator[list[str]]:
    """In a file that was typed by hand, some lines have spaces where the others have tabs."""
    rows = [re.split(r"\s*\t\s*", line) if "\t" in line else _at_spaces(line) for line in data]
    shape = mode(tuple(map(is_value, row)) for row in rows)
    coded = [all(map(is_status_word, cells)) for cells in zip(*rows, strict=False)]
    for row in _delimited(text, "\t"):
        if len(row) != 1 or _one_number(row[0]):
            yield row
            continue
        cells = _at_spaces(row[0])
        fits = tuple(map(is_value, cells)) in (shape, (False,) * len(shape))
        fits = fits and not row[0].startswith("#")
        if fits and coded.count(False) == 1 and not any(map(is_value, cells)):
            # A time and its status need no header, so these words may be a title.
            timed = words.role(cells[coded.index(False)]) == "time"
            fits = timed and _header_width(row[0], " ") > 1
        yield cells if fits else row


def _refuse_too_many(text: str, separator: str) -> None:
    """Before the work of splitting, refuse too many cells in all, or in one line."""
    count, most = text.count(separator), source.MOST_UNITS + 10
    if count > source.MOST_CELLS and separator != " ":
        raise source.too_large(f"The file has over {count:,} cells")
    for line in text.split("\n") if count > most else []:
        if len(line) > most and len(line.split(separator.strip(" ") or None, most)) > most:
            raise source.too_large(f"One line has over {source.MOST_UNITS:,} values")


def _delimited(text: str, separator: str) -> Iterator[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    row = line = 0
    try:
        for row, cells in enumerate(reader, 1):
            if reader.line_num > line + 1 and _swallows(cells, separator):
                raise CenslabError(
                    f"A cell in row {row} runs into the next rows. Is a quotation mark open?"
                )
            line = reader.line_num
            yield cells
    except csv.Error:
        raise CenslabError(
            f"Row {row + 1} has a cell of enormous length. Is a quotation mark not closed?"
        ) from None


def _swallows(row: list[str], separator: str) -> bool:
    """Whether a cell holds lines that look like rows: with a number where this row has one."""
    inner = [line.split(separator) for cell in row for line in cell.split("\n")[1:]]
    pairs = (pair for cells in inner if cells[1:] for pair in zip(row, cells, strict=False))
    return any(is_value(ours.strip()) and is_value(theirs.strip()) for ours, theirs in pairs)


def _at_spaces(line: str) -> list[str]:
    return [inside or bare for inside, bare in SPACED.findall(line)]


def _spaced(text: str, data: list[str]) -> Iterator[list[str]]:
    """Split at every space or, where that gives too many cells, at runs of two or more."""

    def wide(line: str) -> list[str]:
        return [cell.strip('"') for cell in re.split(r" {2,}|\t", line.strip())]

    widths = {len(wide(line)) for line in data}
    spaced = [cell for line in data for cell in wide(line) if " " in cell]
    glued = any(_lists([cell]) and not _one_number(cell) for cell in spaced)
    width = widths.pop() if len(widths) == 1 and not glued else 0
    if all(re.match(r'"[^"]*" ', line) for line in data) and (head := R_HEADER.match(text)):
        unnamed = {len(_at_spaces(line)) - len(_at_spaces(head[0])) for line in data} == {1}
        text = '"row" ' * unnamed + text  # write.table gives the rows' names no heading
    for line in io.StringIO(text):
        cells = _at_spaces(line := line.rstrip("\n"))
        yield wide(line) if 1 < width < len(cells) and len(wide(line)) == width else cells


def _separator(lines: list[str], data: list[str], decimal: str | None) -> str:
    """`lines` are the file's first lines, and `data` those that are surely not titles."""
    bare = [QUOTED.sub('"0"', line) for line in data]
    texts = [line for line in lines if line not in data]
    for candidate in "\t;|,":
        if candidate == "\t" and _most(re.search(r"[,;] *\t", line) for line in bare):
            continue  # there the tabs only line the columns up
        cells = [cell.strip(' "\t') for line in bare for cell in line.split(candidate)]
        headed = any(_header_width(line, candidate) > 1 for line in texts)
        if candidate == ",":
            spaced = any("," not in line and _heads(line, data) for line in texts)
            found = not spaced and "," in "".join(bare) and _commas_separate(lines, decimal)
        else:
            found = _most(candidate in line for line in bare)
        # In a note, a semicolon or a comma cuts off no number.
        if headed or (found and (candidate == "\t" or any(map(is_value, cells)))):
            return candidate
    return " " if _spaces_separate(texts, data) else ONE_COLUMN


def _commas_separate(lines: list[str], decimal: str | None) -> bool:
    """Whether the commas stand between cells, and not inside numbers."""
    lines = [QUOTED.sub('"0"', line) if re.search(r"\d", line) else line for line in lines]
    lines = [line for line in lines if not line.startswith("# ")]
    valued = [any(is_value(cell.strip('"')) for cell in re.split("[, ]", x)) for x in lines]
    titles = [x for x, has in zip(lines, valued, strict=True) if not has or _is_prose(x)]
    data = [line for line in lines if line not in titles] or lines
    tokens = [token for line in data for token in line.split(" ") if "," in token]
    if not all(_one_number(token, decimal) for token in tokens):
        return True
    header = ["", *lines][lines.index(data[0])]  # the line above the data
    if header.count(",") == mode(line.count(",") for line in data) > 0 and ", " not in header:
        return True
    named = not header and all(re.fullmatch(r"[^\W\d]+ \d+,\d+", x) for x in data)  # "Pump 1,120"
    if decimal or not (named or all("," in line and " " not in line for line in data)):
        return False
    if words.role(header) == "time" and len(words.parts(header)) <= 3:
        return False
    if _most(re.fullmatch(r"-?\d+,[012๐๑๒]", line) for line in data):
        return True
    raise CenslabError(
        f'A line such as {quoted(data[0])} can be read in two ways. Give separator="," if it is '
        'two cells. If it is one number, give its decimal mark: decimal="," or decimal=".".'
    )


def _heads(line: str, data: list[str]) -> bool:
    """Whether this line names the columns that spaces would make of the data."""
    width = len(SPACED.findall(line))
    return _header_width(line, " ") > 1 and _most(len(SPACED.findall(x)) == width for x in data)


def _is_prose(line: str) -> bool:
    """A title with a number in it, such as "Test 3, March"."""
    return not any(is_value(cell.strip(' "')) for cell in line.split(",")) and line[0].isalpha()


def _one_number(token: str, decimal: str | None = None) -> bool:
    token = token.strip(MARKS + "><")
    grammars = [GRAMMAR[decimal]] if decimal else GRAMMAR.values()
    return not token.endswith(",") and any(grammar.fullmatch(token) for grammar in grammars)


def _spaced_list(data: list[str]) -> bool:
    """As in "980, 1,150, 20,400", where only a comma with a space after it separates."""
    pieces = [piece for line in data for piece in line.rstrip(".,").split(", ")[:-1]]
    ends = [line.rstrip(".,").rpartition(", ")[2] for line in data if len(line) < LONGEST_LOOK]
    inner = any("," in piece for piece in pieces + ends)
    return bool(pieces) and inner and all(map(_one_number, pieces[1:] + ends))


def _spaces_separate(texts: list[str], data: list[str]) -> bool:
    if any(len(line.split()) > 2 and _lists([line]) and not _one_number(line) for line in texts):
        return True
    if any(_header_width(line, " ") > 1 for line in texts[-3:]) and _most(" " in x for x in data):
        units = (is_number(x) and x[-1].isalpha() and x[-2:] not in (" s", " d") for x in data)
        return not all(units)
    spaced = [line for line in data if len(SPACED.findall(line)) > 1]
    numbers = [re.sub(rf"\s*[^\d.,\s]*\s*[{MARKS}]?$", "", x) for x in spaced if is_number(x)]
    whole = [x for x in numbers if any(grammar.fullmatch(x) for grammar in GRAMMAR.values())]
    if len(whole) < len(spaced):
        return len(data) == 1 or _most(" " in line for line in data) or _lists(spaced)
    grouped = [x for x in whole if " " in x]
    if grouped and not any(words.role(line) == "time" for line in texts[-1:]):
        raise CenslabError(
            f"A line such as {quoted(grouped[0])} can be read in two ways. Give "
            f'separator="{ONE_COLUMN}" if it is one number, or separator=" " if it is several.'
        )
    return False


def _lists(lines: list[str]) -> bool:
    return all(is_number(cell) for line in lines for cell in line.split(" ") if cell)


def _header_width(line: str, separator: str) -> int:
    """How many different kinds of column a line names, when it is split in this way."""
    line = line.lstrip("# ")
    cells = _at_spaces(line) if separator == " " else line.split(separator)
    cells = [cell.strip(' "') for cell in cells]
    if any(map(is_value, cells)) or any(len(words.parts(cell)) > 4 for cell in cells):
        return 0
    roles = {words.role(cell) for cell in cells} - {""}
    return len(roles) if roles & {"time", "date"} else 0


def _most(findings: Iterable[object]) -> bool:
    votes = [*map(bool, findings)]
    return 2 * sum(votes) > len(votes)
