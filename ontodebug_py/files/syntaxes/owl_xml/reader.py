"""Reads a document in OWL/XML."""

from collections.abc import Hashable
from functools import partial

from ontodebug_py.errors import Notice
from ontodebug_py.files.drafts import LateEditor
from ontodebug_py.files.syntaxes import xml
from ontodebug_py.files.syntaxes.functional_syntax import grammar
from ontodebug_py.files.syntaxes.lone_members import emptiness, is_lone, lone_notices
from ontodebug_py.files.syntaxes.owl_xml.expressions import ExpressionReader, Statement
from ontodebug_py.files.syntaxes.rdf.iris import resolve
from ontodebug_py.files.syntaxes.xml import Element, Tree
from ontodebug_py.owl.document import Document, Editor, Source, Syntax
from ontodebug_py.owl.terms import MAX_NESTING, OWL, XSD, Kind, Term, literal


def read(source: Source, declared: frozenset[Term] = frozenset()) -> Document:
    """The document. Each element gives the kind of its entity, so `declared` is not needed."""
    return _DocumentReader(xml.parse(source)).document()


def _editor(source: Source) -> Editor:
    from ontodebug_py.files.syntaxes.owl_xml.editor import OwlXmlEditor

    reader = _DocumentReader(xml.parse(source))
    reader.document()
    return OwlXmlEditor(reader.tree, reader.statements, reader)


class _DocumentReader(ExpressionReader):
    def __init__(self, tree: Tree) -> None:
        super().__init__(tree)
        self._lone: list[int] = []
        self.statements: list[Statement] = []
        self._axioms: dict[Term, int] = {}
        self._annotated: set[tuple[Term, Hashable]] = set()
        self._declared: set[Term] = set()
        self._imports: list[str] = []
        self._assertions: list[tuple[str, str, Term]] = []

    def document(self) -> Document:
        root = self.tree.root
        self._check_root(root)
        for element in root.children:
            self._statement(element)
        plain = {found.axiom for found in self.statements if not found.annotations}
        lone = lone_notices(self.tree.source.name, self._lone)
        iri, version_iri = (root.attributes.get(name) for name in ("ontologyIRI", "versionIRI"))
        return Document(
            source=self.tree.source,
            syntax=Syntax.OWL_XML,
            editor=LateEditor(partial(_editor, self.tree.source)),
            axioms=self._axioms,
            axiom_count=len(plain) + len(self._annotated),
            declared=frozenset(self._declared),
            iri=resolve(root.base, iri) if iri else None,
            version_iri=resolve(root.base, version_iri) if version_iri else None,
            imports=tuple(dict.fromkeys(self._imports)),
            prefixes=self.prefixes,
            annotations=tuple(self._assertions),
            warnings=(*self.tree.warnings, *self._joining_warnings(), *lone),
        )

    def _check_root(self, root: Element) -> None:
        if self.namespace not in (OWL, OWL.rstrip("#"), ""):
            cause = (
                f"the root is not the <Ontology> of OWL 2, whose namespace is {OWL}. If the file "
                "is in a draft of OWL/XML, open it in an editor and save it again."
            )
            raise self.tree.error(root, cause)
        if stray := root.text.strip():
            raise self.tree.error(root, f"<Ontology> holds the stray text {stray[:60]!r}")

    def _statement(self, element: Element) -> None:
        name = self.name(element)
        if form := grammar.AXIOM.forms.get(name):
            annotations, parts = self._split(element)
            axiom = self.compound(element, parts, form)
            if is_lone(axiom):
                axiom = emptiness(axiom)
                self._lone.append(element.line)
            self.statements.append(Statement(axiom, element, annotations))
            self._axioms.setdefault(axiom, element.line)
            if annotations:
                self._annotated.add((axiom, self._annotations(annotations, 1)))
        elif name == "Declaration":
            self._declaration(element)
        elif name == "AnnotationAssertion":
            self._annotation_assertion(element)
        elif name == "Prefix":
            prefix = element.attributes.get("name", "").removesuffix(":")
            self.prefixes[prefix] = resolve(element.base, self.attribute(element, "IRI"))
            self._leaves.clear()
        elif name == "Import":
            self._imports.append(resolve(element.base, element.text.strip()))
        elif name != "Annotation" and name not in grammar.ABOUT_ANNOTATIONS:
            raise self.unexpected(element, "an axiom")

    def _split(self, element: Element) -> tuple[list[Element], list[Element]]:
        """The element's annotations, and its other children."""
        tag = self.namespace + "Annotation"
        annotations = [child for child in element.children if child.tag == tag]
        if not annotations:
            return annotations, element.children
        return annotations, [child for child in element.children if child.tag != tag]

    def _operands(self, element: Element, count: int) -> list[Element]:
        parts = self._split(element)[1]
        if len(parts) != count:
            cause = f"<{self.name(element)}> has {len(parts)} operands, but takes {count}"
            raise self.tree.error(element, cause)
        return parts

    def _declaration(self, element: Element) -> None:
        (entity,) = self._operands(element, 1)
        if self.name(entity) not in grammar.DECLARABLE:
            raise self.unexpected(entity, "an entity such as <Class>")
        self._declared.add(self._entity(entity, self.name(entity)))

    def _annotation_assertion(self, element: Element) -> None:
        prop, subject, value = map(self._annotation_part, self._operands(element, 3))
        if subject.kind is Kind.LITERAL and value.kind is Kind.LITERAL:
            self._assertions.append((subject.text, prop.text, value))

    def _annotations(self, elements: list[Element], depth: int) -> Hashable:
        if elements and depth > MAX_NESTING:
            raise self.tree.error(elements[0], f"annotations nest over {MAX_NESTING} deep")
        return frozenset(
            (
                self._annotations(self._split(element)[0], depth + 1),
                *map(self._annotation_part, self._operands(element, 2)),
            )
            for element in elements
        )

    def _annotation_part(self, element: Element) -> Term:
        """A property, an anonymous individual or a literal. An IRI is an xsd:anyURI literal."""
        match self.name(element):
            case "Literal":
                return self._literal(element)
            case "AnnotationProperty":
                return self._entity(element, "AnnotationProperty")
            case "IRI":
                return literal(self.absolute(element, element.text.strip()), XSD + "anyURI")
            case "AbbreviatedIRI":
                return literal(self.expanded(element, element.text.strip()), XSD + "anyURI")
            case "AnonymousIndividual":
                return self.term(element, grammar.INDIVIDUAL)
        raise self.unexpected(element, "an annotation property, an IRI or a literal")

    def _joining_warnings(self) -> list[Notice]:
        if not self.joined:
            return []
        written, iri = next(iter(self.joined.items()))
        message = (
            f"{self.tree.source.name} has {len(self.joined)} relative IRIs that were appended to "
            f"xml:base, as the OWL API does: {written!r} is <{iri}>. If that is not what you mean, "
            "write them in full."
        )
        return [Notice("joined-iris", message)]
