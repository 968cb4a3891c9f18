import random
import re
from itertools import product

import pytest

from ontodebug_py.owl.datatypes.facets import BOUNDS, LENGTHS
from ontodebug_py.owl.datatypes.literals import SPACES, Flaw, flaw_of, literal_of
from ontodebug_py.owl.datatypes.patterns import pattern_of
from ontodebug_py.owl.datatypes.ranges import (
    are_disjoint,
    contains,
    has_fewer,
    is_empty,
    value_of,
    witnesses,
)
from ontodebug_py.owl.datatypes.values import Space
from ontodebug_py.owl.terms import OWL, RDF, XSD, Kind, Term, literal, make
from tests.owl.plain_hermit import hermit

P, A = Term(Kind.DATA_PROPERTY, (), "urn:p"), Term(Kind.NAMED_INDIVIDUAL, (), "urn:a")


def iri(name):
    if name in ("PlainLiteral", "langString", "XMLLiteral", "langRange"):
        return RDF + name
    return (OWL if name in ("real", "rational") else XSD) + name


def typed(text):
    lexical, _, name = text.rpartition("^")
    return literal(lexical, iri(name))


def of(name, **facets):
    datatype = Term(Kind.DATATYPE, (), iri(name))
    stated = [
        make(Kind.FACET, typed(text if "^" in text[1:] else f"{text}^{name}"), text=iri(facet))
        for facet, text in facets.items()
    ]
    return make(Kind.DATATYPE_RESTRICTION, datatype, *stated) if stated else datatype


def but(data_range):
    return make(Kind.DATA_NOT, data_range)


def one_of(*texts):
    return make(Kind.DATA_ONE_OF, *map(typed, texts))


def each(name, texts):
    return [f"{text}^{name}" for text in texts.split()]


NUMBERS = "0^integer 1^int 1.0^decimal -1^integer 2^byte 1.5^decimal 1/4^rational 300^long"
LIMITS = {
    Space.REAL: NUMBERS.split(),
    Space.FLOAT: each("float", "0 -0 1.1 1.1000001 1e-45 INF NaN"),
    Space.DOUBLE: each("double", "0 -0 5e-324 1.1 -INF NaN"),
    Space.DATE_TIME: each(
        "dateTime",
        "2020-01-01T12:00:00Z 2020-01-01T13:00:00+01:00 2020-01-01T12:00:00 2020-01-02T02:00:00 "
        "2019-12-31T24:00:00-00:30",
    ),
    Space.TIME: each("time", "00:00:00 00:00:00+14:00 23:59:59.5-14:00 12:00:00Z 10:00:00"),
    Space.DATE: each("date", "2020-02-28 2020-03-01 2020-02-29Z 2020-02-29-14:00 -0001-01-01"),
    Space.YEAR: each("gYear", "1999 2000Z 2001+01:00 2003 0000"),
    Space.YEAR_MONTH: each("gYearMonth", "1999-12 2000-01Z 2000-03"),
    Space.MONTH: each("gMonth", "--01 --02Z --12-14:00"),
    Space.MONTH_DAY: each("gMonthDay", "--01-01+14:00 --02-29 --12-31"),
    Space.DAY: each("gDay", "---01 ---15Z ---31"),
    Space.DURATION: each("duration", "P0D P1M P28D P30D P31D P2M P1MT1S -P1M -P1M1D P1Y P365D"),
}
PATTERNS = ["a*", "[ab]{1,2}", "a?b+", r"\d", ".", "(ab|a)*c?", ""]
TEXTS = ["".join(letters) for n in range(4) for letters in product("ab1 ", repeat=n)]
LITERALS = [
    *(typed(text) for texts in LIMITS.values() for text in texts),
    *map(typed, ["1/3^rational", "0^boolean", "true^boolean", "^hexBinary", "0A^hexBinary"]),
    *(literal(text, XSD + name) for text in TEXTS for name in ("string", "anyURI")),
    *(literal(text, language=tag) for text in TEXTS[:5] for tag in ("en", "en-gb", "de")),
]


def random_range(chance, space, literals, depth=2):
    """Most of a range stays in one value space, where the hard cases are."""
    iris = [iri for iri in SPACES if SPACES[iri] is space]
    datatype, roll = Term(Kind.DATATYPE, (), chance.choice(iris)), chance.random()
    if depth and roll < 0.4:
        kind = chance.choice((Kind.DATA_AND, Kind.DATA_OR, Kind.DATA_NOT))
        a, b = (random_range(chance, space, literals, depth - 1) for _ in range(2))
        return but(a) if a == b or kind is Kind.DATA_NOT else make(kind, a, b)
    if roll < 0.5:
        return make(Kind.DATA_ONE_OF, *chance.sample(literals, 2))
    if roll > 0.9 or space is Space.BOOLEAN:
        return datatype
    lengths = [(name, f"{n}^integer") for name in LENGTHS for n in range(3)]
    options = list(product(BOUNDS, LIMITS[space])) if space in LIMITS else lengths
    if space in (Space.TEXT, Space.URI):
        options += [(XSD + "pattern", f"{pattern}^string") for pattern in PATTERNS]
    if space is Space.TEXT:
        options += [(RDF + "langRange", f"{tag}^string") for tag in ("en", "*-gb")]
    chosen = chance.sample(options, chance.choice((1, 2)))
    facets = [make(Kind.FACET, typed(text), text=name) for name, text in chosen]
    return make(Kind.DATATYPE_RESTRICTION, datatype, *facets)


@pytest.mark.parametrize("space", [*LIMITS, Space.TEXT, Space.URI, Space.HEX, Space.BOOLEAN])
def test_sizes_and_witnesses_agree_with_trying_values_one_by_one(space):
    chance = random.Random(space)
    near = [one for one in LITERALS if value_of(one).space is space]
    pool = {value_of(one): one for one in (*near, typed("x^string"))}
    for _ in range(40):
        ranges = [random_range(chance, space, near) for _ in range(3)]
        found = witnesses(ranges, 12)
        assert len(set(map(value_of, found))) == len(found), ranges
        assert all(contains(part, one) for part in ranges for one in found), ranges
        pool |= {value_of(one): one for one in found}
        inside = sum(all(contains(part, one) for part in ranges) for one in pool.values())
        assert not has_fewer(ranges, inside), ranges
        only_irrational = space is Space.REAL and OWL + "real" in str(ranges)
        assert has_fewer(ranges, len(found) + 1) or len(found) == 12 or only_irrational, ranges


def test_numbers_agree_with_hermit():
    chance, numbers = random.Random(0), [typed(text) for text in LIMITS[Space.REAL]]
    for _ in range(150):
        a, b = (random_range(chance, Space.REAL, numbers) for _ in range(2))
        some = make(Kind.CLASS_ASSERTION, make(Kind.DATA_SOME, P, a), A)
        assert hermit([some, make(Kind.DATA_RANGE, P, b)]).isConsistent() != are_disjoint(a, b)


@pytest.mark.parametrize(
    ("size", "ranges"),
    [
        (2**32, [of("int")]),
        (127, [of("byte"), of("positiveInteger")]),
        (0, [of("integer"), of("decimal", minExclusive="1", maxExclusive="2")]),
        (1, [of("real", minInclusive="1/3^rational", maxInclusive="1/3^rational")]),
        (2, [of("float", minInclusive="0", maxInclusive="-0")]),
        (0, [of("float", minExclusive="0", maxExclusive="1e-45")]),
        (2**32 - 2**24 + 3, [of("float")]),
        (1, [of("double"), but(of("double", minInclusive="-INF"))]),
        (0, [of("double", minExclusive="INF")]),
        (1, [of("boolean"), but(one_of("1^boolean"))]),
        (257, [of("base64Binary", maxLength="1^int")]),
        (0, [of("hexBinary"), of("base64Binary")]),
        (20, [of("string", pattern="[+-][0-9]")]),
        (10, [of("string", pattern="a*b*", maxLength="3^int"), of("token")]),
        (1, [of("string", pattern="(aaa)*"), of("string", length="2000000001^int")]),
        (0, [of("string", pattern="[0-9]+"), of("NCName")]),
        (0, [of("langString"), of("string")]),
        (0, [of("PlainLiteral"), but(of("langString")), but(of("string"))]),
        (0, [of("PlainLiteral", langRange=f"{tag}^string") for tag in ("en", "de")]),
        (1681, [of("dateTime", minInclusive=(t := "2020-01-01T00:00:00Z"), maxInclusive=t)]),
        (0, [of("date", minExclusive="2020-02-28", maxExclusive="2020-02-29")]),
        (1 + 1199, [of("date", minExclusive="2020-02-28", maxExclusive="2020-03-01")]),
        (12 * 1682, [of("gMonth")]),
        (1, [of("dayTimeDuration"), of("yearMonthDuration")]),
        (11, [of("yearMonthDuration", minExclusive="P0M", maxExclusive="P1Y")]),
    ],
)
def test_the_size_of_a_range_is_exact(size, ranges):
    assert (has_fewer(ranges, size), has_fewer(ranges, size + 1)) == (False, True)


@pytest.mark.parametrize(
    ("data_range", "text", "inside"),
    [
        (of("double"), "19.5^decimal", False),
        (of("double"), "1.5^float", False),
        (of("decimal"), "1/3^rational", False),
        (of("string", maxLength="1^int"), "😀^string", True),
        (of("string", pattern=r"\d{2}"), "4٢^string", True),
        (of("string", pattern=r"\w+@\p{IsGreek}&#"), "é@λ&#^string", True),
        (of("string", pattern=r"\w"), "_^string", False),
        (of("string", pattern="^a$"), "a^string", False),
        (of("string", pattern="(a*)*b"), "a" * 200 + "^string", False),
        (of("PlainLiteral", langRange="de-DE^string"), "a@de-latn-de^PlainLiteral", True),
        (of("PlainLiteral", langRange="de-DE^string"), "a@de-x-de^PlainLiteral", False),
        (of("PlainLiteral", langRange="*^string"), "a^string", False),
        (of("dateTime"), "2019-04-02^date", False),
        (of("time", maxInclusive="15:00:00"), "01:00:00Z^time", False),
        (of("dateTime", maxInclusive="2020-01-01T00:00:00"), "2019-12-31T09:59:59Z^dateTime", True),
        (of("duration", minInclusive="P30D"), "P1M^duration", False),
        (of("duration", maxInclusive="P30D"), "P1M^duration", False),
        (of("duration", minExclusive="P27D"), "P1M^yearMonthDuration", True),
    ],
)
def test_what_a_range_contains(data_range, text, inside):
    assert contains(data_range, typed(text)) is inside


@pytest.mark.parametrize(
    ("a", "b", "identical"),
    [
        ("1^int", "+1.00^decimal", True),
        ("2/4^rational", ".5^decimal", True),
        ("1^int", "1^float", False),
        ("1^float", "1^double", False),
        ("NaN^float", "NaN^float", True),
        ("0^double", "-0^double", False),
        ("0.1^float", "0.100000001^float", True),
        ("1.00000005960464477539062500001^float", "1.0000001^float", True),
        ("1.000000059604644775390625^float", "1^float", True),
        ("1^boolean", "true^boolean", True),
        ("0a^hexBinary", "0A^hexBinary", True),
        ("a^string", "a^token", True),
        ("a^string", "a^anyURI", False),
        ("a@EN^PlainLiteral", "a@en^PlainLiteral", True),
        ("<a b='1'/>^XMLLiteral", '<a b="1"></a>^XMLLiteral', True),
        ("1999-12-31T24:00:00Z^dateTime", "2000-01-01T00:00:00.0+00:00^dateTimeStamp", True),
        ("2020-01-01T12:00:00Z^dateTime", "2020-01-01T13:00:00+01:00^dateTime", False),
        ("2020-01-01T12:00:00.0000001^dateTime", "2020-01-01T12:00:00^dateTime", False),
        ("24:00:00^time", "00:00:00^time", True),
        ("P1Y^duration", "P12M^yearMonthDuration", True),
        ("P1D^duration", "PT24H^dayTimeDuration", True),
    ],
)
def test_values_are_equal_when_identical(a, b, identical):
    values = [value_of(typed(a)), value_of(typed(b))]
    assert (values[0] == values[1]) == identical
    assert [value_of(literal_of(value)) for value in values] == values


@pytest.mark.parametrize(
    ("text", "flaw"),
    [
        *((text, Flaw.MALFORMED) for text in ("ninety^integer", "1,5^decimal", "soon^date")),
        *((text, Flaw.MALFORMED) for text in ("1/0^rational", "inf^double", "a  b^token")),
        *((text, Flaw.MALFORMED) for text in ("2021-02-29T00:00:00^dateTime", "0^hexBinary")),
        *((text, Flaw.MALFORMED) for text in ("P^duration", "P1M^dayTimeDuration", "a^langString")),
        *((text, Flaw.TOLERATED) for text in ("300^byte", "TRUE^boolean", "1e3^decimal", " 1^int")),
        ("a^QName", Flaw.UNKNOWN),
        ("9" * 5000 + "^integer", Flaw.UNKNOWN),
    ],
    ids=lambda each: str(each)[:20],
)
def test_only_a_tolerated_flaw_leaves_a_value(text, flaw):
    assert flaw_of(typed(text)) is flaw
    assert (value_of(typed(text)) is not None) == (flaw is Flaw.TOLERATED)


def random_pattern(chance, depth):
    if not depth or chance.random() < 0.2:
        return chance.choice(["a", "b", ".", "[^a]", "[a-b1]", r"\d", r"\s", r"[\S]", "[1-]"])
    a, b = (random_pattern(chance, depth - 1) for _ in range(2))
    repeat = chance.choice(["?", "*", "+", "{2}", "{0,2}", "{1,}", "{0}"])
    return chance.choice([a + b, f"({a}|{b})", f"({a}|)", f"({a}){repeat}"])


def test_patterns_match_and_count_as_python_does():
    chance = random.Random(0)
    small = of("string", pattern="[ab1 ]*", maxLength="3^int")
    for _ in range(150):
        pattern = random_pattern(chance, 3)
        matching = {text for text in TEXTS if re.fullmatch(pattern, text)}
        assert set(filter(pattern_of(pattern).matches, TEXTS)) == matching, pattern
        ranges = [small, of("string", pattern=f"{pattern}^string")]
        assert {one.text for one in witnesses(ranges, 100)} == matching, pattern
        assert has_fewer(ranges, len(matching) + 1)


@pytest.mark.parametrize(
    "text", ["(a", "a)", "[a", "[]", "a**", "[b-a]", r"\p{Nope}", r"\b", "\\", "(a{999}){999}"]
)
def test_what_is_no_pattern_has_no_automaton(text):
    assert pattern_of(text) is None


def test_nothing_is_claimed_of_an_unknown_datatype():
    unknown, string = of("money"), of("string")
    assert (contains(unknown, literal("a")), contains(string, typed("a^money"))) == (None, None)
    assert (witnesses([unknown], 1), are_disjoint(unknown, string)) == ([], False)
    assert contains(unknown, typed("a^money"))
    assert is_empty([unknown, but(unknown)])
    assert is_empty([unknown, string, of("int")])
    listed = one_of("a^money", "b^money")
    assert [has_fewer([listed, string], count) for count in (2, 3)] == [False, True]


def test_nothing_is_claimed_of_patterns_too_tangled_to_work_out(monkeypatch):
    monkeypatch.setattr("ontodebug_py.owl.datatypes.texts._MOST_MOVES", 100)
    tangled = [of("string", pattern=f".*{letter}.{{9}}") for letter in "ab"]
    assert (is_empty(tangled), witnesses(tangled, 1)) == (False, [])
