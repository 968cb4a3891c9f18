"""Triples nested as people write them: by subject, with blank nodes and lists in place."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import TypeAlias

from ontodebug_py.files.syntaxes.rdf.triples import Node, Triple, is_blank, is_unlabelled
from ontodebug_py.owl.terms import RDF

MAX_DEPTH = 40  # Deeper nodes get a label and stand alone, so that writers may recurse.

_FIRST, _REST, _NIL = RDF + "first", RDF + "rest", RDF + "nil"

# A list stands for an RDF list, and is never empty.
Value: TypeAlias = "Node | Description | list[Value]"


@dataclass(frozen=True)
class Description:
    subject: str | None  # None for a blank node that needs no label.
    properties: list[tuple[str, Value]]


def descriptions(triples: Iterable[Triple], taken: Iterable[str] = ()) -> list[Description]:
    """One description for each subject that cannot be nested, in the order of the triples.

    Labelled blank nodes keep their labels. An unlabelled one that is used twice gets a label that
    is neither among the triples nor in `taken`, which holds nodes such as "_:a".
    """
    return _Layout(list(dict.fromkeys(triples)), taken).descriptions()


def value_of(triples: Sequence[Triple]) -> Value:
    """The object of the first triple, with the others nested in it."""
    (holder,) = descriptions([("urn:holder", _FIRST, triples[0][2]), *triples[1:]])
    return holder.properties[0][1]


class _Layout:
    def __init__(self, triples: list[Triple], taken: Iterable[str]) -> None:
        self._unwritten: dict[str, list[tuple[str, Node]]] = {}
        for subject, predicate, value in triples:
            self._unwritten.setdefault(subject, []).append((predicate, value))
        self._uses = Counter(value for _, _, value in triples if is_blank(value))
        used = {*taken, *self._unwritten, *self._uses}
        self._fresh = (label for n in count(1) if (label := f"_:genid{n}") not in used)
        self._labels: dict[str, str] = {}

    def descriptions(self) -> list[Description]:
        roots = [subject for subject in self._unwritten if not self._nests(subject)]
        found = [self._alone(subject) for subject in roots]
        # What is left lies too deep, or on a cycle.
        left = list(self._unwritten)
        return found + [self._alone(subject) for subject in left if subject in self._unwritten]

    def _nests(self, node: Node) -> bool:
        return is_unlabelled(node) and self._uses[node] == 1 and node not in self._labels

    def _name(self, node: str) -> str:
        if is_unlabelled(node) and node not in self._labels:
            self._labels[node] = next(self._fresh)
        return self._labels.get(node, node)

    def _alone(self, subject: str) -> Description:
        nameless = is_unlabelled(subject) and not self._uses[subject]
        return Description(None if nameless else self._name(subject), self._properties(subject, 0))

    def _properties(self, subject: str, depth: int) -> list[tuple[str, Value]]:
        pairs = self._unwritten.pop(subject, [])
        return [(predicate, self._value(value, depth + 1)) for predicate, value in pairs]

    def _value(self, node: Node, depth: int) -> Value:
        if not isinstance(node, str):
            return node
        if not self._nests(node) or depth > MAX_DEPTH:
            return self._name(node)
        if items := self._taken_list(node):
            return [self._value(item, depth + 1) for item in items]
        return Description(None, self._properties(node, depth))

    def _taken_list(self, node: Node) -> list[Node]:
        cells: dict[str, Node] = {}
        while node != _NIL:
            if not isinstance(node, str) or not self._nests(node) or node in cells:
                return []
            pairs = self._unwritten.get(node, [])
            cell = dict(pairs)
            if len(pairs) != 2 or cell.keys() != {_FIRST, _REST}:
                return []
            cells[node], node = cell[_FIRST], cell[_REST]
        for name in cells:
            del self._unwritten[name]
        return list(cells.values())
