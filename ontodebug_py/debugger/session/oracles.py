"""Stand-ins for the user. They reason on their own, and share nothing with the debugger."""

from collections.abc import Callable, Iterable
from pathlib import Path

from ontodebug_py.debugger.analysis.engine import Logic, new_prover
from ontodebug_py.debugger.analysis.explaining import no_repair
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.debugger.results import Question
from ontodebug_py.diagnosis.questions.simulation import random_diagnosis
from ontodebug_py.errors import InputError
from ontodebug_py.files.imports.closure import load
from ontodebug_py.files.sources import read_source
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import Term
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.prover import Effort

Oracle = Callable[[Question], bool]


def _believing(workspace: Workspace, name: str, axioms: Iterable[Term]) -> Oracle:
    prover, stated = new_prover(workspace, SILENT), list(axioms)
    prover.register(stated)
    usable = frozenset(stated).difference(*(finding.axioms for finding in outside_dl(stated)))
    if prover.refutations(usable, [], Effort.ANY, consistent=False):
        raise InputError(f"The oracle {name} is inconsistent, so it would say yes to everything.")
    checker, told = OwlChecker(prover, (), consistent=True), frozenset(stated)

    def answer(question: Question) -> bool:
        statement = question.statement._term
        return statement in told or checker.entails(
            prover.module([statement], usable, True), statement
        )

    return answer


def ontology_oracle(workspace: Workspace, path: Path) -> Oracle:
    options = workspace.options
    if workspace.alignment:
        from ontodebug_py.files.alignments import read_alignment

        reference = read_alignment(read_source(path), workspace.entities)
        return _believing(workspace, path.name, [*workspace.background, *reference.axioms])
    closure = load(
        [path],
        catalog=options.catalog,
        ignore_missing=options.ignore_missing_imports,
        allow_network=options.allow_network,
    )
    documents = (*closure.roots, *closure.imported)
    return _believing(workspace, path.name, (a for document in documents for a in document.axioms))


def simulated_user(workspace: Workspace, seed: int) -> Oracle:
    logic = Logic(workspace, SILENT)
    case = logic.case(logic.survey())
    target = random_diagnosis(case.problem, case.source, seed)
    if target is None:
        raise no_repair(logic, case)
    intended = (logic.axioms | logic.set_aside) - target
    return _believing(workspace, "of the simulation", logic.prover.in_order(intended))
