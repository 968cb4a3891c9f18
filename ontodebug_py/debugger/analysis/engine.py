"""From a workspace to a diagnosis problem: survey once, then keep only what can matter."""

import threading
from collections.abc import Callable, Collection, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from functools import cached_property, partial
from importlib import import_module
from typing import cast

from ontodebug_py.debugger.loading.priors import prior_of
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.diagnosis import conflicts as finders
from ontodebug_py.diagnosis.knowledge import Search
from ontodebug_py.diagnosis.problem import Problem
from ontodebug_py.diagnosis.searches.switches import parse_switch
from ontodebug_py.errors import Notice
from ontodebug_py.owl.profile import notices, outside_dl
from ontodebug_py.owl.terms import BOTTOM_PROPERTIES, NOTHING, THING, Kind, Term, signature
from ontodebug_py.progress import SILENT, Progress
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.complete import EitherReasoner, JavaReasoner, Reasoner
from ontodebug_py.reasoners.conflicts import OwlConflicts
from ontodebug_py.reasoners.goals import user_of
from ontodebug_py.reasoners.java.process import JAVA, Java
from ontodebug_py.reasoners.prover import Prover, Refutation
from ontodebug_py.reasoners.survey import Survey, completed, hidden_failures, traced_survey

# The reasoner's share of the survey is not worth putting off below this many axioms.
_LONG_SURVEY = 2_000


def new_prover(workspace: Workspace, progress: Progress, java: Java = JAVA) -> Prover:
    """A reasoner that was asked for by name makes every check itself."""
    name, memory = workspace.options.reasoner, workspace.options.memory
    reasoner: Reasoner
    if name == "auto":
        reasoner = EitherReasoner(progress, workspace.warn, memory, java)
    elif name == "owlready2":
        from ontodebug_py.reasoners.owlready import OwlreadyReasoner

        reasoner = OwlreadyReasoner(progress, memory)
    else:
        reasoner = JavaReasoner(name, progress, memory, java)
    return Prover(reasoner, progress, tracing=name == "auto")


@dataclass(frozen=True)
class Case:
    """A diagnosis problem, cut down to the module of what is wrong."""

    problem: Problem[Term]
    checker: OwlChecker
    source: OwlConflicts


class Logic:
    """The axioms that can be reasoned with, with `confirmed` statements on top."""

    def __init__(
        self, workspace: Workspace, progress: Progress, confirmed: Collection[Term] = ()
    ) -> None:
        self.workspace = workspace
        self.progress = progress
        stated = list({**workspace.suspects, **workspace.background})
        everything = list(dict.fromkeys([*stated, *workspace.entailed, *confirmed]))
        findings = outside_dl(everything)
        self.set_aside = frozenset(axiom for finding in findings for axiom in finding.axioms)
        for notice in notices(findings, workspace.names, workspace.where):
            workspace.warn(notice)
        # Mappings that make sound ontologies illegal are at fault, not the ontologies.
        self.only_dl = bool(workspace.alignment and self.set_aside) and not any(
            finding.axioms for finding in outside_dl(list(workspace.background))
        )
        self.prover = new_prover(workspace, progress)
        self.prover.register(everything)
        self.axioms = frozenset(everything) - self.set_aside
        self.stated = frozenset(stated) - self.set_aside
        self._survey: Survey | None = None
        self._pending: Future[Survey] | None = None

    @cached_property
    def goals(self) -> list[Term]:
        """The classes, and uses of properties, that must be satisfiable."""
        options = self.workspace.options
        if options.classes:
            return list(dict.fromkeys(map(self.workspace.named_class, options.classes)))
        entities = self.workspace.entities - {THING, NOTHING}
        classes = sorted(entity for entity in entities if entity.kind is Kind.CLASS)
        required = classes if options.require == "coherent" else []
        return required + (self.property_goals if options.properties else [])

    @cached_property
    def property_goals(self) -> list[Term]:
        kinds = (Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY)
        usable = {e for e in self.workspace.entities if e.kind in kinds} - BOTTOM_PROPERTIES
        return [
            user_of(prop) for prop in sorted(usable) if not prop.text.endswith("#topDataProperty")
        ]

    @cached_property
    def prior(self) -> Callable[[Term], float]:
        return prior_of(self.workspace)

    @cached_property
    def search(self) -> Search[Term] | None:
        """One of the paper's searches, if one was asked for."""
        options = self.workspace.options
        if options.algorithm == "auto":
            return None
        name = options.algorithm.replace("-", "_")
        search = getattr(import_module(f"ontodebug_py.diagnosis.searches.{name}"), name)
        if name == "hbf_hs":
            search = partial(search, switch=parse_switch(options.switch_at, options.memory))
        return cast(Search[Term], partial(search, find_conflicts=self._finder))

    def early_survey(self) -> Survey:
        """What is known so far: at least what the tracer can tell."""
        self._survey = self._survey or traced_survey(self.prover, self.axioms, self.goals)
        return self._survey

    def survey(self) -> Survey:
        early = self.early_survey()
        if pending := self._pending:
            self.progress.step("Waiting for the reasoner's check of the other classes")
            while not pending.done():
                self.progress.check()
                threading.Event().wait(0.05)
            self._survey, self._pending = pending.result(), None
        else:
            self._survey = completed(early, self.prover, self.axioms)
        return self._survey

    def survey_to_start_with(self) -> Survey:
        """Faults to ask about now. A long check of the other classes goes on in a second JVM."""
        early = self.early_survey()
        if self._pending is None and early.undecided:
            module = self.prover.module(early.undecided, self.axioms, consistent=True)
            if not early.refutations or len(module) < _LONG_SURVEY:
                return self.survey()
            self._pending = Future()
            work = (self._pending, early, self.prover.in_order(module))
            threading.Thread(target=self._complete_apart, args=work, daemon=True).start()
        return early

    def case(self, survey: Survey, statements: Collection[Term] = ()) -> Case:
        """The problem of the survey's faults, wide enough to judge the `statements` too."""
        workspace, consistent = self.workspace, survey.consistent and not self.only_dl
        targets = survey.failed if consistent else self._hidden_failures
        scope = self.axioms | self.set_aside if self.only_dl else self.axioms
        if consistent:
            seeds = [*targets, *workspace.not_entailed, *statements]
            scope = self.prover.module(seeds, scope, consistent=True)
            scope |= self.axioms.intersection([*workspace.not_entailed, *statements])
        checker = OwlChecker(self.prover, targets, consistent, self.only_dl)
        entailed = scope.intersection(workspace.entailed)
        suspects = [a for a in self.prover.in_order(scope - entailed) if a in workspace.suspects]
        problem = Problem(
            suspects=tuple(suspects),
            checker=checker,
            background=frozenset(axiom for axiom in scope if axiom in workspace.background),
            entailed=entailed,
            not_entailed=tuple(dict.fromkeys(workspace.not_entailed)),
            probabilities={suspect: self.prior(suspect) for suspect in suspects},
        )
        clashes = () if survey.consistent else survey.refutations
        return Case(problem, checker, OwlConflicts(checker, self._finder, clashes))

    def follows(self, statement: Term, axioms: frozenset[Term]) -> bool:
        """Whether consistent axioms entail the statement."""
        if statement in axioms:
            return True
        module = self.prover.module([statement], axioms, consistent=True)
        return OwlChecker(self.prover, (), consistent=True).entails(module, statement)

    def failing(self, axioms: frozenset[Term], goals: Sequence[Term]) -> Survey:
        """A survey of other axioms or other goals."""
        return completed(traced_survey(self.prover, axioms, goals), self.prover, axioms)

    def warn_of_unusable_properties(self) -> None:
        options = self.workspace.options
        if options.properties or options.classes or options.require != "coherent":
            return
        # A property that needs an unsatisfiable class is only one more consequence of that.
        broken = set(self.survey().failed)
        failed = [
            found.goal
            for found in self.failing(self.axioms, self.property_goals).refutations
            if broken.isdisjoint(signature(self._support(found)))
        ]
        if failed:
            names = [self.workspace.names.of(goal.args[0]) for goal in sorted(failed)]
            listed = ", ".join(names[:8]) + (f" and {len(names) - 8} more" if names[8:] else "")
            message = (
                f"These properties can never be used: {listed}. Note that several domains or "
                "ranges mean their intersection. Pass --properties to debug them."
            )
            self.workspace.warn(Notice("unsatisfiable-property", message))

    def _support(self, found: Refutation) -> Collection[Term]:
        if found.traced:
            return found.support
        return self.prover.module([found.goal], frozenset(found.support), consistent=True)

    @cached_property
    def _hidden_failures(self) -> list[Term]:
        return self.goals if self.only_dl else hidden_failures(self.prover, self.axioms, self.goals)

    @property
    def _finder(self) -> finders.ConflictFinder[Term]:
        return cast(
            finders.ConflictFinder[Term], getattr(finders, self.workspace.options.conflicts)
        )

    def _complete_apart(self, result: Future[Survey], early: Survey, axioms: list[Term]) -> None:
        java = Java()
        try:
            prover = new_prover(self.workspace, SILENT, java)
            prover.register(axioms)
            result.set_result(completed(early, prover, frozenset(axioms)))
        except Exception as error:
            result.set_exception(error)
        finally:
            java.stop()
