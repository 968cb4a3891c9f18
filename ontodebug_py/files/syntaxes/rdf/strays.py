"""Expressions, lists and parts of axioms that no axiom uses. Only some of them are a loss."""

from collections.abc import Iterable
from typing import NamedTuple

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.kinds import Kinds
from ontodebug_py.files.syntaxes.rdf.triples import Node, is_blank

_STRUCTURE = v.PARTS | v.CONSTRUCTORS
_CELL = frozenset({v.FIRST, v.REST})
_QUOTATION = frozenset(v.REIFIERS[-1])
_EXPRESSION = (
    v.CONSTRUCTORS
    | v.FACETS
    | {v.ON_PROPERTY, v.ON_PROPERTIES, v.ON_CLASS, v.ON_DATA_RANGE, v.WITH_RESTRICTIONS}
    | {v.INVERSE_OF}
)


class Strays(NamedTuple):
    """Each stray by the index of one of its triples."""

    lost: list[int]  # These were meant to say something.
    idle: list[int]  # Expressions that nothing mentions.


def strays(kinds: Kinds, visited: Iterable[Node]) -> Strays:
    index = kinds.index
    unused = index.parts.keys() - visited - set(index.instances(v.ANNOTATION))
    unused = {
        node for node in unused if is_blank(node) or index.parts[node].keys() != {v.INVERSE_OF}
    }
    if not unused:
        return Strays([], [])
    inner: set[Node] = set()
    held_by: dict[Node, set[str]] = {}
    firsts: dict[str, int] = {}
    for position, (subject, predicate, value) in enumerate(index.triples):
        is_part = predicate in _STRUCTURE or (predicate == v.INVERSE_OF and is_blank(subject))
        if is_part and subject in unused:
            firsts.setdefault(subject, position)
        if isinstance(value, str) and value in unused:
            held_by.setdefault(value, set()).add(predicate)
            if is_part and subject in unused:
                inner.add(value)
    found = Strays([], [])
    for node, position in firsts.items():
        if node in inner and len(inner) < len(firsts):
            continue
        parts, holders = index.parts[node].keys(), held_by.get(node, ())
        if parts <= _QUOTATION or (parts <= _CELL and _CELL.isdisjoint(kinds.objects | kinds.data)):
            continue  # Statements that are only quoted, and the lists of SHACL and the like.
        if not (is_blank(node) and parts <= _EXPRESSION):
            found.lost.append(position)
        elif not holders:
            found.idle.append(position)
        elif not all(_only_mentions(predicate, kinds) for predicate in holders):
            found.lost.append(position)
    return found


def _only_mentions(predicate: str, kinds: Kinds) -> bool:
    """An undeclared predicate before an expression may be a misspelt rdfs:subClassOf."""
    if predicate in (v.DOMAIN, v.RANGE, *v.ANNOTATED) or predicate.startswith(v.SHACL):
        return True  # Were it logic, it would have been read, or be reported itself.
    return kinds.is_only_annotation(predicate) and predicate not in kinds.guessed
