"""The data ranges that a program tests values against, and the datatypes that it defines."""

from collections import defaultdict
from functools import cached_property

from ontodebug_py.owl.datatypes.literals import is_supported, value_of
from ontodebug_py.owl.datatypes.membership import every, negated, some
from ontodebug_py.owl.datatypes.ranges import contains
from ontodebug_py.owl.terms import Kind, Term, signature

Expanded = tuple[Term, tuple[Term, ...]]  # A range with no defined datatype, and the definitions.


class DataRanges:
    def __init__(self) -> None:
        self._tests: dict[int, Term] = {}
        self._meanings: dict[Term, tuple[Term, Term]] = {}

    def add_test(self, atom: int, data_range: Term) -> None:
        self._tests[atom] = data_range

    def define(self, datatype: Term, meaning: Term, axiom: Term) -> bool:
        """Return False for a second definition. OWL 2 DL lets none change a built-in datatype."""
        if is_supported(datatype):
            return True
        return self._meanings.setdefault(datatype, (meaning, axiom))[1] == axiom

    def expanded(self, data_range: Term, inside: tuple[Term, ...] = ()) -> Expanded:
        """A datatype that is defined by itself stays, and nothing is known of its values."""
        if data_range in self._meanings and data_range not in inside:
            meaning, axiom = self._meanings[data_range]
            plain, axioms = self.expanded(meaning, (*inside, data_range))
            return plain, (axiom, *axioms)
        if self._meanings and data_range.kind in (Kind.DATA_AND, Kind.DATA_OR, Kind.DATA_NOT):
            parts = [self.expanded(part, inside) for part in data_range.args]
            used = tuple(axiom for _, axioms in parts for axiom in axioms)
            return data_range._replace(args=tuple(plain for plain, _ in parts)), used
        return data_range, ()

    @cached_property
    def value_tests(self) -> dict[object, list[int]]:
        """The tests for one value, by that value."""
        found: defaultdict[object, list[int]] = defaultdict(list)
        for atom, data_range in self._tests.items():
            if (literal := only_member(data_range)) is not None:
                found[value_of(literal)].append(atom)
        return dict(found)

    @cached_property
    def range_tests(self) -> dict[int, Expanded]:
        return {
            atom: self.expanded(data_range)
            for atom, data_range in self._tests.items()
            if only_member(data_range) is None
        }

    def contains_in_model(self, data_range: Term, literal: Term) -> bool | None:
        """In a model, a literal of an unknown datatype has a value of its own.

        Such a datatype holds just those values if something tests for it, and else all values.
        """
        if (inside := contains(data_range, literal)) is not None:
            return inside
        parts = (self.contains_in_model(part, literal) for part in data_range.args)
        match data_range.kind:
            case Kind.DATA_NOT:
                return negated(next(parts))
            case Kind.DATA_AND:
                return every(parts)
            case Kind.DATA_OR:
                return some(parts)
            case Kind.DATA_ONE_OF:
                unsure = (one for one in data_range.args if value_of(one) is None)
                is_foreign = all(is_unknown(one.args[0]) for one in unsure)
                return (
                    False
                    if is_foreign and (value_of(literal) or is_unknown(literal.args[0]))
                    else None
                )
        if is_unknown(data_range):
            return data_range not in self._tested_types
        return False if is_unknown(literal.args[0]) else None

    @cached_property
    def _tested_types(self) -> set[Term]:
        return signature(tested for tested, _ in self.range_tests.values())


def only_member(data_range: Term) -> Term | None:
    """The one literal that the range lists, if its value is known."""
    is_single = data_range.kind is Kind.DATA_ONE_OF and len(data_range.args) == 1
    return data_range.args[0] if is_single and value_of(data_range.args[0]) is not None else None


def identity(literal: Term) -> object:
    return value_of(literal) or literal


def is_unknown(datatype: Term) -> bool:
    return datatype.kind is Kind.DATATYPE and not is_supported(datatype)
