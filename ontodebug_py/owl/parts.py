"""An axiom split into weaker ones that together say the same, and some of them joined again.

>>> from ontodebug_py.owl.terms import owl_class
>>> axiom = make(Kind.DISJOINT_CLASSES, *(owl_class(f"urn:{n:02}") for n in range(20)))
>>> pairs = finest_parts(axiom)
>>> len(pairs), [len(rest.args) for rest in joined(axiom, pairs[1:])]
(190, [19, 19])
"""

from collections.abc import Collection, Iterable, Iterator
from itertools import combinations, pairwise, permutations

from ontodebug_py.owl.lists import PAIRWISE, IsUnder, is_long_list, without_pairs
from ontodebug_py.owl.terms import ANY_LITERAL, THING, Kind, Term, inverse, make, subterms

_DIRECTIONS = {
    Kind.EQUIVALENT_CLASSES: Kind.SUB_CLASS_OF,
    Kind.EQUIVALENT_OBJECT_PROPERTIES: Kind.SUB_OBJECT_PROPERTY_OF,
    Kind.EQUIVALENT_DATA_PROPERTIES: Kind.SUB_DATA_PROPERTY_OF,
}
# The operand that the axiom promises to hold, so that each of its conjuncts holds too.
_PROMISE = {
    Kind.SUB_CLASS_OF: 1,
    Kind.OBJECT_DOMAIN: 1,
    Kind.OBJECT_RANGE: 1,
    Kind.DATA_DOMAIN: 1,
    Kind.DATA_RANGE: 1,
    Kind.CLASS_ASSERTION: 0,
}
_BOUNDS = {Kind.EXACTLY: (Kind.MIN, Kind.MAX), Kind.DATA_EXACTLY: (Kind.DATA_MIN, Kind.DATA_MAX)}


def parts(axiom: Term) -> tuple[Term, ...]:
    """Weaker axioms that together say the same, one level down. Empty if there are none.

    A long list has none: `without_pairs` takes single pairs out of it.
    """
    found = tuple(dict.fromkeys(part for part in _split(axiom) if not _says_nothing(part)))
    if len(found) == 1:  # It says all that the axiom says, so the split lies deeper.
        return parts(found[0])
    return found


def finest_parts(axiom: Term) -> tuple[Term, ...]:
    """The parts that cannot be split further: the axiom alone, if it has none."""
    found = parts(axiom)
    if not found:
        return (axiom,)
    return tuple(dict.fromkeys(finest for part in found for finest in finest_parts(part)))


def joined(
    axiom: Term, kept: Collection[Term], is_under: IsUnder | None = None
) -> tuple[Term, ...]:
    """A few axioms that say just what the kept parts of the axiom say."""
    finest = {one for part in kept for one in finest_parts(part)}
    return tuple(_joined(axiom, finest, is_under))


def equates_two_names(axiom: Term) -> bool:
    """Whether its parts are just two directions between named entities, as a mapping's are."""
    kind, args, _ = axiom
    return kind in _DIRECTIONS and len(set(args)) == 2 and not any(one.args for one in args)


def chained(axiom: Term) -> tuple[Term, ...]:
    """The axiom, or a chain of pairs if it says that three or more things are the same."""
    kind, args, _ = axiom
    if len(args) > 2 and (kind in _DIRECTIONS or kind is Kind.SAME_INDIVIDUAL):
        return tuple(make(kind, *pair) for pair in pairwise(args))
    return (axiom,)


def _split(axiom: Term) -> Iterator[Term]:
    kind, args, _ = axiom
    if is_long_list(axiom):
        return
    if kind in PAIRWISE and len(args) > 2:
        yield from (make(kind, *pair) for pair in combinations(args, 2))
    elif kind in _DIRECTIONS:
        yield from (make(_DIRECTIONS[kind], *pair) for pair in permutations(args, 2))
    elif kind is Kind.DISJOINT_CLASSES and args[0] != args[-1]:
        at = int(args[1].kind is Kind.OR)
        if args[at].kind is Kind.OR and args[1 - at] not in subterms(args[at]):
            yield from (make(kind, member, args[1 - at]) for member in args[at].args)
    elif kind is Kind.INVERSE_PROPERTIES:
        for sub, sup in permutations(args, 2):
            yield make(Kind.SUB_OBJECT_PROPERTY_OF, sub, inverse(sup))
    elif kind is Kind.DISJOINT_UNION and len(args) > 2:
        yield make(Kind.EQUIVALENT_CLASSES, args[0], make(Kind.OR, *args[1:]))
        yield make(Kind.DISJOINT_CLASSES, *args[1:])
    elif kind is Kind.RULE and len(args[1].args) > 1:
        yield from (make(kind, args[0], make(Kind.HEAD, atom)) for atom in args[1].args)
    elif kind is Kind.SUB_CLASS_OF and args[0].kind is Kind.OR:
        yield from (make(kind, disjunct, args[1]) for disjunct in args[0].args)
    elif kind in _PROMISE:
        yield from (_promising(axiom, part) for part in _conjuncts(args[_PROMISE[kind]]))


def _conjuncts(expression: Term) -> tuple[Term, ...]:
    kind, args, number = expression
    if kind is Kind.AND or kind is Kind.DATA_AND:
        return args
    if kind is Kind.ONLY or kind is Kind.DATA_ONLY:
        return tuple(make(kind, *args[:-1], part) for part in _conjuncts(args[-1]))
    if kind is Kind.NOT and args[0].kind is Kind.OR:
        return tuple(make(kind, disjunct) for disjunct in args[0].args)
    if kind in _BOUNDS and number != "0":
        return tuple(make(bound, *args, text=number) for bound in _BOUNDS[kind])
    return ()


def _promising(axiom: Term, expression: Term) -> Term:
    args = list(axiom.args)
    args[_PROMISE[axiom.kind]] = expression
    return make(axiom.kind, *args)


def _says_nothing(axiom: Term) -> bool:
    kind, args, _ = axiom
    if kind is Kind.SUB_CLASS_OF and args[0] == args[1]:
        return True
    return kind in _PROMISE and args[_PROMISE[kind]] in (THING, ANY_LITERAL)


def _joined(axiom: Term, kept: set[Term], is_under: IsUnder | None) -> list[Term]:
    finest = finest_parts(axiom)
    if kept.issuperset(finest):
        return [axiom]
    if kept.isdisjoint(finest):
        return []
    left = {part: _joined(part, kept, is_under) for part in parts(axiom)}
    if axiom.kind in PAIRWISE and len(axiom.args) > 2:
        touched = [pair for pair, pieces in left.items() if pieces != [pair]]
        rests = (piece for pair in touched for piece in left[pair])
        return list(dict.fromkeys([*without_pairs(axiom, touched, is_under), *rests]))
    pieces = list(dict.fromkeys(piece for pieces in left.values() for piece in pieces))
    return _merged(pieces) if axiom.kind in _PROMISE else pieces


def _merged(pieces: Iterable[Term]) -> list[Term]:
    """One axiom for all that is promised of one subject, and one for subclasses of one class."""
    promises: dict[Term, list[Term]] = {}
    for piece in pieces:
        promises.setdefault(_promising(piece, THING), []).append(piece.args[_PROMISE[piece.kind]])
    merged = [
        _promising(
            blank, _combined(Kind.DATA_AND if blank.kind is Kind.DATA_RANGE else Kind.AND, promised)
        )
        for blank, promised in promises.items()
    ]
    if merged[0].kind is not Kind.SUB_CLASS_OF:
        return merged
    subclasses: dict[Term, list[Term]] = {}
    for _, (sub, sup), _ in merged:
        subclasses.setdefault(sup, []).append(sub)
    return [
        make(Kind.SUB_CLASS_OF, _combined(Kind.OR, subs), sup) for sup, subs in subclasses.items()
    ]


def _combined(connective: Kind, operands: list[Term]) -> Term:
    return make(connective, *operands) if len(operands) > 1 else operands[0]
