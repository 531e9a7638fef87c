"""The parts of a report, without knowing its folder."""

from __future__ import annotations

import html
import webbrowser
from dataclasses import dataclass
from pathlib import Path
from typing import Union, overload

import pandas as pd

from ._engine import call
from ._java import InputError
from ._request import PathName

Result = Union[pd.DataFrame, PathName]


@dataclass(frozen=True)
class View:
    """A report or a figure. A notebook shows it inline, and ``show`` opens it in a browser."""

    path: Path

    def show(self) -> None:
        """Open it in a browser."""
        webbrowser.open(self.path.as_uri())

    def _repr_html_(self) -> str:
        text = self.path.read_text(encoding="utf-8")
        if self.path.suffix == ".svg":
            return text
        return f'<iframe srcdoc="{html.escape(text)}" width="100%" height="700"></iframe>'


def report(result: Result) -> View:
    """Give the report behind a result of ``analyze``, or in a folder.

    >>> import mrci
    >>> result = mrci.analyze(mrci.example(), no_robustness=True, quiet=True)
    >>> mrci.report(result).path.name, mrci.figure(result, "twins").path.name
    ('report.html', 'twins.svg')
    >>> list(mrci.table(result, "twins").columns[1:4])
    ['study', 'twins', 'coin']
    """
    folder = result.attrs.get("report", "") if isinstance(result, pd.DataFrame) else result
    page = Path(folder).expanduser().absolute() / "report.html"
    if not folder or not page.exists():
        raise InputError("There is no report here. Give the result of analyze(), or its folder.")
    return View(page)


@overload
def figure(result: Result, name: None = None) -> list[str]:
    ...


@overload
def figure(result: Result, name: str) -> View:
    ...


def figure(result: Result, name: str | None = None) -> list[str] | View:
    """Give one of a report's figures; without a name, the names of all. See ``report``."""
    files = _files(result, "figures/*.svg")
    return sorted(files) if name is None else View(_named(files, "figure", name))


@overload
def table(result: Result, name: None = None) -> list[str]:
    ...


@overload
def table(result: Result, name: str) -> pd.DataFrame:
    ...


def table(result: Result, name: str | None = None) -> list[str] | pd.DataFrame:
    """Give one of a report's tables; without a name, the names of all. See ``report``."""
    files = {**_files(result, "tables/*.csv"), **_files(result, "*.csv")}
    if name is None:
        return sorted(files)
    frame = call("stored", {"data": _named(files, "table", name)})
    if isinstance(result, pd.DataFrame) and "id" in result and "subject" in frame:
        frame = frame.merge(result[["subject", "id"]].drop_duplicates("subject"), how="left")
    return frame


def _files(result: Result, pattern: str) -> dict[str, Path]:
    return {file.stem: file for file in report(result).path.parent.glob(pattern)}


def _named(files: dict[str, Path], kind: str, name: str) -> Path:
    if name not in files:
        raise InputError(f"There is no {kind} {name!r}. Choose from {', '.join(sorted(files))}.")
    return files[name]
