import random

import pytest

from ontodebug_py.errors import InputError
from ontodebug_py.owl.terms import THING, XSD, Kind, Term, owl_class
from ontodebug_py.owl.wording.functional import quoted
from ontodebug_py.owl.wording.prefixes import OBO
from tests.owl.written import NS, PREFIXES, names_in

CLASS = frozenset({Kind.CLASS})
KITE = owl_class(OBO + "KITE_0000005")
A, B = owl_class(NS + "A"), owl_class(NS + "B")


def labelled(name, *labels):
    notes = (f"AnnotationAssertion(rdfs:label {name} {label})" for label in labels)
    return f"Declaration(Class({name})) {' '.join(notes)} "


def test_an_english_label_is_preferred_and_quoted():
    names = names_in(labelled("obo:KITE_0000005", '"Drachen"@de', '"racing kite"@en-GB'))
    shown = names.of(KITE), names.plain(KITE), names.identifier(KITE)
    assert shown == ("'racing kite'", "racing kite", "KITE:0000005")


@pytest.mark.parametrize(
    "typed",
    [
        "'racing kite'",
        "racing kite",
        "Drachen",
        "KITE:0000005",
        "KITE_0000005",
        "obo:KITE_0000005",
        KITE.text,
        f"<{KITE.text}>",
    ],
)
def test_every_spelling_leads_to_the_entity(typed):
    names = names_in(labelled("obo:KITE_0000005", '"Drachen"@de', '"racing kite"'))
    assert names.resolve(typed, CLASS) == KITE
    assert names.resolve(typed, frozenset({Kind.OBJECT_PROPERTY})) is None


def test_a_translation_yields_to_a_readable_name_only_in_an_english_file():
    cake, text = owl_class(NS + "Cake"), labelled(":Cake", '"Bolo"@pt')
    assert names_in(text).of(cake) == "Bolo"
    assert names_in(text + 'AnnotationAssertion(rdfs:comment :Cake "Sweet."@en)').of(cake) == "Cake"


def test_built_in_names_need_no_declaration():
    names = names_in("")
    assert {names.resolve(typed, CLASS) for typed in ("Thing", "owl:Thing")} == {THING}
    datatypes = {names.resolve(typed, frozenset({Kind.DATATYPE})) for typed in ("int", "xsd:int")}
    assert datatypes == {Term(Kind.DATATYPE, (), XSD + "int")}


def test_colliding_names_get_a_prefix_and_are_refused_without_it():
    names = names_in("SubClassOf(:A farm:A)")
    assert (names.of(A), names.of(owl_class(PREFIXES["farm"] + "A"))) == ("zoo:A", "farm:A")
    with pytest.raises(InputError, match=r"A is ambiguous\. Write one of: farm:A, zoo:A\."):
        names.resolve("A", CLASS)


def test_a_label_that_is_another_short_name_needs_its_quotes():
    names = names_in(labelled(":A", '"B"') + labelled(":B", '"bee"'))
    assert (names.of(A), names.resolve("'B'", CLASS)) == ("'B'", A)
    with pytest.raises(InputError, match="ambiguous"):
        names.resolve("B", CLASS)


def test_keywords_are_quoted_and_control_characters_shown():
    names = names_in(labelled(":A", '"some"') + labelled(":B", '"x\u202e\x9by"'))
    assert (names.of(A), names.of(B)) == ("'some'", r"'x\u202e\u009by'")
    assert names.plain(B) == r"x\u202e\u009by"


def test_a_definition_outranks_a_comment():
    names = names_in(
        'AnnotationAssertion(rdfs:comment :A "A note.") '
        'AnnotationAssertion(obo:IAO_0000115 :A "Two\n  lines.")'
    )
    assert (names.definition(A), names.definition(B)) == ("Two lines.", None)


def test_a_typo_gets_suggestions():
    names = names_in("SubClassOf(:Koala :Marsupial)")
    assert (names.resolve("koalla", CLASS), names.suggestions("koalla")) == (None, ["Koala"])


@pytest.mark.parametrize("seed", range(60))
def test_resolving_inverts_naming(seed):
    pick = random.Random(seed).choice
    spaces = (NS, PREFIXES["farm"], OBO, "http://other.org/zoo/", "urn:x:", "farm:")
    locals_ = ("A", "B", "Thing", "and", "X_1", "1", "a.b", "", "int")
    labels = ("A", "B", "it's", "a\\u0041", "farm:A", "<urn:x:A>", "Thing", "'A'", " ", "\u202e")
    entities = {owl_class(pick(spaces) + pick(locals_)) for _ in range(12)}
    names = names_in(
        "".join(
            labelled(f"<{entity.text}>", *pick(([], [quoted(pick(labels))])))
            for entity in sorted(entities)
        )
    )
    for entity in (*entities, THING):
        assert names.resolve(names.of(entity), CLASS) == entity


def test_an_accent_is_found_in_either_unicode_form():
    composed, apart = "caf\u00e9", "cafe\u0301"
    assert names_in(labelled(":A", f'"{composed}"')).resolve(apart, CLASS) == A
    assert names_in(labelled(":A", f'"{apart}"')).resolve(composed, CLASS) == A
    both = names_in(labelled(":A", f'"{composed}"') + labelled(":B", f'"{apart}"'))
    assert (both.resolve(composed, CLASS), both.resolve(apart, CLASS)) == (A, B)
