"""Results as JSON, for programs. Nothing is cut from them."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from decimal import Decimal

from ontodebug_py.debugger.missing.results import Missing
from ontodebug_py.debugger.proofs import Proof
from ontodebug_py.debugger.results import (
    Answer,
    Axiom,
    Check,
    Conflict,
    Conflicts,
    Count,
    Diagnoses,
    Diagnosis,
    Entity,
    Suggestion,
)
from ontodebug_py.reports import verdicts
from ontodebug_py.reports.report import Report, Result, SessionEnd

Object = dict[str, object]


def render(report: Report) -> str:
    """One object, in ASCII, with no final newline."""
    members = {
        **_result(report.result),
        **(_conflicts(report.known_conflicts) if isinstance(report.result, Missing) else {}),
        **_advice(report),
        "partial": report.partial,
        "sources": report.sources,
        "warnings": [asdict(notice) for notice in report.warnings],
        "stats": asdict(report.stats),
    }
    return "{" + ", ".join(f'"{key}": {_written(value)}' for key, value in members.items()) + "}"


def axiom(axiom: Axiom) -> Object:
    return {
        "text": axiom.text,
        "functional": axiom.functional,
        "source": axiom.source,
        "line": axiom.line,
    }


def answer(given: Answer) -> Object:
    found: Object = {"statement": axiom(given.statement), "holds": given.holds}
    found |= {"alike": _axioms(given.alike)} if given.alike else {}
    return found | ({"replaces": axiom(given.replaces)} if given.replaces else {})


def diagnosis(found: Diagnosis) -> Object:
    suspect = found.first_suspect
    why = {"first_suspect": axiom(suspect), "reason": found.reason} if suspect else {}
    return {"axioms": _axioms(found.axioms), "probability": found.probability, **why}


def suggestion(offered: Suggestion) -> Object:
    return {
        "statement": axiom(offered.statement),
        "replaces": axiom(offered.replaces),
        "change": offered.change,
        "reason": offered.reason,
    }


def dumped(value: object) -> str:
    """JSON in which a CI runner finds no command. It reads back as the same value."""
    return json.dumps(value).replace("##[", "##\\u005b")


def _written(value: object) -> str:
    # Python refuses to spell an integer of over 4,300 digits, and a count can have more.
    return str(Decimal(value)) if type(value) is int else dumped(value)


def _result(result: Result) -> Object:
    match result:
        case Check():
            return _check(result)
        case Conflicts():
            return _conflicts(result) | _ending(result)
        case Diagnoses():
            sizes = [len(one.axioms) for one in result]
            count = Count(len(sizes), min(sizes, default=0), max(sizes, default=0))
            return {"diagnoses": list(map(diagnosis, result))} | _count(count) | _ending(result)
        case Count():
            return {"diagnoses": []} | _count(result) | _ending(result)
        case Missing():
            return _missing(result) | _ending(result)
        case SessionEnd():
            return _outcome(result)


def _advice(report: Report) -> Object:
    found: Object = {}
    if isinstance(report.result, SessionEnd):
        found["faulty_on_disk"] = report.is_faulty_on_disk
    if report.likeliest is not None:
        found["diagnoses"] = list(map(diagnosis, report.likeliest))
    if report.suggestions is not None:
        found["suggestions"] = list(map(suggestion, report.suggestions))
    if report.proofs is not None:
        found["proofs"] = [*map(_proof, report.proofs), *[None] * report.unproved]
    if report.unproved and not report.stopped:
        found |= {"complete": False, "stopped": verdicts.unproved(report)}
    return found


def _proof(proof: Proof) -> list[Object]:
    return [
        {
            "conclusion": axiom(step.conclusion),
            "premises": _axioms(step.premises),
            "sentence": step.sentence,
        }
        for step in proof.steps
    ]


def _check(check: Check) -> Object:
    new = check.new_in_conflicts
    return {
        "axioms": check.axioms,
        # With true and an empty list, a script would take an unfinished check for a clean one.
        "consistent": check.consistent if check.complete or check.faulty else None,
        "unsatisfiable": _iris(check.unsatisfiable),
        "roots": _iris(root.entity for root in check.roots),
        "ok": check.ok,
        "consequences": {root.entity.iri: _iris(root.consequences) for root in check.roots},
        "unsatisfiable_properties": _iris(check.unsatisfiable_properties),
        "merged": list(map(_iris, check.merged)),
        "unwanted": _axioms(check.unwanted),
        "missing": _axioms(check.missing),
        "new_in_conflicts": None if new is None else _axioms(new),
        **_conflicts(check.conflicts),
        **_ending(check),
    }


def _conflicts(conflicts: Iterable[Conflict]) -> Object:
    return {
        "conflicts": [_axioms(conflict.axioms) for conflict in conflicts],
        "subjects": [_subject(conflict) for conflict in conflicts],
    }


def _subject(conflict: Conflict) -> Object:
    subject = conflict.subject
    return {
        "kind": conflict.kind,
        "iri": subject.iri if isinstance(subject, Entity) else None,
        "statement": axiom(subject) if isinstance(subject, Axiom) else None,
        "trusted": _axioms(step.axiom for step in conflict.steps if step.trusted),
        "clash": conflict.clash,
    }


def _missing(missing: Missing) -> Object:
    return {
        "statement": axiom(missing.statement),
        "follows": missing.follows,
        "would_follow_with": list(map(_axioms, missing.would_follow_with)),
        "reasons": missing.reasons,
        "account": [
            {
                "depth": one.depth,
                "kind": one.kind,
                "text": one.text,
                "axiom": one.axiom and axiom(one.axiom),
            }
            for one in missing.account
        ],
    }


def _count(count: Count) -> Object:
    return {"count": count.count, "min_size": count.min_size, "max_size": count.max_size}


def _outcome(outcome: SessionEnd) -> Object:
    return {
        "diagnosis": _axioms(fault.axiom for fault in outcome.faults),
        "questions": len(outcome.answers),
        "answers": list(map(answer, outcome.answers)),
        "added": _axioms(outcome.added),
        "replaced": [
            {"axiom": axiom(fault.axiom), "by": _axioms(fault.replacements)}
            for fault in outcome.faults
            if fault.replacements
        ],
        "suggestions": list(map(suggestion, outcome.suggestions)),
        "upstream": [
            {
                "source": fault.source,
                "iri": fault.iri,
                "version": fault.version,
                "axioms": _axioms(fault.axioms),
                "example": str(path),
            }
            for fault, path in outcome.upstream
        ],
        "lost": _axioms(outcome.lost),
        "written": [
            {"path": str(file.path), "source": file.source, "diff": file.diff}
            for file in outcome.written
        ],
    }


def _ending(result: Check | Conflicts | Diagnoses | Count | Missing) -> Object:
    return {"complete": result.complete, "stopped": result.stopped}


def _axioms(axioms: Iterable[Axiom]) -> list[Object]:
    return [axiom(one) for one in axioms]


def _iris(entities: Iterable[Entity]) -> list[str]:
    return [entity.iri for entity in entities]
