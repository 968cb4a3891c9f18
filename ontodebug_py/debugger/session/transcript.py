"""The answers of a session, kept on disk as they are given."""

from collections.abc import Iterable
from pathlib import Path

from ontodebug_py.debugger.analysis.distinctness import is_sameness
from ontodebug_py.debugger.loading.answers import Entry, Reply, as_lines, read_answers, saved_form
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.debugger.results import Answer
from ontodebug_py.disk import write_atomically
from ontodebug_py.errors import ContradictionError, InputError, Notice
from ontodebug_py.owl.terms import Term, signature


class Transcript:
    """One reply for each question. Changes are written by `write`."""

    def __init__(self, workspace: Workspace, resume: Path | None, save: Path | None) -> None:
        self._workspace, self._save = workspace, save
        if save and workspace.is_input(save):
            raise InputError(f"{save} is one of the inputs. Save the answers in another file.")
        self.replies: list[Reply] = read_answers(resume, workspace.parse) if resume else []
        self.resumed = frozenset(entry.statement for reply in self.replies for entry in reply)
        if resume:
            self._warn_of_lost_names(resume)

    @property
    def answers(self) -> tuple[Answer, ...]:
        return tuple(map(self._answer, self.replies))

    def said(self, holds: bool | None) -> list[Term]:
        """The statements that were confirmed, rejected or skipped. Mends are not among them."""
        entries = (entry for reply in self.replies for entry in reply if not entry.replaces)
        return [entry.statement for entry in entries if entry.holds is holds]

    def confirms_a_merge(self) -> bool:
        workspace = self._workspace
        derived = (one for one in self.said(True) if one not in workspace.suspects)
        return workspace.options.distinct and any(map(is_sameness, derived))

    def change(self, place: int, holds: object) -> None:
        if not 0 <= place < len(self.replies):
            raise InputError(f"There is no answer {place + 1}.")
        if truth_of(holds) != self._answer(self.replies[place]).holds:
            self.replies[place] = reply_to(self.replies[place], holds)

    def content(self) -> bytes:
        return saved_form(self.replies, self._text)

    def lines(self) -> list[str]:
        return as_lines(self.replies, self._text)

    def write(self) -> None:
        if self._save:
            write_atomically(self._save, self.content())

    def contradiction(self, places: list[int]) -> ContradictionError:
        answers = [self._answer(self.replies[place]) for place in places]
        listed = "; ".join(f"{'yes' if one.holds else 'no'} to {one.statement}" for one in answers)
        subject = "These answers cannot all" if places[1:] else "This answer cannot"
        return ContradictionError(f"{subject} be right: {listed}.", tuple(places))

    def _answer(self, reply: Reply) -> Answer:
        decided = [entry for entry in reply if entry.holds is not None] or reply
        axiom, (statement, holds, replaces) = self._workspace.axiom, decided[0]
        alike = tuple(axiom(entry.statement) for entry in decided) if reply[1:] else ()
        return Answer(axiom(statement), holds, alike, axiom(replaces) if replaces else None)

    def _text(self, statement: Term) -> str:
        return self._workspace.axiom(statement).text

    def _warn_of_lost_names(self, path: Path) -> None:
        named = signature(self.resumed) - self._workspace.entities
        if gone := [one for one in sorted(named) if "://www.w3.org/" not in one.text]:
            message = (
                f"The answers in {path.name} mention names that the ontology no longer has, such "
                f"as <{gone[0].text}> ({len(gone)} in all). They are kept."
            )
            self._workspace.warn(Notice("stale-answers", message))


def reply_to(asked: Reply, holds: object, excepted: Iterable[Term] = ()) -> Reply:
    """Of several statements, a no rejects the suspects and a yes accepts the mends.

    Any other answer leaves them open, as the `excepted` are.
    """
    truth, spared = truth_of(holds), frozenset(excepted)
    if asked[1:] and truth is not (asked[0].replaces is not None):
        truth = None
    return tuple(
        Entry(statement, None if statement in spared else truth, replaces)
        for statement, _, replaces in asked
    )


def truth_of(holds: object) -> bool | None:
    if isinstance(holds, str):  # "no" would count as true.
        raise InputError(f"An answer is True, False, or None to skip, and not the text {holds!r}.")
    return None if holds is None else bool(holds)
