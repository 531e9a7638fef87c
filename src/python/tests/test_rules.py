"""Rules that are written in Python, and the manual's page on them."""

from __future__ import annotations

import json
import os
import re
from fractions import Fraction
from pathlib import Path
from typing import Any

import pandas as pd
import pytest

import mrci

DATA = pd.DataFrame({
    "id": ["a", "a", "a", "b"], "x": ["12@1/3|0@2/3", "5", "5", "5"], "y": [4, 9, 9, 9],
    "choice": ["left", "right", "left", "right"],
})
MAPPING: dict[str, Any] = {"left": "x", "right": "y", "subject_column": "id"}


def bold(menu: list[mrci.Lottery]) -> int | None:
    """MMx, the built-in rule."""
    best = [max(lottery.payoffs) for lottery in menu]
    return best.index(max(best)) if best.count(max(best)) == 1 else None


def test_each_distinct_menu_is_judged_once_in_exact_numbers() -> None:
    seen = []

    def spy(menu: list[mrci.Lottery]) -> int:
        seen.append(menu[0])
        return 1

    table = mrci.rules(DATA, own_rules={"spy": spy}, **MAPPING).set_index("rule")
    assert table.coverage["spy"] == table.coverage["A2"]
    assert sorted(lottery.chances for lottery in seen) == [(Fraction(2, 3), Fraction(1, 3)), (1,)]


@pytest.mark.parametrize("answer", [True, -1, 2, 0.0, "left"])
def test_a_wrong_answer_names_the_rule_and_the_menu(answer: Any) -> None:
    rules: Any = {"odd": lambda menu: answer}
    with pytest.raises(mrci.InputError, match="0@2/3.12@1/3 against 4@1, rule odd returned"):
        mrci.index(DATA, own_rules=rules, **MAPPING)


def test_an_error_names_the_rule_and_the_menu() -> None:
    with pytest.raises(mrci.InputError, match="5@1 against 9@1, rule odd failed with IndexError"):
        mrci.index(DATA, own_rules={"odd": lambda menu: int(menu[0].payoffs[1]) * 0}, **MAPPING)


def test_planning_takes_own_rules() -> None:
    own = {"bold": bold}
    simulated = mrci.simulate(model="rrm", weights={"bold": 1}, subjects=2, own_rules=own)
    assert simulated.choice.equals(mrci.simulate(model="rrm", weights="MMx=1", subjects=2).choice)
    with pytest.warns(mrci.UnprovedWarning):
        chosen = mrci.design(problems=6, candidates=30, own_rules=own)
    power = mrci.power(
        chosen, model="rrm", weights={"bold": 1}, null="permutation", subjects=3, draws=19,
        own_rules=own, rules="bold,A1,A2",
    )
    assert power.mean_mrci[0] > power.mean_excess[0] > 0


def test_a_report_keeps_what_repeats_the_run(tmp_path: Path) -> None:
    result = mrci.analyze(DATA, brief=True, out=tmp_path, own_rules={"bold": bold}, **MAPPING)
    assert "def bold(" in (tmp_path / "own-rules.txt").read_text()
    record = json.loads((tmp_path / "run.json").read_text())
    assert "--rule-file=own-rules.csv" in record["arguments"]
    again = mrci.index(DATA, rule_file=tmp_path / "own-rules.csv", **MAPPING)
    assert again.n_bold.equals(result.n_bold)


def test_the_manual_s_page_runs(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(os.environ["MRCI_FULL"])
    page = Path("docs/your-own.md").read_text(encoding="utf-8")
    names: dict[str, Any] = {}
    exec("".join(re.findall("```python\n(.*?)```", page, re.S)), names)
    assert f"{names['scores'].difference[0]:.4f} (95%" in page
    assert all(f"{share:.3f}" in page for share in names["rejections"].reject_05)
    assert names["real"] > 0.99 and max(names["shares"]) < 0.01
