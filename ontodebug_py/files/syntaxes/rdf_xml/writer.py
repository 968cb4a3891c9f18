"""Nested triples as lines of RDF/XML."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.changing.layout import Description, Value
from ontodebug_py.files.syntaxes.rdf.triples import is_blank
from ontodebug_py.files.syntaxes.xml import Tree, escaped_attribute, escaped_text
from ontodebug_py.owl.document import CannotEditError
from ontodebug_py.owl.terms import OWL, PLAIN_LITERAL, RDF, RDFS, Kind, Term

_LOCAL_NAME = re.compile(r"[^\W\d][\w.\-]*")
_DECLARATION = re.compile(r"<\?xml\s[^>]*>")
_NAME_BACKWARDS = re.compile(r"[\w.\-]*[^\W\d]")


@dataclass(frozen=True)
class Style:
    """How a file spells things at one place."""

    prefixes: Mapping[str, str]
    indent: str = "    "  # One level.
    entities: Mapping[str, str] = field(default_factory=dict)
    fragment_base: str | None = None  # Set where the file writes IRIs under it as "#name".
    language: str = ""  # The xml:lang in force.
    encoding: str = "utf-8"


class Writer:
    """Each line comes without its line end. Namespaces that the style lacks are declared."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._prefixes = {n: prefix for prefix, n in reversed(list(style.prefixes.items()))}
        self._missing: dict[str, str] = {}

    def node(self, description: Description) -> list[str]:
        return self._with_namespaces(list(self._node(description)))

    def property(self, predicate: str, value: Value) -> list[str]:
        return self._with_namespaces(list(self._property(predicate, value)))

    def has_prefix_for(self, iri: str) -> bool:
        return self._prefixed(iri) is not None

    def name(self, iri: str) -> str:
        if prefixed := self._prefixed(iri):
            return prefixed
        local = _NAME_BACKWARDS.match(iri[::-1])
        if not local:
            raise CannotEditError(f"RDF/XML cannot write the property <{iri}>")
        return f"{self._new_prefix(iri[: -local.end()])}:{iri[-local.end() :]}"

    def attribute(self, local: str, text: str) -> str:
        """An attribute of RDF's own, with a space before it. `text` is escaped already."""
        known = [p for p, namespace in self._style.prefixes.items() if p and namespace == RDF]
        return f' {known[0] if known else self._new_prefix(RDF)}:{local}="{text}"'

    def reference(self, local: str, node: str) -> str:
        if is_blank(node):
            return self.attribute("nodeID", escaped_attribute(node[2:]))
        return self.attribute(local, self._iri(node))

    def namespaces(self) -> str:
        """The declarations that the names written since the last call need."""
        missing, self._missing = self._missing, {}
        return "".join(f' xmlns:{p}="{escaped_attribute(n)}"' for n, p in missing.items())

    def _prefixed(self, iri: str) -> str | None:
        for namespace, prefix in self._prefixes.items():
            local = iri[len(namespace) :]
            if namespace and iri.startswith(namespace) and _LOCAL_NAME.fullmatch(local):
                return f"{prefix}:{local}" if prefix else local
        return None

    def _with_namespaces(self, lines: list[str]) -> list[str]:
        name = re.split("[ />]", lines[0], maxsplit=1)[0]
        return [name + self.namespaces() + lines[0][len(name) :], *lines[1:]]

    def _new_prefix(self, namespace: str) -> str:
        if namespace not in self._missing:
            taken = {*self._style.prefixes, *self._missing.values()}
            usual = [p for p, known in v.USUAL_PREFIXES.items() if known == namespace]
            spare = next(f"ns{n}" for n in count(1) if f"ns{n}" not in taken)
            self._missing[namespace] = next(p for p in (*usual, spare) if p not in taken)
        return self._missing[namespace]

    def _encodable(self, text: str) -> str:
        encoding = self._style.encoding
        return (
            text if text.isascii() else text.encode(encoding, "xmlcharrefreplace").decode(encoding)
        )

    def _iri(self, iri: str) -> str:
        base = self._style.fragment_base
        if base and iri.startswith(base + "#"):
            return self._encodable(escaped_attribute(iri[len(base) :]))
        for name, value in self._style.entities.items():
            if value.endswith(("#", "/")) and "&" not in value and iri.startswith(value):
                return f"&{name};{self._encodable(escaped_attribute(iri[len(value) :]))}"
        return self._encodable(escaped_attribute(iri))

    def _element(self, name: str, attributes: str, content: list[str]) -> Iterator[str]:
        if not content:
            yield f"<{name}{attributes}/>"
            return
        yield f"<{name}{attributes}>"
        yield from (self._style.indent + line for line in content)
        yield f"</{name}>"

    def _node(self, description: Description) -> Iterator[str]:
        properties = list(description.properties)
        name = RDF + "Description"
        for predicate, value in properties:
            if predicate == v.TYPE and isinstance(value, str) and _names_an_element(value):
                properties.remove((predicate, value))
                name = value
                break
        about = self.reference("about", description.subject) if description.subject else ""
        content = [line for pair in properties for line in self._property(*pair)]
        return self._element(self.name(name), about, content)

    def _property(self, predicate: str, value: Value) -> Iterator[str]:
        name = self.name(predicate)
        if isinstance(value, str):
            return self._element(name, self.reference("resource", value), [])
        if isinstance(value, Term):
            text = self._encodable(escaped_text(value.text)).replace("\n", "&#10;")
            return iter([f"<{name}{self._literal_attribute(value)}>{text}</{name}>"])
        if isinstance(value, Description):
            return self._element(name, "", list(self._node(value)))
        if any(isinstance(item, Term | list) for item in value):
            return self._element(name, "", self._cells(value))
        nodes = (Description(item, []) if isinstance(item, str) else item for item in value)
        content = [line for n in nodes if isinstance(n, Description) for line in self._node(n)]
        return self._element(name, self.attribute("parseType", "Collection"), content)

    def _cells(self, items: list[Value]) -> list[str]:
        """A list that parseType="Collection" cannot hold. Its cells nest, but are not indented."""
        cell, rest, indent = self.name(RDF + "List"), self.name(v.REST), self._style.indent
        lines = []
        for item in items:
            first = (indent + line for line in self._property(v.FIRST, item))
            lines += [f"<{cell}>", *first, f"{indent}<{rest}>"]
        lines[-1] = indent + next(self._property(v.REST, v.NIL))
        return [*lines, f"</{cell}>", *[f"</{rest}></{cell}>"] * (len(items) - 1)]

    def _literal_attribute(self, value: Term) -> str:
        (kind,) = value.args
        if kind.kind is Kind.LANGUAGE:
            return f' xml:lang="{escaped_attribute(kind.text)}"'
        if kind == PLAIN_LITERAL:
            return ' xml:lang=""' if self._style.language else ""
        return self.attribute("datatype", self._iri(kind.text))


def file_lines(tree: Tree, described: list[Description]) -> list[str]:
    """A whole file, with the XML declaration and the prefixes of an old one."""
    own = {prefix: namespace for prefix, namespace in tree.root.prefixes().items() if namespace}
    prefixes = own | {p: namespace for p, namespace in v.USUAL_PREFIXES.items() if p not in own}
    writer = Writer(Style(prefixes, encoding=tree.source.encoding))
    root = writer.name(RDF + "RDF")
    declaration = _DECLARATION.match(tree.source.text)
    lines = [declaration[0] if declaration else '<?xml version="1.0"?>']
    lines.append(f"<{root}{writer.namespaces()}")
    for prefix, namespace in prefixes.items():
        lines.append(f'    xmlns{":" if prefix else ""}{prefix}="{escaped_attribute(namespace)}"')
    lines[-1] += ">"
    for description in described:
        lines += ["", *("    " + line for line in writer.node(description))]
    return [*lines, f"</{root}>"]


def _names_an_element(iri: str) -> bool:
    namespace, _, local = iri.partition("#")
    return namespace + "#" in (OWL, RDFS, v.SWRL) and local.isascii() and local.isalpha()
