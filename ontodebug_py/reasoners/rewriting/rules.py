"""Brings rules, and keys with them, into the plain form that the reasoners match completely.

Such a rule has one atom in its head. Its classes have names, the properties of its body are simple,
and it has no literals. A fresh class keeps its variables to the individuals that the user named.
"""

from collections.abc import Iterator

from ontodebug_py.owl.rules import individuals_of, key_as_rule, rule, values_of, variables
from ontodebug_py.owl.terms import ANY_LITERAL, NOTHING, THING, Kind, Term
from ontodebug_py.reasoners.rewriting.automata import Hierarchy
from ontodebug_py.reasoners.rewriting.query import Query, both, included, replaced

_KINDS = (Kind.RULE, Kind.HAS_KEY)


def simplify_rules(query: Query) -> None:
    """The rules must have no built-ins."""
    if not (stated := [axiom for axiom in query.axioms if axiom.kind in _KINDS]):
        return
    simplifier = _Simplifier(query)
    query.axioms = [axiom for axiom in query.axioms if axiom.kind not in _KINDS]
    for axiom in stated:
        body, head = (axiom if axiom.kind is Kind.RULE else key_as_rule(axiom)).args
        every = [
            simplifier.is_named(x) for x in variables(individuals_of((*body.args, *head.args)))
        ]
        for conclusion in head.args or [None]:
            simplifier.add([*body.args, *every], conclusion)


def _member(expression: Term, individual: Term) -> Term:
    return Term(Kind.CLASS_ATOM, (expression, individual))


class _Simplifier:
    def __init__(self, query: Query) -> None:
        self._query = query
        self._hierarchy = Hierarchy(query.axioms)
        self._individuals = query.mentioned(Kind.NAMED_INDIVIDUAL)
        self._named = query.fresh(Kind.CLASS, "named")
        self._defined: set[Term] = set()
        query.axioms += [
            Term(Kind.CLASS_ASSERTION, (self._named, one)) for one in self._individuals
        ]

    def is_named(self, variable: Term) -> Term:
        return _member(self._named, variable)

    def add(self, body: list[Term], head: Term | None) -> None:
        if head and head.kind is Kind.DATA_RANGE_ATOM:
            outside = Term(head.kind, (Term(Kind.DATA_NOT, head.args[:1]), head.args[1]))
            return self.add([*body, outside], None)
        if head and head.kind is Kind.DIFFERENT_ATOM:
            return self.add([*body, Term(Kind.SAME_ATOM, head.args)], None)
        body, head = self._without_constants(body, head)
        for atom in body:
            if atom.kind is Kind.SAME_ATOM:
                same = {atom.args[0]: atom.args[1]}
                rest = [replaced(other, same) for other in body if other != atom]
                return self.add(rest, head and replaced(head, same))
        body, head = self._without_constants(list(self._without_lone_values(body, head)), head)
        subjects = variables(individuals_of(body))
        if not subjects:  # Nothing is left that could fail.
            return self._query.axioms.append(included(THING, NOTHING))
        classes = {
            x: [a.args[0] for a in body if a.kind is Kind.CLASS_ATOM and a.args[1] == x]
            for x in subjects
        }
        plain = [_member(self._name(both(classes[x]), False), x) for x in subjects]
        plain += [self._matchable(atom) for atom in body if atom.kind is not Kind.CLASS_ATOM]
        head = head or _member(NOTHING, subjects[0])
        if head.kind is Kind.CLASS_ATOM:
            head = _member(self._name(head.args[0], True), head.args[1])
        return self._query.axioms.append(rule(plain, [_forwards(head)]))

    def _without_lone_values(self, body: list[Term], head: Term | None) -> Iterator[Term]:
        """A value that is not shared with another atom only has to exist."""
        facts = [atom for atom in dict.fromkeys(body) if atom.kind is Kind.DATA_ATOM]
        uses = values_of([*facts, *filter(None, [head])])
        for atom in body:
            value = atom.args[-1]
            if atom.kind is Kind.DATA_RANGE_ATOM and value.kind is Kind.LITERAL:
                # Someone has the value, and then it is asked whether they have one in the range.
                holder = self._query.fresh(Kind.ANONYMOUS_INDIVIDUAL, "holder")
                prop = self._query.fresh(Kind.DATA_PROPERTY, value)
                self._query.axioms.append(Term(Kind.DATA_ASSERTION, (prop, holder, value)))
                yield _member(Term(Kind.DATA_SOME, (prop, atom.args[0])), holder)
            elif atom.kind is Kind.DATA_ATOM and value.kind is Kind.LITERAL:
                yield _member(Term(Kind.DATA_VALUE, (atom.args[0], value)), atom.args[1])
            elif atom.kind not in (Kind.DATA_ATOM, Kind.DATA_RANGE_ATOM) or uses.count(value) > 1:
                yield atom
            elif atom.kind is Kind.DATA_ATOM:
                ranges = [
                    a.args[0] for a in body if a.kind is Kind.DATA_RANGE_ATOM and a.args[1] == value
                ]
                some = Term(
                    Kind.DATA_SOME, (atom.args[0], both(ranges or [ANY_LITERAL], Kind.DATA_AND))
                )
                yield _member(some, atom.args[1])

    def _without_constants(
        self, body: list[Term], head: Term | None
    ) -> tuple[list[Term], Term | None]:
        """An individual becomes a variable, with a class that only it is stated to be in."""
        if head and head.kind is Kind.DATA_ATOM and head.args[2].kind is Kind.LITERAL:
            head = _member(Term(Kind.DATA_VALUE, head.args[::2]), head.args[1])
        atoms = [*body, *filter(None, [head])]
        constants = [
            one for one in dict.fromkeys(individuals_of(atoms)) if one.kind is not Kind.VARIABLE
        ]
        stand_ins = {one: self._query.fresh(Kind.VARIABLE, one) for one in constants}

        def renamed(atom: Term) -> Term:
            return atom._replace(args=tuple(stand_ins.get(arg, arg) for arg in atom.args))

        marks = []
        for one, variable in stand_ins.items():
            mark = self._query.fresh(Kind.CLASS, one)
            self._query.axioms.append(Term(Kind.CLASS_ASSERTION, (mark, one)))
            marks.append(_member(mark, variable))
        return [*map(renamed, body), *marks], head and renamed(head)

    def _name(self, expression: Term, is_head: bool) -> Term:
        name = self._query.fresh(Kind.CLASS, (expression, is_head))
        if name not in self._defined:
            self._defined.add(name)
            self._query.axioms.append(included(*(name, expression)[:: 1 if is_head else -1]))
        return name

    def _matchable(self, atom: Term) -> Term:
        """Rules match only links that are there, so each path to an individual is given one."""
        atom = _forwards(atom)
        if atom.kind is not Kind.OBJECT_ATOM or self._hierarchy.is_simple(prop := atom.args[0]):
            return atom
        shortcut = self._query.fresh(Kind.OBJECT_PROPERTY, ("shortcut", prop))
        if shortcut not in self._defined:
            self._defined.add(shortcut)
            for one in self._individuals:
                start = both((self._named, Term(Kind.VALUE, (prop, one))))
                self._query.axioms.append(included(start, Term(Kind.VALUE, (shortcut, one))))
        return Term(atom.kind, (shortcut, *atom.args[1:]))


def _forwards(atom: Term) -> Term:
    if atom.kind is Kind.OBJECT_ATOM and atom.args[0].kind is Kind.INVERSE:
        return Term(atom.kind, (atom.args[0].args[0], atom.args[2], atom.args[1]))
    return atom
