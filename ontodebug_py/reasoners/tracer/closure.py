"""The rules that need no neighbour: they close one context's facts."""

from typing import cast

from ontodebug_py.owl.datatypes.ranges import are_disjoint, contains, value_of
from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.reasoners.tracer.contexts import Context
from ontodebug_py.reasoners.tracer.program import Program
from ontodebug_py.reasoners.tracer.rules import (
    BOTTOM,
    OPEN,
    AtMost,
    Either,
    Nominal,
    Only,
    Reason,
    Shape,
    Some,
    Values,
)


def close(program: Program, context: Context, new: list[int]) -> int:
    """Draw all consequences of the `new` facts, shortest proofs first. Return how many."""
    facts, shapes = context.facts, program.words.shapes
    follows, with_partner, disjoint = program.follows, program.with_partner, program.disjoint
    for atom in new:
        if BOTTOM in facts:
            break
        if (shape := shapes[atom]) is not None:
            _file(program, context, atom, shape)
        if atom in follows:
            for conclusion, reason in follows[atom]:
                if conclusion not in facts:
                    facts[conclusion] = reason
                    new.append(conclusion)
        if atom in with_partner:
            partners = with_partner[atom]
            fewer, more = (partners, facts) if len(partners) < len(facts) else (facts, partners)
            for partner in [other for other in fewer if other in more]:
                for conclusion, reason in partners[partner]:
                    if conclusion not in facts:
                        facts[conclusion] = reason
                        new.append(conclusion)
        if atom in disjoint:
            for group, axiom in disjoint[atom]:
                if (rival := context.groups.setdefault(group, atom)) != atom:
                    facts.setdefault(BOTTOM, Reason((axiom,), (rival, atom)))
    return len(new)


def _file(program: Program, context: Context, atom: int, shape: Shape) -> None:
    if type(shape) is Some:
        context.somes += (atom,)
    elif type(shape) is Only:
        context.onlys.setdefault(shape.role, []).append((atom, shape.filler))
        program.unfold(atom, shape)
    elif type(shape) is AtMost:
        context.limits += (atom,)
    elif type(shape) is Either:
        context.choices += (atom,)
    elif type(shape) is Nominal:
        context.nominals += (atom,)
    else:
        context.values += (atom,)


def data_ranges(program: Program, context: Context) -> dict[int, Term]:
    return {atom: cast(Values, program.words.shapes[atom]).data_range for atom in context.values}


def known_value(ranges: dict[int, Term]) -> tuple[int, Term] | None:
    for atom, data_range in ranges.items():
        if data_range.kind is Kind.DATA_ONE_OF and len(data_range.args) == 1:
            return atom, data_range.args[0]
    return None


def data_consequences(program: Program, context: Context) -> dict[int, Reason]:
    """What follows for a data value from the ranges that it lies in."""
    ranges = data_ranges(program, context)
    found: dict[int, Reason] = {}
    if (known := known_value(ranges)) is None:
        for atom, data_range in ranges.items():
            for other, other_range in ranges.items():
                if atom < other and are_disjoint(data_range, other_range):
                    return {BOTTOM: Reason((), (atom, other))}
            for test, tested in program.range_tests.items():
                if tested == data_range:
                    found[test] = Reason((), (atom,))
        return found
    source, literal = known
    because, value = Reason((), (source,)), value_of(literal)
    for atom, data_range in ranges.items():
        inside = contains(data_range, literal)
        if inside is False:
            return {BOTTOM: Reason((), (source, atom))}
        if inside is None or value is None:
            found[OPEN] = because
    found.update(dict.fromkeys(program.value_tests.get(value, ()), because))
    for test, tested in program.range_tests.items():
        if (inside := contains(tested, literal)) is not False:
            found[test if inside else OPEN] = because
    return found
