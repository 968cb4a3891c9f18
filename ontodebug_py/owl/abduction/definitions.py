"""Tactics that go by definitions: one has an unmet condition, or one was never made."""

import math
from collections.abc import Iterator
from heapq import nsmallest
from itertools import islice

from ontodebug_py.owl.abduction.expressions import (
    conditions,
    demand_of,
    inclusion,
    joined_by,
    sole,
)
from ontodebug_py.owl.abduction.seeker import Seeker
from ontodebug_py.owl.abduction.ways import Standing, Way, adding, knowing, together
from ontodebug_py.owl.terms import Kind, Term, make

_MOST_DEFINABLE = 400
_FAR = 0.85
_CONDITION = "this condition of {} is not met"


def unmet_condition(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """Some description is under the target, and the subject meets a part of it."""
    told, like, below = seeker.told, seeker.like, seeker.told.below(target)
    routes = [
        (description, upper, axiom)
        for upper in below
        for description, axiom in told.children.get(upper, {}).items()
        if description.args and not sole(description) and conditions(description)
    ]
    met = seeker.met(subject, {c for one, _, _ in routes for c in conditions(one)})
    crowd = min(1.0, math.log(len(routes) or 1, 50))

    def distance(route: tuple[Term, Term, Term]) -> float:
        description, upper, axiom = route
        gaps = [0 if one in met else _gap(seeker, subject, one) for one in conditions(description)]
        is_far = min(gaps) >= _FAR
        if is_far and (below[upper] or description not in axiom.args):
            return math.inf
        return sum(gaps) + is_far + bool(below[upper]) * (crowd - like.likeness(subject, upper))

    for route in nsmallest(seeker.breadth, routes, distance):
        description, upper, axiom = route
        if (cost := distance(route)) < math.inf:
            start = knowing(inclusion(upper, target)) if upper != target else Way()
            ways = seeker.meeting(subject, description, _CONDITION, upper)
            cost = max(0.0, cost - 0.8) + 0.4 * bool(below[upper])
            yield from together(start, [way.under(Standing.USED, axiom, cost) for way in ways])


def _gap(seeker: Seeker, subject: Term, condition: Term) -> float:
    """About 1 if nothing of the condition is there, and less the more there is."""
    prop = condition.args[0] if condition.args[1:] or condition.kind is Kind.SELF else None
    if condition.kind in (Kind.CLASS, Kind.OR, Kind.ONE_OF, Kind.NOT) or prop is None:
        return 1 - seeker.like.likeness(subject, condition) / 2
    demands = seeker.demands(subject)
    fillers = [one.filler for one in demands if one.prop in seeker.told.below(prop)]
    if fillers:
        return 0.7 - seeker.like.nearest(condition, fillers) / 2
    if wanted := demand_of(condition):
        fitting = seeker.told.below(wanted.filler)
        if any(one.filler in fitting for one in demands):
            return 0.8
    return 1.4 - seeker.like.likeness(subject, condition) / 2


def definition_meant(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """The subject has all that is said of a class under the target, but nothing defines that."""
    told, below = seeker.told, seeker.told.below(target)
    said = {
        upper: list(parents)
        for upper in below
        if upper.kind is Kind.CLASS
        and (parents := told.parents.get(upper))
        and (len(parents) > 1 or next(iter(parents)).args)
        and all(axiom.kind is Kind.SUB_CLASS_OF for axiom in parents.values())
    }
    said = dict(islice(said.items(), _MOST_DEFINABLE))
    met = seeker.met(subject, {one for parts in said.values() for one in parts})

    def distance(upper: Term) -> float:
        gaps = [0 if one in met else _gap(seeker, subject, one) for one in said[upper]]
        if min(gaps) >= _FAR or (below[upper] and max(gaps) >= _FAR):
            return math.inf
        has_restriction = any(one.args for one in said[upper])
        return sum(gaps) + (1 if has_restriction else 2.5) + 0.8 * bool(below[upper])

    reason = "SubClassOf says what every {} is like, but only a definition tells what is one"
    for upper in nsmallest(seeker.breadth // 2, said, distance):
        if (cost := distance(upper)) == math.inf:
            break
        start = knowing(inclusion(upper, target)) if upper != target else Way()
        held = [one for one in said[upper] if one in met]
        is_enough = held != said[upper] and held[1:] and any(one.args for one in held)
        for parts in (said[upper], held) if is_enough else (said[upper],):
            meaning = joined_by(Kind.AND, parts)
            axiom = make(Kind.EQUIVALENT_CLASSES, upper, meaning)
            stated = knowing(*dict.fromkeys(told.parents[upper][one] for one in parts))
            addition = adding(cost + 0.5 * (parts is held), axiom, reason, upper)
            yield from together(
                start, stated, addition, seeker.meeting(subject, meaning, _CONDITION, upper)
            )
