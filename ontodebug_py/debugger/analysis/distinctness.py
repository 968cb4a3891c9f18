"""What `distinct` forbids: two names that mean the same, though no one axiom or answer says so."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice

from ontodebug_py.debugger.analysis.engine import Engine
from ontodebug_py.debugger.results import Diagnoses
from ontodebug_py.errors import Notice
from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.reasoners.merges import merges, sameness

_MOST_PAIRS = 28  # Of one group, at a time: all of 8 names. What a diagnosis leaves is found anew.
_SAMENESSES = (Kind.EQUIVALENT_CLASSES, Kind.SAME_INDIVIDUAL)


@dataclass(frozen=True)
class Merger:
    """Names that mean the same, and `pairs` that say so of two. There may be more such pairs."""

    names: tuple[Term, ...]
    pairs: tuple[Term, ...]


def mergers(engine: Engine) -> list[Merger]:
    """Those of the ontology as it is."""
    if not engine.workspace.options.distinct:
        return []
    return _unsaid(engine, engine.merged, engine.axioms, engine.workspace.entailed)


def unwanted(
    engine: Engine,
    axioms: frozenset[Term] | None = None,
    confirmed: Collection[Term] = (),
    is_weaker: bool = True,
) -> list[Term]:
    """Samenesses that a repair must end: in the ontology, or in a changed and coherent version.

    `is_weaker` says that the ontology entails that version.
    """
    workspace = engine.workspace
    if not workspace.options.distinct:
        return []
    given = [*workspace.entailed, *confirmed]
    if axioms is None:
        axioms, groups = engine.axioms, engine.merged
    else:
        axioms, survey = axioms.union(given), engine.survey()
        # With less, two names are one only if they were, as all unsatisfiable classes were.
        known = [*(name for group in engine.merged for name in group), *survey.failed]
        is_narrow = is_weaker and survey.consistent
        groups = engine.merges_in(axioms, known if is_narrow else None)
    trusted = [*given, *workspace.background]
    found = _unsaid(engine, groups, axioms, trusted)
    if workspace.background and found != _unsaid(engine, groups, axioms, given):
        message = (
            "Some names mean the same by the trusted axioms alone, so no repair can part them. "
            "`ontodebug check --distinct` lists them, and --entailed accepts a pair."
        )
        workspace.warn(Notice("trusted-merge", message))
    return [pair for merger in found for pair in merger.pairs]


def with_all_apart(
    diagnose: Callable[[Sequence[Term]], Diagnoses],
    apart: Iterable[Term],
    left_by: Callable[[frozenset[Term]], Iterable[Term]],
) -> Diagnoses:
    """Diagnoses that leave no unwanted sameness. One that a diagnosis uncovers is forbidden too."""
    forbidden = dict.fromkeys(apart)
    while True:
        found = diagnose(list(forbidden))
        removals = [frozenset(one._term for one in each.axioms) for each in found]
        left = (pair for removed in removals for pair in left_by(removed))
        if found.stopped or not (new := next((p for p in left if p not in forbidden), None)):
            return found
        forbidden[new] = None


def may_hide_pairs(engine: Engine) -> bool:
    """Whether a repair of the faults and of all `unwanted` pairs could leave other such pairs."""
    if not engine.workspace.options.distinct:
        return False
    survey = engine.survey()
    is_cut = any(len(merger.pairs) == _MOST_PAIRS < _pairs(merger) for merger in mergers(engine))
    return is_cut or not survey.consistent or len(survey.failed) > 1


def warn_of_hidden_pairs(engine: Engine) -> None:
    if may_hide_pairs(engine):
        message = (
            "Not every pair of names that mean the same is covered: there are too many, or other "
            "faults may hide some. `ontodebug run --distinct` goes on until none is left."
        )
        engine.workspace.warn(Notice("merges-undecided", message))


def is_sameness(statement: Term) -> bool:
    names = statement.args
    return statement.kind in _SAMENESSES and len(names) == 2 and not any(n.args for n in names)


def in_words(engine: Engine, pair: Term) -> str:
    return f"{' and '.join(map(engine.name_of, pair.args))} would be the same"


def _pairs(merger: Merger) -> int:
    return len(merger.names) * (len(merger.names) - 1) // 2


def _unsaid(
    engine: Engine, groups: Sequence[Sequence[Term]], axioms: Iterable[Term], given: Sequence[Term]
) -> list[Merger]:
    """The names that no one of the axioms equates, nor the `given` ones together."""
    names = [name for group in groups for name in group]
    if not names:
        return []
    equated: list[Sequence[Term]] = [axiom.args for axiom in axioms if axiom.kind in _SAMENESSES]
    if given:
        module = engine.prover.module(names, frozenset(given), consistent=False)
        equated += merges(engine.prover, module, names).groups
    said: defaultdict[Term, list[frozenset[Term]]] = defaultdict(list)
    for members in map(frozenset, equated):
        for name in members:
            said[name].append(members)

    def are_apart(one: Term, other: Term) -> bool:
        return one != other and not any(other in members for members in said[one])

    def pairs(members: Sequence[Term]) -> Iterator[Term]:
        return (sameness(*pair) for pair in combinations(members, 2) if are_apart(*pair))

    found = []
    for group in groups:
        if not any(members.issuperset(group) for members in said[group[0]]):
            loose = tuple(one for one in group if any(are_apart(one, other) for other in group))
            found += [Merger(loose, tuple(islice(pairs(loose), _MOST_PAIRS)))] if loose else []
    return found
