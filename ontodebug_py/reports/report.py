"""What every renderer takes: one result, with the facts of the run that made it."""

from dataclasses import dataclass
from pathlib import Path

from ontodebug_py.debugger.missing.results import Missing
from ontodebug_py.debugger.notices import gaps
from ontodebug_py.debugger.proofs import Proof
from ontodebug_py.debugger.results import (
    Answer,
    Axiom,
    Check,
    Conflicts,
    Count,
    Diagnoses,
    Fault,
    Stats,
    Suggestion,
    Upstream,
    Written,
)
from ontodebug_py.errors import Notice


@dataclass(frozen=True)
class SessionEnd:
    """A finished session. `check` is of the ontology as it was before the repair.

    `added` are statements written into the repair; `lost` were confirmed but no longer follow.
    """

    check: Check | None = None
    answers: tuple[Answer, ...] = ()
    faults: tuple[Fault, ...] = ()
    added: tuple[Axiom, ...] = ()
    lost: tuple[Axiom, ...] = ()
    written: tuple[Written, ...] = ()
    upstream: tuple[tuple[Upstream, Path], ...] = ()  # Each with the file of its example.
    suggestions: tuple[Suggestion, ...] = ()  # Those that nobody was asked about.


Result = Check | Conflicts | Diagnoses | Count | Missing | SessionEnd


@dataclass(frozen=True)
class Report:
    """`check` and `conflicts` are optional context, shown beside another kind of result.

    `about` is the class or statement that `explain` was narrowed to. Without it, an empty list of
    conflicts means that nothing is wrong.
    """

    sources: tuple[str, ...]
    warnings: tuple[Notice, ...]
    stats: Stats
    result: Result
    check: Check | None = None
    conflicts: Conflicts | None = None
    about: Axiom | str | None = None  # A statement, or the name of a class.
    verbose: bool = False  # Whether to show every warning in full, not a line for each kind.
    likeliest: Diagnoses | None = None  # Beside a check.
    suggestions: tuple[Suggestion, ...] | None = None  # For the first diagnosis, if asked for.
    proofs: tuple[Proof, ...] | None = None  # If asked for. A stop leaves the last conflicts none.

    @property
    def stopped(self) -> str | None:
        return None if isinstance(self.result, SessionEnd) else self.result.stopped

    @property
    def unproved(self) -> int:
        """The number of conflicts for whose proof there was no time."""
        return 0 if self.proofs is None else len(self.known_conflicts) - len(self.proofs)

    @property
    def is_faulty_on_disk(self) -> bool:
        """Whether a repair went to the copy of an import, which nothing imports."""
        return any(notice.code == "import-repaired" for notice in self.warnings)

    @property
    def gaps(self) -> tuple[str, ...]:
        """The codes of the warnings that make the result a partial one."""
        return gaps(self.warnings, repaired=isinstance(self.result, SessionEnd))

    @property
    def partial(self) -> bool:
        """Whether something logical was left out, or a check was left undecided."""
        return bool(self.gaps) or (isinstance(self.result, Check) and not self.result.complete)

    @property
    def known_check(self) -> Check | None:
        match self.result:
            case Check():
                return self.result
            case SessionEnd(check=Check() as check):
                return check
        return self.check

    @property
    def known_conflicts(self) -> Conflicts:
        """The conflicts that were searched for, or else those that the check came across."""
        if isinstance(self.result, Conflicts):
            return self.result
        if self.conflicts is not None:
            return self.conflicts
        if isinstance(self.result, Missing) and self.result.conflict:
            return Conflicts((self.result.conflict,), complete=False)
        check = self.known_check
        return Conflicts(check.conflicts if check else (), complete=bool(check and check.ok))
