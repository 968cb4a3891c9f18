"""The comparison with ELK checks its results. ELK is no dependency, so its answers are given."""

import json

import pytest

from benchmarks.today import Bench
from tests.benchmarks.test_benchmark import cells
from tests.debugger.samples import CHAIN, PREFIX, written


def bench_with(folder, count, failed, pairs=()):
    (folder / "toy").mkdir()
    written(folder / "toy", CHAIN)
    cases = {"toy": {"files": ["toy/t.ofn"], "unsatisfiable": count}}
    (folder / "expected.json").write_text(json.dumps(cases))
    answer = json.dumps({"unsatisfiable": [PREFIX + name for name in failed], "pairs": pairs})
    (elk := folder / "elk").write_text(f"#!/bin/sh\necho '{answer}'\n")
    elk.chmod(0o700)
    return Bench(elk, (), 100, 1)


def test_a_case_gives_a_row_of_counts_and_a_row_for_its_repair(tmp_path):
    bench = bench_with(tmp_path, 1, "")
    row, _ = cells(bench.checks(tmp_path))
    assert row[:2] + row[-4:-1] == ["toy", "4", "1", "1", "0"]
    assert [row[0] for row in cells(bench.repairs(tmp_path / "none", tmp_path))] == ["toy"]


@pytest.mark.parametrize(
    ("given", "error"),
    [
        ((2, "A"), "not the known one"),
        ((1, "AB"), "finds what a fuller one misses"),
        ((1, "A", [["B", "C"]]), "ELK finds that B is C"),
    ],
)
def test_a_wrong_or_missed_result_stops_it(tmp_path, given, error):
    with pytest.raises(RuntimeError, match=error):
        bench_with(tmp_path, *given).checks(tmp_path)
