"""The answers of a session, kept on disk as they are given."""

from pathlib import Path

from ontodebug_py.debugger.loading.answers import Verdict, read_answers, saved_form
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.debugger.results import Answer
from ontodebug_py.disk import write_atomically
from ontodebug_py.errors import ContradictionError, InputError, Notice
from ontodebug_py.owl.terms import Term, signature


class Transcript:
    """Changes are written by `write`, once the session has taken them in."""

    def __init__(self, workspace: Workspace, resume: Path | None, save: Path | None) -> None:
        self._workspace, self._save = workspace, save
        if save and workspace.is_input(save):
            raise InputError(f"{save} is one of the inputs. Save the answers in another file.")
        self.verdicts: list[Verdict] = read_answers(resume, workspace.parse) if resume else []
        self.resumed = frozenset(statement for statement, _ in self.verdicts)
        if resume:
            self._warn_of_lost_names(resume)

    @property
    def answers(self) -> tuple[Answer, ...]:
        return tuple(Answer(self._workspace.axiom(one), holds) for one, holds in self.verdicts)

    def said(self, holds: bool) -> list[Term]:
        return [statement for statement, said in self.verdicts if said is holds]

    def add(self, statement: Term, holds: object) -> bool | None:
        self.verdicts.append((statement, verdict := _verdict(holds)))
        return verdict

    def change(self, place: int, holds: object) -> None:
        if not 0 <= place < len(self.verdicts):
            raise InputError(f"There is no answer {place + 1}.")
        self.verdicts[place] = (self.verdicts[place][0], _verdict(holds))

    def write(self) -> None:
        if self._save:
            write_atomically(self._save, saved_form(self.answers))

    def contradiction(self, places: list[int]) -> ContradictionError:
        answers = [self.answers[place] for place in places]
        listed = "; ".join(f"{'yes' if one.holds else 'no'} to {one.statement}" for one in answers)
        subject = "These answers cannot all" if places[1:] else "This answer cannot"
        return ContradictionError(f"{subject} be right: {listed}.", tuple(places))

    def _warn_of_lost_names(self, path: Path) -> None:
        named = signature(self.resumed) - self._workspace.entities
        if gone := [one for one in sorted(named) if "://www.w3.org/" not in one.text]:
            message = (
                f"The answers in {path.name} mention names that the ontology no longer has, such "
                f"as <{gone[0].text}> ({len(gone)} in all). They are kept."
            )
            self._workspace.warn(Notice("stale-answers", message))


def _verdict(holds: object) -> bool | None:
    if isinstance(holds, str):  # "no" would count as true.
        raise InputError(f"An answer is True, False, or None to skip, and not the text {holds!r}.")
    return None if holds is None else bool(holds)
