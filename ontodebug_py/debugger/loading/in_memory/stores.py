"""What holds an ontology in memory, and the holder that is an rdflib graph."""

from collections.abc import Collection, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Protocol

import rdflib

from ontodebug_py.files.syntaxes.rdf.graphs import RdflibTriple


class Store(Protocol):
    @property
    def name(self) -> str:
        """A short name, without any extension."""

    @property
    def prefixes(self) -> Mapping[str, str]: ...

    def triples(self) -> frozenset[RdflibTriple]:
        """What it holds now."""

    def is_loaded(self, imported: str) -> bool:
        """Whether the library has seen to this import, so that no file must be found for it."""

    def change(
        self, removed: Collection[RdflibTriple], added: Collection[RdflibTriple], undo: ExitStack
    ) -> None:
        """Make the change, and leave on `undo` what takes each step back."""


@dataclass(frozen=True, eq=False)
class GraphStore:
    graph: rdflib.Graph
    name: str = "graph"

    @property
    def prefixes(self) -> Mapping[str, str]:
        return {prefix: str(namespace) for prefix, namespace in self.graph.namespaces()}

    def triples(self) -> frozenset[RdflibTriple]:
        return frozenset(triple for part in self._parts() for triple in part)

    def is_loaded(self, imported: str) -> bool:
        return False

    def change(
        self, removed: Collection[RdflibTriple], added: Collection[RdflibTriple], undo: ExitStack
    ) -> None:
        home = self.graph
        for part in self._parts():
            for triple in [triple for triple in removed if triple in part]:
                part.remove(triple)
                undo.callback(part.add, triple)
                home = part
        for triple in [triple for triple in added if triple not in home]:
            home.add(triple)
            undo.callback(home.remove, triple)

    def _parts(self) -> list[rdflib.Graph]:
        """A dataset's own triples are only those of its default graph."""
        return list(self.graph.store.contexts()) if self.graph.context_aware else [self.graph]
