"""Stand-ins for the user, which say yes to what follows from the axioms that they believe.

They run the debugger's own engine, the tracer included, so they are no independent check of it.
"""

from collections.abc import Callable, Sequence
from pathlib import Path

from ontodebug_py.debugger.analysis.engine import Case, Engine, new_prover
from ontodebug_py.debugger.analysis.explaining import no_repair
from ontodebug_py.debugger.display import first_few
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.debugger.results import Question
from ontodebug_py.diagnosis.questions.simulation import random_diagnosis
from ontodebug_py.errors import Notice
from ontodebug_py.files.imports.closure import load
from ontodebug_py.files.sources import read_source
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, signature
from ontodebug_py.progress import Clock
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.prover import Effort, Prover

Oracle = Callable[[Question], bool]


def ontology_oracle(engine: Engine, clock: Clock, path: Path) -> Oracle:
    workspace = engine.workspace
    clock.step("Reading the oracle")
    stated = _read(workspace, path)
    prover, usable = new_prover(workspace, clock), _usable(stated)
    prover.register(stated)
    clock.check()
    clock.step("Checking the oracle")
    if prover.refutations(prover.module([], usable, False), [], Effort.ANY, False, engine.patience):
        message = (
            f"The oracle {path.name} is inconsistent, so its answers may mislead. Since everything "
            "follows from it, it says yes only to what it states."
        )
        workspace.warn(Notice("faulty-oracle", message))
        return _answering(clock, frozenset(stated).__contains__)
    if failed := _unsatisfiable(engine, prover, usable):
        message = (
            f"The oracle {path.name} has unsatisfiable classes, so its answers may mislead: it "
            f"says yes to anything about {first_few(map(workspace.names.of, failed))}."
        )
        workspace.warn(Notice("faulty-oracle", message))
    return _believing(clock, prover, frozenset(stated), usable)


def simulated_user(engine: Engine, clock: Clock, case: Case, seed: int) -> Oracle:
    clock.check()
    target = random_diagnosis(case.problem, case.source, seed)
    if target is None:
        raise no_repair(engine, case)
    told = (engine.axioms | engine.set_aside) - target
    usable = _usable(engine.prover.in_order(told)) if engine.set_aside else told
    return _believing(clock, engine.prover, told, usable)


def _believing(
    clock: Clock, prover: Prover, told: frozenset[Term], usable: frozenset[Term]
) -> Oracle:
    checker = OwlChecker(prover, (), consistent=True)
    return _answering(
        clock, lambda one: one in told or checker.entails(prover.module([one], usable, True), one)
    )


def _answering(clock: Clock, believes: Callable[[Term], bool]) -> Oracle:
    def answer(question: Question) -> bool:
        with clock.running():
            clock.check()
            if question.suggestions:
                return all(believes(one.statement._term) for one in question.suggestions)
            return any(believes(one._term) for one in question.alike or (question.statement,))

    return answer


def _read(workspace: Workspace, path: Path) -> list[Term]:
    options = workspace.options
    if workspace.alignment:
        from ontodebug_py.files.alignments import read_alignment

        reference = read_alignment(read_source(path), workspace.entities)
        return [*workspace.background, *reference.axioms]
    closure = load(
        [path],
        catalog=options.catalog,
        ignore_missing=options.ignore_missing_imports,
        allow_network=options.allow_network,
    )
    return [axiom for document in (*closure.roots, *closure.imported) for axiom in document.axioms]


def _usable(axioms: Sequence[Term]) -> frozenset[Term]:
    return frozenset(axioms).difference(*(finding.axioms for finding in outside_dl(axioms)))


def _unsatisfiable(engine: Engine, prover: Prover, axioms: frozenset[Term]) -> list[Term]:
    """Classes that fail in the oracle, found without a second survey.

    Those that fail in the ontology are decided. Only new axioms can break another, and for that a
    search for proofs must do.
    """
    if engine.workspace.options.require != "coherent":
        return []
    goals = engine.survey_to_start_with().failed
    module = prover.module(goals, axioms, consistent=True)
    found = prover.refutations(module, goals, Effort.ANY, True, engine.patience)
    if not found and not axioms <= engine.axioms:
        classes = {one for one in signature(axioms) if one.kind is Kind.CLASS} - {THING, NOTHING}
        effort = Effort.QUICK if prover.tracing else Effort.ANY
        found = prover.refutations(axioms, sorted(classes), effort, consistent=True)
    return [one.goal.args[0] if one.goal.args else one.goal for one in found]
