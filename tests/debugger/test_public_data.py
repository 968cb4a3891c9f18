import json
import re
import shutil
from itertools import combinations

import pytest
import rdflib
from rdflib.collection import Collection
from rdflib.namespace import OWL, RDF

import ontodebug_py as od
from tests.debugger.samples import answered, codes, texts


@pytest.fixture
def case(shared, tmp_path):
    """A copy of the case that starts with this number."""

    def copy(number):
        (name,) = [n for n in known(shared / "cases") if n.startswith(number)]
        shutil.copytree(shared / "cases", tmp_path / "cases", copy_function=shutil.copyfile)
        for folder in (tmp_path / "cases").glob("**/"):
            folder.chmod(0o700)
        return tmp_path / "cases" / name

    return copy


def known(folder):
    return json.loads((folder / "expected.json").read_text())


def warned(problem):
    return " ".join(warning.message for warning in problem.warnings)


def repaired(problem):
    return problem.repair(problem.diagnoses(1)[0]).save()[0].path


def test_every_case_gives_its_known_result_and_every_diagnosis_repairs_it(shared, tmp_path):
    for number, (name, expected) in enumerate(known(shared / "cases").items()):
        if "exit" in expected:
            continue
        problem = od.load(shared / "cases" / name)
        check, diagnoses = problem.check(), problem.diagnoses(None)
        found = {
            "consistent": check.consistent,
            "unsatisfiable": len(check.unsatisfiable),
            "conflicts": len(problem.conflicts(None)),
            "diagnoses": problem.count().count,
        }
        assert found == {key: expected.get(key, 0) for key in found}, name
        assert problem.warnings or not expected.get("warns"), name
        assert len(diagnoses) == found["diagnoses"], name
        for diagnosis in diagnoses:
            results = problem.repair(diagnosis).save(tmp_path / f"{number}")
            if "imports" not in name:
                assert od.load(results[0].path).check().ok, name


def test_an_obo_cascade_has_one_root_and_stays_obo(case):
    problem = od.load(case("01"))
    (root,) = problem.check().roots
    assert (root.entity.name, len(root.consequences)) == ("racing kite", 3)
    assert re.fullmatch(r"\w+:\d+", root.entity.identifier)
    assert "[Term]" in repaired(problem).read_text()


@pytest.mark.parametrize(
    ("number", "words"),
    [
        ("02", ["xsd:date"]),
        ("03", ["northTower", "stepCount"]),
        ("05", ["storedIn"]),
        ("11", ["tows"]),
    ],
)
def test_what_is_set_aside_or_guessed_is_named_and_kept(case, number, words):
    problem = od.load(path := case(number))
    result = od.load(repaired(problem))
    for word in words:
        assert word in warned(problem)
        assert word in path.read_text()
    assert result.check().axioms == problem.check().axioms - 1


def test_imports_resolve_through_the_catalog(case):
    problem = od.load(path := case("07"))
    (conflict,) = problem.conflicts()
    assert len({axiom.source for axiom in conflict.axioms}) > 1
    problem.repair([next(a for a in conflict.axioms if a.source != path.name)]).save()
    assert "import-repaired" in codes(problem)
    trusting = od.load(path, trust_imports=True)
    assert trusting.count().count == 2
    assert "owl:imports" in repaired(trusting).read_text()


def test_a_missing_import_is_an_error_or_a_partial_verdict(case):
    with pytest.raises(od.InputError, match=r"catalog-v001\.xml maps it to .*does not exist"):
        od.load(path := case("08"))
    problem = od.load(path, ignore_missing_imports=True)
    assert problem.check().ok
    assert "The verdict is partial" in warned(problem)


def test_annotated_copies_go_together(case):
    problem = od.load(case("09"))
    before = problem.check().axioms
    results = (od.load(problem.repair(d).save()[0].path) for d in problem.diagnoses())
    assert sorted(before - result.check().axioms for result in results) == [1, 1, 3]


def test_a_rule_is_a_suspect(case):
    (conflict,) = od.load(case("13")).conflicts()
    (rule,) = [axiom for axiom in conflict.axioms if axiom.functional.startswith("DLSafeRule")]
    assert "->" in rule.text


def test_a_fault_behind_an_inconsistency_is_found(case):
    problem = od.load(case("14"))
    assert (
        od.load(answered(problem.session(), problem.simulated_user(1)).repair().save()[0].path)
        .check()
        .ok
    )


def test_unusable_properties_are_named_and_can_be_debugged(case):
    lenient = od.load(path := case("16"))
    assert lenient.check().ok
    assert "hasDial, hasMoonDial" in warned(lenient)
    strict = od.load(path, properties=True)
    assert (len(strict.conflicts()), strict.count().count) == (1, 3)


def test_a_list_that_is_cut_short_says_so(case):
    found = od.load(case("18")).conflicts(10)
    assert (len(found), found.complete) == (10, False)


@pytest.mark.parametrize(
    ("name", "algorithm", "reasoner"),
    [
        ("koala", "hs-tree", "pellet"),
        ("University", "rbf-hs", "hermit"),
        ("CHEM-A", "hbf-hs", "hermit"),
        ("miniTambis", "hs-tree", "hermit"),
    ],
)
def test_the_papers_ontologies_give_their_known_diagnoses(shared, name, algorithm, reasoner):
    expected, path = known(shared / "data")[f"paper/{name}.owl"], shared / f"data/paper/{name}.owl"
    found = od.load(path, algorithm=algorithm, reasoner=reasoner).diagnoses(None)
    sizes = [len(diagnosis.axioms) for diagnosis in found]
    assert [len(sizes), min(sizes), max(sizes)] == [
        expected[key] for key in ("diagnoses", "min_size", "max_size")
    ]
    assert {d.axioms for d in found} == {d.axioms for d in od.load(path).diagnoses(None)}


def test_refining_a_disjointness_of_many_toppings_keeps_all_other_pairs(shared):
    """The file states its disjointness pair by pair, so the one axiom is built here."""
    graph = rdflib.Graph().parse(shared / "data/real/pizza.owl")
    cheese = next(s for s in graph.subjects() if s.endswith("#CheeseTopping"))
    pizza = rdflib.Namespace(cheese.removesuffix("CheeseTopping"))
    toppings = sorted(
        {cheese, *graph[cheese : OWL.disjointWith], *graph[: OWL.disjointWith : cheese]}
    )
    for one, other in combinations(toppings, 2):
        graph.remove((one, OWL.disjointWith, other)).remove((other, OWL.disjointWith, one))
    group, members = rdflib.BNode(), Collection(graph, rdflib.BNode(), toppings).uri
    graph.add((group, RDF.type, OWL.AllDisjointClasses)).add((group, OWL.members, members))

    def user(question):
        named = {entity.iri for entity in question.statement.entities}
        is_disjointness = question.statement.functional.startswith("DisjointClasses")
        return not (is_disjointness and named >= {str(cheese), str(pizza.VegetableTopping)})

    problem = od.load(graph, classes=str(pizza.CheeseyVegetableTopping))
    session = answered(problem.session(strategy="split"), user)  # It asks only about axioms.
    assert session.refine()
    answered(session, user).repair().apply()
    pairs = list(combinations(toppings, 2))
    statements = [f"DisjointClasses(<{one}> <{other}>)" for one, other in pairs]
    after = od.load(graph, classes=str(pizza.CheeseyVegetableTopping))
    lost = [one for one in statements if not after.conflicts(1, entailment=one)]
    assert len(pairs) > 20
    assert lost == [f"DisjointClasses(<{cheese}> <{pizza.VegetableTopping}>)"]
    assert texts(after.check().unsatisfiable) == []
