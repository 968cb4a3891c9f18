"""How the sound part of an ontology uses its names."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, cached_property

from ontodebug_py.owl.shapes import PROPERTY_KINDS, subjects
from ontodebug_py.owl.terms import THING, Kind, Term, subterms

_BELOW = frozenset({Kind.SUB_CLASS_OF, Kind.SUB_OBJECT_PROPERTY_OF, Kind.SUB_DATA_PROPERTY_OF})
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[^\W\d_A-Z]+|\d+")
_EMPTY_WORDS = frozenset({"a", "an", "at", "by", "has", "in", "is", "of", "the", "to"})


class Usage:
    """Only what is stated counts here. The reasoner judges what comes of it."""

    def __init__(
        self, axioms: Iterable[Term], entities: Iterable[Term], name: Callable[[Term], str]
    ) -> None:
        self.parents: defaultdict[Term, list[Term]] = defaultdict(list)
        self.children: defaultdict[Term, list[Term]] = defaultdict(list)
        self.inverses: defaultdict[Term, list[Term]] = defaultdict(list)
        self.domains: defaultdict[Term, list[Term]] = defaultdict(list)
        self.ranges: defaultdict[Term, list[Term]] = defaultdict(list)
        # The properties that are used from a class or individual, and those that lead to one.
        self.leaving: defaultdict[Term, Counter[Term]] = defaultdict(Counter)
        self.reaching: defaultdict[Term, Counter[Term]] = defaultdict(Counter)
        self.properties = sorted(one for one in entities if one.kind in PROPERTY_KINDS)
        self._words = cache(lambda entity: words_of(name(entity)))
        for axiom in axioms:
            self._index(axiom)

    def above(self, name: Term) -> dict[Term, int]:
        """The name and all above it, nearest first, each with its distance."""
        return reached([name], self.parents)

    def below(self, name: Term) -> dict[Term, int]:
        return reached([name], self.children)

    def siblings(self, name: Term) -> list[Term]:
        found = (other for parent in self.parents[name] for other in self.children[parent])
        return [other for other in dict.fromkeys(found) if other != name]

    def values_of(self, prop: Term) -> list[Term]:
        """The classes that the property's values are stated to be in."""
        return self.ranges[prop] + [c for back in self.inverses[prop] for c in self.domains[back]]

    def likeness(self, one: Term, other: Term) -> float:
        """The share of their words that two names have in common."""
        ours, theirs = self._words(one), self._words(other)
        if one.kind in PROPERTY_KINDS:
            ours, theirs = ours - self._stock_words, theirs - self._stock_words
        return len(ours & theirs) / (len(ours | theirs) or 1)

    @cached_property
    def _stock_words(self) -> set[str]:
        """Those that so many properties have that they tell none apart."""
        uses = Counter(word for prop in self.properties for word in self._words(prop))
        return {word for word, count in uses.items() if count > 5 + len(self.properties) / 10}

    def _index(self, axiom: Term) -> None:
        match axiom:
            case Term(kind, (lower, upper)) if kind in _BELOW and not lower.args:
                self._file(lower, _conjuncts(upper))
            case Term(Kind.EQUIVALENT_CLASSES, (one, other)) if not (one.args and other.args):
                named, meaning = (other, one) if one.args else (one, other)
                self._file(named, _conjuncts(meaning))
            case Term(Kind.CLASS_ASSERTION, (expression, individual)):
                self._file(individual, _conjuncts(expression))
            case Term(Kind.INVERSE_PROPERTIES, (one, other)) if not (one.args or other.args):
                self.inverses[one].append(other)
                self.inverses[other].append(one)
            case Term(Kind.OBJECT_DOMAIN | Kind.DATA_DOMAIN, (prop, domain)):
                self.domains[prop] += _conjuncts(domain)
            case Term(Kind.OBJECT_RANGE | Kind.DATA_RANGE, (prop, values)):
                self.ranges[prop] += _conjuncts(values)
        for prop, targets in links(axiom):
            for subject in subjects(axiom):
                self.leaving[subject][prop] += 1
            for target in targets:
                self.reaching[target][prop] += 1

    def _file(self, lower: Term, uppers: list[Term]) -> None:
        self.parents[lower] += uppers
        for upper in uppers:
            self.children[upper].append(lower)


def links(axiom: Term) -> Iterator[tuple[Term, list[Term]]]:
    """Each property that a restriction or fact of the axiom uses, with the names it leads to."""
    if axiom.kind in (Kind.OBJECT_ASSERTION, Kind.DATA_ASSERTION):
        yield axiom.args[0], [axiom.args[2] if not axiom.args[2].args else axiom.args[2].args[0]]
        return
    for argument in axiom.args:
        for kind, args, _ in subterms(argument) if argument.args else ():
            if kind is not Kind.CHAIN and args[1:] and args[0].kind in PROPERTY_KINDS:
                filler = args[-1]
                named = filler.args if filler.kind in (Kind.AND, Kind.OR) else (filler,)
                yield args[0], [one for one in named if not one.args and one != THING]


def _conjuncts(expression: Term) -> list[Term]:
    members = expression.args if expression.kind is Kind.AND else (expression,)
    return [member for member in members if not member.args and member != THING]


def reached(starts: Iterable[Term], steps: Mapping[Term, Iterable[Term]]) -> dict[Term, int]:
    """Nearest first, each with its distance."""
    distances = dict.fromkeys(starts, 0)
    pending = list(distances)
    for name in pending:
        for other in steps.get(name, ()):
            if other not in distances:
                distances[other] = distances[name] + 1
                pending.append(other)
    return distances


def words_of(name: str) -> frozenset[str]:
    return frozenset(word.lower() for word in _WORD.findall(name)) - _EMPTY_WORDS
