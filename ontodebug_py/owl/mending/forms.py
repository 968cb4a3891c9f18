"""Slips in the form of an axiom: a list, a connective, a direction, a limit or a type."""

from collections.abc import Iterator

from ontodebug_py.owl.datatypes.literals import flaw_of
from ontodebug_py.owl.lists import PAIRWISE
from ontodebug_py.owl.mending.slips import Candidate, Scene, substituted
from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    CARDINALITY_KINDS,
    PLAIN_LITERAL,
    THING,
    XSD,
    Kind,
    Term,
    literal,
    make,
    signature,
    subterms,
)

_OPERANDS = frozenset({Kind.AND, Kind.OR, Kind.ONE_OF, Kind.DATA_ONE_OF})
_ENDS = frozenset({Kind.OBJECT_DOMAIN, Kind.OBJECT_RANGE, Kind.DATA_DOMAIN, Kind.DATA_RANGE})
_OTHER_END = {Kind.OBJECT_DOMAIN: Kind.OBJECT_RANGE, Kind.OBJECT_RANGE: Kind.OBJECT_DOMAIN}
_DIRECTIONS = {
    Kind.EQUIVALENT_CLASSES: (Kind.SUB_CLASS_OF, "SubClassOf"),
    Kind.EQUIVALENT_OBJECT_PROPERTIES: (Kind.SUB_OBJECT_PROPERTY_OF, "SubPropertyOf"),
    Kind.EQUIVALENT_DATA_PROPERTIES: (Kind.SUB_DATA_PROPERTY_OF, "SubPropertyOf"),
}
_SOME = {Kind.ONLY: Kind.SOME, Kind.DATA_ONLY: Kind.DATA_SOME}
_BOUNDS = {Kind.EXACTLY: (Kind.MIN, Kind.MAX), Kind.DATA_EXACTLY: (Kind.DATA_MIN, Kind.DATA_MAX)}
_INCLUSIVE = {
    XSD + f"{end}{kind}clusive": XSD + f"{end}Inclusive"
    for end in ("min", "max")
    for kind in ("In", "Ex")
}
_NUMBERS_TRIED = 8


def one_too_many(axiom: Term, scene: Scene) -> Iterator[Candidate]:
    """A list without the member that does not belong in it."""
    for whole in dict.fromkeys(subterms(axiom)):
        if whole.kind in _OPERANDS and len(whole.args) > 1:
            members, least = whole.args, 1
        elif whole.kind in PAIRWISE or whole.kind is Kind.DISJOINT_UNION:
            members, least = whole.args[whole.kind is Kind.DISJOINT_UNION :], 2
        else:
            continue
        listed = frozenset(members)
        odd = [one for one in members if one in scene.broken]
        odd = odd or [one for one in members if _has_one_above(one, listed, scene)]
        near = [one for one in members if not scene.involved.isdisjoint([one, *signature([one])])]
        choices: dict[tuple[Term, ...], float] = {(one,): 6 if one in odd else 2.75 for one in near}
        choices.setdefault(tuple(odd), 5.5)
        for gone, score in choices.items():
            if gone and len(members) - len(gone) >= least:
                dropped = frozenset(gone)
                rest = _listing(whole, [one for one in whole.args if one not in dropped])
                reason = "The rest of the list is free of the clash."
                yield Candidate(substituted(axiom, {whole: rest}), dropped, "", reason, score)


def and_for_or(axiom: Term, scene: Scene) -> Iterator[Candidate]:
    """Several domains or ranges, or `and`, where any one of them was meant. `only` for `some`."""
    if axiom.kind in _ENDS:
        ends = [one.args[1] for one in scene.faulty if are_rival_ends(one, axiom)]
        if ends[1:]:
            union = make(Kind.DATA_OR if axiom.kind is Kind.DATA_RANGE else Kind.OR, *ends)
            reason = "Several domains or ranges mean all of them at once, not any one."
            yield Candidate(make(axiom.kind, axiom.args[0], union), axiom.args[1], union, reason, 8)
    for part in dict.fromkeys(subterms(axiom)):
        if part.kind is Kind.AND and len({one.kind for one in part.args}) == 1 and part.args[1:]:
            changed = substituted(axiom, {part: make(Kind.OR, *part.args)})
            is_plain = all(one in scene.involved and not one.args for one in part.args)
            reason = "With `and`, one thing must be all of them at once."
            yield Candidate(changed, "and", "or", reason, 7 if is_plain else 2.5)
        elif part.kind in _SOME:
            changed = substituted(axiom, {part: part._replace(kind=_SOME[part.kind])})
            yield Candidate(changed, "only", "some", "`only` rules out all other values.", 3.25)


def too_narrow(axiom: Term, scene: Scene) -> Iterator[Candidate]:
    """A domain or range that leaves a real use out, or was put at the wrong end."""
    if axiom.kind not in _ENDS:
        return
    (prop, stated), usage = axiom.args, scene.usage
    if axiom.kind is Kind.DATA_RANGE:
        for other in sorted({_type_of(one) for one in scene.involved if one.kind is Kind.LITERAL}):
            if other != stated:
                reason = "The values are of that type."
                yield Candidate(make(axiom.kind, prop, other), stated, other, reason, 4)
        return
    allowed = stated.args if stated.kind is Kind.OR else (stated,)
    taken = {THING, *(upper for one in allowed for upper in usage.above(one))} | scene.broken
    at_this_end = usage.reaching if axiom.kind is Kind.OBJECT_RANGE else usage.leaving
    using = (one for one in scene.involved if prop in at_this_end.get(one, ()))
    above = {upper for one in using for upper in usage.above(one)}
    users = [one for one in above & scene.involved if one.kind is Kind.CLASS and one not in taken]
    for user in sorted(users, key=lambda one: (-len(usage.above(one)), one))[:_NUMBERS_TRIED]:
        union = make(Kind.OR, *allowed, user)
        reason = "The property is used with that class too."
        yield Candidate(make(axiom.kind, prop, union), stated, union, reason, 3.5, "union")
    if other_end := _OTHER_END.get(axiom.kind):
        is_domain = axiom.kind is Kind.OBJECT_DOMAIN
        if not (usage.ranges if is_domain else usage.domains)[prop]:
            words = ("Domain", "Range") if is_domain else ("Range", "Domain")
            yield Candidate(make(other_end, prop, stated), *words, "It fits the other end.", 2.5)


def too_strong(axiom: Term, scene: Scene) -> Iterator[Candidate]:
    """An equivalence where one direction was meant, or reflexivity that was meant for one class."""
    if axiom.kind in _DIRECTIONS and len(axiom.args) == 2:
        kind, word = _DIRECTIONS[axiom.kind]
        for lower, upper in (axiom.args, axiom.args[::-1]):
            reason, score = "One direction is free of the clash.", 2.5 if lower.args else 5
            yield Candidate(make(kind, lower, upper), "EquivalentTo", word, reason, score)
    elif axiom.kind is Kind.REFLEXIVE:
        for domain in scene.usage.domains[axiom.args[0]]:
            local = make(Kind.SUB_CLASS_OF, domain, make(Kind.SELF, axiom.args[0]))
            yield Candidate(local, "everything", domain, "Reflexive speaks of everything.", 5)


def too_tight(axiom: Term, scene: Scene) -> Iterator[Candidate]:
    """The nearest number that works."""
    reason = "It is the nearest limit that works."
    for part in dict.fromkeys(subterms(axiom)):
        if part.kind in CARDINALITY_KINDS:
            stated = {int(one.text) for one in scene.involved if one.kind in CARDINALITY_KINDS}
            for number in _looser(part, stated):
                changed = substituted(axiom, {part: part._replace(text=str(number))})
                yield Candidate(changed, part.text, str(number), reason, 4.5, part)
            for bound, word in zip(_BOUNDS.get(part.kind, ()), ("min", "max"), strict=False):
                changed = substituted(axiom, {part: part._replace(kind=bound)})
                yield Candidate(changed, "exactly", word, "One of its limits works.", 4)
        elif part.kind is Kind.FACET and part.text in _INCLUSIVE:
            for value in sorted(one for one in scene.involved if one.kind is Kind.LITERAL):
                moved = Term(Kind.FACET, (value,), _INCLUSIVE[part.text])
                yield Candidate(substituted(axiom, {part: moved}), part, moved, reason, 4.5, part)


def wrong_type(axiom: Term, scene: Scene) -> Iterator[Candidate]:
    """The same text, as a value of the type that is asked for."""
    for value in dict.fromkeys(one for one in subterms(axiom) if one.kind is Kind.LITERAL):
        wanted = sorted(one for one in scene.involved if one.kind is Kind.DATATYPE)
        for datatype in (one for one in wanted if one not in (ANY_LITERAL, _type_of(value))):
            if flaw_of(retyped := literal(value.text, datatype.text)) is None:
                reason = "It is the same text, with the type that is asked for."
                changed = substituted(axiom, {value: retyped})
                yield Candidate(changed, _type_of(value), datatype, reason, 7)


def are_rival_ends(one: Term, other: Term) -> bool:
    """Whether both are domains of one property, or both ranges."""
    return one.kind in _ENDS and one.kind is other.kind and one.args[0] == other.args[0]


def _has_one_above(member: Term, listed: frozenset[Term], scene: Scene) -> bool:
    return member in scene.involved and len(listed.intersection(scene.usage.above(member))) > 1


def _listing(whole: Term, members: list[Term]) -> Term:
    is_bare = whole.kind in (Kind.AND, Kind.OR) and len(members) == 1
    return members[0] if is_bare else make(whole.kind, *members)


def _looser(limit: Term, stated: set[int]) -> list[int]:
    number = int(limit.text)
    near = {*range(number - _NUMBERS_TRIED, number + _NUMBERS_TRIED + 1), *stated} - {number}
    if limit.kind in (Kind.MIN, Kind.DATA_MIN):
        near = {one for one in near if one < number}
    elif limit.kind in (Kind.MAX, Kind.DATA_MAX):
        near = {one for one in near if one > number}
    return sorted((one for one in near if one > 0), key=lambda one: (abs(one - number), one))


def _type_of(value: Term) -> Term:
    tag = value.args[0]
    if tag.kind is Kind.LANGUAGE:
        return PLAIN_LITERAL
    return Term(Kind.DATATYPE, (), XSD + "string") if tag == PLAIN_LITERAL else tag
