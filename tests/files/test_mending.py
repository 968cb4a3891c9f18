"""An axiom that gives way to a similar one changes as little text as its syntax allows."""

import random

import pytest
import rdflib

from ontodebug_py.files.saving import changed
from ontodebug_py.owl.document import CannotEditError, Change, Syntax
from ontodebug_py.owl.terms import OWL, RDF, RDFS, XSD, Kind, make, subterms
from tests.files.syntaxes.rdf.files import random_rdf_axioms
from tests.owl.files import HEAD, SAMPLES, ZOO, document, edited
from tests.owl.random_axioms import CLASSES, ENTITIES, LITERALS

SOME = "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C)))"
OTHER_PROPERTY = {SOME: [SOME.replace(":r", ":s")]}
OTHER_FILLER = {SOME: [SOME.replace(":B", ":D")]}
ONE_FEWER = {"DisjointClasses(:A :B :C :D)": ["DisjointClasses(:A :C :D)"]}
UNION = {"ObjectPropertyDomain(:r :A)": ["ObjectPropertyDomain(:r ObjectUnionOf(:A :B))"]}
RETYPED = {'DataPropertyAssertion(:p :a "x")': ['DataPropertyAssertion(:p :a "x"^^xsd:anyURI)']}
ALL = OTHER_PROPERTY | ONE_FEWER | UNION | RETYPED


def assert_diff(diff, replaced):
    """Lines that start with "-" go, those with "+" come, and the others stay."""
    lines = diff.lstrip("\n").splitlines(keepends=True)
    before = "".join(line[1:] for line in lines if line[0] != "+")
    assert edited(before, replaced) == "".join(line[1:] for line in lines if line[0] != "-")


def indented(text):
    return "".join(" " + line for line in text.splitlines(keepends=True))


def test_functional_syntax():
    diff = f"""
 Prefix(:=<{ZOO}>) Prefix(xsd:=<{XSD}>)
 Ontology(
 SubClassOf(Annotation(rdfs:comment "why") :A
-  ObjectSomeValuesFrom(:r
+  ObjectSomeValuesFrom(:s
     ObjectIntersectionOf(:C :B)))
 DisjointClasses(
   :D
-  :B
   :C # the third
   :A)
-ObjectPropertyDomain(Annotation(rdfs:comment "so") :r :A)
+ObjectPropertyDomain(Annotation(rdfs:comment "so") :r ObjectUnionOf(:A :B))
-DataPropertyAssertion(:p :a "x")
+DataPropertyAssertion(:p :a "x"^^xsd:anyURI)
 )
"""
    assert_diff(diff, ALL)


def test_a_comment_outlives_the_member_before_it():
    text = f"Prefix(:=<{ZOO}>) Ontology(DisjointClasses(:A :C :D # sure\n  :B))"
    assert edited(text, ONE_FEWER).endswith("DisjointClasses(:A :C :D # sure\n  ))")


def test_manchester_syntax():
    diff = f"""
 Prefix: : <{ZOO}>
 Prefix: xsd: <{XSD}>
 Ontology:
 ObjectProperty: s
 DataProperty: p
 ObjectProperty: r
-    Domain: Annotations: rdfs:comment "so" A
+    Domain: Annotations: rdfs:comment "so" A or B
 Class: A
     SubClassOf:
         Annotations: rdfs:comment "why"
-        r some
+        s some
             (C
              and B)
 Individual: a
-    Facts: p  "x"
+    Facts: p  "x"^^xsd:anyURI
 DisjointClasses:
     D,
-    B,
     C, A
"""
    assert_diff(diff, ALL)


def test_an_operand_gets_the_brackets_that_it_needs():
    text = f"Prefix: : <{ZOO}>\nClass: A SubClassOf: r some (C and B)\n"
    wider = {SOME: [SOME.replace(":B", "ObjectUnionOf(:B :D)")]}
    assert edited(text, wider).endswith("r some (C and (B or D))\n")
    assert edited(text, {SOME: ["SubClassOf(:A ObjectSomeValuesFrom(:r :B))"]}).endswith("some B\n")


def test_owl_xml():
    diff = f"""
 <Ontology xmlns="{OWL}" xml:base="{ZOO[:-1]}">
   <SubClassOf>
     <Annotation><AnnotationProperty IRI="#why"/><Literal>so</Literal></Annotation>
     <Class IRI="#A"/>
-    <ObjectSomeValuesFrom><ObjectProperty IRI="#r"/>
+    <ObjectSomeValuesFrom><ObjectProperty IRI="#s"/>
       <ObjectIntersectionOf><Class IRI="#C"/><Class IRI="#B"/></ObjectIntersectionOf>
     </ObjectSomeValuesFrom>
   </SubClassOf>
   <DisjointClasses>
     <Class IRI="#D"/>
-    <Class IRI="#B"/>
     <Class IRI="#C"/>
     <Class IRI="#A"/>
   </DisjointClasses>
   <ObjectPropertyDomain>
     <ObjectProperty IRI="#r"/>
-    <Class IRI="#A"/>
+    <ObjectUnionOf>
+      <Class IRI="#A"/>
+      <Class IRI="#B"/>
+    </ObjectUnionOf>
   </ObjectPropertyDomain>
   <DataPropertyAssertion><DataProperty IRI="#p"/><NamedIndividual IRI="#a"/>
-    <Literal>x</Literal>
+    <Literal datatypeIRI="{XSD}anyURI">x</Literal>
   </DataPropertyAssertion>
   <Declaration><ObjectProperty IRI="#s"/></Declaration>
 </Ontology>
"""
    assert_diff(diff, ALL)


DECLARED = """:r a owl:ObjectProperty . :s a owl:ObjectProperty . :p a owl:DatatypeProperty .
:A a owl:Class . :B a owl:Class .
"""


@pytest.mark.parametrize(("opening", "closing"), [("", " ."), (":g {", " }")])
def test_turtle_and_trig(opening, closing):
    diff = f"""{indented(HEAD + DECLARED)} @prefix xsd: <{XSD}> .
 {opening}
 :A rdfs:subClassOf [ a owl:Restriction ;
-                     owl:onProperty :r ;
+                     owl:onProperty :s ;
                      owl:someValuesFrom [ owl:intersectionOf ( :C :B ) ] ] .
 [ a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
-  owl:annotatedTarget [ owl:onProperty :r ;
+  owl:annotatedTarget [ owl:onProperty :s ;
                         owl:someValuesFrom [ owl:intersectionOf ( :C :B ) ] ] ;
   rdfs:comment "why" ] .
 [ a owl:AllDisjointClasses ; rdfs:comment "so" ;
   owl:members ( :D
-                :B
                 :C :A ) ] .
-:r rdfs:domain :A .
+:r rdfs:domain [ a owl:Class ; owl:unionOf ( :A :B ) ] .
-:a :p "x"{closing}
+:a :p "x"^^xsd:anyURI{closing}
"""
    assert_diff(diff, ALL)


def test_the_next_object_takes_the_place_of_a_first_one_that_goes():
    diff = f"""{indented(HEAD)}-:A rdfs:subClassOf :B ,
-                   :C .
+:A rdfs:subClassOf :C .
"""
    assert_diff(diff, {"SubClassOf(:A :B)": []})


@pytest.mark.parametrize("graph", ["", f" <{ZOO}g>"])
def test_n_triples_and_n_quads(graph):
    diff = f"""
 _:x <{RDF}type> <{OWL}AllDisjointClasses>{graph} .
 _:x <{OWL}members> _:a{graph} .
 _:a <{RDF}first> <{ZOO}A>{graph} .
-_:a <{RDF}rest> _:b{graph} .
+_:a <{RDF}rest> _:c{graph} .
-_:b <{RDF}first> <{ZOO}B>{graph} .
-_:b <{RDF}rest> _:c{graph} .
 _:c <{RDF}first> <{ZOO}C>{graph} .
 _:c <{RDF}rest> _:d{graph} .
 _:d <{RDF}first> <{ZOO}D>{graph} .
 _:d <{RDF}rest> <{RDF}nil>{graph} .
"""
    assert_diff(diff, ONE_FEWER)


RDF_XML = f""" <rdf:RDF xmlns="{ZOO}" xml:base="{ZOO[:-1]}"
   xmlns:rdf="{RDF}" xmlns:rdfs="{RDFS}" xmlns:owl="{OWL}">
   <owl:ObjectProperty rdf:ID="s"/><owl:DatatypeProperty rdf:ID="p"/><owl:Class rdf:ID="B"/>"""


def test_rdf_xml():
    diff = f"""{RDF_XML}
   <owl:Class rdf:about="#A">
     <rdfs:subClassOf rdf:nodeID="shared"/>
   </owl:Class>
   <owl:Restriction rdf:nodeID="shared">
-    <owl:onProperty rdf:resource="#r"/>
+    <owl:onProperty rdf:resource="#s"/>
     <owl:someValuesFrom><owl:Class><owl:intersectionOf rdf:parseType="Collection">
       <rdf:Description rdf:about="#C"/><rdf:Description rdf:about="#B"/>
     </owl:intersectionOf></owl:Class></owl:someValuesFrom>
   </owl:Restriction>
   <owl:Axiom><owl:annotatedSource rdf:resource="#A"/><owl:annotatedTarget rdf:nodeID="shared"/>
     <owl:annotatedProperty rdf:resource="{RDFS}subClassOf"/><rdfs:comment>why</rdfs:comment>
   </owl:Axiom>
   <owl:AllDisjointClasses><owl:members rdf:parseType="Collection">
     <rdf:Description rdf:about="#D"/>
-    <owl:Class rdf:about="#B"/>
     <rdf:Description rdf:about="#C"/><rdf:Description rdf:about="#A"/>
   </owl:members></owl:AllDisjointClasses>
   <owl:ObjectProperty rdf:about="#r">
-    <rdfs:domain rdf:resource="#A"/>
+    <rdfs:domain>
+      <owl:Class>
+        <owl:unionOf rdf:parseType="Collection">
+          <rdf:Description rdf:about="#A"/>
+          <rdf:Description rdf:about="#B"/>
+        </owl:unionOf>
+      </owl:Class>
+    </rdfs:domain>
   </owl:ObjectProperty>
   <rdf:Description rdf:about="#a">
-    <p>x</p>
+    <p rdf:datatype="{XSD}anyURI">x</p>
   </rdf:Description>
 </rdf:RDF>
"""
    assert_diff(diff, ALL)


def test_a_member_that_is_declared_only_in_its_list_stays_declared():
    diff = f"""{RDF_XML}
   <owl:AllDisjointClasses><owl:members rdf:parseType="Collection">
-    <owl:Class rdf:about="#E"/>
     <rdf:Description rdf:about="#C"/><rdf:Description rdf:about="#A"/>
   </owl:members></owl:AllDisjointClasses>
+  <owl:Class rdf:about="#E"/>
 </rdf:RDF>
"""
    assert_diff(diff, {"DisjointClasses(:A :C :E)": ["DisjointClasses(:A :C)"]})


def test_an_expression_that_another_axiom_shares_is_left_alone():
    body = "_:x owl:onProperty :r ; owl:someValuesFrom [ owl:intersectionOf ( :B :C ) ] .\n"
    text = HEAD + DECLARED + body + ":A rdfs:subClassOf _:x .\n:E rdfs:subClassOf _:x .\n"
    assert body in edited(text, OTHER_FILLER)


def test_json_ld():
    diff = f"""
 {{ "@context": {{ "z": "{ZOO}", "owl": "{OWL}", "rdfs": "{RDFS}",
     "on": {{ "@id": "owl:onProperty", "@type": "@id" }},
     "members": {{ "@id": "owl:members", "@type": "@id", "@container": "@list" }} }},
   "@graph": [
     {{ "@id": "z:s", "@type": "owl:ObjectProperty" }},
     {{ "@id": "z:p", "@type": "owl:DatatypeProperty" }},
     {{ "@id": "z:B", "@type": "owl:Class" }},
-    {{ "@id": "z:E", "rdfs:subClassOf": {{ "@id": "z:A" }} }},
     {{ "@id": "z:A", "@type": "owl:Class",
-      "owl:disjointWith": [ {{ "@id": "z:E" }} ],
       "rdfs:subClassOf": {{
-        "on": "z:r",
+        "on": "z:s",
         "owl:someValuesFrom": {{
           "owl:intersectionOf": {{ "@list": [ {{ "@id": "z:C" }}, {{ "@id": "z:B" }} ] }} }} }} }},
     {{ "@type": "owl:AllDisjointClasses", "rdfs:comment": "so", "members": [
       "z:D",
-      "z:B",
       "z:C", "z:A" ] }},
     {{ "@id": "z:r", "@type": "owl:ObjectProperty", "rdfs:domain":
-     {{ "@id": "z:A" }} }},
+     {{"@type": "owl:Class", "owl:unionOf": {{"@list": [{{"@id": "z:A"}}, {{"@id": "z:B"}}]}}}} }},
-    {{ "@id": "z:a", "z:p": "x" }}
+    {{ "@id": "z:a", "z:p": {{"@value": "x", "@type": "{XSD}anyURI"}} }}
   ] }}
"""
    assert_diff(diff, ALL | {"SubClassOf(:E :A)": [], "DisjointClasses(:A :E)": []})


def test_a_node_inside_a_json_value_that_goes_is_kept():
    inner = f'{{"@id": "{ZOO}B", "@type": "{OWL}Class"}}'
    text = f'[{{"@id": "{ZOO}A", "{RDFS}subClassOf": {inner}}}]'
    assert edited(text, {"SubClassOf(:A :B)": []}) == f"[{inner}]"


def test_obo():
    diff = f"""
 idspace: Z {ZOO}
-owl-axioms: Ontology(DisjointClasses(<{ZOO}D> <{ZOO}B> <{ZOO}C> <{ZOO}A>))
+owl-axioms: Ontology(DisjointClasses(<{ZOO}D> <{ZOO}C> <{ZOO}A>))
 [Term]
 id: Z:A
 intersection_of: Z:B
-intersection_of: Z:r Z:C {{source="x"}}
+intersection_of: Z:s Z:C {{source="x"}}
 intersection_of: Z:t Z:C
-relationship: Z:r Z:B {{source="y"}}
+relationship: Z:r Z:D {{source="y"}}
 relationship: Z:t Z:B
"""
    links = "ObjectSomeValuesFrom(:r :C) ObjectSomeValuesFrom(:t :C)"
    defined = f"EquivalentClasses(:A ObjectIntersectionOf(:B {links}))"
    linked = "SubClassOf(:A ObjectSomeValuesFrom(:r :B))"
    mended = {defined: [defined.replace(":r", ":s")], linked: [linked.replace(":B", ":D")]}
    assert_diff(diff, ONE_FEWER | mended)


def mutated(axiom, chance):
    """The axiom with one operand changed, widened, dropped or added, at any depth."""
    kind, args, text = axiom
    if kind is Kind.LITERAL:
        return chance.choice(LITERALS)
    if kind is Kind.CLASS and chance.random() < 0.3:
        return make(Kind.OR, axiom, chance.choice([c for c in CLASSES if c != axiom]))
    if not args:
        return chance.choice([e for e in ENTITIES if e.kind is kind] or [axiom])
    at = chance.randrange(len(args))
    if kind in (Kind.AND, Kind.OR, Kind.DISJOINT_CLASSES) and chance.random() < 0.6:
        fewer = args[:at] + args[at + 1 :]
        return make(kind, *(fewer if len(args) > 2 else (*args, chance.choice(CLASSES))))
    if kind in (Kind.DISJOINT_UNION, Kind.DATATYPE_RESTRICTION, Kind.DATATYPE_DEFINITION):
        at = len(args) - 1
    return make(kind, *args[:at], mutated(args[at], chance), *args[at + 1 :], text=text)


def is_regular(axiom):
    """No list has shrunk to one member, which some syntaxes cannot say."""
    lists = ("IntersectionOf", "UnionOf", "Classes", "Properties", "Individual", "Individuals")
    return all(len(set(t.args)) > 1 for t in subterms(axiom) if t.args and t.kind.endswith(lists))


def is_sayable(axiom, syntax):
    if syntax is Syntax.MANCHESTER:
        try:
            document(SAMPLES[syntax]).editor.edit(Change(added=(axiom,)))
        except CannotEditError:
            return False
    return is_regular(axiom) and "\\r" not in repr(axiom)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("syntax", [*Syntax, "xml", "json-ld"])
def test_random_slips_are_mended_in_place(syntax, seed):
    chance = random.Random(seed)
    stated = tuple(a for a in random_rdf_axioms(seed, 50) if is_sayable(a, syntax))
    found = changed(document(SAMPLES.get(syntax, HEAD)), Change(added=stated)).document
    if syntax not in list(Syntax):  # As rdflib writes them: flat, and in XML with lists spelt out.
        found = document(rdflib.Graph().parse(data=found.source.text).serialize(format=syntax))
    for _ in range(5):
        pairs = ((old, mutated(old, chance)) for old in chance.sample(sorted(found.axioms), 12))
        replaced = {
            old: (new,)
            for old, new in pairs
            if new not in found.axioms and is_sayable(new, syntax)
            if syntax in list(Syntax) or "Anonymous" not in repr(new)
        }
        result = changed(found, Change(replaced))
        assert result.warnings == ()
        found = result.document
