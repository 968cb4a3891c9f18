import random

import pytest

from ontodebug_py.owl.datatypes.facets import BOUNDS, LENGTHS
from ontodebug_py.owl.datatypes.literals import SPACES, Flaw, Space, flaw_of
from ontodebug_py.owl.datatypes.ranges import (
    are_disjoint,
    contains,
    is_malformed,
    is_supported,
    value_of,
    witness,
)
from ontodebug_py.owl.terms import OWL, XSD, Kind, Term, literal, make
from tests.owl.plain_hermit import hermit, is_refused
from tests.owl.written import axiom

P, A = Term(Kind.DATA_PROPERTY, (), "urn:p"), Term(Kind.NAMED_INDIVIDUAL, (), "urn:a")


def typed(text):
    lexical, _, name = text.rpartition("^")
    return literal(lexical, (OWL if name == "rational" else XSD) + name)


def data_range(text):
    return axiom(f"DataPropertyRange(:p {text})").args[1]


NUMBERS = "0^integer 1^int 1.0^decimal -1^integer 2^byte 1.5^decimal 1/4^rational 300^long"
LIMITS = {
    Space.REAL: NUMBERS.split(),
    Space.FLOAT: ["0^float", "-0^float", "1.1^float", "2^float", "INF^float", "NaN^float"],
    Space.DOUBLE: ["0^double", "-0^double", "1.1^double", "-INF^double", "NaN^double"],
    Space.TIME: [
        "2020-01-01T12:00:00Z^dateTime",
        "2020-01-01T13:00:00+01:00^dateTime",
        "2020-01-01T12:00:00^dateTime",
        "1999-12-31T23:59:59.5-00:30^dateTimeStamp",
    ],
}
OTHERS = "a^string ab^token 1^string ^string a:b^Name 0^boolean true^boolean 0A^hexBinary a^anyURI"
LITERALS = [
    *(typed(text) for texts in (*LIMITS.values(), OTHERS.split()) for text in texts),
    *(literal("a"), literal(" a b"), literal("a", language="en"), typed("2020-01-01^date")),
]


def random_range(chance, space, depth=2):
    """Most of a range stays in one value space, where the hard cases are."""
    iris = [iri for iri in SPACES if SPACES[iri] is space or chance.random() < 0.03]
    datatype = Term(Kind.DATATYPE, (), chance.choice([*iris, *iris, XSD + "date"]))
    roll, space = chance.random(), SPACES.get(datatype.text)
    if depth and roll < 0.35:
        kind = chance.choice((Kind.DATA_AND, Kind.DATA_OR, Kind.DATA_NOT))
        a, b = (random_range(chance, space, depth - 1) for _ in range(2))
        return make(Kind.DATA_NOT, a) if a == b or kind is Kind.DATA_NOT else make(kind, a, b)
    if roll < 0.45:
        return make(Kind.DATA_ONE_OF, *chance.sample(LITERALS, 3))
    if roll < 0.85 and (space in LIMITS or space in (Space.TEXT, Space.HEX)):
        names = list(BOUNDS if space in LIMITS else LENGTHS)
        limits = LIMITS.get(space, ["0^integer", "1^integer", "2^integer"])
        facets = [
            make(Kind.FACET, typed(chance.choice(limits)), text=name)
            for name in chance.sample(names, chance.choice((1, 2)))
        ]
        return make(Kind.DATATYPE_RESTRICTION, datatype, *facets)
    return datatype


def can_share_a_value(*ranges):
    some = make(Kind.CLASS_ASSERTION, make(Kind.DATA_SOME, P, ranges[0]), A)
    return hermit([some, *(make(Kind.DATA_RANGE, P, each) for each in ranges[1:])]).isConsistent()


@pytest.mark.parametrize("seed", range(4))
def test_sure_answers_agree_with_hermit(seed):
    chance = random.Random(seed)
    for space in [*LIMITS, Space.REAL, Space.TEXT, Space.BOOLEAN, Space.HEX] * 4:
        a, b = random_range(chance, space), random_range(chance, space)
        if are_disjoint(a, b):
            assert not can_share_a_value(a, b), (a, b)
        if found := witness([a, b]):
            assert can_share_a_value(a, b, make(Kind.DATA_ONE_OF, found)), (a, b, found)
        near = [each for each in LITERALS if SPACES.get(each.args[0].text) is space]
        value = chance.choice(near * 8 + LITERALS)
        if (inside := contains(a, value)) is not None:
            assert can_share_a_value(make(Kind.DATA_ONE_OF, value), a) == inside, (a, value)


@pytest.mark.parametrize(
    ("a", "b", "identical"),
    [
        ("1^int", "+1.00^decimal", True),
        ("2/4^rational", ".5^decimal", True),
        ("1^int", "1^float", False),
        ("1^float", "1^double", False),
        ("NaN^float", "NaN^float", True),
        ("0.1^float", "0.100000001^float", True),
        ("1^boolean", "true^boolean", True),
        ("0a^hexBinary", "0A^hexBinary", True),
        ("a^string", "a^token", True),
        ("a^string", "a^anyURI", False),
        ("2020-01-01T12:00:00Z^dateTime", "2020-01-01T12:00:00.0+00:00^dateTimeStamp", True),
        ("2020-01-01T12:00:00Z^dateTime", "2020-01-01T13:00:00+01:00^dateTime", False),
    ],
)
def test_values_are_equal_when_identical(a, b, identical):
    assert None not in (value_of(typed(a)), value_of(typed(b)))
    assert (value_of(typed(a)) == value_of(typed(b))) == identical
    facts = [make(Kind.DATA_ASSERTION, P, A, typed(text)) for text in (a, b)]
    assert hermit([make(Kind.DATA_FUNCTIONAL, P), *facts]).isConsistent() == identical


def test_a_plain_literal_is_a_string_unless_it_has_a_language():
    assert value_of(literal("a")) == value_of(typed("a^string"))
    assert contains(data_range("xsd:string"), literal("a", language="en")) is False


@pytest.mark.parametrize(
    ("text", "flaw"),
    [
        *((text, Flaw.MALFORMED) for text in ("ninety^integer", " 1^int", "1,5^decimal")),
        *((text, Flaw.MALFORMED) for text in ("1/0^rational", "inf^double", "a  b^token")),
        *((text, Flaw.MALFORMED) for text in ("2021-02-29T00:00:00^dateTime", "0^hexBinary")),
        *((text, Flaw.TOLERATED) for text in ("300^byte", "TRUE^boolean", "1e3^decimal")),
        ("2020-01-01T00:00:00.1234Z^dateTime", Flaw.BEYOND_HERMIT),
        ("a b^anyURI", Flaw.BEYOND_HERMIT),
        ("-0^double", Flaw.UNKNOWN),
        ("soon^date", Flaw.UNKNOWN),
        ("9" * 5000 + "^integer", Flaw.UNKNOWN),
    ],
    ids=lambda each: str(each)[:20],
)
def test_flaws_foretell_what_hermit_refuses(text, flaw):
    assert (flaw_of(typed(text)), value_of(typed(text))) == (flaw, None)
    assert is_malformed(typed(text)) == (flaw in (Flaw.MALFORMED, Flaw.TOLERATED))
    refused = is_refused([make(Kind.DATA_ASSERTION, P, A, typed(text))])
    assert refused == (flaw in (Flaw.MALFORMED, Flaw.BEYOND_HERMIT))


def test_no_integer_lies_between_neighbours_but_a_decimal_does():
    facets = 'xsd:minExclusive "1"^^xsd:int xsd:maxExclusive "2"^^xsd:int'
    between = data_range(f"DatatypeRestriction(xsd:decimal {facets})")
    assert are_disjoint(between, data_range("xsd:integer"))
    assert witness([between]) == typed("3/2^rational")


def test_nothing_is_claimed_where_hermit_is_wrong():
    one, floats = typed("1^integer"), data_range("xsd:float")
    assert can_share_a_value(make(Kind.DATA_ONE_OF, one), floats)
    assert contains(floats, one) is None


def test_a_third_is_rational_but_not_decimal():
    answers = [
        contains(data_range(name), typed("1/3^rational")) for name in ("owl:real", "xsd:decimal")
    ]
    assert answers == [True, False]


def test_nothing_is_claimed_of_a_datatype_outside_the_map():
    date, string = data_range("xsd:date"), data_range("xsd:string")
    assert (is_supported(date), is_supported(string)) == (False, True)
    assert (contains(date, literal("a")), witness([date])) == (None, None)
    assert not are_disjoint(date, string)
