"""The search for merged names, against a test of every pair by HermiT."""

from itertools import combinations

from ontodebug_py.errors import UndecidedError
from ontodebug_py.owl.terms import THING, Kind, make
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners import merges as merging
from ontodebug_py.reasoners.complete import RefusedError
from ontodebug_py.reasoners.goals import counterexamples
from ontodebug_py.reasoners.java.process import StalledError
from ontodebug_py.reasoners.merges import merges, sameness
from ontodebug_py.reasoners.prover import Prover
from tests.reasoners.comparison import HERMIT
from tests.reasoners.random_ontologies import CLASSES, INDIVIDUALS, Generator
from tests.reasoners.test_rules import axioms


def found_in(ontology, entities, reasoner=HERMIT, tracing=True):
    prover = Prover(reasoner, SILENT, tracing)
    prover.register(ontology)
    return merges(prover, frozenset(ontology), entities)


def by_every_pair(ontology, entities):
    pairs = [(a, b) for a, b in combinations(sorted(entities), 2) if a.kind is b.kind]
    ways = {pair: counterexamples(sameness(*pair)) for pair in pairs}
    refuted = set(HERMIT.refuted(ontology, [goal for goals in ways.values() for goal in goals]))
    return {pair for pair, goals in ways.items() if refuted.issuperset(goals)}


def test_the_groups_are_those_of_testing_every_pair():
    merged = 0
    for seed in range(250):
        generator = Generator(seed)
        defined = generator.random.sample(CLASSES, 2)
        ontology = generator.ontology(6)
        ontology += [make(Kind.SUB_CLASS_OF, *generator.random.sample(CLASSES, 2)) for _ in "abc"]
        ontology += [make(Kind.SUB_CLASS_OF, defined[0], make(Kind.OR, *defined[1:], CLASSES[0]))]
        try:
            if (empty := HERMIT.refuted(ontology, CLASSES)) == [THING]:
                continue
            entities = [*(one for one in CLASSES if one not in empty), *INDIVIDUALS]
            expected = by_every_pair(ontology, entities)
            found = found_in(ontology, entities, tracing=seed % 4 > 0)
        except (RefusedError, StalledError, UndecidedError):
            continue
        assert {pair for group in found.groups for pair in combinations(group, 2)} == expected, seed
        assert found.undecided == ()
        merged += bool(expected)
    assert merged > 30


def test_what_has_no_model_is_tested_or_else_undecided(monkeypatch):
    crowded = "(r some E) and (r some F) and (r some G) and (r max 2)"
    ontology = axioms(
        f"A SubClassOf B or ({crowded}); B SubClassOf A; DisjointClasses: E, F, G;"
        "A SubClassOf s value a; InverseFunctional: s"
    )
    a, b = ontology[1].args[::-1]
    assert found_in(ontology, [a, b]).groups == ((a, b),)
    monkeypatch.setattr(merging, "_MOST_UNMODELLED", 1)
    assert found_in(ontology, [a, b]) == merging.Merges((), (a, b))


def test_a_quick_search_gives_what_is_proved_and_leaves_the_rest():
    ontology = axioms("A EquivalentTo r some C; B EquivalentTo r some C; D SubClassOf C")
    a, b, c = (axioms(f"{name} SubClassOf Thing")[0].args[0] for name in "ABC")
    assert found_in(ontology, [a, b, c], reasoner=None) == merging.Merges(((a, b),), (a, b, c))
