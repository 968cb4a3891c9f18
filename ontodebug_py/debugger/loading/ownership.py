"""Which imported files are the user's own components, and which are other people's."""

import os
import re
from collections.abc import Iterable, Sequence
from itertools import takewhile
from pathlib import Path
from urllib.parse import urlsplit

from ontodebug_py.errors import InputError
from ontodebug_py.owl.document import Document

_BORROWED = re.compile(
    r"(^|[/_.-])(imports?|imported|external|extern|mirrors?|cache|vendor|third-?party|dependencies)"
    r"($|[/_.-])"
)
_COMPONENTS = frozenset({"components", "edits", "patterns"})
# On these hosts, a project is told by the start of the path.
_SHARED_HOSTS = ("purl.", "w3id.org", "w3.org", "semanticweb.org", "github", "identifiers.org")
_SHARED_FOLDERS = frozenset({"obo", "ns", "net", "ontology", "ontologies"})


def named_own(paths: Sequence[Path], imported: Iterable[Document]) -> frozenset[Document]:
    """The imports that are one of the paths, or lie in one."""
    if missing := [path for path in paths if not os.path.exists(path)]:  # noqa: PTH110
        raise InputError(f"--own {missing[0]} is neither a file nor a folder.")
    places = [path.resolve() for path in paths]
    return frozenset(
        document
        for document in imported
        if (path := document.source.path) and any(map(path.resolve().is_relative_to, places))
    )


def seems_own(document: Document, inputs: Sequence[Document]) -> bool:
    """A guess, from the folders between it and an input, and from the two ontologies' IRIs."""
    if document.source.path is None:
        return False
    for main in inputs:
        steps = _steps(document.source.path, main.source.path or Path("main"))
        if _BORROWED.search("/".join(steps).lower()):
            continue
        if _COMPONENTS.intersection(steps):
            return True
        if document.iri and main.iri and _project(document.iri) == _project(main.iri):
            return "/imports/" not in document.iri
    return False


def _steps(path: Path, main: Path) -> tuple[str, ...]:
    """The parts of the path that the main file's folder does not share."""
    ours, theirs = path.resolve().parts, main.resolve().parent.parts
    shared = takewhile(lambda pair: pair[0] == pair[1], zip(ours, theirs, strict=False))
    return ours[len(list(shared)) :]


def _project(iri: str) -> tuple[str, ...]:
    try:
        parts = urlsplit(iri)
    except ValueError:
        return (iri,)
    host = parts.netloc.removeprefix("www.")
    if host and not any(shared in host for shared in _SHARED_HOSTS):
        return (host,)
    steps = (step for step in re.split("[/:]", parts.path) if step and step not in _SHARED_FOLDERS)
    return host, re.split(r"[._-]", next(steps, ""))[0].lower()
