"""Numbers for class expressions and roles. An atom's shape says what it demands of a thing."""

from collections.abc import Hashable
from typing import NamedTuple

from ontodebug_py.owl.terms import NOTHING, OWL, THING, Kind, Term

TOP, BOTTOM, OPEN = range(3)  # OPEN marks what the tracer cannot honour, and bars a model.
TOP_ROLE = 0  # A role's inverse is `role ^ 1`.

_TOP_PROPERTY = Term(Kind.OBJECT_PROPERTY, (), OWL + "topObjectProperty")


class Some(NamedTuple):
    role: int
    filler: int
    number: int


class Only(NamedTuple):
    role: int
    filler: int


class AtMost(NamedTuple):
    role: int
    test: int
    number: int


class Either(NamedTuple):
    options: tuple[int, ...]


class Nominal(NamedTuple):
    individual: Term


class Loop(NamedTuple):
    role: int  # Never an inverse: a loop runs both ways.


class Values(NamedTuple):
    data_range: Term


Shape = Some | Only | AtMost | Either | Nominal | Loop | Values


class Vocabulary:
    def __init__(self) -> None:
        self.shapes: list[Shape | None] = [None] * 3
        self.classes: dict[int, Term] = {TOP: THING, BOTTOM: NOTHING}
        self.tested: dict[int, Some] = {}  # What each test of a `some` looks for.
        self.data_roles: set[int] = set()
        self.properties: list[Term] = [_TOP_PROPERTY]
        self._atoms: dict[Hashable, int] = {}
        self._loops: dict[int, int] = {}
        self._named: dict[str, int] = {THING.text: TOP, NOTHING.text: BOTTOM}
        self._roles: dict[Term, int] = {_TOP_PROPERTY: TOP_ROLE}

    def atom(self, key: Hashable, shape: Shape | None = None) -> int:
        number = self._atoms.get(key)
        if number is None:
            number = self._atoms[key] = len(self.shapes)
            self.shapes.append(shape)
        return number

    def shaped(self, shape: Shape) -> int:
        return self.atom((type(shape).__name__, shape), shape)

    def named(self, owl_class: Term) -> int:
        number = self._named.get(owl_class.text)
        if number is None:
            number = self._named[owl_class.text] = len(self.shapes)
            self.shapes.append(None)
            self.classes[number] = owl_class
        return number

    def loop(self, role: int) -> int:
        number = self._loops.get(role)
        if number is None:
            number = self._loops[role] = self.shaped(Loop(role & ~1))
        return number

    def role(self, prop: Term) -> int:
        if prop.kind is Kind.INVERSE:
            return inverse(self.role(prop.args[0]))
        number = self._roles.get(prop)
        if number is None:
            number = self._roles[prop] = 2 * len(self.properties)
            self.properties.append(prop)
            if prop.kind is Kind.DATA_PROPERTY:
                self.data_roles.update((number, number ^ 1))
        return number


def inverse(role: int) -> int:
    return role if role == TOP_ROLE else role ^ 1
