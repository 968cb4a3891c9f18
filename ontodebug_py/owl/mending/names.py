"""Slips in which the form of the axiom is right, and a name is wrong or missing."""

from collections import Counter
from collections.abc import Iterator

from ontodebug_py.owl.mending.slips import Candidate, Scene, substituted
from ontodebug_py.owl.mending.usage import Usage, links
from ontodebug_py.owl.shapes import subjects
from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, make, signature

_WORTH_ASKING = 2.5
_FOR_A_STRANGER = 4  # Nearly any relation is free of the clash, so habit must speak for it.
_MOST_ABOVE = 8
_MOST_UNDER_A_TOP = 30  # To be under the top of a larger hierarchy says next to nothing.
_DESCRIBING = frozenset(
    {
        *(Kind.SUB_CLASS_OF, Kind.EQUIVALENT_CLASSES, Kind.CLASS_ASSERTION),
        *(Kind.OBJECT_DOMAIN, Kind.OBJECT_RANGE, Kind.DATA_DOMAIN),
    }
)


def wrong_relation(axiom: Term, scene: Scene) -> Iterator[Candidate]:
    """Another property in the place of one that takes part in the clash."""
    targets: dict[Term, list[Term]] = {}
    for prop, named in links(axiom):
        if prop in scene.involved:
            targets.setdefault(prop, []).extend(named)
    for prop, named in targets.items():
        for other, signs in _signs(scene.usage, prop, subjects(axiom), named).items():
            score = sum(signs.values())
            if score >= (_WORTH_ASKING if _is_kin(scene.usage, prop, other) else _FOR_A_STRANGER):
                reason = max(signs, key=signs.__getitem__)
                yield Candidate(substituted(axiom, {prop: other}), prop, other, reason, score)
    if axiom.kind is Kind.OBJECT_ASSERTION and axiom.args[0] in scene.involved:
        prop, subject, value = axiom.args
        turned = make(axiom.kind, prop, value, subject)
        yield Candidate(turned, "this way", "the other way round", "Its ends then fit.", 4.5)
    if axiom.kind is Kind.SUB_OBJECT_PROPERTY_OF and (upper := axiom.args[1]) in scene.involved:
        for other in scene.usage.inverses[upper]:
            turned = make(axiom.kind, axiom.args[0], other)
            yield Candidate(turned, upper, other, "It is the inverse.", 4)
        yield from _going_up(axiom, upper, scene.usage, "property")


def wrong_class(axiom: Term, scene: Scene) -> Iterator[Candidate]:
    """The nearest class above a parent or filler, or a neighbour with much the same name."""
    if axiom.kind not in _DESCRIBING:
        return
    usage = scene.usage
    named = signature([axiom]).intersection(scene.involved) - {*subjects(axiom), THING, NOTHING}
    for wrong in sorted(one for one in named if one.kind is Kind.CLASS):
        yield from _going_up(axiom, wrong, usage, "class")
        for other in usage.siblings(wrong):
            is_new = other.kind is Kind.CLASS and other not in subjects(axiom)
            if is_new and (likeness := usage.likeness(wrong, other)) >= 0.5:
                reason = "It is a sibling with a similar name."
                changed = substituted(axiom, {wrong: other})
                yield Candidate(changed, wrong, other, reason, 2 + likeness, (wrong, "sibling"))


def missing_relation(axiom: Term, scene: Scene) -> Iterator[Candidate]:
    """`SubClassOf` was written where a relation was meant."""
    if axiom.kind is not Kind.SUB_CLASS_OF or any(arg.args for arg in axiom.args):
        return
    (lower, upper), usage = axiom.args, scene.usage
    leaving = _used(usage.leaving, usage.siblings(lower))
    reaching = _used(usage.reaching, [upper, *usage.parents[upper], *usage.siblings(upper)])
    fitting = (one for one in usage.properties if _fit(usage, one, [upper]) >= 0.5)
    for prop in dict.fromkeys([*leaving, *reaching, *fitting]):
        signs = {
            "Its siblings use this relation.": 2 * _share(leaving, prop),
            "Others are related to that class in this way.": 2 * (prop in usage.reaching[upper]),
            "Others are related to such classes in this way.": _share(reaching, prop),
            "The relation's range fits.": 2.5 * _fit(usage, prop, [upper]),
        }
        if prop.kind is Kind.OBJECT_PROPERTY and (score := sum(signs.values())) >= _WORTH_ASKING:
            related = make(Kind.SOME, prop, upper)
            reason = max(signs, key=signs.__getitem__)
            yield Candidate(make(axiom.kind, lower, related), upper, related, reason, score)


def _going_up(axiom: Term, wrong: Term, usage: Usage, noun: str) -> Iterator[Candidate]:
    for upper in list(usage.above(wrong))[1 : _MOST_ABOVE + 1]:
        if usage.parents[upper] or len(usage.below(upper)) <= _MOST_UNDER_A_TOP:
            reason = f"It is the nearest {noun} above that is free of the clash."
            yield Candidate(substituted(axiom, {wrong: upper}), wrong, upper, reason, 3, wrong)


def _is_kin(usage: Usage, prop: Term, other: Term) -> bool:
    is_near = other in usage.above(prop) or other in usage.inverses[prop]
    return is_near or other in usage.siblings(prop) or usage.likeness(prop, other) >= 0.5


def _signs(
    usage: Usage, prop: Term, about: tuple[Term, ...], targets: list[Term]
) -> dict[Term, dict[str, float]]:
    """For each other property, what speaks for it and how strongly."""
    general = {upper: 3 / steps**0.25 for upper, steps in usage.above(prop).items() if steps}
    siblings = set(usage.siblings(prop))
    near = [one for target in targets for one in (target, *usage.parents[target])]
    reaching = _used(usage.reaching, [*near, *(s for t in targets for s in usage.siblings(t))])
    leaving = _used(usage.leaving, [one for subject in about for one in usage.siblings(subject)])
    return {
        other: {
            "It is a more general relation that fits.": general.get(other, 0),
            "It is the inverse.": 1.5 * (other in usage.inverses[prop]),
            "It is a sibling relation that fits.": float(other in siblings),
            "It has a similar name, and fits.": 3 * usage.likeness(prop, other),
            "Others are related to such classes in this way.": 2.5 * _share(reaching, other),
            "Its siblings use this relation.": 1.5 * _share(leaving, other),
            "The relation's range fits.": 2.5 * _fit(usage, other, targets),
        }
        for other in usage.properties
        if other.kind is prop.kind and other != prop
    }


def _used(table: dict[Term, Counter[Term]], names: list[Term]) -> Counter[Term]:
    return Counter(prop for name in names for prop in table.get(name, ()))


def _share(uses: Counter[Term], prop: Term) -> float:
    """1 for the property that is used most."""
    return uses[prop] / max(uses.values()) if prop in uses else 0


def _fit(usage: Usage, prop: Term, targets: list[Term]) -> float:
    """1 if the property's range is just the target, and less the further above that it lies."""
    ranges = usage.values_of(prop)
    steps = (above[one] for above in map(usage.above, targets) for one in ranges if one in above)
    return max((2 / (2 + step) for step in steps), default=0) if ranges else 0
