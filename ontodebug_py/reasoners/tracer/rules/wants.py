"""The rules that push signals down links.

A push gives the neighbour a larger core, and so a context of its own. Most signals would pass
through it and all below it without effect, so only those that it *wants* are pushed.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ontodebug_py.reasoners.tracer.contexts import Context, Link
from ontodebug_py.reasoners.tracer.hops import Hop
from ontodebug_py.reasoners.tracer.reasons import Crossing, Premise, Reason
from ontodebug_py.reasoners.tracer.rules import individuals, local, neighbours

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation


class Want:
    """The atoms that could have an effect if a signal brought them to a context in some state."""

    __slots__ = ("askers", "atoms", "context", "everything", "facts_seen", "feeds", "state")

    def __init__(self, context: Context, state: int) -> None:
        self.context, self.state = context, state
        self.atoms: set[int] = set()
        self.everything = False
        self.facts_seen = 0
        self.feeds: dict[Want, None] = {}  # Those of predecessors, which pass signals on to here.
        self.askers: dict[Context, None] = {}

    def release(self) -> None:
        self.feeds.clear()
        self.askers.clear()


def push(run: Saturation, context: Context) -> None:
    signals = context.signals
    count = context.signal_count
    pushed = context.pushed if context.pushed and count == context.signals_pushed else set()
    context.pushed, context.signals_pushed = pushed, count
    moving: dict[Hop, list[int]] = {}
    for link in [link for link in context.links if link not in pushed]:
        if context.is_individual and link.target.is_individual:
            continue  # It has a link back, and pulls.
        if (states := moving.get(hop := link.hop)) is None:
            states = moving[hop] = list(filter(hop.moves.__getitem__, signals))
            go_out_and_back(run, context, link, states)
        if states:
            pushed.add(link)
            run.work += len(states)
            push_signals(run, context, link, states)
    context.pushed = context.pushed or None
    if context.has_news:
        run.wake(context)


def go_out_and_back(run: Saturation, context: Context, link: Link, states: list[int]) -> None:
    """M →h N, a signal (p, A) at M and moves from p to q by h and its inverse give (q, A) at M."""
    for state in states:
        for returned in link.hop.round_trips[state]:
            if atoms := local.lacking(run, context, returned, context.signals[state]):
                cause = Crossing(None, state, (link.hop, link.hop.back), link.exists)
                local.receive(run, context, returned, atoms, cause)


def push_signals(run: Saturation, context: Context, link: Link, states: list[int]) -> None:
    """M →h N, a signal (p, A) at M and a move p → q by h give M →h N ∪ {(q, A)}, if N wants it."""
    target, signals, moves = link.target, context.signals, link.hop.moves
    pushed: dict[Premise, Reason] = {}
    wants = target.wants or {}
    for state in states:
        for moved in moves[state]:
            if (want := wants.get(moved)) is None:
                if not local.lacking(run, target, moved, signals[state]):
                    continue
                want = _want(run, target, moved)
            want.askers[context] = None
            if want.everything or not want.atoms.isdisjoint(signals[state]):
                wanted = signals[state] if want.everything else signals[state] & want.atoms
                for atom in local.lacking(run, target, moved, wanted):
                    premise = (moved, atom) if run.program.automata.moves[moved] else atom
                    pushed[premise] = Reason((), ((state, atom),), (), (link.hop,))
    if pushed and context.in_model and target.is_individual:
        individuals.impose(run, context, target, pushed)
    elif pushed:
        del context.links[link]
        wider = neighbours.linked(run, link.hop, pushed | link.why, link.exists, link.number)
        neighbours.attach(run, context, wider)
        context.has_news = True


def refresh(run: Saturation, context: Context) -> None:
    """The context has changed, and may want more."""
    _settle(run, list((context.wants or {}).values()))


def _want(run: Saturation, context: Context, state: int) -> Want:
    unsettled: list[Want] = []
    want = _registered(context, state, unsettled)
    _settle(run, unsettled)
    return want


def _registered(context: Context, state: int, unsettled: list[Want]) -> Want:
    if context.wants is None:
        context.wants = {}
    if (want := context.wants.get(state)) is None:
        want = context.wants[state] = Want(context, state)
        unsettled.append(want)
    return want


def _settle(run: Saturation, unsettled: list[Want]) -> None:
    while unsettled:
        want = unsettled.pop()
        if want.everything:
            continue
        context, state = want.context, want.state
        is_new = want.facts_seen < len(context.facts)
        atoms = _wanted_here(run, want) if is_new else set()
        want.facts_seen = len(context.facts)
        everything = _changes_course(run, context, state)
        for link in context.links:
            if moves := link.hop.moves[state]:
                everything |= bool(link.hop.round_trips[state])
                for moved in moves:
                    below = _registered(link.target, moved, unsettled)
                    if want not in below.feeds:
                        below.feeds[want] = None
                        atoms |= below.atoms
                        everything |= below.everything
        if atoms or everything:
            _grow(run, want, atoms, everything)


def _wanted_here(run: Saturation, want: Want) -> set[int]:
    """If the state is final, the atoms that a rule would use together with the context's facts."""
    if not run.program.automata.is_final[want.state]:
        return set()
    program, facts = run.program, want.context.facts
    triggers = program.triggers(program.automata.role_of[want.state])
    atoms: set[int] = set().union(*map(triggers.__getitem__, facts.keys() & triggers.keys()))
    return atoms.difference(facts)


def _changes_course(run: Saturation, context: Context, state: int) -> bool:
    """Whether a signal could get anywhere from here but down a link."""
    if context.is_individual and context.in_model:
        return True
    loops = context.loops
    return bool(loops) and any(run.program.loop_hop(one).changes(state) for one in loops)


def _grow(run: Saturation, first: Want, more: set[int], is_all: bool) -> None:
    pending = [(first, more, is_all)]
    while pending:
        want, atoms, everything = pending.pop()
        if want.everything:
            continue
        if not everything:
            atoms = (atoms - want.atoms).difference(want.context.signals.get(want.state, ()))
        if everything or atoms:
            want.atoms |= atoms
            want.everything = everything
            run.work += len(atoms)
            pending += ((above, atoms, everything) for above in want.feeds)
            for asker in want.askers:
                asker.pushed = None
                run.wake_to_push(asker)
