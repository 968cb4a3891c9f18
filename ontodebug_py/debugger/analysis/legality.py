"""Whether an ontology stays in OWL 2 DL with further axioms."""

from collections.abc import Collection
from functools import cached_property

from ontodebug_py.debugger.analysis.engine import Engine
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import Kind, Term


class Legality:
    def __init__(self, engine: Engine, axioms: frozenset[Term]) -> None:
        self._engine, self._axioms = engine, axioms

    def allows(self, added: Collection[Term]) -> bool:
        return not any(finding.axioms for finding in outside_dl([*self._special, *added]))

    @cached_property
    def _special(self) -> list[Term]:
        """The axioms that could take a new one out of OWL 2 DL: all but those between names."""
        return [
            axiom
            for axiom in self._engine.prover.in_order(self._axioms - self._engine.set_aside)
            if axiom.kind is not Kind.SUB_CLASS_OF or any(side.args for side in axiom.args)
        ]
