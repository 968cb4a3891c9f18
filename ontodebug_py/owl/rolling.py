"""Statements that say "there is something that ..." with blank nodes, said without them."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from ontodebug_py.errors import InputError
from ontodebug_py.owl.anonymous import labels_in
from ontodebug_py.owl.terms import OWL, THING, Kind, Term, inverse, make
from ontodebug_py.owl.wording.functional import functional

_TOP = Term(Kind.OBJECT_PROPERTY, (), OWL + "topObjectProperty")
_NEGATIVE = frozenset(
    {Kind.NEGATIVE_OBJECT_ASSERTION, Kind.NEGATIVE_DATA_ASSERTION, Kind.DIFFERENT_INDIVIDUALS}
)


def rolled_up(statements: Iterable[Term], given: Collection[str] = ()) -> list[Term]:
    """Statements that hold together exactly when these do, for some choice of the blank nodes.

    A blank node whose label is `given` is one of the ontology's own, and stays. The others must
    form trees, each of which becomes one statement.
    """
    found = []
    facts: dict[str, list[Term]] = defaultdict(list)
    for statement in dict.fromkeys(statements):
        labels = labels_in([statement]).difference(given)
        found += [] if labels else [statement]
        for label in sorted(labels):
            facts[label].append(statement)
    free = frozenset(facts)

    def described(node: Term, way_in: Term | None) -> Term:
        parts = []
        for fact in (fact for fact in facts.pop(node.text) if fact != way_in):
            part = _said_of(node, fact)
            if part and fact.kind is Kind.OBJECT_ASSERTION and labels_in([part]) & facts.keys():
                part = Term(Kind.SOME, (part.args[0], described(part.args[1], fact)))
            if part is None or not free.isdisjoint(labels_in([part])):
                raise InputError(
                    f"No reasoner can tell whether {functional(fact)} follows: its blank nodes "
                    "must stand in assertions that form a tree. Give them IRIs."
                )
            parts.append(part)
        return make(Kind.AND, *parts) if parts[1:] else parts[0] if parts else THING

    while facts:
        tree = described(Term(Kind.ANONYMOUS_INDIVIDUAL, (), next(iter(facts))), None)
        found.append(Term(Kind.SUB_CLASS_OF, (THING, Term(Kind.SOME, (_TOP, tree)))))
    return found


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
