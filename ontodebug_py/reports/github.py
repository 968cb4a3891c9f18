"""Workflow commands that make GitHub Actions mark the lines at fault."""

import os
from collections.abc import Iterator
from pathlib import Path

from ontodebug_py.debugger.results import Axiom, Conflict
from ontodebug_py.escapes import inert
from ontodebug_py.reports import verdicts, wording
from ontodebug_py.reports.blocks import Line, Paragraph, Verdict
from ontodebug_py.reports.report import Report

# GitHub shows the first 10 errors of a step and drops the rest unannounced. One is the verdict.
_MOST_LINES = 9
_MOST_STEPS = 20


def annotations(report: Report, workspace: Path | None = None) -> str:
    """The verdict, then the likeliest lines; nothing if all is well. There is no final newline.

    Paths are relative to `workspace`: by default GITHUB_WORKSPACE, or else the current folder.
    """
    root = (workspace or Path(os.environ.get("GITHUB_WORKSPACE", ""))).resolve()
    opening = [one for one in verdicts.opening(report) if isinstance(one, Verdict | Paragraph)]
    tone = next(block.tone for block in opening if isinstance(block, Verdict))
    if tone in ("good", "neutral"):
        return ""
    suspects = _suspects(report)
    summary = [_plain(block.line) for block in opening]
    if check := report.known_check:
        summary += [f"Must follow, but does not: {one}" for one in check.missing[:_MOST_STEPS]]
        summary += [
            f"Mean the same: {_plain(wording.enumerated(group, _MOST_STEPS))}"
            for group in check.merged[:_MOST_STEPS]
        ]
    if len(suspects) > _MOST_LINES:
        summary.append(f"{_MOST_LINES} of {len(suspects):,} axioms in conflicts are marked.")
    commands = [_command("error" if tone == "bad" else "warning", summary, title="ontodebug")]
    for axiom in suspects[:_MOST_LINES]:
        conflicts = [one for one in report.known_conflicts if axiom in one.axioms]
        title = f"Conflict: {_plain(wording.claim(conflicts[0]))}" if conflicts else "Conflict"
        message = list(_message(axiom, conflicts))
        commands.append(_command("error", message, **_position(axiom, root), title=title))
    return "\n".join(commands)


def _suspects(report: Report) -> list[Axiom]:
    """New axioms come first, as only they are in a pull request's diff; then the most shared."""
    check = report.known_check
    new = dict.fromkeys(check.new_in_conflicts or () if check else ())
    ranked = dict(report.known_conflicts.ranking) | new
    return sorted(ranked, key=lambda axiom: axiom not in new)


def _message(axiom: Axiom, conflicts: list[Conflict]) -> Iterator[str]:
    yield axiom.text
    if not conflicts:
        yield "is new, and takes part in a conflict. `ontodebug explain --all` lists them."
        return
    yield f"is in {len(conflicts):,} of the conflicts found. The axioms of one:"
    steps = conflicts[0].steps
    for step in steps[:_MOST_STEPS]:
        remarks = ", ".join(filter(None, (wording.place(step.axiom), "trusted" * step.trusted)))
        yield f"{'  ' * (step.depth + 1)}{step.axiom}" + (f" ({remarks})" if remarks else "")
    if len(steps) > _MOST_STEPS:
        yield f"  and {len(steps) - _MOST_STEPS:,} more"
    if conflicts[0].clash:
        yield conflicts[0].clash


def _position(axiom: Axiom, root: Path) -> dict[str, str]:
    path = axiom.path.resolve() if axiom.path else None
    if path is None or not path.is_relative_to(root):
        return {}
    file = {"file": path.relative_to(root).as_posix()}
    return file | {"line": str(axiom.line)} if axiom.line else file


def _plain(line: Line) -> str:
    return "".join(map(wording.plain, line))


def _command(level: str, lines: list[str], **properties: str) -> str:
    settings = ",".join(
        f"{key}={_escaped(value).replace(':', '%3A').replace(',', '%2C')}"
        for key, value in properties.items()
    )
    return f"::{level} {settings}::{'%0A'.join(map(_escaped, lines))}"


def _escaped(text: str) -> str:
    return inert(text).replace("%", "%25")
