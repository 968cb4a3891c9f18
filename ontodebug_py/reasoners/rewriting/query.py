"""Axioms and goals on their way to a complete reasoner, and the ways to take them apart."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, pairwise

from ontodebug_py.errors import InputError
from ontodebug_py.owl.terms import ANY_LITERAL, THING, Kind, Term, subterms

# Gets a class expression whose parts are done, and whether it must hold or must fail.
Change = Callable[[Term, bool], Term]

EXISTENTIAL = frozenset({Kind.SOME, Kind.VALUE, Kind.SELF, Kind.MIN, Kind.DATA_SOME, Kind.DATA_MIN})
UNIVERSAL = frozenset({Kind.ONLY, Kind.MAX, Kind.DATA_ONLY, Kind.DATA_MAX})

_LIMITS = {Kind.EXACTLY: (Kind.MIN, Kind.MAX), Kind.DATA_EXACTLY: (Kind.DATA_MIN, Kind.DATA_MAX)}
_PLAIN = frozenset({Kind.CLASS, Kind.LANGUAGE, Kind.VARIABLE, Kind.DATATYPE})


class RefusedError(InputError):
    """A complete reasoner cannot take the axioms."""


@dataclass
class Query:
    """Each step of the rewriting keeps which goals are refuted, and keeps their order."""

    axioms: list[Term]
    goals: list[Term]
    names: dict[tuple[Kind, Hashable], Term] = field(default_factory=dict)

    def fresh(self, kind: Kind, meaning: Hashable) -> Term:
        """A name that no user has, and the same one for the same meaning."""
        name = Term(kind, (), f"urn:ontodebug:{kind}{len(self.names)}")
        return self.names.setdefault((kind, meaning), name)

    def mentioned(self, *kinds: Kind) -> list[Term]:
        found = dict.fromkeys(chain.from_iterable(map(leaves, (*self.axioms, *self.goals))))
        return [leaf for leaf in found if leaf.kind in kinds]

    def demands(self, concerns: Callable[[Term], bool]) -> Counter[Term]:
        """For each property, at most how many links one thing is made to have, literals apart.

        In a least model, a property that is not among them has no link of its own.
        """
        found: set[Term] = set()

        def note(expression: Term, holds: bool) -> Term:
            if expression.kind in (EXISTENTIAL if holds else UNIVERSAL):
                found.add(expression)
            return expression

        for axiom in filter(concerns, self.axioms):
            if axiom.kind is Kind.RULE:
                found.update(a for a in axiom.args[1].args if a.kind is Kind.OBJECT_ATOM)
            elif axiom.kind is Kind.OBJECT_ASSERTION or axiom.kind is Kind.REFLEXIVE:
                found.add(axiom)
            else:
                changed_axiom(axiom, note)
        for goal in filter(concerns, self.goals):
            changed(goal, True, note)
        counts: Counter[Term] = Counter()
        for kind, args, number in found:
            counts[args[0]] += int(number or 1) + (kind in (Kind.MAX, Kind.DATA_MAX))
        return counts

    def substitute(self, replacements: dict[Term, Term]) -> None:
        """Put other names in the place of properties or individuals."""
        touched = replacements.keys()
        for terms in (self.axioms, self.goals) if replacements else ():
            terms[:] = [
                t if touched.isdisjoint(leaves(t)) else replaced(t, replacements) for t in terms
            ]

    def change(self, concerns: Callable[[Term], bool], change: Change) -> None:
        """Change the class expressions of the goals and axioms that it concerns."""
        kept, self.axioms = self.axioms, []  # The change may add axioms of its own.
        for axiom in kept:
            parts = concerns(axiom) and changed_axiom(axiom, change)
            self.axioms += parts or [axiom]
        self.goals = [
            changed(goal, True, change) if concerns(goal) else goal for goal in self.goals
        ]


@lru_cache(maxsize=2**17)
def leaves(term: Term) -> tuple[Term, ...]:
    """The properties and individuals in a term."""
    return tuple(part for part in subterms(term) if not part.args and part.kind not in _PLAIN)


def replaced(term: Term, replacements: dict[Term, Term]) -> Term:
    if not term.args or term.kind is Kind.LITERAL:
        return replacements.get(term, term)
    return Term(term.kind, tuple(replaced(part, replacements) for part in term.args), term.text)


def both(parts: Iterable[Term], kind: Kind = Kind.AND) -> Term:
    distinct = tuple(dict.fromkeys(parts))
    return distinct[0] if len(distinct) == 1 else Term(kind, distinct)


def just(individual: Term) -> Term:
    return Term(Kind.ONE_OF, (individual,))


def included(lower: Term, upper: Term) -> Term:
    return Term(Kind.SUB_CLASS_OF, (lower, upper))


def changed(expression: Term, holds: bool, change: Change) -> Term:
    kind, args, text = expression
    match kind:
        case Kind.EXACTLY | Kind.DATA_EXACTLY:
            return both(changed(Term(limit, args, text), holds, change) for limit in _LIMITS[kind])
        case Kind.AND | Kind.OR | Kind.NOT:
            args = tuple(changed(part, holds != (kind is Kind.NOT), change) for part in args)
        case Kind.SOME | Kind.ONLY | Kind.MIN | Kind.MAX:
            args = (args[0], changed(args[1], holds != (kind is Kind.MAX), change))
    return change(Term(kind, args, text), holds)


def changed_axiom(axiom: Term, change: Change) -> list[Term]:
    """The axiom in terms of changed class expressions. Empty if it cannot be said with them."""
    kind, args, _ = axiom
    match kind:
        case Kind.SUB_CLASS_OF:
            return [included(changed(args[0], False, change), changed(args[1], True, change))]
        case Kind.DISJOINT_CLASSES:
            return [Term(kind, tuple(changed(member, False, change) for member in args))]
        case Kind.CLASS_ASSERTION:
            return [Term(kind, (changed(args[0], True, change), args[1]))]
    return [found for part in _simpler(axiom) for found in changed_axiom(part, change)]


def _simpler(axiom: Term) -> list[Term]:
    kind, args, _ = axiom
    match kind:
        case Kind.EQUIVALENT_CLASSES:
            return [included(*pair) for pair in pairwise((*args, args[0]))]
        case Kind.DISJOINT_UNION:
            whole = Term(Kind.EQUIVALENT_CLASSES, (args[0], Term(Kind.OR, args[1:])))
            return [whole, Term(Kind.DISJOINT_CLASSES, args[1:])]
        case Kind.OBJECT_DOMAIN:
            return [included(Term(Kind.SOME, (args[0], THING)), args[1])]
        case Kind.DATA_DOMAIN:
            return [included(Term(Kind.DATA_SOME, (args[0], ANY_LITERAL)), args[1])]
        case Kind.OBJECT_RANGE | Kind.DATA_RANGE:
            return [included(THING, Term(Kind.DATA_ONLY if "Data" in kind else Kind.ONLY, args))]
        case Kind.NEGATIVE_OBJECT_ASSERTION | Kind.NEGATIVE_DATA_ASSERTION | Kind.DATA_ASSERTION:
            fact = Term(Kind.DATA_VALUE if "Data" in kind else Kind.VALUE, (args[0], args[2]))
            stated = fact if kind is Kind.DATA_ASSERTION else Term(Kind.NOT, (fact,))
            return [Term(Kind.CLASS_ASSERTION, (stated, args[1]))]
    return []
