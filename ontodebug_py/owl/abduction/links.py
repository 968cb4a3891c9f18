"""One link that is missing from a chain of classes or of properties."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from heapq import nlargest, nsmallest
from itertools import islice

from ontodebug_py.owl.abduction.expressions import demand_of, inclusion, sole, some
from ontodebug_py.owl.abduction.seeker import Seeker
from ontodebug_py.owl.abduction.ways import Note, Standing, Way, adding, knowing, together
from ontodebug_py.owl.shapes import PROPERTY_KINDS
from ontodebug_py.owl.terms import NOTHING, THING, TOP_PROPERTIES, Kind, Term, inverse, make

_MOST_LOWER = 14
_MOST_UPPER = 30  # Of the nearest to the target, and again of the most alike.
_MOST_SIBLINGS = 60


def missing_link(seeker: Seeker, subject: Term, target: Term) -> Iterator[Way]:
    """The subject is under A, and B is under the target. A under B is missing."""
    told, over = seeker.told, seeker.told.above(target)
    lowers = [one for one in seeker.known(subject) if _is_name(one) and one not in over]
    lowers.sort(key=lambda one: one != subject and bool(named_parents(seeker, one)))
    if subject.kind is not Kind.CLASS or not target.args:  # A domain or a range may be missing.
        props = (prop for one in seeker.demands(subject) for prop in told.above(one.prop))
        users = [some(prop) for prop in dict.fromkeys(props) if prop not in TOP_PROPERTIES]
        lowers[_MOST_LOWER // 2 : _MOST_LOWER // 2] = users[: _MOST_LOWER // 3]
    uppers = [one for one in told.below(target) if one.kind is Kind.CLASS and one != NOTHING]
    for lower, upper, way in _links(seeker, lowers, [target, *uppers]):
        if (lower, upper) != (subject, target):
            yield _in_chain(subject, lower, upper, target, way)


def property_link(seeker: Seeker, prop: Term, target: Term) -> list[Way]:
    """Ways to put a property under another, that of saying so included."""
    told = seeker.told
    if target in (above := told.above(prop)):
        return [Way()]
    over = told.above(target)
    uppers = [one for one in told.below(target) if one.kind is not Kind.CHAIN]
    links = _links(seeker, [one for one in above if one not in over], uppers)
    return [_in_chain(prop, lower, upper, target, way) for lower, upper, way in links]


def _in_chain(subject: Term, lower: Term, upper: Term, target: Term, link: Way) -> Way:
    start, end = (
        [inclusion(*s)] if s[0] != s[1] else [] for s in ((subject, lower), (upper, target))
    )
    gap = (Note(Standing.GAP, Term(Kind.SUB_CLASS_OF, (lower, upper))),)
    return together(knowing(*start, *end), Way(notes=gap if not lower.args else ()), link)[0]


def _links(
    seeker: Seeker, lowers: Sequence[Term], uppers: Sequence[Term]
) -> list[tuple[Term, Term, Way]]:
    """The likeliest pairs of a lower and an upper one. The first upper one is the target."""
    told, like, found = seeker.told, seeker.like, []
    pool = dict.fromkeys(uppers)
    leaves = [one for one in pool if not told.children.get(one)] or uppers[:1]
    crowd = min(1.0, math.log(len(leaves), 35))
    for lower in lowers[:_MOST_LOWER]:
        clues = like.words(lower).union(like.opening(lower))
        sharing = [one for one in pool if not clues.isdisjoint(like.words(one))]
        alike = nlargest(_MOST_UPPER, sharing, partial(like.kinship, lower))
        homes = (up for one in alike for up in told.parents.get(one, ()) if up in pool)
        above, under = told.above(lower), told.below(lower)
        reach = math.log10(len(under)) / 4  # The more it would move, the less likely it is.
        for upper in dict.fromkeys([*islice(pool, _MOST_UPPER), *leaves[:3], *alike, *homes]):
            if upper not in above and upper not in under:
                way = _link(seeker, lower, upper, above)
                children = len(told.children.get(upper, ()))
                # Where there is little choice, a loose end draws. Else a parent of many does.
                choice = crowd * (1.2 - min(1, math.log(1 + children, 20))) * (upper != uppers[0])
                choice -= 0.7 / len(leaves) * (not children)
                found.append((lower, upper, way._replace(cost=way.cost + choice + reach)))
    return nsmallest(seeker.breadth, found, lambda one: one[2].cost)


def _link(seeker: Seeker, lower: Term, upper: Term, above: dict[Term, int]) -> Way:
    told, like, axiom = seeker.told, seeker.like, inclusion(lower, upper)
    parents, children = named_parents(seeker, lower), told.children.get(upper, {})
    siblings = [one for one in islice(children, _MOST_SIBLINGS) if _is_name(one)]
    over = told.above(upper)
    cost = 4.2 - like.kinship(lower, upper) - like.nearest(lower, siblings)
    cost -= 0.4 * any(one.args and one in above for one in over)
    cost -= 0.4 * (bool(parents) and over.keys() >= set(parents))
    is_defined = any(one.kind is Kind.AND and one in axiom.args for one, axiom in children.items())
    if axiom.kind is Kind.SYMMETRIC:
        return adding(3, axiom, "nothing says that {} holds in both directions", *axiom.args)
    if axiom.kind is Kind.SUB_OBJECT_PROPERTY_OF and axiom.args[0].kind is Kind.INVERSE:
        axiom = make(Kind.INVERSE_PROPERTIES, inverse(axiom.args[0]), axiom.args[1])
        return adding(cost - 0.5, axiom, "nothing says that {} is the inverse of {}", *axiom.args)
    if demand_of(lower):
        is_range = axiom.kind is Kind.OBJECT_RANGE
        reason = "a range gives a class to each value of {}"
        reason = reason if is_range else "a domain gives a class to whatever has a value of {}"
        cost += (1.5 if parents else -0.5) + 2.5 * (is_defined or bool(upper.args))
        return adding(cost, axiom, reason, axiom.args[0])
    if upper.args:
        return adding(cost + 0.3, axiom, "what is said of {} is inherited", lower)
    reason = "this link would complete the chain"
    stated = told.parents.get(lower, {}).values()  # A definition leaves the parent to the reasoner.
    is_adrift = not parents and all(one.kind is not Kind.EQUIVALENT_CLASSES for one in stated)
    if like.genus(lower, upper):
        reason += ", and the written definition of {0} names {1}"
    elif is_adrift:
        reason += ", and {0} is under nothing yet"
    return adding(cost + 0.5 * is_defined - 1.5 * is_adrift, axiom, reason, lower, upper)


def _is_name(node: Term) -> bool:
    is_named = node.kind is Kind.CLASS or node.kind in PROPERTY_KINDS
    return (is_named and node != THING) or bool(sole(node))


def named_parents(seeker: Seeker, node: Term) -> list[Term]:
    return [one for one in seeker.told.parents.get(node, ()) if not one.args]
