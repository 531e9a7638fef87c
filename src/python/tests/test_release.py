"""Calls written for earlier releases keep working. MRCI_RELEASE has what 0.4.0 wrote."""

from __future__ import annotations

import inspect
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd
import pytest

import mrci

RELEASE = Path(os.environ["MRCI_RELEASE"])
LAB: dict[str, Any] = {
    "subject_column": "id", "left": "prize@chance%|0@rest", "right": "sure",
    "choice_column": "gamble", "left_value": 1, "right_value": 0, "where": "trial!=1,2",
}


def read(name: str) -> pd.DataFrame:
    return pd.read_csv(RELEASE / name, dtype={"id": str, "subject": str})


STUDY = read("study.csv")

# The line of commands.txt, a column that is exact, and the same call from Python.
CALLS: list[tuple[int, str, Callable[[], object]]] = [
    (2, "shapley_SAL", lambda: mrci.index(STUDY, attribution=True, threshold=0.2)),
    (7, "assigned", lambda: mrci.explain(data=STUDY, subject="sim2")),
    (8, "model", lambda: mrci.fit(STUDY)),
    (16, "mrci", lambda: mrci.frontier(STUDY, hold_out="subjects")),
    (19, "mrci", lambda: mrci.robustness(STUDY, check="threshold")),
    (22, "instances", lambda: mrci.accuracy(STUDY, solvers=["greedy", "exact"])),
    (24, "active", lambda: mrci.export(STUDY, as_="instances", repetitions=[2, "all"])),
    (28, "mrci", lambda: mrci.index(RELEASE / "lab.csv", spec=RELEASE / "lab.spec", by="arm")),
    (30, "mrci", lambda: mrci.index(
        [STUDY], rules=("paper", "EV"), family={"cautious": ["MMn", "DIS"]})),
    (31, "mrci", lambda: mrci.index(
        read("wide.csv"), subject_column="id", wide_problems="q*",
        problem_file=read("holt-laury.csv"))),
    (38, "excess", lambda: mrci.compare(
        read("lab.csv"), by="arm", reference="control", draws=99, **LAB)),
    (39, "rule", lambda: mrci.rules()),
    (44, "null", lambda: mrci.test(
        STUDY, null=["tk92-clustered", "permutation-problems"], statistic="excess", draws=19)),
    (50, "problems", lambda: mrci.power(
        read("holt-laury.csv"), model="rrm", problems=[5, 10], repetitions=2, subjects=10)),
    (52, "separation", lambda: mrci.design(read("holt-laury.csv"), problems=4, summary=True)),
    (53, "count", lambda: mrci.simulate(
        model="tk92", menus=read("holt-laury.csv"), subjects=2, repetitions=3, clustering=0.3,
        lambda_=2)),
    (54, "count", lambda: mrci.simulate(
        model="rrm", weights={"EV": 1, "A1": 1}, subjects=2, problems=4)),
    (55, "shapley_SAL", lambda: mrci.index(read("menus.csv"), attribution=True)),
    (60, "choice", lambda: mrci.export(
        read("names.csv"), choice_names=["first", "second"], as_="choices")),
    (61, "group", lambda: mrci.index(
        read("switches.csv"), switch_column="first", problem_file=read("holt-laury.csv"),
        subject_file=read("people.csv"), by="arm")),
    (64, "null", lambda: mrci.test(STUDY, null=["utility", "rrm", "cpt-side-clustered"], draws=19)),
    (66, "reference", lambda: mrci.predict(
        STUDY, summary=True, folds="all", reference="cpt").head(len(read("printed/66.txt")))),
    (69, "check", lambda: mrci.check(read("lab.csv"), **LAB)),
    (70, "bound", lambda: mrci.verify(STUDY, certificate=RELEASE / "proofs.jsonl")),
    (71, "subjects", lambda: mrci.mixture(read("twelve.csv"))),
    (73, "choices", lambda: mrci.problems(read("twelve.csv"))),
    (77, "count", lambda: mrci.export(
        read("named.csv"), lottery_file=read("lotteries.csv"), no_lottery="none", as_="choices",
        lottery_names=["first", "second", "third"])),
    (80, "mean_abs_error", lambda: mrci.accuracy(
        read("cases.csv"), answers=read("answers.csv"), restarts=[1, 10],
        solvers=["greedy-widest", "greedy-rules"])),
    (81, "mean_abs_error", lambda: mrci.accuracy(
        STUDY, solvers="Mine", plugin=RELEASE / "plugin", decisions="ev")),
]


def assert_kept(table: object, file: str, column: str) -> None:
    assert isinstance(table, pd.DataFrame)
    released = read(file)
    assert list(table.columns[: released.shape[1]]) == list(released.columns)
    assert list(table[column]) == pytest.approx(list(released[column]), abs=1e-14)


@pytest.mark.parametrize("line, column, call", CALLS)
def test_a_released_call_keeps_its_table(
    line: int, column: str, call: Callable[[], object], monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("MRCI_HOME", os.environ["MRCI_FULL"])
    assert_kept(call(), f"printed/{line}.txt", column)


def test_analyze_returns_the_index(tmp_path: Path) -> None:
    index = mrci.analyze(read("lab.csv"), out=tmp_path, draws=19, no_robustness=True, **LAB)
    assert_kept(index, "report/index.csv", "subject")
    assert (tmp_path / "report.html").exists()


def test_text_results_and_errors_keep_their_types(tmp_path: Path) -> None:
    lp = mrci.export(STUDY, as_="lp", subject="sim1")
    assert lp == (RELEASE / "printed/25.txt").read_text()
    assert "--attribution" in mrci.usage("index")
    with pytest.raises(mrci.InputError, match="BBS"):
        mrci.replicate(bbs=RELEASE / "study.csv", out=tmp_path)


def test_every_released_argument_is_kept() -> None:
    for page in (RELEASE / "help").glob("*.txt"):
        if page.stem != "completion":
            flags = set(re.findall(r"(?m)^ {6}--([a-z0-9-]+)", page.read_text())) - {"format"}
            arguments = inspect.signature(getattr(mrci, page.stem)).parameters
            assert flags
            assert flags <= {name.rstrip("_").replace("_", "-") for name in arguments}


def test_a_released_report_opens() -> None:
    assert mrci.report(RELEASE / "report").path.exists()
    assert mrci.figure(RELEASE / "report", "twins").path.exists()
    assert_kept(mrci.table(RELEASE / "report", "index"), "report/index.csv", "mrci")
