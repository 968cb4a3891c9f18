"""The default engine on random ontologies, against every subset judged by plain HermiT."""

from contextlib import suppress
from functools import cache
from itertools import combinations

import pytest

import ontodebug_py as od
from ontodebug_py.graphs import components
from ontodebug_py.owl.modules import Modules
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import THING, Kind, make, owl_class, signature
from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.complete import JavaReasoner, RefusedError
from ontodebug_py.reasoners.goals import counterexamples
from ontodebug_py.reasoners.prover import Effort, Prover
from ontodebug_py.reasoners.survey import told_superclasses
from tests.debugger.samples import written
from tests.reasoners.random_ontologies import CLASSES, Generator

HERMIT = JavaReasoner("hermit", SILENT)
SUSPECTS = 7


def minimal_sets(members, holds):
    found = []
    for size in range(len(members) + 1):
        for subset in map(frozenset, combinations(members, size)):
            if not any(smaller <= subset for smaller in found) and holds(subset):
                found.append(subset)
    return set(found)


def random_case(seed, folder):
    """A problem with B, P and N, and a judge that knows no module, tracer or cache of ours."""
    generator = Generator(seed)
    axioms = generator.ontology(SUSPECTS + 8)
    suspects, trusted, entailed = axioms[:SUSPECTS], axioms[SUSPECTS:-2], axioms[-2:-1]
    stated = signature(suspects + trusted)
    # HermiT's own entailment check is the judge of these kinds.
    denied = [axiom for axiom in axioms[-1:] if axiom.kind.endswith(("ClassOf", "Classes"))]
    classes = [named for named in CLASSES if named in stated]

    @cache
    def is_conflict(kept):
        return bool(
            HERMIT.refuted([*sorted(kept), *trusted, *entailed], [THING, *classes, *denied])
        )

    for name, content in (("suspects", suspects), ("trusted", trusted)):
        (folder / name).write_text("Ontology(\n" + "\n".join(map(functional, content)) + "\n)\n")
    problem = od.load(
        folder / "suspects",
        trust=folder / "trusted",
        entailed=map(functional, entailed),
        not_entailed=map(functional, denied),
    )
    return problem, suspects, is_conflict


def as_sets(results):
    return {frozenset(axiom._term for axiom in result.axioms) for result in results}


def check_against_brute_force(seed, folder):
    problem, suspects, is_conflict = random_case(seed, folder)
    if not is_conflict(frozenset(suspects)):
        assert list(problem.diagnoses(None)) == []
        return 0
    if is_conflict(frozenset()):
        with pytest.raises(od.NoRepairError):
            problem.diagnoses()
        return 0
    conflicts = minimal_sets(suspects, is_conflict)
    diagnoses = minimal_sets(suspects, lambda gone: all(gone & one for one in conflicts))
    assert as_sets(problem.conflicts(None)) == conflicts, seed
    assert problem.count().count == len(diagnoses), seed
    for limit in (None, 100):
        listed = problem.diagnoses(limit)
        chances = [diagnosis.probability for diagnosis in listed]
        assert (as_sets(listed), len(listed), listed.complete) == (diagnoses, len(diagnoses), True)
        assert chances == sorted(chances, reverse=True), seed
    for strategy, target in zip(("auto", "entropy"), sorted(diagnoses, key=sorted), strict=False):
        session, intended = problem.session(strategy=strategy), frozenset(suspects) - target
        trusted = [*problem._workspace.background, *problem._workspace.entailed]
        while question := session.next_question():
            statement = question.statement._term
            derived = statement not in suspects
            follows = derived and HERMIT.refuted([*sorted(intended), *trusted], [statement])
            session.answer(question, statement in intended or bool(follows))
        assert {fault.axiom._term for fault in session.faults()} == target, seed
    return 1


@pytest.mark.parametrize("batch", range(4))
def test_conflicts_diagnoses_and_sessions_equal_brute_force(batch, tmp_path, monkeypatch):
    if batch == 2:  # Reuse earlier passes, as on large files.
        monkeypatch.setattr("ontodebug_py.reasoners.prover._LONG_TRACE", 0)
    if batch == 3:  # Find the conflicts in rounds, as on tangled files.
        monkeypatch.setattr("ontodebug_py.diagnosis.enumeration._DEPTH_FIRST_CHECKS", 0)
    seeds = range(25 * batch, 25 * batch + 25)
    assert sum(check_against_brute_force(seed, tmp_path) for seed in seeds) >= 5


def test_a_module_refutes_what_the_whole_ontology_refutes():
    smaller = 0
    for seed in range(150):
        ontology = Generator(seed).ontology(9)
        truth = HERMIT.refuted(ontology, CLASSES)
        modules = Modules(ontology)
        for goal in CLASSES[:2]:
            module = modules.extract([goal], set(ontology), consistent=truth != [THING])
            refuted = bool(HERMIT.refuted(sorted(module), [goal]))
            assert refuted == (goal in truth or truth == [THING]), seed
            smaller += len(module) < len(ontology)
    assert smaller > 100


def test_a_statement_follows_exactly_when_its_counterexamples_are_refuted():
    followed = set()
    for seed in range(400):
        generator = Generator(seed)
        *ontology, statement = generator.ontology(10)
        ontology += [statement] * (seed % 2)
        if statement.kind is Kind.HAS_KEY or HERMIT.refuted(ontology, [THING]):
            continue
        if not any(finding.axioms for finding in outside_dl([*ontology, statement])):
            goals = list(dict.fromkeys(counterexamples(statement)))
            follows = HERMIT.refuted(ontology, goals) == goals
            try:
                truth = statement in ontology or bool(HERMIT.refuted(ontology, [statement]))
            except RefusedError:  # HermiT's own check of a property assertion can crash.
                continue
            assert follows == truth, seed
            followed |= {statement.kind} if follows else set()
    assert len(followed) > 12


def test_a_long_conflict_is_made_minimal_in_few_checks(tmp_path, monkeypatch):
    chain = "".join(f"SubClassOf(:N{n + 1} :N{n})" for n in range(300))
    siblings = "".join(f"SubClassOf(:A ObjectSomeValuesFrom(:r :S{n}))" for n in range(300))
    clashes = "DisjointClasses(:N0 :N300) FunctionalObjectProperty(:r) DisjointClasses(:S7 :S200)"
    checks, faults = [], OwlChecker.faults
    monkeypatch.setattr(OwlChecker, "faults", lambda *given: checks.append(1) or faults(*given))
    check = od.load(written(tmp_path, chain + siblings + clashes)).check()
    assert sorted(len(conflict.axioms) for conflict in check.conflicts) == [4, 301]
    assert len(checks) < 100


def test_a_long_equivalence_gives_each_name_one_told_superclass():
    names = [owl_class(f"http://example.org/C{number}") for number in range(50)]
    above = told_superclasses([make(Kind.EQUIVALENT_CLASSES, *names)])
    assert [len(above[name]) for name in names] == [1] * 50
    assert [set(group) for group in components(above)] == [set(names)]


def test_several_compound_statements_follow_together_as_they_do_alone():
    pairs = [make(Kind.EQUIVALENT_CLASSES, *pair) for pair in combinations(CLASSES, 2)]
    followed = 0
    for seed in range(40):
        generator = Generator(seed)
        ontology = generator.ontology(4)
        ontology += [make(Kind.SUB_CLASS_OF, *generator.random.sample(CLASSES, 2)) for _ in "abcde"]
        prover, axioms = Prover(HERMIT, SILENT), frozenset(ontology)
        with suppress(RefusedError):
            if not prover.refutations(axioms, [], Effort.ANY, consistent=False):
                checker = OwlChecker(prover, (), consistent=True)
                alone = {pair for pair in pairs if checker.entails(axioms, pair)}
                together = {one.goal for one in checker.faults(axioms, (), pairs, Effort.ALL)}
                assert together == (axioms.intersection(pairs) or alone), seed
                followed += len(alone)
    assert followed > 10
