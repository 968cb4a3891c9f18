"""Triples looked up by predicate, by type, and by the node that they describe."""

from collections import defaultdict
from collections.abc import Iterator

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.triples import Node, Triple, is_blank

_STRUCTURE = v.PARTS | v.CONSTRUCTORS | {v.INVERSE_OF}


class MalformedError(Exception):
    """Some triples do not make up the OWL construct that they begin. The message says why."""


class Index:
    def __init__(self, triples: list[Triple]) -> None:
        self.triples = triples
        by_predicate: defaultdict[str, list[Triple]] = defaultdict(list)
        for triple in triples:
            by_predicate[triple[1]].append(triple)
        self.by_predicate = dict(by_predicate)
        by_type: defaultdict[Node, list[str]] = defaultdict(list)
        for subject, _, value in by_predicate[v.TYPE]:
            by_type[value].append(subject)
        self._by_type = dict(by_type)
        # What each node of an expression, list or axiom is made of.
        self.parts: dict[Node, dict[str, Node]] = {}
        self.odd_list_ends: set[str] = set()  # IRIs that were read as a misspelt rdf:nil.
        self._ambiguous: dict[Node, dict[str, dict[Node, None]]] = {}  # Further values.
        for predicate in sorted(_STRUCTURE & self.by_predicate.keys()):
            self._add_parts(predicate)

    def _add_parts(self, predicate: str) -> None:
        parts = self.parts
        for subject, _, value in self.by_predicate[predicate]:
            if subject not in parts:
                parts[subject] = {predicate: value}
            elif parts[subject].setdefault(predicate, value) != value:
                self._ambiguous.setdefault(subject, {}).setdefault(predicate, {})[value] = None

    def using(self, *predicates: str) -> Iterator[Triple]:
        for predicate in predicates:
            yield from self.by_predicate.get(predicate, ())

    def instances(self, *types: str) -> list[str]:
        return [subject for name in types for subject in self._by_type.get(name, ())]

    def types(self) -> list[Node]:
        return list(self._by_type)

    def part(self, node: Node, predicate: str) -> Node:
        """The node's one value for a predicate."""
        try:
            value = self.parts[node][predicate]
        except KeyError:
            raise MalformedError(f"{short(predicate)} is missing") from None
        if self._ambiguous and predicate in self._ambiguous.get(node, ()):
            raise MalformedError(f"{short(predicate)} has several values")
        return value

    def values(self, node: Node, predicate: str) -> list[Node]:
        """All the node's values for a predicate that it has."""
        return [self.parts[node][predicate], *self._ambiguous.get(node, {}).get(predicate, ())]

    def is_ambiguous(self, node: Node) -> bool:
        return node in self._ambiguous

    def cells(self, head: Node) -> dict[Node, Node]:
        """The cells of a list, in order, each with its item."""
        found: dict[Node, Node] = {}
        while head != v.NIL:
            if found and isinstance(head, str) and not is_blank(head) and head not in self.parts:
                self.odd_list_ends.add(head)
                break
            if head in found:
                raise MalformedError("a list runs in a circle")
            found[head] = self.part(head, v.FIRST)
            head = self.part(head, v.REST)
        return found

    def items_if_sound(self, head: Node) -> list[Node]:
        try:
            return list(self.cells(head).values())
        except MalformedError:
            return []


def short(node: Node) -> str:
    """A node as messages show it."""
    if not isinstance(node, str):
        return repr(node.text if len(node.text) <= 40 else node.text[:40] + "…")
    if node.startswith("_:"):
        return "[]" if node.startswith("_:#") else node
    for prefix, namespace in v.USUAL_PREFIXES.items():
        if node.startswith(namespace):
            return f"{prefix}:{node.removeprefix(namespace)}"
    return f"<{node}>"
