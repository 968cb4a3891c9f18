"""A conflict as a graph of its terms, for reports to draw."""

from ontodebug_py.debugger.results import Axiom, Conflict
from ontodebug_py.owl.wording import sketch


def graph_of(conflict: Conflict) -> sketch.Graph:
    axioms, subject = [step.axiom for step in conflict.steps], conflict.subject
    return sketch.graph_of(
        [axiom._term for axiom in axioms],
        {entity.iri: entity.name for axiom in axioms for entity in axiom.entities},
        subject._term if isinstance(subject, Axiom) else subject.iri if subject else None,
        clashes=conflict.kind in ("class", "property", "inconsistency"),
    )
