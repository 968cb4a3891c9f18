"""Finds the document that one import names."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path

from ontodebug_py.errors import InputError, Notice
from ontodebug_py.files.drafts import Draft
from ontodebug_py.files.imports.catalog import (
    CATALOG_NAME,
    Catalog,
    is_file,
    joined,
    local_path,
    read_catalogs,
)
from ontodebug_py.files.imports.locating import Neighbours, last_part
from ontodebug_py.files.reading import read_draft
from ontodebug_py.files.sources import file_iri, read_source, source_of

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


def _key(iri: str) -> str:
    return iri.rstrip("#/")  # A final # or / is often a slip.


def _names(draft: Draft) -> list[str]:
    return [_key(name) for name in (draft.iri, draft.version_iri) if name]


def context_fetcher(allow_network: bool) -> Callable[[str], bytes] | None:
    """Gets each remote JSON-LD context once, so that every reading of a file sees the same."""
    return cache(lambda iri: _download(iri)[0]) if allow_network else None


class Resolver:
    """Each file is read once, so the same file is always the same `Draft` object."""

    def __init__(
        self,
        roots: Sequence[Draft],
        catalog: Path | None,
        allow_network: bool,
        fetch: Callable[[str], bytes] | None,
    ) -> None:
        self.warnings: list[Notice] = []
        self.loaded: list[Draft] = []
        self.fetch = fetch
        self._roots = roots
        self._allow_network = allow_network
        self._given = read_catalogs(catalog) if catalog else ()
        self._read = {root.source.base: root for root in roots if root.source.path}
        self._named: dict[str, Draft] = {}
        # Many files import the same few, so nothing on disk is looked at twice.
        self._folders_of = cache(_folders_of)
        self._catalogs_in = cache(_catalogs_in)
        self._neighbours = cache(Neighbours)
        self._existing = cache(_existing)
        self._file_iri = cache(file_iri)
        self._seen: set[Draft] = set()
        for root in roots:
            self._load(root)
        self._given_names = dict(self._named)

    def follow(self, iri: str, importer: Draft) -> None:
        """Load the file of an import. Raises `MissingImportError` if there is none."""
        self._load(self._imported(iri, importer))

    def _load(self, draft: Draft) -> None:
        if draft not in self._seen:
            self._seen.add(draft)
            self.loaded.append(draft)
            for name in _names(draft):
                self._named.setdefault(name, draft)

    def _imported(self, iri: str, importer: Draft) -> Draft:
        # The files given outrank a catalog: they may be repaired copies of those that it names.
        if found := self._given_names.get(_key(iri)):
            return found
        clues: list[str] = []
        address = iri
        if mapping := self._mapping(iri, importer):
            catalog, address = mapping
            if path := self._existing(address):
                return self._file(path)
            path = local_path(address)
            where = f"{_shown(path)}, which does not exist" if path else f"<{address}>"
            clues.append(f"{catalog.path.name} maps it to {where}.")
        stale = list(clues)
        if found := self._on_disk(iri, importer, clues):
            if stale:
                message = f"For the import <{iri}>, {found.source.name} was read. {stale[0]}"
                self.warnings.append(Notice("stale-catalog", message))
            return found
        return self._downloaded(iri, address if _WEB.match(address) else iri, importer, clues)

    def _folders(self, importer: Draft) -> tuple[Path, ...]:
        drafts = (importer, *self._roots)
        return tuple(dict.fromkeys(f for d in drafts for f in self._folders_of(d.source.path)))

    def _catalogs(self, importer: Draft) -> Iterator[Catalog]:
        yield from self._given
        # A project's own catalog outranks that of a module which it imports.
        for draft in (*self._roots, importer):
            for folder in self._folders_of(draft.source.path):
                yield from self._catalogs_in(folder)

    def _mapping(self, iri: str, importer: Draft) -> tuple[Catalog, str] | None:
        for catalog in self._catalogs(importer):
            if target := catalog.target(iri):
                return catalog, target
        return None

    def _file(self, path: Path) -> Draft:
        key = self._file_iri(path)
        if key not in self._read:
            self._read[key] = read_draft(read_source(path), self.fetch)
        return self._read[key]

    def _on_disk(self, iri: str, importer: Draft, clues: list[str]) -> Draft | None:
        if found := self._named.get(_key(iri)):
            return found
        if _WEB.match(importer.source.base):
            return None  # A downloaded file has no say in which local files are read.
        if path := self._existing(joined(importer.source.base, iri)):
            return self._file(path)
        files = self._neighbours(self._folders(importer))
        alike = self._readable(files.namesakes(iri), clues)
        named = [draft for draft in alike if _key(iri) in _names(draft)]
        if not named:
            others = self._readable(files.claimants(iri), clues)
            named = [draft for draft in others if _key(iri) in _names(draft)]
        if named:
            return _only(named, iri, importer)
        return self._by_name_alone(iri, [d for d in alike if d is not importer])

    def _readable(self, paths: Sequence[Path], clues: list[str]) -> list[Draft]:
        drafts = []
        for path in paths:
            try:
                drafts.append(self._file(path))
            except InputError as error:
                clue = f"{path.name} may be it, but cannot be read: {str(error).rstrip('.')}."
                if clue not in clues:
                    clues.append(clue)
        return drafts

    def _by_name_alone(self, iri: str, alike: Sequence[Draft]) -> Draft | None:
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

    def _downloaded(self, iri: str, address: str, importer: Draft, clues: list[str]) -> Draft:
        on_web = bool(_WEB.match(address))
        if on_web and self._allow_network:
            try:
                return self._web_document(address)
            except InputError as error:
                clues.append(f"{str(error).rstrip('.')}.")
        offline = on_web and not self._allow_network
        raise MissingImportError(importer.source.name, iri, clues, offline)

    def _web_document(self, address: str) -> Draft:
        if address not in self._read:
            data, base = _download(address)
            if base not in self._read:
                source = source_of(data, last_part(address) or address, base)
                self._read[base] = read_draft(source, self.fetch)
            self._read[address] = self._read[base]
        return self._read[address]


def _folders_of(path: Path | None) -> tuple[Path, ...]:
    return tuple(dict.fromkeys((path.parent, path.resolve().parent))) if path else ()


def _catalogs_in(folder: Path) -> tuple[Catalog, ...]:
    return read_catalogs(folder / CATALOG_NAME) if is_file(folder / CATALOG_NAME) else ()


def _existing(iri: str) -> Path | None:
    path = local_path(iri)
    return path if path and is_file(path) else None


def _download(address: str) -> tuple[bytes, str]:
    from ontodebug_py.files.imports.network import download

    return download(address)


def _only(named: Sequence[Draft], iri: str, importer: Draft) -> Draft:
    """The first of several files with one IRI, if the choice is clear or makes no difference."""
    first = named[0]
    if len(named) == 1 or first.source.name == last_part(iri):
        return first
    if len({(frozenset(d.document(frozenset()).axioms), d.imports) for d in named}) == 1:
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
