"""Propositional logic: sentences in conjunctive normal form, checked by one incremental SAT solver.

Example 1 of Rodler, "RBF-HS: Recursive Best-First Hitting Set Search". Five implications together
entail ¬A, which must not follow:

>>> from ontodebug_py.diagnosis.problem import DiagnosisProblem
>>> from ontodebug_py.diagnosis.searches.rbf_hs import rbf_hs
>>> clauses = ["~A | ~B", "~A | B", "~A | ~C", "~B | C", "~A | B | C"]
>>> axioms = tuple(sentence(text, name=f"ax{n}") for n, text in enumerate(clauses, 1))
>>> problem = DiagnosisProblem(
...     axioms,
...     SatChecker(),
...     not_entailed=(sentence("~A"),),
...     probabilities=dict(zip(axioms, [0.1, 0.05, 0.1, 0.05, 0.15])),
... )
>>> for found in rbf_hs(problem):
...     print(*sorted(map(str, found.components)), f"{problem.probability(found):.4f}")
ax1 ax3 0.0077
ax2 ax5 0.0058
ax2 ax3 0.0036
ax1 ax4 0.0036

A full adder is given 1 + 0 with a carry of 1. It should say 0 and carry 1, but says 1 and carries
0. Each gate's behaviour is a suspect, and what was observed is background:

>>> def xor_gate(name, a, b, out):
...     odd = f"~{a} | {b} | {out}", f"{a} | ~{b} | {out}"
...     return sentence(*odd, f"{a} | {b} | ~{out}", f"~{a} | ~{b} | ~{out}", name=name)
>>> def and_gate(name, a, b, out):
...     return sentence(f"~{a} | ~{b} | {out}", f"{a} | ~{out}", f"{b} | ~{out}", name=name)
>>> def or_gate(name, a, b, out):
...     return sentence(f"{a} | {b} | ~{out}", f"~{a} | {out}", f"~{b} | {out}", name=name)
>>> gates = (
...     xor_gate("xor1", "a", "b", "half"),
...     xor_gate("xor2", "half", "carry_in", "sum"),
...     and_gate("and1", "a", "b", "both"),
...     and_gate("and2", "half", "carry_in", "passed"),
...     or_gate("or1", "both", "passed", "carry_out"),
... )
>>> observed = sentence("a", "~b", "carry_in", "sum", "~carry_out")
>>> adder = DiagnosisProblem(gates, SatChecker(), background=frozenset({observed}))
>>> [sorted(map(str, found.components)) for found in rbf_hs(adder)]
[['xor1'], ['and2', 'xor2'], ['or1', 'xor2']]
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import count

from ontodebug_py.errors import InputError
from ontodebug_py.progress import SILENT, Progress

_LITERAL = re.compile(r"\s*([~¬]?)\s*(\w+)\s*")

# The solver returns this often, counted in its own conflicts, so that a time limit can stop it.
_CONFLICTS_BETWEEN_CHECKS = 10_000


@dataclass(frozen=True, slots=True)
class Sentence:
    """A conjunction of clauses. A literal is a variable's name and the value that it asserts.

    Sentences with different names are different suspects, even if they say the same.
    """

    clauses: tuple[tuple[tuple[str, bool], ...], ...]
    name: str = ""

    def __str__(self) -> str:
        if self.name:
            return self.name
        texts = [
            " | ".join(name if value else f"~{name}" for name, value in clause) or "⊥"
            for clause in self.clauses
        ]
        return texts[0] if len(texts) == 1 else " & ".join(f"({text})" for text in texts) or "⊤"


def sentence(*clauses: str, name: str = "") -> Sentence:
    """The conjunction of clauses, each written like `~A | B`."""
    return Sentence(tuple(map(_clause, clauses)), name)


def _clause(text: str) -> tuple[tuple[str, bool], ...]:
    literals = set()
    for part in text.split("|"):
        if not (literal := _LITERAL.fullmatch(part)):
            raise InputError(
                f"{text!r} is not a clause. Write names joined by |, with ~ for negation, "
                "such as '~A | B', and give each clause as an argument of its own."
            )
        literals.add((literal[2], not literal[1]))
    return tuple(sorted(literals))


class SatChecker:
    """A checker for `Sentence`s. The solver gets each once, and assumptions switch it on."""

    def __init__(self, progress: Progress = SILENT) -> None:
        from pysat.solvers import Solver

        self._solver = Solver(name="glucose4")
        self._progress = progress
        self._fresh = count(1)
        self._variables: dict[str, int] = {}
        self._assertions: dict[Sentence, int] = {}
        self._denials: dict[Sentence, int] = {}

    def is_faulty(self, sentences: frozenset[Sentence], forbidden: Collection[Sentence]) -> bool:
        if forbidden:  # A contradiction entails each of them, so it needs no check of its own.
            return any(self.entails(sentences, statement) for statement in forbidden)
        return not self._is_satisfiable([*map(self._asserting, sentences)])

    def entails(self, sentences: frozenset[Sentence], statement: Sentence) -> bool:
        return not self._is_satisfiable(
            [*map(self._asserting, sentences), self._denying(statement)]
        )

    def _is_satisfiable(self, assumptions: list[int]) -> bool:
        self._progress.reasoner_called()
        while True:
            self._progress.check()
            self._solver.conf_budget(_CONFLICTS_BETWEEN_CHECKS)
            # Without the flag, python-sat takes over Ctrl-C and turns it into an error of its own.
            answer = self._solver.solve_limited(assumptions, expect_interrupt=True)
            if answer is not None:
                return bool(answer)

    def _asserting(self, statement: Sentence) -> int:
        """The assumption under which all the statement's clauses hold."""
        if statement not in self._assertions:
            selector = self._assertions[statement] = next(self._fresh)
            self._solver.add_clause([selector, -selector])  # Even with no clause it must be known.
            for clause in statement.clauses:
                self._solver.add_clause([-selector, *map(self._number, clause)])
        return self._assertions[statement]

    def _denying(self, statement: Sentence) -> int:
        """The assumption under which one of the statement's clauses fails."""
        if statement not in self._denials:
            selector = self._denials[statement] = next(self._fresh)
            failures = [next(self._fresh) for _ in statement.clauses]
            self._solver.add_clause([-selector, *failures])
            for fails, clause in zip(failures, statement.clauses, strict=True):
                for literal in clause:
                    self._solver.add_clause([-fails, -self._number(literal)])
        return self._denials[statement]

    def _number(self, literal: tuple[str, bool]) -> int:
        name, value = literal
        if name not in self._variables:
            self._variables[name] = next(self._fresh)
        return self._variables[name] if value else -self._variables[name]
