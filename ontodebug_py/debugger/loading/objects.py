"""Tells other libraries' objects apart, without the cost of importing those libraries."""

import sys
from typing import Any


def _is_instance(item: object, module: str, name: str) -> bool:
    # Whoever holds such an object has imported its library.
    return isinstance(item, getattr(sys.modules.get(module), name, ()))


def is_graph(item: object) -> bool:
    return _is_instance(item, "rdflib", "Graph")


def is_ontology(item: object) -> bool:
    return _is_instance(item, "owlready2", "Ontology")


def world_of(item: Any) -> Any | None:
    """The owlready2 world behind a world, an ontology, or owlready2's own rdflib view of one."""
    if is_ontology(item):
        return item.world
    if _is_instance(item, "owlready2.rdflib_store", "TripleLiteRDFlibGraph"):
        return item.store.world
    return item if _is_instance(item, "owlready2", "World") else None


def is_in_memory(item: object) -> bool:
    return is_graph(item) or world_of(item) is not None
