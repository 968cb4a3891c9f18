"""Changes the axioms of an OBO file."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ontodebug_py.files.syntaxes.functional_syntax.editor import annotated
from ontodebug_py.files.syntaxes.obo.body import Body, Statement
from ontodebug_py.files.syntaxes.obo.header_axioms import blocks, first_line
from ontodebug_py.files.syntaxes.obo.identifiers import OBO_IN_OWL
from ontodebug_py.files.syntaxes.obo.mapping import (
    DEFINITIONS,
    STANZA_KINDS,
    Translator,
    annotations_of,
)
from ontodebug_py.files.syntaxes.obo.spelling import Spelling, spellings
from ontodebug_py.files.syntaxes.obo.stanzas import (
    HEADER_AXIOMS,
    Clause,
    Span,
    Stanza,
    clause,
    escaped,
    plain_text,
    spans,
    stanzas,
)
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.owl.document import CannotEditError, Change, Source
from ontodebug_py.owl.terms import RDFS, Kind, Term, signature
from ontodebug_py.owl.wording.functional import functional, quoted

_Annotations = tuple[tuple[str, str], ...]
_INDIVIDUAL = Kind.NAMED_INDIVIDUAL
_HEADINGS = {kind: heading for heading, kind in STANZA_KINDS.items()}
_COMMENTED = re.compile(r"(?:is_a|relationship|_of|_from|_to|domain|range):[^\r\n!]*+!")
_IN_WORDS = ' "!{}'


class OboEditor:
    """Takes apart only the stanzas that a change touches."""

    def __init__(
        self, source: Source, places: Mapping[Term, Sequence[Span]], translator: Translator
    ) -> None:
        self.text = source.text
        self.places = places
        self.translator = translator
        self.header = stanzas(self.text, next(spans(self.text)))[0]
        self.blocks = blocks(self.header.tagged(HEADER_AXIOMS), source)

    def stanzas_of(self, subject: Term) -> list[Stanza]:
        return [stanzas(self.text, span)[1] for span in self.places.get(subject, ())]

    def statements(self, subjects: Iterable[Term]) -> list[Statement]:
        body = Body(self.translator)
        for subject in subjects:
            for stanza in self.stanzas_of(subject):
                body.stanza(stanza)
        body.finish()
        return body.statements

    def edit(self, change: Change) -> str:
        return self._changed(change, use_tags=True)

    def rewrite(self, change: Change) -> str:
        """As `edit`, but every new axiom goes into the header, which can say anything."""
        return self._changed(change, use_tags=False)

    def _changed(self, change: Change, use_tags: bool) -> str:
        nearby = self.statements(sorted(signature(change.replaced)))
        faulty = [found for found in nearby if found.axiom in change.replaced]
        stated = {found.axiom for found in faulty}.union(*(b.document.axioms for b in self.blocks))
        for missing in change.replaced.keys() - stated:
            raise CannotEditError(f"the file does not state {functional(missing)}")
        edit = _Edit(self, change, use_tags)
        for statement in faulty:
            edit.replace(statement, change.replaced[statement.axiom])
        for block in self.blocks:
            block.revise(edit.patch, change.replaced)
        for axiom in change.added:
            edit.add(axiom, edit.spelling(axiom, None), ())
        return edit.result()


class _Edit:
    """One change in the making."""

    def __init__(self, file: OboEditor, change: Change, use_tags: bool) -> None:
        self.patch = Patch(file.text)
        self._file = file
        self._ids = file.translator.ids
        self._use_tags = use_tags
        self._spelt = {e.text: word for (_, word), e in reversed(self._ids.entities.items())}
        self._comments = _COMMENTED.search(file.text) is not None
        # More lines with such a tag would merge with the definition that is there.
        new = signature(
            [*change.added, *(a for axioms in change.replaced.values() for a in axioms)]
        )
        self._defined = {
            (subject, lines[0].tag)
            for axiom, subject, lines in file.statements(new)
            if lines[0].tag in DEFINITIONS and axiom not in change.replaced
        }
        self._new_stanzas: dict[Term, list[str]] = defaultdict(list)
        self._for_header: list[str] = []

    def spelling(self, axiom: Term, preferred: Term | None) -> Spelling | None:
        """The tags to state the axiom with, or None if it must go into the header."""
        options = spellings(axiom, self._file.translator, self._name) if self._use_tags else []
        places = self._file.places
        # The OWL API stops reading at an [Instance], so none is added.
        options = [o for o in options if o.subject in places or o.subject.kind is not _INDIVIDUAL]
        best = min(
            (o for o in options if (o.subject, o.clauses[0].tag) not in self._defined),
            key=lambda o: (o.subject != preferred, o.subject not in places),
            default=None,
        )
        if best and best.is_definition:
            self._defined.add((best.subject, best.clauses[0].tag))
        return best

    def replace(self, old: Statement, axioms: Iterable[Term]) -> None:
        clauses = {line: clause(line) for line in old.lines}
        annotations = tuple(dict.fromkeys(a for c in clauses.values() for a in annotations_of(c)))
        going = dict(clauses)
        for axiom in axioms:
            new = self.spelling(axiom, old.subject)
            if new is None or new.subject != old.subject:
                self.add(axiom, new, annotations)
                continue
            # The lines that a shorter definition still has stay as they are.
            same = {line: c for line, c in going.items() if _logic(c) in new.clauses}
            inherited = {pair for c in same.values() for pair in annotations_of(c)}
            orphans = tuple(pair for pair in annotations if pair not in inherited)
            fresh = [c for c in new.clauses if c not in map(_logic, same.values())]
            if orphans and not fresh:
                fresh, orphans = [_logic(same.popitem()[1])], annotations
            going = {line: c for line, c in going.items() if line not in same}
            after = [*going][-1] if going else old.lines[-1]
            self.patch.insert_lines(after.end, self._lines(fresh, orphans))
        for line in going:
            self.patch.replace(line.start, line.end, "")

    def add(self, axiom: Term, new: Spelling | None, annotations: _Annotations) -> None:
        if new is None:
            texts = (f"Annotation(<{self._property(k)}> {quoted(v)}) " for k, v in annotations)
            self._for_header.append(annotated(axiom, "".join(texts)))
        elif new.subject in self._file.places:
            stanza = self._file.stanzas_of(new.subject)[0]
            after = (stanza.tagged(new.clauses[0].tag) or stanza.lines)[-1]
            self.patch.insert_lines(after.end, self._lines(new.clauses, annotations))
        else:
            self._new_stanzas[new.subject] += self._lines(new.clauses, annotations)

    def result(self) -> str:
        header = self._file.header.lines
        if self._for_header and self._file.blocks:
            self._file.blocks[-1].append(self.patch, self._for_header)
        elif self._for_header:
            self.patch.insert_lines(header[-1].end if header else 0, [first_line(self._for_header)])
        for subject, lines in self._new_stanzas.items():
            heading = f"[{_HEADINGS[subject.kind]}]"
            identifier = f"id: {escaped(self._name(subject), _IN_WORDS)}"
            self.patch.insert_lines(len(self._file.text), ["", heading, identifier, *lines])
        return self.patch.result()

    def _name(self, entity: Term) -> str:
        return self._spelt.get(entity.text) or self._ids.identifier(entity.text)

    def _property(self, key: str) -> str:
        if key == "comment":
            return RDFS + key
        return self._ids.iri(key) if ":" in key else OBO_IN_OWL + key.replace("xref", "hasDbXref")

    def _lines(self, clauses: Iterable[Clause], annotations: _Annotations) -> list[str]:
        lines = []
        for tag, words, qualifiers in clauses:
            line = f"{tag}: " + " ".join(escaped(word, _IN_WORDS) for word in words)
            pairs = [key + '="' + escaped(v, '"') + '"' for key, v in qualifiers + annotations]
            if pairs:
                line += " {" + ", ".join(pairs) + "}"
            label = self._label(words[-1]) if self._comments else ""
            lines.append(f"{line} ! {label}" if label else line)
        return lines

    def _label(self, identifier: str) -> str:
        for kind in (Kind.CLASS, Kind.OBJECT_PROPERTY, Kind.NAMED_INDIVIDUAL):
            found = self._file.stanzas_of(Term(kind, (), self._ids.iri(identifier)))
            for line in (line for stanza in found for line in stanza.tagged("name")):
                return " ".join(plain_text(line).replace("\\", "").split())
        return ""


def _logic(line: Clause) -> Clause:
    annotations = annotations_of(line)
    return line._replace(qualifiers=tuple(q for q in line.qualifiers if q not in annotations))
