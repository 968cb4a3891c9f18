"""Which pairs of an n-ary statement are left to prove, once the stated lists are taken off.

Sets of members are bit masks, so that the work does not grow with the pairs that are settled.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import reduce
from itertools import chain
from operator import or_

from ontodebug_py.owl.lists import APART, PAIRWISE, is_long_list
from ontodebug_py.owl.terms import Kind, Term, make
from ontodebug_py.reasoners.goals import each_counterexample


def unsaid(statement: Term, axioms: Collection[Term]) -> tuple[list[Term], Iterator[Term]]:
    """Axioms that say part of the statement outright, and the counterexamples to the rest."""
    kind, members, _ = statement
    if kind is Kind.DISJOINT_UNION and members[2:]:
        whole = Term(Kind.EQUIVALENT_CLASSES, (members[0], Term(Kind.OR, members[1:])))
        used, goals = unsaid(Term(Kind.DISJOINT_CLASSES, members[1:]), axioms)
        return used, chain(each_counterexample(whole), goals)
    if kind not in PAIRWISE:
        return [], each_counterexample(statement)
    is_of_classes = kind is Kind.DISJOINT_CLASSES
    under, used = _under(members, axioms if is_of_classes and is_long_list(statement) else ())
    partners = [0] * len(members)
    kinds = (kind, Kind.DISJOINT_UNION) if is_of_classes else (kind,)
    for axiom in sorted(one for one in axioms if one.kind in kinds):
        masks = []
        for entry in axiom.args[axiom.kind is not kind :]:
            operands = entry.args if is_of_classes and entry.kind is Kind.OR else ()
            if mask := reduce(or_, (under.get(one, 0) for one in (entry, *operands))):
                masks.append(mask)
        if masks[1:]:
            used.append(axiom)
            everyone = reduce(or_, masks)
            for mask in masks:
                for place in _places(mask):
                    partners[place] |= everyone & ~mask
    return used, _counterexamples(statement, partners)


def _under(
    members: tuple[Term, ...], axioms: Collection[Term]
) -> tuple[dict[Term, int], list[Term]]:
    """For each class, the members that are it or are stated to be under it, and by which axioms."""
    steps = defaultdict(list)
    for axiom in axioms:
        if axiom.kind is Kind.SUB_CLASS_OF and axiom.args[1].kind is Kind.CLASS:
            steps[axiom.args[0]].append(axiom)
    under: defaultdict[Term, int] = defaultdict(int)
    used: set[Term] = set()
    for place, member in enumerate(members):
        pending = [member]
        for one in pending:
            if not under[one] >> place:
                under[one] |= 1 << place
                used.update(steps.get(one, ()))
                pending += (step.args[1] for step in steps.get(one, ()))
    return under, sorted(used)


def _counterexamples(statement: Term, partners: list[int]) -> Iterator[Term]:
    """Things that are the same need only be so in a row."""
    kind, members, _ = statement
    for place, member in enumerate(members):
        earlier = (1 << place) - 1 if kind in APART else (1 << place) >> 1
        for other in _places(earlier & ~partners[place]):
            yield from each_counterexample(make(kind, members[other], member))


def _places(mask: int) -> Iterator[int]:
    while mask:
        mask ^= 1 << (place := mask.bit_length() - 1)
        yield place
