"""Parquet and xlsx as rows of text, so that one reader serves every format."""

from collections.abc import Iterator
from datetime import date, datetime, time
from decimal import Decimal
from pathlib import Path
from typing import Any

from rules_engine.errors import InputError

_BATCH = 4096


def missing_extra(purpose: str, extra: str) -> InputError:
    return InputError(
        f'{purpose} needs the extra "{extra}"; in the project\'s folder: pip install ".[{extra}]"'
    )


def parquet_rows(path: Path) -> Iterator[list[str]]:
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError:
        raise missing_extra(f"{path}: reading Parquet", "parquet") from None

    def texts(column: Any) -> Any:
        kind = column.type
        if pyarrow.types.is_timestamp(kind) or pyarrow.types.is_float32(kind):
            column = column.cast(pyarrow.string())
        return map(cell_text, column.to_pylist())

    try:
        file = pyarrow.parquet.ParquetFile(path)
        yield list(file.schema_arrow.names)
        for batch in file.iter_batches(_BATCH):
            yield from map(list, zip(*map(texts, batch.columns), strict=True))
    except (pyarrow.ArrowException, OSError) as error:
        raise InputError(f"{path}: cannot be read as Parquet: {error}") from None


def sheets(path: Path) -> Iterator[list[list[str]]]:
    try:
        from python_calamine import CalamineError, CalamineWorkbook
    except ImportError:
        raise missing_extra(f"{path}: reading a workbook", "xlsx") from None
    try:
        with path.open("rb") as file:
            workbook = CalamineWorkbook.from_filelike(file)
        for index in range(len(workbook.sheet_names)):
            rows = workbook.get_sheet_by_index(index).to_python(skip_empty_area=False)
            yield [list(map(cell_text, row)) for row in rows]
    except CalamineError as error:
        raise InputError(f"{path}: cannot be read as a workbook: {error}") from None


def cell_text(value: Any) -> str:
    """A typed cell as text that no dialect can misread.

    A stored float is taken at 15 significant digits, which is the decimal that a spreadsheet
    shows; no arithmetic is done on it.
    """
    if value is None or value != value:
        return ""
    if isinstance(value, float | Decimal):
        number = Decimal(f"{value:.15g}") if isinstance(value, float) else value
        whole, _, part = f"{number:f}".partition(".")
        part = part.rstrip("0")
        return f"{whole}.{part}{'0' * (len(part) == 3)}" if part else whole
    if isinstance(value, date | datetime | time):
        return value.isoformat()
    return str(value)
