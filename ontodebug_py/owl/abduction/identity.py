"""Tactics for what is the same and what is apart."""

from collections.abc import Iterator
from heapq import nsmallest
from itertools import product

from ontodebug_py.owl.abduction.expressions import (
    demand_of,
    disjuncts,
    inclusion,
    is_data,
    joined_by,
    negated,
    sole,
    some,
)
from ontodebug_py.owl.abduction.restrictions import single_valued
from ontodebug_py.owl.abduction.seeker import Seeker
from ontodebug_py.owl.abduction.ways import Standing, Way, adding, knowing, together
from ontodebug_py.owl.terms import THING, Kind, Term, inverse, make

_MOST_SIDES = 25
_MOST_KINDS = 8


def missing_disjointness(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """Classes overlap unless an axiom says otherwise. It is best said high up, of siblings."""
    if target.kind is not Kind.NOT:
        return
    other, told = target.args[0], seeker.told
    if other.kind in (Kind.AND, Kind.OR):
        dual = Kind.OR if other.kind is Kind.AND else Kind.AND
        yield from seeker.indirect(subject, joined_by(dual, map(negated, other.args)))
        return
    ours, theirs = _own(seeker, subject, other), _own(seeker, other, subject)
    ways = []
    for one, two in product(ours, theirs):
        are_names = one.kind is two.kind and (one.kind is Kind.CLASS or sole(one))
        if are_names and (one, two) != (subject, other) and one != two:
            ups = [{up for up in told.parents.get(x, ()) if not up.args} for x in (one, two)]
            is_level = not ups[0].isdisjoint(ups[1]) or not (ups[0] or ups[1])
            reason = "classes can overlap unless they are said to be disjoint"
            reason = reason if one.kind is Kind.CLASS else "two names can be one thing"
            way = adding(1.5 if is_level else 3.2, inclusion(one, negated(two)), reason)
            ways.append((way, one, two))
    for way, one, two in nsmallest(seeker.breadth, ways, lambda found: found[0].cost):
        yield from together(_under(subject, one), _under(other, two), way)
    for lower, upper, sides in ((subject, other, theirs), (other, subject, ours)):
        rivals = [
            (rival, side, axiom)
            for side in sides
            for axiom in told.apart.get(side, ())
            for rival in axiom.args[axiom.kind is Kind.DISJOINT_UNION :]
            if rival != side
        ]
        reason = "{} is disjoint with {} already"
        rivals.sort(key=lambda found: -seeker.like.likeness(lower, found[0]))
        for rival, side, axiom in rivals[: seeker.breadth // 2]:
            used = together(_under(upper, side), seeker.meeting(lower, rival, reason, rival, side))
            yield from (way.under(Standing.USED, axiom, 0.3) for way in used)
        # It could fail a restriction that the other has.
        for side in [one for one in sides if demand_of(one) and one != upper][
            : seeker.breadth // 2
        ]:
            if seeker.demands(lower, side.args[0]):
                yield from together(
                    _under(upper, side), Way(1), seeker.indirect(lower, negated(side))
                )


def missing_cover(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """Each subclass of a class is under the target or ruled out, but there may be others."""
    told = seeker.told
    fitting = [told.below(one) for one in disjuncts(target)]
    for whole in [one for one in seeker.known(subject) if not one.args][: seeker.breadth]:
        kinds = [one for one in told.children.get(whole, ()) if one.kind is Kind.CLASS]
        rest = [negated(one) for one in kinds if not any(one in below for below in fitting)]
        is_close = len(rest) < len(kinds) <= _MOST_KINDS and kinds[1:] and subject not in kinds
        if is_close and seeker.met(subject, rest) == set(rest):
            known = knowing(*(inclusion(subject, one) for one in rest))
            reason = "nothing says that these are all the kinds of {}"
            cover = adding(1.8, inclusion(whole, joined_by(Kind.OR, kinds)), reason, whole)
            yield from together(_under(subject, whole), known, cover)


def same_thing(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """Two individuals share a value that could tell that they are one."""
    if not (sole(subject) and sole(target)):
        return
    told, theirs = seeker.told, seeker.demands(target)
    common = [one for one in seeker.known(subject) if one in seeker.known(target) and not one.args]
    shared = [one for one in seeker.demands(subject) if one in theirs and sole(one.filler)]
    for prop, value, _ in shared[: seeker.breadth]:
        known = knowing(*(inclusion(one, some(prop, value)) for one in (subject, target)))
        if is_data(prop):
            key = make(Kind.HAS_KEY, common[0], prop)
            way = adding(2, key, "nothing says that {} tells which thing it is", prop)
        else:
            way = single_valued(inverse(prop))._replace(cost=2)
        yield from together(known, way)
    keys = [(axiom, axiom.args[0], axiom.args[1:]) for axiom in told.by_kind[Kind.HAS_KEY]]
    keys += [(one, THING, one.args) for one in told.by_kind[Kind.INVERSE_FUNCTIONAL]]
    keys += [(one, THING, (inverse(one.args[0]),)) for one in told.by_kind[Kind.FUNCTIONAL]]
    for (axiom, kind, props), (one, other) in product(keys, ((subject, target), (target, subject))):
        held = [[d for d in seeker.demands(other, prop) if sole(d.filler)] for prop in props]
        if all(held):
            values = [some(found[0].prop, found[0].filler) for found in held]
            wanted = joined_by(Kind.AND, [kind, *values])
            ways = together(
                *(
                    seeker.meeting(x, wanted, "they are one if they share this")
                    for x in (other, one)
                )
            )
            yield from (way.under(Standing.USED, axiom) for way in ways)
    aliases = ([one for one in seeker.known(x) if sole(one)] for x in (subject, target))
    for one, other in product(*aliases):
        way = adding(3, inclusion(one, other), "this link would complete the chain")
        yield from together(_under(subject, one), _under(target, other), way)


def _own(seeker: Seeker, one: Term, other: Term) -> list[Term]:
    """What the one is under and the other is not."""
    return [up for up in seeker.known(one) if up not in seeker.known(other)][:_MOST_SIDES]


def _under(lower: Term, upper: Term) -> Way:
    return Way() if lower == upper else knowing(inclusion(lower, upper))
