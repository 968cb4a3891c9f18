"""Tactics for a target that speaks of the values of a property."""

from collections.abc import Iterator, Sequence
from heapq import nsmallest

from ontodebug_py.owl.abduction.expressions import (
    Demand,
    conjuncts,
    demand_of,
    inclusion,
    is_data,
    joined_by,
    just,
    negated,
    only,
    sole,
    some,
)
from ontodebug_py.owl.abduction.links import named_parents, property_link
from ontodebug_py.owl.abduction.seeker import Seeker
from ontodebug_py.owl.abduction.ways import Standing, Way, adding, knowing, together
from ontodebug_py.owl.terms import ANY_LITERAL, THING, Kind, Term, inverse, make

_MOST_VALUES = 60
_CLOSURE = "nothing says that these are all the values of {}, and the reasoner allows for more"
_UNFIT = "a value of {} has to be in {}, and this one is not known to be"


def near_miss(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """The subject has a value of the right property, or the right value of another property."""
    if not (wanted := demand_of(target)):
        return
    prop, filler, number = wanted
    demands, props = seeker.demands(subject), seeker.told.below(prop)
    right = [one for one in demands if one.prop in props and one.number >= number]
    adrift = {one for one in right if not named_parents(seeker, one.filler) and one.filler != THING}
    right.sort(key=lambda one: -seeker.like.kinship(one.filler, filler) - (one in adrift) / 2)
    for one in () if is_data(prop) else right[: seeker.breadth]:
        cost = 2.0 * bool(sole(filler))  # Two names are seldom one thing.
        yield from together(having(subject, one), Way(cost), _fitting(seeker, one, filler))
    others = {
        target._replace(args=(one.prop, *target.args[1:])): one
        for one in demands
        if one.prop not in props and is_data(one.prop) == is_data(prop)
    }
    met = seeker.met(subject, others)
    fitting = (other for other in others if other in met)
    for other in nsmallest(
        seeker.breadth, fitting, lambda o: -seeker.like.likeness(o.args[0], prop)
    ):
        start = knowing(inclusion(subject, other), cost=filler in (THING, ANY_LITERAL))
        yield from together(start, property_link(seeker, other.args[0], prop))


def uncounted(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """Enough values are known, but not that they differ."""
    wanted = demand_of(target)
    if not wanted or wanted.number < 2 or is_data(wanted.prop):
        return
    values = _values(seeker, subject, wanted.prop)
    individuals = [one for one in values if sole(one.filler)]
    for pool in (individuals, [one for one in values if not one.filler.args]):
        ways = {one: _fitting(seeker, one, wanted.filler) for one in pool}
        pool = sorted((one for one in pool if ways[one]), key=lambda one: ways[one][0].cost)
        chosen = [one for one in pool if not ways[one][0].added]
        while sum(one.number for one in chosen) < wanted.number and pool[len(chosen) :]:
            chosen.append(pool[len(chosen)])
        if sum(one.number for one in chosen) >= wanted.number and chosen[1:]:
            apart = _apart([one.filler for one in chosen])
            known = (having(subject, one) for one in chosen)
            yield from together(*known, *map(ways.__getitem__, chosen), apart)


def _apart(fillers: Sequence[Term]) -> Way:
    if sole(fillers[0]):
        axiom = make(Kind.DIFFERENT_INDIVIDUALS, *(one.args[0] for one in fillers))
        way = adding(1, axiom, "nothing says that they differ, and two names can be one thing")
    else:
        axiom = make(Kind.DISJOINT_CLASSES, *fillers)
        way = adding(1.3, axiom, "nothing says that they are disjoint, so one value could be all")
    return way.under(Standing.UNMET, axiom)


def missing_closure(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """`only` and `max` hold of all values, and nothing says that the known ones are all."""
    if not (limit := _limit_of(target)):
        return
    prop, filler, number = limit
    values = _values(seeker, subject, prop)
    known = [having(subject, one) for one in values]
    fits = [] if number or is_data(prop) else [_fitting(seeker, one, filler) for one in values]
    named = [value for one in values if (value := sole(one.filler))]
    if values and (sole(subject) or not subject.args) and not (number and values[len(named) :]):
        union = Kind.DATA_OR if is_data(prop) else Kind.OR
        classes = [one.filler for one in values if not sole(one.filler)]
        closure = only(prop, joined_by(union, [*classes, *([just(*named)] if named else [])]))
        if not seeker.holds(subject, closure):
            way = adding(1.2, inclusion(subject, closure), _CLOSURE, prop)
            yield from together(*known, *fits, way)
        yield from together(*known, *fits, Way(1))  # They may be all already.
    if number == 1 or (not number and len(values) == 1):
        yield from together(*known, *fits, single_valued(prop))
    if not number and not is_data(prop):
        for upper in seeker.told.above(prop):
            for bound in seeker.known(subject):
                if bound.kind is Kind.ONLY and bound.args[0] == upper:
                    start = knowing(inclusion(subject, bound), cost=0.2)
                    yield from together(
                        start, seeker.meeting(bound.args[1], filler, _UNFIT, prop, filler)
                    )
        values_of = some(inverse(prop))
        yield from together(Way(0.5), seeker.indirect(values_of, filler))
        reason = "a range says what all values of {} are"
        yield adding(4.5, inclusion(values_of, filler), reason, prop)


def single_valued(prop: Term) -> Way:
    if prop.kind is Kind.INVERSE:
        reason = "nothing says that a value of {} belongs to only one thing"
        return adding(3, make(Kind.INVERSE_FUNCTIONAL, *prop.args), reason, *prop.args)
    axiom = make(Kind.DATA_FUNCTIONAL if is_data(prop) else Kind.FUNCTIONAL, prop)
    return adding(3, axiom, "nothing says that {} has only one value", prop)


def _limit_of(target: Term) -> Demand | None:
    """With the number 0 for `only`: no value is outside the filler."""
    kind, args, text = target
    if kind is Kind.ONLY or kind is Kind.DATA_ONLY:
        return Demand(args[0], args[-1], 0)
    if kind is Kind.NOT and (demand := demand_of(args[0])):
        prop, filler, number = demand[0], demand[1], demand[2] - 1
    elif kind is Kind.MAX or kind is Kind.DATA_MAX:
        prop, filler, number = args[0], args[1], int(text)
    else:
        return None
    return Demand(prop, filler if number or is_data(prop) else negated(filler), number)


def _values(seeker: Seeker, subject: Term, prop: Term) -> list[Demand]:
    """The most specific of what is known of the values."""
    demands = seeker.demands(subject, prop)[:_MOST_VALUES]
    found: dict[Term, Demand] = {}
    for one in demands:
        found[one.filler] = max(found.get(one.filler, one), one, key=lambda d: d.number)
    above = {filler: seeker.told.above(filler, *conjuncts(filler)) for filler in found}
    return [
        one
        for filler, one in found.items()
        if filler not in (THING, ANY_LITERAL)
        and not any(filler in above[other] and other not in above[filler] for other in found)
    ]


def having(subject: Term, demand: Demand) -> Way:
    return knowing(inclusion(subject, some(demand.prop, demand.filler)))


def _fitting(seeker: Seeker, demand: Demand, filler: Term) -> list[Way]:
    return seeker.meeting(demand.filler, filler, _UNFIT, demand.prop, filler)
