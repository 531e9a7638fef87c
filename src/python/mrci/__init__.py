"""The Maximum Rule Concentration Index, exactly, from pandas.

Each function runs the mrci command of its name, and returns its table as a data frame. Start with
``analyze(example())``, and give its result to ``report``, ``figure`` or ``table``.
``python -m mrci.walkthrough`` goes from a data frame to a plot.

A list gives several values, and a dict gives pairs, as in ``where={"arm": ["a", "b"]}``. Any
argument that takes a file also takes a data frame. Write ``as_`` and ``lambda_`` for the two
keywords. ``help(mrci.reading)`` has the arguments that say how data are read.

``own_rules`` adds functions of yours to the library of rules. A column ``model:NAME`` in the data
gives the chances of a model of yours, which ``test`` and ``predict`` then know by that name.

Notes go to the logger ``mrci`` as the run goes on, and it shows them unless it is configured
otherwise. Progress shows in a console or a notebook. ``quiet=True`` silences both. Bad input raises
``InputError``, and a value that is not proved optimal gives an ``UnprovedWarning``. A sign that the
data were misread gives a ``MappingWarning``, even with ``quiet=True``.

Java 17 or later is found through ``JAVA_HOME`` or the path, and takes ``JAVA_OPTS``. For the
solvers cpsat and scip, and for a ``design`` that is proved optimal, set ``MRCI_HOME`` to the folder
of a full distribution.
"""

from __future__ import annotations

from pathlib import Path

import pandas as pd

from . import _commands, reading
from ._commands import *  # noqa: F401, F403
from ._engine import call
from ._java import EngineError, InputError, MappingWarning, UnprovedWarning
from ._report import View, figure, report, table
from ._rules import Lottery

__all__ = [
    "EngineError", "InputError", "Lottery", "MappingWarning", "UnprovedWarning", "View", "example",
    "figure", "reading", "report", "table", "usage",
]
__all__ += _commands.__all__


def example() -> pd.DataFrame:
    """Give a small simulated study: 40 subjects in two conditions, with 30 problems each.

    >>> list(example().columns)
    ['subject', 'condition', 'problem', 'left', 'right', 'choice', 'count']
    """
    return pd.read_csv(Path(__file__).with_name("simulated-conditions.csv"))


def usage(command: str) -> str:
    """Give a command's options, as the command line lists them.

    >>> "--attribution" in usage("index")
    True
    """
    return str(call(command, {"help": True}))
