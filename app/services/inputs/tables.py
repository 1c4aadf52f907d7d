"""Tables with named columns, as spreadsheets and plant systems save them: CSV and XLSX."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from app.common.messages import Message, about
from app.services.inputs.cells import Continued, NumberedCells
from app.services.support.errors import ServiceError

MAX_TABLE_BYTES = 100_000_000
MAX_ROWS = 1_048_576
HEADER_WITHIN_ROWS = 50

_SEPARATORS = ",;\t|"
_ZIP = b"PK\x03\x04"
_OLD_OR_ENCRYPTED_WORKBOOK = b"\xd0\xcf\x11\xe0"
_MARKED_ENCODINGS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u202a-\u202e\u2060\x1a]")
# Two ways of telling a spreadsheet that digits are text: ="007" and '007.
_FORCED_TEXT = re.compile(r"""="(.*)"|'([0-9][^']*)""")

Grid = tuple[str, Iterator[NumberedCells]]  # a sheet with its name, or a text without one


@dataclass(frozen=True, slots=True)
class TableRow:
    """`number` is what a spreadsheet or editor shows. An absent cell or column reads as ""."""

    number: int
    cells: Mapping[str, str]
    others: tuple[tuple[str, str], ...] = ()  # the columns that were not asked for, by name

    def __getitem__(self, column: str) -> str:
        return self.cells[column]


@dataclass(frozen=True)
class Table:
    path: Path
    rows: tuple[TableRow, ...]
    unread: tuple[str, ...] = ()  # a message for each further sheet with the same columns

    def problem(self, row: TableRow, cause: str) -> str:
        return Message("{path}, row {row}: {cause}", path=self.path, row=row.number, cause=cause)


def read_table(
    path: Path,
    required: Sequence[str],
    optional: Sequence[str] = (),
    also_called: Mapping[str, Sequence[str]] = {},
) -> Table:
    """The named (lower-case) columns as trimmed text, without blank rows. Raises ServiceError.

    A column that is missing may be `also_called` by other headings.
    """
    try:
        content = _content(path)
        grids = iter(_grids(content))
        sheet, rows = _rows(grids, required, optional, also_called)
        unread = (
            Message(
                "{path}: only the sheet {sheet} is read; {other} has the same columns",
                path=path,
                sheet=sheet,
                other=other,
            )
            for other, grid in grids
            if other and _has_columns(grid, required)
        )
        return Table(path, tuple(rows), tuple(unread))
    except ServiceError as error:
        raise ServiceError(about(path, error)) from error


def read_text(path: Path) -> str:
    """A text file in any encoding that a table may have. Raises ServiceError."""
    try:
        return _decoded(_content(path))
    except ServiceError as error:
        raise ServiceError(about(path, error)) from error


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_TABLE_BYTES + 1)
    except OSError as error:
        raise ServiceError("the table cannot be read: {cause}", cause=error) from error
    if len(content) > MAX_TABLE_BYTES:
        raise ServiceError(
            "the table is larger than the limit of {most} MB", most=MAX_TABLE_BYTES // 10**6
        )
    return content


def _has_columns(grid: Iterator[NumberedCells], required: Sequence[str]) -> bool:
    """With at least a row below them."""
    rows = islice(grid, HEADER_WITHIN_ROWS)
    return any(set(required) <= set(map(_heading, cells)) for _, cells in rows) and any(grid)


def _rows(
    grids: Iterator[Grid],
    required: Sequence[str],
    optional: Sequence[str],
    also_called: Mapping[str, Sequence[str]],
) -> tuple[str, Iterator[TableRow]]:
    """From the first grid that has the columns, with its name."""
    closest: list[str] = []
    faults = []
    for sheet, grid in grids:
        try:
            for _, cells in islice(grid, HEADER_WITHIN_ROWS):
                names = [_heading(cell) for cell in cells]
                for name, others in also_called.items():
                    if name not in names:
                        names = [name if own in others else own for own in names]
                if set(required) <= set(names):
                    return sheet, _body(grid, names, [*required, *optional])
                closest = max(closest, names, key=lambda row: _likeness(row, required))
        except ServiceError as fault:  # Sound text can look broken under the wrong separator.
            faults.append(fault)
    if faults and not any(closest):
        raise faults[0]
    if not any(closest):
        raise ServiceError("the table is empty")
    found = ", ".join(name[:30] for name in closest[:12] if name)
    raise ServiceError(
        "no header row with the columns {columns}; the closest has: {found}",
        columns=", ".join(required),
        found=found,
    )


def _likeness(names: list[str], required: Sequence[str]) -> tuple[int, int]:
    return len(set(names) & set(required)), sum(map(bool, names))


def _body(grid: Iterator[NumberedCells], names: list[str], wanted: list[str]) -> Iterator[TableRow]:
    for name in wanted:
        if names.count(name) > 1:
            raise ServiceError(
                "more than one column is called {name}; rename all but one", name=name
            )
    places = {name: names.index(name) for name in wanted if name in names}
    for number, cells in grid:
        if number > MAX_ROWS:
            raise ServiceError("the table has more than the limit of {most:,} rows", most=MAX_ROWS)
        if len(cells) == 1 and _splits_into(cells[0], len(names)):
            raise ServiceError(
                "row {number}: the row uses another separator than the header", number=number
            )
        if all(isinstance(cells[at], Continued) for at in places.values() if at < len(cells)):
            continue
        values = {name: _trimmed(cells[at]) for name, at in places.items() if at < len(cells)}
        # Tables joined end to end repeat their header.
        if any(values.values()) and any(_heading(text) != name for name, text in values.items()):
            pairs = zip(names, cells, strict=False)
            others = tuple((name, text.strip()) for name, text in pairs if name not in places)
            yield TableRow(number, dict.fromkeys(wanted, "") | values, others)


def _splits_into(cell: str, columns: int) -> bool:
    """Whether this is a whole row that starts with a file's name, and not a closing remark."""
    return columns > 1 and any(
        len(cells := cell.split(separator)) == columns and re.search(r"\.\w{3,4}$", cells[0])
        for separator in _SEPARATORS
    )


def _trimmed(cell: str) -> str:
    text = _INVISIBLE.sub("", cell).strip()
    forced = _FORCED_TEXT.fullmatch(text)
    return (forced[1] or forced[2] or "").strip() if forced else text


def _heading(cell: str) -> str:
    return _trimmed(cell).strip('"').casefold()


def _grids(content: bytes) -> Iterable[Grid]:
    """Each place the table might be: a workbook's sheets, or a text under each separator."""
    if content.startswith(_OLD_OR_ENCRYPTED_WORKBOOK):
        raise ServiceError("an .xls or password-protected workbook; save it as plain XLSX or CSV")
    if content.startswith(b"%PDF-"):
        raise ServiceError(
            "{kind} cannot be read; save the table as XLSX or CSV", kind=Message("a PDF file")
        )
    if content.startswith(_ZIP):
        from app.services.inputs.workbooks import sheets  # openpyxl is slow to import.

        return sheets(content)
    text = _decoded(content)
    return (("", _records(text, separator)) for separator in _SEPARATORS)


def _decoded(content: bytes) -> str:
    encoding = _wide_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or content.startswith(codecs.BOM_UTF8):
            raise ServiceError(
                "the text is cut off or damaged at byte {byte}", byte=error.start
            ) from error
        # Line by line, since two programs may have written to one file.
        text = "".join(map(_decoded_line, content.splitlines(keepends=True)))
    text = text.removeprefix("\ufeff").rstrip("\0")
    if "\0" in text:
        raise ServiceError("not a CSV or XLSX table, or a damaged one: it holds zero bytes")
    return text


def _decoded_line(line: bytes) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")


def _wide_encoding(content: bytes) -> str | None:
    for marks, encoding in _MARKED_ENCODINGS:
        if content.startswith(marks):
            return encoding
    # Unmarked UTF-16 shows in the zero half of each Latin letter.
    even, odd = content[:200:2].count(0), content[1:200:2].count(0)
    if abs(even - odd) > len(content[:200]) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _records(text: str, separator: str) -> Iterator[NumberedCells]:
    lines = io.StringIO(text, newline=None).readlines()
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    first = 1
    try:
        for cells in reader:
            if reader.line_num > first and not _well_quoted(
                lines[first - 1 : reader.line_num], separator
            ):
                raise ServiceError(
                    "row {first}: a quotation mark is opened and not closed", first=first
                )
            if any(cell.strip() for cell in cells):
                yield first, cells
            first = reader.line_num + 1
    except csv.Error as error:
        raise ServiceError(
            "row {first}: a cell is too long, or a quotation mark is not closed", first=first
        ) from error


def _well_quoted(lines: list[str], separator: str) -> bool:
    """Tells a cell with line breaks from a stray quotation mark that swallows the rows below."""
    unpadded = (re.sub(r'" +', '"', line) for line in lines)
    try:
        list(csv.reader(unpadded, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True
