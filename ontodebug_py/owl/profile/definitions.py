"""Datatype definitions that OWL 2 DL forbids."""

from collections.abc import Sequence

from ontodebug_py.owl.datatypes.literals import is_supported
from ontodebug_py.owl.profile.findings import SetAside
from ontodebug_py.owl.profile.graphs import Edge, Graph, path_to
from ontodebug_py.owl.terms import Kind, Term, signature

_CODE = "datatype-definition"


def definition_findings(axioms: Sequence[Term]) -> list[SetAside]:
    findings = []
    definitions: dict[Term, Term] = {}
    edges: dict[Term, list[Edge]] = {}
    for axiom in axioms:
        if axiom.kind is Kind.DATATYPE_DEFINITION:
            datatype, meaning = axiom.args
            if is_supported(datatype):
                reason = "{} is built in, and cannot be defined anew."
                findings.append(SetAside(_CODE, (axiom,), reason, (datatype,)))
            elif (first := definitions.setdefault(datatype, axiom)) != axiom:
                reason = "{} has more than one definition."
                findings.append(SetAside(_CODE, (axiom,), reason, (datatype,), (first,)))
            else:
                edges[axiom] = [
                    Edge(datatype, used, axiom) for used in sorted(signature([meaning]))
                ]
    while cycle := _cycle([edge for made in edges.values() for edge in made]):
        *others, last = cycle
        reason = "{} is defined in terms of itself."
        because = tuple(edge.axiom for edge in others)
        findings.append(SetAside(_CODE, (last.axiom,), reason, (last.start,), because))
        del edges[last.axiom]
    return findings


def _cycle(edges: list[Edge]) -> list[Edge]:
    graph = Graph(edges)
    leaders = graph.leaders()
    for edge in reversed(edges):
        if leaders[edge.start] == leaders[edge.end]:
            return [*path_to(edge.start, graph.reached([edge.end])), edge]
    return []
