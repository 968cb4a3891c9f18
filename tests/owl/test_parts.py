import random

import pytest

from ontodebug_py.owl.lists import without_pairs
from ontodebug_py.owl.parts import finest_parts, joined, parts
from ontodebug_py.owl.priors import syntax_probability
from ontodebug_py.owl.terms import Kind, make
from tests.owl.plain_hermit import entails
from tests.owl.random_axioms import RandomAxioms, random_axioms
from tests.owl.written import axiom, axioms

SPLITS = {
    "DisjointClasses(:A :B :C)": (
        "DisjointClasses(:A :B)\nDisjointClasses(:A :C)\nDisjointClasses(:B :C)"
    ),
    "EquivalentClasses(:A :B)": "SubClassOf(:A :B)\nSubClassOf(:B :A)",
    "SubClassOf(ObjectUnionOf(:A :B) :C)": "SubClassOf(:A :C)\nSubClassOf(:B :C)",
    "ObjectPropertyDomain(:r ObjectIntersectionOf(:A :B))": (
        "ObjectPropertyDomain(:r :A)\nObjectPropertyDomain(:r :B)"
    ),
    "ClassAssertion(ObjectAllValuesFrom(:r ObjectIntersectionOf(:A :B)) :a)": (
        "ClassAssertion(ObjectAllValuesFrom(:r :A) :a)\n"
        "ClassAssertion(ObjectAllValuesFrom(:r :B) :a)"
    ),
    "SubClassOf(:A ObjectExactCardinality(2 :r))": (
        "SubClassOf(:A ObjectMinCardinality(2 :r))\nSubClassOf(:A ObjectMaxCardinality(2 :r))"
    ),
    "InverseObjectProperties(:r :s)": (
        "SubObjectPropertyOf(:r ObjectInverseOf(:s))\nSubObjectPropertyOf(:s ObjectInverseOf(:r))"
    ),
    "DisjointUnion(:A :B :C)": "EquivalentClasses(:A ObjectUnionOf(:B :C))\nDisjointClasses(:B :C)",
    "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C)))": "",
    "SubClassOf(:A ObjectExactCardinality(0 :r))": "",
    "SubClassOf(:A ObjectIntersectionOf(:B owl:Thing))": "",
    "DisjointClasses(:A :A)": "",
}
SPLITTABLE = (
    *(Kind.SUB_CLASS_OF, Kind.EQUIVALENT_CLASSES, Kind.DISJOINT_CLASSES),
    *(Kind.OBJECT_RANGE, Kind.CLASS_ASSERTION, Kind.DIFFERENT_INDIVIDUALS),
)


@pytest.mark.parametrize(("whole", "split"), SPLITS.items())
def test_an_axiom_splits_one_level_at_a_time(whole, split):
    assert parts(axiom(whole)) == tuple(axioms(split))


def test_a_disjointness_less_one_pair_is_two_large_ones():
    def disjoint(numbers):
        return axiom(f"DisjointClasses({' '.join(f':C{n}' for n in numbers)})")

    kept = set(finest_parts(disjoint(range(20)))) - {disjoint((3, 7))}
    expected = {disjoint(set(range(20)) - {left_out}) for left_out in (3, 7)}
    assert set(joined(disjoint(range(20)), kept)) == expected


def test_the_sound_conjuncts_of_a_definition_are_joined_again():
    whole = axiom("EquivalentClasses(:A ObjectIntersectionOf(:B :C :D))")
    kept = set(finest_parts(whole)) - {axiom("SubClassOf(:A :C)")}
    assert joined(whole, kept) == (
        axiom("SubClassOf(:A ObjectIntersectionOf(:B :D))"),
        axiom("SubClassOf(ObjectIntersectionOf(:B :C :D) :A)"),
    )


def test_keeping_all_or_nothing_gives_the_axiom_or_nothing():
    for each in random_axioms(0, 300):
        assert (joined(each, finest_parts(each)), joined(each, ())) == ((each,), ())


@pytest.mark.parametrize("seed", range(40))
def test_splitting_and_joining_keep_the_meaning(seed):
    generator, chance = RandomAxioms(seed, anonymous=False), random.Random(seed)
    whole = generator.axiom(SPLITTABLE[seed % len(SPLITTABLE)], depth=1)
    while not parts(whole):
        whole = generator.axiom(whole.kind, depth=1)
    finest = finest_parts(whole)
    assert entails([whole], finest) and entails(finest, [whole])
    kept = chance.sample(finest, len(finest) - 1)
    rest = joined(whole, kept)
    assert entails(rest, kept) and entails(kept, rest)
    assert len(rest) <= len(kept)


def test_treacherous_constructs_are_suspected_more():
    ranked = axioms("""
        SubClassOf(:A ObjectSomeValuesFrom(:r :B))
        ObjectPropertyDomain(:r :A)
        SubClassOf(:A ObjectAllValuesFrom(:r :B))
        SubClassOf(:A ObjectAllValuesFrom(:r ObjectIntersectionOf(:B :C)))
    """)
    assert [syntax_probability(each) for each in ranked] == [0.02, 0.025, 0.03, 0.06]


@pytest.mark.parametrize("seed", range(25))
def test_a_list_without_some_pairs_says_just_the_others(seed):
    chance = random.Random(seed)
    whole = axiom(f"DisjointClasses({' '.join(f':C{n}' for n in range(7))})")
    gone = chance.sample(parts(whole), chance.randint(1, 8))
    lower = {(pair.args[0], pair.args[1]) for pair in gone if chance.random() < 0.3}
    given = [make(Kind.SUB_CLASS_OF, *pair) for pair in lower]
    kept = [pair for pair in parts(whole) if pair not in gone]
    tidy = without_pairs(whole, gone, lambda *pair: pair in lower)
    assert entails([*tidy, *given], kept) and entails(kept, tidy)
    plain = without_pairs(whole, gone)
    assert {pair for one in plain for pair in finest_parts(one)} == set(kept)
