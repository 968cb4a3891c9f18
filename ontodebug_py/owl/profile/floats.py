"""A fault that HermiT overlooks: it finds every literal to be an xsd:float and an xsd:double."""

from collections.abc import Sequence

from ontodebug_py.owl.datatypes.literals import SPACES, value_of
from ontodebug_py.owl.datatypes.values import Space
from ontodebug_py.owl.profile.findings import SetAside
from ontodebug_py.owl.terms import Kind, Term, subterms


def float_findings(axioms: Sequence[Term]) -> list[SetAside]:
    """Warnings about values of another type for a property whose stated range is one of these."""
    ranges: dict[Term, Term] = {}
    for kind, args, _ in axioms:
        if kind is Kind.DATA_RANGE and SPACES.get(args[1].text) in (Space.FLOAT, Space.DOUBLE):
            ranges[args[0]] = args[1]
    misfits: dict[Term, dict[Term, None]] = {}
    for axiom in axioms if ranges else ():
        for kind, args, _ in subterms(axiom):
            if (kind is Kind.DATA_ASSERTION or kind is Kind.DATA_VALUE) and args[0] in ranges:
                value = value_of(args[-1])
                if value and value.space is not SPACES[ranges[args[0]].text]:
                    misfits.setdefault(args[0], {})[axiom] = None
    reason = (
        "The range of {0} is {1}, but it has values of another type. In OWL 2 that is a fault, "
        "which HermiT overlooks. Write them as {1}."
    )
    return [
        SetAside("unchecked-literal", (), reason, (prop, ranges[prop]), tuple(found))
        for prop, found in misfits.items()
    ]
