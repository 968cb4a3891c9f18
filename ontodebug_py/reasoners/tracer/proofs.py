"""Reads the axioms, and the guesses, that a fact rests on off its reasons."""

from collections.abc import Iterator
from typing import cast

from ontodebug_py.owl.terms import Term, signature
from ontodebug_py.reasoners.tracer.atoms import Nominal, Only
from ontodebug_py.reasoners.tracer.contexts import Context, Link
from ontodebug_py.reasoners.tracer.hops import Hop
from ontodebug_py.reasoners.tracer.program import Program
from ontodebug_py.reasoners.tracer.reasons import (
    GIVEN,
    Cause,
    Crossing,
    Guess,
    Inference,
    Premise,
    Reason,
    Signal,
)
from ontodebug_py.reasoners.tracer.roles import Paths


class _Visit:
    """One visit of a proof to a context, and the way back from it."""

    __slots__ = ("claims", "context", "inner", "link", "outer")

    def __init__(self, context: Context, link: Link | None, outer: "_Visit | None") -> None:
        self.context, self.link, self.outer = context, link, outer
        self.claims: dict[Premise, _Claim] = {}
        self.inner: dict[Link, _Visit] = {}


class ProofReader:
    def __init__(self, program: Program) -> None:
        self._program, self._words = program, program.words
        named = program.individuals.items() if program.rules else ()
        self._naming = {atom: source for atom, source in named if source not in program.goals}

    def axioms(self, context: Context, atom: int) -> tuple[Term, ...]:
        """Each comes after those that it builds on."""
        reading = self._reading(context, atom)
        axioms = reading.axioms()
        # A rule binds only what has a name, so some axiom must give it one.
        bound = [name for name in reading.individuals if name in self._naming]
        named = {Nominal(entity) for entity in signature(axioms)} if bound else ()
        more = (self._naming[name] for name in bound if self._words.shapes[name] not in named)
        return tuple(dict.fromkeys((*more, *axioms)))

    def guesses(self, context: Context, atom: int) -> set[Guess]:
        return self._reading(context, atom).guesses

    def _reading(self, context: Context, atom: int) -> "_Reading":
        reading = _Reading(self._program)
        reading.read(_Visit(context, None, None), atom)
        return reading


class _Claim:
    """A premise in one visit. If a signal brought it, `carrier` is that signal, `hops` ago."""

    __slots__ = ("carrier", "hops", "premise")

    def __init__(self, premise: Premise) -> None:
        self.premise = premise
        self.carrier: _Claim | None = None
        self.hops: tuple[Hop, ...] = ()


class _Reading:
    def __init__(self, program: Program) -> None:
        self.guesses: set[Guess] = set()
        self._program, self._automata = program, program.automata
        self._cited: list[tuple[Term, ...] | _Claim] = []
        self._shared: dict[Context | Link, _Visit] = {}

    def read(self, first: _Visit, atom: int) -> None:
        # Without a visit, an entry says that all which it builds on has been read.
        pending: list[tuple[_Visit | None, Reason | Guess, _Claim]] = [
            (first, Reason((), (atom,)), _Claim(atom))
        ]
        while pending:
            visit, reason, claim = pending.pop()
            if isinstance(reason, Guess):
                self.guesses.add(reason)
            elif visit is None:
                self._cited.append(reason.axioms or claim)
            else:
                claim.hops += reason.hops
                if reason.axioms:
                    pending.append((None, reason, claim))
                for link, inner in reversed(reason.further):
                    is_new = link is not None and link not in visit.inner
                    entered = _entered(visit, link, self._shared) if link else visit
                    pending.append((entered, inner, claim))
                    if link and is_new:
                        pending.append((visit, link.exists, claim))
                for premise in reversed(reason.premises):
                    if premise not in visit.claims:
                        visit.claims[premise] = _Claim(premise)
                        pending += self._causes(visit, visit.claims[premise])
                    if not isinstance(premise, int):
                        claim.carrier = visit.claims[premise]

    @property
    def individuals(self) -> list[int]:
        met = (visit.context for visit in self._shared.values())
        return [context.nominals[0] for context in met if context.is_individual]

    def axioms(self) -> tuple[Term, ...]:
        """Automata forget the axioms behind their moves, so each signal's path is read again."""
        found: dict[int, Term] = {}  # By identity: a long list is cited often, and slow to hash.
        for cited in self._cited:
            if not isinstance(cited, _Claim):
                found.update((id(axiom), axiom) for axiom in cited)
            elif cited.carrier:
                state, _ = cast(Signal, cited.carrier.premise)
                moves = sorted(self._automata.axioms_for(state, _path(cited)))
                found.update((id(axiom), axiom) for axiom in moves)
        return tuple(dict.fromkeys(found.values()))

    def _causes(
        self, visit: _Visit, claim: _Claim
    ) -> Iterator[tuple[_Visit | None, Reason | Guess, _Claim]]:
        premise = claim.premise
        if isinstance(premise, int):
            yield None, GIVEN, claim
        if cause := reason_for(self._program, visit.context, premise):
            yield visit, cause, claim
        elif visit.link and premise in visit.link.why:
            yield visit.outer, visit.link.why[premise], claim


def reason_for(program: Program, context: Context, premise: Premise) -> Reason | Guess | None:
    """Why the context has the fact or signal. None if its core says so."""
    cause: Cause | None
    if isinstance(premise, int):
        cause, atom = context.facts[premise], premise
    else:
        state, atom = premise
        if program.automata.is_start(state):
            return Reason((), (program.words.shaped(Only(program.automata.role_of[state], atom)),))
        cause = next(why for at, atoms, why in context.arrivals if at == state and atom in atoms)
    if isinstance(cause, Inference):
        _, first, partner, axiom, lemma = cause
        premises = (first,) if partner is None else (first, partner)
        return Reason((axiom,) if axiom else (), premises, ((None, lemma),) if lemma else ())
    if isinstance(cause, Crossing):
        carried = Reason((), (atom if cause.state is None else (cause.state, atom),))
        return Reason((), (), ((None, cause.also), (cause.link, carried)), cause.hops)
    return cause


def _path(delivered: _Claim) -> list[Paths]:
    steps: list[Paths] = []
    claim: _Claim | None = delivered
    while claim:
        steps += (hop.roles for hop in reversed(claim.hops))
        claim = claim.carrier
    return steps[::-1]


def _entered(visit: _Visit, link: Link, shared: dict[Context | Link, _Visit]) -> _Visit:
    """A visit that owes nothing to the way there is made once, or proofs could take for ever."""
    if link not in visit.inner:
        target = link.target
        if target.is_individual or not link.why:
            entered = shared.setdefault(target, _Visit(target, None, None))
        elif any(why.premises or why.further for why in link.why.values()):
            entered = _Visit(target, link, visit)
        else:
            entered = shared.setdefault(link, _Visit(target, link, visit))
        visit.inner[link] = entered
    return visit.inner[link]
