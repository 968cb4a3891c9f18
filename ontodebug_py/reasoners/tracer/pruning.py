"""Spares a complete reasoner the axioms about dead roles, for which it would build automata."""

from collections.abc import Sequence

from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.reasoners.tracer.axioms import Compiler
from ontodebug_py.reasoners.tracer.program import Program

# These hold once their first property, or a link of their chain, is empty.
_ABOUT_THE_FIRST = frozenset(
    {
        *(Kind.SUB_OBJECT_PROPERTY_OF, Kind.EQUIVALENT_OBJECT_PROPERTIES, Kind.INVERSE_PROPERTIES),
        *(Kind.OBJECT_DOMAIN, Kind.OBJECT_RANGE, Kind.FUNCTIONAL, Kind.INVERSE_FUNCTIONAL),
        *(Kind.TRANSITIVE, Kind.SYMMETRIC, Kind.ASYMMETRIC, Kind.IRREFLEXIVE),
    }
)


def without_dead_roles(
    compiler: Compiler, axioms: Sequence[Term], goals: Sequence[Term]
) -> list[Term]:
    """Axioms that refute the same of these class expressions.

    A model of them stays one if the dead roles are made empty, and then the others hold too.
    """
    live = Program(compiler, axioms, goals).roles.live

    def is_needed(axiom: Term) -> bool:
        first = axiom.args[0]
        if axiom.kind is Kind.RULE:
            needs = tuple(atom.args[0] for atom in first.args if atom.kind is Kind.OBJECT_ATOM)
        elif axiom.kind in _ABOUT_THE_FIRST:
            needs = first.args if first.kind is Kind.CHAIN else (first,)
        else:
            return True
        return live.issuperset(map(compiler.words.role, needs))

    return list(filter(is_needed, axioms))
