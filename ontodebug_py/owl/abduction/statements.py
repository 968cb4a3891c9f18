"""Each kind of statement, brought down to classes and properties that should be under others."""

from collections.abc import Iterator
from itertools import combinations, islice

from ontodebug_py.owl.abduction import definitions, identity, links, paths, restrictions
from ontodebug_py.owl.abduction.expressions import inclusion, inclusions, just, negated
from ontodebug_py.owl.abduction.links import property_link
from ontodebug_py.owl.abduction.seeker import Seeker
from ontodebug_py.owl.abduction.ways import Standing, Way, adding, cheapest, knowing, together
from ontodebug_py.owl.terms import Kind, Term, inverse, make

TACTICS = (
    links.missing_link,
    definitions.definition_meant,
    definitions.unmet_condition,
    restrictions.near_miss,
    restrictions.uncounted,
    restrictions.missing_closure,
    paths.missing_chain,
    paths.missing_step,
    paths.broken_path,
    identity.missing_disjointness,
    identity.missing_cover,
    identity.same_thing,
)

_MOST_PAIRS = 45
_PROPERTIES = (Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY, Kind.INVERSE)
# What a property has, those under it have too.
_INHERITED = frozenset(
    {
        *(Kind.FUNCTIONAL, Kind.INVERSE_FUNCTIONAL, Kind.DATA_FUNCTIONAL, Kind.DATA_RANGE),
        *(Kind.IRREFLEXIVE, Kind.ASYMMETRIC),
        *(Kind.DISJOINT_OBJECT_PROPERTIES, Kind.DISJOINT_DATA_PROPERTIES),
    }
)
_MIRRORED = {Kind.FUNCTIONAL: Kind.INVERSE_FUNCTIONAL, Kind.INVERSE_FUNCTIONAL: Kind.FUNCTIONAL}


def wanted_by(statement: Term) -> list[tuple[Term, Term]]:
    """Pairs of a lower and an upper one. Some of a long list, and none of a characteristic."""
    kind, args, _ = statement
    members = {
        Kind.DISJOINT_CLASSES: args,
        Kind.DISJOINT_UNION: args[1:],
        Kind.DIFFERENT_INDIVIDUALS: tuple(map(just, args)),
    }.get(kind, ())
    apart = ((one, negated(other)) for one, other in combinations(members, 2))
    pairs = inclusions(statement)
    pairs = pairs[::2] if kind is Kind.SAME_INDIVIDUAL else pairs
    return [*pairs, *islice(apart, _MOST_PAIRS)]


def ways_to(seeker: Seeker, statement: Term) -> list[Way]:
    """The cheapest first. The statement itself may be among them."""
    pairs = wanted_by(statement)
    if pairs[1:]:
        ways = together(*(_part(seeker, *pair, statement) for pair in pairs))
    else:
        ways = list(_ways(seeker, *pairs[0])) if pairs else []
    return cheapest([*ways, *_of_another_property(seeker, statement)])


def _part(seeker: Seeker, lower: Term, upper: Term, whole: Term) -> list[Way]:
    part, ways = inclusion(lower, upper), list(_ways(seeker, lower, upper))
    if ways and not ways[0].added:
        return [Way().under(Standing.MET, part)]
    ways.append(adding(2.5, part, "this part of the statement does not follow"))
    return [way.under(Standing.UNMET, part) for way in ways]


def _ways(seeker: Seeker, lower: Term, upper: Term) -> Iterator[Way]:
    if lower.kind in _PROPERTIES:
        yield from property_link(seeker, lower, upper)
    elif lower.kind is Kind.CHAIN:
        yield from _chain(seeker, lower, upper)
    else:
        yield from seeker.indirect(lower, upper)


def _chain(seeker: Seeker, chain: Term, upper: Term) -> Iterator[Way]:
    """A chain of wider properties, or under a narrower one, gives this one."""
    told, reason = seeker.told, "what is said of this path holds of the one asked about"
    narrower = [one for one in told.below(upper) if one.kind is Kind.OBJECT_PROPERTY]
    for prop in narrower[1 : seeker.breadth]:
        way = adding(3.5, inclusion(chain, prop), reason)
        yield from together(knowing(inclusion(prop, upper)), way)
    for prop in narrower:
        if all(prop in told.above(one) for one in chain.args):
            reason = "a path of several steps counts only if {} is transitive"
            known = knowing(*(inclusion(one, prop) for one in chain.args if one != prop))
            yield from together(known, adding(1.5, make(Kind.TRANSITIVE, prop), reason, prop))
    for stated, uppers in list(told.parents.items()):
        if stated.kind is Kind.CHAIN and len(stated.args) == len(chain.args):
            for prop, axiom in uppers.items():
                pairs = dict.fromkeys([*zip(chain.args, stated.args, strict=True), (prop, upper)])
                if sum(up not in told.above(low) for low, up in pairs) == 1:
                    ways = together(*(property_link(seeker, *pair) for pair in pairs))
                    yield from (way.under(Standing.USED, axiom) for way in ways)


def _of_another_property(seeker: Seeker, statement: Term) -> Iterator[Way]:
    """A characteristic comes from the inverse, and most also from a property above."""
    kind, args, _ = statement
    told = seeker.told
    for place, prop in enumerate(args):
        if prop.kind not in _PROPERTIES or not (kind in _INHERITED or len(args) == 1):
            continue
        others = told.below(prop) if kind is Kind.REFLEXIVE else told.above(prop)
        for other in islice(others, 1, seeker.breadth):
            if not (other.args and args[1:]) and other.kind is not Kind.CHAIN:
                new_kind = _MIRRORED.get(kind, kind) if other.args else kind
                named = inverse(other) if other.args else other
                axiom = make(new_kind, *args[:place], named, *args[place + 1 :])
                pair = (other, prop) if kind is Kind.REFLEXIVE else (prop, other)
                way = adding(2 + others[other] / 4, axiom, "{} would get it from {}", prop, named)
                yield from together(knowing(inclusion(*pair)), way)
        rest = {*args[:place], *args[place + 1 :]}
        for axiom in told.by_kind[kind] if kind in _INHERITED else ():
            for other in axiom.args if rest.issubset(axiom.args) else ():
                if other.kind is prop.kind and other not in args:
                    ways = property_link(seeker, prop, other)[:2]
                    yield from (way.under(Standing.USED, axiom, 0.5) for way in ways)
