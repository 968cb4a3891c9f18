"""Each reader's quick way gives what its long way gives, also on damaged files."""

import random
import re
import subprocess
import sys
from itertools import count

import pytest

from ontodebug_py.errors import ParseError
from ontodebug_py.files.imports import locating, resolving
from ontodebug_py.files.imports.closure import load
from ontodebug_py.files.syntaxes import functional_syntax, obo, xml
from ontodebug_py.files.syntaxes.functional_syntax import statements
from ontodebug_py.files.syntaxes.rdf import mapping
from ontodebug_py.files.syntaxes.rdf.triples import is_unlabelled
from ontodebug_py.files.syntaxes.rdf_xml.parser import markup_of
from ontodebug_py.files.syntaxes.rdf_xml.streaming import streamed
from ontodebug_py.owl.document import Change, Syntax
from ontodebug_py.owl.wording.functional import functional
from tests.files.syntaxes.rdf import files as rdf
from tests.files.syntaxes.test_obo import BODY
from tests.files.syntaxes.test_obo import HEAD as OBO_HEAD
from tests.files.syntaxes.text_editing import source
from tests.owl.files import HEAD, SAMPLES, axioms, codes
from tests.owl.random_axioms import NAMESPACE, random_axioms


def damaged(text, seed, tries):
    chance = random.Random(seed)
    yield text
    yield text.replace("\n", "\r\n")
    for _ in range(tries):
        start = chance.randrange(len(text))
        end = start + chance.choice((0, 0, 1, 9))
        yield text[:start] + chance.choice(["", *'(){}[]"<>:#\\!=^@/_\n\r\t \xa0']) + text[end:]


def outcome(read, text):
    try:
        found = read(source(text))
    except ParseError:
        return None
    parts = found.declared, found.imports, found.annotations, found.warnings, found.guessed
    return list(found.axioms.items()), found.axiom_count, *parts


REMARKS = r"""
Declaration(Class(:A)) Declaration(AnnotationProperty(<urn:note>))
# Class: :A (an "odd) comment
AnnotationAssertion(rdfs:label :A "an \"a\" (b"@en-GB)
AnnotationAssertion(Annotation(<urn:note> "x"^^xsd:string) Annotation(:p :B) :q :A "two
lines"^^<urn:type>)
AnnotationAssertion(:p <relative> :B) AnnotationAssertion(:p :A "x@de"^^rdf:PlainLiteral)
SubClassOf(:A :B) SubClassOf(Annotation(:p "1") :A :B) SubClassOf(:A ObjectSomeValuesFrom(:r :B))
DisjointClasses(:A <urn:x(y)> # why
  :B)
"""


@pytest.mark.parametrize("seed", range(3))
def test_functional_syntax(seed, monkeypatch):
    def short(iri):
        return iri.replace(NAMESPACE, ":") if iri.startswith(NAMESPACE) else f"<{iri}>"

    body = "\n".join(functional(axiom, short) for axiom in random_axioms(seed, 12))
    texts = list(damaged(f"Prefix(:=<{NAMESPACE}>)\nOntology(<urn:o>{REMARKS}{body}\n)", seed, 250))
    quick = [outcome(functional_syntax.read, text) for text in texts]
    monkeypatch.setattr(statements, "PLAIN", r"(?:\s|#[^\r\n]*)*(?P<unknown>)")
    assert quick == [outcome(functional_syntax.read, text) for text in texts]
    assert 30 < quick.count(None) < 220


@pytest.mark.parametrize("seed", range(3))
def test_obo(seed):
    def reader(short_cuts):
        return lambda file: obo.draft(file, short_cuts).document(frozenset())

    plain = (
        '[Term]\nid: Z:D\nname: dee\ndef: "D." []\nis_a: Z:A ! a\nxref: X:1\nis_obsolete: true\n'
    )
    text = OBO_HEAD + plain + "relationship: part_of Z:B ! bee\ncomment: so\n" + BODY
    for each in damaged(text, seed, 300):
        assert outcome(reader(True), each) == outcome(reader(False), each)


def numbered(graph):
    """The triples with their lines, and with blank nodes numbered in the order of the text."""
    numbers, names = count(), {}

    def named(node):
        return names.setdefault(node, next(numbers)) if is_unlabelled(node) else node

    return [(*map(named, t), graph.lines[n]) for n, t in enumerate(graph.triples)], graph.prefixes


UNCOMMON = """<owl:Class rdf:ID="A"><rdfs:label xml:lang="DE">Bär &amp; <![CDATA[<]]></rdfs:label>
<z:r rdf:parseType="Resource"><z:p rdf:datatype="&xsd;int">1</z:p><z:q/></z:r>
<z:p rdf:parseType="Literal">a <b xmlns="urn:b#" c="d">e</b></z:p><z:r rdf:nodeID="n"/>
<owl:unionOf rdf:parseType="Collection"><z:B rdf:nodeID="n"><z:p>1</z:p></z:B><z:C/></owl:unionOf>
<owl:oneOf rdf:parseType="Collection"/></owl:Class>
"""


@pytest.mark.parametrize("seed", range(3))
def test_rdf_xml(seed):
    stated = [axiom for axiom in rdf.random_rdf_axioms(seed, 6) if "\\r" not in repr(axiom)]
    text = rdf.read(UNCOMMON).editor.edit(Change(added=tuple(stated)))
    text = re.sub(r' xmlns:(swrl|ns\d)="[^"]*"', "", text)
    text = text.replace("<rdf:RDF", '<rdf:RDF xmlns:swrl="urn:swrl#" xmlns:ns1="urn:ns#"')
    quick = []
    for each in damaged(text, seed, 300):
        try:
            quick.append((each, streamed(rdf.source(each))))
        except ParseError:
            with pytest.raises(ParseError):
                xml.parse(rdf.source(each))
    assert quick[0][1] is not None
    for each, graph in quick:
        if graph:
            assert numbered(graph) == numbered(markup_of(xml.parse(rdf.source(each))).graph)


def test_many_imports_cost_one_look_at_the_folder_and_one_reading_each(tmp_path, monkeypatch):
    for number in range(12):
        imports = "".join(f"; owl:imports <urn:x:m{other}> " for other in range(12))
        body = f":p{number} a owl:DatatypeProperty . :p{(number + 1) % 12} rdfs:domain :A ."
        header = f"<urn:x:m{number}> a owl:Ontology {imports}.\n:A a owl:Class ."
        (tmp_path / f"m{number}.ttl").write_text(f"{HEAD}{header}\n{body}")
    calls = []
    for module, name in (locating, "_listed"), (resolving, "read_source"), (mapping, "reading_of"):
        real = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *a, f=real, n=name: calls.append(n) or f(*a))
    closure = load([tmp_path / "m0.ttl"])
    assert [calls.count(name) for name in ("_listed", "read_source", "reading_of")] == [2, 11, 12]
    assert (set(closure.roots[0].axioms), codes(closure)) == (
        axioms("DataPropertyDomain(:p1 :A)"),
        [],
    )


def test_reading_loads_no_editor(tmp_path):
    for number, syntax in enumerate(s for s in Syntax if s is not Syntax.JSON_LD):
        (tmp_path / f"{number}.owl").write_text(SAMPLES[syntax], encoding="utf-8")
    script = (
        "import sys, pathlib; from ontodebug_py.files.imports.closure import load;"
        "load(list(pathlib.Path().iterdir())); print(*sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    loaded = done.stdout.decode().split()
    assert "ontodebug_py.files.syntaxes.obo.reader" in loaded
    assert [name for name in loaded if re.search("files.*(editor|writer|changing)", name)] == []
