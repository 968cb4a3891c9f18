"""Which diagnosis comes first, whose axiom it is, and what a faulty oracle gets."""

from pathlib import Path
from types import SimpleNamespace

import pytest

import ontodebug_py as od
from ontodebug_py.debugger.analysis import engine
from ontodebug_py.debugger.loading.ownership import seems_own
from tests.debugger.samples import CHAIN, answered, codes, faults, texts, written

APART = "DisjointClasses(:Thing3D :Event)"


def using(names, filler):
    return "".join(f"SubClassOf(:{n} ObjectSomeValuesFrom(:uses :{filler}))" for n in names)


def first(path, **settings):
    return od.load(path, **settings).diagnoses(1)[0]


def test_the_few_uses_that_break_a_well_used_range_are_blamed(tmp_path):
    axioms = f"{APART} ObjectPropertyRange(:uses :Thing3D) SubClassOf(:Wind :Event)"
    axioms += "SubClassOf(:Gale :Wind) SubClassOf(:Coal :Thing3D)" + using("UVWXYZ", "Coal")
    found = first(written(tmp_path, axioms + using("ABC", "Wind")))
    assert texts(found.axioms) == [f"{name} SubClassOf uses some Wind" for name in "ABC"]
    assert (found.first_suspect, found.reason[:25]) == (
        found.axioms[0],
        "3 suspects have its shape",
    )


def test_a_range_that_every_use_breaks_is_blamed_itself(tmp_path):
    axioms = f"{APART} ObjectPropertyRange(:uses :Thing3D) SubClassOf(:Wind :Event)"
    found = first(written(tmp_path, axioms + using("ABC", "Wind")))
    assert (texts(found.axioms), found.reason) == (
        ["uses Range Thing3D"],
        "nothing sound depends on it",
    )


def test_of_two_parents_the_one_that_does_no_harm_elsewhere_is_spared(tmp_path):
    axioms = f"{APART} SubClassOf(:Pump :Event) SubClassOf(:Pump :Thing3D)"
    for sound, blamed in (("Event", "Thing3D"), ("Thing3D", "Event")):
        found = first(written(tmp_path, f"{axioms} SubClassOf(:Other :{sound})"))
        assert texts(found.axioms) == [f"Pump SubClassOf {blamed}"]


def test_priors_that_the_user_chose_come_with_no_reason(tmp_path):
    assert first(written(tmp_path, CHAIN), prior="uniform").reason is None


@pytest.mark.parametrize(
    ("main", "iri", "path", "is_own"),
    [
        ("http://a.org/onto", "http://a.org/onto/units", "units.ttl", True),
        ("http://a.org/onto", "http://b.org/upper", "upper.ttl", False),
        ("http://a.org/onto", "http://a.org/onto/ro", "imports/ro.owl", False),
        ("http://a.org/onto", "http://a.org/onto/ro", "ro_import.owl", False),
        ("http://a.org/onto", None, "components/parts.owl", True),
        ("https://w3id.org/x/a", "https://w3id.org/x/b", "../b/b.ttl", True),
        ("https://w3id.org/x/a", "https://w3id.org/y/b", "b.ttl", False),
        ("http://purl.org/obo/x.owl", "http://purl.org/obo/x/extra.owl", "extra.owl", True),
        ("http://purl.org/obo/x.owl", "http://purl.org/obo/bfo.owl", "bfo.owl", False),
    ],
)
def test_own_files_are_guessed_from_iris_and_folders(main, iri, path, is_own):
    def document(name, place):
        return SimpleNamespace(iri=name, source=SimpleNamespace(path=Path("/cache/src", place)))

    assert seems_own(document(iri, path), [document(main, "edit.owl")]) is is_own


@pytest.fixture
def main(tmp_path):
    """Its fault takes an axiom of each of two imports."""
    written(tmp_path, "SubClassOf(:Pump :Thing3D) SubClassOf(:Pump :Event)", "a.ofn")
    written(tmp_path, APART, "b.ofn")
    return written(tmp_path, "SubClassOf(:Valve :Thing3D)", imports=["a.ofn", "b.ofn"])


@pytest.mark.parametrize("own", ["a.ofn", "b.ofn"])
def test_own_files_are_suspected_first_and_edited_in_place(main, own):
    assert first(main, own=main.with_name(own)).axioms[0].source == own
    problem = od.load(main, own=main.with_name(own), trust_imports=True)
    repair = problem.repair(problem.diagnoses(1)[0])
    assert [file.path.name for file in repair.save(in_place=True)] == [own]
    assert (codes(problem), repair.upstream(), od.load(main).check().ok) == ([], (), True)


def test_own_must_name_something(main):
    assert codes(od.load(main, own=main)) == ["unused-own"]
    with pytest.raises(od.InputError, match="neither a file nor a folder"):
        od.load(main, own=main.with_name("none"))


def test_a_fault_upstream_comes_with_its_version_and_an_example(main):
    upper = main.with_name("b.ofn")
    upper.write_text(upper.read_text().replace("b.ofn>", "b.ofn> <urn:v2>"))
    problem = od.load(main, own=main.with_name("a.ofn"))
    repair = problem.repair([problem.axiom(APART)])
    (fault,) = repair.upstream()
    assert (fault.source, fault.version, fault.axioms) == ("b.ofn", "urn:v2", repair.removed)
    (example := main.with_name("example.ofn")).write_text(fault.ontology)
    check = od.load(example).check()
    assert (check.axioms, texts(check.unsatisfiable)) == (3, ["Pump"])


@pytest.mark.parametrize(
    ("axioms", "warnings"),
    [
        (CHAIN, ["faulty-oracle"]),
        ("SubClassOf(:X :Y) DisjointClasses(:X :Y)", ["faulty-oracle"]),
        ("SubClassOf(:A :B) ClassAssertion(owl:Nothing :a)", ["faulty-oracle"]),
        ("SubClassOf(:A :B) SubClassOf(:X :Y)", []),
    ],
)
def test_an_oracle_that_is_itself_faulty_gets_a_warning(tmp_path, axioms, warnings):
    problem = od.load(written(tmp_path, CHAIN))
    oracle = problem.oracle(written(tmp_path, axioms, "oracle.ofn"))
    assert codes(problem) == warnings
    assert faults(answered(problem.session(), oracle))


def test_the_stand_ins_honour_the_time_limit(tmp_path):
    problem = od.load(path := written(tmp_path, CHAIN))
    question, users = problem.session().next_question(), [problem.oracle(path)]
    users.append(problem.simulated_user(1))
    problem.timeout = 0
    for work in (*users, lambda _: problem.oracle(path), lambda _: problem.simulated_user(1)):
        with pytest.raises(od.UndecidedError):
            work(question)


def test_a_simulated_user_makes_no_second_survey(tmp_path, monkeypatch):
    problem = od.load(written(tmp_path, CHAIN))
    problem.check()
    monkeypatch.delattr(engine.Engine, "__init__")
    assert len(faults(answered(problem.session(), problem.simulated_user(1)))) == 1
