import json

import pytest

from ontodebug_py.errors import ParseError
from ontodebug_py.files.sources import source_of
from ontodebug_py.owl.terms import MAX_NESTING, OWL, RDF, RDFS, Kind, Term, literal
from tests.files.syntaxes.rdf.files import HEAD, TAIL, codes, read, read_xml, source
from tests.files.syntaxes.text_editing import refusals_when_garbled
from tests.owl.written import NS, axiom, axioms

PROPERTIES = '<owl:ObjectProperty rdf:ID="r"/><owl:DatatypeProperty rdf:ID="d"/>\n'
SWRL = 'xmlns:swrl="http://www.w3.org/2003/11/swrl#"'

OWL_1 = f"""{PROPERTIES}
<owl:Class rdf:ID="A"><owl:unionOf rdf:parseType="Collection">
  <rdfs:Class rdf:ID="B"/><owl:Class rdf:ID="C"><owl:complementOf rdf:resource="#B"/></owl:Class>
</owl:unionOf></owl:Class>
<owl:Class rdf:ID="D"><owl:intersectionOf rdf:parseType="Collection"/>
  <rdfs:subClassOf rdf:nodeID="shared"/></owl:Class>
<owl:Class rdf:ID="E"><owl:disjointWith rdf:nodeID="shared"/></owl:Class>
<rdf:Description rdf:nodeID="shared" xmlns:old="http://www.w3.org/2006/12/owl11#">
  <owl:onProperty rdf:resource="#r"/><owl:cardinality> 01 </owl:cardinality>
  <old:onClass rdf:resource="#B"/></rdf:Description>
<owl:Restriction rdf:ID="F"><owl:onProperty rdf:resource="#d"/><owl:hasValue>x</owl:hasValue>
</owl:Restriction>
<rdf:Property rdf:about="#d"><rdfs:range><owl:DataRange><owl:oneOf rdf:parseType="Resource">
  <rdf:first>x</rdf:first><rdf:rest rdf:resource="{RDF}nil"/>
</owl:oneOf></owl:DataRange></rdfs:range></rdf:Property>
<owl:AllDifferent><owl:distinctMembers rdf:parseType="Collection">
  <A rdf:ID="a" z:d="y" xml:lang="EN"/><rdf:Description about="#b"/>
</owl:distinctMembers></owl:AllDifferent>
"""


def test_the_forms_of_owl_1_are_read():
    document = read(OWL_1)
    assert list(document.axioms) == axioms("""
        EquivalentClasses(:A ObjectUnionOf(:B :C))
        EquivalentClasses(:C ObjectComplementOf(:B))
        EquivalentClasses(:D owl:Thing)
        SubClassOf(:D ObjectExactCardinality(1 :r :B))
        DisjointClasses(:E ObjectExactCardinality(1 :r :B))
        EquivalentClasses(:F DataHasValue(:d "x"))
        DataPropertyRange(:d DataOneOf("x"))
        DifferentIndividuals(:a :b)
        ClassAssertion(:A :a)
        DataPropertyAssertion(:d :a "y"@en)
    """)
    assert document.warnings == ()


def test_rules_keys_and_negative_assertions_are_read():
    document = read(f"""{PROPERTIES}
    <swrl:Variable {SWRL} rdf:ID="x"/>
    <swrl:Imp {SWRL} rdf:ID="rule"><swrl:body rdf:parseType="Collection">
      <swrl:DatavaluedPropertyAtom><swrl:propertyPredicate rdf:resource="#d"/>
        <swrl:argument1 rdf:resource="#x"/><swrl:argument2>v</swrl:argument2>
      </swrl:DatavaluedPropertyAtom></swrl:body><swrl:head rdf:parseType="Collection">
      <swrl:ClassAtom><swrl:classPredicate rdf:resource="#A"/><swrl:argument1 rdf:resource="#x"/>
      </swrl:ClassAtom></swrl:head></swrl:Imp>
    <owl:Class rdf:ID="A"><owl:hasKey rdf:parseType="Collection">
      <rdf:Description rdf:about="#d"/><rdf:Description rdf:about="#r"/></owl:hasKey></owl:Class>
    <owl:NegativePropertyAssertion><owl:sourceIndividual rdf:resource="#A"/>
      <owl:assertionProperty rdf:resource="#r"/><owl:targetIndividual rdf:nodeID="who"/>
    </owl:NegativePropertyAssertion>""")
    assert list(document.axioms) == [
        axiom(
            'DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) "v")) '
            "Head(ClassAtom(:A Variable(:x))))"
        ),
        axiom("HasKey(:A (:r) (:d))"),
        axiom("NegativeObjectPropertyAssertion(:r :A _:who)"),
    ]
    assert document.warnings == ()


def test_the_header_lines_and_annotations_are_kept():
    document = read("""<owl:Ontology rdf:about="urn:other"/>
    <owl:Ontology rdf:about=""><owl:imports rdf:resource="urn:other"/>
      <owl:versionIRI rdf:resource="zoo/2"/></owl:Ontology>
    <owl:Class rdf:ID="A" rdfs:label="a">
      <rdfs:subClassOf rdf:resource="#B"/></owl:Class>""")
    assert (document.iri, document.version_iri) == (NS[:-1], NS[:-1] + "/2")
    assert document.imports == ("urn:other",)
    assert document.axioms == {axiom("SubClassOf(:A :B)"): 7}
    assert document.annotations == ((NS + "A", RDFS + "label", literal("a")),)


def test_annotated_copies_are_one_term_but_count_apart():
    copies = "".join(
        f'<owl:Axiom rdfs:comment="{note}"><owl:annotatedSource rdf:resource="#A"/>'
        f'<owl:annotatedProperty rdf:resource="{RDFS}subClassOf"/>'
        '<owl:annotatedTarget rdf:resource="#B"/></owl:Axiom>'
        for note in ("one", "two", "two")
    )
    document = read(
        f'<owl:Class rdf:ID="A"><rdfs:subClassOf rdf:resource="#B"/></owl:Class>{copies}'
    )
    assert (list(document.axioms), document.axiom_count) == ([axiom("SubClassOf(:A :B)")], 2)


def test_anonymous_individuals_keep_their_identity():
    document = read(f'{PROPERTIES}<A><r><B rdf:nodeID="anonymous1"/></r></A><C rdf:nodeID="x.y"/>')
    assert list(document.axioms) == axioms("""
        ClassAssertion(:A _:anonymous2)
        ObjectPropertyAssertion(:r _:anonymous2 _:anonymous1)
        ClassAssertion(:B _:anonymous1)
        ClassAssertion(:C _:anonymous3)
    """)


def test_an_xml_literal_stands_on_its_own():
    body = (
        '<A rdf:ID="a"><d rdf:parseType="Literal">1 &lt; <b xmlns="urn:b" y="&xsd;" x=""/></d></A>'
    )
    value = list(read(PROPERTIES + body).axioms)[-1].args[2]
    text = '1 &lt; <b xmlns="urn:b" x="" y="http://www.w3.org/2001/XMLSchema#"></b>'
    assert value == literal(text, RDF + "XMLLiteral")


def test_undeclared_properties_are_typed_from_their_use():
    document = read("""
    <rdf:Description rdf:ID="p"><rdfs:subPropertyOf rdf:resource="#q"/></rdf:Description>
    <rdf:Description rdf:ID="q"><rdfs:range rdf:resource="&xsd;int"/></rdf:Description>
    <owl:FunctionalProperty rdf:ID="f"/>
    <rdf:Description rdf:ID="a" z:p="1" z:note="n"><f rdf:resource="#b"/></rdf:Description>""")
    assert list(document.axioms) == axioms("""
        SubDataPropertyOf(:p :q)
        DataPropertyRange(:q xsd:int)
        FunctionalObjectProperty(:f)
        DataPropertyAssertion(:p :a "1")
        ObjectPropertyAssertion(:f :a :b)
    """)
    assert document.guessed == {NS + name for name in ("p", "q", "f", "note")}
    assert codes(document) == ["undeclared-property"]


def test_declarations_in_other_files_settle_a_kind():
    declared = frozenset({Term(Kind.DATA_PROPERTY, (), NS + "p")})
    document = read('<rdf:Description rdf:ID="a" z:p="1"/>', declared)
    assert list(document.axioms) == [axiom('DataPropertyAssertion(:p :a "1")')]
    assert document.warnings == ()


LINK = """<rdf:Description rdf:about="#r">
<owl:equivalentProperty rdf:resource="#far"/></rdf:Description>"""


def test_a_link_to_an_unknown_name_counts_once_the_name_is_used():
    alone = read(PROPERTIES + LINK)
    assert (alone.axioms, codes(alone)[0]) == ({}, "undeclared-target")
    used = read(
        PROPERTIES + LINK + '<rdf:Description rdf:ID="a"><far rdf:resource="#b"/></rdf:Description>'
    )
    assert list(used.axioms) == axioms("""
        EquivalentObjectProperties(:r :far)
        ObjectPropertyAssertion(:far :a :b)
    """)


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ('<owl:DatatypeProperty rdf:about="#r"/>', "illegal-punning"),
        (
            '<rdf:Description rdf:about="#d"><rdfs:range rdf:resource="#A"/></rdf:Description>',
            "illegal-punning",
        ),
        ('<owl:TransitivProperty rdf:about="#r"/>', "reserved-name"),
        (
            '<owl:Class rdf:ID="A"><owl:oneOf rdf:parseType="Resource">'
            f'<rdf:first rdf:resource="#a"/><rdf:rest rdf:resource="{RDF}"/>'
            "</owl:oneOf></owl:Class>",
            "broken-list",
        ),
    ],
)
def test_doubtful_readings_are_warned_of(body, code):
    assert codes(read(PROPERTIES + body)) == [code]


@pytest.mark.parametrize(
    ("inside", "reason"),
    [
        ('<rdfs:subclassOf rdf:resource="#B"/>', "has no meaning"),
        ("<rdfs:subClassOf>B</rdfs:subClassOf>", "stands where a class belongs"),
        ("<r>text</r>", "literal value"),
        ('<owl:onProperty rdf:resource="#r"/>', "part of no axiom"),
        (
            '<rdfs:subClassOf rdf:parseType="Resource"><owl:hasValue>1</owl:hasValue>'
            "</rdfs:subClassOf>",
            "owl:onProperty is missing",
        ),
        (
            '<owl:unionOf><rdf:List rdf:nodeID="l"><rdf:first rdf:resource="#B"/>'
            '<rdf:rest rdf:nodeID="l"/></rdf:List></owl:unionOf>',
            "runs in a circle",
        ),
        (
            '<owl:unionOf><rdf:List><rdf:first rdf:resource="#B"/></rdf:List></owl:unionOf>',
            "rdf:rest is missing",
        ),
        (
            '<rdfs:subClassOf><owl:Class rdf:nodeID="c"><owl:complementOf rdf:nodeID="c"/>'
            "</owl:Class></rdfs:subClassOf>",
            "contains itself",
        ),
    ],
)
def test_triples_that_are_not_owl_are_named_with_line_and_reason(inside, reason):
    document = read(f'{PROPERTIES}<owl:Class rdf:ID="A">{inside}</owl:Class>')
    (warning,) = document.warnings
    assert (document.axioms, warning.code) == ({}, "unparsed-triples")
    assert "line 4" in warning.message
    assert reason in warning.message


def complements(depth):
    opening, closing = '<owl:complementOf rdf:parseType="Resource">', "</owl:complementOf>"
    inner = f'<owl:complementOf rdf:resource="{OWL}Thing"/>'
    return f'<owl:Class rdf:ID="A">{opening * depth}{inner}{closing * depth}</owl:Class>'


def test_nesting_has_a_limit():
    assert len(read(complements(MAX_NESTING - 1)).axioms) == 1
    with pytest.raises(ParseError, match="levels deep"):
        read(complements(MAX_NESTING + 1))


def test_blank_nodes_that_double_at_each_level_are_refused():
    levels = "".join(
        f'<owl:Class rdf:nodeID="n{n}"><owl:unionOf rdf:parseType="Collection">'
        + f'<rdf:Description rdf:nodeID="n{n + 1}"/>' * 2
        + "</owl:unionOf></owl:Class>"
        for n in range(60)
    )
    last = '<owl:Class rdf:nodeID="n60"><owl:complementOf rdf:resource="#B"/></owl:Class>'
    with pytest.raises(ParseError, match="far larger than the file"):
        read(f'{levels}{last}<A><rdf:type rdf:nodeID="n0"/></A>')


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<A>text</A>", "cannot hold the text"),
        ("<A><r><B/><C/></r></A>", "more than one value"),
        ('<A><r rdf:about="#b"/></A>', "use rdf:resource"),
        ('<A rdf:resource="#b"/>', "cannot have rdf:resource"),
        ('<A rdf:ID="a" rdf:nodeID="b"/>', "only one of"),
    ],
)
def test_xml_that_is_not_rdf_is_an_error(body, cause):
    with pytest.raises(ParseError, match=f"line 3: .*{cause}"):
        read(body)


def test_a_garbled_file_is_read_or_refused_and_never_crashes():
    assert refusals_when_garbled(read_xml, HEAD + OWL_1 + TAIL, seed=1)


def test_a_node_element_may_be_the_root():
    document = read_xml(source(f'<A xmlns="{NS}" xmlns:rdf="{RDF}" rdf:about="{NS}a"/>'))
    assert list(document.axioms) == [axiom("ClassAssertion(:A :a)")]


def test_public_files_have_their_known_counts(shared):
    known = json.loads((shared / "data/expected.json").read_text())
    expected, found = {}, {}
    for name, facts in known.items():
        path = shared / "data" / name
        if "axioms" in facts and b"<rdf:RDF" in (data := path.read_bytes()):
            expected[name] = facts["axioms"]
            found[name] = read_xml(source_of(data, name, path.as_uri())).axiom_count
    assert len(found) > 20
    assert found == expected
