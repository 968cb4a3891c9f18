"""How likely an axiom is to be faulty, judged by its form alone.

The levels are a judgement, not a measurement: only their order is meant. They are few, so that
many diagnoses tie and searches can treat them together. They lie close, so that a wrong hunch
costs few questions.
"""

from ontodebug_py.owl.terms import Kind, Term, subterms

PLAIN = 0.02
_LEVELS = {
    # These say more than they seem to, or add a hidden second direction.
    0.025: (
        Kind.DISJOINT_CLASSES,
        Kind.OBJECT_DOMAIN,
        Kind.OBJECT_RANGE,
        Kind.DATA_DOMAIN,
        Kind.DATA_RANGE,
        Kind.EQUIVALENT_CLASSES,
        Kind.EQUIVALENT_OBJECT_PROPERTIES,
        Kind.EQUIVALENT_DATA_PROPERTIES,
        Kind.DISJOINT_OBJECT_PROPERTIES,
        Kind.DISJOINT_DATA_PROPERTIES,
        Kind.INVERSE_PROPERTIES,
        Kind.SAME_INDIVIDUAL,
        Kind.FUNCTIONAL,
        Kind.DATA_FUNCTIONAL,
        Kind.TRANSITIVE,
        Kind.SYMMETRIC,
        Kind.ASYMMETRIC,
        Kind.IRREFLEXIVE,
        Kind.AND,
        Kind.OR,
        Kind.ONE_OF,
        Kind.MIN,
        Kind.DATA_MIN,
        Kind.DATATYPE_RESTRICTION,
    ),
    # These are often taken to mean something else: `only` to imply `some`, a key to be a check.
    0.03: (
        Kind.ONLY,
        Kind.DATA_ONLY,
        Kind.NOT,
        Kind.DATA_NOT,
        Kind.MAX,
        Kind.EXACTLY,
        Kind.DATA_MAX,
        Kind.DATA_EXACTLY,
        Kind.SELF,
        Kind.CHAIN,
        Kind.REFLEXIVE,
        Kind.INVERSE_FUNCTIONAL,
        Kind.DISJOINT_UNION,
        Kind.HAS_KEY,
        Kind.RULE,
    ),
}
_PROBABILITY = {kind: level for level, kinds in _LEVELS.items() for kind in kinds}
_KNOWN_TRAP = 0.06
_FILLED = (Kind.ONLY, Kind.OBJECT_DOMAIN, Kind.OBJECT_RANGE, Kind.DATA_DOMAIN)


def syntax_probability(axiom: Term) -> float:
    """The level of the axiom's most treacherous construct, between 0 and 0.5."""
    return max(
        _KNOWN_TRAP if _is_trap(part) else _PROBABILITY.get(part.kind, PLAIN)
        for part in subterms(axiom)
    )


def _is_trap(term: Term) -> bool:
    """Whether it has `and` where everyday speech means `or`, or defines a class by `only`."""
    if term.kind in _FILLED:
        filler = term.args[-1]
        return filler.kind is Kind.AND and all(part.kind is Kind.CLASS for part in filler.args)
    return term.kind is Kind.EQUIVALENT_CLASSES and any(a.kind is Kind.ONLY for a in term.args)
