"""The limits that OWL 2 DL puts on the property hierarchy: regularity and simplicity.

A property and its inverse are one node here, because both limits treat them alike.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, combinations, islice

from ontodebug_py.owl.profile.findings import SetAside
from ontodebug_py.owl.profile.graphs import Edge, Graph, path_to
from ontodebug_py.owl.terms import OWL, Kind, Term, subterms

_TOP = Term(Kind.OBJECT_PROPERTY, (), OWL + "topObjectProperty")
_NEED_SIMPLE = frozenset(
    {
        Kind.FUNCTIONAL,
        Kind.INVERSE_FUNCTIONAL,
        Kind.IRREFLEXIVE,
        Kind.ASYMMETRIC,
        Kind.DISJOINT_OBJECT_PROPERTIES,
    }
)
# Up to these numbers a cardinality is only `some` or `only` in disguise.
_HARMLESS_UP_TO = {Kind.MIN: 1, Kind.MAX: 0, Kind.EXACTLY: 0}
_MOST_TRIES = 300


def property_findings(axioms: Sequence[Term]) -> list[SetAside]:
    inclusions = [edge for axiom in axioms for edge in _inclusions(axiom)]
    irregular = _irregular_chains([axiom for axiom in axioms if _is_chain(axiom)], inclusions)
    gone = {axiom for finding in irregular for axiom in finding.axioms}
    return irregular + _non_simple_uses([a for a in axioms if a not in gone], Graph(inclusions))


def _named(prop: Term) -> Term:
    return prop.args[0] if prop.args else prop


def _is_chain(axiom: Term) -> bool:
    return axiom.kind is Kind.SUB_OBJECT_PROPERTY_OF and len(axiom.args[0].args) > 1


def _inclusions(axiom: Term) -> Iterator[Edge]:
    kind, args, _ = axiom
    if kind is Kind.SUB_OBJECT_PROPERTY_OF and not _is_chain(axiom):
        yield Edge(_named(_named(args[0])), _named(args[1]), axiom)  # A chain may have one link.
    elif kind is Kind.EQUIVALENT_OBJECT_PROPERTIES or kind is Kind.INVERSE_PROPERTIES:
        for prop, following in zip(args, (*args[1:], args[0]), strict=True):
            yield Edge(_named(prop), _named(following), axiom)


def _demands(axiom: Term) -> list[Edge]:
    """An edge from each link of a chain that must rank strictly below the implied property."""
    links, implied = axiom.args[0].args, axiom.args[1]
    if implied == _TOP or links == (implied, implied):
        return []
    if links[0] == implied:
        links = links[1:]
    elif links[-1] == implied:
        links = links[:-1]
    return [Edge(_named(link), _named(implied), axiom) for link in links]


def _irregular_chains(chains: list[Term], inclusions: list[Edge]) -> list[SetAside]:
    demands = [edge for axiom in chains for edge in _demands(axiom)]
    if not demands:
        return []
    leaders = Graph(inclusions + demands).leaders()
    tangles: dict[Term, tuple[list[Edge], list[Edge]]] = defaultdict(lambda: ([], []))
    for side, edges in enumerate((demands, inclusions)):
        for edge in edges:
            if leaders[edge.start] == leaders[edge.end]:
                tangles[leaders[edge.start]][side].append(edge)
    return [finding for tangle in tangles.values() if tangle[0] for finding in _untangled(*tangle)]


def _untangled(demands: list[Edge], inclusions: list[Edge]) -> Iterator[SetAside]:
    """Findings for as few chains as possible, without which no demand lies on a cycle."""

    def graph(gone: Collection[Term]) -> Graph:
        return Graph(edge for edge in demands + inclusions if edge.axiom not in gone)

    def unmet(gone: Collection[Term]) -> list[Edge]:
        leaders = graph(gone).leaders()
        return [e for e in demands if e.axiom not in gone and leaders[e.start] == leaders[e.end]]

    chains = list(dict.fromkeys(edge.axiom for edge in demands))
    smallest_first = chain.from_iterable(
        combinations(chains[::-1], size) for size in range(1, len(chains) + 1)
    )
    tries = islice(smallest_first, _MOST_TRIES)
    gone = next((set(tried) for tried in tries if not unmet(tried)), None)
    if gone is None:  # The fewest are hard to find, so settle for a set with none to spare.
        gone = set(chains)
        for axiom in chains:
            if not unmet(gone - {axiom}):
                gone.remove(axiom)
    for axiom in filter(gone.__contains__, chains):
        edge = next(edge for edge in unmet(gone - {axiom}) if edge.axiom == axiom)
        way_back = path_to(edge.start, graph(gone).reached([edge.end]))
        reason = "A property chain makes {} depend on itself in a way that OWL 2 DL forbids."
        because = tuple(dict.fromkeys(step.axiom for step in way_back))
        yield SetAside("irregular-chain", (axiom,), reason, (edge.end,), because)


def _non_simple_uses(axioms: Sequence[Term], hierarchy: Graph) -> list[SetAside]:
    origins = {_named(a.args[-1]): a for a in axioms if a.kind is Kind.TRANSITIVE or _is_chain(a)}
    arrivals = hierarchy.reached([*origins, _TOP])
    illegal: dict[Term, list[Term]] = defaultdict(list)
    for axiom in axioms:
        if prop := next((p for p in map(_named, _must_be_simple(axiom)) if p in arrivals), None):
            illegal[prop].append(axiom)
    return [_non_simple(p, uses, path_to(p, arrivals), origins) for p, uses in illegal.items()]


def _must_be_simple(axiom: Term) -> Iterator[Term]:
    if axiom.kind in _NEED_SIMPLE:
        yield from axiom.args
        return
    for kind, args, number in subterms(axiom):
        if kind is Kind.SELF or (kind in _HARMLESS_UP_TO and int(number) > _HARMLESS_UP_TO[kind]):
            yield args[0]


def _non_simple(
    prop: Term, uses: list[Term], path: list[Edge], origins: dict[Term, Term]
) -> SetAside:
    source = path[0].start if path else prop
    origin = origins.get(source)
    if origin is None:
        trait = "links everything"
    else:
        trait = "is transitive" if origin.kind is Kind.TRANSITIVE else "is implied by a chain"
    why = f"it includes {{1}}, which {trait}" if path else f"it {trait}"
    if path and any(edge.axiom.kind is Kind.INVERSE_PROPERTIES for edge in path):
        why = f"it includes {{1}} or its inverse, which {trait}"
    reason = (
        f"{{0}} is not simple: {why}. OWL 2 DL does not let such a property be counted, "
        "functional, irreflexive, asymmetric, disjoint or used with Self."
    )
    steps = ([origin] if origin else []) + [edge.axiom for edge in path]
    because = tuple(dict.fromkeys(steps))
    return SetAside("non-simple-property", tuple(uses), reason, (prop, source), because)
