"""Turns a call into a run of the engine, and its outcome into a result, a warning or an error."""

from __future__ import annotations

import atexit
import shutil
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from . import _java, _rules, reading
from ._request import as_list, write_request
from ._tables import is_frame, read_frame, with_index

_BAD_INPUT = 2
_UNPROVED = 3


def call(command: str, given: Mapping[str, Any], warns: bool = True) -> Any:
    """Run a command with a function's arguments, and give its table or its text."""
    arguments: dict[str, Any] = {**given, **(given.get("others") or {}), "others": None}
    if "format" in arguments:
        raise TypeError("format does not apply here: the result is a data frame.")
    rules = arguments.pop("own_rules", None)
    if rules is not None:
        _add_rule_file(command, arguments, rules)
    if command == "analyze" and arguments["out"] is None:
        arguments["out"] = report = tempfile.mkdtemp(prefix="mrci-report")
        atexit.register(shutil.rmtree, report, ignore_errors=True)
    with tempfile.TemporaryDirectory(prefix="mrci") as name:
        folder = Path(name)
        try:
            write_request(folder, command, arguments)
        except OSError as fault:
            raise _java.unwritable(folder, fault) from None
        words = [command, "--plugin"] if arguments.get("plugin") else [command]
        status = _java.run(folder, words, bool(arguments.get("quiet")))
        for message in _java.mapping_warnings(folder) if warns else ():
            warnings.warn(message, _java.MappingWarning, stacklevel=3)
        _pass_on(status, _java.read(folder / "err").strip() or _java.read(folder / "java"))
        text = _java.read(folder / "out")
        if not is_frame(text):
            return text
        result = read_frame(text)
        if (folder / "ids").exists() and "subject" in result:
            _add_ids(result, arguments["data"], read_frame(_java.read(folder / "ids")))
    if arguments.get("out") is not None:
        result.attrs["report"] = str(Path(arguments["out"]).expanduser().absolute())
    if command in ("analyze", "compare"):
        _note_reference(arguments)
    return result


def _add_rule_file(command: str, arguments: dict[str, Any], rules: Any) -> None:
    _rules.require_named_functions(rules)
    if not rules:
        return
    listing: dict[str, Any]
    if command in ("design", "simulate"):
        listing = {**arguments, "list_menus": True}
    elif arguments["data"] is None:
        raise _java.InputError("own_rules needs data, whose menus the functions can judge.")
    else:
        command = "export"
        listing = {name: arguments[name] for name in ("data", *reading.ARGUMENTS)}
        listing["as_"] = "menus"
    # The run itself will say what was read.
    menus = call(command, {**listing, "quiet": True}, warns=False)
    files = [] if arguments["rule_file"] is None else as_list(arguments["rule_file"])
    arguments["rule_file"] = [*files, _rules.judge(rules, menus)]
    arguments["rule_code"] = _rules.source(rules)


def _pass_on(status: int, said: str) -> None:
    if status == _BAD_INPUT:
        raise _java.InputError(said)
    if status == _UNPROVED:
        warnings.warn(said, _java.UnprovedWarning, stacklevel=4)
    elif status != 0:
        raise _java.EngineError(said)


def _add_ids(result: pd.DataFrame, data: Any, ids: pd.DataFrame) -> None:
    frame = with_index(data if isinstance(data, pd.DataFrame) else data[0])
    rows = dict(zip(ids.subject, ids.row - 1))
    # An id that two sessions share is followed by a slash and the session.
    places = [rows.get(name, rows.get(name.rpartition("/")[0])) for name in result.subject]
    if places and None not in places:
        result["id"] = frame.iloc[places, ids.column[0] - 1].array


def _note_reference(arguments: Mapping[str, Any]) -> None:
    data, by = arguments["data"], arguments["by"]
    chosen = arguments["quiet"] or arguments["reference"] is not None
    if isinstance(data, pd.DataFrame) and isinstance(by, str) and by in data and not chosen:
        if isinstance(data[by].dtype, pd.CategoricalDtype):
            levels = list(map(str, data[by].cat.remove_unused_categories().cat.categories))
            if levels[0] != min(levels):
                _java.LOG.warning(
                    "The reference is the first level by name, and not the first category. "
                    "For that, give reference=%r.", levels[0],
                )
