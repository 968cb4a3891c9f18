"""The parts of a DL-safe rule, and a key as the rule that it is."""

from collections.abc import Iterable

from ontodebug_py.owl.terms import Kind, Term

_INDIVIDUAL_PLACES = {
    Kind.CLASS_ATOM: slice(1, 2),
    Kind.OBJECT_ATOM: slice(1, 3),
    Kind.DATA_ATOM: slice(1, 2),
    Kind.SAME_ATOM: slice(2),
    Kind.DIFFERENT_ATOM: slice(2),
}
_VALUE_PLACES = {
    Kind.DATA_ATOM: slice(2, 3),
    Kind.DATA_RANGE_ATOM: slice(1, 2),
    Kind.BUILT_IN_ATOM: slice(None),
}


def rule(body: Iterable[Term], head: Iterable[Term] = ()) -> Term:
    """A rule with an empty head says that its body never holds."""
    sides = ((Kind.BODY, body), (Kind.HEAD, head))
    return Term(Kind.RULE, tuple(Term(kind, tuple(dict.fromkeys(atoms))) for kind, atoms in sides))


def individuals_of(atoms: Iterable[Term]) -> list[Term]:
    """The arguments that stand for individuals, with their repeats."""
    return [arg for atom in atoms for arg in atom.args[_INDIVIDUAL_PLACES.get(atom.kind, slice(0))]]


def values_of(atoms: Iterable[Term]) -> list[Term]:
    """The arguments that stand for data values, with their repeats."""
    return [arg for atom in atoms for arg in atom.args[_VALUE_PLACES.get(atom.kind, slice(0))]]


def variables(arguments: Iterable[Term]) -> list[Term]:
    return [argument for argument in dict.fromkeys(arguments) if argument.kind is Kind.VARIABLE]


def key_as_rule(key: Term) -> Term:
    keyed, *props = key.args
    one, other, *shared = (Term(Kind.VARIABLE, (), f"urn:key:{n}") for n in range(len(props) + 2))
    body = [Term(Kind.CLASS_ATOM, (keyed, member)) for member in (one, other)]
    for prop, value in zip(props, shared, strict=True):
        kind = Kind.DATA_ATOM if prop.kind is Kind.DATA_PROPERTY else Kind.OBJECT_ATOM
        body += [Term(kind, (prop, member, value)) for member in (one, other)]
    return rule(body, [Term(Kind.SAME_ATOM, (one, other))])
