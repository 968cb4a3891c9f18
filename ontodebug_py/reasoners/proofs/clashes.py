"""Finds where the axioms of a conflict contradict each other, with the tracer alone."""

from collections.abc import Iterator, Sequence
from itertools import islice

from ontodebug_py.owl.datatypes.ranges import contains, value_of
from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, inverse, signature, subterms
from ontodebug_py.owl.wording.clashes import Clash, Leg
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.goals import user_of
from ontodebug_py.reasoners.proofs.derivation import (
    Derivation,
    crossings,
    derivation_of,
    flattened,
)
from ontodebug_py.reasoners.proofs.inclusions import both, conjuncts, inclusions, opposite
from ontodebug_py.reasoners.tracer.atoms import BOTTOM, TOP, AtMost, Either, Loop, Nominal
from ontodebug_py.reasoners.tracer.axioms import Compiler
from ontodebug_py.reasoners.tracer.contexts import Context, Link
from ontodebug_py.reasoners.tracer.reasons import Reason
from ontodebug_py.reasoners.tracer.trace import Trace

_MOST_TRIED = 3
_FEW_AXIOMS = 100
_LIMITS = {
    **dict.fromkeys((Kind.MAX, Kind.EXACTLY, Kind.FUNCTIONAL, Kind.INVERSE_FUNCTIONAL), Kind.MAX),
    **dict.fromkeys((Kind.DATA_MAX, Kind.DATA_EXACTLY, Kind.DATA_FUNCTIONAL), Kind.DATA_MAX),
}
_DISJOINT_CLASSES = (Kind.DISJOINT_CLASSES, Kind.DISJOINT_UNION)
_DISJOINT_PROPERTIES = (Kind.DISJOINT_OBJECT_PROPERTIES, Kind.DISJOINT_DATA_PROPERTIES)
_INCLUDING = (Kind.SUB_CLASS_OF, Kind.EQUIVALENT_CLASSES, *_DISJOINT_CLASSES)
_DENIALS = (Kind.NEGATIVE_OBJECT_ASSERTION, Kind.NEGATIVE_DATA_ASSERTION)
_BANS = (Kind.IRREFLEXIVE, Kind.ASYMMETRIC, *_DISJOINT_PROPERTIES)


def clash_of(axioms: Sequence[Term], goal: Term, progress: Progress) -> Clash | None:
    """What a member of the goal would run into. None if the tracer cannot tell."""
    derivation = derivation_of(axioms, goal, progress)
    if derivation is None:
        return _crowded(axioms, goal, progress)
    if derivation.has_cases and (plain := _in_disjoint_classes(axioms, goal, progress)):
        return plain
    context, subject = derivation.start, THING if derivation.is_inconsistent else goal
    way: list[Leg] = []
    while True:
        if context.is_individual:
            subject, way = derivation.words.meaning(context.nominals[0]), []
        reason = derivation.reason(context, BOTTOM) or Reason()
        match reason:
            case Reason((), (), ((Link() as link, Reason((), (atom,), ())),)) if atom == BOTTOM:
                way += [_leg(derivation, context, link)] if hasattr(link, "hop") else []
            case Reason((), (_,), ((None, Reason((), (), ((Link() as link, _),))),)):
                pass  # It is in a class that was refuted before.
            case _:
                found = next(_readings(derivation, context, reason), Clash("nothing"))
                return found._replace(subject=subject, way=(*way, *found.way))
        context = link.target


def _in_disjoint_classes(axioms: Sequence[Term], goal: Term, progress: Progress) -> Clash | None:
    """Case analysis may meet a disjointness first, and so end in a clash that says less."""
    names = {goal} | signature(one for one in axioms if one.kind is not Kind.DISJOINT_CLASSES)
    lists = (axiom for axiom in axioms if axiom.kind is Kind.DISJOINT_CLASSES)
    pairs = ((axiom, lower) for axiom in lists for lower, _ in inclusions(axiom, names))
    for axiom, lower in islice(pairs, _MOST_TRIED if goal != THING else 0):
        rest, members = [one for one in axioms if one != axiom], conjuncts(lower)
        ways_out = (both((goal, opposite(member))) for member in members)
        if len(members) == 2 and all(derivation_of(rest, one, progress) for one in ways_out):
            return Clash("disjoint", tuple(members), subject=goal)
    return None


def _crowded(axioms: Sequence[Term], goal: Term, progress: Progress) -> Clash | None:
    """If the goal has a model without one limit, then each such model exceeds it somewhere."""
    parts = (part for axiom in axioms for part in subterms(axiom) if part.kind in _LIMITS)
    for limit in islice(dict.fromkeys(parts), _MOST_TRIED if len(axioms) <= _FEW_AXIOMS else 0):
        lifted = [_lifted(axiom, limit) for axiom in axioms if axiom != limit]
        with Trace(Compiler(), lifted, [goal], progress) as trace:
            if {goal, THING} <= trace.finish():
                kind, prop = _LIMITS[limit.kind], limit.args[0]
                prop = inverse(prop) if limit.kind is Kind.INVERSE_FUNCTIONAL else prop
                filler = limit.args[1:] or user_of(prop).args[1:]
                most = Term(kind, (prop, *filler), limit.text or "1")
                return Clash("crowd", (most,), int(most.text) + 1, goal)
    return None


def _lifted(term: Term, limit: Term) -> Term:
    if term != limit:
        return term._replace(args=tuple(_lifted(arg, limit) for arg in term.args))
    least = {Kind.EXACTLY: Kind.MIN, Kind.DATA_EXACTLY: Kind.DATA_MIN}.get(term.kind)
    return term._replace(kind=least) if least else THING


def _leg(derivation: Derivation, context: Context, link: Link) -> Leg:
    role, shapes = link.hop.told[0], derivation.words.shapes
    limits = [*(limit for limit, _ in link.hop.limits), *(shapes[one] for one in context.limits)]
    is_only = any(AtMost(up, TOP, 1) in limits for up in derivation.program.roles.above(role))
    return Leg(derivation.words.prop(role), is_only)


def _readings(derivation: Derivation, context: Context, reason: Reason) -> Iterator[Clash]:
    """A reason does not name its rule, so each reading checks that its own conditions hold."""
    parts = list(flattened(reason))
    facts = [one for part in parts for one in part.premises if isinstance(one, int)]
    cited = [axiom for part in parts for axiom in part.axioms]
    links = list(dict.fromkeys(link for link, _ in crossings(reason)))
    if context.is_data:
        yield from _of_values(derivation, context, facts)
    elif not reason.further:
        yield from _of_facts(derivation, facts, reason.axioms)
    elif links and all(link.target.is_case for link in links):
        unions = (atom for atom in facts if isinstance(derivation.words.shapes[atom], Either))
        yield from (Clash("cases", (derivation.words.meaning(atom),)) for atom in unions)
    else:
        yield from _of_counting(derivation, facts, [one for one in links if hasattr(one, "hop")])
        yield from _of_roles(cited)


def _of_facts(derivation: Derivation, facts: list[int], cited: Sequence[Term]) -> Iterator[Clash]:
    words, kind = derivation.words, cited[0].kind if len(cited) == 1 else None
    classes = tuple(dict.fromkeys(map(words.meaning, facts)))
    if kind in _DISJOINT_CLASSES and len(facts) == 2 and len(classes) == 2:
        yield Clash("disjoint", classes)
    elif kind is Kind.DIFFERENT_INDIVIDUALS and classes:
        yield Clash("different", (classes[0].args[0], classes[-1].args[0]))
    elif kind in _DENIALS:
        yield Clash("denied", tuple(cited))
    elif kind in _DISJOINT_PROPERTIES and classes:
        yield Clash("overlap", (classes[0].args[0], classes[-1].args[0]))
    elif kind in _BANS and any(isinstance(words.shapes[atom], Loop) for atom in facts):
        yield Clash("loop", tuple(cited))
    elif not cited and len(classes) == 2 and classes[1] != THING:
        yield Clash("complement", classes[1:])
    elif kind in _INCLUDING and len(classes) == 1 and classes[0] not in (THING, NOTHING):
        yield Clash("empty", classes)


def _of_values(derivation: Derivation, context: Context, facts: list[int]) -> Iterator[Clash]:
    ranges = [derivation.words.meaning(atom) for atom in facts if atom in context.values]
    for data_range in ranges:
        meant, _ = derivation.program.data.expanded(data_range)
        if context.value and contains(meant, context.value[0]) is False:
            yield Clash("value", (context.value[0], data_range))
    if ranges:
        yield Clash("ranges", tuple(dict.fromkeys(ranges)))


def _of_counting(derivation: Derivation, facts: list[int], links: list[Link]) -> Iterator[Clash]:
    words = derivation.words
    limits = [shape for atom in facts if isinstance(shape := words.shapes[atom], AtMost)]
    for limit in (*limits, *(one for link in links for one, _ in link.hop.limits)):
        counted = [k for k in links if limit.role in k.hop.roles and limit.test in k.target.facts]
        known = (link.target.value[0] for link in counted if link.target.value)
        values = tuple({value_of(one): one for one in known if value_of(one)}.values())
        least = max((link.number for link in counted), default=0)
        meant = words.meaning(words.shaped(limit))
        if least > limit.number:
            yield Clash("limit", (meant,), least)
        elif len(values) > limit.number:
            yield Clash("limit", (meant, *values), len(values))
    for link in (link for link in links if link.number > 1 and len(links) == 1):
        target, prop = link.target, words.prop(link.hop.told[0])
        for shape in (words.shapes[atom] for atom in target.nominals):
            if isinstance(shape, Nominal):
                yield Clash("few", (prop, Term(Kind.ONE_OF, (shape.individual,))), link.number)
        if target.values:
            yield Clash("few", (prop, *map(words.meaning, target.values)), link.number)


def _of_roles(cited: list[Term]) -> Iterator[Clash]:
    """A ban on the roles of one link, or a rule about individuals."""
    for axiom in reversed(cited):
        if axiom.kind in _DISJOINT_PROPERTIES:
            yield Clash("overlap", axiom.args)
        elif axiom.kind is Kind.ASYMMETRIC:
            yield Clash("both ways", axiom.args)
        elif axiom.kind is Kind.IRREFLEXIVE:
            yield Clash("some loop", axiom.args)
        elif axiom.kind is Kind.RULE:
            yield Clash("rule")
