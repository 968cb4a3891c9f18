"""OASIS XML catalogs, which say where on disk the ontology with a given IRI is."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from ontodebug_py.errors import InputError
from ontodebug_py.files.sources import read_source
from ontodebug_py.files.syntaxes.rdf.iris import resolve

CATALOG_NAME = "catalog-v001.xml"
_LARGEST_BLANK = 10_000
_BLANK = re.compile(rb"(?:\xef\xbb\xbf)?(?:\s|<\?xml[^>]*>|<!--.*?-->|(?!))*+", re.DOTALL)


class Entry(NamedTuple):
    kind: str  # The element's name.
    key: str
    target: str


class Catalog:
    def __init__(self, path: Path, entries: tuple[Entry, ...]) -> None:
        self.path = path
        self.entries = entries
        self._exact = {key: target for kind, key, target in reversed(entries) if kind == "uri"}
        longest_first = sorted(entries, key=lambda entry: -len(entry.key))
        self._starts = [entry for entry in longest_first if entry.kind == "rewriteURI"]
        self._ends = [entry for entry in longest_first if entry.kind == "uriSuffix"]

    def target(self, iri: str) -> str | None:
        """Where this catalog sends the IRI: an exact entry, or else the longest partial one."""
        key = unquote(iri)
        if key in self._exact:
            return self._exact[key]
        for entry in self._starts:
            if key.startswith(entry.key):
                return entry.target + key[len(entry.key) :].replace("%", "%25")
        return next((entry.target for entry in self._ends if key.endswith(entry.key)), None)


# For each kind of entry, the attributes that hold its key and its target.
_ATTRIBUTES = {
    "uri": ("name", "uri"),
    "rewriteURI": ("uriStartString", "rewritePrefix"),
    "uriSuffix": ("uriSuffix", "uri"),
    "nextCatalog": ("catalog", "catalog"),
}


def read_catalogs(path: Path) -> tuple[Catalog, ...]:
    """The catalog and those that it leads on to, in the order in which they are consulted."""
    found: dict[Path, Catalog] = {}
    pending = [path]
    while pending:
        current = pending.pop()
        if current.resolve() not in found:
            catalog = found[current.resolve()] = Catalog(current, _entries(current))
            pending.extend(reversed(list(_next_catalogs(catalog))))
    return tuple(found.values())


def local_path(iri: str) -> Path | None:
    """The path that a `file:` IRI names, unless it is on another host."""
    found = re.fullmatch(r"(?is)file:(?://(?:localhost)?(?=/)|(?!//))([^#\0]*)(?:#.*)?", iri)
    if not found:
        return None
    path = unquote(found[1], errors="surrogateescape")
    if "\0" in path or path.replace("\\", "/").startswith("//"):
        return None
    return Path(re.sub(r"^/(?=[A-Za-z]:)", "", path) if os.name == "nt" else path)


def is_file(path: Path) -> bool:
    """Whether this is a regular file. A name that the system refuses is not."""
    return os.path.isfile(path)  # noqa: PTH113


def joined(base: str, reference: str) -> str:
    """The absolute IRI of a reference, which may be a path as Windows spells it."""
    reference = reference.replace("\\", "/")
    if re.match(r"[A-Za-z]:/", reference):
        return f"file:///{reference}"
    if re.match(r"(?i)file:(?!/)", reference) and base.lower().startswith("file:"):
        reference = reference[len("file:") :]  # As in Java, `file:sub/x` is relative.
        return joined(base, reference if re.match(r"[A-Za-z]:/", reference) else f"./{reference}")
    return resolve(base, reference)


def _next_catalogs(catalog: Catalog) -> Iterator[Path]:
    # The standard has a resolver pass over a catalog that it cannot reach.
    for entry in catalog.entries:
        if entry.kind == "nextCatalog" and (path := local_path(entry.target)) and is_file(path):
            yield path


def _is_blank(path: Path) -> bool:
    """Whether the file has no element at all, and so maps nothing."""
    try:
        is_small = is_file(path) and path.stat().st_size < _LARGEST_BLANK
        return is_small and _BLANK.fullmatch(path.read_bytes()) is not None
    except OSError:
        return False


def _entries(path: Path) -> tuple[Entry, ...]:
    from ontodebug_py.files.syntaxes import xml

    if _is_blank(path):
        return ()
    tree = xml.parse(read_source(path, str(path)))
    if tree.local_name(tree.root) != "catalog":
        raise InputError(f"{path} is not an XML catalog: its root is not <catalog>.")
    entries = []
    for element in tree.root.walk():
        kind = tree.local_name(element)
        if kind in _ATTRIBUTES:
            key, target = (element.attributes.get(name) for name in _ATTRIBUTES[kind])
            if key is None or target is None:
                needed = " and ".join(dict.fromkeys(_ATTRIBUTES[kind]))
                raise tree.error(element, f"<{kind}> needs {needed}.")
            entries.append(Entry(kind, unquote(key), joined(element.base, target)))
    return tuple(entries)
