"""Triples as Turtle or N-Triples."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import count

from ontodebug_py.files.syntaxes.rdf.changing.layout import Description, Value
from ontodebug_py.files.syntaxes.rdf.iris import is_absolute, resolve
from ontodebug_py.files.syntaxes.rdf.triples import Node, Triple, is_blank, is_unlabelled
from ontodebug_py.files.syntaxes.turtle import lexicon
from ontodebug_py.files.syntaxes.turtle.parser import TYPE
from ontodebug_py.owl.terms import PLAIN_LITERAL, Kind, Term

WIDTH = 100
STEP = "    "
_LOCAL_NAME = re.compile(r"(?:\w(?:[\w.\-]*[\w\-])?)?")
_ESCAPES = str.maketrans(
    {chr(code): f"\\u{code:04X}" for code in (*range(0x20), 0x7F)}
    | {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"}
)


@dataclass(frozen=True)
class Writer:
    """Spells nodes as a file does at one place. Lines end in LF."""

    prefixes: Mapping[str, str]
    base: str | None = None  # If given, IRIs beside it are written relative to it.

    def statement(self, description: Description) -> str:
        if description.subject is None:
            return f"{self.value(description, '')} ."
        subject = self.node(description.subject)
        return subject + " " + f" ;\n{STEP}".join(self._pairs(description, STEP)) + " ."

    def value(self, value: Value, indent: str) -> str:
        """An object. If it is too long for one line, its later lines are indented further."""
        inner = indent + STEP
        if isinstance(value, Description):
            parts, opening, separator, closing = self._pairs(value, inner), "[", " ;", "]"
        elif isinstance(value, list):
            parts, opening, separator, closing = [self.value(v, inner) for v in value], "(", "", ")"
        else:
            return self.node(value)
        line = " ".join(filter(None, [opening, f"{separator} ".join(parts), closing]))
        if len(indent) + len(line) <= WIDTH and "\n" not in line:
            return line
        return f"{opening}\n{inner}" + f"{separator}\n{inner}".join(parts) + f"\n{indent}{closing}"

    def node(self, node: Node) -> str:
        if isinstance(node, str):
            return node if is_blank(node) else self._iri(node)
        datatype = node.args[0]
        bare = lexicon.BARE_LITERALS.get(datatype.text)
        return node.text if bare and bare.fullmatch(node.text) else self.quoted(node)

    def quoted(self, value: Term) -> str:
        string, datatype = f'"{value.text.translate(_ESCAPES)}"', value.args[0]
        if datatype.kind is Kind.LANGUAGE:
            return f"{string}@{datatype.text}"
        return string if datatype == PLAIN_LITERAL else f"{string}^^{self._iri(datatype.text)}"

    def _pairs(self, description: Description, indent: str) -> list[str]:
        return [
            f"{'a' if predicate == TYPE else self._iri(predicate)} {self.value(value, indent)}"
            for predicate, value in description.properties
        ]

    def _iri(self, iri: str) -> str:
        names = [
            f"{prefix}:{iri[len(namespace) :]}"
            for prefix, namespace in self.prefixes.items()
            if iri.startswith(namespace) and _LOCAL_NAME.fullmatch(iri, len(namespace))
        ]
        return min(names, key=len) if names else in_brackets(self._relative(iri))

    def _relative(self, iri: str) -> str:
        if not self.base:
            return iri
        for start in (self.base, self.base[: self.base.rfind("/") + 1]):
            rest = iri.removeprefix(start)
            if not is_absolute(rest) and resolve(self.base, rest) == iri:
                return rest
        return iri


def in_brackets(iri: str) -> str:
    return "<" + lexicon.NOT_IN_IRI.sub(lambda found: f"\\u{ord(found[0]):04X}", iri) + ">"


def labelled(triples: Iterable[Triple], nodes: Iterable[Node], taken: set[str]) -> list[Triple]:
    """The triples with new labels for these blank nodes. The labels are added to `taken`."""
    fresh = (label for number in count(1) if (label := f"_:genid{number}") not in taken)
    labels: dict[Node, str] = {n: next(fresh) for n in dict.fromkeys(nodes) if is_unlabelled(n)}
    taken.update(labels.values())
    return [(labels.get(s, s), p, labels.get(o, o)) for s, p, o in triples]


def n_triples(triples: list[Triple], taken: set[str], graph: str | None = None) -> list[str]:
    """One line for each triple. With the name of a graph, as it is written, they are quads."""
    writer, end = Writer({}), f" {graph} ." if graph else " ."
    nodes = (node for subject, _, value in triples for node in (subject, value))
    return [
        " ".join(writer.node(n) if isinstance(n, str) else writer.quoted(n) for n in triple) + end
        for triple in labelled(triples, nodes, taken)
    ]
