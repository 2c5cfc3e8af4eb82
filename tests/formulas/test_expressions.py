import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from betagrid.errors import InputError
from betagrid.formulas.expressions import MAX_LENGTH, MAX_NESTING, Expression


def value(text, **names):
    return Expression.parse(text, "g", "here")({name: np.float64(v) for name, v in names.items()})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2 * 3^2 + 1", 19),
        ("-2^2", -4),
        ("2^3**2", 512),
        ("2^-1", 0.5),
        ("8 / 2 / 2 - 1 - 1", 0),
        ("010 + 1e2 + .5", 110.5),
        ("max(1, 5, 3) - min(4,2)", 3),
        ("where(1 < 2 <= 2, 10, 20) + (3 != 3)", 10),
        ("where(1>2,1,0)", 0),
        ("log(exp(2)) + log10(100) + sqrt(abs(-9)) + cos(pi) + sin(0) + tan(0)", 6),
        ("9^9^9^9", math.inf),
        ("erf(0.5) + erfc(2) + gamma(4.5)", math.erf(0.5) + math.erfc(2) + math.gamma(4.5)),
        ("erfinv(erf(0.3)) + Phi_inv(Phi(-7)) + ln(exp(2))", -4.7),
        ("Phi(1)", (1 + math.erf(0.5**0.5)) / 2),
        ("asin(1) + 2 * acos(0) + 4 * atan(1)", 2.5 * math.pi),
        ("sinh(1) + cosh(1) + tanh(2)", math.e + math.tanh(2)),
        ("floor(-1.5) + 10 * ceil(1.2) + 100 * round(2.5) + 1000 * round(-0.5)", -682),
        ("round(1.005, 2)", 1.01),
        ("interp(1.5, 0, 0, 1, 10, 3, 30) + interp(-1,0,5,1,9) + interp(7, 0, 0, 1, 100)", 120),
        ("interp(2.5, 3, 30, 1, 10, 0, 0)", 25),
    ],
)
def test_formulas_have_their_ordinary_meaning(text, expected):
    assert value(text) == pytest.approx(expected)


@given(
    st.recursive(
        st.sampled_from(["1.5", "2.0", "x", "7.25"]),
        lambda part: (
            st.builds("{} {} {}".format, part, st.sampled_from("+-*/"), part)
            | part.map("({})".format)
            | part.map("-{}".format)
            | part.map("({})**2".format)
        ),
    )
)
@settings(max_examples=200)
def test_arithmetic_agrees_with_python(text):
    with np.errstate(all="ignore"):
        try:
            expected = eval(text, {"x": 3.0})
        except (ZeroDivisionError, OverflowError):
            return
    assert value(text, x=3) == pytest.approx(expected, nan_ok=True)


def conditions(part):
    joined = st.builds("{} {} {}".format, part, st.sampled_from(["and", "or"]), part)
    return joined | part.map("not {}".format) | part.map("({})".format)


@given(st.recursive(st.sampled_from(["x < 1", "x >= 1", "0 < x <= 2", "x == 2", "x != 0", "x"]), conditions))
def test_logic_agrees_with_python_and_a_margin_is_positive_where_its_condition_holds(text):
    x = np.array([-1, 0, 0.5, 1, 2, 3])
    expected = [bool(eval(text, {"x": each})) for each in x]
    condition = Expression.parse(text, "g", "here")
    assert (condition({"x": x}) != 0).tolist() == (condition.margin({"x": x}) > 0).tolist() == expected


def test_a_margin_is_the_distance_to_the_nearest_edge_of_its_condition():
    condition = Expression.parse("1 < x < 5 and not 2 * x > 8", "g", "here")
    assert condition.margin({"x": np.array([0, 2, 3.9, 6])}) == pytest.approx([-1, 1, 0.2, -4])


def test_a_table_whose_points_are_out_of_order_gives_no_number():
    assert np.isnan(value("interp(1, 0, 0, 3, 1, 2, 5)"))


def test_any_word_may_be_a_name():
    assert value("lambda * γ + as", **{"lambda": 2, "γ": 3, "as": 1}) == 7


@pytest.mark.parametrize("text", ["where(sqrt(x) > 1, 1, 2)", "max(log(x), 5)", "3 * (sqrt(x) < 1)"])
def test_nan_is_never_hidden_by_a_comparison(text):
    assert np.isnan(value(text, x=-1))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("__import__('os')", "not a function"),
        ("x.real", "not allowed"),
        ("[x][0]", "not allowed"),
        ("'a' * 3", "not allowed"),
        ("x if x else 1", "where(...) for if"),
        ("0,85 * x", "0.85"),
        ("max(0,5 * x, 1)", "0.5"),
        ("sqrt(2,5)", "2.5"),
        ("2x", "operator is missing"),
        ("20%", "fraction"),
        ("(x + 1", "ends too soon"),
        ("Ln(x)", "Did you mean 'ln'"),
        ("min(x)", "two or more"),
        ("(" * 500 + "x" + ")" * 500, str(MAX_NESTING)),
        ("-" * 5000 + "x", str(MAX_NESTING)),
        ("x+" * MAX_LENGTH + "x", f"{MAX_LENGTH:,}"),
    ],
    ids=lambda text: text[:16],
)
def test_what_is_not_a_formula_is_refused_with_its_place(text, words):
    with pytest.raises(InputError, match=r"^here: g = ") as error:
        value(text, x=1)
    assert words in str(error.value)


def test_the_longest_sum_and_the_deepest_nest_allowed_are_evaluated():
    assert value("+".join(["x"] * (MAX_LENGTH // 2)), x=1) == MAX_LENGTH // 2
    assert value("abs(" * MAX_NESTING + "x" + ")" * MAX_NESTING, x=-2) == 2
