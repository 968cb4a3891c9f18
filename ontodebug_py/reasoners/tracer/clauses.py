"""The normal form: all that an axiom can say to the tracer."""

from typing import NamedTuple

from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.reasoners.tracer.atoms import Only
from ontodebug_py.reasoners.tracer.reasons import Inference


class Disjoint(NamedTuple):
    members: tuple[int, ...]


class Inclusion(NamedTuple):
    """Of one role in another, or of a chain."""

    links: tuple[int, ...]
    upper: int


class Apart(NamedTuple):
    """No two of the roles hold of one pair."""

    roles: tuple[int, ...]


class Irreflexive(NamedTuple):
    role: int


class Wakes(NamedTuple):
    """Something can give the role an edge."""

    role: int


class Sends(NamedTuple):
    only: Only


class Reads(NamedTuple):
    """The atom is looked for by something other than a step."""

    atom: int


class Individual(NamedTuple):
    atom: int


class DataTest(NamedTuple):
    atom: int
    data_range: Term


class Definition(NamedTuple):
    datatype: Term
    meaning: Term


class RuleAtom(NamedTuple):
    """`predicate` is an atom or a role. `about` is the data range, or the built-in."""

    kind: Kind
    arguments: tuple[Term, ...]
    predicate: int = 0
    about: Term | None = None


class Rule(NamedTuple):
    """About named individuals. A `stopgap` is for a role with chains, and binds blank nodes too."""

    body: tuple[RuleAtom, ...]
    head: tuple[RuleAtom, ...]
    stopgap: bool = False


def edge(role: int, subject: Term, value: Term) -> RuleAtom:
    return RuleAtom(Kind.OBJECT_ATOM, (subject, value), role)


Clause = (
    Disjoint
    | Inclusion
    | Apart
    | Irreflexive
    | Wakes
    | Sends
    | Reads
    | Individual
    | DataTest
    | Definition
    | Rule
)


class NormalForm(NamedTuple):
    steps: tuple[Inference, ...]
    clauses: tuple[Clause, ...]
