"""Files and objects in memory together, with all that they import."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from ontodebug_py.debugger.loading.in_memory.snapshots import Snapshot, snapshot_of
from ontodebug_py.debugger.loading.in_memory.stores import GraphStore, Store
from ontodebug_py.debugger.loading.objects import is_graph, is_ontology, world_of
from ontodebug_py.debugger.loading.options import Options
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.errors import InputError, Notice
from ontodebug_py.files.imports.closure import Closure, close
from ontodebug_py.files.imports.resolving import context_fetcher
from ontodebug_py.files.reading import read_document
from ontodebug_py.files.sources import read_source
from ontodebug_py.owl.document import Document
from ontodebug_py.owl.terms import NOTHING, Kind


def gathered(debugged: Sequence[object], trusted: Sequence[object], options: Options) -> Workspace:
    """Each item is a `Path`, a graph, an ontology or a world."""
    trusted = _distinct([part for item in trusted for part in _parts(item)])
    debugged = _distinct([part for item in debugged for part in _parts(item)], without=trusted)
    if not debugged:
        raise InputError("There is nothing to debug: the world is empty, or all of it is trusted.")
    given = [*debugged, *trusted]
    items = [*given, *_distinct([one for item in given for one in _imports(item)], without=given)]
    readings = list(_read(items, options))
    closure = _closed(readings, options)
    declared = frozenset().union(*(one.declared for one in (*closure.roots, *closure.imported)))
    settled = [one.knowing(declared) if isinstance(one, Snapshot) else one for one in readings]
    if settled != readings:
        closure = _closed(settled, options)
    snapshots = {
        document: reading
        for document, reading in zip(closure.roots, settled, strict=True)
        if isinstance(reading, Snapshot)
    }
    roots, imported = closure.roots[: len(given)], closure.roots[len(given) :]
    warnings = (*closure.warnings, *_notices(items, closure.roots))
    closure = Closure(roots, (*imported, *closure.imported), warnings)
    return Workspace(closure, len(debugged), options, snapshots)


def _parts(item: Any) -> list[object]:
    if (world := world_of(item)) is None or is_ontology(item):
        return [item]
    from ontodebug_py.debugger.loading.in_memory.worlds import asserted_ontologies

    context = item.onto if is_graph(item) else None
    return asserted_ontologies(world) if context is None else [context]


def _imports(item: object) -> list[object]:
    if not is_ontology(item):
        return []
    from ontodebug_py.debugger.loading.in_memory.worlds import imports_of

    return imports_of(item)


def _distinct(items: Sequence[object], without: Sequence[object] = ()) -> list[object]:
    barred = set(map(id, without))
    return list({id(item): item for item in items if id(item) not in barred}.values())


def _store(item: Any) -> Store:
    if is_graph(item):
        return GraphStore(item)
    from ontodebug_py.debugger.loading.in_memory.worlds import OntologyStore

    return OntologyStore(item)


def _read(items: Sequence[object], options: Options) -> Iterator[Document | Snapshot]:
    fetch, taken = context_fetcher(options.allow_network), set()
    for item in items:
        if isinstance(item, Path):
            yield read_document(read_source(item), fetch=fetch)
        else:
            store = _store(item)
            names = (f"{store.name}{f'-{n}' if n > 1 else ''} (in memory)" for n in count(1))
            taken.add(name := next(name for name in names if name not in taken))
            yield snapshot_of(store, name)


def _closed(readings: Sequence[Document | Snapshot], options: Options) -> Closure:
    return close(
        [_as_root(one) if isinstance(one, Snapshot) else one for one in readings],
        catalog=options.catalog,
        ignore_missing=options.ignore_missing_imports,
        allow_network=options.allow_network,
    )


def _as_root(snapshot: Snapshot) -> Document:
    """Without guesses, since `close` would settle them by reading a text, and there is none."""
    document = snapshot.document
    imports = tuple(iri for iri in document.imports if not snapshot.store.is_loaded(iri))
    return replace(document, guessed=frozenset(), imports=imports)


def _notices(items: Sequence[Any], documents: Sequence[Document]) -> Iterator[Notice]:
    for item, document in zip(items, documents, strict=True):
        name = document.source.name
        if not (isinstance(item, Path) or document.axioms or document.imports or _imports(item)):
            hint = " Did you call its load()?" if is_ontology(item) else ""
            yield Notice("no-axioms", f"{name} holds no logical axioms.{hint}")
        equivalences = (a for a in document.axioms if a.kind is Kind.EQUIVALENT_CLASSES)
        if is_ontology(item) and any(NOTHING in axiom.args for axiom in equivalences):
            message = (
                f"{name} says that a class is equivalent to Nothing, as sync_reasoner does when it "
                "is given an ontology or runs in its `with` block. Such inferences cannot be told "
                "from your axioms, and are suspects too. If it did run so, load the ontology anew."
            )
            yield Notice("inferred-facts", message)
    if others := _left_out([item for item in items if is_ontology(item)]):
        message = (
            f"The owlready2 world also holds {', '.join(others[:3])} ({len(others)} in all), which "
            "is not imported and is left out. sync_reasoner checks the whole world: to do the "
            "same, pass the ontology's `world`."
        )
        yield Notice("other-ontologies", message)


def _left_out(ontologies: Sequence[Any]) -> list[str]:
    if not ontologies:
        return []
    from ontodebug_py.debugger.loading.in_memory.worlds import asserted_ontologies

    worlds = dict.fromkeys(ontology.world for ontology in ontologies)
    everything = (one for world in worlds for one in asserted_ontologies(world))
    return [f"<{one.base_iri}>" for one in everything if one not in ontologies]
