"""The commands that only read: check, explain and diagnose."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

import click

import ontodebug_py as od
from ontodebug_py.cli import options, rendering, streams
from ontodebug_py.cli.job import Job
from ontodebug_py.cli.status import Status

if TYPE_CHECKING:
    from ontodebug_py.reports.report import Report

_SHARE_OF_THE_SEARCH = 0.75  # Of the time, so that some is left for the proofs.


@click.command(
    short_help="Say whether anything is wrong. For CI.",
    epilog="""\b
Examples:
  ontodebug check koala.owl
  ontodebug check koala.owl --tests koala.answers.json
  ontodebug check koala.owl --since HEAD~1 --format markdown""",
)
@options.output_format()
@options.classes
@click.option(
    "--annotate/--no-annotate",
    default=lambda: os.environ.get("GITHUB_ACTIONS") == "true",
    help="Mark the faulty lines for GitHub.  [default: in GitHub Actions]",
)
@options.flag("--suggest", "Also give the likeliest repair, and what may have been meant.")
@options.flag("--strict", "Give status 3 for a partial verdict with no fault.")
@options.problem
@click.pass_obj
def check(
    job: Job, /, form: str, annotate: bool, suggest: bool, strict: bool, **settings: Any
) -> Status:
    """Say whether anything is wrong: root classes first, then their consequences.

    The exit status is 1 if there is a fault, and 0 if there is none.
    """
    result = job.result(
        settings, lambda problem: problem.check(), lambda why: od.Check(0, None, stopped=why)
    )
    likeliest = job.if_possible(lambda one: one.diagnoses(1)) if suggest and result.faulty else None
    report = job.report(result, likeliest=likeliest, suggestions=_mends(job, likeliest, suggest))
    status = _shown(job, report, form)
    if annotate:
        _annotate(report, form)
    if status or result.faulty:
        return status or Status.FAULTY
    if strict and report.partial:
        streams.tell("Undecided: the verdict is partial, which --strict does not accept.")
        return Status.UNDECIDED
    return Status.DONE


@click.command(
    short_help="List conflicts: why something is wrong, follows, or not.",
    epilog="""\b
Examples:
  ontodebug explain koala.owl --all
  ontodebug explain koala.owl --class Koala --proof
  ontodebug explain koala.owl --entailment 'Koala SubClassOf Person'
  ontodebug explain planets.ttl --missing 'Charon Type Planet'""",
)
@options.output_format()
@click.option("--class", "of_class", metavar="NAME", help="Why is this class unsatisfiable?")
@click.option("--entailment", metavar="AXIOM", help="Why does this statement follow?")
@click.option("--missing", metavar="AXIOM", help="Why does this statement not follow?")
@options.flag("--proof", "Show each conflict as small steps.")
@options.limit("conflicts")
@options.problem
@click.pass_obj
def explain(
    job: Job,
    /,
    form: str,
    of_class: str | None,
    entailment: str | None,
    missing: str | None,
    proof: bool,
    limit: int,
    everything: bool,
    **settings: Any,
) -> Status:
    """List conflicts: minimal sets of axioms that cannot all be right."""
    asked = [one for one in (of_class, entailment, missing) if one is not None]
    if "" in asked:
        raise click.UsageError("--class, --entailment and --missing cannot be empty.")
    if missing and asked[1:]:
        raise click.UsageError("--missing cannot go with --class or --entailment.")
    about: od.Axiom | str | None = of_class or entailment

    def conflicts(problem: od.Problem) -> od.Conflicts:
        nonlocal about
        statement = entailment or missing
        about = problem.axiom(statement) if statement else of_class
        if proof and problem.timeout:
            problem.timeout *= _SHARE_OF_THE_SEARCH
        most = None if everything else limit
        return problem.conflicts(most, of_class=of_class, entailment=statement)

    if missing:
        answer = job.result(settings, lambda one: one.missing(missing), partial(_unread, missing))
        grounds = job.if_possible(conflicts) if answer.follows else None
        if answer.follows and (grounds is None or grounds.stopped):
            answer = replace(answer, stopped="The search for justifications was stopped.")
        report = job.report(answer, about=about, conflicts=grounds)
    else:
        result = job.result(settings, conflicts, lambda why: od.Conflicts((), False, why))
        report = job.report(result, about=about)
    proofs = _proofs(job, report.known_conflicts) if proof else None
    wants_roots = not asked and form != "json" and not report.stopped
    context = job.check_if_possible() if wants_roots else None
    known = {"about": about, "conflicts": report.conflicts, "check": context, "proofs": proofs}
    return _shown(job, job.report(report.result, **known), form)


def _unread(typed: str, why: str) -> od.Missing:
    """The work was stopped before there were names to read the statement with."""
    from ontodebug_py.owl.terms import THING

    return od.Missing(od.Axiom(typed, "", None, None, None, None, (), THING), None, stopped=why)


def _proofs(job: Job, conflicts: od.Conflicts) -> tuple[od.Proof, ...]:
    """Those that there is time for."""
    found: list[od.Proof] = []
    job.if_possible(lambda problem: found.extend(map(problem.proof, conflicts)))
    return tuple(found)


@click.command(
    short_help="List diagnoses: what could be removed, likeliest first.",
    epilog="""\b
Examples:
  ontodebug diagnose koala.owl -n 3
  ontodebug diagnose koala.owl --count --timeout 60
  ontodebug diagnose koala.owl --all --algorithm rbf-hs --prior uniform""",
)
@options.output_format()
@options.limit("diagnoses")
@options.flag("--count", "Give only their number and sizes.")
@options.flag("--suggest", "Also say what the first diagnosis's axioms may have meant.")
@options.classes
@options.problem
@click.pass_obj
def diagnose(
    job: Job,
    /,
    form: str,
    limit: int,
    everything: bool,
    count: bool,
    suggest: bool,
    **settings: Any,
) -> Status:
    """List diagnoses, likeliest first: minimal sets of axioms whose removal leaves no fault."""
    result: od.Count | od.Diagnoses
    if count:
        result = job.result(settings, lambda one: one.count(), lambda why: od.Count(0, 0, 0, why))
    else:
        most = None if everything else limit
        result = job.result(
            settings, lambda one: one.diagnoses(most), lambda why: od.Diagnoses((), False, why)
        )
    is_page = form in ("markdown", "html") and not result.stopped
    context = job.check_if_possible() if is_page else None
    mends = _mends(job, None if isinstance(result, od.Count) else result, suggest)
    return _shown(job, job.report(result, check=context, suggestions=mends), form)


def _mends(job: Job, found: od.Diagnoses | None, wanted: bool) -> tuple[od.Suggestion, ...] | None:
    if not (wanted and found):
        return () if wanted else None
    mends = job.if_possible(lambda problem: problem.suggestions(found[0]))
    if mends is None:
        job.warn("no-suggestions", "The search for what may have been meant was stopped.")
    return mends


def _shown(job: Job, report: Report, form: str) -> Status:
    stopped = report.stopped or ("Some proofs were not found in time." if report.unproved else None)
    job.show_warnings()
    rendering.show(report, form)
    if stopped is None:
        return Status.DONE
    if form != "text":  # The text says so itself.
        streams.tell(f"Stopped: {stopped} The result is incomplete.")
    return Status.UNDECIDED


def _annotate(report: Report, form: str) -> None:
    from ontodebug_py.reports.github import annotations

    for line in annotations(report).splitlines():
        streams.write_for_runner(line, beside_a_document=form != "text")
