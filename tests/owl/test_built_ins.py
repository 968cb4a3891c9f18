from itertools import product

import pytest

from ontodebug_py.owl.datatypes.built_ins import SWRLB, evaluate, range_of
from ontodebug_py.owl.datatypes.ranges import contains, value_of
from ontodebug_py.owl.datatypes.values import Space
from tests.owl.test_datatypes import LIMITS, typed


def arguments(text):
    return [typed(one if "^" in one[1:] else f"{one}^string") for one in text.split()]


@pytest.mark.parametrize(
    ("name", "operands", "result"),
    [
        ("add", "1^int 0.1^decimal 0.2^decimal", "1.3^decimal"),
        ("add", "1^int 0.5^float", "1.5^float"),
        ("multiply", "0.1^float 2^double", "0.2^double"),
        ("subtract", "1^int 3^int", "-2^integer"),
        ("divide", "1^int 3^int", f"0.{'3' * 34}^decimal"),
        ("divide", "-1^double 0^int", "-INF^double"),
        ("integerDivide", "-7^double 2^int", "-3^integer"),
        ("mod", "-7^int 2^int", "-1^integer"),
        ("pow", "2^int -2^int", "0.25^decimal"),
        ("round", "-2.5^decimal", "-2^integer"),
        ("roundHalfToEven", "2.5^double", "2^double"),
        ("cos", "0^int", "1^double"),
        ("booleanNot", "true^boolean", "false^boolean"),
        ("stringConcat", "no. 7^int", "no.7^string"),
        ("stringLength", "😀a", "2^integer"),
        ("substring", "12345 0^int 3^int", "12^string"),
        ("substringBefore", "a@b@c @", "a^string"),
        ("substringAfter", "a@b@c @", "b@c^string"),
        ("translate", "--aaa-- abc- ABC", "AAA^string"),
        ("equal", "a", "a^string"),
    ],
)
def test_the_result_is_filled_in_or_checked(name, operands, result):
    given = arguments(operands)
    first, *others = evaluate(SWRLB + name, [None, *given])
    assert (value_of(first), others) == (value_of(typed(result)), given)
    assert evaluate(SWRLB + name, [typed(result), *given]) == (typed(result), *given)
    assert evaluate(SWRLB + name, [typed("99^int"), *given]) is False


@pytest.mark.parametrize(
    ("name", "given", "holds"),
    [
        ("greaterThan", "42^int 30^double", True),
        ("equal", "0.1^decimal 0.1^float", True),
        ("equal", "NaN^float NaN^float", False),
        ("lessThan", "a b", True),
        ("lessThan", "1^int b", False),
        ("notEqual", "1^int 1", True),
        ("lessThan", "2019-12-31^date 2020-01-01^date", True),
        ("divide", "1^int 1^int 0^int", False),
        ("add", "1^int one", False),
        ("containsIgnoreCase", "Koala AL", True),
        ("matches", r"ab12c \d\d", True),
        ("matches", r"ab12c ^(\d|c)", False),
        ("matches", "ab ^b|a$", None),
        ("pow", "1^int 9^int 999999999^int", None),
        ("lessThan", "1^money 2^money", None),
        ("tokenize", "a a b", None),
    ],
)
def test_an_atom_holds_fails_or_cannot_be_known(name, given, holds):
    given = arguments(given)
    assert evaluate(SWRLB + name, given) == (tuple(given) if holds else holds)


def test_an_unbound_operand_cannot_be_known():
    assert evaluate(SWRLB + "lessThan", [None, typed("1^int")]) is None
    assert evaluate(SWRLB + "add", [typed("1^int"), None, typed("1^int")]) is None


@pytest.mark.parametrize("name", ["equal", "notEqual", "lessThan", "greaterThanOrEqual"])
def test_the_range_of_a_comparison_holds_the_values_that_pass(name):
    spaces = (Space.REAL, Space.FLOAT, Space.DOUBLE, Space.DATE, Space.DURATION)
    texts = [text for space in spaces for text in LIMITS[space]]
    literals = [*map(typed, texts), typed("1.1^decimal"), typed("1.10000001^decimal")]
    for value, limit, step in product(literals, literals, (1, -1)):
        passes = bool(evaluate(SWRLB + name, [value, limit][::step]))
        assert contains(range_of(SWRLB + name, [None, limit][::step]), value) is passes
