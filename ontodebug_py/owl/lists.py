"""Axioms that say something of every pair in a list, with some of those pairs taken out.

The work grows with the list and the pairs taken out, never with all of the list's pairs.
"""

from collections import defaultdict
from collections.abc import Callable, Collection

from ontodebug_py.owl.terms import Kind, Term, make

APART = frozenset(
    {
        Kind.DISJOINT_CLASSES,
        Kind.DISJOINT_OBJECT_PROPERTIES,
        Kind.DISJOINT_DATA_PROPERTIES,
        Kind.DIFFERENT_INDIVIDUALS,
    }
)
PAIRWISE = APART | {
    Kind.SAME_INDIVIDUAL,
    Kind.EQUIVALENT_CLASSES,
    Kind.EQUIVALENT_OBJECT_PROPERTIES,
    Kind.EQUIVALENT_DATA_PROPERTIES,
}
_LONGEST_IN_PAIRS = 30

# Whether the first class is under the second in the rest of the ontology.
IsUnder = Callable[[Term, Term], bool]


def is_long_list(axiom: Term) -> bool:
    """Whether it has too many pairs to list them."""
    return axiom.kind in PAIRWISE and len(axiom.args) > _LONGEST_IN_PAIRS


def without_pairs(
    axiom: Term, pairs: Collection[Term], is_under: IsUnder | None = None
) -> list[Term]:
    """Axioms that say what the list says of all its other pairs.

    With `is_under`, disjoint classes stay in one list, and what then follows is not written.
    """
    kind, members, _ = axiom
    partners: defaultdict[Term, set[Term]] = defaultdict(set)
    for _, (one, other), _ in pairs:
        partners[one].add(other)
        partners[other].add(one)
    is_under = is_under if kind is Kind.DISJOINT_CLASSES else None
    out = _one_of_each(sorted(pairs), partners, is_under)
    main = {member: [member] for member in members if member not in out}
    beside, covered = [], {}
    for member in out:
        staying = sorted(partners[member] & main.keys())
        if is_under and (above := [one for one in staying if is_under(member, one)]):
            covered[member] = above[0]
        elif is_under and len(partners[member]) == len(staying) == 1:
            main[staying[0]].append(member)
            covered[member] = staying[0]
        elif others := [one for one in main if one not in partners[member]]:
            beside.append([member, _any_of(others)] if is_under else [member, *others])
    lists = [list(map(_any_of, main.values())), *beside]
    found = [make(kind, *one) for one in lists if one[1:]]
    # Those that hang on different members of the main list are kept apart by it.
    if len(out) > 1 and len(set(covered.values())) < len(out):
        inner = [pair for pair in pairs if out.keys() >= set(pair.args)]
        found += without_pairs(make(kind, *out), inner, is_under)
    return found


def _one_of_each(
    pairs: list[Term], partners: dict[Term, set[Term]], is_under: IsUnder | None
) -> dict[Term, None]:
    """A member of each pair: the lower class, or else the one in more of the pairs."""
    out: dict[Term, None] = {}
    for _, (one, other), _ in pairs:
        if one not in out and other not in out:
            lower = [a for a, b in ((one, other), (other, one)) if is_under and is_under(a, b)]
            out[max(lower or (other, one), key=lambda member: len(partners[member]))] = None
    return out


def _any_of(classes: list[Term]) -> Term:
    return make(Kind.OR, *classes) if classes[1:] else classes[0]
