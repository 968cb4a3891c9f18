"""Faulty axioms as the parts that a gentle repair asks about, and as what it writes back."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import combinations

from ontodebug_py.debugger.mending.trials import Trials
from ontodebug_py.diagnosis.conflicts import quickxplain
from ontodebug_py.owl.lists import APART, IsUnder, is_long_list, without_pairs
from ontodebug_py.owl.parts import finest_parts, joined
from ontodebug_py.owl.terms import Term, make, signature


@dataclass(frozen=True)
class Split:
    """`parts` are suspects, and `sure` is trusted. Together they say what the axiom says."""

    parts: tuple[Term, ...] = ()
    sure: tuple[Term, ...] = ()


def is_divisible(axiom: Term) -> bool:
    return _is_narrowed(axiom) or len(finest_parts(axiom)) > 1


def split(axiom: Term, trials: Trials) -> Split:
    """Of a long list, only the pairs that take part in a fault become suspects."""
    parts: list[Term] = []
    sure: list[Term] = []
    for part in finest_parts(axiom):
        if _is_narrowed(part) and (pairs := _clashing_pairs(part, trials)):
            parts += pairs
            sure += without_pairs(part, pairs, _never)
        else:
            parts.append(part)
    return Split(tuple(parts), tuple(sure))


def sound_rest(
    axiom: Term, divided: Split, faulty: Collection[Term], is_under: IsUnder
) -> tuple[Term, ...]:
    """What the axiom says without its faulty parts."""
    kept: list[Term] = []
    lists: list[Term] = []
    for part in finest_parts(axiom) if divided.parts else ():
        if part in faulty:
            continue
        members = frozenset(part.args)
        pairs = (one for one in divided.parts if one in faulty and members.issuperset(one.args))
        if _is_narrowed(part) and (gone := list(pairs)):
            lists += without_pairs(part, gone, is_under)
        else:
            kept.append(part)
    return (*joined(axiom, kept, is_under), *lists)


def _is_narrowed(axiom: Term) -> bool:
    return axiom.kind in APART and is_long_list(axiom)


def _never(_lower: Term, _upper: Term) -> bool:
    return False


def _clashing_pairs(whole: Term, trials: Trials) -> list[Term]:
    """Pairs of the list, without which the rest of it does no harm."""
    pairs: dict[Term, None] = {}
    while True:
        rest = without_pairs(whole, pairs, _never)
        known = len(pairs)
        for found in trials.harm_of(rest):
            others = frozenset(found.support).difference(rest)
            pairs |= dict.fromkeys(_needed_pairs(whole, others, found.goal, pairs, trials))
        if len(pairs) == known:
            return list(pairs)


def _needed_pairs(
    whole: Term, others: frozenset[Term], goal: Term, known: Collection[Term], trials: Trials
) -> list[Term]:
    """The list's pairs that refute the goal together with the other axioms of a proof."""

    def does_harm(members: Collection[Term]) -> bool:
        among = [pair for pair in known if all(one in members for one in pair.args)]
        some = without_pairs(make(whole.kind, *members), among, _never) if len(members) > 1 else []
        return trials.refutes(others.union(some), goal)

    named = signature([goal, *others])
    near = [one for one in whole.args if one.args or one in named]
    needed = quickxplain(near, does_harm) or quickxplain(whole.args, does_harm)
    return [make(whole.kind, *pair) for one in needed for pair in combinations(sorted(one), 2)]
