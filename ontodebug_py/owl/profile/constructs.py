"""What is wrong with an axiom by itself: its literals, facets, blank nodes or rule atoms."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontodebug_py.owl.datatypes.facets import is_usable
from ontodebug_py.owl.datatypes.literals import Flaw, flaw_of, is_supported
from ontodebug_py.owl.profile.findings import SetAside
from ontodebug_py.owl.terms import (
    CARDINALITY_KINDS,
    TOP_PROPERTIES,
    Kind,
    Term,
    subterms,
)

_NAMED_INDIVIDUALS_ONLY = frozenset(
    {
        Kind.SAME_INDIVIDUAL,
        Kind.DIFFERENT_INDIVIDUALS,
        Kind.NEGATIVE_OBJECT_ASSERTION,
        Kind.NEGATIVE_DATA_ASSERTION,
        Kind.RULE,
    }
)
_COMPARISONS = (Kind.SAME_ATOM, Kind.DIFFERENT_ATOM)
_LARGEST_CARDINALITY = 2**31 - 2  # The reasoner keeps it, and the next number, in a Java int.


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
    if axiom.kind is Kind.RULE and (reason := _rule_fault(*axiom.args)):
        yield _Cause("unsupported-rule", reason)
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
    reason = (
        "{} is outside the OWL 2 datatype map. Its values are not compared, "
        "so a fault that depends on them is not found."
    )
    return _Cause("unsupported-datatype", reason, (datatype,), tolerated=True)


def _literal_cause(literal: Term, defined: set[Term]) -> _Cause | None:
    tag = literal.args[0]
    match flaw_of(literal):
        case Flaw.MALFORMED if tag.kind is Kind.LANGUAGE:
            reason = "{} has a malformed language tag, or a control character."
            return _Cause("malformed-literal", reason, (literal,))
        case Flaw.MALFORMED:
            return _Cause("malformed-literal", "{} is not a valid {}.", (literal, tag))
        case Flaw.TOLERATED:
            reason = "{} is not a valid {}. It is read as the value that it spells."
            return _Cause("irregular-literal", reason, (literal, tag), tolerated=True)
    if tag in defined and not is_supported(tag):
        reason = "{} is a defined datatype, which has no literals. Their values are not compared."
        return _Cause("unsupported-datatype", reason, (tag,), tolerated=True)
    return None


def _misuse(part: Term, axiom: Term) -> _Cause | None:
    if part.kind is Kind.DATA_PROPERTY and part in TOP_PROPERTIES:
        if axiom.kind is not Kind.SUB_DATA_PROPERTY_OF or axiom.args[0] == part:
            reason = "OWL 2 DL allows {} only as a super-property."
            return _Cause("top-data-property", reason, (part,))
    elif (part.kind is Kind.ANONYMOUS_INDIVIDUAL and axiom.kind in _NAMED_INDIVIDUALS_ONLY) or (
        part.kind is Kind.ONE_OF and any(m.kind is Kind.ANONYMOUS_INDIVIDUAL for m in part.args)
    ):
        reason = "OWL 2 DL allows no anonymous individual here. Give it an IRI."
        return _Cause("anonymous-individual", reason)
    elif part.kind in CARDINALITY_KINDS and float(part.text) > _LARGEST_CARDINALITY:
        return _Cause("huge-cardinality", "The number in {} is too large for HermiT.", (part,))
    return None


def _rule_fault(body: Term, head: Term) -> str | None:
    atoms = (*body.args, *head.args)
    if any(atom.kind is Kind.BUILT_IN_ATOM for atom in atoms):
        return "HermiT cannot evaluate the built-ins of SWRL."
    tested = [atom.args[1] for atom in atoms if atom.kind is Kind.DATA_RANGE_ATOM]
    if body.args and any(argument.kind is Kind.LITERAL for argument in tested):
        return "HermiT can test only a variable against a data range, not a literal."
    values = _variables([*tested, *(a.args[2] for a in atoms if a.kind is Kind.DATA_ATOM)])
    individuals = _variables([argument for atom in atoms for argument in _individuals(atom)])
    if values & individuals:
        return "A variable of the rule stands for both an individual and a data value."
    binding = (Kind.CLASS_ATOM, Kind.OBJECT_ATOM, Kind.DATA_ATOM)
    bound = _variables([a for atom in body.args if atom.kind in binding for a in atom.args[1:]])
    for atom in body.args:
        if atom.kind is Kind.SAME_ATOM and not bound.isdisjoint(atom.args):
            bound.update(atom.args)
    compared = [a for atom in atoms if atom.kind in _COMPARISONS for a in atom.args]
    if not (values | (_variables(compared) if body.args else individuals)) <= bound:
        return "A variable of the rule is in no class or property atom of its body."
    return None


def _individuals(atom: Term) -> tuple[Term, ...]:
    if atom.kind in _COMPARISONS:
        return atom.args
    return {Kind.DATA_RANGE_ATOM: (), Kind.DATA_ATOM: atom.args[1:2]}.get(atom.kind, atom.args[1:])


def _variables(arguments: list[Term]) -> set[Term]:
    return {argument for argument in arguments if argument.kind is Kind.VARIABLE}
