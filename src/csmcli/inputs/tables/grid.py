"""Rows of cells to tables: titles, a header, units, and the cells held column by column."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field

from csmcli.inputs import limits
from csmcli.inputs.rules import tidy
from csmcli.inputs.tree import Place, Unreadable
from csmcli.inputs.units import find_unit

Row = tuple[int, list[str]]
"""A line number and its cells."""
Vocabulary = Callable[[str], bool]
"""Whether a cell is a header that the reader knows."""

SEPARATOR = "\0"
EXACT = "\v"
"""Starts a number that a workbook stores as one. It is white space to `float` and `strip`."""
UNSTORED = "=(formula)"
"""Stands for a formula whose value the workbook does not hold."""
NUMERIC = re.compile(r"\s*[-+−–]?\s?[.,]?\d")
NO_UNIT = ("", "-", "–", "—", "text", "unitless", "unit", "units", "yes/no")
_COMMENT = re.compile(r"\s*#(?!N/A|[A-Z/0]+[!?])")
"""Not a spreadsheet's #N/A or #REF!, which stands where a name was meant to."""
_CHUNK = 250
"""Rows held at once. So few never wake the garbage collector, which would slow the reading."""


@dataclass
class Table:
    source: str
    delimiter: str
    """Empty for a workbook."""
    titles: list[Row] = field(default_factory=list)
    comments: list[Row] = field(default_factory=list)
    """Those below the header."""
    header: list[str] = field(default_factory=list)
    """Empty if none was found."""
    header_line: int | None = None
    units: list[str] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    overlong: list[int] = field(default_factory=list)
    """The rows with more cells than the header."""
    pieces: list[list[str]] = field(default_factory=list)
    """Each column's cells, joined in runs: millions of small strings would not fit in memory."""

    @property
    def title(self) -> str:
        return " ".join(tidy(cell) for _, row in self.titles for cell in row if cell.strip())

    @property
    def remarks(self) -> list[tuple[int, str]]:
        """The titles and comments, with their lines."""
        return [(line, tidy(" ".join(row))) for line, row in self.titles + self.comments]

    @property
    def commented_data(self) -> list[Row]:
        """The comments that may be rows of data, such as that of a member named #3."""
        rows = [(line, row) for line, row in self.titles if _COMMENT.match(row[0])] + self.comments
        return [(line, row) for line, row in rows if _like_data(row, len(self.header))]

    @property
    def header_place(self) -> Place:
        return Place(self.source, self.header_line)

    def place(self, row: int) -> Place:
        return Place(self.source, self.lines[row])

    def joined(self, column: int) -> str:
        return SEPARATOR.join(self.pieces[column])

    def cells(self, column: int) -> list[str]:
        return self.joined(column).split(SEPARATOR) if self.lines else []

    def texts(self, column: int) -> list[str]:
        """Tidied cells; those that are equal share one string."""
        cells = self.cells(column)
        tidied = {cell: tidy(cell) for cell in set(cells)}
        return list(map(tidied.__getitem__, cells))

    def is_empty(self, column: int) -> bool:
        return not re.search(r"[^\s\0]", self.joined(column))

    def has_numbers(self, column: int) -> bool:
        """Whether any cell is a number other than zero, or may be."""
        text = SEPARATOR + self.joined(column)
        return UNSTORED in text or bool(re.search(r"\0\s*[-+−–(]?\s?[0.,]*[1-9]", text))


def header_score(row: list[str], knows: Vocabulary) -> int:
    """How many headers the row has; 0 if too few to be the header."""
    score = sum(knows(tidy(cell)) for cell in row[: limits.COLUMNS] if 0 < len(cell) < 200)
    return score if score >= 2 else 0


def read_tables(
    rows: Iterable[Row], source: str, delimiter: str, knows: Vocabulary, names: Collection[str]
) -> list[Table]:
    """The tables of one file or sheet. A row that starts with TABLE: starts another.

    A row that starts with one of `names` is no comment, even if the name starts with #.
    """
    remaining = iter(rows)
    tables: list[Table] = []
    titles: list[Row] | None = []
    while titles is not None:
        table = Table(source, delimiter, titles)
        titles = _find_header(table, remaining, knows) or _read_body(table, remaining, names)
        if table.titles or table.header:
            tables.append(table)
    return tables


def _find_header(table: Table, rows: Iterator[Row], knows: Vocabulary) -> list[Row] | None:
    """Returns the start of the next table, if that comes before a header does."""
    for line, row in rows:
        if not "".join(row).strip():
            continue
        if row[0].startswith("TABLE:") and table.title.startswith("TABLE:"):
            return [(line, row)]
        if len(table.titles) >= limits.ROWS_ABOVE_HEADER:
            continue
        if header_score(row, knows):
            if len(row) > limits.COLUMNS:
                message = f"there are more than {limits.COLUMNS} columns. Delete those not needed"
                raise Unreadable(Place(table.source, line).problem(message))
            table.header, table.header_line = [tidy(cell) for cell in row], line
            table.units = [""] * len(row)
            table.pieces = [[] for _ in row]
            break
        table.titles.append((line, row))
    return None


def _read_body(table: Table, rows: Iterator[Row], names: Collection[str]) -> list[Row] | None:
    """Returns the start of the next table, if there is one."""
    if not table.header:
        return None
    width, lines = len(table.header), table.lines
    headings = [table.header]
    # Only a row that starts like one of these needs a closer look; long exports repeat headings.
    unusual = {"", "TABLE:", table.header[0][:6]}
    chunk: list[list[str]] = []
    following = None
    for line, row in rows:
        start = row[0].strip()[:6] if row else ""
        if len(row) != width or start in unusual or start[0] == "#" or not lines:
            if start == "TABLE:":
                following = [(line, row)]
                break
            if not "".join(row).strip():
                continue
            written, row = row, row[:width] + [""] * (width - len(row))
            if any(_repeats(row, heading) for heading in headings):
                continue
            comment = _COMMENT.match(row[0]) and tidy(row[0]) not in names
            if not lines and len(headings) == 1 and _holds_units(row, bool(comment)):
                table.units = [_unit_in(cell) for cell in row]
                headings.append([tidy(cell) for cell in row])
                unusual.add(start)
                continue
            if comment:
                table.comments.append((line, written))
                continue
            if _spills(written[width:], table.delimiter):
                table.overlong.append(len(lines))
        lines.append(line)
        chunk.append(row)
        if len(chunk) == _CHUNK:
            _store(table, chunk)
    _store(table, chunk)
    return following


def _repeats(row: list[str], heading: list[str]) -> bool:
    return all(tidy(cell) == known for cell, known in zip(row, heading, strict=True))


def _store(table: Table, chunk: list[list[str]]) -> None:
    for pieces, cells in zip(table.pieces, zip(*chunk, strict=True), strict=False):
        pieces.append(SEPARATOR.join(cells))
    chunk.clear()


def _spills(extra: list[str], delimiter: str) -> bool:
    """In text, any extra cell may mean that the row has shifted. In a workbook, notes are safe."""
    return any(cell.strip() if delimiter else NUMERIC.match(cell) for cell in extra)


def _unit_in(cell: str) -> str:
    unit = tidy(cell).strip("#()[] ")
    return "" if unit.lower() in NO_UNIT else unit


def _holds_units(row: list[str], comment: bool) -> bool:
    if any(NUMERIC.match(cell) for cell in row):
        return False
    words = [unit for cell in row if (unit := _unit_in(cell))]
    known = sum(find_unit(word) is not None for word in words)
    if comment:  # only if it is laid out under the headers, and not a sentence
        return not _unit_in(row[0]) and 0 < known == len(words)
    return known >= 2 or known == len(words)


def _like_data(row: list[str], width: int) -> bool:
    cells = [cell.strip() for cell in row if cell.strip()]
    numbers = any(re.fullmatch(r"[-+−]?[\d., ]+", cell) for cell in cells[1:])
    return numbers or len(cells) >= min(width, 3)
