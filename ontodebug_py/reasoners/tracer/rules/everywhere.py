"""The top property links all things, also those that no link joins."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ontodebug_py.reasoners.tracer.atoms import TOP, TOP_ROLE, Only
from ontodebug_py.reasoners.tracer.contexts import Context, anchor
from ontodebug_py.reasoners.tracer.reasons import GIVEN, GUESSED, all_of, target_has

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation


def spread_top(run: Saturation, context: Context) -> None:
    """A signal (q, A) of the top property at M gives ⊤ ⊑ A, if M has a member."""
    program = run.program
    surely_exists = context.is_individual or context is run.world[0]
    if TOP_ROLE not in program.sent or not (surely_exists or context.in_model):
        return
    for state, atoms in tuple(context.signals.items()):
        if program.automata.role_of[state] == TOP_ROLE:
            for atom in atoms - run.universal:
                run.universal.add(atom)
                sent = target_has(anchor(context), (state, atom))
                reason = all_of(GIVEN if surely_exists else GUESSED, sent)
                # With the `only` as a fact, no context has to be told by a signal.
                only = program.words.shaped(Only(TOP_ROLE, atom))
                run.learn(TOP, only, reason)
                for other in (*run.contexts.values(), *run.cases.values()):
                    other.add(only, reason)
                    if other.is_started:
                        run.wake(other)
