"""The rules of one set of axioms, indexed for saturation."""

from collections import defaultdict
from collections.abc import Iterable

from ontodebug_py.owl.datatypes.ranges import value_of
from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.reasoners.tracer.roles import Roles
from ontodebug_py.reasoners.tracer.rules import TOP, AtMost, Only, Reason, Rules, Vocabulary

Step = tuple[int, Reason]


class Program:
    def __init__(
        self, vocabulary: Vocabulary, axioms: Iterable[Term], goals: Iterable[Term]
    ) -> None:
        self.words = vocabulary
        self.roles = Roles(vocabulary)
        self.follows: dict[int, list[Step]] = {}
        self.with_partner: dict[int, dict[int, list[Step]]] = {}
        self.disjoint: dict[int, list[tuple[int, Term]]] = {}
        self.individuals: dict[int, None] = {}
        # Domains, ranges and functionality hold of everything, so they are looked up by role
        # and not kept as facts of every context.
        self.ranges: dict[int, list[tuple[int, tuple[Term, ...]]]] = {}
        self.limits: dict[int, list[tuple[AtMost, Reason]]] = {}
        self.value_tests: defaultdict[object, dict[int, Term]] = defaultdict(dict)
        self.range_tests: dict[int, Term] = {}
        self._definitions: set[Step] = set()
        self._unfolded: set[int] = set()
        self._groups = 0
        self.size = 0
        for axiom in axioms:
            self._add(vocabulary.rules(axiom), axiom)
        self.goals: dict[Term, int] = {}
        for goal in goals:
            if goal.kind is Kind.CLASS:
                self.goals[goal] = vocabulary.named(goal)
            else:
                self.goals[goal], rules = vocabulary.goal(goal)
                self._add(rules, goal)
        self.follows[TOP] = [step for step in self.follows.get(TOP, ()) if not self._by_role(step)]

    def unfold(self, atom: int, only: Only) -> None:
        """Add the steps for chains, when an `only` is first met."""
        if atom not in self._unfolded:
            self._unfolded.add(atom)
            if self.roles.chains_under(only.role) and not self.roles.is_unfolded(only, atom):
                for step in self.roles.unfolded(atom, only):
                    self.follows.setdefault(step[1].facts[0], []).append(step)

    def _add(self, rules: Rules, axiom: Term) -> None:
        self.size += 1
        for step in rules.steps:
            cited, premises, _ = step[1]
            if not cited:
                if step in self._definitions:
                    continue
                self._definitions.add(step)
            if len(premises) == 1:
                self.follows.setdefault(premises[0], []).append(step)
            else:
                for one, other in (premises, premises[::-1]):
                    self.with_partner.setdefault(one, {}).setdefault(other, []).append(step)
        for members in rules.disjoint:
            self._groups += 1
            for member in members:
                self.disjoint.setdefault(member, []).append((self._groups, axiom))
        for lower, upper in rules.subroles:
            self.roles.add_subrole(lower, upper, axiom)
        for links, upper in rules.chains:
            self.roles.add_chain(links, upper, axiom)
        for individual in rules.individuals:
            self.individuals[individual] = None
        for atom, data_range in rules.data_tests:
            single = data_range.kind is Kind.DATA_ONE_OF and len(data_range.args) == 1
            value = value_of(data_range.args[0]) if single else None
            (self.range_tests if value is None else self.value_tests[value])[atom] = data_range

    def _by_role(self, step: Step) -> bool:
        atom, reason = step
        shape = self.words.shapes[atom]
        if isinstance(shape, Only) and self.roles.ends_as_it_is(shape.role):
            self.ranges.setdefault(shape.role, []).append((shape.filler, reason.axioms))
            return True
        if isinstance(shape, AtMost):
            self.limits.setdefault(shape.role, []).append((shape, Reason(reason.axioms)))
            return True
        return False
