"""Takes the built-ins out of rules.

A comparison with a literal is a data range. Any other built-in is evaluated for chosen values of
its variables, and gives one rule for each choice. Those *instances* say less than the rule did.
*Guards* forbid every other choice, and with them the instances say more. Where both give the same
answer, it is the rule's own. So the choice of values bears only on whether there is an answer.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from ontodebug_py.owl.datatypes.built_ins import SWRLB, can_evaluate, evaluate, range_of
from ontodebug_py.owl.datatypes.ranges import witnesses
from ontodebug_py.owl.rules import rule, values_of, variables
from ontodebug_py.owl.terms import Kind, Term, subterms
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.rewriting.query import replaced

_MOST_INSTANCES = 5_000
_RESTRICTIONS = frozenset(
    {Kind.DATA_SOME, Kind.DATA_ONLY, Kind.DATA_MIN, Kind.DATA_EXACTLY, Kind.DATA_RANGE}
)

# For each argument of a rule, the individuals that have the values chosen so far.
_Owners = dict[Term, set[Term]]


def has_built_ins(axiom: Term) -> bool:
    atoms = (atom for side in axiom.args for atom in side.args)
    return axiom.kind is Kind.RULE and any(atom.kind is Kind.BUILT_IN_ATOM for atom in atoms)


class Grounding:
    """Values are those that are stated, and those that `rounds` of the rules compute from them.

    Unless it is `wide`, two values of one individual are chosen only if some individual has both.
    """

    def __init__(self, terms: Sequence[Term], rounds: int, wide: bool, progress: Progress) -> None:
        self.instances: dict[Term, None] = {}
        self.guards: list[Term] = []
        self._wide = wide
        self._progress = progress
        self._budget = 0
        # For each property and value, who has it. None stands for anyone.
        self._facts: dict[Term, dict[Term, set[Term | None]]] = defaultdict(dict)
        self._below: dict[Term, list[Term]] = defaultdict(list)
        self._computed: list[tuple[Term, Term, Collection[Term | None]]] = []
        for term in terms:
            self._read(term)
        rules = [term for term in terms if has_built_ins(term)]
        for _ in range(rounds):
            self._budget, self.instances, self.guards = _MOST_INSTANCES, {}, []
            for body, head in (part for one in rules for part in _parts(one)):
                self._ground(body, head, {})
            computed, self._computed = self._computed, []
            if not sum(self._note(*fact) for fact in computed) or self._budget <= 0:
                break

    def _read(self, term: Term) -> None:
        if term.kind in (Kind.SUB_DATA_PROPERTY_OF, Kind.EQUIVALENT_DATA_PROPERTIES):
            for upper in term.args[term.kind is Kind.SUB_DATA_PROPERTY_OF :]:
                self._below[upper] += term.args
        elif term.kind is Kind.RULE:  # It may copy a value from one property to another.
            sources = [atom for atom in term.args[0].args if atom.kind is Kind.DATA_ATOM]
            for prop, _, value in (a.args for a in term.args[1].args if a.kind is Kind.DATA_ATOM):
                self._below[prop] += [atom.args[0] for atom in sources if atom.args[2] == value]
        for kind, args, _ in subterms(term):
            if kind is Kind.DATA_ASSERTION:
                self._note(args[0], args[2], [args[1]])
            elif kind in (Kind.DATA_VALUE, Kind.DATA_ATOM) and args[-1].kind is Kind.LITERAL:
                self._note(args[0], args[-1], [None])
            elif kind in _RESTRICTIONS and self._wide:
                for value in witnesses(args[1:], 4):
                    self._note(args[0], value, [None])

    def _note(self, prop: Term, value: Term, owners: Collection[Term | None]) -> bool:
        known = self._facts[prop].setdefault(value, set())
        is_new = not known.issuperset(owners)
        known.update(owners)
        return is_new

    def _ground(self, body: list[Term], head: list[Term], owners: _Owners) -> None:
        self._progress.check()
        if (settled := _settled(body, head)) is None:
            return
        body, head = settled
        plain = [atom for atom in body if not _is_built_in(atom)]
        wanted = variables(values_of(map(_unsigned, filter(_is_built_in, body))))
        sources = (a for v in wanted for a in body if a.kind is Kind.DATA_ATOM and a.args[2] == v)
        if len(plain) == len(body):
            self.instances[rule(body, head)] = None
            for prop, subject, value in (a.args for a in head if a.kind is Kind.DATA_ATOM):
                if value.kind is Kind.LITERAL:
                    self._computed.append((prop, value, owners.get(subject) or [None]))
        elif source := next(sources, None):
            prop, subject, variable = source.args
            chosen = dict(islice(self._choices(prop, owners.get(subject)), max(self._budget, 0)))
            self._budget -= len(chosen)
            others = Term(Kind.DATA_NOT, (Term(Kind.DATA_ONE_OF, tuple(chosen)),))
            self._guard(plain + [Term(Kind.DATA_RANGE_ATOM, (others, variable))] * bool(chosen))
            for value, having in chosen.items():
                sides = ([replaced(a, {variable: value}) for a in side] for side in (body, head))
                self._ground(next(sides), next(sides), owners | {subject: having})
        else:  # Its value cannot be known.
            self._guard(plain)

    def _guard(self, body: list[Term]) -> None:
        """Atoms about what the built-ins would have computed are left out."""
        bound = values_of(atom for atom in body if atom.kind is Kind.DATA_ATOM)
        self.guards.append(rule(a for a in body if set(variables(values_of([a]))) <= set(bound)))

    def _choices(self, prop: Term, among: set[Term] | None) -> Iterator[tuple[Term, set[Term]]]:
        """Each value with those who may have it. An empty set says nothing about them."""
        props = [prop]
        merged: dict[Term, set[Term | None]] = defaultdict(set)
        for one in props:
            props += [lower for lower in self._below.get(one, ()) if lower not in props]
            for value, having in self._facts[one].items():
                merged[value] |= having
        for value, having in merged.items():
            if self._wide or None in having:
                yield value, among or set()
            elif narrowed := set(filter(None, having & among if among else having)):
                yield value, narrowed


def _parts(whole: Term) -> Iterator[tuple[list[Term], list[Term]]]:
    """A built-in in the head becomes one that must not fail in the body."""
    body, head = (side.args for side in whole.args)
    bound = values_of(atom for atom in body if atom.kind is Kind.DATA_ATOM)
    spelt: list[Term] = []
    for number, atom in enumerate(body):
        if atom.kind is Kind.BUILT_IN_ATOM and atom.args[0] in bound and _has_result(atom):
            # A result is compared with a property's value, so that needs no choice.
            result = Term(Kind.VARIABLE, (), f"urn:ontodebug:result{number}")
            spelt.append(atom._replace(args=(result, *atom.args[1:])))
            atom = Term(Kind.BUILT_IN_ATOM, (atom.args[0], result), SWRLB + "equal")
        spelt.append(atom)
    plain = [atom for atom in head if atom.kind is not Kind.BUILT_IN_ATOM]
    if plain or not head:
        yield spelt, plain
    yield from (([*spelt, Term(Kind.NOT, (atom,))], []) for atom in head if atom not in plain)


def _has_result(atom: Term) -> bool:
    unbound_first = [False] + [True] * len(atom.args[1:])
    return atom.text != SWRLB + "equal" and can_evaluate(atom.text, unbound_first)


def _is_built_in(atom: Term) -> bool:
    return atom.kind in (Kind.BUILT_IN_ATOM, Kind.NOT)


def _unsigned(atom: Term) -> Term:
    return atom.args[0] if atom.kind is Kind.NOT else atom


def _settled(body: list[Term], head: list[Term]) -> tuple[list[Term], list[Term]] | None:
    """Without the built-ins that need no further choice. None if one of them fails."""
    bound = values_of(atom for atom in body if atom.kind is Kind.DATA_ATOM)
    for signed in filter(_is_built_in, body):
        atom, rest = _unsigned(signed), [other for other in body if other != signed]
        given = [None if arg.kind is Kind.VARIABLE else arg for arg in atom.args]
        unbound = variables(atom.args)
        if set(unbound).intersection(bound):
            if passing := range_of(atom.text, given):
                passing = passing if atom is signed else Term(Kind.DATA_NOT, (passing,))
                return _settled([*rest, Term(Kind.DATA_RANGE_ATOM, (passing, *unbound))], head)
        elif (atom is signed or not unbound) and (found := evaluate(atom.text, given)) is not None:
            if bool(found) != (atom is signed):
                return None
            filled = {a: b for a, b in zip(atom.args, found or (), strict=False) if a in unbound}
            return _settled(*([replaced(a, filled) for a in side] for side in (rest, head)))
    return body, head
