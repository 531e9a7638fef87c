"""Writes a call for the engine. Values go as they are, and the engine makes sense of them."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Union

import pandas as pd

from ._tables import as_text, terminated, write_frame

PathName = Union[str, "os.PathLike[str]"]
Data = Union[pd.DataFrame, PathName, Sequence[Union[pd.DataFrame, PathName]]]
Value = Union[str, float, bool, None]
Values = Union[Value, Sequence[Value], Mapping[Any, Union[Value, Sequence[Value]]]]


def write_request(folder: Path, command: str, arguments: Mapping[str, object]) -> None:
    """Write the arguments, and any data frames among them, to a folder."""
    words = ["python", os.path.expanduser("~"), command]
    for name, value in arguments.items():
        if isinstance(value, Mapping) and name != "data":
            for key, item in value.items():
                words += _argument(folder, name, "pair", as_text(key), item)
        elif value is not None:
            shape = "list" if _is_list(value) else "value"
            logical = pd.api.types.is_bool(value)
            words += _argument(folder, name, "logical" if logical else shape, "", value)
    (folder / "arguments").write_bytes(terminated(words))


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, pd.DataFrame))


def as_list(value: Any) -> list[Any]:
    """Give the values of an argument that may have several."""
    return list(value) if _is_list(value) and not isinstance(value, Mapping) else [value]


def _argument(folder: Path, name: str, shape: str, key: str, value: Any) -> list[str]:
    items = as_list(value)
    texts = []
    for number, item in enumerate(items, 1):
        if isinstance(item, pd.DataFrame):
            path = folder / f"{name}{number if len(items) > 1 else ''}"
            write_frame(item, path)
            texts.append(str(path))
        elif isinstance(item, (str, os.PathLike)):
            texts.append(os.fspath(item))
        elif name == "data":
            raise TypeError(f"data must be a pandas data frame or a path, not {type(item)}.")
        else:
            texts.append(as_text(item))
    return [name, shape, key, str(len(texts)), *texts]
