"""Lays the axioms of a conflict out as steps, from what is broken to the clash."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from ontodebug_py.owl.terms import ENTITY_KINDS, INDIVIDUAL_KINDS, THING, Kind, Term, subterms

_CLASHES = frozenset(
    {
        Kind.DISJOINT_CLASSES,
        Kind.DISJOINT_OBJECT_PROPERTIES,
        Kind.DISJOINT_DATA_PROPERTIES,
        Kind.DIFFERENT_INDIVIDUALS,
    }
)
_BOTH_WAYS = frozenset(
    {
        Kind.EQUIVALENT_CLASSES,
        Kind.EQUIVALENT_OBJECT_PROPERTIES,
        Kind.EQUIVALENT_DATA_PROPERTIES,
        Kind.INVERSE_PROPERTIES,
        Kind.SAME_INDIVIDUAL,
        Kind.DISJOINT_UNION,
        Kind.RULE,
    }
)
_ASSERTIONS = frozenset(
    {
        Kind.CLASS_ASSERTION,
        Kind.OBJECT_ASSERTION,
        Kind.DATA_ASSERTION,
        Kind.NEGATIVE_OBJECT_ASSERTION,
        Kind.NEGATIVE_DATA_ASSERTION,
    }
)


def _names(term: Term) -> list[Term]:
    kinds = ENTITY_KINDS | INDIVIDUAL_KINDS
    return [part for part in subterms(term) if part.kind in kinds and part != THING]


def _subjects(axiom: Term) -> list[Term]:
    """What the axiom tells something about."""
    if axiom.kind in _BOTH_WAYS:
        return _names(axiom)
    return _names(axiom.args[1] if axiom.kind in _ASSERTIONS else axiom.args[0])


def outline(axioms: Sequence[Term], start: Term | None) -> list[tuple[int, Term]]:
    """Each axiom with its depth, under the one that first mentions its subject."""
    left = dict.fromkeys(axiom for axiom in axioms if axiom.kind not in _CLASHES)
    about: defaultdict[Term, list[Term]] = defaultdict(list)
    for axiom in left:
        for name in _subjects(axiom):
            about[name].append(axiom)
    # With nowhere to go on from, the individual that is mentioned most comes next.
    facts = [axiom for axiom in left if axiom.kind in _ASSERTIONS]
    mentions = Counter(name for fact in facts for name in _names(fact))
    starts = iter([*sorted(facts, key=lambda fact: -mentions[fact.args[1]]), *left])

    def take(found: Iterable[Term], depth: int) -> list[tuple[int, Term]]:
        taken = [axiom for axiom in dict.fromkeys(found) if axiom in left]
        for axiom in taken:
            del left[axiom]
        return [(depth, axiom) for axiom in reversed(taken)]

    def about_any(names: list[Term]) -> list[Term]:
        return [axiom for name in names for axiom in about.pop(name, ())]

    steps: list[tuple[int, Term]] = []
    pending = take(about_any(_names(start)), 0) if start else []
    while pending or left:
        if not pending:
            first = next(axiom for axiom in starts if axiom in left)
            pending = take(about_any([first.args[1]]) if first.kind in _ASSERTIONS else [first], 0)
        depth, axiom = pending.pop()
        steps.append((depth, axiom))
        pending += take(about_any(_names(axiom)), depth + 1)
    return steps + [(0, axiom) for axiom in axioms if axiom.kind in _CLASHES]
