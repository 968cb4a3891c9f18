import runpy
import subprocess
import sys

import pytest

TEST = "http://www.w3.org/2007/OWL/testOntology#"
CLASH = ["ClassAssertion(<urn:A> <urn:x>)", "ClassAssertion(ObjectComplementOf(<urn:A>) <urn:x>)"]


@pytest.fixture
def script(ontologies):
    return ontologies.parent / "scripts" / "conformance"


def case(name, kind, status="Approved", premise=CLASH, **others):
    texts = "".join(
        f"<fs{role}Ontology><![CDATA[Ontology({' '.join(axioms)})]]></fs{role}Ontology>"
        for role, axioms in {"Premise": premise, **others}.items()
    )
    marks = {"rdf:type": kind, "status": status, "semantics": "DIRECT", "species": "DL"}
    lines = "".join(f'<{tag} rdf:resource="{TEST}{value}"/>' for tag, value in marks.items())
    return f"<TestCase><identifier>{name}</identifier>{lines}{texts}</TestCase>"


def outcome(script, folder, cases):
    namespaces = f'xmlns="{TEST}" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
    (folder / "all.rdf").write_text(f"<rdf:RDF {namespaces}>{''.join(cases)}</rdf:RDF>")
    command = [sys.executable, script, folder / "all.rdf"]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_script_fails_on_a_wrong_verdict(script, tmp_path):
    cases = [
        case("right", "InconsistencyTest"),
        case("mislabelled", "ConsistencyTest"),
        case("proposed", "ConsistencyTest", status="Proposed"),
    ]
    done = outcome(script, tmp_path, cases)
    assert (done.returncode, done.stdout.splitlines()[0]) == (1, "mislabelled: WRONG: verdict")
    assert "2 tests in" in done.stdout
    assert "1  right: inconsistent, with a conflict verified" in done.stdout


def test_an_entailment_is_decided_or_said_not_to_be(script, tmp_path):
    premise = ["ClassAssertion(ObjectSomeValuesFrom(<urn:r> <urn:A>) <urn:x>)"]
    there, back = (f"ObjectPropertyAssertion(<urn:r> {ends})" for ends in ("_:a _:b", "_:b _:a"))
    tree = [there, "ClassAssertion(<urn:A> _:b)"]
    cases = [
        case("tree", "PositiveEntailmentTest", premise=premise, Conclusion=tree),
        case("cycle", "PositiveEntailmentTest", premise=premise, Conclusion=[there, back]),
        case("other end", "NegativeEntailmentTest", premise=premise, NonConclusion=[back, tree[1]]),
        case("mislabelled", "NegativeEntailmentTest", premise=premise, NonConclusion=[there]),
    ]
    lines = outcome(script, tmp_path, cases).stdout.splitlines()
    assert lines[0] == "cycle: undecided, and said to be (warns of undecided-statement)"
    assert lines[1] == "mislabelled: WRONG: verdict"
    assert {"    1  right: follows", "    1  right: does not follow"} <= set(lines)


def test_its_referee_rejects_a_conflict_that_is_none_or_is_not_minimal(script):
    judgement, spare = runpy.run_path(str(script))["judgement"], "SubClassOf(<urn:A> <urn:B>)"
    assert judgement(CLASH[:1]) == ("WRONG: conflict", "it is consistent")
    assert judgement([*CLASH, spare]) == ("WRONG: conflict", f"it does not need {spare}")
