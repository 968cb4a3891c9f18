"""Files with all that they import, directly or not."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from urllib.parse import unquote

from ontodebug_py.errors import Notice
from ontodebug_py.files.drafts import Draft
from ontodebug_py.files.imports.lints import lints
from ontodebug_py.files.imports.resolving import MissingImportError, Resolver, context_fetcher
from ontodebug_py.files.reading import collector_paused, draft_of, read_draft
from ontodebug_py.files.sources import read_source
from ontodebug_py.owl.anonymous import labels_in, scoped
from ontodebug_py.owl.document import Document
from ontodebug_py.owl.terms import OWL, RDF, RDFS

# Old editors import the languages themselves, whose meaning is built into every reasoner.
_BUILT_IN = frozenset(namespace.rstrip("#") for namespace in (OWL, RDF, RDFS))


@dataclass(frozen=True)
class Closure:
    """Each document once. Their names differ, and they share no anonymous individual."""

    roots: tuple[Document, ...]
    imported: tuple[Document, ...]
    warnings: tuple[Notice, ...]  # The documents' own, and those about imports.


def load(
    paths: Sequence[Path],
    *,
    catalog: Path | None = None,
    ignore_missing: bool = False,
    allow_network: bool = False,
) -> Closure:
    """The files and their imports. A file that is given twice is read once."""
    fetch = context_fetcher(allow_network)
    sources = [read_source(path) for path in dict.fromkeys(paths)]
    distinct = {source.base if source.path else id(source): source for source in sources}
    names = _short_names([(source.name, source.base) for source in distinct.values()])
    with collector_paused():
        roots = [
            read_draft(replace(source, name=name), fetch)
            for source, name in zip(distinct.values(), names, strict=True)
        ]
        return _closed(roots, Resolver(roots, catalog, allow_network, fetch), ignore_missing)


def close(
    roots: Sequence[Document],
    *,
    catalog: Path | None = None,
    ignore_missing: bool = False,
    allow_network: bool = False,
) -> Closure:
    """The documents and their imports. A root may come back as a new reading of its source."""
    drafts = list(map(draft_of, roots))
    resolver = Resolver(drafts, catalog, allow_network, context_fetcher(allow_network))
    with collector_paused():
        return _closed(drafts, resolver, ignore_missing)


def _closed(roots: Sequence[Draft], resolver: Resolver, ignore_missing: bool) -> Closure:
    missing: dict[str, MissingImportError] = {}
    for draft in resolver.loaded:  # The list grows as imports are found.
        for iri in draft.imports:
            if iri.rstrip("#") in _BUILT_IN:
                continue
            try:
                resolver.follow(iri, draft)
            except MissingImportError as error:
                if not ignore_missing:
                    raise
                missing.setdefault(iri, error)
    documents = _kept_apart(_read_together(resolver.loaded, resolver.fetch))
    own = (warning for document in documents for warning in document.warnings)
    about_imports = (*_partial(missing.values()), *resolver.warnings)
    warnings = dict.fromkeys((*about_imports, *own, *lints(documents)))
    return Closure(tuple(documents[: len(roots)]), tuple(documents[len(roots) :]), tuple(warnings))


def _partial(errors: Iterable[MissingImportError]) -> list[Notice]:
    listed = [
        " ".join([f"{error.importer} imports <{error.iri}>, which was not found.", *error.clues])
        for error in errors
    ]
    if not listed:
        return []
    more = [f"{len(listed) - 5} more imports were not found."] if len(listed) > 5 else []
    verdict = "The verdict is partial: faults that involve a missing import cannot be seen."
    return [Notice("missing-import", " ".join([*listed[:5], *more, verdict]))]


def _read_together(drafts: Sequence[Draft], fetch: Callable[[str], bytes] | None) -> list[Document]:
    """Each file's document. One that has to guess is read with what the others declare."""
    if len(drafts) == 1:
        return [drafts[0].document(frozenset())]
    declared = frozenset().union(*(draft.declared for draft in drafts))
    declared_iris = {entity.text for entity in declared}
    names = _short_names([(draft.source.name, draft.source.base) for draft in drafts])

    def settled(draft: Draft, name: str) -> Document:
        if name != draft.source.name:  # Its warnings must call it by the longer name.
            draft = read_draft(replace(draft.source, name=name), fetch)
        if draft.guessed.isdisjoint(declared_iris):
            alone = draft.document(frozenset())
            if alone.guessed.isdisjoint(declared_iris):
                return alone
        return draft.document(declared)

    return list(map(settled, drafts, names))


def _short_names(files: Sequence[tuple[str, str]]) -> list[str]:
    """For each name and base IRI, the name; with as many folders as tell it from its namesakes."""
    parts = [unquote(base).split("/") for _, base in files]
    names = [name for name, _ in files]
    for depth in range(2, max(map(len, parts), default=0)):
        uses = Counter(names)
        names = [
            "/".join(path[-depth:]) if uses[name] > 1 else name
            for name, path in zip(names, parts, strict=True)
        ]
    uses = Counter(names)
    return [
        f"{given} ({number})" if uses[name] > 1 else name
        for number, (name, (given, _)) in enumerate(zip(names, files, strict=True), 1)
    ]


def _kept_apart(documents: Sequence[Document]) -> list[Document]:
    """The documents, relabelled where one uses the label of another's anonymous individual."""
    *smaller, _ = sorted(documents, key=lambda document: len(document.axioms))
    if not any(labels_in(document.axioms) for document in smaller):
        return list(documents)
    taken: set[str] = set()
    apart = []
    for document in documents:
        labels = labels_in(document.axioms)
        scopes = (f"-{number}" if number > 1 else "" for number in count(1))
        scope = next(s for s in scopes if taken.isdisjoint(label + s for label in labels))
        taken.update(label + scope for label in labels)
        apart.append(scoped(document, scope))
    return apart
