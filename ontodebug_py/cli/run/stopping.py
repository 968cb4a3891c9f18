"""What `run` says when it ends without a repair."""

from contextlib import suppress
from pathlib import Path

from ontodebug_py.cli import streams
from ontodebug_py.cli.job import Job
from ontodebug_py.errors import OntodebugError


def announce_stop(job: Job, form: str, cause: str, saved: Path | None) -> None:
    job.show_warnings()
    if form == "json":
        from ontodebug_py.cli.run.protocol import emit_stopped

        with suppress(OntodebugError):  # The cause may be that nobody reads any more.
            emit_stopped(job, cause, saved)
    streams.tell(f"Stopped: {cause}")
    if saved:
        streams.tell(f"To go on, run the same command with: --resume {streams.as_argument(saved)}")
