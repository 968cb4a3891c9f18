"""Says that a value is not of the type asked for, which two axioms side by side hardly show."""

from collections.abc import Sequence
from itertools import islice

from ontodebug_py.owl.terms import PLAIN_LITERAL, XSD, Kind, Term, subterms
from ontodebug_py.owl.wording.manchester import manchester
from ontodebug_py.owl.wording.prefixes import short_name

_MOST_COMPARED = 10
_LONGEST_VALUE = 30
_DEMANDS = frozenset({Kind.DATA_RANGE, Kind.DATA_ONLY})
_GIVING = frozenset({Kind.DATA_ASSERTION, Kind.DATA_VALUE})


def misfit(axioms: Sequence[Term]) -> str | None:
    parts = [part for axiom in axioms for part in subterms(axiom) if part.args]
    wanted = [one.args[-1] for one in parts if one.kind in _DEMANDS and not one.args[-1].args]
    values = (one.args[-1] for one in parts if one.kind in _GIVING)
    for value in islice(values, _MOST_COMPARED if wanted else 0):
        from ontodebug_py.owl.datatypes.ranges import contains

        for datatype in wanted[:_MOST_COMPARED]:
            if datatype.text.startswith(XSD) and contains(datatype, value) is False:
                return _sentence(value, datatype)
    return None


def _sentence(value: Term, datatype: Term) -> str:
    if len(value.text) > _LONGEST_VALUE:
        value = value._replace(text=value.text[:_LONGEST_VALUE] + "...")
    shown, wanted, tag = manchester(value, _name), _name(datatype), value.args[0]
    if tag.kind is Kind.LANGUAGE:
        return f"{shown} has a language tag, and text with a tag is no {wanted}."
    if tag.text in (PLAIN_LITERAL.text, XSD + "string") and takes_no_text(datatype):
        return f"{shown} is a string, and a string is no {wanted}, whatever it looks like."
    return f"{shown} is of type {_name(tag)}, and its value is no {wanted}."


def takes_no_text(data_range: Term) -> bool:
    """Whether it is a built-in type that no string belongs to."""
    textual = ("string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN")
    return data_range.text.startswith(XSD) and data_range.text.removeprefix(XSD) not in textual


def _name(datatype: Term) -> str:
    return "xsd:" * datatype.text.startswith(XSD) + short_name(datatype.text)
