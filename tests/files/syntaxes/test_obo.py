import pytest

from ontodebug_py.errors import ParseError
from ontodebug_py.files.imports.closure import close
from ontodebug_py.files.syntaxes.obo import draft
from ontodebug_py.owl.document import CannotEditError
from ontodebug_py.owl.terms import OWL, RDFS, Kind, Term, literal
from ontodebug_py.owl.wording.prefixes import OBO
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
from tests.owl.random_axioms import NAMESPACE, random_axioms

HEAD = f"format-version: 1.4\nontology: zoo\nidspace: Z {NAMESPACE}\n"
BODY = r"""
! A comment.
[Term]
id: Z:A
name: 2-{odd} name\! {source="x"} ! comment
def: "Says \"hi\" ! twice.\n" [PMID:1]
is_a: Z:B ! bee
is_a: Z:B {source="a, b", comment="}"}
relationship: part_of Z:B
relationship: see Z:B
intersection_of: Z:B {source="def"} ! bee
intersection_of: Z:C
intersection_of: Z:r Z:C
creation_date: 2020

[Term]
id: Z:B
name: bee
disjoint_from: Z:C

[Term]
id: Z:C
union_of: Z:A
union_of: Z:B

[Typedef]
id: part_of
xref: OTHER:1
xref: BFO:0000050 ! part of
is_transitive: true
is_symmetric: false

[Typedef]
id: Z:r
transitive_over: part_of

[Typedef]
id: see
is_metadata_tag: true
range: xsd:string

[Instance]
id: Z:a
instance_of: Z:A
relationship: Z:r Z:a
"""
FILE = HEAD + BODY
DEFINITION = "EquivalentClasses(:A ObjectIntersectionOf(:B :C ObjectSomeValuesFrom(:r :C)))"
STATED = f"""
SubClassOf(:A :B)
SubClassOf(:A ObjectSomeValuesFrom(obo:BFO_0000050 :B))
{DEFINITION}
DisjointClasses(:B :C)
EquivalentClasses(:C ObjectUnionOf(:A :B))
TransitiveObjectProperty(obo:BFO_0000050)
SubObjectPropertyOf(ObjectPropertyChain(:r obo:BFO_0000050) :r)
ClassAssertion(:A :a)
ObjectPropertyAssertion(:r :a :a)
"""
WRAPPED = (
    rf"owl-axioms: Prefix(:=<{NAMESPACE}>)\n\nOntology(\nDisjointClasses(:A :B :C)\n"
    r"SubClassOf(Annotation(rdfs:label \"a \\\"b\\\"\") :D :A)\n)" + "\n"
)
BARE = (
    "owl-axioms: SubClassOf(:X_1 :X_2) ! why\n"
    "owl-axioms: DisjointClasses(:X_1\n"
    "owl-axioms:    :X_3) SubClassOf(:X_3 :X_2)\n"
)
SOME, ONLY = "ObjectSomeValuesFrom(:r :B)", "ObjectAllValuesFrom(:r :B)"
MIN, MAX = "ObjectMinCardinality(1 :r :B)", "ObjectMaxCardinality(2 :r :B)"
TERM_LINES = {
    "equivalent_to: Z:B": "EquivalentClasses(:A :B)",
    f"is_a: {OWL}Nothing": "SubClassOf(:A owl:Nothing)",
    "is_a: GO:1": "SubClassOf(:A obo:GO_1)",
    "is_a: local": f"SubClassOf(:A <{OBO}zoo#local>)",
    "is_a: http://example.org/x": "SubClassOf(:A <http://example.org/x>)",
    'is_a: Z:C {gci_relation="Z:r", gci_filler="Z:B"}': (
        f"SubClassOf(ObjectIntersectionOf(:A {SOME}) :C)"
    ),
    **{
        f"relationship: Z:r Z:B {{{qualifiers}}}": f"SubClassOf(:A {restriction})"
        for qualifiers, restriction in {
            'cardinality="2"': "ObjectExactCardinality(2 :r :B)",
            'cardinality="0"': "ObjectAllValuesFrom(:r ObjectComplementOf(:B))",
            'minCardinality="1"': MIN,
            'maxCardinality="2", minCardinality="1"': f"ObjectIntersectionOf({MIN} {MAX})",
            'all_only="true"': ONLY,
            'all_only="true", all_some="true"': f"ObjectIntersectionOf({SOME} {ONLY})",
        }.items()
    },
}
TYPEDEF_LINES = {
    "is_a: Z:s": "SubObjectPropertyOf(:r :s)",
    "inverse_of: Z:s": "InverseObjectProperties(:r :s)",
    "equivalent_to: Z:s": "EquivalentObjectProperties(:r :s)",
    "disjoint_from: Z:s": "DisjointObjectProperties(:r :s)",
    "domain: Z:A": "ObjectPropertyDomain(:r :A)",
    "range: Z:A": "ObjectPropertyRange(:r :A)",
    "holds_over_chain: Z:s Z:t": "SubObjectPropertyOf(ObjectPropertyChain(:s :t) :r)",
    "is_functional: true": "FunctionalObjectProperty(:r)",
    "is_inverse_functional: true": "InverseFunctionalObjectProperty(:r)",
    "is_reflexive: true": "ReflexiveObjectProperty(:r)",
    "is_symmetric: true": "SymmetricObjectProperty(:r)",
    "is_asymmetric: true": "AsymmetricObjectProperty(:r)",
}


def read(file, declared=frozenset()):
    return draft(file).document(declared)


def edited(change, text=FILE):
    return sorted(changed_lines(text, read(source(text)).editor.edit(change)))


def codes(text):
    return [warning.code for warning in read(source(text)).warnings]


def test_a_document_is_read_whole():
    document = read(source(HEAD + "data-version: v1\nimport: ro\nimport: base.obo\n" + BODY))
    assert list(document.axioms) == axioms(STATED)
    assert list(document.axioms.values())[:3] == [13, 15, 17]
    assert document.axiom_count == len(document.axioms) + 1
    assert (document.iri, document.version_iri) == (OBO + "zoo.owl", OBO + "zoo/v1/zoo.owl")
    assert document.imports == (OBO + "ro.owl", "file:///folder/base.obo")
    assert document.annotations[:2] == (
        (NAMESPACE + "A", RDFS + "label", literal("2-{odd} name!")),
        (NAMESPACE + "A", OBO + "IAO_0000115", literal('Says "hi" ! twice.\n')),
    )
    assert Term(Kind.ANNOTATION_PROPERTY, (), OBO + "zoo#see") in document.declared
    assert document.warnings == ()


@pytest.mark.parametrize(
    ("stanza", "line", "meant"),
    [("[Term]\nid: Z:A", *pair) for pair in TERM_LINES.items()]
    + [("[Typedef]\nid: Z:r", *pair) for pair in TYPEDEF_LINES.items()],
)
def test_a_tag_is_read_and_written_as_its_axiom(stanza, line, meant):
    empty = f"{HEAD}\n{stanza}\n"
    assert list(read(source(f"{empty}{line}\n")).axioms) == [axiom(meant)]
    assert edited(adding(meant), empty) == [f"+ {line}"]


@pytest.mark.parametrize(
    ("lines", "meant"),
    [
        ("equivalent_to_chain: Z:s Z:t", "SubObjectPropertyOf(ObjectPropertyChain(:s :t) :r)"),
        ("union_of: Z:s", "SubObjectPropertyOf(:s :r)"),
        ("domain: X:a_b", f"ObjectPropertyDomain(:r <{OBO}X#_a_b>)"),
        ("domain: Z:a\\:b", f"ObjectPropertyDomain(:r <{NAMESPACE}a:b>)"),
        ("name: a \\\n long one\ncomment: C:\\\nrange: Z:A", "ObjectPropertyRange(:r :A)"),
        (
            "is_class_level: true\n[Term]\nid: Z:A\nintersection_of: Z:B\n"
            "[Term]\nid: Z:A\nintersection_of: Z:r Z:a",
            "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectHasValue(:r :a)))",
        ),
    ],
)
def test_rarer_forms_are_read(lines, meant):
    assert list(read(source(f"{HEAD}[Typedef]\nid: Z:r\n{lines}\n")).axioms) == [axiom(meant)]


def test_both_forms_of_owl_axioms_are_read():
    assert read(source(HEAD + WRAPPED)).axioms == dict.fromkeys(
        axioms("DisjointClasses(:A :B :C)\nSubClassOf(:D :A)"), 4
    )
    assert read(source(HEAD + BARE)).axioms == {
        axiom("SubClassOf(obo:X_1 obo:X_2)"): 4,
        axiom("DisjointClasses(obo:X_1 obo:X_3)"): 5,
        axiom("SubClassOf(obo:X_3 obo:X_2)"): 6,
    }


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("is_a: Z:B\n", ["undeclared-entity"]),
        ("is-a: Z:A\n", ["obo-not-reasoned"]),
        ("[Trem]\nid: Z:B\n", ["obo-not-reasoned"]),
        ("[Instance]\nid: Z:a\nproperty_value: Z:r Z:a\n", ["obo-not-reasoned"]),
        ("intersection_of: Z:A\n", ["obo-lone-operand"]),
        ("name: half a na", ["maybe-cut-off"]),
        (
            "union_of: Z:A\nunion_of: m Z:A\n[Typedef]\nid: m\nis_metadata_tag: true\n",
            ["illegal-punning"],
        ),
    ],
)
def test_what_is_doubtful_gets_a_warning(rest, expected):
    assert codes(f"{HEAD}[Term]\nid: Z:A\n{rest}") == expected


def test_imports_declare_terms_and_metadata_tags():
    imported = {Term(Kind.ANNOTATION_PROPERTY, (), OBO + "M_1"), Term(Kind.CLASS, (), OBO + "X_2")}
    text = "[Term]\nid: X:1\nis_a: X:2\nrelationship: M:1 X:3\n"
    document = read(source(text), frozenset(imported))
    assert (list(document.axioms), document.warnings) == (axioms("SubClassOf(obo:X_1 obo:X_2)"), ())


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("is_a Z B\n", "expected 'tag: value'"),
        ("is_a Z:B\n", "expected 'tag: value'"),
        ("is_a:\n", "takes one value, but has 0"),
        ("relationship: Z:B\n", "takes two values, but has 1"),
        ('is_a: Z:B {source="x\n', "qualifiers must be closed"),
        ('relationship: Z:r Z:B {cardinality="many"}\n', "whole number"),
        ('is_a: Z:B {gci_relation="Z:r"}\n', "must come together"),
        ("id: Z:B\n", "a second id"),
        ('def: "half a', "never closed"),
        ('synonym: "half a', "never closed"),
        ("[Term]\n", "has no id"),
        ("[Ter", "expected 'tag: value'"),
        ("is_a: Z:00", "looks like the start of 'Z:0001'"),
    ],
)
def test_an_error_gives_its_line_and_cause(rest, cause):
    with pytest.raises(ParseError) as error:
        read(source(f"{HEAD}[Term]\nid: Z:0001\n{rest}"))
    assert error.value.line == 6
    assert cause in error.value.cause


def test_an_error_in_owl_axioms_gives_the_line_of_the_file():
    with pytest.raises(ParseError, match="line 5: in owl-axioms, expected a class expression"):
        read(source(HEAD + BARE.replace("DisjointClasses(", "DisjointClasses(3 ")))


def test_damage_raises_nothing_but_parse_errors():
    assert refusals_when_garbled(read, HEAD + WRAPPED + BODY, 0) > 50


@pytest.mark.parametrize(
    ("change", "lines"),
    [
        (
            replacing("SubClassOf(:A :B)"),
            ["- is_a: Z:B ! bee", '- is_a: Z:B {source="a, b", comment="}"}'],
        ),
        (
            replacing(DEFINITION, "EquivalentClasses(:A ObjectIntersectionOf(:B :C))"),
            ["- intersection_of: Z:r Z:C"],
        ),
        (
            replacing(DEFINITION, f"SubClassOf(:A {SOME})"),
            [
                '+ relationship: Z:r Z:B {source="def"} ! bee',
                '- intersection_of: Z:B {source="def"} ! bee',
                "- intersection_of: Z:C",
                "- intersection_of: Z:r Z:C",
            ],
        ),
        (adding("SubClassOf(:D :C)"), ["+ ", "+ [Term]", "+ id: Z:D", "+ is_a: Z:C"]),
        (
            adding("EquivalentClasses(:C ObjectUnionOf(<u:a> <u:b>))"),
            [
                rf"+ owl-axioms: Ontology(\nEquivalentClasses(<{NAMESPACE}C> "
                r"ObjectUnionOf(<u:a> <u:b>))\n)"
            ],
        ),
    ],
)
def test_an_edit_touches_only_its_own_lines(change, lines):
    assert edited(change) == lines


def test_qualifiers_follow_a_replacement_into_the_header():
    change = replacing(DEFINITION, "SubClassOf(:A ObjectHasSelf(:r))")
    assert r"oboInOwl#source> \"def\")" in edited(change)[0]


def test_axioms_in_the_header_are_edited_in_place():
    without = WRAPPED.replace(r"DisjointClasses(:A :B :C)\n", "")
    editor = read(source(HEAD + WRAPPED)).editor
    assert editor.edit(replacing("DisjointClasses(:A :B :C)")) == HEAD + without


def test_an_axiom_that_is_not_there_cannot_be_removed():
    with pytest.raises(CannotEditError):
        edited(replacing("SubClassOf(:D :A)"))


@pytest.mark.parametrize("header", ["", WRAPPED, BARE, WRAPPED + WRAPPED])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_random_changes_read_back(header, newline):
    pool = random_axioms(1, 200, depth=1) + random_axioms(2, 200, depth=0) + axioms(STATED) * 9
    pool += map(axiom, [*TERM_LINES.values(), *TYPEDEF_LINES.values()] * 5)
    text = (HEAD + header + BODY).replace("\n", newline).removesuffix("\r\n")
    check_random_changes(read, text, pool, seed=len(text))


@pytest.mark.parametrize(
    ("header", "home"),
    [
        ("default-namespace: zoo", "TEMP"),
        ("ontology: zoo/edit.owl", "zoo/edit.owl"),
        ("ontology: http://example.org/zoo.owl", "http://example.org/zoo.owl"),
    ],
)
def test_an_id_without_a_prefix_is_expanded_as_in_the_owl_api(header, home):
    found = read(source(f"{header}\n[Typedef]\nid: r\ndomain: X:a/b\n"))
    assert list(found.axioms) == [axiom(f"ObjectPropertyDomain(<{OBO}{home}#r> obo:X_a%2Fb)")]


@pytest.mark.parametrize(
    ("qualifiers", "meant"),
    [
        ("", "ObjectHasValue(:r :B)"),
        ('{all_some="true"}', "ObjectHasValue(:r :B)"),
        ('{cardinality="2"}', "ObjectExactCardinality(2 :r :B)"),
    ],
)
def test_a_class_level_relation_has_the_term_as_its_value(qualifiers, meant):
    term = f"[Term]\nid: Z:A\nrelationship: Z:r Z:B {qualifiers}\n"
    text = f"{HEAD}{term}[Typedef]\nid: Z:r\nis_class_level: true\n"
    assert list(read(source(text)).axioms) == [axiom(f"SubClassOf(:A {meant})")]


def with_macro(macro):
    return f"""{HEAD}[Term]\nid: Z:A\nrelationship: never Z:B\n[Term]\nid: Z:B
[Typedef]\nid: in_taxon\nname: in taxon\nxref: RO:0002162
[Typedef]\nid: never\nis_metadata_tag: true\nexpand_assertion_to: "{macro}" []\n"""


@pytest.mark.parametrize("name", ["RO_0002162", "'in taxon'", "in_taxon", f"{OBO}RO_0002162"])
def test_a_macro_makes_an_axiom_of_its_line(name):
    text = with_macro(f"Class: ?X DisjointWith: {name} some ?Y")
    meant = "DisjointClasses(:A ObjectSomeValuesFrom(obo:RO_0002162 :B))"
    closure = close([read(source(text))])
    assert (closure.roots[0].axioms, closure.warnings) == ({axiom(meant): 6}, ())
    assert edited(replacing(meant), text) == ["- relationship: never Z:B"]


SHORTCUT = '[Typedef]\nid: only\nexpand_expression_to: "RO_0002162 only ?Y" []\n[Term]\nid: Z:A\n'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (with_macro("Class: ?X DisjointWith: 'no such' some ?Y"), ["unexpanded-macro"]),
        (f"{HEAD}treat-xrefs-as-is_a: X\n[Term]\nid: Z:A\nxref: X:1\n", ["unexpanded-macro"]),
        (f"{HEAD}treat-xrefs-as-is_a: X\n[Term]\nid: Z:A\nxref: Y:1\n", []),
        (f"{HEAD}{SHORTCUT}", ["obo-not-reasoned"]),
        (f"{HEAD}{SHORTCUT}relationship: only Z:A\n", ["obo-not-reasoned", "unexpanded-macro"]),
        (f"{HEAD}[Term]\nid: Z:A\ndomain: Z:A\n", ["obo-left-out"]),
        (f"{HEAD}[Trem]\nid: Z:A\nis_a: Z:B\n", ["obo-left-out"]),
    ],
)
def test_logic_that_is_left_out_has_its_own_warning(text, expected):
    assert [warning.code for warning in close([read(source(text))]).warnings] == expected


@pytest.mark.parametrize("new", ["ClassAssertion(:A :a)", "IrreflexiveObjectProperty(:r)"])
def test_what_would_stop_the_owl_api_goes_into_the_header(new):
    (line,) = edited(adding(new), f"{HEAD}\n[Term]\nid: Z:A\n\n[Typedef]\nid: Z:r\n")
    assert line.startswith(f"+ owl-axioms: Ontology(\\n{new.partition('(')[0]}(")


def test_a_tab_is_written_as_it_is():
    (line,) = edited(adding('DataPropertyAssertion(:p :a "x\ty")'), f"{HEAD}\n[Term]\nid: Z:A\n")
    assert "x\ty" in line
