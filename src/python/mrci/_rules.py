"""Applies the user's own functions to each distinct menu."""

from __future__ import annotations

import inspect
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from operator import itemgetter
from typing import Any, Callable, Optional

import pandas as pd

from ._java import InputError


@dataclass(frozen=True)
class Lottery:
    """Exact payoffs, lowest first, and the chance of each."""

    payoffs: tuple[Fraction, ...]
    chances: tuple[Fraction, ...]

    def __str__(self) -> str:
        return "|".join(f"{payoff}@{chance}" for payoff, chance in zip(self.payoffs, self.chances))


Rule = Callable[[list[Lottery]], Optional[int]]


def require_named_functions(rules: object) -> None:
    """Refuse anything else, before the data are read."""
    if not isinstance(rules, Mapping) or not all(
        isinstance(name, str) and name.strip() and callable(rule) for name, rule in rules.items()
    ):
        raise InputError('own_rules must be functions by name, as in {"cautious": my_function}.')


def judge(rules: Mapping[str, Rule], outcomes: pd.DataFrame) -> pd.DataFrame:
    """Give a rule file, from the table of ``export(as_="menus")``."""
    columns = zip(outcomes.menu, outcomes.option, outcomes.exact_payoff, outcomes.exact_chance)
    rows = []
    for key, own in groupby(columns, itemgetter(0)):
        menu = []
        for _, lottery in groupby(own, itemgetter(1)):
            _, _, payoffs, chances = zip(*lottery)
            menu.append(Lottery(tuple(map(Fraction, payoffs)), tuple(map(Fraction, chances))))
        rows.append([key, *(_option(name, rule, menu) for name, rule in rules.items())])
    return pd.DataFrame(rows, columns=["menu", *(f"rule:{name}" for name in rules)])


def _option(name: str, rule: Rule, menu: list[Lottery]) -> str:
    def fault(what: str) -> InputError:
        return InputError(f"At the menu {' against '.join(map(str, menu))}, rule {name} {what}")

    try:
        position: Any = rule(list(menu))
    except Exception as error:
        raise fault(f"failed with {type(error).__name__}: {error}") from error
    if position is None:
        return ""
    # True would pass for the second option, and -1 for the last.
    if not pd.api.types.is_integer(position) or not 0 <= position < len(menu):
        raise fault(
            f"returned {position!r}. Return a position from 0 to {len(menu) - 1}, "
            "or None to abstain."
        )
    return str(position + 1)


def source(rules: Mapping[str, Rule]) -> str:
    """Give the functions' code, as far as Python knows it."""
    parts = []
    for name, rule in rules.items():
        try:
            code = textwrap.dedent(inspect.getsource(rule))
        except (OSError, TypeError):
            code = "# Python has not kept its source.\n"
        parts.append(f"# Rule {name}, in Python\n{code}")
    return "\n".join(parts)
