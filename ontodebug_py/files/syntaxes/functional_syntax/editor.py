"""Changes the axioms of a file in functional syntax."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from ontodebug_py.files.syntaxes.textual.iris import shortened
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.owl.document import CannotEditError, Change
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.functional import functional, in_full


class Statement(NamedTuple):
    """One copy of an axiom, by its offsets in the text."""

    axiom: Term
    start: int
    end: int
    annotations: str  # As they are written, with the blanks after them.


@dataclass(frozen=True, repr=False)
class FunctionalEditor:
    text: str
    statements: Sequence[Statement]
    prefixes: Mapping[str, str]
    closing: int  # The offset of the ontology's closing bracket.

    def edit(self, change: Change) -> str:
        return self._changed(change, partial(shortened, prefixes=self.prefixes))

    def rewrite(self, change: Change) -> str:
        """Any axiom can stand anywhere, so all that is left to try is to write IRIs in full."""
        return self._changed(change, in_full)

    def _changed(self, change: Change, name: Callable[[str], str]) -> str:
        patch = Patch(self.text)
        faulty = [found for found in self.statements if found.axiom in change.replaced]
        for missing in change.replaced.keys() - {found.axiom for found in faulty}:
            raise CannotEditError(f"the file does not state {functional(missing)}")
        for axiom, start, end, annotations in faulty:
            texts = [annotated(new, annotations, name) for new in change.replaced[axiom]]
            if texts:
                patch.replace(start, end, patch.separator(start).join(texts))
            else:
                patch.remove(start, end)
        for axiom in change.added:
            self._append(patch, functional(axiom, name))
        return patch.result()

    def _append(self, patch: Patch, text: str) -> None:
        indent = (patch.indent(self.statements[-1].start) or "") if self.statements else ""
        before_closing = patch.indent(self.closing)
        if before_closing is None:
            patch.insert(self.closing, patch.newline + indent + text)
        else:
            patch.insert(self.closing - len(before_closing), indent + text + patch.newline)


def annotated(axiom: Term, annotations: str, name: Callable[[str], str] = in_full) -> str:
    return functional(axiom, name).replace("(", "(" + annotations, 1)
