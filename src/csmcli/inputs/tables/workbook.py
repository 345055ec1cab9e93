"""The sheets of an XLSX workbook, as rows of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any

from csmcli._extras import MissingExtra, require
from csmcli.inputs import limits
from csmcli.inputs.sources import File
from csmcli.inputs.tables.grid import (
    EXACT,
    SEPARATOR,
    UNSTORED,
    Row,
    Table,
    Vocabulary,
    read_tables,
)
from csmcli.inputs.tree import Place, Unreadable

_SHEET_ROWS = 1_048_576


def read_workbook(file: File, knows: Vocabulary, names: Collection[str]) -> list[Table]:
    """The tables of every sheet. Where there are several sheets, a source is `file[sheet]`."""
    try:
        require("Reading a workbook", "openpyxl")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _Workbook(file).tables(knows, names)
    except Unreadable:
        raise
    except MissingExtra as error:
        message = str(error)
    except Exception:  # openpyxl has no one exception for a damaged file
        message = (
            "this is not an XLSX workbook, or it is damaged or has a password. "
            "Save it again as .xlsx or .csv"
        )
    raise Unreadable(Place(file.source).problem(message))


class _Workbook:
    def __init__(self, file: File) -> None:
        self.file = file
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
                size = limits.UNPACKED_WORKBOOK_BYTES // limits.MEGABYTE
                message = f"the workbook unpacks to more than {size} MB. Save the table as .csv"
                raise Unreadable(Place(file.source).problem(message))
            with archive.open("xl/workbook.xml") as part:
                settings = part.read(limits.MEGABYTE)
        # Some libraries store 0 for every formula and leave Excel to calculate on opening.
        self.uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', settings))

    def tables(self, knows: Vocabulary, names: Collection[str]) -> list[Table]:
        sheets = self._open(stored_values=False).worksheets
        tables = []
        for sheet in sheets:
            source = self.file.source + f"[{sheet.title}]" * (len(sheets) > 1)
            tables += read_tables(self._rows(sheet, source), source, "", knows, names)
        return tables

    def _open(self, stored_values: bool) -> Any:
        import openpyxl

        return openpyxl.load_workbook(
            io.BytesIO(self.file.data), read_only=True, data_only=stored_values, keep_links=False
        )

    @cached_property
    def _stored(self) -> Any:
        """openpyxl gives formulas or their values. Most workbooks never need the second pass."""
        return self._open(stored_values=True)

    def _stored_rows(self, title: str) -> Iterator[tuple[int, Any]]:
        sheet = self._stored[title]
        sheet.reset_dimensions()
        yield from enumerate(sheet.iter_rows(), 1)

    def _rows(self, sheet: Any, source: str) -> Iterator[Row]:
        sheet.reset_dimensions()  # the stated size can be too small, which would drop rows
        stored_rows = self._stored_rows(sheet.title)
        for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
            if line > _SHEET_ROWS:
                message = f"the sheet has more than {_SHEET_ROWS:,} rows. Save the table as .csv"
                raise Unreadable(Place(source).problem(message))
            if not values:
                continue
            row = ["" if value is None else _text(value) for value in values]
            if formulas := [n for n, cell in enumerate(row) if cell.startswith("=")]:
                stored = next(cells for number, cells in stored_rows if number == line)
                for column in formulas:
                    row[column] = self._result(stored[column])
            while row and not row[-1]:
                row.pop()
            yield line, row

    def _result(self, cell: Any) -> str:
        if cell.value is None:
            return "" if cell.data_type == "str" else UNSTORED
        return UNSTORED if self.uncalculated and cell.value == 0 else _text(cell.value)


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.replace(SEPARATOR, " ").replace(EXACT, " ")
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, int | float):
        return f"{EXACT}{value:.15g}"  # the digits that a spreadsheet shows
    if type(value).__name__.endswith("Formula"):
        return "="
    return f"date {value}"
