"""A store as it was when it was read, and proven changes to it."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

import rdflib

from ontodebug_py.debugger.loading.in_memory.stores import Store
from ontodebug_py.errors import InputError, WriteError
from ontodebug_py.files.reading import read_document
from ontodebug_py.files.sources import file_iri, source_of
from ontodebug_py.files.syntaxes.rdf.graphs import RdflibTriple, graph_change, read_graph
from ontodebug_py.owl.anonymous import differences, relabelled
from ontodebug_py.owl.document import CannotEditError, Change, Document
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.functional import functional

# rdflib's Turtle respells some numbers. N-Triples never does, and is Turtle too.
_FORMATS = {".ttl": ("turtle", "nt"), ".nt": ("nt",), ".jsonld": ("json-ld",)}


@dataclass(frozen=True, eq=False)
class Snapshot:
    store: Store
    triples: frozenset[RdflibTriple]
    document: Document
    declared: frozenset[Term] = frozenset()  # By the other documents.

    def knowing(self, declared: frozenset[Term]) -> "Snapshot":
        """Read again, if the other documents settle what had to be guessed."""
        if self.document.guessed.isdisjoint(entity.text for entity in declared):
            return self
        graph = _graph(self.triples, self.store.prefixes)
        document = read_graph(graph, self.document.source.name, declared)
        return replace(self, document=document, declared=declared)

    def patch(self, change: Change, scope: str) -> "Patch":
        """The change in triples, proven by reading the result. Its labels end in `scope`."""

        def own(axioms: Iterable[Term]) -> tuple[Term, ...]:
            return tuple(relabelled(a, lambda label: label.removesuffix(scope)) for a in axioms)

        replaced = dict(zip(own(change.replaced), map(own, change.replaced.values()), strict=True))
        name, added = self.document.source.name, own(change.added)
        intended = (self.document.axioms.keys() - replaced.keys()).union(added, *replaced.values())
        try:
            patch = Patch(self, *graph_change(self.document, Change(replaced, added)), intended)
            patch.prove(read_graph(patch.result(), name, self.declared))
        except CannotEditError as error:
            raise WriteError(f"{name} could not be repaired: {error}. Nothing changed.") from None
        return patch


@dataclass(frozen=True, eq=False)
class Patch:
    snapshot: Snapshot
    removed: Collection[RdflibTriple]
    added: Collection[RdflibTriple]
    intended: set[Term]

    def result(self) -> rdflib.Graph:
        triples = self.snapshot.triples.difference(self.removed).union(self.added)
        return _graph(triples, self.snapshot.store.prefixes)

    def prove(self, result: Document) -> None:
        lost, gained = differences(self.intended, set(result.axioms))
        if lost or gained:
            verb = "lack" if lost else "hold"
            raise CannotEditError(f"the result would {verb} {functional((lost or gained)[0])}")

    def content(self, destination: Path) -> bytes:
        """The result in the syntax that the file's extension names, or else in RDF/XML."""
        graph, name = self.result(), self.snapshot.document.source.name
        for syntax in _FORMATS.get(destination.suffix.lower(), ("xml",)):
            try:
                data = graph.serialize(format=syntax, encoding="utf-8")
                source = source_of(data, destination.name, file_iri(destination))
                self.prove(read_document(source, self.snapshot.declared))
            except Exception as error:  # rdflib refuses some IRIs with a bare Exception.
                obstacle = str(error).rstrip(".")
            else:
                return data
        raise WriteError(
            f"{name} cannot be written as {destination.name}: {obstacle}. "
            "Try a name that ends in .nt."
        )

    def diff(self, destination: Path) -> str:
        old, new = set(self.removed), set(self.added)
        header = [f"--- {self.snapshot.document.source.name}", f"+++ {destination.name}"]
        return "\n".join([*header, *_lines("-", old - new), *_lines("+", new - old)])


def snapshot_of(store: Store, name: str) -> Snapshot:
    triples = store.triples()
    return Snapshot(store, triples, read_graph(_graph(triples, store.prefixes), name))


def require_unchanged(snapshots: Iterable[Snapshot]) -> None:
    for snapshot in snapshots:
        if snapshot.store.triples() != snapshot.triples:
            raise InputError(
                f"{snapshot.document.source.name} has changed since it was loaded, so the repair "
                "may no longer fit. Load it again."
            )


def apply(patches: Iterable[Patch]) -> None:
    """All of them, or none."""
    try:
        with ExitStack() as undo:
            for patch in patches:
                patch.snapshot.store.change(patch.removed, patch.added, undo)
            undo.pop_all()
    except Exception as error:  # Any store can be behind a graph, with errors of its own.
        cause = str(error) or type(error).__name__
        raise WriteError(f"The repair could not be applied ({cause}). Nothing changed.") from error


def _graph(triples: Iterable[RdflibTriple], prefixes: Mapping[str, str]) -> rdflib.Graph:
    graph = rdflib.Graph(bind_namespaces="core")
    for prefix, namespace in prefixes.items():
        graph.bind(prefix, namespace)
    graph += triples
    return graph


def _lines(sign: str, triples: Iterable[RdflibTriple]) -> list[str]:
    def spelt(node: rdflib.term.Node) -> str:
        return f"<{node}>" if isinstance(node, rdflib.URIRef) else node.n3()

    return sorted(f"{sign}{' '.join(map(spelt, triple))} ." for triple in triples)
