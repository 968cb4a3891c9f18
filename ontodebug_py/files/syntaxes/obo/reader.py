"""Reads an OBO document."""

from collections.abc import Hashable, Iterable, Sequence
from operator import itemgetter

from ontodebug_py.errors import Notice, ParseError
from ontodebug_py.files.syntaxes.obo import header_axioms
from ontodebug_py.files.syntaxes.obo.editor import OboEditor, Statement
from ontodebug_py.files.syntaxes.obo.identifiers import Identifiers, imported_iri, ontology_iri
from ontodebug_py.files.syntaxes.obo.mapping import (
    DEFINITIONS,
    LOGICAL_TAGS,
    STANZA_KINDS,
    ClauseError,
    Translator,
    annotations_of,
)
from ontodebug_py.files.syntaxes.obo.stanzas import (
    Line,
    LineError,
    Stanza,
    clause,
    only_word,
    plain_text,
    quoted_text,
    stanzas,
)
from ontodebug_py.files.syntaxes.textual.notices import summary
from ontodebug_py.files.syntaxes.textual.tokens import cut_inside
from ontodebug_py.owl.document import Document, Source, Syntax
from ontodebug_py.owl.terms import OWL, RDFS, Kind, Term, literal
from ontodebug_py.owl.wording.prefixes import OBO

_TEXTS = {
    "name": (RDFS + "label", plain_text),
    "def": (OBO + "IAO_0000115", quoted_text),
    "comment": (RDFS + "comment", plain_text),
}
_REMARKS = """id is_anonymous namespace alt_id subset synonym xref builtin property_value
    is_obsolete replaced_by consider created_by creation_date is_metadata_tag is_class_level
    is_cyclic relationship exact_synonym narrow_synonym broad_synonym related_synonym xref_analog
    xref_unk use_term"""
_NOT_LOGICAL = frozenset(_REMARKS.split())
_STANZA_TAGS = frozenset({"id"}).union(*LOGICAL_TAGS.values())


def read(source: Source, declared: frozenset[Term] = frozenset()) -> Document:
    """The document. `declared` holds the entities that have their stanzas in other files."""
    try:
        return _DocumentReader(source, declared).document()
    except LineError as error:
        raise ParseError(source.name, error.number, str(error)) from None


def _identifier(stanza: Stanza) -> str:
    lines = stanza.tagged("id")
    if not lines:
        raise LineError(stanza.number, "this stanza has no id. Is the file cut off?")
    if lines[1:]:
        raise LineError(lines[1].number, "a second id in one stanza. Is a [Term] line missing?")
    return only_word(lines[0])


def _header_value(header: Stanza, tag: str) -> str | None:
    return next(filter(None, map(plain_text, header.tagged(tag))), None)


def _idspaces(header: Stanza) -> dict[str, str]:
    found = {}
    for line in header.tagged("idspace"):
        words = plain_text(line).split()
        if len(words) < 2:
            raise LineError(line.number, "idspace takes a prefix and an IRI")
        found[words[0]] = words[1]
    return found


def _shorthands(typedefs: Iterable[Stanza]) -> dict[str, str]:
    """A relation without a prefix is short for its xref, best one from BFO or RO."""
    found = {}
    for stanza in typedefs:
        xrefs = [word for line in stanza.tagged("xref") for word in plain_text(line).split()[:1]]
        xrefs = [xref for xref in xrefs if ":" in xref]
        if xrefs and ":" not in (identifier := _identifier(stanza)):
            found[identifier] = min(xrefs, key=lambda x: not x.startswith(("BFO:", "RO:")))
    return found


def _translator(header: Stanza, body: Sequence[Stanza], declared: frozenset[Term]) -> Translator:
    typedefs = [stanza for stanza in body if stanza.kind == "Typedef"]
    # The file's name is no part of this: a repaired copy must keep the same IRIs.
    name = _header_value(header, "ontology") or _header_value(header, "default-namespace")
    ids = Identifiers(
        (name or "TEMP").replace(" ", "%20"), _idspaces(header), _shorthands(typedefs)
    )

    def flagged(tag: str) -> frozenset[str]:
        return frozenset(
            ids.iri(_identifier(stanza))
            for stanza in typedefs
            if any(only_word(line).lower() == "true" for line in stanza.tagged(tag))
        )

    imported = {e.text for e in declared if e.kind is Kind.ANNOTATION_PROPERTY}
    imported -= {e.text for e in declared if e.kind is Kind.OBJECT_PROPERTY}
    imported -= {ids.iri(_identifier(stanza)) for stanza in typedefs}
    return Translator(ids, flagged("is_metadata_tag") | imported, flagged("is_class_level"))


class _DocumentReader:
    def __init__(self, source: Source, declared: frozenset[Term]) -> None:
        self._source = source
        self._elsewhere = declared
        self._header, *self._body = stanzas(source)
        self._translator = _translator(self._header, self._body, declared)
        self._stanzas: dict[Term, Stanza] = {}
        self._statements: list[Statement] = []
        self._copies: list[tuple[Term, int, Hashable]] = []
        self._definitions: dict[tuple[Term, Term, str], list[tuple[Line, Term]]] = {}
        self._texts: list[tuple[str, str, Term]] = []
        self._unused: dict[str, int] = {}  # What OWL has no meaning for, with its first line.
        self._lone: list[str] = []

    def document(self) -> Document:
        source, header, ids = self._source, self._header, self._translator.ids
        self._check_header()
        blocks = header_axioms.blocks(header.tagged(header_axioms.TAG), source)
        for block in blocks:
            self._copies += [(axiom, n, notes or None) for axiom, n, notes in block.axioms()]
            self._texts += block.document.annotations
        for stanza in self._body:
            self._stanza(stanza)
        self._finish_definitions()
        axioms: dict[Term, int] = {}
        for axiom, number, _ in sorted(self._copies, key=itemgetter(1)):
            axioms.setdefault(axiom, number)
        declared = frozenset(self._stanzas).union(*(block.document.declared for block in blocks))
        undeclared = self._undeclared(declared)
        name, version = _header_value(header, "ontology"), _header_value(header, "data-version")
        short = name and ":" not in name
        imports = [imported_iri(plain_text(line), source.base) for line in header.tagged("import")]
        imports += [iri for block in blocks for iri in block.document.imports]
        return Document(
            source=source,
            syntax=Syntax.OBO,
            editor=OboEditor(
                source.text, header, blocks, self._stanzas, self._statements, self._translator
            ),
            axioms=axioms,
            axiom_count=len({(axiom, notes) for axiom, _, notes in self._copies}),
            declared=declared,
            iri=name and ontology_iri(name),
            version_iri=f"{OBO}{name}/{version}/{name}.owl" if short and version else None,
            imports=tuple(dict.fromkeys(imports)),
            prefixes=ids.idspaces,
            annotations=tuple(self._texts),
            guessed=frozenset(entity.text for entity in undeclared.values()),
            warnings=self._abrupt_end(undeclared) + self._warnings(undeclared),
        )

    def _check_header(self) -> None:
        if not self._header.lines and not self._body:
            raise LineError(1, "there is no header and no stanza. Is the file cut off?")
        for line in self._header.lines:
            if line.tag in _STANZA_TAGS:
                raise LineError(line.number, f"{line.tag} is outside any stanza. Add [Term] above.")
            if line.tag == "import" and not plain_text(line):
                raise LineError(line.number, "import takes the IRI or file of an ontology")
            if line.tag.startswith("treat-xrefs-as-"):
                self._unused.setdefault(line.tag, line.number)

    def _stanza(self, stanza: Stanza) -> None:
        kind = STANZA_KINDS.get(stanza.kind)
        if kind is None:
            self._unused.setdefault(f"[{stanza.kind}]", stanza.number)
            return
        ids, identifier, logical = self._translator.ids, _identifier(stanza), LOGICAL_TAGS[kind]
        if kind is Kind.OBJECT_PROPERTY and ids.iri(identifier) in self._translator.metadata:
            kind = Kind.ANNOTATION_PROPERTY
        subject = ids.entity(kind, identifier)
        self._stanzas.setdefault(subject, stanza)
        for line in stanza.lines:
            if line.tag in logical:
                if kind is not Kind.ANNOTATION_PROPERTY:
                    self._logical(subject, line)
            elif line.tag in _TEXTS:
                prop, text = _TEXTS[line.tag]
                self._texts.append((subject.text, prop, literal(text(line))))
            elif line.tag not in _NOT_LOGICAL or self._looks_like_fact(subject, line):
                self._unused.setdefault(line.tag, line.number)

    def _looks_like_fact(self, subject: Term, line: Line) -> bool:
        """OBO 1.2 stated facts about instances with property_value. OBO 1.4 makes it a remark."""
        if subject.kind is not Kind.NAMED_INDIVIDUAL or line.tag != "property_value":
            return False
        relation = self._translator.ids.iri(plain_text(line).partition(" ")[0])
        return relation not in self._translator.metadata

    def _logical(self, subject: Term, line: Line) -> None:
        translator, parts = self._translator, clause(line)
        try:
            if subject.kind is Kind.CLASS and line.tag in DEFINITIONS:
                key = (subject, translator.scoped(subject, parts), line.tag)
                self._definitions.setdefault(key, []).append((line, translator.operand(parts)))
            elif axiom := translator.axiom(subject, parts):
                self._statements.append(Statement(axiom, subject, (line,)))
                notes = parts.qualifiers and frozenset(annotations_of(parts))
                self._copies.append((axiom, line.number, notes or None))
        except ClauseError as error:
            raise LineError(line.number, str(error)) from None

    def _finish_definitions(self) -> None:
        for (subject, scoped, tag), parts in self._definitions.items():
            lines = [line for line, _ in parts]
            axiom = self._translator.definition(scoped, tag, [operand for _, operand in parts])
            notes = frozenset(pair for line in lines for pair in annotations_of(clause(line)))
            self._statements.append(Statement(axiom, subject, lines))
            self._copies.append((axiom, lines[0].number, notes or None))
            if len(lines) == 1:
                self._lone.append(f"line {lines[0].number}")

    def _undeclared(self, declared: frozenset[Term]) -> dict[str, Term]:
        return {
            identifier: entity
            for (_, identifier), entity in self._translator.ids.entities.items()
            if entity not in declared and entity not in self._elsewhere
            if not entity.text.startswith(OWL)
        }

    def _abrupt_end(self, undeclared: dict[str, Term]) -> tuple[Notice, ...]:
        """Each line of OBO has a line end, so a file without the last may have been cut."""
        lines = (self._body or [self._header])[-1].lines
        if not lines or lines[-1].value_start + len(lines[-1].value) < len(self._source.text):
            return ()
        last = lines[-1]
        word = "".join(quoted_text(last).split()[-1:])
        if not last.value:
            raise LineError(last.number, f"the file stops after {last.tag}. Is it cut off?")
        if word in undeclared and last.value.endswith(word) and not self._header.tagged("import"):
            for _, name in self._translator.ids.entities:
                if name.startswith(word) and name not in undeclared:
                    raise LineError(last.number, cut_inside(word, name))
        problem = f"{self._source.name} stops inside line {last.number}, with no line end."
        return (Notice("maybe-cut-off", f"{problem} Check that the file is whole."),)

    def _warnings(self, undeclared: dict[str, Term]) -> tuple[Notice, ...]:
        file, metadata = self._source.name, self._translator.metadata
        punned = [name for name, entity in undeclared.items() if entity.text in metadata]
        return (
            *summary(
                "undeclared-entity",
                file,
                "ids without a stanza were read from their use",
                [name for name, entity in undeclared.items() if entity.text not in metadata],
                "Check for a misspelling, a missing import or a cut-off file.",
            ),
            *summary(
                "illegal-punning",
                file,
                "metadata tags are used in logic, where they were read as relations",
                punned,
                "Remove is_metadata_tag, or that use.",
            ),
            *summary(
                "obo-not-reasoned",
                file,
                "tags that have no logical meaning in OWL were left out of the reasoning",
                [f"{tag} (line {number})" for tag, number in self._unused.items()],
                "Check their spelling. They stay in the file.",
            ),
            *summary(
                "obo-lone-operand",
                file,
                "a lone intersection_of or union_of was read as an equivalence",
                self._lone,
                "Add the missing lines, or use is_a.",
            ),
        )
