"""Statements that say "there is something that ..." with blank nodes, said without them."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from ontodebug_py.graphs import components
from ontodebug_py.owl.anonymous import labels_in
from ontodebug_py.owl.terms import OWL, THING, Kind, Term, inverse, make

_TOP = Term(Kind.OBJECT_PROPERTY, (), OWL + "topObjectProperty")
_NEGATIVE = frozenset(
    {Kind.NEGATIVE_OBJECT_ASSERTION, Kind.NEGATIVE_DATA_ASSERTION, Kind.DIFFERENT_INDIVIDUALS}
)


def rolled_up(statements: Iterable[Term], given: Collection[str] = ()) -> dict[Term, Term | None]:
    """For each statement with blank nodes, what it says together with those that share them.

    A blank node whose label is `given` is one of the ontology's own, and stays. The others must
    stand in assertions that form a tree, or the statement gets None.
    """
    facts: dict[str, list[Term]] = defaultdict(list)
    for statement in dict.fromkeys(statements):
        for label in sorted(labels_in([statement]).difference(given)):
            facts[label].append(statement)
    links = {label: sorted(labels_in(own) & facts.keys()) for label, own in facts.items()}
    found: dict[Term, Term | None] = {}
    for labels in components(links):
        root = Term(Kind.ANONYMOUS_INDIVIDUAL, (), labels[0])
        tree = _described(root, None, {label: facts[label] for label in labels})
        is_whole = tree and labels_in([tree]).isdisjoint(labels)
        somewhere = tree and Term(Kind.SUB_CLASS_OF, (THING, Term(Kind.SOME, (_TOP, tree))))
        found |= {one: somewhere if is_whole else None for label in labels for one in facts[label]}
    return found


def _described(node: Term, way_in: Term | None, facts: dict[str, list[Term]]) -> Term | None:
    """It uses up the facts of each node that it reaches, so a cycle leaves a blank node in."""
    parts = []
    for fact in (fact for fact in facts.pop(node.text) if fact != way_in):
        part = _said_of(node, fact)
        if part and fact.kind is Kind.OBJECT_ASSERTION and labels_in([part]) & facts.keys():
            below = _described(part.args[1], fact, facts)
            part = below and Term(Kind.SOME, (part.args[0], below))
        if part is None:
            return None
        parts.append(part)
    return make(Kind.AND, *parts) if parts[1:] else parts[0] if parts else THING


def _said_of(node: Term, fact: Term) -> Term | None:
    """The class that the fact puts the node in."""
    kind, args, _ = fact
    if kind is Kind.CLASS_ASSERTION and args[1] == node:
        return args[0]
    if kind in (Kind.DATA_ASSERTION, Kind.NEGATIVE_DATA_ASSERTION):
        found = Term(Kind.DATA_VALUE, args[::2])
    elif kind in (Kind.OBJECT_ASSERTION, Kind.NEGATIVE_OBJECT_ASSERTION):
        prop, start, end = args
        ahead = (prop, end) if start == node else (inverse(prop), start)
        found = Term(Kind.SELF, (prop,)) if start == end else Term(Kind.VALUE, ahead)
    elif kind in (Kind.SAME_INDIVIDUAL, Kind.DIFFERENT_INDIVIDUALS) and len(args) == 2:
        found = Term(Kind.ONE_OF, (args[args[0] == node],))
    else:
        return None
    return Term(Kind.NOT, (found,)) if kind in _NEGATIVE else found
