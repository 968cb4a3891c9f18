"""What `run` says when it ends early: what was written, and where the answers are."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ontodebug_py.cli import streams
from ontodebug_py.cli.job import Job
from ontodebug_py.errors import OntodebugError

if TYPE_CHECKING:
    from ontodebug_py.cli.run.workflow import Workflow


def announce_stop(
    job: Job, form: str, cause: str, workflow: Workflow | None, resumed: Path | None
) -> None:
    saved = workflow.saved_answers() if workflow else resumed
    job.show_warnings()
    if form == "json":
        from ontodebug_py.cli.run.protocol import emit_stopped

        with suppress(OntodebugError):  # The cause may be that nobody reads any more.
            emit_stopped(job, cause, saved, workflow.session.answers if workflow else ())
    streams.tell(f"Stopped: {cause}")
    tell_what_is_kept(workflow, saved)


def tell_what_is_kept(workflow: Workflow | None, saved: Path | None) -> None:
    if workflow and workflow.written:
        for file in workflow.written:
            streams.tell(f"The repair is written to {file.path}.")
    elif saved:
        streams.tell(f"To go on, run the same command with: --resume {streams.as_argument(saved)}")
    elif workflow and workflow.session.answers:
        streams.tell("Your answers could not be saved. Put these lines in a file for --resume:")
        for line in workflow.answers_as_lines():
            streams.tell(line)
