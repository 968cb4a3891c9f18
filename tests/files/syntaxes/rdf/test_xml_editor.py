import random

import pytest

from ontodebug_py.files.sources import source_of
from ontodebug_py.owl.document import CannotEditError, Change
from ontodebug_py.owl.terms import OWL, RDFS
from tests.files.syntaxes.rdf.files import (
    HEAD,
    TAIL,
    assert_changed,
    edited,
    random_rdf_axioms,
    read,
    read_xml,
    replacing,
    source,
)
from tests.owl.written import axiom


def assert_diff(diff, change):
    """Lines that start with "-" go, those with "+" come, and the others stay."""
    lines = diff.lstrip("\n").splitlines(keepends=True)
    before = "".join(line[1:] for line in lines if line[0] != "+")
    assert edited(before, change) == "".join(line[1:] for line in lines if line[0] != "-")


def test_a_statement_goes_with_its_blank_nodes_and_annotations():
    diff = f"""
   <owl:ObjectProperty rdf:ID="r"/>
   <owl:Class rdf:ID="A">
     <!-- Stays. -->
-    <rdfs:subClassOf>
-      <owl:Restriction rdfs:comment="goes">
-        <owl:onProperty rdf:resource="#r"/><owl:someValuesFrom rdf:resource="#B"/>
-      </owl:Restriction>
-    </rdfs:subClassOf>
     <rdfs:subClassOf rdf:resource="#B"/>
   </owl:Class>
-  <owl:Axiom rdf:nodeID="x" rdfs:comment="why">
-    <owl:annotatedSource rdf:resource="#A"/>
-    <owl:annotatedProperty rdf:resource="{RDFS}subClassOf"/>
-    <owl:annotatedTarget rdf:parseType="Resource">
-      <owl:onProperty rdf:resource="#r"/><owl:someValuesFrom rdf:resource="#B"/>
-    </owl:annotatedTarget>
-  </owl:Axiom>
-  <owl:Annotation rdfs:comment="who"><owl:annotatedSource rdf:nodeID="x"/>
-    <owl:annotatedProperty rdf:resource="{RDFS}comment"/>
-    <owl:annotatedTarget>why</owl:annotatedTarget></owl:Annotation>
"""
    assert_diff(diff, replacing("SubClassOf(:A ObjectSomeValuesFrom(:r :B))"))


def test_every_way_of_stating_an_axiom_goes():
    diff = """
   <owl:Class rdf:ID="A">
-    <owl:disjointWith rdf:resource="#B"/> <owl:disjointWith rdf:resource="#B"/>
   </owl:Class>
-  <owl:Class rdf:ID="B"><owl:disjointWith><owl:Class rdf:about="#A"/>
-  </owl:disjointWith></owl:Class>
+  <owl:Class rdf:ID="B"></owl:Class>
-  <owl:AllDisjointClasses><owl:members rdf:parseType="Collection">
-    <rdf:Description rdf:about="#B"/><rdf:Description rdf:about="#A"/>
-  </owl:members></owl:AllDisjointClasses>
"""
    assert_diff(diff, replacing("DisjointClasses(:A :B)"))


def test_a_class_described_inside_a_removed_statement_moves_out_as_written():
    diff = """
   <owl:Class rdf:ID="A">
-    <rdfs:subClassOf>
-      <owl:Class rdf:ID="B">
-        <rdfs:subClassOf rdf:resource="#C"/> <!-- Stays. -->
-      </owl:Class>
-    </rdfs:subClassOf>
   </owl:Class>
+  <owl:Class rdf:ID="B">
+        <rdfs:subClassOf rdf:resource="#C"/> <!-- Stays. -->
+      </owl:Class>
"""
    assert_diff(diff, replacing("SubClassOf(:A :B)"))


def test_what_moves_out_keeps_its_language():
    diff = """
   <owl:Class rdf:ID="A" xml:lang="de">
-    <rdfs:subClassOf><owl:Class rdf:about="#B" rdfs:label="Bär"/></rdfs:subClassOf>
   </owl:Class>
+  <owl:Class rdf:about="#B">
+    <rdfs:label xml:lang="de">Bär</rdfs:label>
+  </owl:Class>
"""
    assert_diff(diff, replacing("SubClassOf(:A :B)"))


def test_an_anonymous_individual_outlives_the_statement_around_it():
    diff = """
   <owl:ObjectProperty rdf:ID="r"/>
   <A rdf:about="#a">
-    <r rdf:parseType="Resource"><r rdf:resource="#b"/></r>
   </A>
+  <rdf:Description>
+    <r rdf:resource="#b"/>
+  </rdf:Description>
"""
    assert_diff(diff, replacing("ObjectPropertyAssertion(:r :a _:anonymous1)"))


def test_a_shared_blank_node_stays_until_its_last_use_goes():
    body = """<owl:Class rdf:ID="A"><rdfs:subClassOf rdf:nodeID="n"/></owl:Class>
<owl:Class rdf:ID="B"><rdfs:subClassOf rdf:nodeID="n"/></owl:Class>
"""
    shared = '<owl:Class rdf:nodeID="n"><owl:complementOf rdf:resource="#C"/></owl:Class>\n'
    first, second = (axiom(f"SubClassOf(:{name} ObjectComplementOf(:C))") for name in "AB")
    use = '<rdfs:subClassOf rdf:nodeID="n"/>'
    assert edited(body + shared, Change({first: ()})) == body.replace(use, "", 1) + shared
    assert edited(body + shared, Change({first: (), second: ()})) == body.replace(use, "")


@pytest.mark.parametrize(
    ("change", "after"),
    [
        (
            replacing("ClassAssertion(:A :a)"),
            '<rdf:Description rdf:ID="a" z:d="1"> </rdf:Description>',
        ),
        (
            replacing("ClassAssertion(:A :a)", "ClassAssertion(:B :a)"),
            '<B rdf:ID="a" z:d="1"> </B>',
        ),
        (replacing('DataPropertyAssertion(:d :a "1")'), '<A rdf:ID="a"> </A>'),
    ],
)
def test_element_names_and_attributes_are_statements_too(change, after):
    declaration = '<owl:DatatypeProperty rdf:ID="d"/>'
    assert edited(declaration + '<A rdf:ID="a" z:d="1"> </A>', change) == declaration + after


def test_a_declaration_takes_the_place_of_the_axiom_that_implied_it():
    diff = """
-<owl:TransitiveProperty rdf:ID="r"/>
+<owl:ObjectProperty rdf:ID="r"/>
 <A rdf:ID="a"><r rdf:resource="#b"/></A>
"""
    assert_diff(diff, replacing("TransitiveObjectProperty(:r)"))


def test_a_guessed_kind_is_declared_when_its_evidence_goes():
    diff = f"""
 <rdf:Description rdf:ID="d">
-  <rdfs:range rdf:resource="&xsd;int"/>
+  <rdf:type rdf:resource="{OWL}DatatypeProperty"/>
   <rdfs:domain rdf:resource="#A"/>
 </rdf:Description>
+<owl:Class rdf:about="#A"/>
"""
    assert_diff(diff, replacing("DataPropertyRange(:d xsd:int)"))


def test_a_replacement_takes_the_place_style_and_annotations_of_the_old_axiom():
    diff = f"""
 \t<owl:DatatypeProperty rdf:ID="d"/>
 \t<owl:Class rdf:ID="A">
-\t\t<rdfs:subClassOf rdf:resource="#B"/>
+\t\t<rdfs:subClassOf rdf:resource="#C"/>
 \t</owl:Class>
-\t<owl:Axiom><owl:annotatedSource rdf:resource="#A"/><owl:annotatedTarget rdf:resource="#B"/>
+\t<owl:Axiom><owl:annotatedSource rdf:resource="#A"/><owl:annotatedTarget rdf:resource="#C"/>
 \t\t<owl:annotatedProperty rdf:resource="{RDFS}subClassOf"/>
 \t\t<rdfs:comment rdf:datatype="&xsd;string">why</rdfs:comment></owl:Axiom>
"""
    assert_diff(diff, replacing("SubClassOf(:A :B)", "SubClassOf(:A :C)"))


def test_an_addition_follows_the_last_statement_and_keeps_crlf():
    body = '  <owl:Class rdf:about="#A">\n    <rdfs:label>a</rdfs:label>\n  </owl:Class>\n'
    new = '  <rdf:Description rdf:about="#A">\n    <rdfs:subClassOf rdf:resource="#B"/>\n'
    document = read_xml(source((HEAD + body + TAIL).replace("\n", "\r\n")))
    text = document.editor.edit(Change(added=(axiom("SubClassOf(:A :B)"),)))
    assert text == (HEAD + body + new + "  </rdf:Description>\n" + TAIL).replace("\n", "\r\n")


def test_only_a_rewrite_can_mention_a_blank_node_that_has_no_label():
    document = read("<A/>")
    change = Change(added=(axiom("ClassAssertion(:B _:anonymous1)"),))
    with pytest.raises(CannotEditError):
        document.editor.edit(change)
    assert_changed(document, change, read_xml(source(document.editor.rewrite(change))))


@pytest.mark.parametrize("seed", range(12))
def test_random_axioms_of_every_kind_survive_writing_and_changing(seed):
    chance = random.Random(seed)
    pool = random_rdf_axioms(seed, 120)
    document = read("")
    change = Change(added=tuple(pool[:50]))
    for turn in range(8):
        write = document.editor.edit if turn % 7 else document.editor.rewrite
        after = read_xml(source(write(change)))
        assert_changed(document, change, after)
        document = after
        fresh = [new for new in pool if new not in document.axioms]
        old = chance.sample(list(document.axioms), 4)
        replaced = {each: tuple(chance.sample(fresh, chance.randrange(3))) for each in old}
        change = Change(replaced, (chance.choice(fresh),))


@pytest.mark.parametrize(
    "name", ["paper/koala", "paper/miniTambis", "paper/University", "real/cgo", "real/giz_3"]
)
def test_random_axioms_leave_public_files_in_place(shared, name):
    path = shared / "data" / f"{name}.owl"
    document = read_xml(source_of(path.read_bytes(), name, "file:///folder/zoo.rdf"))
    chance = random.Random(name)
    for size in (1, 1, 2, 5, 10, 40):
        change = Change(dict.fromkeys(chance.sample(list(document.axioms), size), ()))
        assert_changed(document, change, read_xml(source(document.editor.edit(change))))


def test_a_list_of_thousands_of_literals_is_written_read_and_removed():
    values = " ".join(f'"{number}"' for number in range(3000))
    long = axiom(f"DataPropertyRange(:d DataOneOf({values}))")
    declaration = '<owl:DatatypeProperty rdf:ID="d"/>\n'
    assert edited(edited(declaration, Change(added=(long,))), Change({long: ()})) == declaration
