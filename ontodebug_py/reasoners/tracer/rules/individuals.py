"""The rules for things that have a name. Each individual a has one context, with the core {a}."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ontodebug_py.reasoners.tracer.atoms import BOTTOM, TOP_ROLE, Some, inverse
from ontodebug_py.reasoners.tracer.contexts import Context, Link, anchor
from ontodebug_py.reasoners.tracer.reasons import (
    GIVEN,
    GUESSED,
    Crossing,
    Premise,
    Reason,
    across,
    all_of,
    target_has,
)
from ontodebug_py.reasoners.tracer.rules import local

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation


def identify(run: Saturation, context: Context) -> None:
    """Of several names for one thing, the first speaks for all."""
    first = min(context.nominals)
    for name in context.nominals if run.individuals[first] is context else (first,):
        if (individual := run.individuals[name]) is not context:
            individual.watchers[context] = None
            take_on(run, context, name, individual)
            if context.is_individual or context.in_model:
                own = {premise: Reason((), (premise,)) for premise in context.core}
                impose(run, context, individual, own, Reason((), (name,)))


def take_on(run: Saturation, context: Context, name: int, individual: Context) -> None:
    """M ⊑ {a} gives M every fact and signal of a."""
    link, same, automata = anchor(individual), Reason((), (name,)), run.program.automata
    copied = Crossing(link, None, (), same)
    for atom in [atom for atom in individual.facts if atom not in context.facts]:
        if atom != BOTTOM:
            context.add(atom, copied)
    for state, atoms in individual.signals.items():
        if not automata.is_start(state) and (new := local.lacking(run, context, state, atoms)):
            local.receive(run, context, state, new, Crossing(link, state, (), same))


def impose(
    run: Saturation,
    source: Context,
    individual: Context,
    premises: Mapping[Premise, Reason],
    because: Reason = GIVEN,
) -> None:
    """What the source says of an individual holds, if the source has a member.

    An individual has one. Of any other context that is a guess.
    """
    exists = GIVEN if source.is_individual else GUESSED
    for premise, reason in premises.items():
        if not individual.has(premise):
            cause = all_of(exists, across(anchor(source), all_of(because, reason)))
            local.give(run, individual, premise, cause)
            run.wake(individual)


def redirect(run: Saturation, context: Context, link: Link) -> bool:
    """M →h N and N ⊑ {a} give M →h {a}, and a has all of N, if M has a member.

    Return whether that, or a loop, has taken the link's place.
    """
    target = link.target
    name = target.nominals[0]
    if link.number > 1:
        count_one_thing(context, link, name)
    if same := [one for one in target.nominals if one in context.facts]:
        close_loop(run, context, link, all_of(Reason((), (same[0],)), target_has(link, same[0])))
        return True
    if not (context.is_individual or context.in_model):
        return False
    run.rules_are_due = True
    if target.is_individual:
        link_back(run, context, link)
        return False
    individual, is_named = run.individuals[name], target_has(link, name)
    impose(run, context, individual, {one: target_has(link, one) for one in link.why}, is_named)
    direct = Link(individual, {name: is_named}, all_of(link.exists, is_named))
    direct.hop = link.hop
    context.links[direct] = -1
    individual.watchers[context] = None
    context.has_news = True
    return True


def count_one_thing(context: Context, link: Link, name: int) -> None:
    """M ⊑ ≥2 r.N and N ⊑ {a} give M ⊑ ⊥."""
    context.add(BOTTOM, target_has(link, name))


def close_loop(run: Saturation, context: Context, link: Link, is_same: Reason) -> None:
    """M →h N, where that neighbour is the thing itself, gives M all of N and a loop for h."""
    for premise in link.why:
        if not context.has(premise):
            local.give(run, context, premise, all_of(is_same, target_has(link, premise)))
    for role in link.hop.told:
        if role != TOP_ROLE:
            context.add(run.program.words.loop(role), all_of(link.exists, is_same))


def link_back(run: Saturation, context: Context, link: Link) -> None:
    """{a} →r {b} gives {b} ⊑ ∃r⁻.{a}."""
    if context.is_individual:
        words, name = run.program.words, context.nominals[0]
        back: dict[Premise, Reason] = {
            words.shaped(Some(inverse(role), name, 1)): link.exists for role in link.hop.told
        }
        impose(run, context, link.target, back, all_of(*link.why.values()))
