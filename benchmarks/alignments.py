"""Repair each alignment in a folder with its reference as the oracle, and tabulate the outcome.

Each subfolder holds ontologies (.owl), and alignments (.rdf) in the Alignment API's format. Those
whose names start with "reference" are the references. The IRIs tell which files belong together.
"""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from benchmarks.tables import markdown
from ontodebug_py.files.imports.closure import load
from ontodebug_py.owl.terms import signature

Mapping = tuple[str, str, str]  # Two IRIs and a relation.

_COLUMNS = (
    *("alignment", "mappings", "questions", "removed", "removed, but in the reference"),
    *("seconds", "precision before", "precision after"),
)
_RESOURCE = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}resource"
_MOST_SECONDS = 600


@dataclass(frozen=True)
class _Task:
    alignment: Path
    ontologies: tuple[Path, ...]
    reference: Path


def table(folder: Path) -> str:
    """A Markdown table with one row for each alignment. A run that fails raises."""
    rows = [_row(task) for track in sorted(folder.glob("*/")) for task in _tasks(track)]
    if not rows:
        raise FileNotFoundError(f"No subfolder of {folder} holds an alignment.")
    return markdown(_COLUMNS, rows)


def _tasks(track: Path) -> Iterator[_Task]:
    names = {path: _names(path) for path in sorted(track.glob("*.owl"))}

    def ontologies(alignment: Path) -> tuple[Path, ...]:
        firsts, seconds, _ = zip(*_mappings(alignment), strict=True)
        return tuple(
            max(names, key=lambda path: len(names[path].intersection(side)))
            for side in (firsts, seconds)
        )

    pairs = {path: ontologies(path) for path in sorted(track.glob("*.rdf"))}
    references = {pair: path for path, pair in pairs.items() if path.name.startswith("reference")}
    for path, pair in pairs.items():
        if pair not in references:
            raise FileNotFoundError(f"{path} has no reference beside it.")
        if path != references[pair]:
            yield _Task(path, pair, references[pair])


def _names(ontology: Path) -> set[str]:
    return {entity.text for entity in signature(load([ontology]).roots[0].axioms)}


def _mappings(alignment: Path) -> list[Mapping]:
    """Read apart from ontodebug's own reader, so that the figures are a check on it."""
    return [
        (
            cell.findall("{*}entity1")[0].attrib[_RESOURCE],
            cell.findall("{*}entity2")[0].attrib[_RESOURCE],
            cell.findtext("{*}relation", "").strip(),
        )
        for cell in ElementTree.parse(alignment).iterfind(".//{*}Cell")
    ]


def _row(task: _Task) -> tuple[str, ...]:
    with tempfile.TemporaryDirectory() as scratch:
        repaired = Path(scratch, task.alignment.name)
        started = time.perf_counter()
        questions = _repair(task, repaired)
        seconds = time.perf_counter() - started
        after = _mappings(repaired)
    before, right = _mappings(task.alignment), set(_mappings(task.reference))
    counts = (len(before), questions, len(before) - len(after), len(right & {*before} - {*after}))
    return (
        task.alignment.stem,
        *(f"{count:,}" for count in counts),
        f"{seconds:.1f}",
        *(_precision(mappings, right) for mappings in (before, after)),
    )


def _repair(task: _Task, repaired: Path) -> int:
    """The number of questions that it took."""
    command: list[str | Path] = [sys.executable, "-m", "ontodebug_py", "run", *task.ontologies]
    command += ["--alignment", task.alignment, "--oracle", task.reference, "--output", repaired]
    command += ["--format", "json", "--timeout", str(_MOST_SECONDS)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise RuntimeError(f"{task.alignment} was not repaired:\n{done.stderr}")
    return int(json.loads(done.stdout.splitlines()[-1])["questions"])


def _precision(mappings: list[Mapping], right: set[Mapping]) -> str:
    return f"{sum(one in right for one in mappings) / len(mappings):.3f}" if mappings else "-"
