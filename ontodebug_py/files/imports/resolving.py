"""Finds the document that one import names."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path

from ontodebug_py.errors import InputError, Notice
from ontodebug_py.files.imports.catalog import (
    CATALOG_NAME,
    Catalog,
    is_file,
    joined,
    local_path,
    read_catalogs,
)
from ontodebug_py.files.imports.locating import claimants, last_part, namesakes, neighbours
from ontodebug_py.files.reading import read_document
from ontodebug_py.files.sources import file_iri, read_source, source_of
from ontodebug_py.owl.document import Document

_WEB = re.compile(r"https?://", re.IGNORECASE)


class MissingImportError(InputError):
    """An import is nowhere to be found. `clues` are sentences on where it was looked for."""

    def __init__(self, importer: str, iri: str, clues: Sequence[str], offline: bool) -> None:
        self.importer, self.iri, self.clues = importer, iri, tuple(clues)
        network = "pass --allow-network to download it, " if offline else ""
        advice = (
            f"Put it beside {importer}, map it in {CATALOG_NAME}, {network}"
            "or pass --ignore-missing-imports for a partial verdict."
        )
        opening = f"{importer} imports <{iri}>, which is not on disk."
        super().__init__(" ".join([opening, *clues, advice]))


def is_named(document: Document, iri: str) -> bool:
    """Whether this is the document's ontology or version IRI. A final # or / is often a slip."""
    names = (document.iri, document.version_iri)
    return any(name and name.rstrip("#/") == iri.rstrip("#/") for name in names)


def context_fetcher(allow_network: bool) -> Callable[[str], bytes] | None:
    """Gets each remote JSON-LD context once, so that every reading of a file sees the same."""
    return cache(lambda iri: _download(iri)[0]) if allow_network else None


class Resolver:
    """Each file is read once, so the same file is always the same `Document` object."""

    def __init__(
        self, roots: Sequence[Document], catalog: Path | None, allow_network: bool
    ) -> None:
        self.warnings: list[Notice] = []
        self._roots = roots
        self._allow_network = allow_network
        self._fetch = context_fetcher(allow_network)
        self._given = read_catalogs(catalog) if catalog else ()
        self._read_catalogs = cache(read_catalogs)
        self._read = {root.source.base: root for root in roots if root.source.path}

    def imported(self, iri: str, importer: Document, loaded: Sequence[Document]) -> Document:
        """The document for an import. Raises `MissingImportError` if there is none."""
        # The files given outrank a catalog: they may be repaired copies of those that it names.
        if found := next((root for root in self._roots if is_named(root, iri)), None):
            return found
        clues: list[str] = []
        address = iri
        if mapping := self._mapping(iri, importer):
            catalog, address = mapping
            if (path := local_path(address)) and is_file(path):
                return self._file(path)
            where = f"{_shown(path)}, which does not exist" if path else f"<{address}>"
            clues.append(f"{catalog.path.name} maps it to {where}.")
        stale = list(clues)
        if found := self._on_disk(iri, importer, loaded, clues):
            if stale:
                message = f"For the import <{iri}>, {found.source.name} was read. {stale[0]}"
                self.warnings.append(Notice("stale-catalog", message))
            return found
        return self._downloaded(iri, address if _WEB.match(address) else iri, importer, clues)

    def _folders(self, importer: Document) -> list[Path]:
        paths = [d.source.path for d in (importer, *self._roots) if d.source.path]
        return list(dict.fromkeys(p.parent for path in paths for p in (path, path.resolve())))

    def _catalogs(self, importer: Document) -> Iterator[Catalog]:
        yield from self._given
        # A project's own catalog outranks that of a module which it imports.
        for folder in (*self._folders(self._roots[0]), *self._folders(importer)):
            if is_file(folder / CATALOG_NAME):
                yield from self._read_catalogs(folder / CATALOG_NAME)

    def _mapping(self, iri: str, importer: Document) -> tuple[Catalog, str] | None:
        for catalog in self._catalogs(importer):
            if target := catalog.target(iri):
                return catalog, target
        return None

    def _file(self, path: Path) -> Document:
        key = file_iri(path)
        if key not in self._read:
            self._read[key] = read_document(read_source(path), fetch=self._fetch)
        return self._read[key]

    def _on_disk(
        self, iri: str, importer: Document, loaded: Sequence[Document], clues: list[str]
    ) -> Document | None:
        if found := next((document for document in loaded if is_named(document, iri)), None):
            return found
        if _WEB.match(importer.source.base):
            return None  # A downloaded file has no say in which local files are read.
        if (path := local_path(joined(importer.source.base, iri))) and is_file(path):
            return self._file(path)
        files = neighbours(self._folders(importer))
        alike = self._readable(namesakes(iri, files), clues)
        named = [document for document in alike if is_named(document, iri)]
        if not named:
            others = self._readable(list(claimants(iri, files)), clues)
            named = [document for document in others if is_named(document, iri)]
        if named:
            return _only(named, iri, importer)
        return self._by_name_alone(iri, [d for d in alike if d is not importer])

    def _readable(self, paths: Sequence[Path], clues: list[str]) -> list[Document]:
        documents = []
        for path in paths:
            try:
                documents.append(self._file(path))
            except InputError as error:
                clue = f"{path.name} may be it, but cannot be read: {str(error).rstrip('.')}."
                if clue not in clues:
                    clues.append(clue)
        return documents

    def _by_name_alone(self, iri: str, alike: Sequence[Document]) -> Document | None:
        if not alike:
            return None
        found = alike[0]
        own = f"calls itself <{found.iri}>" if found.iri else "has no ontology IRI"
        message = (
            f"{found.source.name} was taken for the import <{iri}> by its file name alone: it "
            f"{own}. To confirm or correct this, map the import in {CATALOG_NAME}."
        )
        self.warnings.append(Notice("import-by-file-name", message))
        return found

    def _downloaded(self, iri: str, address: str, importer: Document, clues: list[str]) -> Document:
        on_web = bool(_WEB.match(address))
        if on_web and self._allow_network:
            try:
                return self._web_document(address)
            except InputError as error:
                clues.append(f"{str(error).rstrip('.')}.")
        offline = on_web and not self._allow_network
        raise MissingImportError(importer.source.name, iri, clues, offline)

    def _web_document(self, address: str) -> Document:
        if address not in self._read:
            data, base = _download(address)
            if base not in self._read:
                source = source_of(data, last_part(address) or address, base)
                self._read[base] = read_document(source, fetch=self._fetch)
            self._read[address] = self._read[base]
        return self._read[address]


def _download(address: str) -> tuple[bytes, str]:
    from ontodebug_py.files.imports.network import download

    return download(address)


def _only(named: Sequence[Document], iri: str, importer: Document) -> Document:
    """The first of several files with one IRI, if the choice is clear or makes no difference."""
    first = named[0]
    same = all(
        other.axioms.keys() == first.axioms.keys() and other.imports == first.imports
        for other in named[1:]
    )
    if same or first.source.name == last_part(iri):
        return first
    raise InputError(
        f"{importer.source.name} imports <{iri}>, and several different files have that IRI: "
        f"{', '.join(d.source.name for d in named)}. Map the right one in {CATALOG_NAME}."
    )


def _shown(path: Path) -> str:
    try:
        return min(str(path), os.path.relpath(path), key=len)
    except ValueError:  # On Windows, no relative path leads to another drive.
        return str(path)
