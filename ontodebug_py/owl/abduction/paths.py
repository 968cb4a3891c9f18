"""Tactics for a value that a path of several steps would give."""

from collections.abc import Callable, Iterator, Sequence
from heapq import nsmallest
from itertools import islice, product

from ontodebug_py.owl.abduction.expressions import (
    Demand,
    conjuncts,
    demand_of,
    inclusion,
    is_data,
    sole,
    some,
)
from ontodebug_py.owl.abduction.restrictions import having
from ontodebug_py.owl.abduction.seeker import Seeker
from ontodebug_py.owl.abduction.ways import Standing, Way, adding, knowing, together
from ontodebug_py.owl.terms import THING, Kind, Term, inverse, make

_MOST_REACHED = 500
_MOST_ENDS = 40
_STEP = "this step of the path is missing"


def broken_path(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """A chain of properties gives the target, and the subject has a part of the path."""
    if not (wanted := demand_of(target)) or wanted.number > 1 or is_data(wanted.prop):
        return
    told, below = seeker.told, seeker.told.below(wanted.prop)
    chains = [
        (chain.args, axiom)
        for prop in below
        for chain, axiom in told.children.get(prop, {}).items()
        if chain.kind is Kind.CHAIN
    ]
    chains += [
        (tuple(map(inverse, reversed(chain.args))), axiom)
        for prop in below
        for chain, axiom in told.children.get(inverse(prop), {}).items()
        if chain.kind is Kind.CHAIN
    ]
    options: list[tuple[float, Term, Term, Term, Term]] = []
    for (first, *rest), axiom in chains:
        ahead = _along(rest, wanted.filler)
        for one in seeker.demands(subject, first):
            known = inclusion(subject, some(one.prop, one.filler))
            options.append(
                (-seeker.like.likeness(one.filler, target), axiom, known, one.filler, ahead)
            )
        for end in islice(_ends(seeker, ahead), _MOST_ENDS):
            nearer = some(first, end)
            score = 0.1 - seeker.like.likeness(subject, end)
            options.append((score, axiom, inclusion(end, ahead), subject, nearer))
    for _, axiom, known, start, goal in nsmallest(seeker.breadth // 2, options, lambda one: one[0]):
        ways = together(knowing(known), seeker.meeting(start, goal, _STEP))
        yield from (way.under(Standing.USED, axiom, 0.5) for way in ways)


def missing_step(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """A transitive property leads some way from the subject, and some way to the value."""
    wanted, told = demand_of(target), seeker.told
    if not wanted or (prop := wanted.prop) not in told.parents.get(
        Term(Kind.CHAIN, (prop,) * 2), ()
    ):
        return

    def walk(start: Term, step: Callable[[Term], list[Term]]) -> dict[Term, bool]:
        """What is reached, and whether the path ends there."""
        found, pending = {start: False}, [start]
        for node in islice(pending, _MOST_ENDS):
            found[node] = not (onward := step(node))
            pending += (new := [one for one in onward if one not in found])
            found |= dict.fromkeys(new, False)
        return dict(islice(found.items(), _MOST_ENDS))

    def forth(node: Term) -> list[Term]:
        demands = filter(None, map(demand_of, told.above(node)))
        return [
            one.filler for one in demands if one.prop in told.below(prop) and _is_end(one.filler)
        ]

    starts = walk(subject, forth)
    ends = walk(wanted.filler, lambda node: list(_ends(seeker, some(prop, node))))

    def cost(pair: tuple[Term, Term]) -> float:
        return 3.3 - 0.6 * (starts[pair[0]] + ends[pair[1]]) - seeker.like.likeness(*pair)

    pairs = (pair for pair in product(starts, ends) if pair != (subject, wanted.filler))
    for start, end in nsmallest(seeker.breadth // 2, pairs, cost):
        known = [inclusion(subject, some(prop, start))] if start != subject else []
        known += [inclusion(end, target)] if end != wanted.filler else []
        step = adding(cost((start, end)), inclusion(start, some(prop, end)), _STEP)
        yield from together(knowing(*known), step)


def missing_chain(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """A path leads from the subject to the value, but nothing says what such a path amounts to."""
    if not (wanted := demand_of(target)) or wanted.number > 1 or is_data(wanted.prop):
        return
    told, prop, ends = seeker.told, wanted.prop, conjuncts(wanted.filler)
    below = told.below(prop)
    paths: list[tuple[Demand, ...]] = [(one,) for one in seeker.demands(subject)]
    seen = set()
    for path in islice(paths, _MOST_REACHED):
        last, props = path[-1].filler, [one.prop for one in path]
        above, is_inside = told.above(last, *conjuncts(last)), all(one in below for one in props)
        if is_data(props[-1]) or (state := (last, is_inside or tuple(props))) in seen:
            continue
        seen.add(state)
        if path[1:] and ends and all(end in above for end in ends):
            starts = [subject, *(one.filler for one in path)]
            steps = [having(*step) for step in zip(starts, path, strict=False)]
            named = prop.args[0] if prop.args else prop
            if is_inside:
                reason = "a path of several steps counts only if {} is transitive"
                way = adding(1.5, make(Kind.TRANSITIVE, named), reason, named)
            else:
                chain = props if prop == named else list(map(inverse, reversed(props)))
                cost = 1.3 + len(path) + sum(one.kind is Kind.INVERSE for one in chain) / 2
                reason = "this path exists, but nothing says that it amounts to {}"
                way = adding(cost, inclusion(make(Kind.CHAIN, *chain), named), reason, named)
            yield from together(*steps, way)
        elif is_inside or not path[2:]:
            passed = {subject, *(one.filler for one in path)}
            onward = filter(None, map(demand_of, above))
            paths += ((*path, one) for one in onward if one.filler not in passed)


def _along(props: Sequence[Term], end: Term) -> Term:
    for prop in reversed(props):
        end = some(prop, end)
    return end


def _ends(seeker: Seeker, ahead: Term) -> Iterator[Term]:
    """The classes and individuals from which the rest of a path is known."""
    return (one for one in seeker.told.below(ahead) if _is_end(one))


def _is_end(node: Term) -> bool:
    return (node.kind is Kind.CLASS and node != THING) or bool(sole(node))
