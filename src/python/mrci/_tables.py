"""Data frames to and from the engine, with every digit."""

from __future__ import annotations

import csv
import datetime
import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

_MARKER = "#frame\n"


def as_text(value: object) -> str:
    """Give the shortest text that stands for exactly this value. Missing is empty."""
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return ""
    if isinstance(value, (float, np.floating)):
        return np.format_float_positional(value, trim="-")
    return value.decode() if isinstance(value, bytes) else str(value)


def terminated(texts: Iterable[str]) -> bytes:
    """Give each text with a zero byte after it."""
    return "".join(text.replace("\0", " ") + "\0" for text in texts).encode(errors="replace")


def with_index(frame: pd.DataFrame) -> pd.DataFrame:
    """Give a frame in which an index with a name is a column."""
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(levels) if levels else frame


def write_frame(frame: pd.DataFrame, path: Path) -> None:
    """Write a data frame by column, in the form that the engine's FrameFile describes."""
    table = with_index(frame)
    columns = [_coded(table.iloc[:, place]) for place in range(table.shape[1])]
    index = frame.index
    own = pd.api.types.is_integer_dtype(index) and index.name is None and not index.hasnans
    numbers = index if own and ((index >= 0) & (index < 2**31)).all() else range(len(table))
    with path.open("wb") as file:
        file.write(b"MRCIFRM2" + _whole(len(table)) + _block(map(as_text, table.columns)))
        file.write(_block(kind for kind, _, _ in columns) + np.asarray(numbers, "<i4").tobytes())
        for _, values, codes in columns:
            width = 1 if len(values) < 256 else 4
            file.write(_whole(width) + _block(values) + _block([]) + _block([]))
            file.write(codes.astype("u1" if width == 1 else "<i4").tobytes())


def _coded(column: pd.Series) -> tuple[str, list[str], Any]:
    # Each distinct value is formatted once, in its own precision.
    try:
        codes, distinct = pd.factorize(column)
        values = list(distinct)
        narrow = _narrow_float(column.dtype)
        texts = [as_text(narrow(value) if narrow else value) for value in values]
    except (TypeError, NotImplementedError):
        return "holds lists", [], np.zeros(len(column))
    except UnicodeDecodeError:
        return "holds bytes that are not UTF-8 text", [], np.zeros(len(column))
    return _kind(values), texts, codes + 1


def _kind(values: list[Any]) -> str:
    if all(isinstance(value, datetime.date) for value in values):
        return "date"
    return "number" if all(map(pd.api.types.is_number, values)) else "text"


def _narrow_float(dtype: Any) -> Any:
    """Give the type of floats that have fewer than 64 bits, however pandas wraps them."""
    inner = dtype.categories.dtype if isinstance(dtype, pd.CategoricalDtype) else dtype
    plain = getattr(inner, "numpy_dtype", getattr(inner, "subtype", inner))
    return {"float32": np.float32, "float16": np.float16}.get(str(plain))


def _whole(number: int) -> bytes:
    return number.to_bytes(4, "little")


def _block(texts: Iterable[str]) -> bytes:
    content = terminated(texts)
    return _whole(len(content)) + content


def is_frame(text: str) -> bool:
    """Tell the engine's table from its other output."""
    return text.startswith(_MARKER)


def read_frame(text: str) -> pd.DataFrame:
    """Read the engine's table: a marker, the names, the types and the rows."""
    names, types, *rows = csv.reader(io.StringIO(text[len(_MARKER):], newline=""))
    frame = pd.DataFrame(
        {place: _typed([row[place] for row in rows], kind) for place, kind in enumerate(types)}
    )
    frame.columns = pd.Index(names)
    return frame


def _typed(cells: list[str], kind: str) -> pd.Series:
    if kind == "whole":
        return pd.Series([int(cell) for cell in cells], dtype="int64")
    if kind == "number":
        return pd.Series([float(cell or "nan") for cell in cells], dtype="float64")
    if kind == "logical":
        return pd.Series([cell == "true" for cell in cells], dtype="bool")
    return pd.Series(cells, dtype="object")
