"""SWRL rules and keys, whose variables stand for named individuals and their data values."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import TYPE_CHECKING, Literal, cast

from ontodebug_py.owl.datatypes.ranges import contains, value_of
from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.reasoners.tracer.atoms import BOTTOM, Nominal, Only, Some, Values
from ontodebug_py.reasoners.tracer.clauses import RuleAtom
from ontodebug_py.reasoners.tracer.contexts import Context, anchor
from ontodebug_py.reasoners.tracer.reasons import (
    GIVEN,
    GUESSED,
    Reason,
    across,
    all_of,
    target_has,
)

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation

Binding = dict[Term, Term]
Row = tuple[tuple[Term, ...], Reason]  # The arguments of which an atom holds, and why.

_STORED = (Kind.CLASS_ATOM, Kind.OBJECT_ATOM, Kind.DATA_ATOM)


def fire_rules(run: Saturation) -> None:
    """A rule whose body holds of some individuals and values gives its head. An empty one is ⊥."""
    run.rules_are_open = False
    if not run.program.rules:
        return
    facts = _Facts(run)
    for rule, axiom in run.program.rules:
        for binding, reasons in _matches(facts, rule.body, {}, ()):
            because = all_of(*reasons, Reason((axiom,)))
            if not rule.head:
                _clash(facts, binding, because)
            for atom in rule.head:
                for complete in _completed(facts, atom, binding):
                    _conclude(facts, atom, complete, because)


class _Facts:
    """What is known of the named individuals, as tables."""

    def __init__(self, run: Saturation) -> None:
        self.run, self.words = run, run.program.words
        shapes = cast("list[Nominal]", self.words.shapes)
        self.contexts = {shapes[atom].individual: one for atom, one in run.individuals.items()}
        self.named = [one for one in self.contexts if one.kind is Kind.NAMED_INDIVIDUAL]
        self._names = {self.name(one): one for one in self.named}
        self._anchors = {one: anchor(context) for one, context in self.contexts.items()}
        self._literals: dict[object, Term] = {}
        self._tables: dict[tuple[object, ...], dict[tuple[Term, ...], list[Row]]] = {}

    def name(self, individual: Term) -> int:
        return self.words.shaped(Nominal(individual))

    def canonical(self, term: Term) -> Term:
        """One literal for each value."""
        if term.kind is not Kind.LITERAL:
            return term
        if (value := value_of(term)) is None:
            self.run.rules_are_open = True
        return self._literals.setdefault(term if value is None else value, term)

    def rows(self, atom: RuleAtom, given: list[Term | None]) -> list[Row]:
        places = tuple(place for place, one in enumerate(given) if one is not None)
        if (key := (atom.kind, atom.predicate, places)) not in self._tables:
            table = self._tables[key] = defaultdict(list)
            for row in self._all_rows(atom):
                table[tuple(row[0][place] for place in places)].append(row)
        return self._tables[key].get(tuple(one for one in given if one is not None), [])

    def at(self, individual: Term, reason: Reason) -> Reason:
        return across(self._anchors[individual], reason)

    def _all_rows(self, atom: RuleAtom) -> Iterator[Row]:
        predicate = atom.predicate
        for one in self.named:
            context = self.contexts[one]
            if atom.kind is Kind.CLASS_ATOM:
                if predicate in context.facts:
                    yield (one,), self.at(one, Reason((), (predicate,)))
            elif self.run.program.roles.chains_under(predicate):
                yield from self._ends_of_paths(one, context, predicate)
            elif context.links or context.loops:
                for value, reason in self._neighbours(context, predicate):
                    yield (one, value), self.at(one, reason)

    def _neighbours(self, context: Context, role: int) -> Iterator[tuple[Term, Reason]]:
        if context.loops and (loop := self.words.loop(role)) in context.facts:
            for name in self._names.keys() & context.nominals:
                yield self._names[name], Reason((), (loop, name))
        for link in context.links:
            if (path := link.hop.roles.get(role)) is None:
                continue
            if link.hop.is_data and link.number > 1:
                self.run.rules_are_open = True  # One value stands for several.
            if link.target.value:
                literal, why = link.target.value
                yield self.canonical(literal), all_of(Reason(path), across(link, why))
            for name in link.target.nominals:
                if name in self._names:
                    yield self._names[name], target_has(link, name, path)

    def _ends_of_paths(self, start: Term, context: Context, role: int) -> Iterator[Row]:
        """A path may lead through unnamed things, so a signal marks where it ends."""
        if not (context.links or context.loops or context.watchers):
            return
        mark = self.words.atom(("reached from", role, name := self.name(start)))
        if (only := self.words.shaped(Only(role, mark))) not in context.facts:
            context.add(only, Reason((), (name,)))
            self.run.wake(context)
            return
        for end in self.named:
            if mark in self.contexts[end].facts:
                yield (start, end), self.at(end, Reason((), (mark,)))


def _matches(
    facts: _Facts, body: tuple[RuleAtom, ...], binding: Binding, reasons: tuple[Reason, ...]
) -> Iterator[tuple[Binding, tuple[Reason, ...]]]:
    if not body:
        yield binding, reasons
        return
    facts.run.spend()
    place = min(range(len(body)), key=lambda one: _cost(body[one], binding))
    atom, rest = body[place], body[:place] + body[place + 1 :]
    given = _arguments(facts, atom, binding)
    rows = facts.rows(atom, given) if atom.kind in _STORED else _computed(facts, atom, given)
    for values, reason in rows:
        wider = dict(binding)
        pairs = zip(atom.arguments, values, strict=True)
        if all(a.kind is not Kind.VARIABLE or wider.setdefault(a, v) == v for a, v in pairs):
            yield from _matches(facts, rest, wider, (*reasons, reason))


def _cost(atom: RuleAtom, binding: Binding) -> tuple[int, ...]:
    """First what only checks, then tables that join, then what is worked out."""
    unbound = [one.kind is Kind.VARIABLE and one not in binding for one in atom.arguments]
    if not any(unbound):
        return (0,)
    if atom.kind in _STORED:
        return 1, all(unbound), -len(unbound)
    return 2, atom.kind is not Kind.BUILT_IN_ATOM, any(unbound[1:]), sum(unbound)


def _arguments(facts: _Facts, atom: RuleAtom, binding: Binding) -> list[Term | None]:
    return [
        binding.get(one) if one.kind is Kind.VARIABLE else facts.canonical(one)
        for one in atom.arguments
    ]


def _computed(facts: _Facts, atom: RuleAtom, given: list[Term | None]) -> Iterable[Row]:
    if atom.kind in (Kind.SAME_ATOM, Kind.DIFFERENT_ATOM):
        pairs = product(*([one] if one else facts.named for one in given))
        is_same = atom.kind is Kind.SAME_ATOM
        return [((a, b), why) for a, b in pairs if (why := _compared(facts, a, b, is_same))]
    held = _evaluated(facts, atom, given)
    return [held] if held else []


def _compared(facts: _Facts, one: Term, other: Term, is_same: bool) -> Reason | None:
    """Why the two are the same, or else why they differ. In a model they do unless they are one."""
    if one not in facts.contexts or other not in facts.contexts:
        return None
    names = facts.name(one), facts.name(other)
    if names[1] in facts.contexts[one].facts:
        return facts.at(one, Reason((), names[1:])) if is_same else None
    if is_same:
        return None
    program = facts.run.program
    for conclusion, reason in program.with_partner.get(names[0], {}).get(names[1], ()):
        if conclusion == BOTTOM:
            return Reason(reason.axioms)
    shared = set(program.disjoint.get(names[0], ())) & set(program.disjoint.get(names[1], ()))
    if shared:
        return Reason((min(shared)[1],))
    return GUESSED if facts.run.is_guessing else None


def _evaluated(
    facts: _Facts, atom: RuleAtom, given: list[Term | None]
) -> Row | Literal[False] | None:
    """The row of which a built-in or data range holds, False if there is none, or else None."""
    from ontodebug_py.owl.datatypes.built_ins import evaluate

    assert atom.about
    if atom.kind is Kind.BUILT_IN_ATOM:
        if values := evaluate(atom.about.text, given):
            return tuple(map(facts.canonical, values)), GIVEN
        if values is False:
            return False
    elif given[0] and given[0].kind is Kind.LITERAL:
        data_range, axioms = facts.run.program.data.expanded(atom.about)
        if (inside := contains(data_range, given[0])) is not None:
            return inside and ((given[0],), Reason(axioms))
    facts.run.rules_are_open = True
    return None


def _completed(facts: _Facts, atom: RuleAtom, binding: Binding) -> Iterator[Binding]:
    """A variable that only the head has stands for every named individual."""
    free = sorted({one for one in atom.arguments if one.kind is Kind.VARIABLE} - binding.keys())
    for values in product(facts.named, repeat=len(free)):
        yield binding | dict(zip(free, values, strict=True))


def _conclude(facts: _Facts, atom: RuleAtom, binding: Binding, because: Reason) -> None:
    run, words, given = facts.run, facts.words, _arguments(facts, atom, binding)
    if atom.kind in (Kind.BUILT_IN_ATOM, Kind.DATA_RANGE_ATOM):
        if _evaluated(facts, atom, given) is False:
            _clash(facts, binding, because)
        return
    subject, value = cast("list[Term]", [given[0], given[-1]])
    is_literal = value.kind is Kind.LITERAL
    if subject not in facts.contexts or is_literal != (atom.kind is Kind.DATA_ATOM):
        run.rules_are_open = True
        return
    context = facts.contexts[subject]
    match atom.kind:
        case Kind.CLASS_ATOM:
            fact = atom.predicate
        case Kind.OBJECT_ATOM:
            fact = words.shaped(Some(atom.predicate, facts.name(value), 1))
        case Kind.DATA_ATOM:
            values = words.shaped(Values(Term(Kind.DATA_ONE_OF, (value,))))
            fact = words.shaped(Some(atom.predicate, values, 1))
        case Kind.SAME_ATOM:
            fact = facts.name(value)
        case _ if facts.name(value) in context.facts:
            fact, because = BOTTOM, all_of(because, Reason((), (facts.name(value),)))
        case _:
            return
    if fact not in context.facts:
        context.add(fact, because)
        run.wake(context)


def _clash(facts: _Facts, binding: Binding, because: Reason) -> None:
    involved = [facts.contexts[one] for one in binding.values() if one in facts.contexts]
    context = involved[0] if involved else facts.run.world[0]
    if BOTTOM not in context.facts:
        context.add(BOTTOM, because)
        facts.run.wake(context)
