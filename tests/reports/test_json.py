import json
import subprocess
import sys
from dataclasses import replace

from ontodebug_py.debugger.results import Check, Conflicts, Count, Diagnoses
from ontodebug_py.reports.json import axiom, render
from tests.reports import samples as s


def read(result, *keys, codes=()):
    whole = json.loads(render(s.report(result, *codes)))
    return [whole[key] for key in keys]


def test_an_axiom_has_its_text_syntax_and_place():
    assert axiom(s.MARSUPIAL) == {
        "text": "Koala SubClassOf Marsupial",
        "functional": f"SubClassOf(<{s.ZOO}Koala> <{s.ZOO}Marsupial>)",
        "source": "zoo.ofn",
        "line": 3,
    }


def test_a_check_gives_iris():
    joey, koala, kangaroo = (s.ZOO + name for name in ("Joey", "Koala", "Z_1"))
    assert read(s.CHECK, "axioms", "consistent", "unsatisfiable", "roots", "consequences") == [
        9,
        True,
        [joey, koala, kangaroo],
        [koala, kangaroo],
        {koala: [joey], kangaroo: []},
    ]


def test_a_stopped_check_never_reads_as_clean():
    keys = ("consistent", "ok", "complete", "stopped")
    assert read(Check(9, True), *keys) == [True, True, True, None]
    assert read(Check(9, True, stopped="Time."), *keys) == [None, False, False, "Time."]
    assert read(replace(s.CHECK, stopped="Time."), *keys) == [True, False, False, "Time."]


def test_conflicts_hold_suspects_and_name_the_trusted_apart():
    conflicts, subjects = read(Conflicts((s.KOALA,), True), "conflicts", "subjects")
    assert conflicts == [[axiom(s.MARSUPIAL), axiom(s.WORKS), axiom(s.DISJOINT)]]
    subject = {"kind": "class", "iri": s.ZOO + "Koala", "statement": None, "clash": None}
    assert subjects == [subject | {"trusted": [axiom(s.DOMAIN)]}]


def test_diagnoses_and_counts_have_the_same_figures():
    keys = ("count", "min_size", "max_size", "complete")
    assert read(s.DIAGNOSES, *keys) == [2, 1, 2, False]
    assert read(Count(10**20, 3, 4), *keys) == [10**20, 3, 4, True]
    assert read(Diagnoses((), True), "diagnoses", *keys) == [[], 0, 0, 0, True]
    assert read(s.DIAGNOSES, "diagnoses")[0][0] == {
        "axioms": [axiom(s.DISJOINT)],
        "probability": 0.996,
    }


def test_every_result_has_warnings_and_stats():
    for result in (s.CHECK, s.DIAGNOSES, s.OUTCOME, Count(0, 0, 0), Conflicts((), True)):
        assert read(result, "warnings", "stats", "partial", codes=["missing-import"]) == [
            [{"code": "missing-import", "message": "Mind this."}],
            {"seconds": 0.5, "reasoner_calls": 2, "peak_nodes": 3},
            True,
        ]


def test_json_loads_no_heavy_library():
    code = "import sys, ontodebug_py.reports.json; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert {"rich", "rdflib", "pysat", "jpype"}.isdisjoint(loaded.stdout.split())


def test_a_count_of_any_length_is_written_in_full():
    count = Count(10**5000, 1, 2)
    assert json.loads(render(s.report(count)), parse_int=str)["count"] == "1" + "0" * 5000
    assert str(count) == "100" + ",000" * 1666 + " diagnoses of 1 to 2 axioms."
