"""Tests of the installed package. MRCI_FULL names a full distribution."""

from __future__ import annotations

import inspect
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import mrci

MAPPING: dict[str, Any] = {"left": "x@p|0@rest", "right": "sure", "subject_column": "id"}


def trials(**columns: object) -> pd.DataFrame:
    plain = {"id": "007", "x": [9, 12, 30], "p": 0.5, "sure": 4, "choice": ["left", "left", "R"]}
    return pd.DataFrame({**plain, **columns})


def understood(data: pd.DataFrame, **options: Any) -> pd.DataFrame:
    table = mrci.export(data, as_="choices", **MAPPING, **options)
    assert isinstance(table, pd.DataFrame)
    return table


def test_the_index_is_the_one_worked_on_paper() -> None:
    # With the attention rules alone, two choices go to one and one to the other.
    row = mrci.index(trials(), rules=["A1", "A2"], **MAPPING).iloc[0]
    assert row.mrci == 5 / 9
    assert row.status == "optimal"


def test_ids_stay_text() -> None:
    ids = ["007", "1e3", '=é"1, 2']
    assert sorted(mrci.index(trials(id=ids), **MAPPING).subject) == sorted(ids)
    assert mrci.index(trials(id=2**60 + 1), **MAPPING).subject[0] == str(2**60 + 1)
    assert mrci.index(trials(id=100000.0).set_index("id"), **MAPPING).subject[0] == "100000"


def test_categories_and_booleans_are_choices() -> None:
    plain = understood(trials())
    assert understood(trials(choice=pd.Categorical(["left", "left", "right"]))).equals(plain)
    assert understood(
        trials(choice=[True, True, False]), left_value=True, right_value=False
    ).equals(plain)


def test_no_digit_is_lost_or_invented() -> None:
    assert "1234.56789012345" in understood(trials(x=[1234.56789012345, 12, 30])).to_csv()
    assert understood(trials(p=np.float32(0.1))).equals(understood(trials(p=0.1)))


def test_one_third_survives() -> None:
    # 12 with a chance of a third ties with 4, so EV abstains only if the third is exact.
    tie = trials(x=12, p=1 / 3)
    assert mrci.rules(tie, rules="EV,A1,A2", **MAPPING).set_index("rule").coverage["EV"] == 0


def test_a_problem_file_can_be_a_data_frame(tmp_path: Path) -> None:
    whole = trials(problem=[1, 2, 3])
    path = tmp_path / "my é choices.csv"
    whole[["id", "problem", "choice"]].to_csv(path, index=False)
    joined = mrci.index(path, problem_file=whole[["problem", "x", "p", "sure"]], **MAPPING)
    assert joined.mrci[0] == mrci.index(whole, **MAPPING).mrci[0]


def test_notes_are_logged(caplog: pytest.LogCaptureFixture) -> None:
    mrci.index(trials(), where={"x": [9, 12]}, **MAPPING)
    assert 'failing where="x=9,12"' in caplog.text
    caplog.clear()
    mrci.index(trials(), quiet=True, **MAPPING)
    assert not caplog.text


def test_bad_input_is_a_value_error_with_the_engine_s_text() -> None:
    with pytest.raises(mrci.InputError, match="^data, row 70, .*'maybe'.*left_value and right_v"):
        mrci.index(trials(choice=["left", "maybe", "right"]).set_axis([5, 70, 9]), **MAPPING)
    with pytest.raises(ValueError, match=r"no argument thred.*threads.*help\(mrci.index\)"):
        mrci.index(trials(), thred=1)  # type: ignore[arg-type]


def test_an_unproved_result_warns() -> None:
    with pytest.warns(mrci.UnprovedWarning):
        assert mrci.index(trials(), solver="greedy", quiet=True, **MAPPING).status[0] == "heuristic"


def test_mip_solvers_need_the_full_distribution(monkeypatch: pytest.MonkeyPatch) -> None:
    with pytest.raises(mrci.EngineError, match="MRCI_HOME"):
        mrci.index(trials(), solver="cpsat", **MAPPING)
    with pytest.warns(mrci.UnprovedWarning, match="(?s)greedy design.*MRCI_HOME"):
        assert list(mrci.design(problems=3, candidates=20).status) == ["heuristic"] * 3
    monkeypatch.setenv("MRCI_HOME", os.environ["MRCI_FULL"])
    exact = mrci.index(trials(), **MAPPING)
    assert mrci.index(trials(), solver="cpsat", **MAPPING).mrci[0] == exact.mrci[0]
    assert list(mrci.design(problems=3, candidates=20).status) == ["optimal"] * 3


def test_a_broken_java_is_explained(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_OPTS", "-XX:+NoSuchOption")
    with pytest.raises(mrci.EngineError, match="NoSuchOption"):
        mrci.rules()


def test_an_interrupt_stops_java(tmp_path: Path) -> None:
    script = "import mrci; mrci.test(mrci.simulate(model='rrm'), null='cpt', draws=10**8)"
    host = subprocess.Popen(
        [sys.executable, "-c", script],
        env={**os.environ, "TMPDIR": str(tmp_path)},
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not any((data.parent / "alive").exists() for data in tmp_path.glob("*/data")):
        assert host.poll() is None
        time.sleep(0.1)
    # The note of what was read comes while the run goes on.
    assert host.stderr is not None
    assert any(b"data: read" in line for line in host.stderr)
    host.send_signal(signal.SIGINT)
    assert b"KeyboardInterrupt" in host.communicate(timeout=60)[1]
    assert subprocess.run(["pgrep", "-f", str(tmp_path)], check=False).returncode == 1


def test_results_merge_by_the_frame_s_own_ids() -> None:
    data = trials(id=[100000, 7, 7])
    result = mrci.index(data, **MAPPING)
    assert list(result.subject) == ["7", "100000"]
    assert result.id.dtype == data.id.dtype
    assert len(data.merge(result, on="id")) == 3


def test_lists_and_pairs_keep_their_commas() -> None:
    data = trials(arm=["gain, high", "gain", None])
    assert list(understood(data, where={"arm": "gain, high"}).left) == ["0@0.5|9@0.5"]
    with pytest.raises(mrci.InputError, match="no value for 'arm'"):
        understood(data, where={"arm": []})
    named = pd.DataFrame({"subject": 1, "choice": ["bus", "car"]})
    assert mrci.index(named, options=["bus", "car"]).mrci[0] == 0.5


def test_a_number_that_names_a_column_is_pointed_out(caplog: pytest.LogCaptureFixture) -> None:
    data = pd.DataFrame([["a", 5, 6, "left"]])
    mrci.index(data, subject_column=0, left=1, right=2, choice_column=3)
    assert "For the column, write #2" in caplog.text


def test_unused_columns_do_no_harm() -> None:
    odd = trials(keys=[[1], [2, 3], []], essay="x" * 40000, photo=b"\xff\xd8")
    assert understood(odd).equals(understood(trials()))
    with pytest.raises(mrci.InputError, match="'keys' holds lists"):
        understood(odd, where="keys=1")


def test_a_report_is_seen_without_its_layout(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str],
    caplog: pytest.LogCaptureFixture,
) -> None:
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setitem(sys.modules, "ipykernel", os)
    data = mrci.example()
    data["subject"] = data.subject.str.replace("sim", "0").replace("01", "=1")
    data["condition"] = pd.Categorical(data.condition, ["treatment", "control"])
    result = mrci.analyze(data, out="~/report", by="condition", null="utility", no_robustness=True)
    assert mrci.report(result).path == tmp_path / "report/report.html"
    assert "%\r" in capsys.readouterr().err
    assert "reference='treatment'" in caplog.text
    assert mrci.report(result)._repr_html_().startswith('<iframe srcdoc="&lt;!DOCTYPE')
    assert "twins" in mrci.figure(result)
    assert mrci.figure(tmp_path / "report", "twins")._repr_html_().startswith("<svg")
    tests = mrci.table(result, "tests")
    assert list(tests.subject) == list(result.subject) == list(tests.id)
    assert list(tests.mrci) == pytest.approx(list(result.mrci))
    with pytest.raises(mrci.InputError, match="Choose from .*twins"):
        mrci.table(result, "nothing")


@pytest.mark.parametrize("column, wanted", [
    (pd.to_datetime(["2024-03-01", "2024-03-02", "2024-03-02"]), "2024-03-01"),
    (pd.to_datetime(["2024-03-01", "2024-03-02", "2024-03-02"]).date, pd.Timestamp("2024-03-01")),
    (pd.array([2**60 + 1, 2**60 + 2, 2**60 + 2], dtype="Int64"), 2**60 + 1),
    (pd.Categorical([0.1, 0.2, 0.2]), 0.1),
    (pd.array([0.1, 0.2, 0.2], dtype="Float32"), 0.1),
])
@pytest.mark.filterwarnings("error::FutureWarning")
def test_a_frame_is_read_as_its_csv_file(column: Any, wanted: object, tmp_path: Path) -> None:
    data = trials(kind=column)
    data.to_csv(tmp_path / "data.csv", index=False)
    groups = mrci.index(data, by="kind", **MAPPING).group
    assert list(groups) == list(mrci.index(tmp_path / "data.csv", by="kind", **MAPPING).group)
    assert len(understood(data, where={"kind!": wanted})) == 2


def test_a_full_disk_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    if "MRCI_SMALL_DISK" not in os.environ:
        pytest.skip("MRCI_SMALL_DISK does not name a folder on a disk of 64 kB")
    monkeypatch.setattr("tempfile.tempdir", os.environ["MRCI_SMALL_DISK"])
    with pytest.raises(mrci.EngineError, match="No space left on device"):
        mrci.index(pd.DataFrame({"subject": range(50000)}))
    with pytest.raises(mrci.EngineError, match="No space left on device"):
        mrci.simulate(model="ev", subjects=200)


def test_a_wrong_mapping_warns_even_when_quiet() -> None:
    wrong = pd.DataFrame({"subject": range(12), "left": 1, "right": 2, "choice": "left"})
    with pytest.warns(mrci.MappingWarning, match='left_value="right,R,B", right_value='):
        signs = mrci.check(wrong, quiet=True).set_index("check")
    assert signs.warning["dominated"]


def test_answers_come_from_a_data_frame() -> None:
    cases = pd.DataFrame({"subject": 7, "count": [3, 1], "active": ["a b", "b"]})
    answers = pd.DataFrame({"solver": ["first", "wide"], "subject": 7, "order": ["a b", "b"]})
    assert list(mrci.accuracy(cases, answers=answers).worst_ratio) == [10 / 16, 1]


def test_help_has_the_main_arguments_first_and_those_for_files_apart() -> None:
    names = list(inspect.signature(mrci.compare).parameters)
    assert names.index("by") < names.index("seed") < names.index("left")
    assert "left_value" in str(mrci.reading.__doc__)
    assert "left_value" not in str(mrci.compare.__doc__)
