"""The rules that make links, and that draw facts up along them. `M →h N` is a link with hop h."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from ontodebug_py.reasoners.tracer.atoms import BOTTOM, Some
from ontodebug_py.reasoners.tracer.contexts import Context, Link
from ontodebug_py.reasoners.tracer.hops import Hop
from ontodebug_py.reasoners.tracer.reasons import (
    GIVEN,
    Crossing,
    Premise,
    Reason,
    all_of,
    target_has,
)
from ontodebug_py.reasoners.tracer.rules import individuals, local

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation


def link_all(run: Saturation, context: Context) -> list[Context]:
    """M ⊑ ∃r.A gives M →r {A}. Return the targets that have not been worked on yet."""
    unready = []
    for atom in context.unlinked:
        link = run.links.get(atom)
        if link is None:
            role, filler, number = cast(Some, run.program.words.shapes[atom])
            hop, exists = run.program.hop((role,)), Reason((), (atom,))
            link = run.links[atom] = linked(run, hop, {filler: GIVEN}, exists, number)
        attach(run, context, link)
        if not link.target.version and link.target.queues and not link.target.links:
            unready.append(link.target)
    context.unlinked.clear()
    return unready


def linked(
    run: Saturation, hop: Hop, why: dict[Premise, Reason], exists: Reason, number: int
) -> Link:
    """A link to neighbours with these premises. M →r N and a range A of r give M →r N ∪ {A}."""
    target = run.context(why, hop.is_data)
    if missing := {atom: cause for atom, cause in hop.ranges.items() if atom not in target.facts}:
        why = why | missing
        target = run.context(why, hop.is_data)
    link = Link(target, why, exists, number)
    link.hop = hop
    return link


def attach(run: Saturation, context: Context, link: Link) -> None:
    """Give the context a link, and what follows from its roles."""
    apply_domains(context, link.hop, link.exists)
    if link.target.nominals and individuals.redirect(run, context, link):
        return
    context.links[link] = -1
    link.target.watchers[context] = None
    context.has_news = True
    run.start(link.target)


def apply_domains(context: Context, hop: Hop, exists: Reason) -> None:
    """M →r N and a domain A of r give M ⊑ A. If the roles exclude each other, M ⊑ ⊥."""
    for atom, reason in hop.back.ranges.items():
        if atom not in context.facts:
            context.add(atom, all_of(exists, reason))
    if hop.ban is not None:
        context.add(BOTTOM, all_of(exists, Reason(hop.ban)))


def pull_all(run: Saturation, context: Context) -> None:
    links = context.links
    while changed := [link for link, seen in links.items() if seen != link.target.version]:
        for link in changed:
            target = link.target
            links[link] = target.version
            if BOTTOM in target.facts:
                pull_bottom(context, link)
            elif target.nominals and individuals.redirect(run, context, link):
                del links[link]
            elif target.signals:
                pull_signals(run, context, link)


def pull_bottom(context: Context, link: Link) -> None:
    """M →r N and N ⊑ ⊥ give M ⊑ ⊥."""
    # A clash at an individual is a finding of its own. Spreading it would hide others.
    if not link.target.is_individual:
        context.add(BOTTOM, target_has(link, BOTTOM))


def pull_signals(run: Saturation, context: Context, link: Link) -> None:
    """M →h N, a signal (p, A) at N and a move p → q by the inverse of h give (q, A) at M."""
    back, signals, held = link.hop.back, link.target.signals, context.signals
    moves, goes_on = back.moves, run.program.automata.moves
    for state in tuple(filter(moves.__getitem__, signals)):
        for moved in moves[state]:
            known = held.get(moved, ()) if goes_on[moved] else context.facts
            if atoms := signals[state].difference(known):
                local.receive(run, context, moved, atoms, Crossing(link, state, (back,)))


def go_round_loops(run: Saturation, context: Context) -> None:
    """M ⊑ ∃r.Self makes M its own neighbour, by r and by its inverse.

    So M has a loop for each role above r, the domains and ranges of r, and its own signals moved.
    """
    facts, signals = context.facts, context.signals
    count = context.signal_count
    if context.loops_seen == len(context.loops) and context.signals_looped == count:
        return
    for atom in context.loops[context.loops_seen :]:
        hop = run.program.loop_hop(atom)
        for above, path in hop.loops.items():
            if above not in facts:
                context.add(above, Reason(path, (atom,)))
        if hop.back.ranges or hop.ban is not None:
            apply_domains(context, hop, Reason((), (atom,)))
    context.loops_seen, context.signals_looped = len(context.loops), count
    loops = run.program.loops(context.loops)
    for state in list(signals):
        for moved, (atom, hop) in loops.moves(state).items():
            if atoms := local.lacking(run, context, moved, signals[state]):
                cause = Crossing(None, state, (hop,), Reason((), (atom,)))
                local.receive(run, context, moved, atoms, cause)
