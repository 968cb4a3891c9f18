import random

import pytest
import rdflib

from ontodebug_py.files.syntaxes.rdf.graphs import graph_change, read_graph
from ontodebug_py.owl.document import Change
from ontodebug_py.owl.terms import Kind, subterms
from tests.files.syntaxes.rdf.files import assert_changed, random_rdf_axioms, replacing
from tests.owl.written import NS, axioms

TURTLE = f"""@prefix : <{NS}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
:r a owl:ObjectProperty . :a :r [ a :A ], [ a :B ], [ a :C ] ."""


def apply(graph, document, change):
    removed, added = graph_change(document, change)
    assert all(triple in graph for triple in removed)
    graph -= removed
    graph += [triple for triple in added if triple not in graph]


def test_a_graph_reads_the_same_whatever_labels_rdflib_draws():
    readings = {tuple(read_graph(rdflib.Graph().parse(data=TURTLE), "g").axioms) for _ in range(6)}
    assert [len(reading) for reading in readings] == [6]


def test_a_replacement_keeps_the_graphs_own_blank_node():
    graph = rdflib.Graph().parse(data=TURTLE)
    document = read_graph(graph, "g")
    node = graph.value(None, rdflib.RDF.type, rdflib.URIRef(NS + "A"))
    (label,) = (a.args[1].text for a in document.axioms if a.args[0].text == NS + "A")
    change = replacing(f"ClassAssertion(:A _:{label})", f"ClassAssertion(:D _:{label})")
    old, new = ((node, rdflib.RDF.type, rdflib.URIRef(NS + name)) for name in "AD")
    assert graph_change(document, change) == ([old], [new])


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_all_graphs_of_a_dataset_are_read():
    dataset = rdflib.Dataset()
    dataset.graph(rdflib.URIRef("urn:g")).parse(data=f"<{NS}a> a <{NS}A> .")
    assert list(read_graph(dataset, "g").axioms) == axioms("ClassAssertion(:A :a)")


@pytest.mark.parametrize("seed", range(3))
def test_random_changes_apply_to_a_graph(seed):
    pool = [
        axiom
        for axiom in random_rdf_axioms(seed, 100)
        if all(part.kind is not Kind.ANONYMOUS_INDIVIDUAL for part in subterms(axiom))
    ]
    graph = rdflib.Graph()
    gone = random.Random(seed).sample(pool[2:], 10)
    for change in Change(added=tuple(pool[2:])), Change(dict.fromkeys(gone, tuple(pool[:2]))):
        before = read_graph(graph, "g")
        apply(graph, before, change)
        assert_changed(before, change, read_graph(graph, "g"))
