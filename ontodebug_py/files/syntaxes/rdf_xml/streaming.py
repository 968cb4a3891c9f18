"""The triples of RDF/XML as tools write it, without a tree.

It knows elements with at most one attribute, and namespaces that the root declares. At anything
else, a fault included, it gives up and leaves the file to `parser`. Both give the same triples in
the same order, on which the labels of anonymous individuals depend.
"""

from itertools import count
from typing import Any
from xml.parsers import expat

from ontodebug_py.files.syntaxes.leaves import Memo, term_of
from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.iris import is_absolute, resolve
from ontodebug_py.files.syntaxes.rdf.triples import Graph, Triple, unlabelled
from ontodebug_py.files.syntaxes.rdf_xml import vocabulary as x
from ontodebug_py.files.syntaxes.rdf_xml.literals import XML_LITERAL, canonical
from ontodebug_py.files.syntaxes.xml import MAX_DEPTH, XML, escaped_text
from ontodebug_py.files.syntaxes.xml_entities import EntityGuard
from ontodebug_py.owl.document import CannotEditError, Source
from ontodebug_py.owl.terms import PLAIN_LITERAL, RDF, Kind, Term, literal

_LITERAL = Kind.LITERAL
# What an open element can be, besides a node element (its subject), a property element that awaits
# its value (a tuple), and a collection.
_ROOT, _FILLED = object(), object()


class _UnusualError(Exception):
    """The file has something that only the full parser knows."""


class _Collection:
    """The triples of a list. They go before those inside its items."""

    def __init__(self, subject: str, predicate: str, line: int, position: int) -> None:
        self.line, self.position = line, position
        self.triples: list[Triple] = [(subject, predicate, v.NIL)]
        self.lines = [line]
        self._end = 0  # The triple that leads to rdf:nil.

    def add(self, cell: str, item: str) -> None:
        self.triples[self._end] = (*self.triples[self._end][:2], cell)
        self.triples += [(cell, v.FIRST, item), (cell, v.REST, v.NIL)]
        self.lines += [self.line, self.line]
        self._end = len(self.triples) - 1


def streamed(source: Source) -> Graph | None:
    try:
        return _Stream(source).graph()
    except (_UnusualError, expat.ExpatError, CannotEditError):
        return None


class _Stream:
    def __init__(self, source: Source) -> None:
        self._data = source.text.encode("utf-8", "surrogatepass")
        self._parser = expat.ParserCreate("UTF-8")
        self._guard = EntityGuard(self._parser, source)
        self._base = source.base
        self._prefixes: dict[str, str] = {}
        self._triples: list[Triple] = []
        self._lines: list[int] = []
        self._texts: list[str] = []  # What a literal takes out of it leaves only white space.

    def graph(self) -> Graph:
        parser = self._parser
        parser.buffer_text = parser.ordered_attributes = True
        parser.StartElementHandler = self._root
        parser.CharacterDataHandler = self._texts.append
        try:
            parser.Parse(self._data, True)
        finally:
            vars(self).pop("_parser")  # Its handlers and this object hold each other.
            parser.StartElementHandler = parser.EndElementHandler = None
            self._data = b""
        if "".join(self._texts).strip():
            raise _UnusualError
        self._texts.clear()
        return Graph(self._triples, self._lines, self._prefixes, self._guard.warnings)

    def _root(self, name: str, attributes: Any) -> None:
        given = dict(zip(attributes[::2], attributes[1::2], strict=True))
        self._base = resolve(self._base, given["xml:base"]) if "xml:base" in given else self._base
        for key, namespace in given.items():
            kind, _, prefix = key.partition(":")
            if kind == "xmlns" and namespace and (prefix == "xml") == (namespace == XML):
                self._prefixes[prefix] = namespace
            elif key not in ("xml:base", "xml:lang"):
                raise _UnusualError
        if name != "rdf:RDF" or self._prefixes.get("rdf") != RDF:
            raise _UnusualError
        self._listen(literal("", None, given.get("xml:lang")).args)

    def _iri(self, reference: str) -> str:
        return resolve(self._base, reference.strip()).replace(" ", "%20")

    def _name(self, written: str) -> str:
        prefix, _, local = written.rpartition(":")
        iri = self._prefixes.get(prefix, "") + local
        is_name = written[0] != ":" and (local[:1].isalpha() or local[:1] == "_")
        if not (is_name and is_absolute(iri)) or iri in x.SYNTAX or iri == x.ITEM:
            raise _UnusualError
        return self._iri(iri)

    def _datatype(self, reference: str) -> tuple[Term, ...]:
        if (iri := self._iri(reference)) == PLAIN_LITERAL.text:
            raise _UnusualError  # The language is then part of the text.
        return literal("", iri).args

    def _listen(self, untagged: tuple[Term, ...]) -> None:
        """Set the handlers for all inside the root. They are closures, as those run fastest."""
        parser, triples, lines, texts = self._parser, self._triples, self._lines, self._texts
        names, iris, datatypes = Memo(self._name), Memo(self._iri), Memo(self._datatype)
        languages: Memo[str, tuple[Term, ...]] = Memo(lambda tag: literal("", None, tag).args)
        blanks = map(unlabelled, count(1))
        outer: list[Any] = []
        current: Any = _ROOT

        def start(name: str, attributes: Any) -> None:
            nonlocal current
            line = parser.CurrentLineNumber
            if not attributes:
                key = value = ""
            elif len(attributes) == 2:
                key, value = attributes
            else:
                raise _UnusualError
            if type(current) is not str:
                node(name, key, value, line)
                return
            outer.append(current)
            if key == "rdf:resource":
                triples.append((current, names[name], iris[value]))
                lines.append(line)
                current = _FILLED
            elif not key:
                current = (current, names[name], untagged, line, len(texts), key)
            elif key == "rdf:datatype":
                current = (current, names[name], datatypes[value], line, len(texts), key)
            elif key == "xml:lang":
                current = (current, names[name], languages[value], line, len(texts), key)
            else:
                current = rare_property(names[name], key, value, line)

        def rare_property(predicate: str, key: str, value: str, line: int) -> object:
            if key == "rdf:nodeID":
                triples.append((current, predicate, x.labelled(value)))
                lines.append(line)
                return _FILLED
            if (key, value) == ("rdf:parseType", "Collection"):
                return _Collection(current, predicate, line, len(triples))
            if (key, value) == ("rdf:parseType", "Resource"):
                triples.append((current, predicate, blank := next(blanks)))
                lines.append(line)
                return blank
            if (key, value) != ("rdf:parseType", "Literal"):
                raise _UnusualError
            self._skip_literal(current, predicate)
            return _FILLED

        def node(name: str, key: str, value: str, line: int) -> None:
            nonlocal current
            if key == "rdf:about":
                subject = iris[value]
            elif not key:
                subject = next(blanks)
            elif key == "rdf:nodeID":
                subject = x.labelled(value)
            elif key == "rdf:ID":
                subject = iris["#" + value]
            else:
                raise _UnusualError
            own_triples, own_lines = triples, lines
            if type(current) is tuple and not current[5]:
                triples.append((current[0], current[1], subject))
                lines.append(current[3])
                current = _FILLED
            elif type(current) is _Collection:
                current.add(next(blanks), subject)
                own_triples, own_lines = current.triples, current.lines
            elif current is not _ROOT:
                raise _UnusualError
            if (kind := names[name]) != x.DESCRIPTION:
                own_triples.append((subject, v.TYPE, kind))
                own_lines.append(line)
            outer.append(current)
            current = subject
            if len(outer) > MAX_DEPTH // 2:
                raise _UnusualError

        def end(_: str) -> None:
            nonlocal current
            if type(current) is tuple:
                subject, predicate, tag, line, first, _ = current
                text = texts.pop() if len(texts) == first + 1 else self._text_since(first)
                triples.append((subject, predicate, term_of((_LITERAL, tag, text))))
                lines.append(line)
            elif type(current) is _Collection:
                triples[current.position : current.position] = current.triples
                lines[current.position : current.position] = current.lines
            current = outer.pop() if outer else None

        parser.StartElementHandler, parser.EndElementHandler = start, end

    def _text_since(self, first: int) -> str:
        text = "".join(self._texts[first:])
        del self._texts[first:]
        return text

    def _skip_literal(self, subject: str, predicate: str) -> None:
        """Take over until the element at hand ends, and read what it holds as an XML literal."""
        parser = self._parser
        handlers: Any = parser.StartElementHandler, parser.EndElementHandler
        opening, first, depth, has_markup = parser.CurrentByteIndex, len(self._texts), 0, False
        self._lines.append(parser.CurrentLineNumber)

        def start(*_: object) -> None:
            nonlocal depth, has_markup
            depth, has_markup = depth + 1, True

        def end(name: str) -> None:
            nonlocal depth
            depth -= 1
            if depth >= 0:
                return
            text = escaped_text(self._text_since(first))
            if has_markup:
                element = self._data[opening : parser.CurrentByteIndex].decode()
                if not element.startswith("<"):
                    raise _UnusualError
                text = canonical(element.partition(">")[2], self._prefixes, self._guard.entities)
            self._triples.append((subject, predicate, literal(text, XML_LITERAL)))
            parser.StartElementHandler, parser.EndElementHandler = handlers
            handlers[1](name)

        parser.StartElementHandler, parser.EndElementHandler = start, end
