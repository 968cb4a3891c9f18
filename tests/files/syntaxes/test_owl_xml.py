import random

import pytest

from ontodebug_py.errors import ParseError
from ontodebug_py.files.imports.closure import load
from ontodebug_py.files.saving import changed
from ontodebug_py.owl.document import Change
from ontodebug_py.owl.terms import OWL, RDF, RDFS, XSD, Kind, Term, literal
from tests.owl.files import ZOO, axiom, axioms, codes, document, edited
from tests.owl.random_axioms import random_axioms

NOTE = '<Annotation><AnnotationProperty IRI="#note"/><Literal>x</Literal></Annotation>'
A, B, C = (f'<Class IRI="#{name}"/>' for name in "ABC")


def ontology(body, base="http://example.org/zoo"):
    return (
        f'<Ontology xmlns="{OWL}" xml:base="{base}" ontologyIRI="urn:zoo">\n{body}\n</Ontology>\n'
    )


def test_the_header_declarations_and_labels_are_read():
    found = document(
        ontology(f"""<Prefix name="z" IRI="{ZOO}"/><Import> urn:base </Import>{NOTE}
        <Declaration>{NOTE}<Class abbreviatedIRI="z:A"/></Declaration>
        <AnnotationAssertion><AnnotationProperty IRI="{RDFS}label"/><IRI>#A</IRI>
          <Literal xml:lang="EN" datatypeIRI="{RDF}PlainLiteral">a@b</Literal></AnnotationAssertion>
        <AnnotationAssertion><AnnotationProperty abbreviatedIRI="z:see"/>
          <AbbreviatedIRI>z:A</AbbreviatedIRI><IRI>urn:b</IRI></AnnotationAssertion>""")
    )
    assert (found.iri, found.imports, found.prefixes) == ("urn:zoo", ("urn:base",), {"z": ZOO})
    assert found.declared == {Term(Kind.CLASS, (), ZOO + "A")}
    assert found.annotations == (
        (ZOO + "A", RDFS + "label", literal("a@b", language="en")),
        (ZOO + "A", ZOO + "see", literal("urn:b", XSD + "anyURI")),
    )


def test_irregular_constructs_are_read():
    found = document(
        ontology(f"""<HasKey>{A}<ObjectProperty IRI="#p"/><DataProperty IRI="#d"/></HasKey>
        <ClassAssertion><ObjectMinCardinality cardinality="02"><ObjectInverseOf>
          <ObjectProperty IRI="#p"/></ObjectInverseOf></ObjectMinCardinality>
          <AnonymousIndividual nodeID="_:x"/></ClassAssertion>
        <DataPropertyRange><DataProperty IRI="#d"/><DatatypeRestriction>
          <Datatype abbreviatedIRI="xsd:int"/><FacetRestriction facet="{XSD}minInclusive">
          <Literal datatypeIRI="{XSD}int">1</Literal></FacetRestriction></DatatypeRestriction>
        </DataPropertyRange>
        <DLSafeRule><Body><BuiltInAtom IRI="urn:less"><Variable IRI="#v"/><Literal> </Literal>
          </BuiltInAtom></Body><Head/></DLSafeRule>""")
    )
    assert found.axioms == {
        axiom("HasKey(:A (:p) (:d))"): 2,
        axiom("ClassAssertion(ObjectMinCardinality(2 ObjectInverseOf(:p)) _:x)"): 3,
        axiom(
            'DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))'
        ): 6,
        axiom('DLSafeRule(Body(BuiltInAtom(<urn:less> Variable(:v) " ")) Head())'): 10,
    }


@pytest.mark.parametrize(
    ("base", "written", "iri", "warnings"),
    [
        ("http://a.org/zoo", "/A", "http://a.org/zoo/A", []),
        ("http://a.org/zoo#", "A", "http://a.org/zoo#A", []),
        ("http://a.org/zoo/", "A", "http://a.org/zoo/A", []),
        ("http://a.org/zoo/b", "../A", "http://a.org/A", []),
        ("http://a.org/zoo_", "A", "http://a.org/zoo_A", ["joined-iris"]),
    ],
)
def test_a_relative_iri_is_read_as_the_owl_api_wrote_it(base, written, iri, warnings):
    found = document(ontology(f'<SubClassOf><Class IRI="{written}"/>{B}</SubClassOf>', base))
    assert (next(iter(found.axioms)).args[0].text, codes(found)) == (iri, warnings)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<SubclassOf/>", "expected an axiom, but found <SubclassOf>"),
        (f"<SubClassOf>{A}</SubClassOf>", "has 1 operands, but takes 2"),
        (f"<SubClassOf>{A}{B}{C}</SubClassOf>", "has 3 operands, but takes 2"),
        (f'<SubClassOf>{A}<Datatype IRI="#d"/></SubClassOf>', "expected a class expression"),
        (f"<SubClassOf>{A}<Class/></SubClassOf>", "lacks its IRI attribute"),
        (f'<SubClassOf>{A}<Class abbreviatedIRI="q:B"/></SubClassOf>', "not declared"),
        (f"<SubClassOf>{A}{B} and C</SubClassOf>", "holds text"),
        ("<Declaration><Thing/></Declaration>", "expected an entity"),
        (
            f'<SubClassOf>{A}<ObjectMinCardinality cardinality="-1"><ObjectProperty IRI="#p"/>'
            "</ObjectMinCardinality></SubClassOf>",
            "not a whole number",
        ),
        (
            f"<SubClassOf>{A}{'<ObjectComplementOf>' * 900}{B}"
            f"{'</ObjectComplementOf>' * 900}</SubClassOf>",
            "nested over 128 deep",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_gives_its_line_and_cause(body, cause):
    with pytest.raises(ParseError, match=f"line 2: .*{cause}"):
        document(ontology(body))


def test_removal_takes_every_annotated_copy_and_nothing_else():
    kept = f"  <!-- why -->\n  <SubClassOf>{B}{C}</SubClassOf>"
    copies = f"  <SubClassOf>\n    {A}\n    {B}\n  </SubClassOf>\n"
    text = ontology(f"{copies * 2}{kept}\n  <SubClassOf>{NOTE}{A}{B}</SubClassOf>")
    assert document(text).axiom_count == 3
    assert edited(text, {"SubClassOf(:A :B)": []}) == ontology(kept)


def test_new_axioms_follow_the_file_and_inherit_annotations():
    def lines(*parts):
        return "\n".join(["\t<SubClassOf>", *(f"\t\t{part}" for part in parts), "\t</SubClassOf>"])

    text = ontology(f"{lines(NOTE, A, B)}\n{lines(B, C)}").replace("\n", "\r\n")
    after = ontology(f"{lines(NOTE, A, C)}\n{lines(B, C)}\n{lines(C, A)}").replace("\n", "\r\n")
    assert (
        edited(text, {"SubClassOf(:A :B)": ["SubClassOf(:A :C)"]}, ["SubClassOf(:C :A)"]) == after
    )


def test_an_empty_root_with_a_prefix_takes_new_axioms():
    after = edited(f'<o:Ontology xmlns:o="{OWL}"/>', added=["SubClassOf(:A :B)"])
    assert set(document(after).axioms) == axioms("SubClassOf(:A :B)")


def test_an_axiom_that_an_entity_stands_for_is_removed_by_rewriting():
    entity = f"<!DOCTYPE Ontology [<!ENTITY e '<SubClassOf>{A}{B}</SubClassOf>'>]>"
    found = document(entity + ontology(f"&e;<SubClassOf>{NOTE}{B}{C}</SubClassOf>"))
    result = changed(found, Change({axiom("SubClassOf(:A :B)"): ()}))
    assert set(result.document.axioms) == axioms("SubClassOf(:B :C)")
    assert (codes(result), b"<Literal>x</Literal>" in result.data) == (["file-rewritten"], True)


@pytest.mark.parametrize("seed", range(8))
def test_random_axioms_are_added_replaced_and_removed(seed):
    *old, one, two = random_axioms(seed, 45)
    found = document(document(ontology("")).editor.edit(Change(added=tuple(old))))
    assert list(found.axioms) == old
    swapped, *gone = random.Random(seed).sample(old, 8)
    change = Change({swapped: (one, two), **dict.fromkeys(gone, ())})
    for text in (found.editor.edit(change), found.editor.rewrite(change)):
        assert set(document(text).axioms) == {*old, one, two} - {swapped, *gone}


def test_opengalen_has_its_known_count(shared):
    (found,) = load([shared / "data/paper/opengalen-no-propchainsmod.owl"]).roots
    assert (found.axiom_count, found.warnings) == (9665, ())
