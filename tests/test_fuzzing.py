"""Whatever is typed, the parsers give a sound value or a clear refusal. The draws are seeded in conftest.py."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hxsize
from hxsize import quantities
from hxsize._contract.schema import entries
from hxsize._reading.cells import Context, read_cell
from hxsize._reading.headers import bind, near_miss
from hxsize._reading.rows import Style
from hxsize._registry.registry import installed
from hxsize._units.numbers import ReadingError, split_number
from hxsize._units.quantity import Quantity, conversion
from support import GIVEN_U

MANY = settings(max_examples=400)
MODELS = [equipment.case for equipment in installed().equipment]
FIELDS = [(model, entry) for model in MODELS for entry in entries(model).values()]
KINDS = [kind for kind in vars(quantities).values() if isinstance(kind, Quantity)]
MARKS = st.sampled_from([None, ".", ",", "unclear"])
NUMBER_PARTS = [*"0123456789.,-+eE/' ±%()^×½²−\u00a0\"", "10^", "x10", "1e308", "999", "ft", "+/-", "..", "nan", "٣"]
UNIT_PARTS = [
    *"/.·*^()-23²⁻¹ %0",
    "kg",
    "h",
    "m",
    "K",
    "°C",
    "°F",
    "W",
    "k",
    "M",
    "bar",
    "g",
    "a",
    "psi",
    "Btu",
    "ft",
    "N",
]
UNIT_PARTS += ["lb", "cal", "Pa", "s", "per", "sq", "cP", "in", "Hg", "99", "**", "deg", "vac", "t", "gpm", "mol"]
HEADER_PARTS = [
    *" ._-[]()#*:,/%12",
    "hot",
    "cold",
    "in",
    "out",
    "temp",
    "flow",
    "tubes",
    "effects",
    "u",
    "°C",
    "kg/h",
    "99999",
]


def typed(parts, most=8):
    return st.lists(st.sampled_from(parts), max_size=most).map("".join) | st.text(max_size=12)


@MANY
@given(typed(NUMBER_PARTS), MARKS, st.booleans())
def test_any_text_is_a_finite_number_or_is_refused(text, mark, fractions):
    try:
        number = split_number(text, mark, fractions)[0]
    except ReadingError:
        return
    assert math.isfinite(number)
    assert any(character.isnumeric() for character in text)


@MANY
@given(st.floats(-1e12, 1e12), st.sampled_from([".6g", ".3e", ",.2f", ".4f", "_.1f"]), st.booleans())
def test_a_number_is_read_back_however_it_is_written(number, form, comma):
    text = format(number, form).replace("_", " ")
    written = text.translate(str.maketrans(".,", ",.")) if comma else text
    expected = float(text.replace(",", "").replace(" ", ""))
    assert split_number(f"{written} kg/h", "," if comma else ".") == (expected, "kg/h")


@MANY
@given(typed(UNIT_PARTS), st.sampled_from(KINDS))
def test_any_unit_converts_soundly_or_is_refused(unit, kind):
    try:
        factor, offset, _ = conversion(unit, kind)
    except ReadingError:
        return
    assert 0 < abs(factor) < math.inf
    assert math.isfinite(offset)


@MANY
@given(typed(HEADER_PARTS, 6), st.sampled_from(MODELS))
def test_any_header_is_a_declared_field_or_none(header, model):
    binding = bind(model, header)
    assert binding is None or binding.entry in entries(model).values()
    assert isinstance(near_miss(model, header), str | None)


@MANY
@given(st.sampled_from(FIELDS), st.sampled_from([str.upper, str.title, str]), st.sampled_from([".", " ", "_", " - "]))
def test_a_fields_name_is_found_whatever_its_case_and_punctuation(field, shaped, mark):
    model, entry = field
    name = entry.name.replace("#", "2")
    assert bind(model, shaped(name.replace(".", mark).replace("_", mark))).name == name


@MANY
@given(st.sampled_from(FIELDS), typed(NUMBER_PARTS, 4), typed(UNIT_PARTS, 4), MARKS)
def test_any_cell_gives_a_value_or_is_refused(field, number, unit, mark):
    try:
        value = read_cell(f"{number} {unit}", field[1], None, Context(Style(decimal=mark), 101325.0))
    except ReadingError:
        return
    assert not isinstance(value, float) or math.isfinite(value)


@MANY
@given(
    st.sampled_from(sorted(GIVEN_U.keys() - {"hot.fluid", "cold.fluid"})),
    typed(NUMBER_PARTS + UNIT_PARTS),
    typed(HEADER_PARTS, 5),
)
def test_no_cell_or_header_is_an_internal_error(name, text, header):
    for case in (GIVEN_U | {name: text}, GIVEN_U | {name: f"{GIVEN_U[name]} ± {text}"}, GIVEN_U | {header: "1"}):
        (result,) = hxsize.run([case])
        assert result.error is None or result.error.code != "internal-error", result.error


@pytest.mark.parametrize("text", ["9" * 5000, "1/" * 3000, "(" * 3000 + "m", "1 m" + "^99" * 500, "1 " + "kg/" * 3000])
def test_a_very_long_cell_is_refused(text):
    assert hxsize.run([GIVEN_U | {"area": text}])[0].error.code == "invalid-input"
