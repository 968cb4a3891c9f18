"""Triples: the seam between an RDF syntax and the mapping to OWL.

A syntax parses its text into a `Graph`, and `rdf.mapping.draft_of_graph` does the rest. For a
repair it parses the text again, with a table of its own that says where each triple stands, by the
triple's index.

The editor asks its `Planner` what a `Change` means in triples, and needs to know nothing of OWL.
`changing.layout.descriptions` nests triples for writing.
"""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple, Protocol, TypeAlias

from ontodebug_py.errors import Notice
from ontodebug_py.owl.document import Change
from ontodebug_py.owl.terms import Term

# A string is an absolute IRI or a blank node. A `Term` is a literal, made by `terms.literal`.
# A blank node is "_:" and the label that the file gives it, or else comes from `unlabelled`.
Node: TypeAlias = str | Term
Triple: TypeAlias = tuple[str, str, Node]


def unlabelled(number: int | str) -> str:
    """A blank node that has no label in the file. No syntax allows "#" in a label."""
    return f"_:#{number}"


def is_blank(node: Node) -> bool:
    return isinstance(node, str) and node.startswith("_:")


def is_unlabelled(node: Node) -> bool:
    return isinstance(node, str) and node.startswith("_:#")


class Lines(Protocol):
    def __getitem__(self, position: int, /) -> int:
        """The line of the triple with this index, or 0 where it is unknown."""


class Graph(NamedTuple):
    """Every occurrence of a triple in a file, in the order of the text, repeats included.

    Lists are spelt out with rdf:first and rdf:rest.
    """

    triples: list[Triple]
    lines: Lines
    prefixes: dict[str, str]  # Names have no colon.
    warnings: list[Notice]


class Insertion(NamedTuple):
    """The triples of one new statement, the main triple first.

    Its unlabelled blank nodes are new, and occur in no other insertion. Its labelled ones are
    anonymous individuals, which the file may mention elsewhere under the same label.
    """

    triples: tuple[Triple, ...]
    near: int | None = None  # The index of the removed triple whose place it takes, if any.


class Form(Enum):
    """How a syntax writes a triple."""

    OWN = auto()  # Its object can be replaced where it stands.
    ITEM = auto()  # The same, and it is the rdf:first of a list whose cells are not written.
    FIXED = auto()


class Edits(NamedTuple):
    """Changes inside statements that stay. Triples are given by their index."""

    # The new triple, which differs only in its object, and then the triples of that object.
    revised: dict[int, tuple[Triple, ...]]
    removed: set[int]  # The triples of the objects and items that go.
    omitted: set[int]  # Items that leave their list.
    appended: dict[int, list[tuple[Triple, ...]]]  # New items after an old one, spelt as above.

    def include(self, other: "Edits") -> None:
        self.revised.update(other.revised)
        self.removed.update(other.removed)
        self.omitted.update(other.omitted)
        self.appended.update(other.appended)


class Plan(NamedTuple):
    """A change, in triples.

    `removed` holds indexes into `Graph.triples`: each occurrence of each statement that goes, its
    owl:Axiom annotations, and the triples of its blank nodes unless something else still uses
    them. A list goes whole or not at all. All other triples must survive, also those that are
    written inside a removed one, as `:q :o` is in `:s :p [ :q :o ]` for an anonymous individual.

    `inserted` holds replacements, additions, and the declarations that it takes to keep the rest
    of the file reading as it did. `edits` turn axioms into their replacements where those are
    alike. What they remove is in `removed` too.
    """

    removed: frozenset[int]
    inserted: tuple[Insertion, ...]
    edits: Edits


class Planner(Protocol):
    """Turns changes to one document into triples. Each method may raise `CannotEditError`."""

    def plan(self, change: Change, form: Callable[[int], Form]) -> Plan:
        """What to do to the text, for `Editor.edit`."""

    def plan_on_nodes(self, change: Change) -> Plan:
        """The plan for a graph in memory, where an insertion may mention any old blank node."""

    def triples_after(self, change: Change) -> list[Triple]:
        """The whole changed graph without repeats, for `Editor.rewrite`."""
