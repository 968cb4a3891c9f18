import subprocess
import time

import pytest

import ontodebug_py as od
from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.owl.terms import THING, XSD
from ontodebug_py.progress import SILENT, Clock, Progress
from ontodebug_py.reasoners.owlready import OwlreadyReasoner
from tests.debugger.samples import PREFIX, sets, singles, written


def axioms(*texts):
    return [parse_axiom(text, {"": PREFIX, "xsd": XSD}) for text in texts]


def test_one_call_decides_goals_of_every_form():
    stated = axioms(
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
        "ObjectPropertyRange(:r :C)",
        "SubDataPropertyOf(:p :q)",
        "DisjointDataProperties(:q :other)",
        "ClassAssertion(:A :A)",
        "DisjointClasses(:E :E)",
        'DataPropertyAssertion(:p :A "0.10000000000000000001"^^xsd:decimal)',
        'DataPropertyAssertion(:p :A "é \\"x\\" \\\\"@fr)',
        'DatatypeDefinition(:Big DatatypeRestriction(xsd:integer xsd:minInclusive "5"^^xsd:int))',
    )
    following = axioms(
        "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C)))",
        "ClassAssertion(ObjectSomeValuesFrom(:r :C) :A)",
        "SubClassOf(:E :A)",
        "HasKey(:E (:r) (:p))",
        "SubDataPropertyOf(:p :q)",
        "DisjointDataProperties(:p :other)",
        'DataPropertyAssertion(:q :A "0.100000000000000000010"^^xsd:decimal)',
        'DataPropertyAssertion(:q :A "é \\"x\\" \\\\"@fr)',
        'DatatypeDefinition(:Big DatatypeRestriction(xsd:integer xsd:minExclusive "4"^^xsd:int))',
    )
    others = axioms(
        "SubClassOf(:B :C)",
        "HasKey(:A () (:p))",
        "SubClassOf(:Unmentioned :C)",
        "EquivalentDataProperties(:p :q)",
        "DisjointDataProperties(:p :q)",
        'DataPropertyAssertion(:q :A "0.1"^^xsd:decimal)',
        "DatatypeDefinition(:Big xsd:integer)",
    )
    clock = Clock()
    assert OwlreadyReasoner(clock).refuted(stated, following + others) == following
    assert clock.reasoner_calls == 1


def test_an_inconsistency_is_reported_in_silence(capfd):
    stated = axioms("ClassAssertion(:A _:x)", "ClassAssertion(ObjectComplementOf(:A) _:x)")
    assert OwlreadyReasoner(SILENT, memory=2**28).refuted(stated, []) == [THING]
    assert tuple(capfd.readouterr()) == ("", "")


@pytest.mark.parametrize(
    ("stated", "goals", "message"),
    [
        ([], ["DLSafeRule(Body(ClassAtom(:A :a)) Head())"], "whether a rule follows"),
        (['DataPropertyAssertion(:p :a "two\nlines"^^:poem)'], [], "would alter the line break"),
        (["TransitiveObjectProperty(:r)", "IrreflexiveObjectProperty(:r)"], [], "transitive"),
    ],
)
def test_what_it_cannot_decide_is_refused(stated, goals, message):
    with pytest.raises(od.InputError, match=message):
        OwlreadyReasoner(SILENT).refuted(axioms(*stated), axioms(*goals))


def test_stopping_it_leaves_no_java_and_no_file(tmp_path, monkeypatch):
    def is_java_running():
        listing = subprocess.run(
            ["ps", "-Aww", "-o", "args"], capture_output=True, text=True
        ).stdout
        return any("HermiT.cli" in line and str(tmp_path) in line for line in listing.splitlines())

    class UntilJavaRuns(Progress):
        def check(self):
            if is_java_running():
                raise od.UndecidedError("Stop.")

    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    # Thirty pigeons in twenty-nine holes: this would never end.
    pigeons = [f":p{n}" for n in range(30)]
    holes = " ".join(f":h{n}" for n in range(29))
    stated = [f"ClassAssertion(ObjectOneOf({holes}) {pigeon})" for pigeon in pigeons]
    stated.append(f"DifferentIndividuals({' '.join(pigeons)})")
    with pytest.raises(od.UndecidedError, match="Stop"):
        OwlreadyReasoner(UntilJavaRuns()).refuted(axioms(*stated), [])
    assert any(time.sleep(0.05) or not is_java_running() for _ in range(200))
    assert list(tmp_path.iterdir()) == []


def test_it_serves_a_whole_search(tmp_path):
    path = written(tmp_path, "SubClassOf(:A :B) DisjointClasses(:A :B)")
    found = od.load(path, reasoner="owlready2").diagnoses()
    assert sets(found) == singles("A SubClassOf B", "A DisjointWith B")
