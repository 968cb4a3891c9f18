"""Turns what the user gave into a workspace."""

import os
from collections.abc import Sequence
from pathlib import Path

from ontodebug_py.debugger.loading.objects import is_in_memory
from ontodebug_py.debugger.loading.options import Options, path_of
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.errors import InputError
from ontodebug_py.files.imports.closure import load

_ONTOLOGY = "a path, an owlready2 ontology or world, or an rdflib graph"


def read_inputs(
    ontologies: Sequence[object], trust: Sequence[object], options: Options
) -> Workspace:
    debugged, trusted = _by_identity(ontologies), _by_identity(trust)
    if both := [item for identity, item in debugged.items() if identity in trusted]:
        name = both[0].name if isinstance(both[0], Path) else "One ontology"
        raise InputError(f"{name} cannot be both debugged and trusted.")
    paths = [item for item in (debugged | trusted).values() if isinstance(item, Path)]
    if len(paths) < len(debugged) + len(trusted):
        from ontodebug_py.debugger.loading.in_memory.gathering import gathered

        return gathered(list(debugged.values()), list(trusted.values()), options)
    closure = load(
        paths,
        catalog=options.catalog,
        ignore_missing=options.ignore_missing_imports,
        allow_network=options.allow_network,
    )
    return Workspace(closure, len(debugged), options)


def _by_identity(given: Sequence[object]) -> dict[object, object]:
    """Each file or object once. Files become a `Path`."""
    items = [
        item if is_in_memory(item) else path_of("An ontology", item, _ONTOLOGY) for item in given
    ]
    return {os.path.realpath(item) if isinstance(item, Path) else id(item): item for item in items}
