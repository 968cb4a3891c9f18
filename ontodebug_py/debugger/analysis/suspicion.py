"""The default priors, once a survey has shown what fails."""

import math
from dataclasses import replace
from functools import cache, cached_property

from ontodebug_py.debugger.analysis.engine import Case, Engine
from ontodebug_py.debugger.results import Diagnoses
from ontodebug_py.owl.evidence import Evidence
from ontodebug_py.owl.priors import PLAIN, syntax_probability
from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.survey import Survey

_FOR_UPSTREAM = 6  # Its makers have checked it, and others use it.
_FOR_BEING_OLD = 12
_OF_MANY_COPIES = 0.4
_OF_BEING_NEW = 0.25
# A wrong hunch costs questions, so these follow the weights less sharply than the ranking does.
# Where a family takes one question, a right hunch saves more.
_SHARPNESS, _SHARPNESS_IN_GROUPS = 0.25, 0.5


class Suspicion:
    """With priors that the user chose, or an alignment's, it changes nothing."""

    def __init__(self, engine: Engine, survey: Survey) -> None:
        self._engine, self._survey, self._workspace = engine, survey, engine.workspace
        self._applies = self._workspace.options.prior == "auto" and not self._workspace.alignment
        self._weight = cache(lambda axiom: self._evidence.weight(axiom))

    def weighed(self, case: Case) -> Case:
        """The case with the probabilities that rank its diagnoses."""
        if not self._applies:
            return case
        chances = {one: 1 / (1 + math.exp(self._cost(one))) for one in case.problem.suspects}
        return replace(case, problem=replace(case.problem, probabilities=chances))

    def hunch(self, axiom: Term, in_groups: bool) -> float:
        """How likely the axiom is to be faulty, for the choice of questions."""
        sharpness = _SHARPNESS_IN_GROUPS if in_groups else _SHARPNESS
        doubt = math.pow(self._weight(axiom), -sharpness) if self._applies else 1
        return self._engine.prior(axiom) * doubt

    def is_trap(self, axiom: Term) -> bool:
        """Whether the axiom looks wrong by itself."""
        return self._applies and self._evidence.trap(axiom) is not None

    def is_one_of_many(self, axiom: Term) -> bool:
        """Whether it seems to be a slip that was copied often."""
        return self._applies and self._weight(axiom) < _OF_MANY_COPIES

    def explained(self, found: Diagnoses) -> Diagnoses:
        """The diagnoses, of which the first says why its likeliest axiom is suspected."""
        suspects = self._workspace.suspects
        blamed = [one._term for one in found[0].axioms if one._term in suspects] if found else []
        if not (blamed and self._applies):
            return found
        axiom = min(blamed, key=self._cost)
        reason = self._evidence.reason(axiom, blamed)
        if axiom in (self._workspace.new_axioms or ()):
            reason = f"it is new since {self._workspace.options.since}"
        first = replace(found[0], first_suspect=self._workspace.axiom(axiom), reason=reason)
        return Diagnoses((first, *found.items[1:]), found.complete, found.stopped)

    def _cost(self, axiom: Term) -> float:
        weight, new = self._weight(axiom), self._workspace.new_axioms
        weight += _FOR_UPSTREAM * (axiom in self._workspace.upstream_axioms)
        if new is not None:
            weight = weight * _OF_BEING_NEW if axiom in new else weight + _FOR_BEING_OLD
        return weight * math.log(syntax_probability(axiom), PLAIN)

    @cached_property
    def _evidence(self) -> Evidence:
        survey = self._survey
        clashes = () if survey.consistent else survey.refutations
        clashing = (axiom for clash in clashes if clash.traced for axiom in clash.support)
        return Evidence(self._engine.stated, survey.failed, clashing)
