"""An ontology made ready for its runs: surveyed, cut down to its module, and given targets."""

import hashlib
from dataclasses import dataclass, replace
from pathlib import Path

from experiments.grid import SCALABILITY
from experiments.records import Ontology
from ontodebug_py import InputError, OntodebugError, Problem, load
from ontodebug_py.diagnosis.questions.simulation import random_diagnosis
from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.java.process import JAVA

_SUFFIXES = {".owl", ".rdf", ".owx", ".ofn", ".omn", ".ttl", ".nt", ".obo", ".jsonld"}
_SURVEY_SECONDS = 600


@dataclass(frozen=True)
class Subject:
    """Plain values only, so that no run inherits a conflict or a check from the survey."""

    suspects: tuple[Term, ...]
    goals: tuple[Term, ...]
    consistent: bool
    targets: tuple[frozenset[Term], ...]  # The actual diagnosis for seed 1, 2 and so on.


def ontology_files(folder: Path) -> list[Path]:
    files = [path for path in folder.iterdir() if path.suffix.lower() in _SUFFIXES]
    if found := sorted(filter(Path.is_file, files)):
        return found
    raise InputError(f"{folder} holds no file that ends in {', '.join(sorted(_SUFFIXES))}.")


def digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def prepared(
    path: Path, seeds: int, count_limit: float, known: Ontology | None
) -> tuple[Ontology, Subject | None]:
    """The ontology's row of Table 1, counted unless it is `known`, and what its runs need."""
    row = Ontology(path.name, digest(path))
    try:
        problem = load(path, prior="uniform", timeout=_SURVEY_SECONDS)
        engine = problem._engine
        with problem._clock.running():
            case = engine.case(engine.survey())
            drawn = [random_diagnosis(case.problem, case.source, n + 1) for n in range(seeds)]
        row = replace(row, axioms=engine.workspace.axiom_count, module=len(case.problem.suspects))
        if not all(drawn):
            return replace(row, complete=True, left_out="Nothing is wrong with it."), None
        subject = Subject(
            case.problem.suspects,
            case.checker.targets,
            case.checker.consistent,
            tuple(filter(None, drawn)),
        )
        if known:
            return known, subject
        problem.timeout = count_limit
        return _counted(row, problem), subject
    except OntodebugError as error:
        return replace(row, left_out=" ".join(str(error).split())), None
    finally:
        JAVA.stop()


def _counted(row: Ontology, problem: Problem) -> Ontology:
    count = problem.count()
    number, sizes = count.count, [count.min_size, count.max_size] if count.count else []
    if count.stopped:
        # Whether the largest setting applies must not hang on how far the count got.
        leading = [len(one.axioms) for one in problem.diagnoses(SCALABILITY)]
        number, sizes = max(number, len(leading)), sizes + leading
    row = replace(row, min_size=min(sizes, default=0), max_size=max(sizes, default=0))
    return replace(row, diagnoses=number, complete=not count.stopped)
