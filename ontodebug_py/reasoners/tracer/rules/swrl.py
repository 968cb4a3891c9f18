"""SWRL rules and keys, whose variables stand for named individuals and their data values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product
from typing import TYPE_CHECKING, Literal, cast

from ontodebug_py.owl.datatypes.ranges import contains
from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.reasoners.tracer.atoms import BOTTOM, Some, Values
from ontodebug_py.reasoners.tracer.clauses import RuleAtom
from ontodebug_py.reasoners.tracer.reasons import (
    GIVEN,
    GUESSED,
    Reason,
    all_of,
)
from ontodebug_py.reasoners.tracer.rules.tables import Row, Tables

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation

Binding = dict[Term, Term]

_BLANK = Kind.ANONYMOUS_INDIVIDUAL
_STORED = (Kind.CLASS_ATOM, Kind.OBJECT_ATOM, Kind.DATA_ATOM)


def fire_rules(run: Saturation) -> None:
    """A rule whose body holds of some individuals and values gives its head. An empty one is ⊥."""
    run.rules_are_open = False
    if not run.program.rules:
        return
    tables = run.tables = run.tables or Tables(run)
    tables.forget()
    for rule, axiom in run.program.rules:
        for binding, reasons in _matches(tables, rule.body, {}, ()):
            if not rule.stopgap and any(one.kind is _BLANK for one in binding.values()):
                continue
            because = all_of(*reasons, Reason((axiom,)))
            if not rule.head:
                _clash(tables, binding, because)
            for atom in rule.head:
                for complete in _completed(tables, atom, binding):
                    _conclude(tables, atom, complete, because)


def _matches(
    tables: Tables, body: tuple[RuleAtom, ...], binding: Binding, reasons: tuple[Reason, ...]
) -> Iterator[tuple[Binding, tuple[Reason, ...]]]:
    if not body:
        yield binding, reasons
        return
    tables.run.spend()
    place = min(range(len(body)), key=lambda one: _cost(body[one], binding))
    atom, rest = body[place], body[:place] + body[place + 1 :]
    given = _arguments(tables, atom, binding)
    rows = tables.rows(atom, given) if atom.kind in _STORED else _computed(tables, atom, given)
    for values, reason in rows:
        wider = dict(binding)
        pairs = zip(atom.arguments, values, strict=True)
        if all(a.kind is not Kind.VARIABLE or wider.setdefault(a, v) == v for a, v in pairs):
            yield from _matches(tables, rest, wider, (*reasons, reason))


def _cost(atom: RuleAtom, binding: Binding) -> tuple[int, ...]:
    """First what only checks, then tables that join, then what is worked out."""
    unbound = [one.kind is Kind.VARIABLE and one not in binding for one in atom.arguments]
    if not any(unbound):
        return (0,)
    if atom.kind in _STORED:
        return 1, all(unbound), -len(unbound)
    return 2, atom.kind is not Kind.BUILT_IN_ATOM, any(unbound[1:]), sum(unbound)


def _arguments(tables: Tables, atom: RuleAtom, binding: Binding) -> list[Term | None]:
    return [
        binding.get(one) if one.kind is Kind.VARIABLE else tables.canonical(one)
        for one in atom.arguments
    ]


def _computed(tables: Tables, atom: RuleAtom, given: list[Term | None]) -> Iterable[Row]:
    if atom.kind in (Kind.SAME_ATOM, Kind.DIFFERENT_ATOM):
        pairs = product(*([one] if one else tables.named for one in given))
        is_same = atom.kind is Kind.SAME_ATOM
        return [((a, b), why) for a, b in pairs if (why := _compared(tables, a, b, is_same))]
    held = _evaluated(tables, atom, given)
    return [held] if held else []


def _compared(tables: Tables, one: Term, other: Term, is_same: bool) -> Reason | None:
    """Why the two are the same, or else why they differ. In a model they do unless they are one."""
    if one not in tables.contexts or other not in tables.contexts:
        return None
    names = tables.name(one), tables.name(other)
    if names[1] in tables.contexts[one].facts:
        return tables.at(one, Reason((), names[1:])) if is_same else None
    if is_same:
        return None
    program = tables.run.program
    for step in program.with_partner.get(names[0], {}).get(names[1], ()):
        if step.conclusion == BOTTOM and step.axiom:
            return Reason((step.axiom,))
    shared = set(program.disjoint.get(names[0], ())) & set(program.disjoint.get(names[1], ()))
    if shared:
        return Reason((min(shared)[1],))
    return GUESSED if tables.run.is_guessing else None


def _evaluated(
    tables: Tables, atom: RuleAtom, given: list[Term | None]
) -> Row | Literal[False] | None:
    """The row of which a built-in or data range holds, False if there is none, or else None."""
    from ontodebug_py.owl.datatypes.built_ins import evaluate

    assert atom.about
    if atom.kind is Kind.BUILT_IN_ATOM:
        if values := evaluate(atom.about.text, given):
            return tuple(map(tables.canonical, values)), GIVEN
        if values is False:
            return False
    elif given[0] and given[0].kind is Kind.LITERAL:
        data_range, axioms = tables.run.program.data.expanded(atom.about)
        if (inside := contains(data_range, given[0])) is not None:
            return inside and ((given[0],), Reason(axioms))
    tables.run.rules_are_open = True
    return None


def _completed(tables: Tables, atom: RuleAtom, binding: Binding) -> Iterator[Binding]:
    """A variable that only the head has stands for every named individual."""
    free = sorted({one for one in atom.arguments if one.kind is Kind.VARIABLE} - binding.keys())
    for values in product(tables.named, repeat=len(free)):
        yield binding | dict(zip(free, values, strict=True))


def _conclude(tables: Tables, atom: RuleAtom, binding: Binding, because: Reason) -> None:
    run, words, given = tables.run, tables.words, _arguments(tables, atom, binding)
    if atom.kind in (Kind.BUILT_IN_ATOM, Kind.DATA_RANGE_ATOM):
        if _evaluated(tables, atom, given) is False:
            _clash(tables, binding, because)
        return
    subject, value = cast("list[Term]", [given[0], given[-1]])
    is_literal = value.kind is Kind.LITERAL
    if subject not in tables.contexts or is_literal != (atom.kind is Kind.DATA_ATOM):
        run.rules_are_open = True
        return
    context = tables.contexts[subject]
    match atom.kind:
        case Kind.CLASS_ATOM:
            fact = atom.predicate
        case Kind.OBJECT_ATOM:
            fact = words.shaped(Some(atom.predicate, tables.name(value), 1))
        case Kind.DATA_ATOM:
            values = words.shaped(Values(Term(Kind.DATA_ONE_OF, (value,))))
            fact = words.shaped(Some(atom.predicate, values, 1))
        case Kind.SAME_ATOM:
            fact = tables.name(value)
        case _ if tables.name(value) in context.facts:
            fact, because = BOTTOM, all_of(because, Reason((), (tables.name(value),)))
        case _:
            return
    if fact not in context.facts:
        context.add(fact, because)
        run.wake(context)


def _clash(tables: Tables, binding: Binding, because: Reason) -> None:
    involved = [tables.contexts[one] for one in binding.values() if one in tables.contexts]
    context = involved[0] if involved else tables.run.world[0]
    if BOTTOM not in context.facts:
        context.add(BOTTOM, because)
        tables.run.wake(context)
