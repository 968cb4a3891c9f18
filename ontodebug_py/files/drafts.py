"""A file that is parsed, but whose meaning may still depend on what other files declare."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from ontodebug_py.owl.document import Change, Document, Editor, Source
from ontodebug_py.owl.terms import Term


@dataclass(frozen=True, eq=False, repr=False)
class Draft:
    """What it takes to follow a file's imports. The fields are those of its `Document`."""

    source: Source
    iri: str | None
    version_iri: str | None
    imports: tuple[str, ...]
    declared: frozenset[Term]
    guessed: frozenset[str]  # Those known so far. The document may have more.
    document: Callable[[frozenset[Term]], Document]  # Takes what the other files declare.


def draft_from(alone: Document, again: Callable[[frozenset[Term]], Document]) -> Draft:
    """The draft of a file that was read alone. If that took guesses, it can be read `again`."""
    return Draft(
        alone.source,
        alone.iri,
        alone.version_iri,
        alone.imports,
        alone.declared,
        alone.guessed,
        lambda declared: again(declared) if declared and alone.guessed else alone,
    )


class LateEditor:
    """Makes the editor when a repair is written, so that a reading need not keep its places."""

    def __init__(self, make: Callable[[], Editor]) -> None:
        self._make = make

    def edit(self, change: Change) -> str:
        return self._editor.edit(change)

    def rewrite(self, change: Change) -> str:
        return self._editor.rewrite(change)

    @cached_property
    def _editor(self) -> Editor:
        return self._make()
