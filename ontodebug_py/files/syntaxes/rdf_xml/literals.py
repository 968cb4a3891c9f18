"""The value of a property element with rdf:parseType="Literal"."""

import re

from ontodebug_py.files.syntaxes.xml import Element, Tree, escaped_attribute, escaped_text
from ontodebug_py.owl.document import CannotEditError
from ontodebug_py.owl.terms import RDF, Term, literal


def xml_literal(tree: Tree, element: Element) -> Term:
    text = _canonical(tree, element) if element.children else escaped_text(element.text)
    return literal(text, RDF + "XMLLiteral")


def _canonical(tree: Tree, element: Element) -> str:
    """The content, standing on its own: with its namespaces, and without the file's entities."""
    from xml.etree import ElementTree

    def expanded(text: str) -> str:
        return re.sub(
            r"&([^\s&;#]+);",
            lambda match: expanded(own[match[1]]) if match[1] in own else match[0],
            text,
        )

    own = tree.entities
    namespaces = "".join(
        f' xmlns{":" if prefix else ""}{prefix}="{escaped_attribute(namespace)}"'
        for prefix, namespace in element.prefixes().items()
    )
    try:
        content = expanded(tree.source.text[tree.start_tag_end(element) : element.close])
        wrapped = f'<_.:_ xmlns:_.="urn:_"{namespaces}>{content}</_.:_>'
        text = ElementTree.canonicalize(wrapped)
    except (CannotEditError, ElementTree.ParseError, ValueError):
        cause = "this XML literal depends on entities that cannot be written out. Write them out"
        raise tree.error(element, cause) from None
    return text[text.index(">") + 1 : text.rindex("<")]
