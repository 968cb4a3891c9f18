"""Changes the axioms of a file in OWL/XML."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ontodebug_py.files.syntaxes.functional_syntax.grammar import AXIOM, Place
from ontodebug_py.files.syntaxes.owl_xml.expressions import ExpressionReader, Statement
from ontodebug_py.files.syntaxes.revisions import Written, patched
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.files.syntaxes.xml import XML, Element, Tree, escaped_attribute, escaped_text
from ontodebug_py.owl.document import Change
from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    CARDINALITY_KINDS,
    ENTITY_KINDS,
    OWL,
    PLAIN_LITERAL,
    THING,
    Kind,
    Term,
)

_STEP = "    "
_NAMED = ENTITY_KINDS | {Kind.VARIABLE, Kind.BUILT_IN_ATOM}


@dataclass(frozen=True, repr=False)
class OwlXmlEditor:
    tree: Tree
    statements: Sequence[Statement]
    reader: ExpressionReader

    def edit(self, change: Change) -> str:
        tree, patch = self.tree, Patch(self.tree.source.text)
        children = tree.root.children
        step = (patch.indent(children[0].start) if children else None) or _STEP
        writer = _Writer(tree.name(tree.root).removesuffix("Ontology"), step, self.reader.spellings)

        def spell(term: Term, old: Written) -> str:
            return _joined(writer.lines(term), patch, old.start)

        for axiom, element, annotations in self.statements:
            if axiom not in change.replaced:
                continue
            kept = [patch.text[each.start : tree.end(each)] for each in annotations]
            written = _Recorder(self.reader).axiom(element, annotations)
            texts = [
                patched(patch.text, written, new, spell)
                or _joined(writer.lines(new, kept), patch, element.start)
                for new in change.replaced[axiom]
            ]
            if texts:
                patch.replace(written.start, written.end, _joined(texts, patch, element.start))
            else:
                patch.remove(written.start, written.end)
        if change.added:
            self._append(patch, [step + line for new in change.added for line in writer.lines(new)])
        return patch.result()

    def rewrite(self, change: Change) -> str:
        """Written from the tree, so that markup which entities stood for is spelt out."""
        root = self.tree.root
        writer = _Writer("", _STEP, {})
        faulty = {s.element: s for s in self.statements if s.axiom in change.replaced}
        lines: list[str] = []
        for element in root.children:
            if element not in faulty:
                lines += self._copy(element)
                continue
            kept = [line for each in faulty[element].annotations for line in self._copy(each)]
            for new in change.replaced[faulty[element].axiom]:
                lines += writer.lines(new, kept)
        lines += [line for new in change.added for line in writer.lines(new)]
        whole = writer.element("Ontology", {"xmlns": OWL, **_attributes(root)}, lines)
        return Patch(self.tree.source.text).newline.join(['<?xml version="1.0"?>', *whole, ""])

    def _copy(self, element: Element) -> list[str]:
        inside = [line for child in element.children for line in self._copy(child)]
        name = element.tag.removeprefix(self.tree.root.tag.removesuffix("Ontology"))
        return _Writer("", _STEP, {}).element(name, _attributes(element), inside, element.text)

    def _append(self, patch: Patch, lines: list[str]) -> None:
        tree, root = self.tree, self.tree.root
        block = "".join(line + patch.newline for line in lines)
        if tree.is_empty_tag(root):
            end = tree.end(root)
            patch.replace(end - 2, end, f">{patch.newline}{block}</{tree.name(root)}>")
        elif (indent := patch.indent(root.close)) is None:
            patch.insert(root.close, patch.newline + block)
        else:
            patch.insert(root.close - len(indent), block)


class _Recorder(ExpressionReader):
    """Notes where each operand stands."""

    def __init__(self, reader: ExpressionReader) -> None:
        super().__init__(reader.tree)
        self.prefixes = reader.prefixes
        self._parts: list[Written] = []

    def axiom(self, element: Element, annotations: Sequence[Element]) -> Written:
        operands = [child for child in element.children if child not in annotations]
        term = self.compound(element, operands, AXIOM.forms[self.name(element)])
        return self._written(term, element)

    def term(self, element: Element, place: Place, depth: int = 1) -> Term:
        siblings, self._parts = self._parts, []
        term = super().term(element, place, depth)
        siblings.append(self._written(term, element))
        self._parts = siblings
        return term

    def _written(self, term: Term, element: Element) -> Written:
        # The properties of a key must stand in the order of their kinds.
        parts = self._parts if term.args and term.kind is not Kind.HAS_KEY else ()
        return Written(term, element.start, self.tree.end(element), parts)


@dataclass(frozen=True)
class _Writer:
    prefix: str  # Of the OWL namespace, with its colon.
    step: str
    spellings: Mapping[str, tuple[str, str]]

    def lines(self, term: Term, annotations: Sequence[str] = ()) -> list[str]:
        kind, args, text = term
        if kind is Kind.LITERAL:
            return self.element(kind, dict(self._attributes(term)), [], text)
        if kind in CARDINALITY_KINDS and args[1] in (THING, ANY_LITERAL):
            args = args[:1]
        elif kind is Kind.HAS_KEY:  # The schema wants object properties first.
            args = (args[0], *sorted(args[1:], key=lambda key: key.kind is Kind.DATA_PROPERTY))
        inside = [*annotations, *(line for part in args for line in self.lines(part))]
        return self.element(kind, dict(self._attributes(term)), inside)

    def element(
        self, name: str, attributes: Mapping[str, str], inside: Sequence[str], text: str = ""
    ) -> list[str]:
        name = self.prefix + name
        written = (f' {key}="{escaped_attribute(value)}"' for key, value in attributes.items())
        opening = f"<{name}{''.join(written)}"
        if inside:
            return [f"{opening}>", *(self.step + line for line in inside), f"</{name}>"]
        return [f"{opening}>{escaped_text(text)}</{name}>" if text else f"{opening}/>"]

    def _attributes(self, term: Term) -> Iterator[tuple[str, str]]:
        match term:
            case Term(kind, _, iri) if kind in _NAMED:
                yield self.spellings.get(iri, ("IRI", iri))
            case Term(kind, _, number) if kind in CARDINALITY_KINDS:
                yield "cardinality", number
            case Term(Kind.ANONYMOUS_INDIVIDUAL, _, label):
                yield "nodeID", label
            case Term(Kind.FACET, _, facet):
                yield "facet", facet
            case Term(Kind.LITERAL, (Term(Kind.LANGUAGE, _, tag),)):
                yield "xml:lang", tag
            case Term(Kind.LITERAL, (datatype,)) if datatype != PLAIN_LITERAL:
                yield "datatypeIRI", datatype.text


def _joined(lines: list[str], patch: Patch, offset: int) -> str:
    """The lines as they go at an offset: indented like it, or on one line if it starts none."""
    if patch.indent(offset) is None:
        return "".join(line.lstrip() for line in lines)
    return patch.separator(offset).join(lines)


def _attributes(element: Element) -> dict[str, str]:
    """Those of OWL/XML and of XML itself, as they are written."""
    return {
        name.replace(XML, "xml:"): value
        for name, value in element.attributes.items()
        if name.startswith(XML) or ":" not in name
    }
