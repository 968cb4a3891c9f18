"""Real fixes, replayed with the fixed version as the oracle: would ontodebug have made them?"""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import ontodebug_py as od
from benchmarks.tables import markdown

_WORDS = {True: "yes", False: "no", None: "–"}


def table(folder: Path, only: Sequence[str], limit: float) -> str:
    """`expected.json` gives each case's `root` file, and the axioms `gone` and `instead`."""
    cases = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    return markdown(
        ["fix", "axioms blamed", "first diagnosis", "last diagnosis", "mended", "questions"],
        (
            [name, *_replayed(folder / name, case, limit)]
            for name, case in cases.items()
            if not only or any(text in name for text in only)
        ),
    )


def _replayed(folder: Path, case: dict[str, Any], limit: float) -> list[object]:
    def is_within_the_fix(axioms: Iterable[od.Axiom]) -> bool:
        blamed = {axiom.functional for axiom in axioms}
        return bool(blamed) and blamed.issubset(case["gone"])

    problem = od.load(folder / "bad" / case["root"], timeout=limit)
    first = [axiom for diagnosis in problem.diagnoses(1) for axiom in diagnosis.axioms]
    oracle = problem.oracle(folder / "fixed" / case["root"])
    session = problem.session(suggest=True, group=True)
    while question := session.next_question():
        session.answer(question, oracle(question))
    repair = session.repair()
    is_mended = any(axiom.functional in case["instead"] for axiom in repair.added)
    return [
        len(repair.removed),
        _WORDS[is_within_the_fix(first)],
        _WORDS[is_within_the_fix(repair.removed)],
        _WORDS[is_mended if case["instead"] else None],
        len(session.answers),
    ]
