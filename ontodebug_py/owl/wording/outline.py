"""Lays the axioms of a conflict out as steps, from what is broken to the clash."""

from collections.abc import Sequence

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
    left = [axiom for axiom in axioms if axiom.kind not in _CLASHES]
    steps: list[tuple[int, Term]] = []

    def take(names: list[Term], depth: int) -> list[tuple[int, Term]]:
        taken = [a for name in names for a in left if name in _subjects(a)]
        left[:] = [axiom for axiom in left if axiom not in taken]
        return [(depth, axiom) for axiom in reversed(dict.fromkeys(taken))]

    pending = take(_names(start), 0) if start else []
    while pending or left:
        if not pending:
            mentioned = [
                name for axiom in left if axiom.kind in _ASSERTIONS for name in _names(axiom)
            ]
            facts = sorted(
                (a for a in left if a.kind in _ASSERTIONS),
                key=lambda a: -mentioned.count(a.args[1]),
            )
            pending = take([facts[0].args[1]], 0) if facts else [(0, left.pop(0))]
        depth, axiom = pending.pop()
        steps.append((depth, axiom))
        pending += take(_names(axiom), depth + 1)
    return steps + [(0, axiom) for axiom in axioms if axiom.kind in _CLASHES]
