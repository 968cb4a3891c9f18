"""A changed document as bytes that are proven right, and those bytes safely on disk."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from ontodebug_py.disk import check_writable, write_atomically
from ontodebug_py.errors import InputError, Notice, WriteError
from ontodebug_py.files.reading import collector_paused, read_in
from ontodebug_py.files.sniffing import root_tag
from ontodebug_py.files.sources import encoded, file_iri, source_of
from ontodebug_py.owl.anonymous import differences, relabelled
from ontodebug_py.owl.document import CannotEditError, Change, Document, Syntax
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.functional import functional

__all__ = ["Changed", "changed", "check_writable", "repaired_name", "write_atomically"]


@dataclass(frozen=True)
class Changed:
    data: bytes
    document: Document  # What `data` says when it is read back.
    warnings: tuple[Notice, ...] = ()


@collector_paused()
def changed(document: Document, change: Change, destination: Path | None = None) -> Changed:
    """The file with the change made: in place if that can be proven right, or else written anew.

    Give the `destination` if the bytes will not replace the file itself: relative IRIs mean
    something else there.
    """
    name = document.source.name
    if absent := [axiom for axiom in change.replaced if axiom not in document.axioms]:
        raise WriteError(f"{name} cannot be changed: it does not hold {functional(absent[0])}.")
    try:
        return _proven(document, change, document.editor.edit, destination)
    except CannotEditError as error:
        obstacle = str(error).rstrip(".")
    try:
        result = _proven(document, change, document.editor.rewrite, destination)
    except CannotEditError as error:
        raise WriteError(
            f"{name} could not be edited in place ({obstacle}), nor written anew "
            f"({str(error).rstrip('.')}). Nothing was written. Make the change in your editor."
        ) from None
    message = (
        f"{name} could not be edited in place ({obstacle}), so it was written anew. Its axioms "
        "were checked, but its order, layout and comments may differ."
    )
    return replace(result, warnings=(Notice("file-rewritten", message), *result.warnings))


def repaired_name(path: Path) -> Path:
    """Where the repair of a file goes by default.

    >>> repaired_name(Path("koala.owl.gz")).name
    'koala.repaired.owl.gz'
    """
    packed = path.suffix if path.suffix.lower() == ".gz" else ""
    plain = Path(path.name.removesuffix(packed))
    return path.with_name(f"{plain.stem}.repaired{plain.suffix}{packed}")


def _proven(
    document: Document, change: Change, write: Callable[[Change], str], destination: Path | None
) -> Changed:
    text = write(change) if change.replaced or change.added else document.source.text
    base = document.source.base
    new_base = file_iri(destination) if destination else base
    moved = _read_back(document, text, new_base)
    if not (fault := _fault(document, change, moved.document)):
        return moved
    if new_base == base:
        raise CannotEditError(fault)
    unmoved = _read_back(document, text, base)
    if fault := _fault(document, change, unmoved.document):
        raise CannotEditError(fault)
    if not _fault_of_logic(document, change, moved.document):
        return moved  # An ontology that names itself by its place is meant to follow the file.
    return _anchored(document, change, unmoved, new_base)


def _read_back(document: Document, text: str, base: str) -> Changed:
    old = document.source
    data = encoded(old, text)
    try:
        new = source_of(data, old.name, base, old.path)
        result = read_in(document.context, new)
    except InputError as error:
        raise CannotEditError(f"the result could not be read back: {error}") from None
    if new.encoding == old.encoding or new.text.isascii():
        return Changed(data, result)
    message = f"The repair of {old.name} is in {new.encoding.upper()}, not {old.encoding.upper()}."
    return Changed(data, result, (Notice("encoding-changed", message),))


def _fault(old: Document, change: Change, new: Document) -> str | None:
    """How `new` differs from `old` with the change made, if it does."""
    if fault := _fault_of_logic(old, change, new):
        return fault
    if (new.iri, new.version_iri) != (old.iri, old.version_iri):
        return "the ontology's IRI would change"
    if lost := _annotations(old) - _annotations(new):
        return f"an annotation of <{min(lost)[0]}> would be lost"
    return None


def _fault_of_logic(old: Document, change: Change, new: Document) -> str | None:
    intended = old.axioms.keys() - change.replaced.keys()
    intended.update(change.added, *change.replaced.values())
    lost, gained = differences(intended, set(new.axioms))
    if lost:
        return f"the result would lack {functional(lost[0])}"
    if gained:
        return f"the result would hold {functional(gained[0])}"
    return "the imports would change" if set(new.imports) != set(old.imports) else None


def _annotations(document: Document) -> set[tuple[str, str, Term]]:
    return {
        (subject, prop, value if value.args else relabelled(value, lambda _: ""))
        for subject, prop, value in document.annotations
    }


def _anchored(document: Document, change: Change, unmoved: Changed, new_base: str) -> Changed:
    """The result for a file whose relative IRIs would name other things at its new place."""
    name, base = document.source.name, document.source.base
    opening = f"{name} has relative IRIs and no base, so its names depend on where it lies."
    if text := _with_base(unmoved.document):
        result = _read_back(document, text, new_base)
        if not _fault(document, change, result.document):
            message = (
                f"{opening} The repair states the base <{base}> to keep them the same. "
                "You can delete that if the repair replaces the original."
            )
            return replace(result, warnings=(*result.warnings, Notice("base-added", message)))
    message = f"{opening} The repair names the same things only once it replaces the original."
    return replace(unmoved, warnings=(*unmoved.warnings, Notice("relative-iris", message)))


def _with_base(document: Document) -> str | None:
    text, base = document.source.text, document.source.base
    if document.syntax in (Syntax.TURTLE, Syntax.TRIG):
        line_end = re.search(r"\r\n?|\n", text)
        return f"@base <{base}> ." + (line_end[0] if line_end else "\n") + text
    if document.syntax in (Syntax.RDF_XML, Syntax.OWL_XML):
        root = root_tag(text)
        if root and "xml:base" not in root[2]:
            escaped = base.replace("&", "&amp;").replace('"', "%22")
            return f'{text[: root.end(1)]} xml:base="{escaped}"{text[root.end(1) :]}'
    return None
