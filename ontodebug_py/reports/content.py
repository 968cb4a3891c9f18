"""What a report says, and in which order: the verdict, where to start, the details, what next."""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from ontodebug_py.debugger.missing.results import Missing
from ontodebug_py.debugger.notices import by_kind
from ontodebug_py.debugger.proofs import Numbered, numbered
from ontodebug_py.debugger.results import (
    Answer,
    Axiom,
    Check,
    Conflict,
    Conflicts,
    Count,
    Diagnoses,
    Root,
    Suggestion,
)
from ontodebug_py.owl.wording.plurals import counted
from ontodebug_py.reports import verdicts
from ontodebug_py.reports.blocks import (
    Block,
    Bullet,
    Choices,
    Command,
    Explanation,
    Heading,
    Legend,
    Limits,
    Line,
    Listing,
    Overlap,
    Paragraph,
    Quoted,
    Span,
    Verbatim,
)
from ontodebug_py.reports.report import Report, SessionEnd
from ontodebug_py.reports.wording import claim, entities, enumerated, near, remark, version_of

_IN_JSON = (Command("--format json"), " lists them all.")
_IN_CHECK = (Command("ontodebug check --format json"), " lists them all.")
_IN_FILES = ("Compare the repaired files with the originals for all.",)
_IN_ANSWERS = (Command("--save FILE"), " keeps every answer.")
_ADVICE = (_IN_JSON, _IN_CHECK, _IN_FILES, _IN_ANSWERS)
_STEPS_AT_EACH_END = 30
_Step = TypeVar("_Step")
_ANSWERS = {True: "yes", False: "no", None: "skipped"}


def blocks(report: Report, limits: Limits) -> Iterator[Block]:
    """The way to what was cut is told once."""
    told: set[Line] = set()
    for block in _blocks(report, limits):
        if isinstance(block, Paragraph) and (advice := block.line[1:]) in _ADVICE:
            yield Paragraph(block.line[:1], block.quiet) if advice in told else block
            told.add(advice)
        else:
            yield block


def _blocks(report: Report, limits: Limits) -> Iterator[Block]:
    yield from verdicts.opening(report)
    match report.result:
        case Diagnoses() as diagnoses:
            yield from choices(diagnoses, limits)
        case SessionEnd() as outcome:
            yield from _outcome(outcome, limits)
        case Missing() as missing:
            yield from _missing(missing)
        case Check() if report.likeliest:
            yield from choices(report.likeliest, limits, "The likeliest repair")
    yield from _suggestions(report.suggestions or (), limits)
    yield from _findings(report, limits)
    if steps := tuple(_next_steps(report)):
        yield Heading("Next, with the same files and options")
        yield Listing(steps)


def warnings(report: Report, limits: Limits) -> Iterator[Block]:
    if report.warnings:
        shown = report.warnings if report.verbose else by_kind(report.warnings)
        yield Heading("Warnings")
        for notice in shown[: limits.rows]:
            yield Verbatim(tuple(f"{notice.code}: {notice.message}".split("\n")), "text")
        yield from _cut(len(shown), limits.rows, ("Standard error has them all.",))


def choices(diagnoses: Diagnoses, limits: Limits, title: str = "Diagnoses") -> Iterator[Block]:
    if not diagnoses:
        return
    shown = diagnoses.items[: limits.results]
    yield Heading(title)
    note = "Removing all the axioms of any one diagnosis ends every conflict."
    yield Paragraph((note,), quiet=True)
    yield Choices(shown)
    yield from _cut(len(diagnoses), limits.results, _IN_JSON)
    if (first := shown[0]).first_suspect and first.reason:
        why = ("First suspect: ", first.first_suspect, ", since ", Quoted(first.reason), ".")
        yield Paragraph(why)
    yield Legend(entities(dict.fromkeys(axiom for one in shown for axiom in one.axioms)))


def explanation(
    noun: str, number: int, line: Line, conflict: Conflict, proof: Sequence[Numbered] = ()
) -> Explanation:
    """Of a very long conflict or proof, the start and the clash are shown."""
    steps, shown, closing = _ends(conflict.steps), _ends(proof), remark(conflict)
    if proof and len(steps) < len(conflict.steps):
        steps = ()  # The proof has the same axioms.
    if hidden := len(proof) - len(shown) if proof else len(conflict.steps) - len(steps):
        gap = f"Not shown: {hidden:,} steps after the first {_STEPS_AT_EACH_END}. "
        closing = (gap, *_IN_JSON, *((" ", *closing) if closing else ()))
    return Explanation(noun, number, line, conflict, steps, closing, shown)


def _ends(steps: Sequence[_Step]) -> tuple[_Step, ...]:
    if len(steps) <= 3 * _STEPS_AT_EACH_END:
        return tuple(steps)
    return (*steps[:_STEPS_AT_EACH_END], *steps[-_STEPS_AT_EACH_END:])


def _suggestions(found: Sequence[Suggestion], limits: Limits) -> Iterator[Block]:
    offers: dict[Axiom, list[Line]] = {}
    for one in found:
        line = (Quoted(one.change), ". ", Quoted(one.reason))
        offers.setdefault(one.replaces, []).append(line)
    if offers:
        yield Heading("What may have been meant")
        yield Paragraph(("Each change ends that axiom's faults, and causes none.",), quiet=True)
        rows = [Bullet((axiom,), notes=tuple(lines)) for axiom, lines in offers.items()]
        yield Listing(tuple(rows[: limits.rows]))
        yield from _cut(len(rows), limits.rows, _IN_JSON)


def _missing(missing: Missing) -> Iterator[Block]:
    account = [
        Bullet((f"{one.text}: ", one.axiom) if one.axiom else (Quoted(one.text),), depth=one.depth)
        for one in missing.account
    ]
    if account:
        yield Heading("Note" if missing.follows else "How far the reasoning gets")
        yield Listing(tuple(account))
    offers: list[Bullet] = []
    for axioms, reason in zip(missing.would_follow_with, missing.reasons, strict=True):
        marks = ["or" if offers else "add", *["and"] * len(axioms[1:])]
        offers += (Bullet((axiom,), mark) for axiom, mark in zip(axioms, marks, strict=True))
        offers[-1] = replace(offers[-1], notes=((Quoted(reason),),))
    if offers:
        yield Heading("What would make it follow")
        yield Paragraph(("Each is enough. Add one only if it is true.",), quiet=True)
        yield Listing(tuple(offers))
    elif missing.complete and not (missing.follows or missing.conflict):
        yield Paragraph(("No small addition was found that makes it follow.",))
    shown = (one.axiom for one in (*account, *offers) if one.axiom)
    yield Legend(entities(shown))


def _cut(total: int, shown: int | None, advice: Line) -> Iterator[Block]:
    if shown is not None and total > shown:
        yield Paragraph((f"Not shown: {total - shown:,} more. ", *advice), quiet=True)


def _section(title: str, spans: Sequence[Span], most: int | None, advice: Line) -> Iterator[Block]:
    if spans:
        yield Heading(title)
        yield Listing(tuple(Bullet((span,)) for span in spans[:most]))
        yield from _cut(len(spans), most, advice)


def _findings(report: Report, limits: Limits) -> Iterator[Block]:
    check, conflicts = report.known_check, report.known_conflicts
    if check and report.about is None:
        yield from _faults(check, limits, isinstance(report.result, SessionEnd))
    if not conflicts:
        return
    noun = "justification" if isinstance(report.about, Axiom) else "conflict"
    sampled = not isinstance(report.result, Conflicts) and report.conflicts is None
    yield from _ranking(conflicts, noun, limits)
    is_ruled_out = isinstance(report.result, Missing) and not report.result.follows
    yield Heading("Stating it would cause a fault" if is_ruled_out else f"{noun.capitalize()}s")
    if sampled and not is_ruled_out:
        note = "These are examples, each a minimal set of axioms. There may be others."
        yield Paragraph((note,), quiet=True)
    most = limits.examples if sampled else limits.results
    proofs = numbered(report.proofs or ())
    for number, conflict in enumerate(conflicts[:most], 1):
        line = claim(conflict)
        if conflict.kind == "entailment" and report.about is None:
            line = (*line, ", but must not")
        yield explanation(noun.capitalize(), number, line, conflict, next(proofs, ()))
    yield from _cut(len(conflicts), most, _IN_CHECK if sampled else _IN_JSON)


def _faults(check: Check, limits: Limits, repaired: bool) -> Iterator[Block]:
    most = limits.rows
    if check.roots:
        yield Heading("Root classes" if repaired else "Root classes: start here")
        yield Listing(tuple(_root(root, limits) for root in check.roots[:most]))
        yield from _cut(len(check.roots), most, _IN_CHECK)
    else:
        yield from _section("Unsatisfiable classes", check.unsatisfiable, most, _IN_CHECK)
    properties = check.unsatisfiable_properties
    yield from _section("Unsatisfiable properties", properties, most, _IN_CHECK)
    if check.merged:
        yield Heading("Mean the same, though no one axiom says so")
        groups = check.merged[:most]
        yield Listing(tuple(Bullet(enumerated(group, limits.consequences)) for group in groups))
        yield from _cut(len(check.merged), most, _IN_CHECK)
    yield from _section("Must not follow, but does", check.unwanted, most, _IN_CHECK)
    yield from _section("Must follow, but does not", check.missing, most, _IN_CHECK)
    if check.new_in_conflicts:
        yield from _section("New axioms in conflicts", check.new_in_conflicts, most, _IN_CHECK)
    elif check.new_in_conflicts is not None and check.conflicts:
        yield Paragraph(("No axiom that is new since the last good version was found at fault.",))


def _root(root: Root, limits: Limits) -> Bullet:
    if not root.consequences:
        return Bullet((root.entity,))
    opening = f"{counted(len(root.consequences), 'consequence')}: "
    note = (opening, *enumerated(root.consequences, limits.consequences))
    return Bullet((root.entity,), notes=(note,))


def _ranking(conflicts: Conflicts, noun: str, limits: Limits) -> Iterator[Block]:
    shared = [(axiom, count) for axiom, count in conflicts.ranking if count > 1]
    if not shared:
        return
    total = counted(len(conflicts), noun)
    scope = f"all {total}" if conflicts.complete else f"the {total} found; there may be more"
    yield Heading(f"Axioms in most {noun}s")
    note = f"Counted over {scope}."
    if limits.ranked and len(shared) > limits.ranked:
        note += f" These are the first {limits.ranked} of {len(shared):,} that are in several."
    yield Paragraph((note,), quiet=True)
    rows = (Bullet((axiom,), f"in {count:,}") for axiom, count in shared[: limits.ranked])
    yield Overlap(Listing(tuple(rows)), conflicts, noun)


def _outcome(outcome: SessionEnd, limits: Limits) -> Iterator[Block]:
    most = limits.results
    if outcome.faults:
        yield Heading("Faulty axioms")
        yield Listing(tuple(_removals(outcome, most)))
        yield from _cut(len(outcome.faults), most, _IN_FILES)
        yield Legend(entities(fault.axiom for fault in outcome.faults[:most]))
    replacements = {part for fault in outcome.faults for part in fault.replacements}
    added = [axiom for axiom in outcome.added if axiom not in replacements]
    yield from _section("Added, since it must follow", added, most, _IN_FILES)
    yield from _section("Confirmed, but no longer follows", outcome.lost, most, _IN_ANSWERS)
    yield from _suggestions(outcome.suggestions, limits)
    if outcome.answers:
        yield Heading("Questions and answers")
        yield Listing(tuple(_answers(outcome, most)))
        yield from _cut(len(outcome.answers), most, _IN_ANSWERS)
        yield Legend(entities(answer.statement for answer in outcome.answers[:most]))
    if outcome.written:
        yield Heading("The change")
    for file in outcome.written[:most]:
        yield Paragraph(("Wrote ", Quoted(near(file.path)), ", from ", Quoted(file.source), "."))
        if lines := file.diff.split("\n") if file.diff else []:
            yield Verbatim(tuple(lines[: limits.lines]), "diff")
        yield from _cut(len(lines), limits.lines, _IN_FILES)
    yield from _cut(len(outcome.written), most, _IN_FILES)
    if outcome.upstream:
        yield Heading("To send upstream")
    for fault, path in outcome.upstream:
        example = (Quoted(near(path)), " shows it by itself, for that file's makers.")
        yield Paragraph(("A fault lies in ", *version_of(fault), ". ", *example))
    if outcome.check and outcome.check.faulty:
        yield Heading("Before the repair")
        yield Paragraph(("The check found ", verdicts.faults(outcome.check), "."))


def _removals(outcome: SessionEnd, most: int | None) -> Iterator[Bullet]:
    otherwise = "Inferred, not rejected outright."
    if not outcome.answers:
        otherwise = "In the diagnosis that was applied. No answer confirms it."
    for fault in outcome.faults[:most]:
        reason = "Rejected in an answer." if fault.rejected else otherwise
        notes: list[Line] = [("Replaced by ", part) for part in fault.replacements]
        mark = "replaced" if fault.replacements else "removed"
        yield Bullet((fault.axiom,), mark, ((reason,), *notes))


def _answers(outcome: SessionEnd, most: int | None) -> Iterator[Bullet]:
    for answer in outcome.answers[:most]:
        sentence = answer.statement.sentence
        notes = [(Quoted(sentence),)] if sentence and not answer.alike else []
        yield Bullet((answer.statement,), _ANSWERS[answer.holds], (*notes, *answer_notes(answer)))


def answer_notes(answer: Answer) -> Iterator[Line]:
    if answer.replaces:
        yield (
            "In the place of " if answer.replaces.source else "So that this follows: ",
            answer.replaces,
        )
    if more := len(answer.alike[1:]):
        rest = ", left to be asked one by one" if answer.holds is None else ""
        yield (f"And {more:,} more of this shape{rest}.",)


def _next_steps(report: Report) -> Iterator[Bullet]:
    run = Bullet((Command("ontodebug run"), " asks you yes/no questions, then writes the repair."))
    match report.result:
        case Check() as check if check.conflicts or check.unsatisfiable or check.merged:
            if check.roots:
                name = shlex.quote(check.roots[0].entity.name)
                command = Command(f"ontodebug explain --class {name}")
                yield Bullet((command, " lists the conflicts of the first root."))
            else:
                yield Bullet((Command("ontodebug explain"), " lists more conflicts."))
            if all(conflict.axioms for conflict in check.conflicts):
                yield run
        case Conflicts() | Diagnoses() as found if found:
            if not found.complete and not found.stopped:
                yield Bullet(
                    (Command("-n N"), " lists more, and ", Command("--all"), " every one.")
                )
            if not isinstance(report.about, Axiom):
                yield run
        case Count(count=count) if count:
            yield Bullet((Command("ontodebug diagnose"), " lists the likeliest."))
            yield run
