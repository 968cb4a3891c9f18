"""What is known of the individuals, as tables for SWRL rules to be matched against."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING, cast

from ontodebug_py.owl.datatypes.ranges import value_of
from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.reasoners.tracer.atoms import Nominal, Only
from ontodebug_py.reasoners.tracer.clauses import RuleAtom
from ontodebug_py.reasoners.tracer.contexts import Context, anchor
from ontodebug_py.reasoners.tracer.reasons import Reason, across, all_of, target_has

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation

Row = tuple[tuple[Term, ...], Reason]  # The arguments of which an atom holds, and why.


class Tables:
    def __init__(self, run: Saturation) -> None:
        self.run, self.words = run, run.program.words
        shapes = cast("list[Nominal]", self.words.shapes)
        self.contexts = {shapes[atom].individual: one for atom, one in run.individuals.items()}
        self.named = [one for one in self.contexts if one.kind is Kind.NAMED_INDIVIDUAL]
        self._by_name = {self.name(one): one for one in self.contexts}
        self._anchors = {one: anchor(context) for one, context in self.contexts.items()}
        self._literals: dict[object, Term] = {}
        self._marks: defaultdict[int, dict[int, Term]] = defaultdict(dict)
        self.forget()

    def forget(self) -> None:
        """The individuals may have changed."""
        self._rows: dict[tuple[Kind, int], list[Row]] = {}
        self._indexes: dict[tuple[object, ...], dict[tuple[Term, ...], list[Row]]] = {}
        contexts = self.contexts.items()
        self._related = [(one, c) for one, c in contexts if c.links or c.loops or c.watchers]

    def name(self, individual: Term) -> int:
        return self.contexts[individual].nominals[0]

    def canonical(self, term: Term) -> Term:
        """One literal for each value."""
        if term.kind is not Kind.LITERAL:
            return term
        if (value := value_of(term)) is None:
            self.run.rules_are_open = True
        return self._literals.setdefault(term if value is None else value, term)

    def rows(self, atom: RuleAtom, given: list[Term | None]) -> list[Row]:
        """Those that agree with the arguments that are given."""
        table = atom.kind, atom.predicate
        if table not in self._rows:
            self._rows[table] = list(self._all_rows(*table))
        places = tuple(place for place, one in enumerate(given) if one is not None)
        if (table, places) not in self._indexes:
            index = self._indexes[table, places] = defaultdict(list)
            for row in self._rows[table]:
                index[tuple(row[0][place] for place in places)].append(row)
        return self._indexes[table, places].get(tuple(one for one in given if one is not None), [])

    def at(self, individual: Term, reason: Reason) -> Reason:
        return across(self._anchors[individual], reason)

    def _all_rows(self, kind: Kind, predicate: int) -> Iterator[Row]:
        if kind is Kind.CLASS_ATOM:
            members = (one for one, context in self.contexts.items() if predicate in context.facts)
            yield from (((one,), self.at(one, Reason((), (predicate,)))) for one in members)
        elif self.run.program.roles.chains_under(predicate):
            yield from self._ends_of_paths(predicate)
        else:
            loop = self.words.loop(predicate)
            for one, context in self._related:
                names = self._by_name.keys() & context.nominals if loop in context.facts else ()
                for name in names:
                    yield (one, self._by_name[name]), self.at(one, Reason((), (loop, name)))
                for value, reason in self._neighbours(context, predicate) if context.links else ():
                    yield (one, value), self.at(one, reason)

    def _neighbours(self, context: Context, role: int) -> Iterator[tuple[Term, Reason]]:
        for link in context.links:
            if (path := link.hop.roles.get(role)) is None:
                continue
            if link.hop.is_data and link.number > 1:
                self.run.rules_are_open = True  # One value stands for several.
            if link.target.value:
                literal, why = link.target.value
                yield self.canonical(literal), all_of(Reason(path), across(link, why))
            for name in link.target.nominals:
                if name in self._by_name:
                    yield self._by_name[name], target_has(link, name, path)

    def _ends_of_paths(self, role: int) -> Iterator[Row]:
        """A path may lead through unnamed things, so each start sends a mark along it."""
        marks, first = self._marks[role], self.run.program.automata.start(role)
        marked = set(marks.values())
        for start, context in self._related:
            if start not in marked and self._may_move(context, first):
                mark = self.words.atom(("reached from", role, name := self.name(start)))
                marks[mark] = start
                context.add(self.words.shaped(Only(role, mark)), Reason((), (name,)))
                self.run.wake(context)
        for end, context in self._related if marks else ():
            for mark in sorted(context.facts.keys() & marks.keys()):
                yield (marks[mark], end), self.at(end, Reason((), (mark,)))

    def _may_move(self, context: Context, state: int) -> bool:
        return (
            any(link.hop.moves[state] for link in context.links)
            or any(self.run.program.loop_hop(loop).moves[state] for loop in context.loops)
            or any(not other.is_individual and other.in_model for other in context.watchers)
        )
