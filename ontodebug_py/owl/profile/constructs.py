"""What is wrong with an axiom by itself: its literals, facets, blank nodes or rule atoms."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontodebug_py.owl.datatypes.built_ins import can_evaluate
from ontodebug_py.owl.datatypes.facets import is_usable
from ontodebug_py.owl.datatypes.literals import Flaw, flaw_of, is_supported
from ontodebug_py.owl.profile.findings import SetAside
from ontodebug_py.owl.rules import individuals_of, values_of, variables
from ontodebug_py.owl.terms import (
    CARDINALITY_KINDS,
    TOP_PROPERTIES,
    XSD,
    Kind,
    Term,
    subterms,
)

_LARGEST_CARDINALITY = 2**31 - 2  # The reasoner keeps it, and the next number, in a Java int.
_CALENDAR = ("date", "time", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay")
_BEYOND_OWL = frozenset(
    XSD + name for name in (*_CALENDAR, "duration", "dayTimeDuration", "yearMonthDuration")
)


class _Cause(NamedTuple):
    code: str
    reason: str
    subjects: tuple[Term, ...] = ()
    tolerated: bool = False


def construct_findings(axioms: Sequence[Term]) -> list[SetAside]:
    defined = {axiom.args[0] for axiom in axioms if axiom.kind is Kind.DATATYPE_DEFINITION}
    cases: dict[_Cause, list[Term]] = {}
    for axiom in axioms:
        if causes := dict.fromkeys(_causes(axiom, defined)):
            fatal = [cause for cause in causes if not cause.tolerated]
            for cause in fatal[:1] or causes:
                cases.setdefault(cause, []).append(axiom)
    return [
        SetAside(code, (), reason, subjects, tuple(found))
        if tolerated
        else SetAside(code, tuple(found), reason, subjects)
        for (code, reason, subjects, tolerated), found in cases.items()
    ]


def _causes(axiom: Term, defined: set[Term]) -> Iterator[_Cause]:
    if axiom.kind is Kind.RULE and (cause := _rule_cause(*axiom.args)):
        yield cause
    for part in subterms(axiom):
        kind = part.kind
        if kind is Kind.CLASS or kind is Kind.OBJECT_PROPERTY or kind is Kind.NAMED_INDIVIDUAL:
            continue
        if cause := _data_cause(part, defined) or _misuse(part, axiom):
            yield cause


def _data_cause(part: Term, defined: set[Term]) -> _Cause | None:
    match part.kind:
        case Kind.LITERAL:
            return _literal_cause(part, defined)
        case Kind.DATATYPE if not is_supported(part) and part not in defined:
            return _unknown_datatype(part)
        case Kind.DATATYPE if part.text in _BEYOND_OWL:
            reason = (
                "{} is outside the OWL 2 datatype map. It is checked as XML Schema defines it, "
                "but other reasoners may refuse it."
            )
            return _Cause("non-standard-datatype", reason, (part,), tolerated=True)
        case Kind.DATATYPE_RESTRICTION:
            datatype, *facets = part.args
            if not is_supported(datatype):
                reason = "{} is outside the OWL 2 datatype map, so it can take no facets."
                return _Cause("unsupported-facet", reason, (datatype,))
            if unusable := [facet for facet in facets if not is_usable(datatype, facet)]:
                reason = "The facet [{}] has no meaning on {}."
                return _Cause("unsupported-facet", reason, (unusable[0], datatype))
    return None


def _unknown_datatype(datatype: Term) -> _Cause:
    reason = "{} is no datatype of OWL 2 or XML Schema that is known, and could hold any values."
    return _Cause("unsupported-datatype", reason, (datatype,), tolerated=True)


def _literal_cause(literal: Term, defined: set[Term]) -> _Cause | None:
    tag = literal.args[0]
    match flaw_of(literal):
        case Flaw.MALFORMED if tag.kind is Kind.LANGUAGE:
            reason = "{} has a malformed language tag, or a control character."
            return _Cause("malformed-literal", reason, (literal,))
        case Flaw.MALFORMED:
            return _Cause("malformed-literal", "{} is not a valid {}.", (literal, tag))
        case Flaw.UNKNOWN if is_supported(tag):
            reason = "{} is too long to be read, and could be any value."
            return _Cause("unsupported-datatype", reason, (literal,), tolerated=True)
        case Flaw.TOLERATED:
            reason = "{} is not a valid {}. It is read as the value that it spells."
            return _Cause("irregular-literal", reason, (literal, tag), tolerated=True)
    if tag in defined and not is_supported(tag):
        reason = "{} is a defined datatype, which has no literals. They could be any values."
        return _Cause("unsupported-datatype", reason, (tag,), tolerated=True)
    return None


def _misuse(part: Term, axiom: Term) -> _Cause | None:
    if part.kind is Kind.DATA_PROPERTY and part in TOP_PROPERTIES:
        if axiom.kind is not Kind.SUB_DATA_PROPERTY_OF or axiom.args[0] == part:
            reason = "OWL 2 DL allows {} only as a super-property."
            return _Cause("top-data-property", reason, (part,))
    elif part.kind is Kind.ANONYMOUS_INDIVIDUAL and axiom.kind is Kind.RULE:
        reason = "A rule can speak of no anonymous individual. Give it an IRI."
        return _Cause("anonymous-individual", reason)
    elif part.kind in CARDINALITY_KINDS and float(part.text) > _LARGEST_CARDINALITY:
        return _Cause("huge-cardinality", "The number in {} is too large for HermiT.", (part,))
    return None


def _rule_cause(body: Term, head: Term) -> _Cause | None:
    atoms = (*body.args, *head.args)
    if not set(variables(values_of(atoms))).isdisjoint(individuals_of(atoms)):
        reason = "A variable of the rule stands for both an individual and a data value."
        return _Cause("unsupported-rule", reason)
    bound = set(values_of(atom for atom in body.args if atom.kind is Kind.DATA_ATOM))

    def is_ready(atom: Term) -> bool:
        given = [arg in bound or arg.kind is Kind.LITERAL for arg in atom.args]
        return can_evaluate(atom.text, given)

    waiting = [atom for atom in body.args if atom.kind is Kind.BUILT_IN_ATOM]
    while ready := next(filter(is_ready, waiting), None):
        bound.update(ready.args)
        waiting.remove(ready)
    for atom in atoms:
        if atom.kind is Kind.BUILT_IN_ATOM and not can_evaluate(atom.text, [True] * len(atom.args)):
            reason = "The built-in of {} is not known, or not with so many arguments."
            return _Cause("unsupported-rule", reason, (atom,))
    if free := [one for one in variables(values_of(atoms)) if one not in bound]:
        reason = "No data property or built-in of the rule's body gives {} a value."
        return _Cause("unsupported-rule", reason, (free[0],))
    return None
