"""All that was read for one problem: which axiom is where, what it is called, and its role."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from ontodebug_py.debugger.loading.options import Options
from ontodebug_py.debugger.loading.ownership import named_own, seems_own
from ontodebug_py.debugger.results import Axiom, Entity
from ontodebug_py.errors import InputError, Notice
from ontodebug_py.files.imports.closure import Closure
from ontodebug_py.files.reading import read_in
from ontodebug_py.files.sources import read_source
from ontodebug_py.owl.anonymous import labels_in
from ontodebug_py.owl.document import Document, Source
from ontodebug_py.owl.profile.punning import illegal_punning
from ontodebug_py.owl.rolling import rolled_up
from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, signature, subterms
from ontodebug_py.owl.wording import english
from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.owl.wording.manchester import manchester
from ontodebug_py.owl.wording.names import Names

if TYPE_CHECKING:
    from ontodebug_py.debugger.loading.in_memory.snapshots import Snapshot
    from ontodebug_py.files.alignments import Alignment

_NAMED = frozenset({Kind.CLASS, Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY, Kind.NAMED_INDIVIDUAL})
_FUNCTIONAL = re.compile(r"\s*(\w+)\s*\(")


class Workspace:
    """The first `inputs` roots of the closure are debugged. The other roots are trusted."""

    def __init__(
        self,
        closure: Closure,
        inputs: int,
        options: Options,
        snapshots: "Mapping[Document, Snapshot] | None" = None,
    ) -> None:
        self.options = options
        self.snapshots = snapshots or {}  # Of the documents that are objects in memory.
        self.inputs = closure.roots[:inputs]
        self.imported = closure.imported
        self.documents = (*closure.roots, *closure.imported)
        self.names = Names(self.documents)
        self.warnings = dict.fromkeys(closure.warnings)
        self._axioms: dict[Term, Axiom] = {}
        self._entities: dict[Term, Entity] = {}
        self.alignment = self._read_alignment()
        self.own = named_own(options.own, self.imported)  # The imports that may be edited.
        others = (document for document in self.imported if document not in self.own)
        trusted = [*closure.roots[inputs:], *(others if options.trust_imports else ())]
        self.background = _axioms_of(self.documents if self.alignment else trusted)
        stated = self.alignment.axioms if self.alignment else _axioms_of(self.documents)
        self.suspects = {axiom: None for axiom in stated if axiom not in self.background}
        self.meanings: dict[Term, Term] = {}
        self.entailed = self.statements(options.entailed)
        self.not_entailed = self.statements(options.not_entailed)
        self._read_tests()
        self._warn_of_punning()
        if options.own and not self.own:
            self.warn(Notice("unused-own", "--own names no file that is imported."))

    @property
    def axiom_count(self) -> int:
        mappings = len(self.alignment.axioms) if self.alignment else 0
        return mappings + sum(document.axiom_count for document in self.documents)

    @cached_property
    def entities(self) -> frozenset[Term]:
        used = signature(axiom for document in self.documents for axiom in document.axioms)
        return frozenset(used.union(*(document.declared for document in self.documents)))

    @cached_property
    def upstream(self) -> tuple[Document, ...]:
        """The imports that are other people's: by a guess, unless the user has named their own."""
        if self.options.own:
            return tuple(one for one in self.imported if one not in self.own)
        return tuple(one for one in self.imported if not seems_own(one, self.inputs))

    @cached_property
    def upstream_axioms(self) -> frozenset[Term]:
        ours = (one.axioms for one in self.documents if one not in self.upstream)
        return frozenset(_axioms_of(self.upstream)).difference(*ours)

    @cached_property
    def new_axioms(self) -> frozenset[Term] | None:
        if self.options.since is None:
            return None
        from ontodebug_py.debugger.loading.history import new_axioms

        return new_axioms(self.options.since, list(self._places), self._earlier, self.warn)

    def warn(self, notice: Notice) -> None:
        self.warnings[notice] = None

    def is_input(self, path: Path) -> bool:
        """Whether writing there would destroy something that was read."""
        options = self.options
        prior = None if options.prior in ("auto", "uniform", "syntax") else options.prior
        read = [options.alignment, options.catalog, options.since, prior, *options.tests]
        return os.path.exists(path) and any(  # noqa: PTH110 - this one never raises
            os.path.exists(other) and path.samefile(other)  # noqa: PTH110
            for other in filter(None, [*read, *(one.source.path for one in self.documents)])
        )

    def parse(self, text: str) -> Term:
        """An axiom that a user typed, in Manchester or functional syntax."""
        from ontodebug_py.files.syntaxes import functional_syntax, manchester_syntax

        if (keyword := _FUNCTIONAL.match(text)) and keyword[1] in list(Kind):
            return functional_syntax.parse_axiom(text, self.documents[0].prefixes)
        return manchester_syntax.parse_axiom(text, self.names.resolve)

    def statements(self, texts: Iterable[str]) -> list[Term]:
        """Typed axioms that may follow. A blank node that no file has means "something"."""
        typed = list(map(self.parse, texts))
        stated = _axioms_of(self.documents if typed else ())
        meanings = rolled_up(typed, labels_in(stated)) if labels_in(typed) else {}
        for one in typed:
            if meaning := meanings.get(one):
                self.meanings[one] = meaning
            elif one in meanings or (one.kind is Kind.RULE and one not in stated):
                why = "its blank nodes form no tree" if one in meanings else "it is a rule"
                message = f"Whether {self.axiom(one)} follows is not decided, as {why}."
                self.warn(Notice("undecided-statement", message))
        return typed

    def named_class(self, name: str) -> Term:
        if found := self.names.resolve(name, frozenset({Kind.CLASS})):
            return found
        close = self.names.suggestions(name)
        hint = f" Did you mean {' or '.join(close)}?" if close else ""
        raise InputError(f"There is no class named {name!r}.{hint}")

    def axiom(self, term: Term) -> Axiom:
        if term not in self._axioms:
            source, line = self._place(term)
            named = (part for part in subterms(term) if part.kind in _NAMED)
            self._axioms[term] = Axiom(
                text=manchester(term, self.names.of),
                functional=functional(term),
                source=source.name if source else None,
                line=line or None,
                path=source.path if source else None,
                sentence=english.sentence(term, self.names),
                entities=tuple(
                    self.entity(e) for e in dict.fromkeys(named) if e not in (THING, NOTHING)
                ),
                _term=term,
            )
        return self._axioms[term]

    def entity(self, term: Term) -> Entity:
        if term not in self._entities:
            names = self.names
            self._entities[term] = Entity(
                term.text, names.plain(term), names.identifier(term), names.definition(term)
            )
        return self._entities[term]

    def where(self, term: Term) -> str | None:
        source, line = self._place(term)
        if source is None:
            return None
        return f"{source.name}, line {line}" if line else source.name

    @property
    def _places(self) -> Sequence[tuple[Source, Mapping[Term, int]]]:
        mappings = [(self.alignment.source, self.alignment.axioms)] if self.alignment else []
        return mappings + [(document.source, document.axioms) for document in self.documents]

    def _place(self, term: Term) -> tuple[Source | None, int]:
        places = ((source, lines[term]) for source, lines in self._places if term in lines)
        return next(places, (None, 0))

    def _earlier(self, current: Source, earlier: Source) -> Iterable[Term]:
        for document in self.documents:
            if document.source is current:
                return read_in(document.context, earlier).axioms
        from ontodebug_py.files.alignments import read_alignment

        return read_alignment(earlier, self.entities).axioms

    def _read_alignment(self) -> "Alignment | None":
        if self.options.alignment is None:
            return None
        from ontodebug_py.files.alignments import read_alignment

        alignment = read_alignment(read_source(self.options.alignment), self.entities)
        if alignment.mapping_count and not alignment.axioms:
            raise InputError(
                f"No mapping of {alignment.source.name} can be used with these ontologies. "
                + " ".join(notice.message for notice in alignment.warnings[:1])
            )
        self.warnings |= dict.fromkeys(alignment.warnings)
        return alignment

    def _warn_of_punning(self) -> None:
        """Not every reader looks for it, and none sees it across files."""
        if any(notice.code == "illegal-punning" for notice in self.warnings):
            return
        if notice := illegal_punning(self.entities, self.names.of):
            self.warn(notice)

    def _read_tests(self) -> None:
        for path in self.options.tests:
            from ontodebug_py.debugger.loading.answers import read_answers

            for statement, holds, _ in chain.from_iterable(read_answers(path, self.parse)):
                if holds is not None:
                    (self.entailed if holds else self.not_entailed).append(statement)


def _axioms_of(documents: Iterable[Document]) -> dict[Term, None]:
    return dict.fromkeys(axiom for document in documents for axiom in document.axioms)
