"""Excel workbooks, as tables: each sheet is a graph."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.intake.source import Source
from kfvd.formats.tables.rows import FileRow, FileTable, make_row

_MAX_UNPACKED = 200_000_000
_MAX_ROWS = 1_048_576  # Excel's own
_MAX_CELLS = 20_000_000


def sheets(source: Source) -> list[tuple[str, FileTable]]:
    import openpyxl  # slow to import

    with _as_input_error():
        _check_archive(source.data)
        book = openpyxl.load_workbook(
            io.BytesIO(source.data), read_only=True, data_only=True, keep_links=False
        )
        found = [(sheet.title, FileTable.of(_rows(sheet))) for sheet in book.worksheets]
    if not (filled := [(title, table) for title, table in found if table.sample]):
        raise InputError("the workbook is empty")
    return filled


@contextmanager
def _as_input_error() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        raise InputError(f"the workbook is damaged or cut off: {quoted(error)}") from error


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # A member is never unpacked beyond its declared size, so the declarations can be trusted.
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > min(_MAX_UNPACKED, max(10_000_000, 100 * len(data))):
            raise InputError(
                f"the archive would unpack to {unpacked // 1_000_000:,} MB, past the limit"
            )
        for member in archive.infolist():
            with archive.open(member) as part:
                if b"<!DOCTYPE" in part.read(1 << 16).replace(b"\0", b""):
                    raise InputError("the workbook declares XML entities, which are not read")


def _rows(sheet: Any) -> Iterator[FileRow]:
    sheet.reset_dimensions()  # the declared size may be wrong, and would cut rows off
    rows = enumerate(sheet.iter_rows(values_only=True), 1)
    cells = width = 0
    while True:
        with _as_input_error():
            number, values = next(rows, (0, ()))
        cells += len(values)
        if not number:
            return
        if number > _MAX_ROWS or cells > _MAX_CELLS:
            raise InputError(
                f"the sheet is past the limit of {_MAX_ROWS:,} rows or {_MAX_CELLS:,} cells"
            )
        width = max(width, len(values))
        row = make_row(number, [_text(value) for value in values])
        if row and not row.cells[0].startswith("# "):
            yield row._replace(width=width)  # a sheet stores no empty cells at a row's end


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)
