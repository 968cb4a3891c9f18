"""XML as a light tree whose elements know their place in the text.

>>> tree = parse(Source("a.xml", '<a xmlns="urn:x#"> <b c="d"/> </a>', "urn:base"))
>>> b = tree.root.children[0]
>>> b.tag, b.attributes, tree.source.text[b.start : tree.end(b)]
('urn:x#b', {'c': 'd'}, '<b c="d"/>')

Offsets count characters of `Source.text`. A name is its namespace and local name run together.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple
from xml.parsers import expat

from ontodebug_py.errors import Notice, ParseError
from ontodebug_py.files.syntaxes.rdf.iris import resolve
from ontodebug_py.files.syntaxes.xml_entities import BOMB, EntityGuard
from ontodebug_py.owl.document import CannotEditError, Source

XML = "http://www.w3.org/XML/1998/namespace"
XML_BASE = XML + "base"
XML_LANG = XML + "lang"

# RDF lists nest two elements an item. This is past Python's stack: recursion needs its own limit.
MAX_DEPTH = 20_000

_NAME = re.compile(r"<([^\s/>]+)")
_ATTRIBUTE = re.compile(r"""\s+([^\s=/>]+)\s*=\s*(?:"[^"]*"|'[^']*')""")
_START_TAG = re.compile(r"""<(?:[^>"']+|"[^"]*"|'[^']*'|(?!))*+>""")
_ASTRAL = re.compile("[\U00010000-\U0010ffff]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})
_CUT_OFF = frozenset({"no element found", "unclosed token", "unclosed CDATA section"})


@dataclass(slots=True, eq=False, repr=False)
class Element:
    tag: str
    attributes: dict[str, str]
    parent: "Element | None"
    base: str  # The xml:base in force, absolute.
    line: int
    start: int  # Of its "<".
    children: list["Element"]
    text: str = ""  # All character data directly inside, but for white space between children.
    close: int = 0  # Where its end tag starts; for `<a/>`, where that ends.
    namespaces: dict[str, str] | None = None  # Those declared here. The default one is "".

    def walk(self) -> Iterator["Element"]:
        """This element and all inside it, in the order of the text."""
        pending = [self]
        while pending:
            element = pending.pop()
            yield element
            pending.extend(reversed(element.children))

    def prefixes(self) -> dict[str, str]:
        """The namespaces in force here, by prefix."""
        found: dict[str, str] = {}
        element: Element | None = self
        while element:
            found = (element.namespaces or {}) | found
            element = element.parent
        return found

    def language(self) -> str:
        """The xml:lang in force here, or ""."""
        element: Element | None = self
        while element and XML_LANG not in element.attributes:
            element = element.parent
        return element.attributes[XML_LANG] if element else ""


class Span(NamedTuple):
    start: int
    end: int


@dataclass(frozen=True, eq=False, repr=False)
class Tree:
    """A parsed file. Spans of an element that an entity stands for raise `CannotEditError`."""

    source: Source
    root: Element
    entities: Mapping[str, str]  # The internal ones, as declared.
    warnings: tuple[Notice, ...]

    def error(self, element: Element, cause: str) -> ParseError:
        return ParseError(self.source.name, element.line, cause)

    def name(self, element: Element) -> str:
        """The element's name as it is written, such as `owl:Class`."""
        match = _NAME.match(self.source.text, element.start)
        return match[1] if match else re.split("[#/:]", element.tag)[-1]

    def local_name(self, element: Element) -> str:
        return self.name(element).rpartition(":")[2]

    def start_tag_end(self, element: Element) -> int:
        match = _START_TAG.match(self.source.text, element.start)
        if not match:
            raise CannotEditError(f"line {element.line} takes its markup from an XML entity")
        return match.end()

    def is_empty_tag(self, element: Element) -> bool:
        """Whether it is written `<a/>`."""
        return self.source.text[self.start_tag_end(element) - 2] == "/"

    def end(self, element: Element) -> int:
        """The offset just past the element."""
        if self.is_empty_tag(element):
            return self.start_tag_end(element)
        return self.source.text.index(">", element.close) + 1

    def attribute_spans(self, element: Element) -> dict[str, Span]:
        """Where each attribute is written, with the white space before it."""
        prefixes = element.prefixes() | {"xml": XML}
        after_name = element.start + 1 + len(self.name(element))
        spans = {}
        for match in _ATTRIBUTE.finditer(self.source.text, after_name, self.start_tag_end(element)):
            prefix, _, local = match[1].rpartition(":")
            if "xmlns" not in (prefix, match[1]):
                spans[prefixes[prefix] + local if prefix else local] = Span(*match.span())
        return spans


def parse(source: Source) -> Tree:
    """The tree of a well-formed file. Nothing outside the text is ever read."""
    # In UTF-16, expat's byte offsets are twice the character offsets, but for astral characters.
    parser = expat.ParserCreate("UTF-16LE", namespace_separator="")
    guard = EntityGuard(parser, source)
    top = Element("", {}, None, source.base, 0, 0, [])
    _build_under(top, parser, source)
    data = source.text.encode("utf-16-le", "surrogatepass")
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise ParseError(source.name, error.lineno, _cause(error)) from None
    root = top.children[0]
    root.parent = None
    if len(data) != 2 * len(source.text):
        _count_astral_characters_once(root, source.text)
    return Tree(source, root, guard.entities, tuple(guard.warnings))


def escaped_text(text: str) -> str:
    return _writable(text).translate(_IN_TEXT)


def escaped_attribute(text: str) -> str:
    """The text, fit to stand between double quotes."""
    return _writable(text).translate(_IN_ATTRIBUTE)


def _writable(text: str) -> str:
    if match := _NOT_IN_XML.search(text):
        raise CannotEditError(f"XML cannot hold the character U+{ord(match[0]):04X}")
    return text


def _build_under(top: Element, parser: expat.XMLParserType, source: Source) -> None:
    current = top
    depth = 0
    chunks: list[str] = []
    mixed: dict[Element, list[str]] = {}
    declared: dict[str, str] | None = None

    def declare(prefix: str | None, namespace: str | None) -> None:
        nonlocal declared
        declared = declared or {}
        declared[prefix or ""] = namespace or ""

    def keep_mixed_text() -> None:
        if not (text := "".join(chunks)).isspace():
            mixed.setdefault(current, []).append(text)

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal current, depth, declared
        if chunks:
            if len(chunks) > 1 or not chunks[0].isspace():
                keep_mixed_text()
            chunks.clear()
        base = current.base
        if XML_BASE in attributes:
            base = resolve(base, attributes[XML_BASE])
        line = parser.CurrentLineNumber
        element = Element(tag, attributes, current, base, line, parser.CurrentByteIndex >> 1, [])
        if declared:
            element.namespaces, declared = declared, None
        current.children.append(element)
        current = element
        depth += 1
        if depth > MAX_DEPTH:
            raise ParseError(source.name, line, f"elements nest over {MAX_DEPTH:,} levels deep")

    def end(_: str) -> None:
        nonlocal current, depth
        if chunks:
            if not current.children:
                current.text = "".join(chunks)
            elif len(chunks) > 1 or not chunks[0].isspace():
                keep_mixed_text()
            chunks.clear()
        if mixed and current in mixed:
            current.text = "".join(mixed.pop(current))
        current.close = parser.CurrentByteIndex >> 1
        current = current.parent or top
        depth -= 1

    parser.buffer_text = True
    parser.StartNamespaceDeclHandler = declare
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = chunks.append


def _count_astral_characters_once(root: Element, text: str) -> None:
    places = [match.start() + before for before, match in enumerate(_ASTRAL.finditer(text))]
    for element in root.walk():
        element.start -= bisect_left(places, element.start)
        element.close -= bisect_left(places, element.close)


def _cause(error: expat.ExpatError) -> str:
    cause = expat.ErrorString(error.code)
    if "amplification" in cause:
        return BOMB
    if cause in _CUT_OFF:
        return "the XML ends before it is complete. The file may be cut off: get it again"
    return f"the XML is not well formed at column {error.offset + 1}: {cause}"
