import gzip
import random

import pytest

from ontodebug_py.errors import InputError
from ontodebug_py.files.reading import read_document
from ontodebug_py.files.sniffing import syntax_of
from ontodebug_py.files.sources import source_of
from ontodebug_py.owl.document import Source, Syntax
from ontodebug_py.owl.terms import OWL, RDF
from tests.owl.files import BASE, HEAD, SAMPLES, axioms, codes, document

SAVINGS = {
    "plain": str.encode,
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "latin-1": lambda text: text.encode("latin-1"),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("syntax", Syntax)
def test_each_syntax_is_told_by_content_however_it_was_saved(syntax, saving):
    found = read_document(source_of(SAVINGS[saving](SAMPLES[syntax]), "zoo.txt", BASE))
    assert (found.syntax, set(found.axioms)) == (syntax, axioms("SubClassOf(:Koala :Bär)"))
    assert codes(found) == (["guessed-encoding"] if saving == "latin-1" else [])


@pytest.mark.parametrize(
    ("text", "syntax"),
    [
        ("<a> <b> <c> .", Syntax.TURTLE),
        ("<urn:a> <urn:b> <urn:c> .", Syntax.N_TRIPLES),
        ('_:a <urn:b> "</x>"@en . # c', Syntax.N_TRIPLES),
        ("<urn:a> <urn:b> <urn:c> , <urn:d> .", Syntax.TURTLE),
        ("[] a <urn:c> .", Syntax.TURTLE),
        ("PREFIX : <urn:a>", Syntax.TURTLE),
        ("Prefix : <urn:a>", Syntax.TURTLE),
        (":a a owl:Class .", Syntax.TURTLE),
        ("Prefix: a: <urn:a>", Syntax.MANCHESTER),
        ("Class: A", Syntax.MANCHESTER),
        ("Ontology (<urn:a>", Syntax.FUNCTIONAL),
        ("! note\n[Term]\nid: A:1", Syntax.OBO),
        ("date: 01:02:2020 10:00\n\n[Term]\nid: A:1", Syntax.OBO),
        ("import: http://example.org/a.obo\n\n[Term]\nid: A:1", Syntax.OBO),
        ('<!-- <rdf:RDF> --><!DOCTYPE a [<!ENTITY e "<b>">]><o:Ontology>', Syntax.OWL_XML),
        (f'<Ontology xmlns="{OWL}" xmlns:rdf="{RDF}" rdf:about=""/>', Syntax.RDF_XML),
    ],
)
def test_openings_that_look_alike_are_told_apart(text, syntax):
    assert syntax_of(Source("a", text, BASE)) is syntax


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<!DOCTYPE html>\n<title>404 Not Found</title>", "HTML page titled '404 Not Found'"),
        ("<html><body>Oops", "HTML page"),
        ('<?xml version="1.0"?><html xmlns="urn:x"/>', "HTML page"),
        ('{"message": "Not Found"}', "not JSON-LD.*Not Found"),
        ('{"graphs": []}', "OBO Graphs JSON"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "git lfs pull"),
        (HEAD + "<<<<<<< HEAD\n=======\n>>>>>>> main\n", "line 4: a merge conflict"),
        (
            '<rdf:RDF xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment">'
            "<!-- a --><Alignment>",
            "--alignment",
        ),
        ("<Error><Code>AccessDenied</Code></Error>", "root <Error>"),
        ("404: Not Found", "line 1: no ontology starts with '404: Not Found'"),
        ("\n\x1b[31mhello", r"line 2: no ontology starts with '\\x1b"),
        ("# nothing\n", "only comments"),
    ],
)
def test_what_is_no_ontology_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        document(text)


@pytest.mark.parametrize(
    "syntax", [Syntax.RDF_XML, Syntax.OWL_XML, Syntax.FUNCTIONAL, Syntax.JSON_LD]
)
def test_a_bracketed_syntax_is_refused_wherever_it_is_cut_off(syntax):
    text = SAMPLES[syntax].rstrip()
    for length in range(len(text)):
        with pytest.raises(InputError):
            document(text[:length])


@pytest.mark.parametrize("syntax", Syntax)
def test_damage_gives_a_document_or_an_input_error(syntax):
    chance, refused = random.Random(1), 0
    for _ in range(150):
        text, at = SAMPLES[syntax], chance.randrange(len(SAMPLES[syntax]))
        try:
            document(text[:at] + chance.choice("<>\"'\\[](){}:;.#&\0 ") + text[at + 1 :])
        except InputError:
            refused += 1
    assert refused


def test_a_file_without_axioms_is_warned_of():
    assert codes(document(HEAD + ":Koala a owl:Class .")) == ["no-axioms"]
