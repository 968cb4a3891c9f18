"""The ontologies of an owlready2 world as stores.

This goes by owlready2's table of triples, which is also all that `sync_reasoner` sees.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any

from rdflib import BNode, Literal, URIRef
from rdflib.term import Node

from ontodebug_py.debugger.loading.in_memory.caches import Row, refresh
from ontodebug_py.errors import InputError
from ontodebug_py.files.syntaxes.rdf.graphs import RdflibTriple

_INFERENCES = "http://inferrences/"  # Where `sync_reasoner` puts its results, in its spelling.


def inferences_of(world: Any) -> Any | None:
    found = world.ontologies.get(_INFERENCES)
    return found if found is not None and _has_content(found) else None


def asserted_ontologies(world: Any) -> list[Any]:
    everything = dict.fromkeys(world.ontologies.values())
    return [one for one in everything if one.base_iri != _INFERENCES and _has_content(one)]


def imports_of(ontology: Any) -> list[Any]:
    """Those that owlready2 has, whether they are imported directly or not."""
    closure = ontology.indirectly_imported_ontologies()
    return [one for one in closure if one is not ontology and _is_present(one)]


def _has_content(ontology: Any) -> bool:
    return any(row[0] != ontology.storid for row in ontology.graph._iter_triples())


def _is_present(ontology: Any) -> bool:
    return bool(ontology.loaded) or _has_content(ontology)


@dataclass(frozen=True, eq=False)
class OntologyStore:
    ontology: Any

    @property
    def name(self) -> str:
        return str(self.ontology.name or "ontology")

    @property
    def prefixes(self) -> Mapping[str, str]:
        return {"": self.ontology.base_iri}

    def triples(self) -> frozenset[RdflibTriple]:
        return frozenset(triple for triple, _ in self._rows())

    def is_loaded(self, imported: str) -> bool:
        known = self.ontology.world.ontologies
        found = (known.get(imported + end) for end in ("", "#", "/"))
        present = imports_of(self.ontology)
        return any(one in present for one in found)

    def change(
        self, removed: Collection[RdflibTriple], added: Collection[RdflibTriple], undo: ExitStack
    ) -> None:
        """Earlier inferences go too: they may rest on what is removed."""
        ontology, world, going = self.ontology, self.ontology.world, set(removed)
        rows = list(self._rows())
        old = [(ontology, row) for triple, row in rows if triple in going]
        if (inferences := inferences_of(world)) is not None:
            inferred = inferences.graph._iter_triples()
            old += [(inferences, row) for row in inferred if row[0] != inferences.storid]
        staying = {triple for triple, _ in rows} - going
        blanks: dict[Node, int] = defaultdict(world.new_blank_node)
        for triple, row in rows:
            ends = ((triple[0], row[0]), (triple[2], row[2]))
            blanks.update(end for end in ends if isinstance(end[0], BNode))
        new = [self._row(triple, blanks) for triple in added if triple not in staying]
        touched = [row for _, row in old] + new
        undo.callback(refresh, world, touched)
        for owner, row in old:
            _delete(owner, row)
            undo.callback(_insert, owner, row)
        for row in new:
            _insert(ontology, row)
            undo.callback(_delete, ontology, row)
        refresh(world, touched)

    def _rows(self) -> Iterator[tuple[RdflibTriple, Row]]:
        @cache
        def node(storid: int) -> Node:
            return BNode(f"b{-storid}") if storid < 0 else URIRef(iri(storid))

        iri = self.ontology.world._unabbreviate
        for row in self.ontology.graph._iter_triples().fetchall():
            subject, predicate, value, tag = row
            if tag is None:
                last = node(value)
            elif isinstance(tag, str) and tag:
                last = self._in_language(str(value), tag.removeprefix("@"))
            else:
                last = Literal(str(value), datatype=iri(tag) if tag else None, normalize=False)
            yield (node(subject), node(predicate), last), row

    def _in_language(self, text: str, language: str) -> Literal:
        try:
            return Literal(text, lang=language.replace("_", "-"))
        except ValueError:
            raise InputError(
                f"{self.name} gives {text[:40]!r} the language {language!r}, which is no language "
                "tag. Use one like 'en' or 'pt-BR'."
            ) from None

    def _row(self, triple: RdflibTriple, blanks: Mapping[Node, int]) -> Row:
        def storid(node: Node) -> int:
            is_blank = isinstance(node, BNode)
            return blanks[node] if is_blank else int(self.ontology._abbreviate(str(node)))

        subject, predicate, value = triple
        if not isinstance(value, Literal):
            return storid(subject), storid(predicate), storid(value), None
        datatype = storid(value.datatype) if value.datatype else 0
        tag = f"@{value.language}" if value.language else datatype
        return storid(subject), storid(predicate), _stored(value), tag


def _stored(literal: Literal) -> str | float:
    """owlready2 keeps numbers as numbers. One whose spelling that would change stays text."""
    value = literal.value
    number = float(value) if isinstance(value, Decimal) else value
    fits = isinstance(number, float) or (type(number) is int and abs(number) < 2**63)
    return number if fits and str(number) == str(literal) else str(literal)


def _insert(ontology: Any, row: Row) -> None:
    if row[3] is None:
        ontology._add_obj_triple_raw_spo(*row[:3])
    else:
        ontology._add_data_triple_raw_spod(*row)


def _delete(ontology: Any, row: Row) -> None:
    if row[3] is None:
        ontology._del_obj_triple_raw_spo(*row[:3])
    else:
        ontology._del_data_triple_raw_spod(*row)
