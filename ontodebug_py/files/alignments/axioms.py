"""The axiom that a mapping stands for, given what kinds of entity the ontologies have."""

from collections.abc import Collection, Iterable, Mapping
from enum import Enum
from typing import TypeAlias

from ontodebug_py.files.alignments.records import Meaning, Record, Relation
from ontodebug_py.owl.terms import (
    BOTTOM_PROPERTIES,
    NOTHING,
    THING,
    TOP_PROPERTIES,
    Kind,
    Term,
    make,
)

Kinds: TypeAlias = Mapping[str, Collection[Kind]]

_AXIOM_KINDS = {
    (Relation.SAME, Kind.CLASS): Kind.EQUIVALENT_CLASSES,
    (Relation.SAME, Kind.OBJECT_PROPERTY): Kind.EQUIVALENT_OBJECT_PROPERTIES,
    (Relation.SAME, Kind.DATA_PROPERTY): Kind.EQUIVALENT_DATA_PROPERTIES,
    (Relation.SAME, Kind.NAMED_INDIVIDUAL): Kind.SAME_INDIVIDUAL,
    (Relation.NARROWER, Kind.CLASS): Kind.SUB_CLASS_OF,
    (Relation.NARROWER, Kind.OBJECT_PROPERTY): Kind.SUB_OBJECT_PROPERTY_OF,
    (Relation.NARROWER, Kind.DATA_PROPERTY): Kind.SUB_DATA_PROPERTY_OF,
    (Relation.DISJOINT, Kind.CLASS): Kind.DISJOINT_CLASSES,
    (Relation.DISJOINT, Kind.OBJECT_PROPERTY): Kind.DISJOINT_OBJECT_PROPERTIES,
    (Relation.DISJOINT, Kind.DATA_PROPERTY): Kind.DISJOINT_DATA_PROPERTIES,
    (Relation.DISJOINT, Kind.NAMED_INDIVIDUAL): Kind.DIFFERENT_INDIVIDUALS,
}
_CONVERSES = {Relation.BROADER: Relation.NARROWER, Relation.HAS_INSTANCE: Relation.INSTANCE_OF}


class Unusable(Enum):
    """Why a mapping stands for no axiom: a warning's code, and what it says of such mappings."""

    COMPLEX = "mapping-without-entity", "without a named entity on each side"
    NEGATED = "mapping-negated", "negated by a predicate modifier"
    RELATION = "mapping-unknown-relation", "with a relation that has no logical meaning"
    ENTITY = "mapping-unknown-entity", "with an entity that the ontologies do not have"
    KINDS = "mapping-kind-mismatch", "between different kinds of entity"
    UNFIT = "mapping-unfit-relation", "with a relation that is meant for another kind of entity"
    TRIVIAL = "mapping-trivial", "of an entity to itself"


def kinds_by_iri(entities: Iterable[Term]) -> Kinds:
    kinds: dict[str, set[Kind]] = {}
    for entity in (*entities, THING, NOTHING, *TOP_PROPERTIES, *BOTTOM_PROPERTIES):
        kinds.setdefault(entity.text, set()).add(entity.kind)
    return kinds


def axiom_of(record: Record, kinds: Kinds) -> Term | Unusable:
    if not (record.first and record.second):
        return Unusable.COMPLEX
    if record.negated:
        return Unusable.NEGATED
    if record.meaning is None:
        return Unusable.RELATION
    if record.first not in kinds or record.second not in kinds:
        return Unusable.ENTITY
    return axiom_between(record.first, record.meaning, record.second, kinds)


def axiom_between(first: str, meaning: Meaning, second: str, kinds: Kinds) -> Term | Unusable:
    """What the meaning says of two known entities."""
    relation = meaning.relation
    if relation in _CONVERSES:
        first, relation, second = second, _CONVERSES[relation], first
    if relation is Relation.INSTANCE_OF:
        if Kind.NAMED_INDIVIDUAL not in kinds[first] or Kind.CLASS not in kinds[second]:
            return Unusable.UNFIT
        individual = Term(Kind.NAMED_INDIVIDUAL, (), first)
        return make(Kind.CLASS_ASSERTION, Term(Kind.CLASS, (), second), individual)
    shared = [kind for kind in kinds[first] if kind in kinds[second]]
    if not shared:
        return Unusable.KINDS
    if first == second and relation is not Relation.DISJOINT:
        return Unusable.TRIVIAL
    for kind in meaning.kinds:
        if kind in shared and (relation, kind) in _AXIOM_KINDS:
            return make(_AXIOM_KINDS[relation, kind], Term(kind, (), first), Term(kind, (), second))
    return Unusable.UNFIT
