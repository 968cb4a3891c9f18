"""What the tracer proves of one subject after another, for the search of what is missing."""

from collections.abc import Collection, Iterable

from ontodebug_py.owl.abduction.expressions import conjuncts, demand_of, negated
from ontodebug_py.owl.terms import THING, Kind, Term, make, owl_class, signature, subterms
from ontodebug_py.reasoners.prover import Prover

_MOST_TRACED = 80_000  # Axioms, over all traces. Past that the search goes by what is stated.
_REFUTING = 3  # So much more does it take to try cases.
_NOT_HORN = frozenset(
    {
        *(Kind.NOT, Kind.ONLY, Kind.MIN, Kind.MAX, Kind.EXACTLY),
        *(Kind.DATA_ONLY, Kind.DATA_MIN, Kind.DATA_MAX, Kind.DATA_EXACTLY),
    }
)


class TracedConsequences:
    def __init__(self, prover: Prover, axioms: frozenset[Term]) -> None:
        self._prover, self._axioms = prover, axioms
        self._modules: dict[Term, tuple[frozenset[Term], set[Term]]] = {}
        self._is_in: dict[tuple[Term, Term], bool] = {}
        self._marks: dict[Term, Term] = {}
        self._room = _MOST_TRACED

    def classes_of(self, subject: Term) -> Iterable[Term]:
        return sorted(self.met(subject, self._classes(subject)))

    def met(self, subject: Term, wanted: Collection[Term]) -> set[Term]:
        self._prover.progress.check()
        if new := sorted(one for one in wanted if (subject, one) not in self._is_in):
            names = self._module(subject)[1]
            hard = [one for one in new if any(p.kind in _NOT_HORN for p in subterms(one))]
            plain = [one for one in set(new).difference(hard) if _may_hold(one, names)]
            found = self._derived(subject, sorted(plain)) | self._refuted(subject, hard, names)
            self._is_in |= {(subject, one): one in found for one in new}
        return {one for one in wanted if self._is_in[subject, one]}

    def _classes(self, subject: Term) -> list[Term]:
        return [one for one in self._module(subject)[1] if one.kind is Kind.CLASS and one != THING]

    def _module(self, subject: Term) -> tuple[frozenset[Term], set[Term]]:
        if subject not in self._modules:
            module: frozenset[Term] = frozenset()
            if self._room > 0:
                module = self._prover.module([subject], self._axioms, consistent=True)
            self._modules[subject] = module, signature([subject, *module])
        return self._modules[subject]

    def _derived(self, subject: Term, wanted: list[Term]) -> set[Term]:
        """Each expression is put under a class of its own, so one saturation tells of them all."""
        module = self._module(subject)[0]
        if not wanted or self._room <= 0:
            return set()
        self._room -= len(module)
        for one in wanted:
            self._marks.setdefault(one, owl_class(f"urn:ontodebug:mark:{len(self._marks)}"))
        marks = {self._marks[one]: one for one in wanted}
        marking = [Term(Kind.SUB_CLASS_OF, (one, mark)) for mark, one in marks.items()]
        with self._prover.hierarchy(module.union(marking), [subject, *marks]) as trace:
            trace.push(briefly=True)
            above = next((held for goal, held in trace.proved() if goal == subject), set())
        return {marks[one] for one in above if one in marks}

    def _refuted(self, subject: Term, wanted: list[Term], names: set[Term]) -> set[Term]:
        goals = {
            make(Kind.AND, subject, negated(one)): one for one in wanted if _may_hold(one, names)
        }
        if not goals or self._room <= 0:
            return set()
        module = self._prover.module(goals, self._axioms, consistent=True)
        self._room -= _REFUTING * len(module)
        *_, (found, _) = self._prover.stages(module, list(goals), quick=True)
        return {goals[one.goal] for one in found if one.goal in goals}


def _may_hold(expression: Term, names: set[Term]) -> bool:
    """What is outside the subject's module can be empty."""
    if demand := demand_of(expression):
        return signature([demand.prop]) <= names and _may_hold(demand.filler, names)
    if expression.kind is Kind.CLASS:
        return expression in names or expression == THING
    if expression.kind is Kind.AND:
        return all(_may_hold(one, names) for one in conjuncts(expression))
    return expression.kind is not Kind.OR or any(_may_hold(one, names) for one in expression.args)
