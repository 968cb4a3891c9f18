import html
import re

import pytest

from ontodebug_py.errors import InputError, ParseError
from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom, read
from ontodebug_py.owl.document import CannotEditError
from ontodebug_py.owl.terms import MAX_NESTING, RDFS, XSD, Kind, Term, literal, make, owl_class
from ontodebug_py.owl.wording.functional import functional
from tests.files.syntaxes.text_editing import (
    adding,
    axioms,
    changed_lines,
    check_random_changes,
    refusals_when_garbled,
    replacing,
    source,
)
from tests.owl.random_axioms import NAMESPACE, random_axioms

FILE = f"""Prefix(: = <{NAMESPACE}>)
# A comment with ( and "
Ontology(<urn:o> <urn:o:1> Import(<../base.ofn>)
  Annotation(rdfs:comment "two
lines # )")
  Declaration(Annotation(rdfs:comment "c") Class(:Café))
  AnnotationAssertion(rdfs:label :Café "café"@FR) AnnotationAssertion(rdfs:seeAlso _:n :A)
  SubAnnotationPropertyOf(:note rdfs:comment)
  SubClassOf(:A :B)
  SubClassOf(Annotation(Annotation(:note :A) :note "why") :A
     :B)
  SubClassOf(:A :B) SubClassOf(:B :C) # stays
  SubClassOf(Annotation(:note "kept") :C :D)
)
"""


def edited(change, text=FILE):
    return changed_lines(text, read(source(text)).editor.edit(change))


def test_a_document_is_read_whole():
    document = read(source(FILE))
    stated = axioms("SubClassOf(:A :B)\nSubClassOf(:B :C)\nSubClassOf(:C :D)")
    assert document.axioms == dict(zip(stated, (9, 12, 13), strict=True))
    assert document.axiom_count == 4
    assert (document.iri, document.version_iri) == ("urn:o", "urn:o:1")
    assert document.imports == ("file:///base.ofn",)
    assert document.declared == {owl_class(NAMESPACE + "Café")}
    label = literal("café", language="fr")
    assert document.annotations == ((NAMESPACE + "Café", RDFS + "label", label),)


def test_parse_axiom_undoes_functional():
    for stated in random_axioms(0, 2000):
        assert parse_axiom(functional(stated)) == stated


@pytest.mark.parametrize(
    "iri", ["", "rel#a", "u:a b", "u:a>b", "u:a> b", "u:<a>", 'u:"a"', "u:a\nb", "u:(a)", "u:\\"]
)
def test_odd_iris_survive(iri):
    prop, individual = Term(Kind.DATA_PROPERTY, (), iri), Term(Kind.NAMED_INDIVIDUAL, (), iri)
    for value in (literal(iri, iri or XSD + "int"), literal(iri + "@en")):
        stated = make(Kind.DATA_ASSERTION, prop, individual, value)
        assert parse_axiom(functional(stated)) == stated


@pytest.mark.parametrize("text", ["", "Declaration(Class(<u:a>))", "SubClassOf(<u:a> <u:b>) x"])
def test_parse_axiom_takes_exactly_one_logical_axiom(text):
    with pytest.raises(InputError, match="Cannot read the axiom"):
        parse_axiom(text)


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("SubClassOf(<u:a> zoo:b)", "prefix of 'zoo:b' is not declared"),
        ("SubClassOf(<u:a>)", "expected a class expression, but found ')'"),
        ("SubclassOf(<u:a> <u:b>)", "found 'SubclassOf'"),
        ("SubClassOf(<u:a> ObjectMinCardinality(-1 <u:r>))", "a whole number"),
        ('DataPropertyAssertion(<u:p> <u:a> "open)', "never closed"),
        ("SubClassOf(<u:a> <u:b>))", "one too many"),
    ],
)
def test_an_error_gives_its_line_and_cause(statement, cause):
    with pytest.raises(ParseError) as error:
        read(source(f"Ontology(\r\n\r\n{statement}\r\n)"))
    assert error.value.line == 3
    assert cause in error.value.cause


def test_every_cut_is_noticed():
    for length in range(len(FILE.rstrip())):
        with pytest.raises(ParseError):
            read(source(FILE[:length]))


def test_damage_raises_nothing_but_parse_errors():
    assert refusals_when_garbled(read, FILE, 0) > 150


def test_nesting_is_limited():
    def nested(depth):
        return f"Ontology(SubClassOf(<u:a> {'ObjectComplementOf(' * depth}<u:b>{')' * depth}))"

    assert read(source(nested(MAX_NESTING))).axiom_count == 1
    with pytest.raises(ParseError, match="nested over"):
        read(source(nested(MAX_NESTING + 1)))


def test_removal_takes_every_copy_and_nothing_else():
    assert edited(replacing("SubClassOf(:A :B)")) == [
        "-   SubClassOf(:A :B)",
        '-   SubClassOf(Annotation(Annotation(:note :A) :note "why") :A',
        "-      :B)",
        "-   SubClassOf(:A :B) SubClassOf(:B :C) # stays",
        "+   SubClassOf(:B :C) # stays",
    ]


def test_replacements_inherit_annotations():
    assert sorted(
        edited(replacing("SubClassOf(:C :D)", "SubClassOf(:C :A)", "SubClassOf(:C :B)"))
    ) == [
        '+   SubClassOf(Annotation(:note "kept") :C :A)',
        '+   SubClassOf(Annotation(:note "kept") :C :B)',
        '-   SubClassOf(Annotation(:note "kept") :C :D)',
    ]


def test_an_addition_follows_the_files_style():
    assert edited(adding("SubClassOf(:D <urn:e>)")) == ["+   SubClassOf(:D <urn:e>)"]


def test_an_axiom_that_is_not_there_cannot_be_removed():
    with pytest.raises(CannotEditError):
        edited(replacing("SubClassOf(:D :A)"))


@pytest.mark.parametrize("separator", ["\n", "\r\n", " ", "", " # note\n\t"])
def test_random_changes_read_back(separator):
    statements = ["Ontology(", *map(functional, random_axioms(1, 60)), ")"]
    text = f"Prefix(r:=<{NAMESPACE}>)" + separator.join(statements)
    check_random_changes(read, text, random_axioms(2, 200), seed=len(separator))


def test_the_w3c_premises_are_read(shared):
    tests = (shared / "data/w3c/all.rdf").read_text(encoding="utf-8")
    premises = re.findall(r"<test:fsPremiseOntology[^>]*>(.*?)</test:fs", tests, re.DOTALL)
    assert len([read(source(html.unescape(premise))) for premise in premises]) == 86
