"""The opening of a report. No verdict claims more than was checked."""

from collections.abc import Iterator, Sequence

from ontodebug_py.debugger.missing.results import Missing
from ontodebug_py.debugger.results import Axiom, Check, Conflicts, Count, Diagnoses
from ontodebug_py.owl.wording.plurals import counted
from ontodebug_py.reports.blocks import Block, Line, Paragraph, Quoted, Verdict
from ontodebug_py.reports.report import Report, SessionEnd
from ontodebug_py.reports.wording import enumerated

_SOURCES_NAMED = 3


def opening(report: Report) -> Iterator[Block]:
    """The verdict, and all that limits it."""
    verdict, gaps = _verdict(report), report.gaps
    names = enumerated([Quoted(source) for source in report.sources], _SOURCES_NAMED)
    line = (*names, ": ", *verdict.line) if names else verdict.line
    if gaps and verdict.tone == "good":
        yield Verdict("unsure", (*line, ", but this verdict is partial."))
    else:
        yield Verdict(verdict.tone, (*line, "."))
    if report.stopped:
        yield stop(report.stopped)
    if (check := report.known_check) and check is not report.result and check.stopped:
        yield Paragraph(("The check of the classes is incomplete. ", Quoted(check.stopped)))
    if report.unproved:
        yield Paragraph((unproved(report),))
    if gaps:
        codes = enumerated([Quoted(code) for code in gaps], len(gaps))
        yield Paragraph((f"{what_is_open(gaps)} See the warnings: ", *codes, "."))
    if any(notice.code == "further-faults" for notice in report.warnings):
        yield Paragraph(("Other faults remain. See the warning ", Quoted("further-faults"), "."))
    if isinstance(report.result, Check) and report.result.consistent is False:
        note = "Unsatisfiable classes can only be told apart once it is consistent."
        yield Paragraph((note,), quiet=True)


def unproved(report: Report) -> str:
    return f"The work was stopped with {counted(report.unproved, 'proof')} still to find."


def what_is_open(gaps: Sequence[str]) -> str:
    if "not-fully-checked" in gaps:
        return "The repair ends the known faults, but is not fully checked."
    if set(gaps) == {"not-cleared"}:
        return "Some classes were not cleared."
    return "Part of the input was not checked."


def stop(reason: str) -> Paragraph:
    return Paragraph(("Incomplete. ", Quoted(reason)))


def of_check(check: Check) -> Verdict:
    size = counted(check.axioms, "axiom")
    if check.faulty:
        return Verdict("bad", (f"{faults(check)} in {size}",))
    if check.complete:
        return Verdict("good", (f"nothing is wrong in {size}",))
    known = "consistent, but otherwise undecided" if check.consistent else "undecided"
    return Verdict("unsure", (f"{known}; the check did not finish",))


def faults(check: Check) -> str:
    """All that is wrong, as a phrase."""
    at_least = "" if check.complete else "at least "
    found = ["an inconsistency"] if check.consistent is False else []
    if classes := len(check.unsatisfiable):
        found.append(at_least + counted(classes, "unsatisfiable class"))
        if roots := len(check.roots):
            rest = f", {counted(classes - roots, 'consequence')}" if classes > roots else ""
            found[-1] += f" ({counted(roots, 'root')}{rest})"
    if properties := len(check.unsatisfiable_properties):
        found.append(at_least + counted(properties, "unsatisfiable property"))
    if check.merged:
        found.append(at_least + counted(len(check.merged), "group") + " of merged names")
    if tests := len(check.unwanted) + len(check.missing):
        found.append(at_least + counted(tests, "failed test"))
    return " and ".join(found) or f"at least {counted(len(check.conflicts), 'conflict')}"


def _verdict(report: Report) -> Verdict:
    match report.result:
        case Check() as check:
            return of_check(check)
        case Conflicts() as conflicts if isinstance(report.about, Axiom):
            return _of_entailment(conflicts, report.about)
        case Conflicts() as conflicts:
            return _of_conflicts(conflicts, report.about if isinstance(report.about, str) else None)
        case Diagnoses() as diagnoses:
            sizes = [len(diagnosis.axioms) for diagnosis in diagnoses]
            return _of_diagnoses(diagnoses, len(sizes), min(sizes or [0]), max(sizes or [0]))
        case Count() as count:
            return _of_diagnoses(count, count.count, count.min_size, count.max_size)
        case Missing() as missing:
            return _of_missing(missing)
        case SessionEnd() as outcome:
            return _of_outcome(outcome, report.is_faulty_on_disk)


def _how_many(found: Conflicts, noun: str) -> str:
    number = counted(len(found), noun)
    if found.complete:
        return number
    return f"at least {number}" if found.stopped else f"more than {number}"


def _of_entailment(found: Conflicts, statement: Axiom) -> Verdict:
    if found:
        return Verdict(
            "neutral", (statement, f" follows, with {_how_many(found, 'justification')}")
        )
    if found.complete:
        return Verdict("neutral", (statement, " does not follow"))
    return Verdict("unsure", ("undecided whether ", statement, " follows"))


def _of_missing(missing: Missing) -> Verdict:
    if missing.follows is None:
        return Verdict("unsure", ("undecided whether ", missing.statement, " follows"))
    said = " follows after all" if missing.follows else " does not follow"
    return Verdict("neutral", (missing.statement, said))


def _of_conflicts(found: Conflicts, name: str | None) -> Verdict:
    if found:
        subject: Line = (Quoted(name), " is unsatisfiable, through ") if name else ()
        return Verdict("bad", (*subject, _how_many(found, "conflict")))
    if not found.complete:
        return Verdict("unsure", ("undecided; the search ended before it found a conflict",))
    return Verdict("good", (Quoted(name), " is satisfiable") if name else ("there is no conflict",))


def _of_diagnoses(found: Diagnoses | Count, count: int, smallest: int, largest: int) -> Verdict:
    if not count and found.complete:
        return Verdict("good", ("there is no conflict, so no diagnosis is needed",))
    if not count:
        return Verdict("unsure", ("undecided; the search ended before it found a diagnosis",))
    number = counted(count, "diagnosis")
    sizes = (f"{smallest:,} to " if smallest < largest else "") + counted(largest, "axiom")
    if found.complete:
        return Verdict("bad", (f"{number}, of {sizes}",))
    if found.stopped:
        return Verdict("bad", (f"at least {number}; those found have {sizes}",))
    return Verdict("bad", (f"more than {number}; those listed have {sizes}",))


def _of_outcome(outcome: SessionEnd, in_a_copy: bool) -> Verdict:
    if not (outcome.faults or outcome.added):
        if outcome.check and not outcome.check.ok:
            return Verdict("unsure", ("nothing was changed",))
        return Verdict("good", ("nothing needed repair",))
    changes = counted(len(outcome.faults) or len(outcome.added), "axiom")
    answers = len(outcome.answers)
    asked = f"after {counted(answers, 'question')}" if answers else "with no question asked"
    if outcome.written and in_a_copy:
        return Verdict("unsure", (f"still faulty; a repair of {changes} went to a copy, {asked}",))
    if outcome.written:
        return Verdict(
            "good",
            (f"repaired by {'changing' if outcome.faults else 'adding'} {changes}, {asked}",),
        )
    return Verdict("neutral", (f"a repair of {changes} was found, but not written",))
