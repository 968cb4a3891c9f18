"""The main command: from a faulty file to a repaired one."""

from typing import Any

import click

from ontodebug_py.cli import options
from ontodebug_py.cli.job import Job
from ontodebug_py.cli.run.plan import REPORT_FORMATS, Plan
from ontodebug_py.cli.run.stopping import announce_stop, tell_what_is_kept
from ontodebug_py.cli.status import Status
from ontodebug_py.debugger.loading.options import StrategyName
from ontodebug_py.errors import UndecidedError, WriteError


@click.command(
    short_help="Ask questions to find the faulty axioms, and repair them.",
    epilog="""\b
Examples:
  ontodebug run koala.owl
  ontodebug run koala.owl --resume koala.answers.json
  ontodebug run koala.owl --auto --output fixed.owl --report report.html
  ontodebug run cmt.owl ekaw.owl --alignment mappings.rdf""",
)
@options.output_format("text", "json")
@options.file("--output", "The repair.  [default: NAME.repaired.EXT beside the input]")
@options.flag("--in-place", "Replace the input with the repair.")
@options.flag("--yes", "Write the repair without asking.")
@options.file("--report", "Also write a report: .html or .md.")
@options.file("--save", "The answers.  [default: NAME.answers.json beside the repair]")
@options.file("--resume", "Go on from saved answers.")
@click.option(
    "--suggest/--no-suggest",
    default=None,
    help="Offer what each faulty axiom may have meant.  [default: in a terminal]",
)
@click.option(
    "--group/--no-group",
    default=None,
    help="Ask about suspects of one shape at once.  [default: in a terminal]",
)
@options.flag("--gentle", "Find the faulty part of each axiom, and keep the rest.")
@options.flag("--keep-confirmed", "Add statements that you confirmed and the repair would lose.")
@options.flag("--auto", "Ask nothing, and apply the likeliest diagnosis.")
@options.file("--oracle", "Answer yes exactly when this ontology entails the statement.")
@click.option(
    "--simulate", type=int, metavar="SEED", help="Answer as a user with a random real fault."
)
@options.choice("--strategy", StrategyName, "How questions are chosen.")
@click.option(
    "--leading",
    type=click.IntRange(2, 10**6),
    metavar="N",
    default=10,
    help="The diagnoses that entropy and split compare.  [default: 10]",
)
@options.classes
@options.problem
@click.pass_obj
def run(job: Job, /, form: str, **settings: Any) -> Status:
    """Ask questions until one diagnosis is left, then write the repair.

    Several files are debugged as their union. With --format json, it speaks a line protocol.
    """
    plan = Plan.taken_from(settings)
    _refuse_clashing_options(plan)
    workflow = None
    try:
        problem = job.load(**settings)
        from ontodebug_py.cli.run.workflow import Workflow

        workflow = Workflow(job, problem, plan)
        if form == "json":
            from ontodebug_py.cli.run.protocol import converse
        else:
            from ontodebug_py.cli.dialogue import converse
        converse(workflow)
    except UndecidedError as error:
        job.watchdog.ignore_signals()
        announce_stop(job, form, str(error), workflow, plan.resume)
        return Status.UNDECIDED
    except WriteError:
        if workflow and workflow.session.answers and not plan.is_unattended:
            tell_what_is_kept(workflow, workflow.saved_answers())
        raise
    finally:
        if workflow:
            workflow.tidy_up()
    return Status.DONE


def _refuse_clashing_options(plan: Plan) -> None:
    if plan.output and plan.in_place:
        raise click.UsageError("Give either --output or --in-place, not both.")
    if plan.auto + (plan.oracle is not None) + (plan.simulate is not None) > 1:
        raise click.UsageError("Give only one of --auto, --oracle and --simulate.")
    if plan.report and plan.report.suffix.lower() not in REPORT_FORMATS:
        raise click.UsageError(f"The name of the report, {plan.report}, must end in .html or .md.")
