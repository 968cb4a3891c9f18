"""A graph read as OWL: which triple states which axiom, and which triples state nothing."""

from dataclasses import dataclass
from itertools import compress
from operator import itemgetter

from ontodebug_py.errors import ParseError
from ontodebug_py.files.syntaxes.lone_members import emptiness, is_lone
from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.axioms import Axioms, nothing
from ontodebug_py.files.syntaxes.rdf.expressions import Expressions, TooLargeError
from ontodebug_py.files.syntaxes.rdf.index import Index, MalformedError
from ontodebug_py.files.syntaxes.rdf.kinds import Kinds
from ontodebug_py.files.syntaxes.rdf.loose_ends import loose_ends
from ontodebug_py.files.syntaxes.rdf.strays import strays
from ontodebug_py.files.syntaxes.rdf.triples import Graph, Triple
from ontodebug_py.owl.terms import Term


@dataclass(frozen=True, eq=False, repr=False)
class Reading:
    graph: Graph
    index: Index
    kinds: Kinds
    expressions: Expressions
    axioms: Axioms
    # By the index of the main triple. For an axiom that is a node, such as an owl:Axiom, a rule or
    # an owl:AllDifferent, that is the triple which gives the node its type.
    stated: dict[int, Term]
    unparsed: dict[int, str]  # By index, the reason.
    annotations: list[Triple]
    anonymous: dict[str, Term]  # The blank nodes that are individuals.
    punned: set[Term]  # Properties as axioms use them, against their own kind.
    idle: list[int]  # The indexes of expressions that nothing uses.
    lone: list[int]  # The indexes of disjointness axioms with one class.
    left_out: list[int]  # The indexes of loose ends.
    guessed: frozenset[str]  # The IRIs that a declaration in another file would throw light on.


def reading_of(graph: Graph, kinds: Kinds, name: str) -> Reading:
    index, triples = kinds.index, graph.triples
    expressions = Expressions(index, kinds)
    axioms = Axioms(expressions)
    readers = {predicate: axioms.reader(predicate) for predicate in index.by_predicate}
    predicates = list(map(itemgetter(1), triples))
    # Most triples are annotations or parts of something else, and need no call of their own.
    annotating = {p for p, reader in readers.items() if reader == axioms.annotation}
    stating = {p for p, reader in readers.items() if reader is not nothing} - annotating
    axioms.annotations += compress(triples, map(annotating.__contains__, predicates))
    stated: dict[int, Term] = {}
    unparsed: dict[int, str] = {}
    lone = []
    for position in compress(range(len(triples)), map(stating.__contains__, predicates)):
        subject, predicate, value = triples[position]
        try:
            if predicate != v.TYPE:
                axiom = readers[predicate](subject, predicate, value)
            elif value in v.SILENT_TYPES:
                continue
            elif value == v.AXIOM:
                expressions.visited.append(subject)
                subject, predicate, value = reified_triple(index, subject)
                reader = readers.get(predicate) or axioms.reader(predicate)
                axiom = reader(subject, predicate, value)
            else:
                axiom = readers[predicate](subject, predicate, value)
        except MalformedError as error:
            if not _annotates_a_remark(kinds, triples[position]):
                unparsed[position] = str(error)
        except TooLargeError as error:
            raise ParseError(name, graph.lines[position], f"{error}. Name its parts") from None
        else:
            if axiom and is_lone(axiom):
                lone.append(position)
                axiom = emptiness(axiom)
            if axiom:
                stated[position] = axiom
    lost, idle = strays(kinds, expressions.visited)
    unparsed |= dict.fromkeys(lost, "it is part of no axiom")
    loose = loose_ends(index, kinds)
    left_out = [position for position, t in enumerate(graph.triples) if t in loose] if loose else []
    for position in left_out:
        stated.pop(position, None)
        unparsed.pop(position, None)
    return Reading(
        graph=graph,
        index=index,
        kinds=kinds,
        expressions=expressions,
        axioms=axioms,
        idle=idle,
        stated=stated,
        unparsed=unparsed,
        annotations=axioms.annotations,
        anonymous=expressions.anonymous,
        punned=expressions.punned,
        lone=lone,
        left_out=left_out,
        guessed=frozenset(
            {
                *kinds.guessed,
                *kinds.assumed,
                *kinds.open_keys,
                *(axioms.unknown_ranges - kinds.classes),
            }
            | {str(target) for _, _, target in loose}
        ),
    )


def reified_triple(index: Index, node: str) -> Triple:
    parts = index.parts.get(node, ())
    source, link, target = v.ANNOTATED
    if source not in parts:
        source, link, target = next((n for n in v.REIFIERS if n[0] in parts), v.ANNOTATED)
    subject, predicate = index.part(node, source), index.part(node, link)
    value = index.part(node, target)
    if not isinstance(subject, str) or not isinstance(predicate, str):
        raise MalformedError("an owl:Axiom has a literal for its source or property")
    return subject, predicate, value


def _annotates_a_remark(kinds: Kinds, triple: Triple) -> bool:
    """Whether this is an owl:Axiom about an annotation, so that its faults cost no logic."""
    prop = kinds.index.parts.get(triple[0], {}).get(v.ANNOTATED[1], "")
    return triple[2] == v.AXIOM and kinds.is_only_annotation(prop)
