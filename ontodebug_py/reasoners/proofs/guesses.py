"""Statements that may follow from some premises, with the help of those about properties."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from itertools import combinations, permutations

from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, inverse, signature
from ontodebug_py.reasoners.proofs.inclusions import (
    both,
    conjuncts,
    either,
    inclusions,
    just,
    opposite,
    some,
    stated,
)

_EXISTENTIAL = frozenset({Kind.SOME, Kind.MIN, Kind.EXACTLY})
_LIMITING = frozenset({Kind.ONLY, Kind.MAX, Kind.EXACTLY})
_DATA = frozenset({Kind.DATA_SOME, Kind.DATA_VALUE, Kind.DATA_MIN, Kind.DATA_EXACTLY})
_DATA_LIMITING = frozenset({Kind.DATA_ONLY, Kind.DATA_MAX})
_ONE_PROPERTY = frozenset(
    {Kind.FUNCTIONAL, Kind.DATA_FUNCTIONAL, Kind.INVERSE_FUNCTIONAL, Kind.IRREFLEXIVE}
    | {Kind.ASYMMETRIC, Kind.OBJECT_DOMAIN, Kind.OBJECT_RANGE, Kind.DATA_DOMAIN, Kind.DATA_RANGE}
)

_Pair = tuple[Term, Term]
# From the conjuncts at one place, and all that is known of a thing there, to new conjuncts.
_Rewrite = Callable[[list[Term], set[Term]], Iterator[Term]]


class Guesser:
    def __init__(self, premises: Sequence[Term], conclusion: Term) -> None:
        self._premises = premises
        self._subjects = [lower for lower, _ in inclusions(conclusion) if lower != THING] or [
            just(name) for name in sorted(signature(premises)) if name.kind is Kind.NAMED_INDIVIDUAL
        ]
        self._said: dict[Term, list[_Pair]] = {}
        for premise in premises:
            others = signature([conclusion, *(one for one in premises if one != premise)])
            self._said[premise] = list(inclusions(premise, others))
        self.glue = [premise for premise in premises if not self._said[premise]]
        self._above: defaultdict[Term, list[Term]] = defaultdict(list)
        self._composed: list[Term] = []
        for axiom in self.glue:
            self._note_roles(axiom)

    def guesses(self) -> Iterator[tuple[Term, tuple[Term, ...]]]:
        """Each with the premises that it is made from."""
        for host, said in self._said.items():
            others = tuple(one for one in self._premises if one != host)
            for asked in (one for lower, _ in said for one in conjuncts(lower)):
                yield from ((stated(subject, asked), others) for subject in self._subjects)
            yield from ((guess, (host,)) for guess in self._about_properties(host))
            for inclusion in said:
                yield from ((stated(*one), (host,)) for one in self._by_roles(inclusion))
        for host, other in permutations(self._premises, 2):
            for inclusion in self._said[host]:
                for joined in (one for by in self._said[other] for one in _joined(inclusion, by)):
                    for guess in (joined, *self._by_roles(joined)):
                        yield stated(*guess), (host, other)

    def conjunctions(self) -> Iterator[tuple[Term, tuple[Term, ...]]]:
        """The last resort, which explains nothing: two premises in one statement."""
        about_classes = {one: self._said[one] or _of_everything(one) for one in self._premises}
        for pair in combinations(filter(about_classes.get, self._premises), 2):
            said = (one for premise in pair for one in about_classes[premise])
            yield (
                stated(THING, both(either((opposite(lower), upper)) for lower, upper in said)),
                pair,
            )

    def _note_roles(self, axiom: Term) -> None:
        pairs: list[tuple[Term, ...]] = []
        match axiom:
            case Term(Kind.SUB_OBJECT_PROPERTY_OF, (Term(Kind.CHAIN), upper)):
                self._composed += upper, inverse(upper)
            case Term(Kind.TRANSITIVE, (upper,)):
                self._composed += upper, inverse(upper)
            case Term(Kind.SUB_OBJECT_PROPERTY_OF | Kind.SUB_DATA_PROPERTY_OF, args):
                pairs = [args]
            case Term(Kind.EQUIVALENT_OBJECT_PROPERTIES | Kind.EQUIVALENT_DATA_PROPERTIES, args):
                pairs = list(permutations(args, 2))
            case Term(Kind.INVERSE_PROPERTIES | Kind.SYMMETRIC, args):
                pairs = [(args[0], inverse(args[-1])), (inverse(args[-1]), args[0])]
        for lower, upper in pairs:
            self._above[lower].append(upper)
            if lower.kind is not Kind.DATA_PROPERTY:
                self._above[inverse(lower)].append(inverse(upper))

    def _uppers(self, role: Term) -> list[Term]:
        found = [role]
        for lower in found:
            found += [one for one in dict.fromkeys(self._above.get(lower, ())) if one not in found]
        return found[1:]

    def _lowers(self, role: Term) -> list[Term]:
        return [lower for lower in self._above if role in self._uppers(lower)]

    def _about_properties(self, axiom: Term) -> Iterator[Term]:
        kind, args, _ = axiom
        if kind in (Kind.SUB_OBJECT_PROPERTY_OF, Kind.SUB_DATA_PROPERTY_OF):
            yield from (Term(kind, (args[0], upper)) for upper in self._uppers(args[1]))
            yield from (Term(kind, (lower, args[1])) for lower in self._lowers(args[0]))
        elif kind in _ONE_PROPERTY:
            for lower in self._lowers(args[0]):
                guess = Term(kind, (lower, *args[1:]))
                yield next((stated(*one) for one in inclusions(guess)), guess)
        elif kind in (Kind.INVERSE_PROPERTIES, Kind.EQUIVALENT_OBJECT_PROPERTIES):
            for lower, upper in ((one, upper) for one in args for upper in self._uppers(one)):
                yield Term(Kind.SUB_OBJECT_PROPERTY_OF, (lower, upper))

    def _by_roles(self, inclusion: _Pair) -> Iterator[_Pair]:
        lower, upper = inclusion
        for changed in _rewritten(upper, set(conjuncts(lower)), self._moved):
            yield lower, changed

    def _moved(self, parts: list[Term], _: set[Term]) -> Iterator[Term]:
        """What the axioms on properties may make of the restrictions at one place."""
        for part in parts:
            kind, args, number = part
            if kind in _EXISTENTIAL | _DATA or kind in (Kind.VALUE, Kind.SELF):
                least = {Kind.EXACTLY: Kind.MIN, Kind.DATA_EXACTLY: Kind.DATA_MIN}.get(kind, kind)
                yield from (Term(least, (up, *args[1:]), number) for up in self._uppers(args[0]))
            if kind in _LIMITING | _DATA_LIMITING:
                most = Kind.MAX if kind is Kind.EXACTLY else kind
                yield from (Term(most, (low, args[1]), number) for low in self._lowers(args[0]))
            if (filler := _filler(part)) is None:
                continue
            for inner in conjuncts(filler):
                if inner.kind in _EXISTENTIAL or inner.kind in (Kind.VALUE, Kind.ONLY):
                    onward = _filler(inner) or inner.args[1]
                    yield onward  # The way may lead back.
                    yield from (some(role, onward) for role in self._composed)
                    for deeper in filter(None, map(_filler, conjuncts(onward))):
                        yield from (some(role, deeper) for role in self._composed)
            for other in parts:
                if other != part and (more := _filler(other) or _promise(other)):
                    wider = both((filler, more))
                    is_counted = kind in (Kind.MIN, Kind.EXACTLY) and wider != NOTHING
                    yield (
                        Term(Kind.MIN, (args[0], wider), number)
                        if is_counted
                        else some(args[0], wider)
                    )


def _of_everything(axiom: Term) -> list[_Pair]:
    match axiom:
        case Term(Kind.REFLEXIVE | Kind.IRREFLEXIVE as kind, props):
            loop = Term(Kind.SELF, props)
            return [(THING, loop if kind is Kind.REFLEXIVE else opposite(loop))]
        case Term(Kind.FUNCTIONAL | Kind.INVERSE_FUNCTIONAL as kind, (prop,)):
            counted = prop if kind is Kind.FUNCTIONAL else inverse(prop)
            return [(THING, Term(Kind.MAX, (counted, THING), "1"))]
    return []


def _filler(expression: Term) -> Term | None:
    """What the expression promises some neighbour to be."""
    if expression.kind is Kind.VALUE:
        return just(expression.args[1])
    return expression.args[1] if expression.kind in _EXISTENTIAL else None


def _promise(expression: Term) -> Term | None:
    return expression.args[1] if expression.kind is Kind.ONLY else None


def _joined(host: _Pair, other: _Pair) -> Iterator[_Pair]:
    """The host, with the other applied inside its conclusion, or in front of its condition."""
    (lower, upper), (condition, result) = host, other
    for changed in _rewritten(upper, set(conjuncts(lower)), partial(_applied, other)):
        yield lower, changed
    if (rest := set(conjuncts(lower)).difference(conjuncts(result))) != set(conjuncts(lower)):
        yield both((*rest, condition)), upper
    if upper == result:
        yield either((lower, condition)), upper


def _applied(inclusion: _Pair, _: list[Term], known: set[Term]) -> Iterator[Term]:
    condition, result = inclusion
    unmet = [one for one in conjuncts(condition) if one not in known]
    if not unmet:
        yield result
    elif len(unmet) < len(conjuncts(condition)) and result == NOTHING:
        yield opposite(both(unmet))
    elif all(one.args and any(one.args[0] in have.args[:1] for have in known) for one in unmet):
        yield result  # A restriction on the same property may be enough.


def _rewritten(expression: Term, around: Collection[Term], rewrite: _Rewrite) -> Iterator[Term]:
    """The expression with one more conjunct, at any place where that makes it say more."""
    parts = conjuncts(expression)
    known = {*around, *parts}
    if expression.kind is not Kind.CLASS or expression != NOTHING:
        yield from (both((*parts, new)) for new in rewrite(parts, known) if new not in known)
    for part in parts:
        kind, args, number = part
        rest = [other for other in parts if other != part]
        if kind is Kind.OR:
            for option in args:
                for changed in _rewritten(option, known - {part}, rewrite):
                    yield both((*rest, either(changed if one == option else one for one in args)))
        elif filler := _filler(part) or _promise(part):
            behind = some(inverse(args[0]), THING)
            for changed in _rewritten(filler, {behind}, rewrite):
                if kind in (Kind.SOME, Kind.VALUE):
                    yield both((*rest, some(args[0], changed)))
                elif kind is Kind.EXACTLY:
                    yield both((*parts, Term(Kind.MIN, (args[0], changed), number)))
                else:
                    yield both((*rest, Term(kind, (args[0], changed), number)))


def weaker(expression: Term) -> Iterator[Term]:
    """The expression without one of its conjuncts, at any depth."""
    parts = conjuncts(expression) if expression != NOTHING else []
    for part in sorted(parts, key=lambda one: not one.args):
        yield both(other for other in parts if other != part)
    for part in parts:
        kind, args, number = part
        rest = [other for other in parts if other != part]
        if kind is Kind.OR:
            for option in args:
                for less in weaker(option):
                    yield both((*rest, either(less if one == option else one for one in args)))
        elif kind in (Kind.SOME, Kind.ONLY, Kind.MIN):
            for less in weaker(args[1]):
                changed = (
                    some(args[0], less)
                    if kind is Kind.SOME
                    else Term(kind, (args[0], less), number)
                )
                yield both((*rest, changed))
