"""Rewrites a question step by step, asks it, and gives the answer in the goals' own terms."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from itertools import chain

from ontodebug_py.errors import Notice, UndecidedError
from ontodebug_py.owl.terms import THING, Kind, Term
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.rewriting.chains import replace_built_in_properties, unfold_chains
from ontodebug_py.reasoners.rewriting.grounding import Grounding, has_built_ins
from ontodebug_py.reasoners.rewriting.integers import encode_values, expand_datatypes
from ontodebug_py.reasoners.rewriting.pellet import split_ranges, weaken_unknowns
from ontodebug_py.reasoners.rewriting.query import Query, included
from ontodebug_py.reasoners.rewriting.repeats import without_repeats
from ontodebug_py.reasoners.rewriting.rules import simplify_rules
from ontodebug_py.reasoners.rewriting.schemas import spell_out_rules
from ontodebug_py.reasoners.rewriting.statements import denials

# How many rounds of computed values to ground rules on, and whether widely.
_GROUNDINGS = ((4, False), (4, True), (64, False))
_ENDLESS_RULE = Notice(
    "incomplete-rule",
    "A rule has built-ins that compute ever new values, or that apply to values which no literal "
    "states. A fault that depends on those values is not found.",
)
_LARGE_RULE = Notice(
    "incomplete-rule",
    "A rule or key applies to too many individuals for Pellet to match it in every way. A fault "
    "that depends on it may not be found. Use --reasoner hermit.",
)
_UNKNOWN_DATATYPE = Notice(
    "unchecked-literal",
    "Pellet cannot test for a datatype whose values are not known. A fault that depends on that "
    "is not found. Use --reasoner hermit.",
)


@dataclass(frozen=True)
class Asker:
    """`ask` is the reasoner: it takes a rewritten query, and whether to stop at a refutation."""

    ask: Callable[[Query, bool], list[Term]]
    progress: Progress
    warn: Callable[[Notice], None] | None = None  # Without it, what would be a warning is an error.
    is_pellet: bool = False

    def refuted(
        self, axioms: Collection[Term], goals: Sequence[Term], stop_at_first: bool
    ) -> list[Term]:
        query = Query(list(axioms), [])
        ways = [denials(goal, query) for goal in goals]
        query.goals = list(chain(*ways))
        expand_datatypes(query)
        if any(map(has_built_ins, query.axioms)):
            verdicts = self._with_built_ins(query)
        else:
            verdicts = self._verdicts(query, stop_at_first and len(query.goals) == len(goals))
        if verdicts is None:
            return [THING]
        refuted = {
            denial for denial, verdict in zip(chain(*ways), verdicts, strict=True) if verdict
        }
        found = [goal for goal, way in zip(goals, ways, strict=True) if refuted.issuperset(way)]
        return found[:1] if stop_at_first else found

    def _with_built_ins(self, query: Query) -> list[bool] | None:
        others = [axiom for axiom in query.axioms if not has_built_ins(axiom)]
        # An individual that only a rule names is still one that other rules bind.
        others += [
            Term(Kind.CLASS_ASSERTION, (THING, one))
            for one in query.mentioned(Kind.NAMED_INDIVIDUAL)
        ]

        def verdicts(rules: list[Term]) -> list[bool] | None:
            return self._verdicts(Query(others + rules, list(query.goals), dict(query.names)))

        tried = []
        for rounds, wide in _GROUNDINGS:
            grounding = Grounding([*query.axioms, *query.goals], rounds, wide, self.progress)
            if (instances := list(grounding.instances), grounding.guards) in tried:
                continue
            tried.append((instances, grounding.guards))
            at_most = verdicts(instances + grounding.guards)
            if not grounding.guards or (at_most is not None and not any(at_most)):
                return at_most
            if (at_least := verdicts(instances)) == at_most:
                return at_least
        self._admit(_ENDLESS_RULE)
        return at_least

    def _admit(self, gap: Notice) -> None:
        if self.warn is None:
            raise UndecidedError(gap.message)
        self.warn(gap)

    def _verdicts(self, query: Query, stop_at_first: bool = False) -> list[bool] | None:
        """For each goal, whether it is refuted. None if the axioms are inconsistent."""
        replace_built_in_properties(query)
        simplify_rules(query)
        unfold_chains(query, self.progress)
        gaps = [_UNKNOWN_DATATYPE] if self.is_pellet and not weaken_unknowns(query) else []
        values = encode_values(query)
        unnamed = query.mentioned(Kind.ANONYMOUS_INDIVIDUAL)
        query.substitute({one: query.fresh(Kind.NAMED_INDIVIDUAL, one) for one in unnamed})
        if self.is_pellet:
            gaps += [] if spell_out_rules(query, values) else [_LARGE_RULE]
            split_ranges(query, values)
        query.axioms = [part for axiom in query.axioms for part in without_repeats(axiom)]
        # HermiT gives the parts of a goal names that the parts of the axioms have already.
        names = {goal: query.fresh(Kind.CLASS, goal) for goal in query.goals if goal.args}
        query.axioms += [included(name, goal) for goal, name in names.items()]
        goals = [names.get(goal, goal) for goal in query.goals]
        query.goals = list(dict.fromkeys(goals))
        found = set(self.ask(query, stop_at_first))
        if THING in found:
            return None
        for gap in gaps if not goals or not found.issuperset(goals) else ():
            self._admit(gap)
        return [goal in found for goal in goals]
