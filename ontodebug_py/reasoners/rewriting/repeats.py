"""The OWL API keeps operands in sets, and so cannot say that a thing differs from itself."""

from collections import Counter

from ontodebug_py.owl.terms import NOTHING, Kind, Term, make

_SAME = frozenset(
    {
        *(Kind.EQUIVALENT_CLASSES, Kind.SAME_INDIVIDUAL),
        *(Kind.EQUIVALENT_OBJECT_PROPERTIES, Kind.EQUIVALENT_DATA_PROPERTIES),
    }
)
# With each kind, the axiom that says that a member has nothing in it.
_APART = {
    Kind.DISJOINT_CLASSES: Kind.SUB_CLASS_OF,
    Kind.DISJOINT_OBJECT_PROPERTIES: Kind.OBJECT_DOMAIN,
    Kind.DISJOINT_DATA_PROPERTIES: Kind.DATA_DOMAIN,
    Kind.DIFFERENT_INDIVIDUALS: Kind.CLASS_ASSERTION,
}


def without_repeats(axiom: Term) -> list[Term]:
    kind, args, _ = axiom
    if kind is Kind.DISJOINT_UNION:
        whole = Term(Kind.EQUIVALENT_CLASSES, (args[0], Term(Kind.OR, args[1:])))
        return [*without_repeats(whole), *without_repeats(Term(Kind.DISJOINT_CLASSES, args[1:]))]
    if kind not in _SAME and kind not in _APART:
        return [axiom]
    members = Counter(map(_canonical, args))
    found = [Term(kind, tuple(members))] * (len(members) > 1)
    for member, times in members.items():
        if times > 1 and kind in _APART:
            step = -1 if kind is Kind.DIFFERENT_INDIVIDUALS else 1
            found.append(Term(_APART[kind], (member, NOTHING)[::step]))
    return found


def _canonical(term: Term) -> Term:
    return make(term.kind, *map(_canonical, term.args), text=term.text) if term.args else term
