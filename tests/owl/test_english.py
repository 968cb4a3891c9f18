import pytest

from ontodebug_py.owl.wording.english import question, sentence
from ontodebug_py.owl.wording.english.words import Relation, relation_of, with_article
from ontodebug_py.owl.wording.functional import functional
from tests.owl.random_axioms import random_axioms
from tests.owl.written import axiom, names_in

QUESTIONS = {
    "SubClassOf(:Koala :Animal)": "Is every Koala an Animal?",
    "ObjectPropertyDomain(:hasDegree :Person)": "Is everything that has a degree a Person?",
    "ObjectPropertyDomain(:eats :Animal)": "If X eats something, is X always an Animal?",
    "DataPropertyDomain(:age :Person)": "Is everything that has a value for age a Person?",
    "ObjectPropertyRange(:hasChildren :Kid)": (
        "If something has a child, is that child always a Kid?"
    ),
    "ObjectPropertyRange(:part_of :Whole)": "If X is part of Y, is Y always a Whole?",
    "DataPropertyRange(:age xsd:int)": "Is every value of age of type xsd:int?",
    "SubClassOf(:Koala ObjectSomeValuesFrom(:eats :Leaf))": "Does every Koala eat a Leaf?",
    "SubClassOf(:Koala ObjectAllValuesFrom(:eats ObjectUnionOf(:Bud :Leaf)))": (
        "Does every Koala eat only things of type Bud or Leaf (or none at all)?"
    ),
    "SubClassOf(:Pie ObjectSomeValuesFrom(:hasTopping :NutTopping))": (
        "Does every Pie have a NutTopping?"
    ),
    "SubClassOf(:Twin ObjectMinCardinality(2 :hasChild :Girl))": (
        "Does every Twin have at least 2 children of type Girl?"
    ),
    "SubClassOf(:Orphan ObjectComplementOf(ObjectSomeValuesFrom(:hasParent owl:Thing)))": (
        "Is it true that no Orphan has a parent?"
    ),
    "EquivalentClasses(:Car :Auto)": "Is every Auto a Car, and is every Car an Auto?",
    "EquivalentClasses(:Dad ObjectIntersectionOf(:Man ObjectSomeValuesFrom(:hasSon owl:Thing)))": (
        "Is every Dad a Man that has a son, and is everything that fits this description a Dad?"
    ),
    "DisjointClasses(:Cat :Owl)": "Is it true that nothing is both a Cat and an Owl?",
    "DisjointClasses(:A :B :C)": "Is it true that nothing belongs to more than one of A, B and C?",
    "FunctionalObjectProperty(:hasMother)": "Does everything have at most one mother?",
    "InverseFunctionalObjectProperty(:hasBadge)": (
        "Is it true that no two things have the same badge?"
    ),
    "TransitiveObjectProperty(:isPartOf)": (
        "If X is part of Y and Y is part of Z, is X always part of Z?"
    ),
    "SymmetricObjectProperty(:marries_into)": "If X marries into Y, does Y always marry into X?",
    "InverseObjectProperties(:hasAuthor :wrote)": None,
    "ClassAssertion(ObjectComplementOf(:Cat) :rex)": "Is it true that rex is not a Cat?",
    "ObjectPropertyAssertion(:writtenBy :emma :austen)": "Is emma written by austen?",
    "NegativeObjectPropertyAssertion(:likes :a :b)": "Is it true that a does not like b?",
    'DataPropertyAssertion(:age :rex "3"^^xsd:integer)': "Does rex have the value 3 for age?",
    "DifferentIndividuals(:a :b)": "Are a and b different individuals?",
    "SubClassOf(:A ObjectSomeValuesFrom(:eats ObjectIntersectionOf(:B :C)))": None,
    "ClassAssertion(owl:Thing :a)": None,
    "HasKey(:A () (:p))": None,
}


@pytest.mark.parametrize(("text", "expected"), QUESTIONS.items())
def test_an_axiom_is_asked_in_plain_words(text, expected):
    assert question(axiom(text), names_in(text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("SubClassOf(:Koala ObjectSomeValuesFrom(:eats :Leaf))", "Every Koala eats a Leaf."),
        ("DisjointClasses(:Cat :Owl)", "Nothing is both a Cat and an Owl."),
        ("ClassAssertion(:Dog :rex)", "rex is a Dog."),
    ],
)
def test_an_axiom_is_stated_in_plain_words(text, expected):
    assert sentence(axiom(text), names_in(text)) == expected


@pytest.mark.parametrize(
    ("name", "relation"),
    [
        ("has_an_ISBN", Relation("have", noun="ISBN")),
        ("hasCo-author", Relation("have", noun="co-author")),
        ("hasStatus", Relation("have", noun="status")),
        ("authorOf", Relation("be", "an author of")),
        ("composed primarily of", Relation("be", "composed primarily of")),
        ("develops_from", Relation("develop", "from")),
        *((name, None) for name in ("keywords", "hasBeenAssigned", "paperAssignedTo", "RO_0001")),
        *((name, None) for name in ("was_a_member_of", "cmt:hasAuthor", "has", "is", "of")),
    ],
)
def test_a_name_is_read_as_a_phrase_only_when_its_grammar_is_sure(name, relation):
    assert relation_of(name) == relation


def test_the_article_follows_the_sound():
    phrases = ["a University", "an Uncle", "an hour", "an MRI", "a URL", "a European", "an Oak"]
    assert [with_article(phrase.split()[1]) for phrase in phrases] == phrases


def test_every_axiom_has_both_forms_or_neither():
    axioms = random_axioms(0, 1500)
    names = names_in(" ".join(map(functional, axioms)))
    forms = {(question(each, names), sentence(each, names)) for each in axioms}
    assert {(q and q[-1], s and s[-1]) for q, s in forms} == {(None, None), ("?", ".")}
