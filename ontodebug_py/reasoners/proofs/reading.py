"""Reads a derivation as statements: a fact A that needs the part M of a core says that M ⊑ A.

A fact that OWL cannot state, or that only repeats one premise, gets no statement. Its premises pass
on to whatever uses it.
"""

from collections.abc import Collection, Generator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple, cast

from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.proofs.derivation import Derivation
from ontodebug_py.reasoners.proofs.inclusions import Deduction, both, is_sayable, stated
from ontodebug_py.reasoners.tracer.atoms import BOTTOM, TOP, Only
from ontodebug_py.reasoners.tracer.contexts import Context, Link
from ontodebug_py.reasoners.tracer.hops import Hop
from ontodebug_py.reasoners.tracer.reasons import Premise, Reason, Signal

_LONGEST_WAY = 2


class _Need(NamedTuple):
    """A premise, and if it is a signal, the `way` that it still has to go."""

    premise: Premise
    way: tuple[Hop, ...] = ()


@dataclass
class _Grounds:
    statements: dict[Term, None] = field(default_factory=dict)
    assumed: dict[_Need, None] = field(default_factory=dict)  # Of the context's core.

    def add(self, other: "_Grounds") -> None:
        self.statements |= other.statements
        self.assumed |= other.assumed


# Derivations are too deep for recursion, so a generator yields what it needs, and is sent that.
_Work = Generator[tuple[Context, _Need], _Grounds, _Grounds]


class StatementReader:
    """Adds to `deductions`, each after those that it builds on."""

    def __init__(self, axioms: Collection[Term], names: Collection[Term], progress: Progress):
        self.deductions: dict[Term, Deduction] = {}
        self._axioms, self._names, self._progress = axioms, names, progress

    def read(self, derivation: Derivation) -> tuple[Term, ...]:
        """The statements from which the clash follows."""
        self._derivation = derivation
        first = derivation.start, _Need(BOTTOM)
        known: dict[tuple[Context, _Need], _Grounds] = {}
        stack, answer = [(first, self._grounds(*first))], None
        while stack:
            self._progress.check()
            asked, work = stack[-1]
            try:
                needed = work.send(cast(_Grounds, answer))
            except StopIteration as done:
                answer = known[asked] = done.value
                stack.pop()
            else:
                if (answer := known.get(needed)) is None:
                    stack.append((needed, self._grounds(*needed)))
        return tuple(known[first].statements)

    def _grounds(self, context: Context, need: _Need) -> _Work:
        words, (premise, way) = self._derivation.words, need
        if not isinstance(premise, int) and (origin := self._origin(premise, way)):
            grounds = _Grounds(dict.fromkeys(sorted(origin[1])))
            grounds.add((yield context, origin[0]))
            return grounds
        if premise == TOP:
            return _Grounds()
        if isinstance(premise, int) and not context.is_data:
            # Of a conjunction in the core, only the parts that are used are assumed.
            wholes = (one for one in context.core if isinstance(one, int))
            if any(premise in words.parts(whole) for whole in wholes):
                return _Grounds(assumed={need: None})
        if (reason := self._derivation.reason(context, premise)) is None:
            return _Grounds(assumed={need: None})
        grounds = yield from self._followed(context, reason, way)
        if isinstance(premise, int) and len(grounds.statements) > 1:
            return self._concluded(context, premise, grounds)
        return grounds

    def _origin(self, signal: Signal, way: tuple[Hop, ...]) -> tuple[_Need, frozenset[Term]] | None:
        """Something simpler that sends the signal on its way, and the axioms that take it there."""
        (state, atom), words, program = signal, self._derivation.words, self._derivation.program
        automata, path = program.automata, [hop.roles for hop in way]
        role = automata.role_of[state]
        if automata.is_start(state):
            return _Need(words.shaped(Only(role, atom))), automata.axioms_for(state, path)
        # Along a role that goes on, as a transitive one does, one link can stand for many.
        with suppress(KeyError):
            if way and role and atom in words.tested and automata.is_final[state]:
                return _Need(atom), automata.axioms_for(state, [program.roles.above(role), *path])
            if way[1:] and automata.is_final[automata.moves[state][role]]:
                return _Need(signal, (program.hop((role,)),)), automata.axioms_for(state, path)
        return None

    def _followed(self, context: Context, reason: Reason, way: tuple[Hop, ...]) -> _Work:
        grounds, way = _Grounds(), reason.hops + way
        for premise in reason.premises:
            grounds.add((yield context, _Need(premise, () if isinstance(premise, int) else way)))
        for link, further in reason.further:
            inner = cast(Reason, further)
            if link is None:
                grounds.add((yield from self._followed(context, inner, way)))
            else:
                grounds.add((yield from self._crossed(context, link, inner, way)))
        grounds.statements |= dict.fromkeys(reason.axioms)
        return grounds

    def _crossed(self, context: Context, link: Link, inner: Reason, way: tuple[Hop, ...]) -> _Work:
        grounds = yield from self._followed(context, link.exists, ())
        there = yield from self._followed(link.target, inner, way)
        words = self._derivation.words
        for premise, onward in there.assumed:
            wholes = (
                one for one in link.why if isinstance(one, int) and premise in words.parts(one)
            )
            if (given := premise if premise in link.why else next(wholes, None)) is not None:
                grounds.add((yield from self._followed(context, link.why[given], onward)))
        grounds.statements |= there.statements
        return grounds

    def _concluded(self, context: Context, atom: int, grounds: _Grounds) -> _Grounds:
        words = self._derivation.words
        assumed = [_Need(context.core[0])] if context.is_individual else list(grounds.assumed)
        if context.is_data or words.is_auxiliary(atom) or not all(map(_is_plain, assumed)):
            return grounds
        statement = stated(both(map(self._assumption, assumed)), words.meaning(atom))
        if not is_sayable(statement, self._names):
            return grounds
        if statement not in self._axioms and statement not in self.deductions:
            self.deductions[statement] = Deduction(statement, tuple(grounds.statements))
        return _Grounds({statement: None}, dict.fromkeys(assumed))

    def _assumption(self, need: _Need) -> Term:
        words, (premise, way) = self._derivation.words, need
        expression = words.meaning(premise if isinstance(premise, int) else premise[1])
        for hop in reversed(way):
            expression = Term(Kind.ONLY, (words.prop(hop.told[0]), expression))
        return expression


def _is_plain(need: _Need) -> bool:
    way = need.way
    return len(way) <= _LONGEST_WAY and all(len(hop.told) == 1 and not hop.is_data for hop in way)
