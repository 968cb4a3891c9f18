"""What a reader leaves out is warned of if it is logic, and only then."""

import re

import pytest

from ontodebug_py.files.imports.closure import close
from ontodebug_py.owl.terms import OWL, RDF, XSD
from tests.docs.test_warnings import ROOT, SOURCE, codes_in, text_of
from tests.owl.files import HEAD, ZOO, axioms, codes, document, edited

PRELUDE = f"""{HEAD}@prefix rdf: <{RDF}> . @prefix xsd: <{XSD}> .
@prefix sh: <http://www.w3.org/ns/shacl#> .
:A a owl:Class ; rdfs:subClassOf :B . :r a owl:ObjectProperty . :p a owl:DatatypeProperty .
:note a owl:AnnotationProperty . :remark a owl:AnnotationProperty .
"""
SOME = "[ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :A ]"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (':S sh:property [ sh:path ( :r [ sh:inversePath :r ] ) ; sh:in ( "a" ) ] .', []),
        (f":S sh:or ( [ sh:class {SOME} ] [ sh:class :B ] ) .", []),
        (':A :note [ rdf:value "Moved." ; rdf:language "en" ] .', []),
        (':A :note [ rdf:_1 "Kim" ; rdfs:member :kim ] , ( "Kim" "Sam" ) .', []),
        (":A :note [ rdf:subject :A ; rdf:predicate rdfs:subClassOf ; rdf:object :C ] .", []),
        (f":A :note {SOME} .", []),
        (":note rdfs:domain [ owl:unionOf ( :A :B ) ] ; owl:equivalentProperty :remark .", []),
        ("[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty :note .", []),
        ("[ owl:qualifiedCardinality 1 ] .", ["unused-expression"]),
        (':A rdfs:description "Tall." ; rdfs:seealso :B .', ["reserved-name"]),
        (":A rdfs:subclassOf :C .", ["unparsed-triples"]),
        (":A owl:mincardinality 1 .", ["unparsed-triples"]),
        (":A owl:onProperty :r .", ["unparsed-triples"]),
        (f":A :subClassOf {SOME} .", ["unparsed-triples", "undeclared-property"]),
        ("[] owl:members ( :A :B ) .", ["unparsed-triples"]),
        (":note owl:equivalentProperty :r .", ["unparsed-triples"]),
        ("[] a owl:Axiom ; owl:annotatedProperty rdfs:subClassOf .", ["unparsed-triples"]),
        ("rdf:first a owl:ObjectProperty . :A :note ( :a ) .", ["unparsed-triples"]),
    ],
)
def test_only_lost_logic_is_called_unparsed(body, expected):
    found = document(PRELUDE + body)
    assert (set(found.axioms), codes(found)) == (axioms("SubClassOf(:A :B)"), expected)


def test_rdf_value_is_logic_where_an_axiom_is_about_it():
    found = document(PRELUDE + "rdf:value rdfs:range xsd:int . :a rdf:value 1 .")
    assert axioms('DataPropertyAssertion(rdf:value :a "1"^^xsd:integer)') < found.axioms.keys()


def test_rdf_value_is_logic_where_another_file_declares_it():
    other = document(PRELUDE + "rdf:value a owl:DatatypeProperty .", "urn:other")
    found = close([document(PRELUDE + ":a rdf:value 1 ."), other]).roots[0]
    assert axioms('DataPropertyAssertion(rdf:value :a "1"^^xsd:integer)') < found.axioms.keys()


@pytest.mark.parametrize(
    ("limits", "meant"),
    [
        (
            "owl:minCardinality 2 ; owl:maxCardinality 3",
            "ObjectMinCardinality(2 :r) ObjectMaxCardinality(3 :r)",
        ),
        (
            "owl:minQualifiedCardinality 1 ; owl:onClass :B ; owl:maxCardinality 3",
            "ObjectMinCardinality(1 :r :B) ObjectMaxCardinality(3 :r)",
        ),
        (
            "owl:someValuesFrom :B , :C ; owl:allValuesFrom :D",
            "ObjectSomeValuesFrom(:r :B) ObjectSomeValuesFrom(:r :C) ObjectAllValuesFrom(:r :D)",
        ),
    ],
)
def test_all_the_limits_of_one_node_apply(limits, meant):
    text = f"{PRELUDE}:A rdfs:subClassOf [ owl:onProperty :r ; {limits} ] .\n"
    stated = f"SubClassOf(:A ObjectIntersectionOf({meant}))"
    assert set(document(text).axioms) == axioms("SubClassOf(:A :B)", stated)
    assert codes(document(text)) == ["crowded-restriction"]
    assert edited(text, {stated: []}) == PRELUDE


@pytest.mark.parametrize(
    ("here", "there"),
    [
        ("; a owl:DatatypeProperty", ""),
        ("; rdfs:range xsd:string", ""),
        ("", "DatatypeProperty"),
        ('. :a :code "1"', ""),
    ],
)
def test_an_inverse_functional_data_property_is_a_key_of_everything(here, there):
    other = document(f"{HEAD}:code a owl:{there or 'Thing'} . :B rdfs:subClassOf :C .", "urn:other")
    text = f"{PRELUDE}:code a owl:InverseFunctionalProperty {here} ."
    closure = close([document(text), other])
    assert axioms("HasKey(owl:Thing () (:code))") < closure.roots[0].axioms.keys()
    assert codes(closure) == ["inverse-functional-data"]


@pytest.mark.parametrize(
    "text",
    [
        f"Ontology(DisjointClasses(<{ZOO}A>))",
        f'<Ontology xmlns="{OWL}"><DisjointClasses><Class IRI="{ZOO}A"/></DisjointClasses>'
        "</Ontology>",
        f"Prefix: : <{ZOO}>\nClass: A\nDisjointClasses: A\n",
        f"{HEAD}[] a owl:AllDisjointClasses ; owl:members ( :A ) .",
        f"format-version: 1.2\nowl-axioms: Ontology(DisjointClasses(<{ZOO}A>))\n",
    ],
)
def test_a_disjointness_of_one_class_empties_it(text):
    found, meant = document(text), "DisjointClasses(:A owl:Thing)"
    assert (set(found.axioms), codes(found)) == (axioms(meant), ["lone-disjoint-class"])
    assert "DisjointClasses" not in edited(text, {meant: []})


def ofn(head, body=""):
    return document(f"Prefix(:=<{ZOO}>)\nOntology({head}\nSubClassOf(:X :Y)\n{body})", head)


def test_two_versions_of_one_ontology_are_warned_of():
    old, new = ofn("<urn:upper> <urn:upper:1>"), ofn("<urn:upper> <urn:upper:2>")
    (warning,) = close([old, new, ofn("<urn:other> <urn:other:3>")]).warnings
    assert warning.code == "two-versions"
    assert re.findall("urn:upper:(.)", warning.message) == ["1", "2"]
    assert codes(close([ofn("<urn:upper>"), ofn("<urn:upper> ")])) == []


@pytest.mark.parametrize(
    ("stated", "is_warned_of"),
    [
        ("SubClassOf(:A ObjectSomeValuesFrom(:r :Old))", True),
        ("EquivalentClasses(:Old :A)", True),
        ("ClassAssertion(:Old :a)", True),
        ("SubClassOf(:Old :A)", False),
        ("SubClassOf(:A :Kept)", False),
    ],
)
def test_a_live_term_must_not_use_an_obsolete_one(stated, is_warned_of):
    terms = """:Old a owl:DeprecatedClass ; <http://purl.org/dc/terms/isReplacedBy> :New .
        :Kept owl:deprecated false . :New rdfs:label "new" ; rdfs:subClassOf :Kept ."""
    found = close([ofn("<urn:app>", stated), document(HEAD + terms)]).warnings
    messages = [warning.message for warning in found if warning.code == "obsolete-term"]
    assert len(messages) == is_warned_of
    assert all(re.search(r"line 4, \w uses Old, which is replaced by New", m) for m in messages)


MACRO = (
    "AnnotationAssertion(<http://purl.obolibrary.org/obo/IAO_0000425> :never "
    '"Class: ?X DisjointWith: in some ?Y")'
)


def test_an_annotation_that_stands_for_an_axiom_is_warned_of_unless_that_is_stated():
    remark = "AnnotationAssertion(:never :A :B)"
    assert codes(close([ofn("", remark)])) == []
    assert codes(close([ofn("", remark + MACRO)])) == ["unexpanded-macro"]
    stated = "DisjointClasses(:A ObjectSomeValuesFrom(:in :B))"
    assert codes(close([ofn("", remark + MACRO + stated)])) == []
    contrary = "SubClassOf(:A ObjectSomeValuesFrom(:in :B))"
    assert codes(close([ofn("", remark + MACRO + contrary)])) == ["unexpanded-macro"]


def test_an_xml_name_without_a_namespace_is_read_against_the_base():
    found = document(f'<rdf:RDF xmlns:rdf="{RDF}"><A rdf:about="#a"/></rdf:RDF>', f"{ZOO[:-1]}")
    assert set(found.axioms) == axioms("ClassAssertion(<http://example.org/A> :a)")
    assert codes(found) == ["relative-name"]


def test_every_warning_of_the_readers_has_a_test():
    tests = text_of((ROOT / "tests").rglob("*.py"))
    found = codes_in(SOURCE / "files")
    assert "two-versions" in found
    assert {code for code in found if f'"{code}"' not in tests} == set()
