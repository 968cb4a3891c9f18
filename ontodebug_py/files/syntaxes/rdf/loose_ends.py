"""Statements that point out of the file, to a name of which nothing else is known.

Linked data is full of them. Like the OWL API, we leave them out until the name is declared.
"""

from collections import Counter

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.index import Index
from ontodebug_py.files.syntaxes.rdf.kinds import Kinds
from ontodebug_py.files.syntaxes.rdf.triples import Node, Triple, is_blank


def loose_ends(index: Index, kinds: Kinds) -> set[Triple]:
    """The domains and equivalent properties that are undeclared, and used in no other way."""
    links = {t for t in index.using(v.EQUIVALENT_PROPERTY) if t[2] in kinds.guessed}
    found = {
        triple
        for triple in links | _doubtful_domains(index, kinds)
        if triple[0] not in kinds.guessed and not kinds.is_only_annotation(triple[0])
    }
    if not found:
        return found
    used: set[Node] = set(index.by_predicate)
    for predicate, triples in index.by_predicate.items():
        if not kinds.is_only_annotation(predicate):
            used.update(node for triple in triples if triple not in found for node in triple[::2])
    return {triple for triple in found if triple[2] not in used}


def _doubtful_domains(index: Index, kinds: Kinds) -> set[Triple]:
    """The OWL API takes an unknown domain for a class when it meets an object property first.

    The order in which it meets them is arbitrary, so here the majority decides.
    """
    unknown = {
        triple
        for triple in index.using(v.DOMAIN)
        if isinstance(triple[2], str) and not is_blank(triple[2]) and triple[2] not in kinds.classes
    }
    votes: Counter[Node] = Counter()
    for prop, _, domain in unknown:
        votes[domain] += -1 if kinds.is_data(prop) else 1
    return {triple for triple in unknown if votes[triple[2]] < 0}
