"""Where the verdict depends on what a datatype holds whose values are not known."""

from collections import defaultdict
from collections.abc import Sequence

from ontodebug_py.owl.datatypes.literals import Flaw, flaw_of, is_supported
from ontodebug_py.owl.profile.findings import SetAside
from ontodebug_py.owl.profile.graphs import Edge, Graph
from ontodebug_py.owl.terms import ANY_LITERAL, XSD, Kind, Term, signature, subterms

_STATING = frozenset({Kind.DATA_RANGE, Kind.DATA_SOME, Kind.DATA_ONLY, Kind.DATA_ASSERTION})
_COUNTING = frozenset({Kind.DATA_MIN, Kind.DATA_MAX, Kind.DATA_EXACTLY})
_MATCHING = frozenset({Kind.DATA_VALUE, Kind.NEGATIVE_DATA_ASSERTION})
_COMPARING = frozenset(
    {Kind.DATA_FUNCTIONAL, Kind.DISJOINT_DATA_PROPERTIES, Kind.HAS_KEY, Kind.RULE}
)
_REASON = (
    "The values of {1} are not known, and {0} compares them with other values or datatypes. "
    "A fault that depends on the outcome is not found."
)


def unknown_findings(axioms: Sequence[Term]) -> list[SetAside]:
    """A warning for each property on which an unknown datatype meets something else.

    One outside XML Schema is only a name, like a class without a definition. Its literals are more.
    """
    meanings = {a.args[0]: a.args[1] for a in axioms if a.kind is Kind.DATATYPE_DEFINITION}

    def unknown_in(term: Term) -> list[Term]:
        if _is_literal(term):
            return [term.args[0]] * (flaw_of(term) is Flaw.UNKNOWN)
        if term.kind is Kind.DATATYPE and not is_supported(term):
            is_fixed = term.text.startswith(XSD)
            return unknown_in(meanings[term]) if term in meanings else [term] * is_fixed
        return [found for part in term.args for found in unknown_in(part)]

    said: dict[Term, dict[Term, Term]] = defaultdict(dict)  # Ranges and literals, with an axiom.
    comparing: set[Term] = set()
    edges = []
    for axiom in axioms:
        if axiom.kind in (Kind.SUB_DATA_PROPERTY_OF, Kind.EQUIVALENT_DATA_PROPERTIES):
            lowers = axiom.args[: 1 if axiom.kind is Kind.SUB_DATA_PROPERTY_OF else None]
            edges += [Edge(lower, upper, axiom) for lower in lowers for upper in axiom.args]
        for part in subterms(axiom):
            if part.kind in _STATING | _COUNTING | _MATCHING and part.args[-1] != ANY_LITERAL:
                said[part.args[0]].setdefault(part.args[-1], axiom)
            if part.kind in _COUNTING | _MATCHING | _COMPARING:
                comparing |= signature([part])
    hierarchy = Graph(edges)
    met: dict[Term, dict[Term, Term]] = defaultdict(dict)
    for prop, own in said.items():
        for upper in hierarchy.reached([prop]):
            met[prop] |= said.get(upper, {})
            if upper in comparing:
                met[upper] |= {term: axiom for term, axiom in own.items() if _is_literal(term)}
    findings = []
    for prop, terms in met.items():
        doubtful = {term: axiom for term, axiom in terms.items() if unknown_in(term)}
        types = {term.args[0] if _is_literal(term) else term for term in terms}
        is_compared = prop in comparing and sum(map(_is_literal, terms)) > 1
        if doubtful and (len(types) > 1 or is_compared):
            subjects = (prop, unknown_in(next(iter(doubtful)))[0])
            uses = tuple(dict.fromkeys(doubtful.values()))
            findings.append(SetAside("unchecked-literal", (), _REASON, subjects, uses))
    return findings


def _is_literal(term: Term) -> bool:
    return term.kind is Kind.LITERAL
