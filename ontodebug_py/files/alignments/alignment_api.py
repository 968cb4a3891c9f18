"""The cells of the Alignment API's RDF/XML format.

Matchers write its namespace with a "#", without one, or not at all, so much of their output is not
RDF in the intended vocabulary. Elements are therefore known by their local names alone.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, replace

from ontodebug_py.errors import Notice
from ontodebug_py.files.alignments.records import PREDICATES, Meaning, Record, Relation
from ontodebug_py.files.syntaxes.rdf.iris import resolve
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.files.syntaxes.xml import Element, Tree, parse
from ontodebug_py.owl.document import Source

# Some matchers leave "<" unescaped. A stand-in of the same length keeps every offset true.
_BARE_LESS_THAN = re.compile(r"(<(?:[\w.-]+:)?relation(?:\s[^<>]*)?>\s*)<(?=\s*</)")
_STAND_IN = "⊑"

_JAVA_PACKAGE = "fr.inrialpes.exmo.align.impl.rel."
_SPELLINGS = {
    Relation.SAME: ("=", "≡", "equivalence", "equivrelation"),
    Relation.NARROWER: ("<", _STAND_IN, "subsumedby", "subsumedrelation"),
    Relation.BROADER: (">", "⊒", "subsumes", "subsumerelation"),
    Relation.DISJOINT: ("%", "incompatrelation"),
    Relation.INSTANCE_OF: ("instanceof", "instanceofrelation"),
    Relation.HAS_INSTANCE: ("hasinstance", "hasinstancerelation"),
}
_MEANINGS = {text: Meaning(relation) for relation, texts in _SPELLINGS.items() for text in texts}
_WRITTEN = {Relation.NARROWER: "&lt;", Relation.BROADER: "&gt;"}
_PARTS = frozenset({"entity1", "entity2", "relation", "measure"})


def read_cells(source: Source) -> tuple[list[Record], tuple[Notice, ...]]:
    """The file's mappings in their order, and the warnings about its XML."""
    tree = parse(replace(source, text=_BARE_LESS_THAN.sub(rf"\1{_STAND_IN}", source.text)))
    cells: dict[Element, dict[str, Element]] = {}
    pointers: dict[str, list[Element]] = defaultdict(list)
    is_alignment = False
    for element in tree.root.walk():
        name = tree.local_name(element)
        if name == "Cell":
            cells[element] = {}
        elif name in _PARTS and element.parent:
            _add_part(tree, element, name, cells.setdefault(element.parent, {}))
        elif name == "map" and not element.children and (target := _identifier(element)):
            pointers[target].append(element)
        elif name == "Alignment" or (name == "type" and _identifier(element).endswith("Alignment")):
            is_alignment = True
    records = [
        _Cell(tree, cell, parts, pointers.get(_identifier(cell), [])).record()
        for cell, parts in cells.items()
        if "entity1" in parts or "entity2" in parts or tree.local_name(cell) == "Cell"
    ]
    if not (is_alignment or any(record.first for record in records)):
        raise tree.error(
            tree.root,
            "this XML has no Alignment element. Give a file in the Alignment API's format or in "
            "SSSOM TSV as the alignment, and the ontologies as the other files",
        )
    return records, tree.warnings


def _add_part(tree: Tree, element: Element, name: str, parts: dict[str, Element]) -> None:
    if name in parts:
        raise tree.error(element, f"a cell has a second <{name}>. Give each mapping its own cell")
    parts[name] = element


def _attribute_named(element: Element, local_name: str) -> str | None:
    return next((name for name in element.attributes if name.endswith(local_name)), None)


def _identifier(element: Element) -> str:
    """The IRI or blank node that the element is or points to, or ""."""
    for local_name, start in ("resource", ""), ("about", ""), ("nodeID", "_:"), ("ID", "#"):
        if name := _attribute_named(element, local_name):
            value = start + element.attributes[name].strip()
            return value if start == "_:" else resolve(element.base, value)
    return ""


def _entity(part: Element | None) -> str:
    if part is None:
        return ""
    # EDOAL wraps a named entity in an element, and gives an expression's element children.
    if len(part.children) == 1 and not part.children[0].children:
        part = part.children[0]
    name = "" if part.children else _identifier(part) or part.text.strip()
    return "" if name.startswith("_:") else name


@dataclass(frozen=True)
class _Cell:
    tree: Tree
    element: Element
    parts: dict[str, Element]
    pointers: list[Element]  # The <map> elements that name the cell instead of holding it.

    def record(self) -> Record:
        relation = self._value("relation")
        meaning = _MEANINGS.get(relation.removeprefix(_JAVA_PACKAGE).lower())
        return Record(
            _entity(self.parts.get("entity1")),
            _entity(self.parts.get("entity2")),
            relation,
            meaning or PREDICATES.get(relation),
            self._value("measure"),
            self.element.line,
            self,
        )

    def remove(self, patch: Patch) -> None:
        outermost, parent = self.element, self.element.parent
        if parent and len(parent.children) == 1 and self.tree.local_name(parent) == "map":
            outermost = parent
        for element in outermost, *self.pointers:
            patch.remove(element.start, self.tree.end(element))

    def narrow(self, patch: Patch, relation: Relation) -> None:
        tree, written = self.tree, _WRITTEN[relation]
        if not (part := self.parts.get("relation")):
            name = _attribute_named(self.element, "relation") or ""
            start, end = tree.attribute_spans(self.element)[name]
            quote = tree.source.text.index(tree.source.text[end - 1], start)
            patch.replace(quote + 1, end - 1, written)
        elif part.text.strip():
            patch.replace(tree.start_tag_end(part), part.close, written)
        else:
            name = tree.name(part)
            patch.replace(part.start, tree.end(part), f"<{name}>{written}</{name}>")

    def _value(self, local_name: str) -> str:
        if part := self.parts.get(local_name):
            return part.text.strip() or _identifier(part)
        name = _attribute_named(self.element, local_name)
        return self.element.attributes[name].strip() if name else ""
