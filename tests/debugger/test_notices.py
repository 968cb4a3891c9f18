import pytest

import ontodebug_py as od
from ontodebug_py.debugger.analysis import checking
from ontodebug_py.debugger.notices import by_kind
from tests.debugger.samples import codes, written

ILLEGAL = "TransitiveObjectProperty(:r) FunctionalObjectProperty(:r)"
BROKEN = "SubClassOf(:A :B) DisjointClasses(:A :B)"


def test_each_kind_gets_one_line_with_its_count():
    many = [od.Notice("no-axioms", f"{n}.owl is empty.") for n in range(127)]
    long = od.Notice("rules", "A rule.\n  set aside: this\nThe verdict leaves out 9 axioms.")
    short = od.Notice("other", "Only this.")
    assert [notice.message for notice in by_kind([*many, long, short])] == [
        "0.owl is empty. (127 warnings of this kind: see --verbose.)",
        "A rule. The verdict leaves out 9 axioms. (See --verbose for the rest.)",
        "Only this.",
    ]


def test_a_problem_is_partial_when_an_axiom_is_set_aside(tmp_path):
    assert [od.load(written(tmp_path, one)).partial for one in (ILLEGAL, BROKEN)] == [True, False]


@pytest.mark.parametrize(
    ("header", "tag", "is_partial"),
    [
        ("treat-xrefs-as-is_a: X", "xref: X:1", True),
        ("", "domain: Z:A", True),
        ("", "colour: red", False),
    ],
)
def test_a_problem_is_partial_when_logic_of_obo_is_left_out(tmp_path, header, tag, is_partial):
    path = tmp_path / "z.obo"
    path.write_text(f"format-version: 1.2\n{header}\n[Term]\nid: Z:A\nis_a: Z:A\n{tag}\n")
    assert od.load(path).partial == is_partial


def test_a_repair_can_leave_nothing_set_aside(tmp_path):
    axioms = (
        f"{ILLEGAL} SubClassOf(:A ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:r :B)))"
        "DisjointClasses(:A ObjectSomeValuesFrom(:r :B))"
    )
    problem = od.load(written(tmp_path, axioms))
    problem.repair([problem.axiom("Transitive: r")]).save()
    assert codes(problem) == ["non-simple-property", "nothing-set-aside"]


def test_what_a_repair_makes_legal_may_have_further_faults(tmp_path):
    three = "".join(f"SubClassOf(:C ObjectSomeValuesFrom(:r :{name}))" for name in "DEF")
    room = "SubClassOf(:C ObjectMaxCardinality(2 :r)) DisjointClasses(:D :E :F)"
    problem = od.load(written(tmp_path, f"TransitiveObjectProperty(:r) {three} {room}"))
    problem.repair([problem.axiom("Transitive: r")]).save()
    assert "further-faults" in codes(problem)


def test_justifications_in_an_inconsistent_ontology_come_with_a_warning(tmp_path):
    problem = od.load(written(tmp_path, f"{BROKEN} ClassAssertion(:A :a)"))
    problem.conflicts(entailment="B SubClassOf A")
    assert codes(problem) == ["inconsistent"]


def test_too_many_conflicts_leave_the_new_axioms_incomplete(tmp_path, monkeypatch):
    monkeypatch.setattr(checking, "_MOST_CHECKS_FOR_NEW_AXIOMS", 0)
    old = written(tmp_path, "", "old.ofn")
    problem = od.load(written(tmp_path, f"{BROKEN} SubClassOf(:A :C)"), since=old)
    problem.check()
    assert codes(problem) == ["new-axioms-incomplete"]
