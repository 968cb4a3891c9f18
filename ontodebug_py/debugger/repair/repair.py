"""A diagnosis applied to the user's files or objects, proven and then written."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ontodebug_py.debugger.analysis.engine import Engine
from ontodebug_py.debugger.display import Displayed, Line
from ontodebug_py.debugger.loading.options import FilePath, path_of
from ontodebug_py.debugger.mending.trials import Trials
from ontodebug_py.debugger.repair.diffs import unified
from ontodebug_py.debugger.repair.upstream import upstream_faults, version_of
from ontodebug_py.debugger.repair.verification import verify
from ontodebug_py.debugger.results import Axiom, Upstream, Written
from ontodebug_py.disk import check_writable, write_together
from ontodebug_py.errors import InputError, Notice, WriteError
from ontodebug_py.files.saving import changed, repaired_name
from ontodebug_py.files.sources import read_source, source_of
from ontodebug_py.owl.document import Change, Document, Source
from ontodebug_py.owl.parts import chained
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import Term
from ontodebug_py.progress import Clock

if TYPE_CHECKING:
    from ontodebug_py.debugger.loading.in_memory.snapshots import Patch


@dataclass(frozen=True)
class _Edit:
    source: Source
    document: Document | None  # None for the alignment.
    change: Change

    @property
    def is_empty(self) -> bool:
        return not (self.change.replaced or self.change.added)


class Repair(Displayed):
    """Nothing changes until `save` or `apply`.

    Statements that were required to hold are added if they would no longer follow. Those that were
    only confirmed in answers are listed as `lost`, unless they are to be kept too.
    """

    def __init__(
        self,
        engine: Engine,
        clock: Clock,
        replaced: Mapping[Term, tuple[Term, ...]],
        confirmed: Collection[Term] = (),
        rejected: Collection[Term] = (),
        keep_confirmed: bool = False,
        additions: Sequence[Term] = (),
    ) -> None:
        self._engine, self._clock, self._replaced = engine, clock, dict(replaced)
        self._confirmed, self._rejected = confirmed, rejected
        self._files: dict[tuple[Path, ...], list[tuple[Written, bytes]]] = {}
        workspace = engine.workspace
        replacements = [part for parts in replaced.values() for part in parts]
        engine.prover.register([*replacements, *confirmed, *additions])
        left = (engine.stated - replaced.keys()).union(replacements, additions)
        self._added = list(additions)
        lost = []
        for statement in dict.fromkeys([*workspace.entailed, *confirmed]):
            if statement not in engine.set_aside and not engine.follows(statement, left):
                if (keep_confirmed or statement in workspace.entailed) and not workspace.alignment:
                    self._added.append(statement)
                    left |= {statement}
                else:
                    lost.append(statement)
        self.removed: tuple[Axiom, ...] = tuple(
            map(workspace.axiom, engine.prover.in_order(replaced))
        )
        self.added: tuple[Axiom, ...] = tuple(map(workspace.axiom, [*replacements, *self._added]))
        self.lost: tuple[Axiom, ...] = tuple(map(workspace.axiom, lost))

    def destinations(
        self, path: FilePath | None = None, *, in_place: bool = False
    ) -> tuple[Path, ...]:
        """The files that `save` would write."""
        return tuple(self._plan(path, in_place))

    def preview(
        self, path: FilePath | None = None, *, in_place: bool = False
    ) -> tuple[Written, ...]:
        """What `save` would give, checked but not written. `save` then has nothing to work out."""
        return tuple(file for file, _ in self._proven(self._plan(path, in_place)))

    def save(self, path: FilePath | None = None, *, in_place: bool = False) -> tuple[Written, ...]:
        """Write each changed file, by default as NAME.repaired.EXT. `path` is for the first input.

        All files are read back and checked by the reasoner before the first one is written.
        """
        plan = self._plan(path, in_place)
        files = self._proven(plan)
        for destination, edit in plan.items():
            if destination == edit.source.path:
                _require_unchanged(edit.source, destination)
        write_together({file.path: data for file, data in files})
        self._warn_of_copies(plan)
        return tuple(file for file, _ in files)

    def upstream(self) -> tuple[Upstream, ...]:
        """The faults that lie in other people's files, each with an example to send to them."""
        engine, workspace = self._engine, self._engine.workspace
        if workspace.alignment or workspace.upstream_axioms.isdisjoint(self._replaced):
            return ()
        with self._clock.running():
            answers = (self._confirmed, self._rejected)
            return tuple(
                upstream_faults(Trials(engine, engine.survey(), list(self._replaced), *answers))
            )

    def apply(self) -> None:
        """Change the owlready2 ontologies and rdflib graphs that were loaded: all, or none.

        The result is checked by the reasoner first. Earlier inferences of `sync_reasoner` go.
        """
        from ontodebug_py.debugger.loading.in_memory import snapshots

        workspace = self._engine.workspace
        edits = [edit for edit in self._edits() if not edit.is_empty]
        if files := [edit for edit in edits if edit.document not in workspace.snapshots]:
            raise InputError(
                f"The repair changes the file {files[0].source.name}, and `apply` changes only "
                "objects in memory. Use `save`."
            )
        with self._clock.running():
            self._clock.step("Checking the repair")
            patches = [patch for edit in edits if (patch := self._patch(edit))]
            self._verify()
            snapshots.require_unchanged(workspace.snapshots.values())
            snapshots.apply(patches)

    def _lines(self) -> Iterator[Line]:
        parts = {"Remove": self.removed, "Add": self.added, "No longer follows": self.lost}
        for heading, axioms in parts.items():
            if axioms:
                yield 0, f"{heading}:"
                yield from ((1, axiom._cited) for axiom in axioms)
        if not any(parts.values()):
            yield 0, "Nothing to change."

    def _proven(self, plan: Mapping[Path, _Edit]) -> list[tuple[Written, bytes]]:
        for destination in plan:
            check_writable(destination)
        places = tuple(plan)
        if places and places not in self._files:
            with self._clock.running():
                self._clock.step("Checking the repair")
                results = {place: self._result(edit, place) for place, edit in plan.items()}
                self._verify()
            self._files[places] = [
                (Written(place, plan[place].source.name, diff), data)
                for place, (data, diff) in results.items()
            ]
        return self._files.get(places, [])

    def _verify(self) -> None:
        verify(self._engine, self._replaced, self._added, self._confirmed, self._rejected)
        engine = self._engine
        if not engine.set_aside:
            return
        left = (engine.axioms | engine.set_aside) - self._replaced.keys()
        left = left.union(self._added, *self._replaced.values())
        if not any(finding.axioms for finding in outside_dl(engine.prover.in_order(left))):
            message = "After the repair no axiom has to be set aside, so its check left none out."
            engine.workspace.warn(Notice("nothing-set-aside", message))

    def _edits(self) -> list[_Edit]:
        """The main file's edit, even if it is empty, and then those of the other changed files."""
        workspace = self._engine.workspace
        if alignment := workspace.alignment:
            return [_Edit(alignment.source, None, Change(self._replaced))]
        edits = []
        for place, document in enumerate(workspace.documents):
            replaced = {a: parts for a, parts in self._replaced.items() if a in document.axioms}
            if replaced or not place:
                change = Change(replaced, () if place else tuple(self._added))
                if document.syntax.equates_only_pairs:
                    change = _in_pairs(change)
                edits.append(_Edit(document.source, document, change))
        return edits

    def _plan(self, path: FilePath | None, in_place: bool) -> dict[Path, _Edit]:
        if path and in_place:
            raise InputError("Give either a file to write or --in-place, not both.")
        workspace, plan = self._engine.workspace, {}
        for place, edit in enumerate(self._edits()):
            original = edit.source.path
            if path and not place:
                destination = path_of("The file to write", path)
            elif edit.is_empty:
                continue
            elif in_place and edit.document in workspace.snapshots:
                raise InputError(f"{edit.source.name} has no file to replace. Use `apply`.")
            elif in_place and original and self._may_replace(edit):
                plan[original] = edit
                continue
            else:
                destination = repaired_name(original or _file_name(edit.source))
                destination = Path(path).with_name(destination.name) if path else destination
            refuse_input(self._engine, destination)
            if destination in plan:
                raise InputError(
                    f"Two repaired files would both be {destination}. Write elsewhere."
                )
            plan[destination] = edit
        return plan

    def _patch(self, edit: _Edit) -> "Patch | None":
        """None for a file."""
        snapshots = self._engine.workspace.snapshots
        if edit.document is None or edit.document not in snapshots:
            return None
        return snapshots[edit.document].patch(edit.change, edit.document.context.scope)

    def _result(self, edit: _Edit, destination: Path) -> tuple[bytes, str]:
        """The repaired file, and its diff."""
        if patch := self._patch(edit):
            return patch.content(destination), patch.diff(destination)
        data = self._content(edit, destination)
        old = edit.source
        new = source_of(data, old.name, old.base)
        return data, unified(old.text, new.text, old.name, destination.name)

    def _content(self, edit: _Edit, destination: Path) -> bytes:
        workspace = self._engine.workspace
        if edit.document is None:
            assert workspace.alignment
            return workspace.alignment.changed(edit.change)
        result = changed(edit.document, edit.change, destination)
        for notice in result.warnings:
            workspace.warn(notice)
        return result.data

    def _may_replace(self, edit: _Edit) -> bool:
        workspace = self._engine.workspace
        return edit.document not in workspace.imported or edit.document in workspace.own

    def _warn_of_copies(self, plan: Mapping[Path, _Edit]) -> None:
        workspace = self._engine.workspace
        for destination, edit in plan.items():
            source, document = edit.source, edit.document
            if document is None or document not in workspace.imported or destination == source.path:
                continue
            version = f" (version {version})" if (version := version_of(document)) else ""
            if document in workspace.own:
                advice = "Pass --in-place to edit it."
            elif document in workspace.upstream:
                advice = "Tell its makers, and point the catalog at the copy meanwhile."
            else:
                advice = "If the file is yours, name it with --own and pass --in-place."
            message = (
                f"A fault was in the imported file {source.name}{version}, and is repaired in its "
                f"copy {destination}. The import still leads to the original. {advice}"
            )
            workspace.warn(Notice("import-repaired", message))


def refuse_input(engine: Engine, destination: Path) -> None:
    """Raise if writing there would destroy something that was read."""
    if engine.workspace.is_input(destination):
        raise InputError(
            f"{destination} is one of the inputs. Name another file, or pass --in-place to "
            "have the repair replace it."
        )


def _in_pairs(change: Change) -> Change:
    def pairs(axioms: tuple[Term, ...]) -> tuple[Term, ...]:
        return tuple(pair for axiom in axioms for pair in chained(axiom))

    return Change({old: pairs(new) for old, new in change.replaced.items()}, pairs(change.added))


def _require_unchanged(source: Source, path: Path) -> None:
    """A session can last long, and the user may have edited the file meanwhile."""
    if path.is_file() and read_source(path).text != source.text:
        raise WriteError(
            f"{source.name} has changed since it was read, so it was not replaced. "
            "Write the repair to another file, or run again and resume the answers."
        )


def _file_name(source: Source) -> Path:
    """For what has no path: a download, or an object in memory."""
    name = Path(source.name).name
    return Path(name.replace(" (in memory)", ".owl"))
