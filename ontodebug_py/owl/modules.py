"""Syntactic ⊥-locality modules (Cuenca Grau, Horrocks, Kazakov and Sattler, JAIR 2008).

An axiom that holds when every class and property outside a signature is empty says nothing about
that signature. What is left holds every justification of every statement over it.
"""

from collections import defaultdict
from collections.abc import Container, Iterable

from ontodebug_py.owl.anonymous import levels
from ontodebug_py.owl.terms import (
    INDIVIDUAL_KINDS,
    NOTHING,
    THING,
    TOP_PROPERTIES,
    Kind,
    Term,
    signature,
    subterms,
)

_ALWAYS_INHABITED = frozenset({THING, *TOP_PROPERTIES})
_RULES = frozenset({Kind.HAS_KEY, Kind.RULE})
_ABOUT_INDIVIDUALS = frozenset(
    {
        Kind.CLASS_ASSERTION,
        Kind.OBJECT_ASSERTION,
        Kind.DATA_ASSERTION,
        Kind.NEGATIVE_OBJECT_ASSERTION,
        Kind.NEGATIVE_DATA_ASSERTION,
        Kind.SAME_INDIVIDUAL,
        Kind.DIFFERENT_INDIVIDUALS,
        *_RULES,
    }
)
_UNCONDITIONAL = frozenset({Kind.REFLEXIVE, Kind.DATATYPE_DEFINITION})
_INCLUSIONS = frozenset({Kind.SUB_OBJECT_PROPERTY_OF, Kind.SUB_DATA_PROPERTY_OF})
_MATCHED = frozenset({Kind.CLASS_ATOM, Kind.OBJECT_ATOM, Kind.DATA_ATOM})
_ANY_OPERAND = frozenset(
    {
        Kind.EQUIVALENT_CLASSES,
        Kind.DISJOINT_UNION,
        Kind.EQUIVALENT_OBJECT_PROPERTIES,
        Kind.EQUIVALENT_DATA_PROPERTIES,
        Kind.INVERSE_PROPERTIES,
    }
)
_TWO_OPERANDS = frozenset(
    {Kind.DISJOINT_CLASSES, Kind.DISJOINT_OBJECT_PROPERTIES, Kind.DISJOINT_DATA_PROPERTIES}
)


def _inhabited(term: Term, symbols: Container[Term]) -> bool:
    """False only if the class or property is empty when all names outside `symbols` are."""
    match term.kind:
        case Kind.CLASS | Kind.OBJECT_PROPERTY | Kind.DATA_PROPERTY:
            return (term in symbols and term != NOTHING) or term in _ALWAYS_INHABITED
        case Kind.MIN | Kind.EXACTLY | Kind.DATA_MIN | Kind.DATA_EXACTLY if not int(term.text):
            return True
        case Kind.AND | Kind.SOME | Kind.MIN | Kind.EXACTLY | Kind.CHAIN | Kind.INVERSE:
            return all(_inhabited(arg, symbols) for arg in term.args)
        case Kind.OR:
            return any(_inhabited(arg, symbols) for arg in term.args)
        case (
            Kind.VALUE
            | Kind.SELF
            | Kind.DATA_SOME
            | Kind.DATA_VALUE
            | Kind.DATA_MIN
            | Kind.DATA_EXACTLY
        ):
            return _inhabited(term.args[0], symbols)
    return True


def _is_under_top(axiom: Term) -> bool:
    return axiom.kind in _INCLUSIONS and axiom.args[1] in TOP_PROPERTIES


def _premises(axiom: Term) -> tuple[tuple[Term, ...], int]:
    """Operands, and how many of them must be inhabited for the axiom to say something."""
    if axiom.kind in _UNCONDITIONAL:
        return (), 0
    if _is_under_top(axiom):
        return (), 1
    if axiom.kind is Kind.HAS_KEY:
        return axiom.args, len(axiom.args)
    if axiom.kind is Kind.RULE:
        matched = tuple(atom.args[0] for atom in axiom.args[0].args if atom.kind in _MATCHED)
        return matched, len(matched)
    if axiom.kind in _ANY_OPERAND:
        return axiom.args, 1
    return (axiom.args, 2) if axiom.kind in _TWO_OPERANDS else (axiom.args[:1], 1)


def _matters(axiom: Term, symbols: Container[Term]) -> bool:
    operands, needed = _premises(axiom)
    return sum(_inhabited(operand, symbols) for operand in operands) >= needed


def is_about_individuals(axiom: Term) -> bool:
    return axiom.kind in _ABOUT_INDIVIDUALS


def reaches_individuals(term: Term) -> bool:
    """Whether facts about individuals can bear on a goal or statement that involves this term."""
    return term.kind in _RULES or any(
        part.kind in INDIVIDUAL_KINDS or part in TOP_PROPERTIES for part in subterms(term)
    )


class Modules:
    """Extracts modules in time that depends on the module, not on the ontology."""

    def __init__(self, axioms: Iterable[Term] = ()) -> None:
        self._known: set[Term] = set()
        self._triggered: defaultdict[Term, list[Term]] = defaultdict(list)
        self._global: list[Term] = []
        self._facts: list[Term] = []
        self._rules: list[Term] = []
        self._unread: list[Term] = []  # Not yet searched for the top property.
        self._with_top: list[Term] = []
        self._with_names: list[Term] | None = None
        self._facets: dict[Term, tuple[set[Term], bool]] = {}
        self.add(axioms)

    def add(self, axioms: Iterable[Term]) -> None:
        for axiom in axioms:
            if axiom in self._known:
                continue
            self._known.add(axiom)
            self._unread.append(axiom)
            self._with_names = None
            first = axiom.args[0]
            if axiom.kind is Kind.SUB_CLASS_OF and first.kind is Kind.CLASS and first != THING:
                self._triggered[first].append(axiom)
            elif axiom.kind in _ABOUT_INDIVIDUALS:
                (self._rules if axiom.kind in _RULES else self._facts).append(axiom)
            elif _matters(axiom, ()):
                self._global.append(axiom)
            else:
                for symbol in signature(_premises(axiom)[0]):
                    self._triggered[symbol].append(axiom)

    def extract(
        self, seeds: Iterable[Term], within: Container[Term], consistent: bool = False
    ) -> frozenset[Term]:
        """The module of `within` for all that the seeds mention.

        If `within` is known to be `consistent`, facts about individuals are left out unless the
        seeds or the class axioms mention an individual: without one, models can be joined. The top
        property links the joined models, so where it takes part, the facts do too.
        """
        seeds = list(seeds)
        module: set[Term] = set()
        symbols: set[Term] = set()
        self._grow(module, symbols, signature(seeds), self._global, within)
        if not self._facts and not self._rules:
            return frozenset(module)
        if (
            not consistent
            or any(map(reaches_individuals, seeds))
            or any(self._facet(axiom)[1] for axiom in module)
        ):
            return frozenset(self._with_facts(module, symbols, within))
        if linking := [axiom for axiom in self._linking() if axiom in within]:
            whole = self._with_facts(set(module), symbols, within)
            module = module if whole.isdisjoint(linking) else whole
        return frozenset(module)

    def _with_facts(
        self, module: set[Term], symbols: set[Term], within: Container[Term]
    ) -> set[Term]:
        self._grow(module, symbols, set(), self._facts, within)
        idle = [rule for rule in self._rules if rule in within]
        while firing := [rule for rule in idle if rule not in module and _matters(rule, symbols)]:
            self._grow(module, symbols, set(), firing, within)
            if not any(symbol.kind is Kind.NAMED_INDIVIDUAL for symbol in symbols):
                # A rule binds any name, even one in an axiom that otherwise says nothing here.
                self._grow(module, symbols, set(), self._naming(), within)
        return module

    def _linking(self) -> list[Term]:
        """The axioms that say something with the top property."""
        unread, self._unread = self._unread, []
        names = (part[2] for level in levels(unread) for part in level)
        if not {top.text for top in TOP_PROPERTIES}.isdisjoint(names):
            said = (axiom for axiom in unread if not _is_under_top(axiom))
            self._with_top += [a for a in said if not TOP_PROPERTIES.isdisjoint(subterms(a))]
        return self._with_top

    def _naming(self) -> list[Term]:
        if self._with_names is None:
            self._with_names = [
                axiom
                for axiom in self._known
                if any(part.kind is Kind.NAMED_INDIVIDUAL for part in subterms(axiom))
            ]
        return self._with_names

    def _facet(self, axiom: Term) -> tuple[set[Term], bool]:
        if axiom not in self._facets:
            self._facets[axiom] = signature((axiom,)), reaches_individuals(axiom)
        return self._facets[axiom]

    def _grow(
        self,
        module: set[Term],
        symbols: set[Term],
        new: set[Term],
        given: list[Term],
        within: Container[Term],
    ) -> None:
        joining = [axiom for axiom in given if axiom in within]
        while joining or new:
            module.update(joining)
            for axiom in joining:
                new |= self._facet(axiom)[0]
            new -= symbols
            symbols |= new
            # By identity first: a long list would be hashed anew for each of its members.
            reached = {id(a): a for symbol in new for a in self._triggered.get(symbol, ())}
            candidates = set(reached.values()) - module
            joining = [a for a in candidates if a in within and _matters(a, symbols)]
            new = set()
