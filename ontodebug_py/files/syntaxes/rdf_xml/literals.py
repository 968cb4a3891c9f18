"""The value of a property element with rdf:parseType="Literal"."""

import re
from collections.abc import Mapping

from ontodebug_py.files.syntaxes.xml import Element, Tree, escaped_attribute, escaped_text
from ontodebug_py.owl.document import CannotEditError
from ontodebug_py.owl.terms import RDF, Term, literal

XML_LITERAL = RDF + "XMLLiteral"


def xml_literal(tree: Tree, element: Element) -> Term:
    if not element.children:
        return literal(escaped_text(element.text), XML_LITERAL)
    try:
        content = tree.source.text[tree.start_tag_end(element) : element.close]
        return literal(canonical(content, element.prefixes(), tree.entities), XML_LITERAL)
    except CannotEditError:
        cause = "this XML literal depends on entities that cannot be written out. Write them out"
        raise tree.error(element, cause) from None


def canonical(content: str, prefixes: Mapping[str, str], entities: Mapping[str, str]) -> str:
    """The content, standing on its own: with its namespaces, and without the file's entities."""
    from xml.etree import ElementTree

    def expanded(text: str) -> str:
        return re.sub(
            r"&([^\s&;#]+);",
            lambda match: expanded(entities[match[1]]) if match[1] in entities else match[0],
            text,
        )

    namespaces = "".join(
        f' xmlns{":" if prefix else ""}{prefix}="{escaped_attribute(namespace)}"'
        for prefix, namespace in prefixes.items()
    )
    try:
        wrapped = f'<_.:_ xmlns:_.="urn:_"{namespaces}>{expanded(content)}</_.:_>'
        text = ElementTree.canonicalize(wrapped)
    except (ElementTree.ParseError, ValueError) as error:
        raise CannotEditError(str(error)) from None
    return text[text.index(">") + 1 : text.rindex("<")]
