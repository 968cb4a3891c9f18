"""What an axiom is about, and its shape: what stays the same when a slip is copied.

>>> from ontodebug_py.owl.terms import owl_class
>>> foot, inch, unit = map(owl_class, ("urn:Foot", "urn:Inch", "urn:Unit"))
>>> shapes(make(Kind.SUB_CLASS_OF, foot, unit)) == shapes(make(Kind.SUB_CLASS_OF, inch, unit))
True
"""

from ontodebug_py.owl.lists import PAIRWISE
from ontodebug_py.owl.terms import Kind, Term, make

PROPERTY_KINDS = frozenset({Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY})

_BLANK = Term(Kind.VARIABLE, (), "?")
_FACTS = frozenset(
    {
        Kind.CLASS_ASSERTION,
        Kind.OBJECT_ASSERTION,
        Kind.DATA_ASSERTION,
        Kind.NEGATIVE_OBJECT_ASSERTION,
        Kind.NEGATIVE_DATA_ASSERTION,
    }
)
_UNORDERED = PAIRWISE | {Kind.INVERSE_PROPERTIES}


def subjects(axiom: Term) -> tuple[Term, ...]:
    """The names under which an editor would show the axiom. A general axiom has none."""
    if axiom.kind in _UNORDERED:
        return tuple(member for member in axiom.args if not member.args)
    subject = axiom.args[axiom.kind in _FACTS]
    return () if subject.args or axiom.kind is Kind.RULE else (subject,)


def shapes(axiom: Term) -> tuple[Term, ...]:
    """The axiom without its subject, and without what its properties lead to.

    A pair of names has a shape for each. A longer list has none.
    """
    kind, args, _ = axiom
    if kind in _UNORDERED and len(args) > 2:
        return ()
    if kind in _FACTS and kind is not Kind.CLASS_ASSERTION:
        return (Term(kind, (args[0], _without_names(args[2]))),)
    return tuple(
        Term(kind, tuple(_outline(arg) for arg in args if arg != subject))
        for subject in subjects(axiom)
    )


def _outline(expression: Term) -> Term:
    kind, args, text = expression
    if not args:
        return expression
    if args[0].kind in PROPERTY_KINDS or args[0].kind is Kind.INVERSE:
        return Term(kind, (args[0], *map(_without_names, args[1:])), text)
    return make(kind, *map(_outline, args), text=text)


def _without_names(filler: Term) -> Term:
    """Only its properties, and the type of a literal, are kept."""
    kind, args, text = filler
    if kind in PROPERTY_KINDS:
        return filler
    if kind is Kind.LITERAL:
        return Term(kind, args)
    inner = [_without_names(arg) for arg in args]
    return _BLANK if set(inner) <= {_BLANK} else make(kind, *inner, text=text)
