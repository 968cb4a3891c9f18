"""Which files in a folder may hold an imported ontology, told without parsing them."""

import gzip
import re
import zlib
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from urllib.parse import unquote

from ontodebug_py.files.decoding import marked_encoding
from ontodebug_py.files.imports.catalog import CATALOG_NAME, is_file
from ontodebug_py.files.sources import GZIP_MAGIC

HEAD_BYTES = 256 * 1024
_HEADS_KEPT = 256
_ENDINGS = "owl owx rdf rdfs xml ttl trig n3 nt nq ofn fss omn obo jsonld json"
EXTENSIONS = _ENDINGS.split()  # Those under which an import is looked for.
_EXTENSION = re.compile(rf"(?i)\.(?:{'|'.join(EXTENSIONS)})(?:\.gz)?$")
_IMPORT = r"""(?i:imports?)\b[\s:(<>="'{\[]*(?:(?:rdf:resource|@id)[\s:="']*)?"""


class Neighbours:
    """The files in some folders and their `imports` folders, but for our own outputs."""

    def __init__(self, folders: Iterable[Path]) -> None:
        found: dict[Path, Path] = {}
        for folder in folders:
            for path in (*_listed(folder), *_listed(folder / "imports")):
                ours = "repaired" in path.name.split(".")[1:] or path.name == CATALOG_NAME
                if not ours and not path.name.startswith(".") and is_file(path):
                    found.setdefault(path.resolve(), path)
        self._by_stem: dict[str, list[Path]] = {}
        for path in found.values():
            self._by_stem.setdefault(_stem(path.name), []).append(path)
        self._plausible = [
            path
            for path in found.values()
            if _EXTENSION.search(path.name) or path.suffix in ("", ".gz", ".txt")
        ]
        self._head = lru_cache(_HEADS_KEPT)(_head)

    def namesakes(self, iri: str) -> list[Path]:
        """The files called as the IRI's last part is: the very name, then other extensions."""
        name = last_part(iri)
        return sorted(self._by_stem.get(_stem(name), ()), key=lambda path: path.name != name)

    def claimants(self, iri: str) -> list[Path]:
        """The files whose opening spells out the IRI, other than to import it."""
        return [path for path in self._plausible if _claims(self._head(path), iri)]


def _stem(name: str) -> str:
    return _EXTENSION.sub("", name).casefold()


def _claims(head: str, iri: str) -> bool:
    obo = re.fullmatch(r"http://purl\.obolibrary\.org/obo/(.+)\.(?:owl|obo)", iri)
    if obo and re.search(rf"\nontology:\s*{re.escape(obo[1])}(?:\.owl|\.obo)?\s", "\n" + head):
        return True
    if iri.rstrip("#/") not in head:
        return False
    bare = re.escape(iri.rstrip("#/"))
    if re.search(rf"""{_IMPORT}{bare}[#/]?["'<>\s]""", head):
        return False
    if len(head) >= HEAD_BYTES // 4:
        # A prefix for its namespace is too slight a hint to parse a large file for.
        head = re.sub(rf"""(?:xmlns:\w+=|(?i:prefix)[^<\n]{{0,40}})["'<]{bare}[#/]""", "", head)
    return re.search(rf"""{bare}[#/]?["'>\s]""", head) is not None


def last_part(iri: str) -> str:
    return unquote(re.split(r"[/\\:]", re.split(r"[?#]", iri)[0].rstrip("/"))[-1])


def _listed(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []


def _head(path: Path) -> str:
    try:
        with path.open("rb") as stream:
            data = stream.read(HEAD_BYTES)
        if data.startswith(GZIP_MAGIC):
            with gzip.open(path) as archive:
                data = archive.read(HEAD_BYTES)
    except (OSError, EOFError, zlib.error):
        return ""
    return data.decode(marked_encoding(data)[1] or "utf-8", "replace")
