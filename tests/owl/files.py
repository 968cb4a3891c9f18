"""One small ontology in each syntax, and short ways to read and change a text."""

from ontodebug_py.files.reading import read_document
from ontodebug_py.files.saving import changed
from ontodebug_py.files.sources import source_of
from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.owl.document import Change, Syntax
from ontodebug_py.owl.terms import OWL, RDF, RDFS

ZOO = "http://example.org/zoo#"
BASE = "file:///zoo/zoo.owl"
HEAD = f"@prefix : <{ZOO}> .\n@prefix owl: <{OWL}> .\n@prefix rdfs: <{RDFS}> .\n"

# Each says only that Koala is a subclass of Bär.
SAMPLES = {
    Syntax.RDF_XML: f"""<?xml version="1.0"?>
<rdf:RDF xmlns:rdf="{RDF}" xmlns:rdfs="{RDFS}" xmlns:owl="{OWL}">
  <owl:Class rdf:about="{ZOO}Bär"/>
  <owl:Class rdf:about="{ZOO}Koala">
    <rdfs:subClassOf rdf:resource="{ZOO}Bär"/>
  </owl:Class>
</rdf:RDF>
""",
    Syntax.OWL_XML: f"""<?xml version="1.0"?>
<Ontology xmlns="{OWL}" xmlns:rdf="{RDF}">
  <SubClassOf><Class IRI="{ZOO}Koala"/><Class IRI="{ZOO}Bär"/></SubClassOf>
</Ontology>
""",
    Syntax.FUNCTIONAL: f"# Zoo\nPrefix(:=<{ZOO}>)\nOntology(\nSubClassOf(:Koala :Bär)\n)\n",
    Syntax.MANCHESTER: f"Prefix: : <{ZOO}>\nOntology:\n"
    "Class: Bär\nClass: Koala\n SubClassOf: Bär\n",
    Syntax.TURTLE: HEAD + ":Bär a owl:Class .\n:Koala a owl:Class ;\n  rdfs:subClassOf :Bär .\n",
    Syntax.N_TRIPLES: f"""<{ZOO}Koala> <{RDF}type> <{OWL}Class> .
<{ZOO}Koala> <{RDFS}subClassOf> <{ZOO}Bär> .
<{ZOO}Bär> <{RDF}type> <{OWL}Class> .
""",
    Syntax.TRIG: HEAD
    + ":names { :Bär a owl:Class }\n"
    + "GRAPH :tree {\n:Koala a owl:Class ;\n  rdfs:subClassOf :Bär .\n}\n",
    Syntax.N_QUADS: f"""<{ZOO}Koala> <{RDF}type> <{OWL}Class> .
<{ZOO}Koala> <{RDFS}subClassOf> <{ZOO}Bär> <{ZOO}tree> .
<{ZOO}Bär> <{RDF}type> <{OWL}Class> _:names .
""",
    Syntax.JSON_LD: f"""[{{"@id": "{ZOO}Bär", "@type": "{OWL}Class"}},
{{"@id": "{ZOO}Koala", "@type": "{OWL}Class", "{RDFS}subClassOf": {{"@id": "{ZOO}Bär"}}}}]
""",
    Syntax.OBO: f"""format-version: 1.4
idspace: Z {ZOO}

[Term]
id: Z:Bär

[Term]
id: Z:Koala
is_a: Z:Bär
""",
}


def axiom(text):
    return parse_axiom(text, {"": ZOO})


def axioms(*texts):
    return set(map(axiom, texts))


def document(text, base=BASE):
    return read_document(source_of(text.encode(), "zoo.owl", base))


def edited(text, replaced=None, added=()):
    """The text after a change that was made in place and proven by reading it back."""
    terms = {axiom(old): tuple(map(axiom, new)) for old, new in (replaced or {}).items()}
    result = changed(document(text), Change(terms, tuple(map(axiom, added))))
    assert result.warnings == ()
    return result.data.decode()


def codes(holder):
    return [warning.code for warning in holder.warnings]
