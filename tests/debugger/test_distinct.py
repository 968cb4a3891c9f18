"""Names that mean the same, as faults."""

import random
from itertools import combinations

import pytest

import ontodebug_py as od
from tests.debugger.samples import answered, codes, faults, sets, singles, texts, written

CYCLE = "SubClassOf(:Bun :Roll) SubClassOf(:Roll :Bap) SubClassOf(:Bap :Bun)"
CYCLE_TEXTS = ["Bun SubClassOf Roll", "Roll SubClassOf Bap", "Bap SubClassOf Bun"]
TWINS = "SubClassOf(:A :B) SubClassOf(:B :A)"
LOCKERS = """FunctionalObjectProperty(:opens)
    ObjectPropertyAssertion(:opens :key :one) ObjectPropertyAssertion(:opens :key :two)"""


def loaded(folder, axioms, **options):
    return od.load(written(folder, axioms), distinct=True, **options)


def merged(problem):
    return [texts(group) for group in problem.check().merged]


@pytest.mark.parametrize(
    ("axioms", "expected"),
    [
        (CYCLE, [["Bap", "Bun", "Roll"]]),
        (LOCKERS, [["one", "two"]]),
        (LOCKERS + "SameIndividual(:one :two)", []),
        ("EquivalentClasses(:A :B :C)", []),
        ("EquivalentClasses(:A :B) EquivalentClasses(:B :C)", [["A", "C"]]),
        ("EquivalentClasses(:A ObjectUnionOf(:B :C)) SubClassOf(:C :B)", [["A", "B"]]),
        (TWINS + "SubClassOf(:A owl:Nothing)", [["A", "B"]]),
        ("SubClassOf(:A :B) SubClassOf(:B owl:Nothing) SubClassOf(:C :A)", []),
    ],
)
@pytest.mark.parametrize("reasoner", ["auto", "hermit"])
def test_only_what_no_one_axiom_says_is_merged(tmp_path, axioms, expected, reasoner):
    problem = loaded(tmp_path, axioms, reasoner=reasoner)
    assert merged(problem) == expected
    assert not problem.partial


def test_unsatisfiable_classes_are_merged_only_if_they_would_be_without_their_clash(tmp_path):
    beyond_elk = "SubClassOf(:A ObjectSomeValuesFrom(:r :C)) SubClassOf(:X :A)"
    beyond_elk += "SubClassOf(:A ObjectAllValuesFrom(:r ObjectComplementOf(:C)))"
    check = loaded(tmp_path, TWINS + beyond_elk).check()
    assert (texts(check.unsatisfiable), list(map(texts, check.merged))) == (
        ["A", "B", "X"],
        [["A", "B"]],
    )


def test_a_merge_is_a_fault_only_if_names_must_be_distinct(tmp_path):
    assert od.load(written(tmp_path, CYCLE)).check().ok
    check = loaded(tmp_path, CYCLE).check()
    assert (check.ok, check.unwanted) == (False, ())
    assert sets(check.conflicts) == {frozenset(CYCLE_TEXTS)}


def test_a_merge_is_explained_diagnosed_and_counted(tmp_path):
    problem = loaded(tmp_path, CYCLE)
    assert sets(problem.conflicts()) == {frozenset(CYCLE_TEXTS)}
    assert sets(problem.diagnoses()) == singles(*CYCLE_TEXTS)
    assert (problem.count().count, codes(problem)) == (3, [])


def test_tests_allow_what_they_entail(tmp_path):
    assert merged(loaded(tmp_path, CYCLE, entailed="Bun EquivalentTo Roll")) != []
    both = ["Bun EquivalentTo Roll", "Roll EquivalentTo Bap"]
    assert loaded(tmp_path, CYCLE, entailed=both).check().ok


def test_the_first_question_is_whether_they_are_the_same(tmp_path):
    session = loaded(tmp_path, TWINS).session(save=tmp_path / "a.json")
    question = session.next_question()
    assert question.statement.text == "A EquivalentTo B"
    assert set(texts(session.why(question).axioms)) == {"A SubClassOf B", "B SubClassOf A"}
    session.answer(question, True)
    assert (session.next_question(), faults(session)) == (None, set())
    assert loaded(tmp_path, TWINS, tests=tmp_path / "a.json").check().ok
    session.undo()
    assert session.next_question() == question


@pytest.mark.parametrize("reply", [False, None])
def test_a_no_or_a_skip_leads_to_the_faulty_axiom(tmp_path, reply):
    session = loaded(tmp_path, TWINS).session()
    session.answer(session.next_question(), reply)
    answered(session, lambda question: question.statement.text == "A SubClassOf B")
    assert faults(session) == {"B SubClassOf A"}


def test_a_look_at_the_diagnoses_leaves_the_question_open(tmp_path):
    session = loaded(tmp_path, TWINS).session()
    question = session.next_question()
    assert sets(session.diagnoses()) == singles("A SubClassOf B", "B SubClassOf A")
    with pytest.raises(od.InputError, match="rule that diagnosis out"):
        session.accept(od.Diagnosis((), 1.0))
    session.answer(question, True)
    assert list(session.diagnoses()) == []


@pytest.mark.parametrize(
    ("fault", "refusal"),
    [("", "A EquivalentTo B would follow"), ("ClassAssertion(:A :a)", "A and B would be the same")],
)
def test_a_merge_that_another_fault_hides_is_found_too(tmp_path, fault, refusal):
    problem = loaded(tmp_path, f"{TWINS} SubClassOf(:A owl:Nothing) {fault}")
    expected = {frozenset(["A SubClassOf Nothing", f"{a} SubClassOf {b}"]) for a, b in ["AB", "BA"]}
    assert sets(problem.diagnoses()) == sets(problem.session().diagnoses()) == expected
    with pytest.raises(od.WriteError, match=refusal):
        problem.repair([problem.axiom("A SubClassOf Nothing")]).save()
    assert not problem.partial
    problem.count()
    assert problem.partial
    assert codes(problem) == ["merges-undecided"]


def test_a_large_group_is_parted_whole(tmp_path):
    names = [f"C{number:02}" for number in range(32)]
    ring = "".join(f"SubClassOf(:C00 :{name}) SubClassOf(:{name} :C00)" for name in names[1:])
    problem = loaded(tmp_path, ring)
    assert merged(problem) == [names]
    diagnosis = problem.diagnoses(1)[0]
    assert len(diagnosis.axioms) == 31
    assert od.load(problem.repair(diagnosis).save()[0].path, distinct=True).check().ok


def test_a_repair_leaves_what_the_trusted_axioms_merge(tmp_path):
    problem = loaded(tmp_path, CYCLE, trust=written(tmp_path, TWINS, "upper.ofn"))
    assert merged(problem) == [["A", "B"], ["Bap", "Bun", "Roll"]]
    assert sets(problem.diagnoses()) == singles(*CYCLE_TEXTS)
    assert codes(problem) == ["trusted-merge"]


def test_a_correction_must_not_merge_names(tmp_path):
    problem = loaded(tmp_path, "SubClassOf(:A :B) SubClassOf(:B owl:Nothing)")
    session = answered(problem.session(), lambda one: one.statement.text == "A SubClassOf B")
    with pytest.raises(od.InputError, match="A and B would be the same"):
        session.correct(session.faults()[0].axiom, "B SubClassOf A")


def test_a_quick_search_for_merges_is_partial(tmp_path):
    problem = loaded(tmp_path, TWINS, quick=True)
    assert merged(problem) == [["A", "B"]]
    assert "merges-undecided" in codes(problem)


def parts_all(edges):
    """Whether no two classes reach each other, by brute force."""
    reach = set(edges)
    for middle in "ABCDE":
        reach |= {(a, d) for a, b in reach if b == middle for c, d in reach if c == middle}
    return not any(a != b and (b, a) in reach for a, b in reach)


@pytest.mark.parametrize("seed", range(12))
def test_the_diagnoses_of_cycles_are_those_of_brute_force(tmp_path, seed):
    pairs = [(a, b) for a in "ABCDE" for b in "ABCDE" if a != b]
    edges = set(random.Random(seed).sample(pairs, 8))
    minimal = []
    for cut in (set(one) for size in range(9) for one in combinations(edges, size)):
        if parts_all(edges - cut) and not any(smaller <= cut for smaller in minimal):
            minimal.append(cut)
    expected = {frozenset(f"{a} SubClassOf {b}" for a, b in cut) for cut in minimal if cut}
    problem = loaded(tmp_path, "".join(f"SubClassOf(:{a} :{b})" for a, b in sorted(edges)))
    assert sets(problem.diagnoses(None)) == expected
    session = answered(problem.session(), problem.simulated_user(seed))
    assert frozenset(faults(session)) in (expected or {frozenset()})


@pytest.mark.parametrize(
    ("axioms", "cause"),
    [
        ("ReflexiveObjectProperty(:r) ObjectPropertyDomain(:r :A)", "Reflexive: r"),
        ("SubClassOf(ObjectComplementOf(:B) :A) SubClassOf(:B :A)", "not B SubClassOf A"),
        ("EquivalentClasses(:A ObjectAllValuesFrom(:r :B)) ObjectPropertyRange(:r :B)", "Range B"),
        ("EquivalentClasses(:A ObjectAllValuesFrom(:r :B))", None),
    ],
)
def test_a_class_that_holds_everything_is_a_warning_with_its_cause(tmp_path, axioms, cause):
    problem = od.load(written(tmp_path, f"{axioms} SubClassOf(:X :Y)"))
    assert problem.check().ok
    assert codes(problem) == ["universal-class"] * bool(cause)
    for warning in problem.warnings:
        assert warning.message.startswith("Everything is a member of A, because of: ")
        assert cause in warning.message
        assert "X SubClassOf Y" not in warning.message
