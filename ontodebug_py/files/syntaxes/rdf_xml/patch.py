"""Changes to the elements of an XML text, in its own layout."""

from ontodebug_py.files.syntaxes.rdf_xml.vocabulary import ABOUT, RESOURCE
from ontodebug_py.files.syntaxes.rdf_xml.writer import Style
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.files.syntaxes.xml import Element, Tree
from ontodebug_py.owl.document import CannotEditError
from ontodebug_py.owl.terms import RDF


class ElementPatch:
    """Patches the whole text, or only the part that one element covers."""

    def __init__(self, tree: Tree, part: Element | None = None) -> None:
        self._tree = tree
        self._patch = Patch(tree.source.text)
        self.newline = self._patch.newline
        self._shift = part.start if part else 0
        if part:
            self._patch = Patch(tree.source.text[part.start : tree.end(part)])

    def result(self) -> str:
        return self._patch.result()

    def replace(self, element: Element, lines: list[str]) -> None:
        start, end = element.start - self._shift, self._tree.end(element) - self._shift
        if lines:
            self._patch.replace(start, end, self._beside(element, lines).lstrip())
        else:
            self._patch.remove(start, end)

    def add_after(self, element: Element, lines: list[str]) -> None:
        if lines:
            self._patch.insert(self._tree.end(element) - self._shift, self._beside(element, lines))

    def rename(self, element: Element, name: str, namespaces: str) -> None:
        length = len(self._tree.name(element))
        start = element.start + len("<") - self._shift
        self._patch.replace(start, start + length, name + namespaces)
        if not self._tree.is_empty_tag(element):
            start = element.close + len("</") - self._shift
            self._patch.replace(start, start + length, name)

    def remove_attribute(self, element: Element, name: str) -> None:
        spans = self._tree.attribute_spans(element)
        span = spans.get(name) or spans.get(name.removeprefix(RDF))
        if not span:
            raise CannotEditError(f"an attribute on line {element.line} is not written out")
        self._patch.replace(span.start - self._shift, span.end - self._shift, "")

    def has_own_comment(self, element: Element) -> bool:
        """Whether a comment stands between its children."""
        tree = self._tree
        starts = [tree.start_tag_end(element), *map(tree.end, element.children)]
        ends = [*(child.start for child in element.children), element.close]
        return any("<!--" in tree.source.text[a:b] for a, b in zip(starts, ends, strict=True))

    def _beside(self, element: Element, lines: list[str]) -> str:
        indent = self._patch.indent(element.start - self._shift)
        if indent is None:
            return "".join(line.lstrip() for line in lines)
        return "".join(self.newline + indent + line for line in lines)


def style_of(tree: Tree) -> Style:
    """The file's habits at its top level."""
    root, text = tree.root, tree.source.text
    references = (e.attributes.get(RESOURCE) or e.attributes.get(ABOUT, "") for e in root.walk())
    is_relative = any(reference.startswith("#") for reference in references)
    return Style(
        prefixes=root.prefixes(),
        indent=_indent_step(tree),
        entities={name: value for name, value in tree.entities.items() if f'"&{name};' in text},
        fragment_base=root.base.partition("#")[0] if is_relative else None,
        encoding=tree.source.encoding,
    )


def _indent_step(tree: Tree) -> str:
    patch = Patch(tree.source.text)
    for element in (*tree.root.children, tree.root):
        if element.children:
            outer, inner = patch.indent(element.start), patch.indent(element.children[0].start)
            if outer is not None and inner and inner != outer and inner.startswith(outer):
                return inner.removeprefix(outer)
    return "    "
