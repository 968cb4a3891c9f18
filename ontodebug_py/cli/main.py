"""The `ontodebug` process: its commands, and how it ends."""

import atexit
import contextlib
import os
import sys
from typing import NoReturn

import click

from ontodebug_py import __version__
from ontodebug_py.cli import streams
from ontodebug_py.cli.commands.analysis import check, diagnose, explain
from ontodebug_py.cli.commands.doctor import doctor
from ontodebug_py.cli.commands.examples import examples
from ontodebug_py.cli.commands.run import run
from ontodebug_py.cli.job import Job
from ontodebug_py.cli.status import Status
from ontodebug_py.errors import NoRepairError, OntodebugError, UndecidedError
from ontodebug_py.progress import collect_seldom

_EPILOG = """\b
Examples:
  ontodebug examples && ontodebug run koala.owl
  ontodebug check koala.owl --format json
  ontodebug explain koala.owl --class Koala

\b
Exit status:
  0  done; for check, nothing is wrong
  1  check found a fault, or no repair exists
  2  bad input or usage
  3  undecided: a time or memory limit, or stopped early

Each command has its own --help.
"""


@click.group(
    commands=[run, check, explain, diagnose, examples, doctor],
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=_EPILOG,
)
@click.version_option(__version__, message="ontodebug %(version)s")
def ontodebug() -> None:
    """Find and repair the faulty axioms of an OWL ontology."""


def main() -> NoReturn:
    collect_seldom()
    streams.prepare()
    job = Job()
    try:
        job.watchdog.catch_signals()
        status = ontodebug.main(prog_name="ontodebug", obj=job, standalone_mode=False)
    except Exception as error:
        job.watchdog.ignore_signals()
        job.show_warnings()
        status = _reported(error, job.watchdog.stopped)
    job.watchdog.ignore_signals()
    _leave(status or Status.DONE)


def _reported(error: Exception, stopped: str | None) -> Status:
    """Tell the user of the error, and give the status that it calls for."""
    match error:
        case click.exceptions.NoArgsIsHelpError():
            error.show()
            return Status.BAD_INPUT
        case click.UsageError():
            command = error.ctx.command_path if error.ctx else "ontodebug"
            message = " ".join(error.format_message().split())
            streams.tell_at_length(f"Error: {message} See `{command} --help`.")
            return Status.BAD_INPUT
        # A library that was interrupted may have raised an error of its own instead.
        case _ if stopped or isinstance(error, UndecidedError):
            streams.tell(f"Stopped: {stopped or error}")
            return Status.UNDECIDED
        case MemoryError() | click.Abort():
            cause = (
                "Python ran out of memory." if isinstance(error, MemoryError) else "Interrupted."
            )
            streams.tell(f"Stopped: {cause}")
            return Status.UNDECIDED
        case OntodebugError():
            streams.tell_at_length(f"Error: {error}")
            return Status.FAULTY if isinstance(error, NoRepairError) else Status.BAD_INPUT
    if os.environ.get("ONTODEBUG_TRACEBACK"):
        sys.excepthook(type(error), error, error.__traceback__)
    streams.tell(
        f"Error: ontodebug itself failed ({type(error).__name__}: {error}). Please report this, "
        "with the output of the same command under ONTODEBUG_TRACEBACK=1."
    )
    return Status.UNDECIDED


def _leave(status: int) -> NoReturn:
    """End Java and flush, but leave the heap to the system: freeing a big one takes seconds."""
    atexit._run_exitfuncs()
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(OSError, ValueError):
            stream.flush()
    os._exit(status)
