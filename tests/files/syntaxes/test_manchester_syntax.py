import re

import pytest

from ontodebug_py.errors import ParseError
from ontodebug_py.files.syntaxes.manchester_syntax import read
from ontodebug_py.owl.document import CannotEditError, Change
from ontodebug_py.owl.terms import MAX_NESTING, OWL, RDFS, Kind, Term, literal, make, owl_class
from tests.files.syntaxes.text_editing import (
    adding,
    axiom,
    axioms,
    changed_lines,
    check_random_changes,
    refusals_when_garbled,
    replacing,
    source,
)
from tests.owl.random_axioms import CLASSES, NAMESPACE, random_axioms

HEAD = f"Prefix: : <{NAMESPACE}>\nOntology: <urn:o> <urn:o:1>\n"
FILE = (
    HEAD
    + """Import: <base.omn>
Annotations: rdfs:comment "Class: no", Annotations: rdfs:comment 1 rdfs:seeAlso <urn:x>

Class: A  # the first
    Annotations: rdfs:label "ä"@de
    SubClassOf: B, C, p min 1
    SubClassOf:
        Annotations: rdfs:comment "why" B,
        r some (B that not C),
        inverse r Self
    EquivalentTo: Annotations: rdfs:comment "def" B and r value a
    HasKey: r p
Class: B DisjointUnionOf: C, {a, _:n}
Class: Annotations: rdfs:comment "declared" C
ObjectProperty: r
    Characteristics: Transitive, Symmetric
    SubPropertyChain: r o inverse (r)
DataProperty: p
    Range: integer[>= 0] or {1.5f, 2.50}
AnnotationProperty: note
    Domain: A
Datatype: Age
    EquivalentTo: not xsd:int
Individual: a
    Facts: p "x", not r a
DisjointClasses: A, B, C
Rule: p(?x, ?y), swrlb:lessThan(?y, 3) -> (not A)(?x)
"""
)
DEFINITION = "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectHasValue(:r :a)))"
X, Y = "Variable(<urn:swrl#x>)", "Variable(<urn:swrl#y>)"
STATED = f"""
SubClassOf(:A :B)
SubClassOf(:A :C)
SubClassOf(:A DataMinCardinality(1 :p))
SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B ObjectComplementOf(:C))))
SubClassOf(:A ObjectHasSelf(ObjectInverseOf(:r)))
{DEFINITION}
HasKey(:A (:r) (:p))
DisjointUnion(:B :C ObjectOneOf(:a _:n))
TransitiveObjectProperty(:r)
SymmetricObjectProperty(:r)
SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:r)) :r)
DataPropertyRange(:p DataUnionOf(DataOneOf("1.5"^^xsd:float "2.50"^^xsd:decimal) \
DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer)))
DatatypeDefinition(:Age DataComplementOf(xsd:int))
DataPropertyAssertion(:p :a "x")
NegativeObjectPropertyAssertion(:r :a :a)
DisjointClasses(:A :B :C)
DLSafeRule(Body(DataPropertyAtom(:p {X} {Y}) BuiltInAtom(swrlb:lessThan {Y} "3"^^xsd:integer)) \
Head(ClassAtom(ObjectComplementOf(:A) {X})))
"""


def edited(change, text=FILE):
    return sorted(changed_lines(text, read(source(text)).editor.edit(change)))


def sayable(stated):
    """The axioms, each with a named class where Manchester syntax needs one."""
    needs_name = (Kind.SUB_CLASS_OF, Kind.HAS_KEY)
    return [make(a.kind, CLASSES[0], *a.args[1:]) if a.kind in needs_name else a for a in stated]


def test_a_document_is_read_whole():
    document = read(source(FILE))
    assert list(document.axioms) == axioms(STATED)
    assert list(document.axioms.values())[:5] == [8, 8, 8, 11, 12]
    assert document.axiom_count == len(document.axioms) + 1
    assert (document.iri, document.version_iri) == ("urn:o", "urn:o:1")
    assert document.imports == ("file:///folder/base.omn",)
    assert document.annotations == ((NAMESPACE + "A", RDFS + "label", literal("ä", language="de")),)
    assert {e.text.removeprefix(NAMESPACE) for e in document.declared} == {*"ABCrpa", "note", "Age"}
    assert document.warnings == ()


def test_an_undeclared_property_gets_its_kind_from_any_use_and_a_warning():
    document = read(source(HEAD + "Class: A SubClassOf: p min 1, r min 1, p value 3\n"))
    assert list(document.axioms)[:2] == axioms(
        "SubClassOf(:A DataMinCardinality(1 :p))\nSubClassOf(:A ObjectMinCardinality(1 :r))"
    )
    assert document.guessed == {NAMESPACE + "p", NAMESPACE + "r"}
    [warning] = document.warnings
    assert warning.code == "undeclared-entity"
    assert "p as data property; r as object property" in warning.message


def test_imports_give_names_their_kinds():
    imported = frozenset({Term(Kind.DATA_PROPERTY, (), NAMESPACE + "p")})
    document = read(source(HEAD + "Class: A SubClassOf: p min 1\n"), imported)
    assert list(document.axioms) == [axiom("SubClassOf(:A DataMinCardinality(1 :p))")]
    assert (document.declared, document.warnings) == ({owl_class(NAMESPACE + "A")}, ())


def test_an_illegally_punned_property_is_read_by_its_context():
    text = "ObjectProperty: p DataProperty: p Class: A SubClassOf: p some A, p some xsd:int\n"
    document = read(source(HEAD + text))
    assert [stated.args[1].kind for stated in document.axioms] == [Kind.SOME, Kind.DATA_SOME]
    assert [warning.code for warning in document.warnings] == ["illegal-punning"]


def test_without_a_default_prefix_names_go_to_the_ontology():
    document = read(source("Ontology: <urn:o>\nClass: 'tall tree'\n"))
    assert document.declared == {owl_class("urn:o#tall%20tree")}
    assert [warning.code for warning in document.warnings] == ["no-default-prefix"]


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("SubClassOf: zoo:B\n", "prefix of 'zoo:B' is not declared"),
        ("SubClassOf: B C\n", "expected a comma"),
        ("SubclassOf: B\n", "found 'SubclassOf:'"),
        ("Domain: B\n", "no place in the frame of this class"),
        ("SubClassOf: B,\n", "cut off"),
        ("SubClassOf:\n", "cut off"),
        ("SubClassOf: r some (B\n", "cut off"),
        ("SubClassOf: Mars", "looks like the start of 'Marsupial'"),
        ("Rule: A(?x) -> ", "cut off"),
        ('Annotations: rdfs:label "open\n', "never closed"),
        ("Ontology: <urn:p>\n", "only one ontology"),
    ],
)
def test_an_error_gives_its_line_and_cause(rest, cause):
    with pytest.raises(ParseError) as error:
        read(source(f"{HEAD}Class: Marsupial\n  {rest}"))
    assert error.value.line == 4
    assert cause in error.value.cause


def test_a_name_from_an_import_may_end_the_file():
    text = HEAD + "Import: <urn:base>\nClass: PearTree SubClassOf: Pear"
    assert read(source(text)).guessed == {NAMESPACE + "Pear"}


def test_damage_raises_nothing_but_parse_errors():
    assert refusals_when_garbled(read, FILE, 0) > 150


@pytest.mark.parametrize(("level", "deep"), [("r some (", 1), ("B or C and not (", 3)])
def test_nesting_is_limited(level, deep):
    def nested(depth):
        return source(f"{HEAD}Class: A SubClassOf: {level * depth}(B){')' * depth}\n")

    assert read(nested(MAX_NESTING // deep - 1)).axiom_count == 1
    with pytest.raises(ParseError, match="nested over"):
        read(nested(MAX_NESTING // deep + 1))


@pytest.mark.parametrize(
    ("change", "lines"),
    [
        (
            replacing("SubClassOf(:A :B)"),
            [
                "+     SubClassOf: C, p min 1",
                '-         Annotations: rdfs:comment "why" B,',
                "-     SubClassOf: B, C, p min 1",
            ],
        ),
        (
            replacing("SymmetricObjectProperty(:r)"),
            ["+     Characteristics: Transitive", "-     Characteristics: Transitive, Symmetric"],
        ),
        (replacing("HasKey(:A (:r) (:p))"), ["-     HasKey: r p"]),
        (
            replacing("DisjointClasses(:A :B :C)", "DisjointClasses(:A :C)"),
            ["+ DisjointClasses: A, C", "- DisjointClasses: A, B, C"],
        ),
        (
            replacing(DEFINITION, "SubClassOf(ObjectHasValue(:r :a) :A)"),
            [
                '+     SuperClassOf: Annotations: rdfs:comment "def" r value a',
                '-     EquivalentTo: Annotations: rdfs:comment "def" B and r value a',
            ],
        ),
        (adding("ClassAssertion(owl:Thing :a)"), [f"+     Types: <{OWL}Thing>"]),
        (adding("ClassAssertion(:D :a)"), ["+     Types: D"]),
        (adding("SubClassOf(:D :some)"), ["+ ", "+     SubClassOf: :some", "+ Class: D"]),
    ],
)
def test_an_edit_touches_only_its_own_lines(change, lines):
    assert edited(change) == lines


def test_an_addition_follows_protege_s_layout():
    text = HEAD + "Class: :A\n\n  SubClassOf: \n      :B\n\nClass: :B\n"
    assert edited(adding("DisjointClasses(:A :C)"), text) == ["+       :C", "+   DisjointWith:"]


def test_removing_the_only_clue_to_a_kind_adds_a_frame():
    text = HEAD + "Class: A\n  SubClassOf: p min 1\n  SubClassOf: p value 3\n"
    change = replacing('SubClassOf(:A DataHasValue(:p "3"^^xsd:integer))')
    assert edited(change, text) == ["+ ", "+ DataProperty: p", "-   SubClassOf: p value 3"]


@pytest.mark.parametrize(
    "change",
    [adding("SubClassOf(ObjectHasSelf(:r) ObjectOneOf(:a))"), replacing("SubClassOf(:C :A)")],
)
def test_what_cannot_be_done_is_refused(change):
    editor = read(source(FILE)).editor
    for write in (editor.edit, editor.rewrite):
        with pytest.raises(CannotEditError):
            write(change)


@pytest.mark.parametrize(
    "restyle",
    [
        lambda text: text,
        lambda text: text.replace("\n", "\r\n").rstrip(),
        lambda text: text.replace("\n", " # note\n"),
        lambda text: re.sub(r"\s+", " ", text),
        lambda text: re.sub(
            r"\n    (\w*[sf]:(?<!UnionOf:)) (.*)\n    \1", r"\n    \1 \2\n    ,", text
        ),
        lambda text: re.sub(r"\n    (\w+:) ", r"\n    \1\n        ", text),
    ],
    ids=["plain", "crlf", "comments", "one line", "leading commas", "protege"],
)
@pytest.mark.parametrize("seed", range(2))
def test_random_changes_read_back(restyle, seed):
    stated = sayable(random_axioms(seed, 80))
    start = FILE.replace("  # the first", "")
    text = restyle(read(source(start)).editor.edit(Change(added=tuple(stated))))
    assert read(source(text)).axioms.keys() == {*stated, *axioms(STATED)}
    check_random_changes(read, text, sayable(random_axioms(seed + 9, 300)), seed, rounds=8)


def test_a_file_with_a_missing_import_is_still_read(shared):
    document = read(source((shared / "cases/08-missing-import/orchard.omn").read_text()))
    assert (document.axiom_count, document.imports) == (5, ("http://example.org/orchard/base",))


@pytest.mark.parametrize(
    "word", ["true", "12", "not", "NOT", "and", "or", "Self", "inverse", "min"]
)
@pytest.mark.parametrize(
    ("frames", "meant"),
    [
        ("Individual: {0} Types: A", "ClassAssertion(:A :{0})"),
        (
            "Individual: {0} Class: A SubClassOf: r value {0}",
            "SubClassOf(:A ObjectHasValue(:r :{0}))",
        ),
        ("Class: {0} SubClassOf: A", "SubClassOf(:{0} :A)"),
        (
            "Class: {0} Class: A SubClassOf: r some {0}",
            "SubClassOf(:A ObjectSomeValuesFrom(:r :{0}))",
        ),
        (
            "Class: {0} Class: A SubClassOf: r min 2 {0}",
            "SubClassOf(:A ObjectMinCardinality(2 :r :{0}))",
        ),
        (
            "ObjectProperty: {0} Individual: a Facts: {0} a",
            "ObjectPropertyAssertion(:{0} :a :a)",
        ),
    ],
)
def test_a_name_with_a_frame_may_be_spelt_like_a_keyword(word, frames, meant):
    text = f"Prefix: : <{NAMESPACE}>\nClass: A\nObjectProperty: r\n{frames.format(word)}\n"
    assert list(read(source(text)).axioms) == [axiom(meant.format(word))]
