"""Puts integers in the place of all data values, as those are what the reasoners get right.

The data ranges and literals of a property split the values into cells. Nothing tells two values of
a cell apart, so it can be any stretch of as many integers, or of as many as could be needed.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from ontodebug_py.errors import UndecidedError
from ontodebug_py.graphs import components
from ontodebug_py.owl.datatypes.cells import Cell, cells
from ontodebug_py.owl.datatypes.literals import Flaw, flaw_of, value_of
from ontodebug_py.owl.datatypes.membership import is_known
from ontodebug_py.owl.datatypes.values import TooComplexError, Value
from ontodebug_py.owl.terms import ANY_LITERAL, XSD, Kind, Term, literal, subterms
from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.reasoners.rewriting.query import Query, RefusedError, both, leaves, replaced
from ontodebug_py.reasoners.rewriting.statements import FOR_SOME_VALUE, THE_VALUE

INTEGER = Term(Kind.DATATYPE, (), XSD + "integer")
NO_VALUE = Term(Kind.DATA_NOT, (ANY_LITERAL,))
RESTRICTIONS = frozenset(
    {Kind.DATA_SOME, Kind.DATA_ONLY, Kind.DATA_MIN, Kind.DATA_MAX, Kind.DATA_EXACTLY}
)

_DECIMAL = Term(Kind.DATATYPE, (), XSD + "decimal")
_MOST_NEEDED = 100_000  # No reasoner finishes a model with more unnamed values that must differ.
_FACTS = frozenset({Kind.DATA_VALUE, Kind.DATA_ASSERTION, Kind.NEGATIVE_DATA_ASSERTION})
_USES = RESTRICTIONS | _FACTS | {Kind.DATA_RANGE}
_JOINING = frozenset(
    {
        *(Kind.SUB_DATA_PROPERTY_OF, Kind.EQUIVALENT_DATA_PROPERTIES),
        *(Kind.DISJOINT_DATA_PROPERTIES, Kind.RULE),
    }
)


def has_data(term: Term) -> bool:
    return term.kind is Kind.RULE or bool(_data_properties(term))


def integer(number: int) -> Term:
    return literal(str(number), INTEGER.text)


def expand_datatypes(query: Query) -> None:
    """Put each definition in the place of its datatype."""
    meanings = {a.args[0]: a.args[1] for a in query.axioms if a.kind is Kind.DATATYPE_DEFINITION}
    if not meanings:
        return
    uses = {datatype: list(subterms(meaning)) for datatype, meaning in meanings.items()}
    for datatype, *_ in components(uses):
        if datatype in meanings:
            meanings[datatype] = replaced(meanings[datatype], meanings)
    query.axioms = [a for a in query.axioms if a.kind is not Kind.DATATYPE_DEFINITION]
    for terms in (query.axioms, query.goals):
        terms[:] = [replaced(t, meanings) if has_data(t) else t for t in terms]


def encode_values(query: Query) -> dict[Term, range]:
    """Returns the integers that each property may take. Unknown datatypes stay as they are."""
    meeting: dict[Term, list[Term]] = {prop: [] for prop in query.mentioned(Kind.DATA_PROPERTY)}
    if not meeting:
        return {}
    uses: dict[Term, dict[Term, None]] = defaultdict(dict)
    for part in (p for t in (*query.axioms, *query.goals) if has_data(t) for p in subterms(t)):
        is_use = part.kind in _USES or part.kind in _JOINING or _is_choice(part)
        if is_use and (props := _data_properties(part)):
            uses[props[0]][part] = None
            for prop in props[1:]:
                meeting[prop].append(props[0])
                meeting[props[0]].append(prop)
    demands, individuals = query.demands(has_data), len(query.mentioned(Kind.NAMED_INDIVIDUAL))
    codes: dict[Term, _Code] = {}
    for props in components(meeting):
        own = [use for prop in props for use in uses[prop]]
        needed = _needed(own, sum(demands[prop] for prop in props), individuals)
        codes |= dict.fromkeys(props, _Code(own, needed))
    for terms in (query.axioms, query.goals):
        terms[:] = [_encoded(term, codes) for term in terms]
    for prop, code in codes.items():
        query.axioms += [Term(Kind.DATA_RANGE, (prop, r)) for r in (INTEGER, _interval(code.all))]
    return {prop: code.all for prop, code in codes.items()}


def _data_properties(term: Term) -> list[Term]:
    return [leaf for leaf in leaves(term) if leaf.kind is Kind.DATA_PROPERTY]


def _is_choice(term: Term) -> bool:
    return term.kind is Kind.OR and term.text == FOR_SOME_VALUE


def _needed(uses: Sequence[Term], demanded: int, individuals: int) -> int:
    """How many values without a known literal a model can need that must all differ."""
    literals = {part for use in uses for part in subterms(use) if part.kind is Kind.LITERAL}
    if any(use.kind is Kind.RULE for use in uses):  # They compare the values of individuals.
        demanded = max(demanded, min(demanded * individuals, _MOST_NEEDED))
    return 1 + demanded + sum(map(_is_choice, uses)) + sum(not value_of(one) for one in literals)


class _Code:
    """The integers for the values of some properties, which share none with other properties."""

    def __init__(self, uses: Sequence[Term], needed: int) -> None:
        atoms = (atom for use in uses if use.kind is Kind.RULE for atom in use.args[0].args)
        stated = [use.args[-1] for use in uses if use.kind in _USES]
        stated += [atom.args[0] for atom in atoms if atom.kind is Kind.DATA_RANGE_ATOM]
        known = dict.fromkeys(part for term in stated for part in _known_parts(term))
        ranges = [part for part in known if part.kind is not Kind.LITERAL]
        values = filter(None, (value_of(part) for part in known if part.kind is Kind.LITERAL))
        try:
            found = sorted(cells(ranges, needed, values), key=lambda cell: cell.named is not None)
        except TooComplexError:
            message = "The patterns or limits on one data property are too many to work out."
            raise UndecidedError(message) from None
        # Cells that lie in the same ranges are neighbours, so that a range has few stretches.
        groups: dict[Collection[bool | None], list[Cell]] = defaultdict(list)
        for cell in found:
            groups[cell.inside].append(cell)
        self._places = {data_range: place for place, data_range in enumerate(ranges)}
        self._choices = sum(map(_is_choice, uses))
        self._stretches: list[tuple[Cell, range]] = []
        self._numbers: dict[Value | None, int] = {}
        self.all = range(1, 1)
        for cell in (cell for group in groups.values() for cell in group):
            stretch = range(self.all.stop, self.all.stop + int(min(cell.size, needed)))
            self._stretches.append((cell, stretch))
            self._numbers[cell.named] = stretch.start
            self.all = range(1, stretch.stop)

    def samples(self) -> Iterator[Term]:
        """Of each cell, a value for each choice that has to be made."""
        return (integer(n) for _, numbers in self._stretches for n in numbers[: self._choices])

    def of(self, term: Term) -> Term:
        if term.kind is Kind.LITERAL and flaw_of(term) is Flaw.MALFORMED:
            raise RefusedError(f"{functional(term)} is malformed, and has no value.")
        if term.kind is Kind.LITERAL:
            return integer(self._numbers[value]) if (value := value_of(term)) else term
        if term in self._places:
            return self._range(self._places[term])
        if term.kind is Kind.DATATYPE_RESTRICTION:
            raise RefusedError(f"A facet of {functional(term)} has no meaning on its datatype.")
        args = tuple(dict.fromkeys(map(self.of, term.args)))
        is_junction = term.kind in (Kind.DATA_AND, Kind.DATA_OR)
        return both(args, term.kind) if is_junction else term._replace(args=args)

    def _range(self, place: int) -> Term:
        runs: list[range] = []
        for cell, numbers in self._stretches:
            if cell.inside[place]:
                first = runs.pop() if runs and runs[-1].stop == numbers.start else numbers
                runs.append(range(first.start, numbers.stop))
        if runs == [self.all]:
            return ANY_LITERAL
        return both(map(_interval, runs), Kind.DATA_OR) if runs else NO_VALUE


def _interval(numbers: range) -> Term:
    """Its ends are no integers: where two intervals end alike, HermiT keeps an excluded end."""
    ends = (("minInclusive", numbers.start), ("maxInclusive", numbers.stop))
    facets = (Term(Kind.FACET, (literal(f"{n - 1}.5", _DECIMAL.text),), XSD + f) for f, n in ends)
    return Term(Kind.DATATYPE_RESTRICTION, (_DECIMAL, *facets))


def _known_parts(term: Term) -> Iterator[Term]:
    """The largest ranges that are known. An enumeration by itself is only its members."""
    if term.kind is Kind.LITERAL or (term.kind is not Kind.DATA_ONE_OF and is_known(term)):
        yield term
    elif term.kind is not Kind.DATATYPE_RESTRICTION:
        yield from (found for part in term.args for found in _known_parts(part))


def _encoded(term: Term, codes: dict[Term, _Code]) -> Term:
    kind, args, text = term
    if kind in _USES:
        return Term(kind, (*args[:-1], codes[args[0]].of(args[-1])), text)
    if not (props := _data_properties(term)):
        return term
    code = codes[props[0]]
    if kind is Kind.RULE:
        body = Term(Kind.BODY, tuple(_atom(atom, code) for atom in args[0].args))
        return Term(kind, (body, args[1]))
    if _is_choice(term):
        return both([replaced(args[0], {THE_VALUE: value}) for value in code.samples()], Kind.OR)
    return Term(kind, tuple(_encoded(part, codes) for part in args), text)


def _atom(atom: Term, code: _Code) -> Term:
    if atom.kind is Kind.DATA_RANGE_ATOM:
        return Term(atom.kind, (code.of(atom.args[0]), atom.args[1]))
    return atom
