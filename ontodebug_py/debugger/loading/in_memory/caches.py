"""Brings owlready2's Python objects in line with its triples, after those were changed.

The objects stay the same ones, since the user's program holds them.
"""

from collections.abc import Collection
from typing import Any

import owlready2 as owl

# Subject, predicate, value and tag. The tag is None for a resource, and else a literal's datatype,
# "@" and its language, or 0.
Row = tuple[int, int, Any, int | str | None]

_DECLARATIONS = (owl.owl_named_individual, owl.owl_object_property, owl.owl_data_property)


def refresh(world: Any, touched: Collection[Row]) -> None:
    changed = {row[0] for row in touched}
    for ontology in world.ontologies.values():
        for storid in changed:
            ontology._bnodes.pop(storid, None)
    # An earlier reasoning may have hidden asserted parents of any entity, so all are looked at.
    entities = [one for one in list(world._entities.values()) if one.namespace.world is world]
    with owl.LOADING:
        # All old parents go before any new one comes, or Python might see a cycle of classes.
        missing = [(entity, _drop_parents(entity, changed)) for entity in entities]
        for entity, storids in missing:
            _add_parents(entity, storids)
            _forget_values(entity)
    owl.prop._FUNCTIONAL_FOR_CACHE.clear()


def _stored_parents(entity: Any) -> list[int]:
    values = entity.namespace.world._get_obj_triples_sp_o
    if isinstance(entity, owl.PropertyClass):
        return [*values(entity.storid, owl.rdf_type), *values(entity.storid, entity._rdfs_is_a)]
    is_class = isinstance(entity, owl.EntityClass)
    return list(values(entity.storid, owl.rdfs_subclassof if is_class else owl.rdf_type))


def _drop_parents(entity: Any, changed: Collection[int]) -> list[int]:
    """Drop those that are no longer stored, and return the stored ones that it lacks."""
    stored = _stored_parents(entity)
    valid = {storid for storid in stored if storid > 0 or storid not in changed} | {owl.owl_thing}
    kept = [one for one in entity.is_a if not hasattr(one, "storid") or one.storid in valid]
    _set_parents(entity, kept)
    held = {getattr(one, "storid", None) for one in kept}
    return [storid for storid in dict.fromkeys(stored) if storid not in (*held, *_DECLARATIONS)]


def _add_parents(entity: Any, storids: list[int]) -> None:
    world, parents = entity.namespace.world, list(entity.is_a)
    kind = owl.PropertyClass if isinstance(entity, owl.PropertyClass) else owl.ThingClass
    for storid in storids:
        parent = world._parse_bnode(storid) if storid < 0 else world._get_by_storid(storid)
        if isinstance(parent, owl.Construct) or (
            isinstance(parent, kind) and entity not in parent.__mro__
        ):
            parents.append(parent)
    if len(parents) > len(entity.is_a) and owl.owl_thing not in _stored_parents(entity):
        named = [one for one in parents if isinstance(one, kind) and one is not owl.Thing]
        parents = [one for one in parents if not (named and one is owl.Thing)]
    _set_parents(entity, parents)


def _set_parents(entity: Any, parents: list[Any]) -> None:
    if list(map(id, parents)) != list(map(id, entity.is_a)):
        entity.is_a._set(parents)
        # Told that nothing differs, the callback sets the Python bases and touches no triple.
        entity.is_a._callback(entity, parents)


def _forget_values(entity: Any) -> None:
    properties = entity.namespace.world._props
    if not isinstance(entity, owl.EntityClass):
        for name in list(vars(entity)):
            if name.removeprefix("INVERSE_") in properties or name == "differents":
                del vars(entity)[name]
        vars(entity)["_equivalent_to"] = None
        return
    lazy = ("_domain", "_range", "_property_chain") if isinstance(entity, owl.PropertyClass) else ()
    for name in ("_equivalent_to", *lazy):
        type.__setattr__(entity, name, None)
    for name in list(vars(entity)):
        is_value = name.startswith("__") and name[2:].removeprefix("INVERSE_") in properties
        if is_value or name in ("_disjoint_unions", "_range_iri"):
            type.__delattr__(entity, name)
    if isinstance(entity, owl.ObjectPropertyClass):
        entity._define_inverse_property()
