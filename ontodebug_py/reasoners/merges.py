"""Finds the named classes that are equivalent or hold everything, and individuals that are one.

Two are one only if each is in the other's model, so few pairs are ever tested.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from ontodebug_py.graphs import components
from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, make, signature, subterms
from ontodebug_py.reasoners.goals import counterexamples
from ontodebug_py.reasoners.prover import Effort, Prover

_MOST_UNMODELLED = 12  # Each pair of goals that have no model is tested.


@dataclass(frozen=True)
class Merges:
    """Two of the `undecided` may be one though no group says so."""

    groups: tuple[tuple[Term, ...], ...]
    undecided: tuple[Term, ...] = ()


def sameness(one: Term, other: Term) -> Term:
    kind = Kind.EQUIVALENT_CLASSES if one.kind is Kind.CLASS else Kind.SAME_INDIVIDUAL
    return make(kind, one, other)


def merges(
    prover: Prover, axioms: frozenset[Term], entities: Sequence[Term], failed: Collection[Term] = ()
) -> Merges:
    """The axioms must be consistent, and `failed` are classes known to be unsatisfiable.

    All such are equivalent. They are in a group only if they would be so without their clash.
    """
    prover.progress.step("Looking for names that mean the same")
    goals = {_as_goal(entity): entity for entity in _reachable(axioms, entities)}
    proved: dict[Term, set[Term]] = {}
    with prover.hierarchy(axioms, list(goals)) as trace:
        goes_on = True
        while goes_on:
            trace.push(briefly=prover.reasoner is None)
            proved.update(trace.proved())
            if prover.reasoner:
                trace.finish()
            goes_on = trace.next_batch()
    # A reasoner that was asked for by name has the last word on each pair.
    same = {
        goal: [o for o in above if o.kind is goal.kind and prover.tracing]
        for goal, above in proved.items()
    }
    empty = {*trace.refuted, *failed}
    same.update(_above_without_clashes(prover, axioms, [goal for goal in goals if goal in empty]))
    unmodelled = [goal for goal in goals if goal not in trace.possible and goal not in empty]
    is_whole = prover.reasoner is not None and len(unmodelled) <= _MOST_UNMODELLED
    group_of = {goal: place for place, group in enumerate(components(same)) for goal in group}
    pairs = [
        (other, one) if other in proved.get(one, ()) else (one, other)  # The doubtful way first.
        for one, other in _candidates(trace.possible, unmodelled if is_whole else ())
        if one.kind is other.kind and group_of.get(one, one) != group_of.get(other, other)
    ]
    for one, other in _included(prover, axioms, _included(prover, axioms, pairs)):
        same.setdefault(one, []).append(other)
        same.setdefault(other, []).append(one)
    groups = (sorted(map(goals.__getitem__, group)) for group in components(same) if group[1:])
    undecided = () if is_whole else tuple(map(goals.__getitem__, unmodelled))
    return Merges(tuple(sorted(map(tuple, groups))), undecided)


def outside(name: Term) -> Term:
    return make(Kind.NOT, name)


def universal(prover: Prover, axioms: frozenset[Term]) -> dict[Term, tuple[Term, ...]]:
    """The named classes that the tracer proves everything to be in, each with that proof."""
    module = prover.module([], axioms, consistent=True)
    names = sorted(one for one in signature(module) - {THING, NOTHING} if one.kind is Kind.CLASS)
    if not names:
        return {}
    *_, (refuted, _) = prover.stages(module, list(map(outside, names)), quick=True)
    return {one.goal.args[0]: one.support for one in refuted if one.goal != THING}


def _above_without_clashes(
    prover: Prover, axioms: frozenset[Term], empty: Sequence[Term]
) -> Iterator[tuple[Term, list[Term]]]:
    """Each unsatisfiable class with those that it is in by the axioms that forbid nothing."""
    if not empty[1:]:
        return
    module = prover.module(empty, axioms, consistent=True)
    allowing = [axiom for axiom in module if not any(map(_forbids, subterms(axiom)))]
    with prover.hierarchy(allowing, empty) as trace:
        yield from ((goal, sorted(above)) for goal, above in trace.proved())


def _forbids(part: Term) -> bool:
    return part == NOTHING or part.kind in (Kind.NOT, Kind.DISJOINT_CLASSES, Kind.DISJOINT_UNION)


def _included(
    prover: Prover, axioms: frozenset[Term], pairs: list[tuple[Term, Term]]
) -> list[tuple[Term, Term]]:
    """The pairs of which the first is in the second, each turned round."""
    goals = {counterexamples(Term(Kind.SUB_CLASS_OF, pair))[0]: pair for pair in pairs}
    if not goals:
        return []
    module = prover.module(goals, axioms, consistent=True)
    found = prover.refutations(module, list(goals), Effort.ALL, consistent=True)
    return [goals[one.goal][::-1] for one in found]


def _as_goal(entity: Term) -> Term:
    return entity if entity.kind is Kind.CLASS else Term(Kind.ONE_OF, (entity,))


def _reachable(axioms: frozenset[Term], entities: Sequence[Term]) -> list[Term]:
    """A class that is only ever said to be under something could be empty, so no other is in it."""
    parts = (
        axiom.args[1] if axiom.kind is Kind.SUB_CLASS_OF and not axiom.args[0].args else axiom
        for axiom in axioms
    )
    mentioned = signature(parts)
    return [entity for entity in entities if entity in mentioned or entity.kind is not Kind.CLASS]


def _candidates(
    possible: dict[Term, set[Term]], unmodelled: Collection[Term]
) -> Iterator[tuple[Term, Term]]:
    for goal, above in possible.items():
        for other in sorted(above):
            if other not in possible or (goal < other and goal in possible[other]):
                yield goal, other
    yield from combinations(unmodelled, 2)
