"""The axioms that no complete reasoner can be given, most of them for being outside OWL 2 DL.

What is left after setting them aside is accepted as a whole, and so is each of its subsets.
"""

from collections.abc import Sequence

from ontodebug_py.owl.profile.constructs import construct_findings
from ontodebug_py.owl.profile.definitions import definition_findings
from ontodebug_py.owl.profile.findings import SetAside, notices
from ontodebug_py.owl.profile.properties import property_findings
from ontodebug_py.owl.profile.unknowns import unknown_findings
from ontodebug_py.owl.terms import Kind, Term

__all__ = ["SetAside", "notices", "outside_dl"]

_ALWAYS_FINE = frozenset(
    {
        *(Kind.CLASS, Kind.OBJECT_PROPERTY, Kind.NAMED_INDIVIDUAL, Kind.INVERSE),
        *(Kind.AND, Kind.OR, Kind.NOT, Kind.ONE_OF, Kind.SOME, Kind.ONLY, Kind.VALUE),
        *(Kind.SUB_CLASS_OF, Kind.EQUIVALENT_CLASSES, Kind.DISJOINT_CLASSES),
        *(Kind.OBJECT_DOMAIN, Kind.OBJECT_RANGE),
        *(Kind.CLASS_ASSERTION, Kind.OBJECT_ASSERTION, Kind.DIFFERENT_INDIVIDUALS),
    }
)


def outside_dl(axioms: Sequence[Term]) -> list[SetAside]:
    """One finding for each cause. No axiom is set aside twice."""
    remaining = list(dict.fromkeys(axiom for axiom in axioms if not _is_plain(axiom)))
    findings: list[SetAside] = []
    for find in (construct_findings, definition_findings, property_findings):
        found = find(remaining)
        findings += found
        if gone := {axiom for finding in found for axiom in finding.axioms}:
            remaining = [axiom for axiom in remaining if axiom not in gone]
    if any(finding.code == "unsupported-datatype" for finding in findings):
        findings += unknown_findings(remaining)
    return findings


def _is_plain(axiom: Term) -> bool:
    """Whether it is built only of what is always fine, as most axioms of a large ontology are."""
    pending = [axiom]
    for kind, args, _ in pending:  # The list grows as it is read.
        if kind not in _ALWAYS_FINE:
            return False
        pending += args
    return True
