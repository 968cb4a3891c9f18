"""Find and repair the faulty axioms of an OWL ontology.

The names below are the public API, described in docs/python.md. They are imported on first use, so
that the command starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ontodebug_py.debugger.load import load
    from ontodebug_py.debugger.missing.results import Missing, Remark
    from ontodebug_py.debugger.problem import Problem
    from ontodebug_py.debugger.proofs import Proof, ProofStep
    from ontodebug_py.debugger.reasons import explain
    from ontodebug_py.debugger.repair.repair import Repair
    from ontodebug_py.debugger.results import (
        Answer,
        Axiom,
        Check,
        Conflict,
        Conflicts,
        Count,
        Diagnoses,
        Diagnosis,
        Entity,
        Fault,
        Outlook,
        Question,
        Root,
        Stats,
        Step,
        Suggestion,
        Upstream,
        Written,
    )
    from ontodebug_py.debugger.session.session import Session
    from ontodebug_py.errors import (
        ContradictionError,
        InputError,
        NoRepairError,
        Notice,
        OntodebugError,
        ParseError,
        UndecidedError,
        WriteError,
    )

__version__ = "0.1.0"

__all__ = [
    "Answer",
    "Axiom",
    "Check",
    "Conflict",
    "Conflicts",
    "ContradictionError",
    "Count",
    "Diagnoses",
    "Diagnosis",
    "Entity",
    "Fault",
    "InputError",
    "Missing",
    "NoRepairError",
    "Notice",
    "OntodebugError",
    "Outlook",
    "ParseError",
    "Problem",
    "Proof",
    "ProofStep",
    "Question",
    "Remark",
    "Repair",
    "Root",
    "Session",
    "Stats",
    "Step",
    "Suggestion",
    "UndecidedError",
    "Upstream",
    "WriteError",
    "Written",
    "explain",
    "load",
]

_HOMES = (
    "errors",
    "debugger.load",
    "debugger.results",
    "debugger.missing.results",
    "debugger.proofs",
    "debugger.reasons",
    "debugger.problem",
    "debugger.repair.repair",
    "debugger.session.session",
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home in _HOMES if name in __all__ else ():
            if hasattr(module := import_module(f"{__name__}.{home}"), name):
                return getattr(module, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
