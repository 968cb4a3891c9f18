"""A conflict as a graph, whose edges lead from what is broken up to the clash.

Named things and anonymous class expressions are nodes, and each axiom is an edge or a few. Parts
of an expression that no other axiom mentions get no node of their own.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ontodebug_py.owl.terms import (
    ENTITY_KINDS,
    INDIVIDUAL_KINDS,
    NOTHING,
    THING,
    Kind,
    Term,
    subterms,
)
from ontodebug_py.owl.wording.manchester import manchester
from ontodebug_py.owl.wording.prefixes import short_name

Shape = Literal["class", "individual", "property", "expression", "clash"]
Style = Literal["is-a", "relation", "part", "clash"]

_NAMES = ENTITY_KINDS | INDIVIDUAL_KINDS
_PROPERTIES = frozenset({Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY})
_AT_MOST = frozenset({Kind.MAX, Kind.EXACTLY, Kind.DATA_MAX, Kind.DATA_EXACTLY})
_EXISTENTIAL = frozenset(
    {Kind.SOME, Kind.VALUE, Kind.SELF, Kind.MIN, Kind.EXACTLY}
    | {Kind.DATA_SOME, Kind.DATA_VALUE, Kind.DATA_MIN, Kind.DATA_EXACTLY}
)
_RESTRICTIONS = _EXISTENTIAL | _AT_MOST | {Kind.ONLY, Kind.DATA_ONLY}
_MEMBERS = {Kind.AND: "and", Kind.OR: "or", Kind.ONE_OF: "one of"}
_DOMAINS = frozenset({Kind.OBJECT_DOMAIN, Kind.DATA_DOMAIN})
_RANGES = frozenset({Kind.OBJECT_RANGE, Kind.DATA_RANGE})
_FACTS = frozenset({Kind.OBJECT_ASSERTION, Kind.DATA_ASSERTION})
_BOTH_WAYS = {
    Kind.EQUIVALENT_CLASSES: "equivalent",
    Kind.EQUIVALENT_OBJECT_PROPERTIES: "equivalent",
    Kind.EQUIVALENT_DATA_PROPERTIES: "equivalent",
    Kind.INVERSE_PROPERTIES: "inverse of",
    Kind.SAME_INDIVIDUAL: "same as",
}
_CLASHES = {
    Kind.DISJOINT_CLASSES: "disjoint",
    Kind.DISJOINT_OBJECT_PROPERTIES: "disjoint",
    Kind.DISJOINT_DATA_PROPERTIES: "disjoint",
    Kind.DIFFERENT_INDIVIDUALS: "different",
}
# What a conflict runs into when it has no disjointness.
_LIMITS = _AT_MOST | {
    Kind.FUNCTIONAL,
    Kind.DATA_FUNCTIONAL,
    Kind.INVERSE_FUNCTIONAL,
    Kind.IRREFLEXIVE,
    Kind.ASYMMETRIC,
    Kind.NEGATIVE_OBJECT_ASSERTION,
    Kind.NEGATIVE_DATA_ASSERTION,
    Kind.DATA_RANGE,
}


@dataclass(frozen=True)
class Node:
    """`step` is the number of the axiom that the node stands for, if it stands for one."""

    label: str
    shape: Shape
    step: int | None = None
    start: bool = False


@dataclass(frozen=True)
class Edge:
    source: Term
    target: Term
    style: Style
    label: str = ""
    step: int | None = None


@dataclass(frozen=True)
class Graph:
    nodes: dict[Term, Node]
    edges: tuple[Edge, ...]


def graph_of(
    axioms: Sequence[Term], labels: Mapping[str, str], about: Term | str | None, clashes: bool
) -> Graph:
    """`about` is the statement that follows, or the IRI of what is unsatisfiable."""
    return _Builder(axioms, labels, about).graph(clashes)


def _names(term: Term) -> list[Term]:
    return [part for part in subterms(term) if part.kind in _NAMES and part != THING]


class _Builder:
    def __init__(
        self, axioms: Sequence[Term], labels: Mapping[str, str], about: Term | str | None
    ) -> None:
        self._steps, self._labels = list(enumerate(axioms, 1)), labels
        self._uses = Counter(name for _, axiom in self._steps for name in _names(axiom))
        self._nodes: dict[Term, Node] = {}
        self._edges: list[Edge] = []
        self._facts: list[Term] = []
        self._starts = self._starting_points(about)
        self._uses.update(self._starts)
        if isinstance(about, Term):
            self._uses.update(_names(about))

    def graph(self, clashes: bool) -> Graph:
        pending = list(self._steps)
        while pending:
            pending.remove(step := min(pending, key=lambda one: self._turn(one[1])))
            self._axiom(*step)
        self._link_properties()
        if clashes:
            self._mark_limits()
        return _without_dead_ends(self._nodes, list(dict.fromkeys(self._edges)))

    def _starting_points(self, about: Term | str | None) -> list[Term]:
        if isinstance(about, Term):
            return _names(about.args[about.kind.endswith("Assertion")])[:1]
        return [name for name in self._uses if name.text == about][:1]

    def _turn(self, axiom: Term) -> int:
        """Axioms wait for those that tell where they attach, or which way they are used."""
        if axiom.kind in _BOTH_WAYS:
            return 1 if any(map(self._reached, axiom.args)) else 3
        if axiom.kind in _DOMAINS | _RANGES:
            return 2 if self._bearers(axiom) else 4
        return 0 if axiom.kind in _FACTS | {Kind.SUB_CLASS_OF, Kind.CLASS_ASSERTION} else 5

    def _reached(self, term: Term) -> bool:
        return term in self._starts or any(edge.target == term for edge in self._edges)

    def _axiom(self, step: int, axiom: Term) -> None:
        kind, args, _ = axiom
        if kind is Kind.SUB_CLASS_OF:
            self._below(self._condition(args[0]), args[1], "", step)
        elif kind is Kind.CLASS_ASSERTION:
            self._below(self._node(args[1]), args[0], "type", step)
        elif kind in _FACTS:
            self._facts.append(axiom)
            self._edge(args[1], args[2], "relation", self._text(args[0]), step)
        elif kind in _BOTH_WAYS:
            self._equivalence(step, axiom)
        elif kind in _DOMAINS | _RANGES:
            self._domain_or_range(step, axiom)
        elif kind in (Kind.SUB_OBJECT_PROPERTY_OF, Kind.SUB_DATA_PROPERTY_OF):
            self._edge(self._condition(args[0]), args[1], "is-a", "", step)
        elif kind in _CLASHES:
            self._clash(axiom, _CLASHES[kind], self._relevant(args, least=2), step)
        else:
            self._note(step, axiom)

    def _note(self, step: int, axiom: Term) -> None:
        """An axiom with no shape of its own is written out, and tied to what it mentions."""
        self._nodes[axiom] = Node(self._text(axiom), "expression", step)
        concluded = _names(axiom.args[1]) if axiom.kind is Kind.RULE else []
        for name in self._relevant(dict.fromkeys(_names(axiom))):
            if name in self._nodes or name.kind not in _PROPERTIES or len(axiom.args) == 1:
                source, target = (axiom, name) if name in concluded else (name, axiom)
                self._edge(source, target, "part")

    def _equivalence(self, step: int, axiom: Term) -> None:
        members = self._relevant(axiom.args, least=2)
        first, *others = sorted(members, key=lambda one: (not self._reached(one), not one.args))
        for other in others:
            if axiom.kind is Kind.EQUIVALENT_CLASSES and other.kind is Kind.AND:
                self._below(self._condition(first), other, "by definition", step)
            else:
                style: Style = "relation" if axiom.kind is Kind.INVERSE_PROPERTIES else "is-a"
                self._edge(self._condition(first), other, style, _BOTH_WAYS[axiom.kind], step)

    def _bearers(self, axiom: Term) -> list[Term]:
        """The nodes that a domain or range applies to directly."""
        prop, end = axiom.args[0], 1 if axiom.kind in _DOMAINS else 2
        restrictions = [n for n in self._nodes if n.kind in _EXISTENTIAL and n.args[0] == prop]
        return restrictions + [fact.args[end] for fact in self._facts if fact.args[0] == prop]

    def _domain_or_range(self, step: int, axiom: Term) -> None:
        (prop, filler), word = axiom.args, "domain" if axiom.kind in _DOMAINS else "range"
        for bearer in self._bearers(axiom) or [prop]:
            label = word if bearer == prop else f"{word} of {self._text(prop)}"
            # A range says nothing of the bearer of a restriction, only of what it points to.
            indirect = bearer == prop or (word == "range" and bearer.kind in _EXISTENTIAL)
            self._edge(bearer, filler, "relation" if indirect else "is-a", label, step)

    def _below(self, source: Term, upper: Term, label: str, step: int | None) -> None:
        if upper.kind is Kind.AND:
            for part in self._relevant(upper.args):
                self._below(source, part, label, step)
        else:
            self._edge(source, upper, "is-a", label, step)

    def _condition(self, term: Term) -> Term:
        """The node of a left-hand side, which its parts lead to."""
        if term not in self._nodes and term.kind in (Kind.AND, Kind.OR, Kind.CHAIN):
            self._nodes[term] = Node(self._text(term), "expression")
            for part in term.args:
                if self._matters(part):
                    self._edge(part, term, "part")
        return self._node(term)

    def _node(self, term: Term) -> Term:
        if term in self._nodes:
            return term
        self._nodes[term] = Node(self._text(term), _shape(term), start=term in self._starts)
        if term.kind is Kind.NOT and self._matters(term.args[0]):
            self._clash(Term(Kind.DISJOINT_CLASSES, (term,)), "opposite", (term, *term.args), None)
        elif term.kind in _MEMBERS:
            for member in filter(self._matters, term.args):
                self._edge(term, member, "part", _MEMBERS[term.kind])
        elif term.kind in _RESTRICTIONS and term.args[1:] and self._matters(term.args[-1]):
            self._edge(term, term.args[-1], "relation", self._text(term.args[0]))
        elif term.kind is Kind.INVERSE:
            self._edge(term, term.args[0], "part")
        return term

    def _clash(self, key: Term, label: str, sides: Iterable[Term], step: int | None) -> None:
        self._nodes[key] = Node(label, "clash", step)
        for side in sides:
            self._edge(side, key, "clash")

    def _edge(
        self, source: Term, target: Term, style: Style, label: str = "", step: int | None = None
    ) -> None:
        self._node(source)
        if source == target:  # A loop is drawn to a second copy of its node.
            target = Term(Kind.SELF, (source, source))
            self._nodes[target] = replace(self._nodes[source], start=False)
        self._edges.append(Edge(source, self._node(target), style, label, step))

    def _link_properties(self) -> None:
        """Join each property that has a node, or a limit, to the places where it is used."""
        uses = [(n, n.args[0]) for n in self._nodes if n.kind in _RESTRICTIONS]
        uses += [(fact.args[1], fact.args[0]) for fact in self._facts]
        limited = {prop for user, prop in uses if user.kind in _AT_MOST}
        for user, prop in uses:
            named = prop.args[0] if prop.kind is Kind.INVERSE else prop
            if named.kind in _PROPERTIES and (named in self._nodes or prop in limited):
                self._edge(user, named, "part")

    def _mark_limits(self) -> None:
        if all(node.shape != "clash" for node in self._nodes.values()):
            ranges = [axiom.args[1] for _, axiom in self._steps if axiom.kind is Kind.DATA_RANGE]
            for term, node in self._nodes.items():
                if term.kind in _LIMITS or term in ranges:
                    self._nodes[term] = replace(node, shape="clash")

    def _matters(self, part: Term) -> bool:
        """Whether the conflict mentions one of the part's names elsewhere too."""
        inside = Counter(_names(part))
        return part == NOTHING or any(self._uses[name] > count for name, count in inside.items())

    def _relevant(self, parts: Iterable[Term], least: int = 1) -> list[Term]:
        parts = list(parts)
        relevant = list(filter(self._matters, parts))
        return relevant if len(relevant) >= least else parts

    def _text(self, term: Term) -> str:
        return manchester(term, lambda name: self._labels.get(name.text) or short_name(name.text))


def _without_dead_ends(nodes: dict[Term, Node], edges: list[Edge]) -> Graph:
    """Leave out each part of an expression that nothing else leads to or from."""
    ends = Counter(end for edge in edges for end in (edge.source, edge.target))
    idle = {edge.target for edge in edges if ends[edge.target] == 1 and edge.step is None}
    idle -= {
        term for term, node in nodes.items() if node.step or node.start or node.shape == "clash"
    }
    kept = {term: node for term, node in nodes.items() if term not in idle}
    return Graph(kept, tuple(edge for edge in edges if edge.target not in idle))


def _shape(term: Term) -> Shape:
    if term.kind is Kind.CLASS:
        return "clash" if term == NOTHING else "class"
    if term.kind in INDIVIDUAL_KINDS:
        return "individual"
    return "property" if term.kind in _PROPERTIES else "expression"
