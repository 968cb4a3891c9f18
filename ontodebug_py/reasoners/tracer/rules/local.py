"""The rules that need no neighbour. `M ⊑ A` says that the context with core M has the fact A."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ontodebug_py.reasoners.tracer.atoms import (
    BOTTOM,
    TOP,
    AtMost,
    Either,
    Loop,
    Nominal,
    Only,
    Shape,
    Some,
)
from ontodebug_py.reasoners.tracer.contexts import Context, Link
from ontodebug_py.reasoners.tracer.reasons import Cause, Crossing, Inference, Premise, Reason

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation

_LITTLE_WORK = 200_000


def assume(run: Saturation, context: Context) -> None:
    """M ⊑ ⊤, and M ⊑ A for each A in M."""
    for premise in context.core:
        give(run, context, premise, None)
    if context.is_data:  # What holds of every thing does not hold of data values.
        context.facts[TOP] = None
        context.unclosed = [atom for atom in context.unclosed if atom != TOP]
    else:
        context.add(TOP, None)


def give(run: Saturation, context: Context, premise: Premise, cause: Cause | None) -> None:
    """Add one fact or signal."""
    if isinstance(premise, int):
        context.add(premise, cause)
    elif not context.has(premise):
        receive(run, context, premise[0], {premise[1]}, cause)


def receive(
    run: Saturation, context: Context, state: int, atoms: set[int], cause: Cause | None
) -> None:
    """Add signals that the context does not have. (q, A) at M gives M ⊑ A, if q is final."""
    automata = run.program.automata
    if automata.moves[state]:
        context.signals.setdefault(state, set()).update(atoms)
        context.arrivals.append((state, tuple(atoms), cause))
        context.has_news = True
        run.work += len(atoms)
        cause = Crossing(None, state, ())
    if automata.is_final[state] and (new := atoms.difference(context.facts)):
        context.facts.update(dict.fromkeys(new, cause))
        context.unclosed += new
        context.has_news = True


def lacking(run: Saturation, context: Context, state: int, atoms: set[int]) -> set[int]:
    """The atoms that signals in this state would bring anew. A last state keeps no signals."""
    if run.program.automata.moves[state]:
        return atoms.difference(context.signals.get(state, ()))
    return atoms.difference(context.facts)


def close(run: Saturation, context: Context) -> None:
    """Draw all consequences of the new facts, shortest proofs first.

    M ⊑ A and A ⊑ B give M ⊑ B. That is the innermost loop, so it has no function of its own.
    """
    program, facts, new = run.program, context.facts, context.unclosed
    shapes, follows = program.words.shapes, run.follows
    with_partner, disjoint = program.with_partner, program.disjoint
    for atom in new:
        if atom in follows:
            for step in follows[atom]:
                if step[0] not in facts:
                    facts[step[0]] = step
                    new.append(step[0])
        if atom in with_partner:
            conjoin(context, with_partner[atom])
        if atom in disjoint:
            separate(context, atom, run)
        if (shape := shapes[atom]) is not None:
            _file(run, context, atom, shape)
        if BOTTOM in facts:
            break
    run.work += len(new)
    new.clear()


def conjoin(context: Context, partners: dict[int, tuple[Inference, ...]]) -> None:
    """M ⊑ A, M ⊑ B and A ⊓ B ⊑ C give M ⊑ C."""
    facts = context.facts
    for partner in partners if len(partners) < 3 else sorted(facts.keys() & partners.keys()):
        if partner in facts:
            for step in partners[partner]:
                context.add(step.conclusion, step)


def separate(context: Context, atom: int, run: Saturation) -> None:
    """M ⊑ A and M ⊑ B, for two members of one disjointness, give M ⊑ ⊥."""
    if context.groups is None:
        context.groups = {}
    for group, axiom in run.program.disjoint[atom]:
        if (rival := context.groups.setdefault(group, atom)) != atom:
            context.add(BOTTOM, Reason((axiom,), (rival, atom)))


def send(run: Saturation, context: Context, only: Only) -> None:
    """M ⊑ ∀r.A gives M the signal (start of r, A)."""
    if only.role in run.program.roles.live:
        start = run.program.automata.start(only.role)
        run.starts.add(only.role)
        if (held := context.signals.get(start)) is None:
            # Most starts carry one atom, and a set of one is large, so contexts share it.
            context.signals[start] = run.singletons.setdefault(only.filler, {only.filler})
        elif len(held) == 1:
            context.signals[start] = {*held, only.filler}
        else:
            held.add(only.filler)


def refute_class(run: Saturation, context: Context) -> None:
    """{A} ⊑ ⊥ gives the step A ⊑ ⊥, so that no context has to find that out again.

    While it costs little, each finds a plain clash by itself: its own proof may be a new conflict.
    """
    if run.work < _LITTLE_WORK and not (context.links or context.choices or context.nominals):
        return
    if len(context.core) == 1 and not (run.is_guessing or context.is_individual):
        (atom,) = context.core
        if isinstance(atom, int) and atom > BOTTOM and atom in run.program.words.classes:
            same = Link(context, {atom: Reason((), (atom,))})
            run.learn(atom, BOTTOM, Reason((), (), ((same, Reason((), (BOTTOM,))),)))


def preview(run: Saturation, context: Context, atom: int) -> dict[int, None]:
    """The facts that this atom would add at once. Only good for a guess."""
    program, facts = run.program, context.facts
    new, pending, met = {atom: None}, [atom], dict(context.groups or {})
    for current in pending:
        steps = [*run.follows.get(current, ())]
        for partner, more in program.with_partner.get(current, {}).items():
            steps += more if partner in facts or partner in new else ()
        found = [step.conclusion for step in steps]
        if type(shape := program.words.shapes[current]) is Some:
            hop = program.hop((shape.role,))
            found += hop.back.ranges
            if BOTTOM in run.context([shape.filler, *hop.ranges], hop.is_data).facts:
                found.append(BOTTOM)
        if any(met.setdefault(g, current) != current for g, _ in program.disjoint.get(current, ())):
            found.append(BOTTOM)
        pending += (fresh := [one for one in found if one not in facts and one not in new])
        new.update(dict.fromkeys(fresh))
    return new


def _file(run: Saturation, context: Context, atom: int, shape: Shape) -> None:
    if type(shape) is Some:
        context.unlinked.append(atom)
    elif type(shape) is Only:
        send(run, context, shape)
    elif type(shape) is AtMost:
        context.limits += (atom,)
    elif type(shape) is Either:
        context.choices += (atom,)
    elif type(shape) is Nominal:
        context.nominals += (atom,)
    elif type(shape) is Loop:
        context.loops += (atom,)
    else:
        context.values += (atom,)
