"""From a workspace to a diagnosis problem: survey once, then keep only what can matter."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from ontodebug_py.debugger.analysis.surveying import PATIENCE, Surveyor
from ontodebug_py.debugger.analysis.uncleared import not_cleared
from ontodebug_py.debugger.display import first_few
from ontodebug_py.debugger.loading.priors import prior_of
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.diagnosis import conflicts as finders
from ontodebug_py.diagnosis.problem import DiagnosisProblem
from ontodebug_py.diagnosis.space import Search
from ontodebug_py.errors import Notice, UndecidedError
from ontodebug_py.owl.profile import notices, outside_dl
from ontodebug_py.owl.terms import BOTTOM_PROPERTIES, NOTHING, THING, Kind, Term
from ontodebug_py.progress import Progress, Relay
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.complete import EitherReasoner, JavaReasoner, Reasoner
from ontodebug_py.reasoners.conflicts import OwlConflicts
from ontodebug_py.reasoners.goals import user_of
from ontodebug_py.reasoners.java.process import JAVA, Java
from ontodebug_py.reasoners.merges import merges
from ontodebug_py.reasoners.prover import Effort, Prover
from ontodebug_py.reasoners.survey import Survey, hidden_failures, last, reasoned, traced

# The rest of a survey is not worth putting off below this many axioms.
_LONG_SURVEY = 2_000
_FEW_UNDECIDED = 200
_FEW_NAMES = 1_000

_FINDERS: dict[str, finders.ConflictFinder[Term]] = {
    "quickxplain": finders.quickxplain,
    "progression": finders.progression,
    "mergexplain": finders.mergexplain,
}


def new_prover(workspace: Workspace, progress: Progress) -> Prover:
    """A reasoner that was asked for by name makes every check itself."""
    relay = Relay(progress)
    prover = Prover(_reasoner(workspace, relay, JAVA), relay, workspace.options.reasoner == "auto")
    prover.meanings = workspace.meanings
    return prover


def _reasoner(workspace: Workspace, progress: Progress, java: Java) -> Reasoner | None:
    name, memory = workspace.options.reasoner, workspace.options.memory
    if name == "auto":
        quick = workspace.options.quick
        return None if quick else EitherReasoner(progress, workspace.warn, memory, java)
    if name == "owlready2":
        from ontodebug_py.reasoners.owlready import OwlreadyReasoner

        return OwlreadyReasoner(progress, memory)
    return JavaReasoner(name, progress, memory, java)


@dataclass(frozen=True)
class Case:
    """A diagnosis problem, cut down to the module of what is wrong."""

    problem: DiagnosisProblem[Term]
    checker: OwlChecker
    source: OwlConflicts


class Engine:
    """The axioms that can be reasoned with, with `confirmed` statements on top.

    What is `set_aside` is kept from a complete reasoner. It is still true, so a proof may use it.
    """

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
        self._everything = everything
        self.prover = self._new_prover()
        unusable = frozenset() if self.prover.tracing and not self.only_dl else self.set_aside
        self.axioms = frozenset(everything) - unusable
        self.stated = (
            self.axioms if len(stated) == len(everything) else frozenset(stated) - unusable
        )
        self._has_session = False
        self._starting: Survey | None = None  # Not the latest stage, so that questions repeat.
        self._uncleared: Notice | None = None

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
        from ontodebug_py.diagnosis.searches import hbf_hs, hs_tree, inv_hs_tree, rbf_hs, switches

        finder = _FINDERS[options.conflicts]
        match options.algorithm:
            case "hs-tree":
                return partial(hs_tree.hs_tree, find_conflicts=finder)
            case "rbf-hs":
                return partial(rbf_hs.rbf_hs, find_conflicts=finder)
            case "inv-hs-tree":
                return partial(inv_hs_tree.inv_hs_tree, find_conflicts=finder)
        switch = switches.parse_switch(options.switch_at, options.memory)
        return partial(hbf_hs.hbf_hs, switch=switch, find_conflicts=finder)

    @property
    def patience(self) -> float:
        """How long a complete reasoner may be silent, where a repair need not wait for it."""
        return PATIENCE if self.prover.tracing and not self.progress.has_deadline else math.inf

    def surveys(self) -> Iterator[Survey]:
        """Ever fuller ones. A session keeps half of its time for the faults that are known."""
        at_most = self.progress.seconds_left / 2 if self._has_session else math.inf
        try:
            yield from self._surveyor.stages(self.progress, at_most)
        except UndecidedError:
            self._warn_of_uncleared()
            raise
        self._starting = self._surveyor.latest
        self._warn_of_uncleared()

    def survey(self) -> Survey:
        """The last stage. If goals are left undecided, a warning says so."""
        return last(self.surveys())

    def survey_to_start_with(self) -> Survey:
        """Faults to ask about now. A long check of the other classes goes on meanwhile."""
        surveyor, self._has_session = self._surveyor, True
        if self.workspace.options.quick or len(self.axioms) < _LONG_SURVEY:
            return self.survey()
        if self._starting is None:
            self._starting = (
                next((s for s in self.surveys() if s.refutations), None) or self.survey()
            )
            if not surveyor.is_over:
                java, apart, self.prover = Java(), self.prover, self._new_prover()
                apart.reasoner = _reasoner(self.workspace, apart.progress, java)
                surveyor.go_on_apart(cleanup=java.stop)
        return self._starting

    def case(
        self, survey: Survey, statements: Collection[Term] = (), apart: Collection[Term] = ()
    ) -> Case:
        """The problem of the survey's faults, wide enough to judge the `statements` too.

        The samenesses of `apart` must not follow.
        """
        forbidden = tuple(dict.fromkeys([*self.workspace.not_entailed, *apart]))
        workspace, consistent = self.workspace, survey.consistent and not self.only_dl
        targets = survey.failed if consistent else self._hidden_failures
        scope = self.axioms | self.set_aside if self.only_dl else self.axioms
        if consistent:
            seeds = [*targets, *forbidden, *statements]
            scope = self.prover.module(seeds, scope, consistent=True)
            scope |= self.axioms.intersection([*forbidden, *statements])
        checker = OwlChecker(self.prover, targets, consistent, self.only_dl)
        if self._has_session and self.prover.tracing:
            checker.patience = PATIENCE
        entailed = scope.intersection(workspace.entailed)
        suspects = [a for a in self.prover.in_order(scope - entailed) if a in workspace.suspects]
        problem = DiagnosisProblem(
            suspects=tuple(suspects),
            checker=checker,
            background=frozenset(axiom for axiom in scope if axiom in workspace.background),
            entailed=entailed,
            not_entailed=forbidden,
            probabilities={suspect: self.prior(suspect) for suspect in suspects},
        )
        clashes = () if survey.consistent else survey.refutations
        return Case(
            problem, checker, OwlConflicts(checker, _FINDERS[workspace.options.conflicts], clashes)
        )

    @cached_property
    def merged(self) -> Sequence[Sequence[Term]]:
        """The groups of classes, and of individuals, that mean the same."""
        survey = self.survey()
        if not survey.consistent:
            return ()
        return self.merges_in(self.axioms, None, survey.failed)

    def merges_in(
        self, axioms: frozenset[Term], names: Sequence[Term] | None, failed: Collection[Term] = ()
    ) -> Sequence[Sequence[Term]]:
        """The groups among some names, or all, by consistent axioms."""
        names = sorted(self._names if names is None else self._names.intersection(names))
        if len(names) < _FEW_NAMES:
            has_individuals = any(name.kind is not Kind.CLASS for name in names)
            axioms = self.prover.module(names, axioms, consistent=not has_individuals)
        found = merges(self.prover, axioms, names, failed)
        if found.undecided[1:]:
            message = (
                f"Of {len(found.undecided):,} names it is not known whether any mean the same: "
                f"{first_few(map(self.workspace.names.of, found.undecided))}."
            )
            self.workspace.warn(Notice("merges-undecided", message))
        wanted = frozenset(self.goals) if self.workspace.options.classes else self._names
        return [group for group in found.groups if not wanted.isdisjoint(group)]

    def name_of(self, goal: Term) -> str:
        """Of the class, or of the property whose use is the goal."""
        return self.workspace.names.of(goal.args[0] if goal.args else goal)

    def follows(self, statement: Term, axioms: frozenset[Term]) -> bool:
        """Whether consistent axioms entail the statement."""
        return self.one_that_follows([statement], axioms) is not None

    def one_that_follows(self, statements: Sequence[Term], axioms: frozenset[Term]) -> Term | None:
        """From consistent axioms. One check of all costs about as much as a check of one."""
        if not statements or not axioms.isdisjoint(statements):
            return next((statement for statement in statements if statement in axioms), None)
        module = self.prover.module(statements, axioms, consistent=True)
        checker = OwlChecker(self.prover, (), consistent=True)
        for found in checker.faults(module, (), dict.fromkeys(statements), Effort.ANY):
            return found.goal if found.goal in statements else statements[0]  # All follow from ⊥.
        return None

    def failing(self, axioms: frozenset[Term], goals: Sequence[Term]) -> Survey:
        """A survey of other axioms or other goals."""
        survey = last(traced(self.prover, axioms, goals))
        return last(reasoned(survey, self.prover, axioms), survey)

    @cached_property
    def _names(self) -> frozenset[Term]:
        kinds = (Kind.CLASS, Kind.NAMED_INDIVIDUAL)
        return frozenset(e for e in self.workspace.entities if e.kind in kinds) - {THING, NOTHING}

    @cached_property
    def _hidden_failures(self) -> list[Term]:
        return self.goals if self.only_dl else hidden_failures(self.prover, self.axioms, self.goals)

    @cached_property
    def _surveyor(self) -> Surveyor:
        return Surveyor(self.prover, self.axioms, self.goals, self.name_of)

    def _new_prover(self) -> Prover:
        prover = new_prover(self.workspace, self.progress)
        prover.register(self._everything)
        prover.set_aside = frozenset() if self.only_dl else self.set_aside
        return prover

    def _warn_of_uncleared(self) -> None:
        """A later call may get further, so each warning takes the place of the last."""
        if self._uncleared:
            self.workspace.warnings.pop(self._uncleared, None)
        survey = self._surveyor.latest
        if undecided := survey.undecided if survey else (THING, *self.goals):
            is_narrow = len(undecided) <= _FEW_UNDECIDED and not self.workspace.options.quick
            module = (
                self.prover.module(undecided, self.axioms, THING not in undecided)
                if is_narrow
                else self.axioms
            )
            self._uncleared = not_cleared(self.workspace, undecided, module, self.name_of)
            self.workspace.warn(self._uncleared)
