"""Reads an OBO document."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import chain
from operator import itemgetter

from ontodebug_py.errors import Notice, ParseError
from ontodebug_py.files.drafts import Draft, LateEditor, draft_from
from ontodebug_py.files.syntaxes.notices import summary
from ontodebug_py.files.syntaxes.obo.body import Body, UnusualError
from ontodebug_py.files.syntaxes.obo.header import header_value, translator_of
from ontodebug_py.files.syntaxes.obo.identifiers import imported_iri, ontology_iri
from ontodebug_py.files.syntaxes.obo.mapping import STANZA_TAGS, Translator
from ontodebug_py.files.syntaxes.obo.stanzas import (
    HEADER_AXIOMS,
    Line,
    LineError,
    Span,
    plain_text,
    quoted_text,
    spans,
    stanzas,
)
from ontodebug_py.files.syntaxes.textual.tokens import cut_inside
from ontodebug_py.owl.anonymous import levels
from ontodebug_py.owl.document import Document, Editor, Source, Syntax
from ontodebug_py.owl.terms import OWL, Kind, Term
from ontodebug_py.owl.wording.prefixes import OBO

_ODD_LINE_END = re.compile(r"\\\r?\n|\r(?!\n)")
_PLAIN_TERM = re.compile(r"\[Term\]\r?\nid: [^\s\\{!]++\r?\n")


def draft(source: Source, short_cuts: bool = True) -> Draft:
    """Without `short_cuts`, each stanza is taken apart in full."""
    with _placed(source):
        alone = _read(source, set(), short_cuts)

    def document(declared: frozenset[Term]) -> Document:
        imported = {e.text for e in declared if e.kind is Kind.ANNOTATION_PROPERTY}
        imported -= {e.text for e in declared if e.kind is Kind.OBJECT_PROPERTY}
        with _placed(source):
            reader = _read(source, imported, short_cuts) if alone.depends_on(imported) else alone
            return reader.document(declared)

    return draft_from(document(frozenset()), document)


@contextmanager
def _placed(source: Source) -> Iterator[None]:
    try:
        yield
    except LineError as error:
        raise ParseError(source.name, error.number, str(error)) from None


def _read(source: Source, imported: set[str], short_cuts: bool) -> "_Reader":
    try:
        return _Reader(source, imported, short_cuts)
    except UnusualError:
        return _Reader(source, imported, short_cuts=False)


def _editor(source: Source, places: dict[Term, list[Span]], translator: Translator) -> Editor:
    from ontodebug_py.files.syntaxes.obo.editor import OboEditor

    return OboEditor(source, places, translator)


class _Reader:
    def __init__(self, source: Source, imported: set[str], short_cuts: bool) -> None:
        self._source = source
        text = source.text
        pieces = list(spans(text))
        # The last stanza may be cut off, which only its lines show.
        plain = self._plain(pieces[1:-1]) if short_cuts else set()
        parsed = {span: stanzas(text, span) for span in pieces if span not in plain}
        self._header = parsed[pieces[0]].pop(0)
        whole = [stanza for group in parsed.values() for stanza in group if stanza.kind]
        self._last = (whole or [self._header])[-1]
        self._check_header(bool(whole))
        typedefs = [stanza for stanza in whole if stanza.kind == "Typedef"]
        self._shortcuts = [one for one in typedefs if one.tagged("expand_expression_to")]
        self._body = body = Body(translator_of(self._header, typedefs, imported))
        self._blocks = self._read_header_axioms()
        self._places: dict[Term, list[Span]] = {}
        for span in pieces:
            if span in plain:
                piece = text[span.start : span.end]
                piece = piece.replace("\r\n", "\n") if "\r" in piece else piece
                term = body.plain_term(piece, span.number)
                self._places.setdefault(term, []).append(span)
                continue
            for stanza in parsed[span]:
                if stanza.kind and (subject := body.stanza(stanza)):
                    self._places.setdefault(subject, []).append(stanza.span)
        body.finish()
        body.statements.clear()
        self._axioms: dict[Term, int] = {}
        for axiom, number, _ in sorted(body.copies, key=itemgetter(1)):
            self._axioms.setdefault(axiom, number)

    def depends_on(self, annotation_properties: set[str]) -> bool:
        """Whether the file reads differently if other files declare these."""
        if not annotation_properties:
            return False
        used = self._body.translator.ids.entities.values()
        is_used = not annotation_properties.isdisjoint(entity.text for entity in used)
        return is_used or "property_value" in self._body.unknown

    def document(self, elsewhere: frozenset[Term]) -> Document:
        source, header, body = self._source, self._header, self._body
        declared = frozenset(self._places).union(*(block.declared for block in self._blocks))
        undeclared = {
            identifier: entity
            for (_, identifier), entity in body.translator.ids.entities.items()
            if entity not in declared and entity not in elsewhere
            if not entity.text.startswith(OWL)
        }
        name, version = header_value(header, "ontology"), header_value(header, "data-version")
        short = name and ":" not in name
        imports = [imported_iri(plain_text(line), source.base) for line in header.tagged("import")]
        imports += [iri for block in self._blocks for iri in block.imports]
        count = len(self._axioms)
        if count < len(body.copies):
            count = len({(axiom, notes) for axiom, _, notes in body.copies})
        return Document(
            source=source,
            syntax=Syntax.OBO,
            editor=LateEditor(partial(_editor, source, self._places, body.translator)),
            axioms=self._axioms,
            axiom_count=count,
            declared=declared,
            iri=name and ontology_iri(name),
            version_iri=f"{OBO}{name}/{version}/{name}.owl" if short and version else None,
            imports=tuple(dict.fromkeys(imports)),
            prefixes=body.translator.ids.idspaces,
            annotations=tuple(body.annotations),
            guessed=frozenset(entity.text for entity in undeclared.values()),
            warnings=(
                *self._abrupt_end(undeclared),
                *(notice for block in self._blocks for notice in block.warnings),
                *self._warnings(undeclared),
            ),
        )

    def _plain(self, pieces: Iterable[Span]) -> set[Span]:
        """Those with one [Term] that starts with its id, and whose lines all end simply."""
        text = self._source.text
        plain = {span for span in pieces if _PLAIN_TERM.match(text, span.start)}
        if "\\\n" in text or "\r" in text:
            return {span for span in plain if not _ODD_LINE_END.search(text, span.start, span.end)}
        return plain

    def _read_header_axioms(self) -> list[Document]:
        lines = self._header.tagged(HEADER_AXIOMS)
        if not lines:
            return []
        from ontodebug_py.files.syntaxes.obo.header_axioms import blocks

        found = blocks(lines, self._source)
        for block in found:
            self._body.copies += block.copies
            self._body.annotations += block.document.annotations
        return [block.document for block in found]

    def _check_header(self, has_stanzas: bool) -> None:
        if not self._header.lines and not has_stanzas:
            raise LineError(1, "there is no header and no stanza. Is the file cut off?")
        for line in self._header.lines:
            if line.tag == "id" or line.tag in STANZA_TAGS:
                raise LineError(line.number, f"{line.tag} is outside any stanza. Add [Term] above.")
            if line.tag == "import" and not plain_text(line):
                raise LineError(line.number, "import takes the IRI or file of an ontology")

    def _abrupt_end(self, undeclared: dict[str, Term]) -> tuple[Notice, ...]:
        """Each line of OBO has a line end, so a file without the last may have been cut."""
        lines = self._last.lines
        if not lines or lines[-1].value_start + len(lines[-1].value) < len(self._source.text):
            return ()
        last = lines[-1]
        word = "".join(quoted_text(last).split()[-1:])
        if not last.value:
            raise LineError(last.number, f"the file stops after {last.tag}. Is it cut off?")
        if word in undeclared and last.value.endswith(word) and not self._header.tagged("import"):
            for _, name in self._body.translator.ids.entities:
                if name.startswith(word) and name not in undeclared:
                    raise LineError(last.number, cut_inside(word, name))
        problem = f"{self._source.name} stops inside line {last.number}, with no line end."
        return (Notice("maybe-cut-off", f"{problem} Check that the file is whole."),)

    def _warnings(self, undeclared: dict[str, Term]) -> Iterator[Notice]:
        file, body = self._source.name, self._body
        metadata = body.translator.metadata
        yield from summary(
            "undeclared-entity",
            f"{file}: ids without a stanza were read from their use",
            [name for name, entity in undeclared.items() if entity.text not in metadata],
            "Check for a misspelling, a missing import or a cut-off file.",
        )
        yield from summary(
            "illegal-punning",
            f"{file}: metadata tags are used in logic, where they were read as relations",
            [name for name, entity in undeclared.items() if entity.text in metadata],
            "Remove is_metadata_tag, or that use.",
        )
        yield from summary(
            "obo-not-reasoned",
            f"{file}: tags that have no logical meaning in OWL were left out of the reasoning",
            [f"{tag} (line {number})" for tag, number in body.unknown.items()],
            "Check their spelling. They stay in the file.",
        )
        yield from summary(
            "obo-left-out",
            f"{file}: logical tags stand in a stanza that has no use for them, and were left out",
            [f"{tag} (line {number})" for tag, number in body.misplaced.items()],
            "Check the heading of the stanza.",
        )
        yield from summary(
            "unexpanded-macro",
            f"{file}: macros make axioms of xrefs or relationships, and these were left out",
            [f"{line.tag} (line {line.number})" for line in self._macros_in_use()],
            "State the axioms, if the verdict should cover them.",
        )
        yield from summary(
            "obo-lone-operand",
            f"{file}: a lone intersection_of or union_of was read as an equivalence",
            [f"line {number}" for number in body.lone],
            "Add the missing lines, or use is_a.",
        )

    def _macros_in_use(self) -> Iterator[Line]:
        """Those that some xref or restriction would set off."""
        terms = chain.from_iterable(levels(self._axioms if self._shortcuts else ()))
        used = {term.args[0].text for term in terms if term.kind in (Kind.SOME, Kind.VALUE)}
        for stanza in self._shortcuts:
            if self._body.translator.ids.iri(stanza.identifier) in used:
                yield from stanza.tagged("expand_expression_to")
        for line in self._header.lines:
            if line.tag.startswith("treat-xrefs-as-"):
                prefix = re.escape(plain_text(line).partition(" ")[0])
                if re.search(rf"xref[ \t]*:[ \t]*{prefix}:", self._source.text):
                    yield line
