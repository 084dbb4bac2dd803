"""Tube alloys. The figures are near 100 °C where a source had that, and at room temperature otherwise."""

import re
from typing import NamedTuple

from hxsize._base.names import key_of, suggestion
from hxsize.plugin import Calculation, CaseError


class Alloy(NamedTuple):
    """A tube metal.

    Attributes:
        name: Its usual name.
        conductivity: In W/m·K.
        density: In kg/m³.
        modulus: Young's modulus, in Pa.
        expansion: The linear expansion coefficient, in 1/K.
        priced_as: The nearest of the metals that the cost correlation knows.
        also: Other names and grades.
    """

    name: str
    conductivity: float
    density: float
    modulus: float
    expansion: float
    priced_as: str
    also: tuple[str, ...] = ()


ALLOYS = (
    Alloy(
        "carbon steel",
        50,
        7850,
        199e9,
        12.1e-6,
        "carbon steel",
        ("CS", "steel", "mild steel", "A179", "A214", "A192", "A106", "A53", "A334"),
    ),
    Alloy("1.25Cr-0.5Mo", 40, 7800, 200e9, 12.5e-6, "Cr-Mo", ("1.25Cr", "T11", "P11", "1Cr-0.5Mo", "T12")),
    Alloy("2.25Cr-1Mo", 36.9, 7800, 205e9, 12e-6, "Cr-Mo", ("2.25Cr", "T22", "P22")),
    Alloy("9Cr-1Mo", 26, 7800, 200e9, 10.8e-6, "Cr-Mo", ("9Cr", "T9", "P9")),
    Alloy(
        "304 stainless",
        16.3,
        7900,
        193e9,
        16e-6,
        "stainless",
        ("304", "304L", "304H", "18-8", "1.4301", "1.4307", "stainless", "stainless steel", "SS"),
    ),
    Alloy(
        "316 stainless", 16.3, 8000, 193e9, 16e-6, "stainless", ("316", "316L", "316Ti", "1.4401", "1.4404", "1.4571")
    ),
    Alloy("321 stainless", 16.3, 7920, 193e9, 16.6e-6, "stainless", ("321", "1.4541")),
    Alloy("410 stainless", 25, 7700, 200e9, 10.5e-6, "stainless", ("410",)),
    Alloy(
        "2205 duplex",
        16,
        7800,
        200e9,
        13e-6,
        "stainless",
        ("2205", "duplex", "duplex 2205", "S31803", "S32205", "1.4462"),
    ),
    Alloy(
        "2507 super duplex", 15, 7800, 200e9, 13e-6, "Monel", ("2507", "super duplex", "super duplex 2507", "S32750")
    ),
    Alloy("254 SMO", 14, 8000, 195e9, 16.5e-6, "Monel", ("6Mo", "S31254")),
    Alloy("admiralty brass", 111, 8530, 107e9, 20.2e-6, "brass", ("admiralty", "brass", "C44300")),
    Alloy("aluminium brass", 100, 8330, 110e9, 18.5e-6, "brass", ("aluminum brass", "C68700")),
    Alloy("copper", 340, 8940, 110e9, 17e-6, "brass", ("Cu", "C12200")),
    Alloy(
        "90/10 cupronickel",
        45,
        8900,
        118e9,
        17e-6,
        "brass",
        ("90/10", "CuNi 90/10", "90/10 CuNi", "cupronickel 90/10", "C70600"),
    ),
    Alloy(
        "70/30 cupronickel",
        29.4,
        8940,
        150e9,
        16.2e-6,
        "stainless",
        ("70/30", "CuNi 70/30", "70/30 CuNi", "cupronickel 70/30", "C71500"),
    ),
    Alloy("aluminium", 160, 2730, 70e9, 23e-6, "brass", ("aluminum", "Al", "3003")),
    Alloy("titanium", 21.6, 4510, 105e9, 8.7e-6, "titanium", ("Ti", "titanium grade 2", "titanium Gr 2", "Ti Gr 2")),
    Alloy("nickel 200", 70, 8890, 204e9, 13.3e-6, "Monel", ("nickel",)),
    Alloy("Monel 400", 24, 8800, 179e9, 14.2e-6, "Monel", ("Monel", "alloy 400")),
    Alloy("Inconel 600", 14.2, 8340, 207e9, 13.3e-6, "Monel", ("alloy 600",)),
    Alloy("Inconel 625", 10.8, 8440, 207e9, 12.8e-6, "titanium", ("alloy 625",)),
    Alloy("Incoloy 800", 11.5, 7950, 196e9, 14.2e-6, "Monel", ("alloy 800",)),
    Alloy("Incoloy 825", 11.1, 8140, 195e9, 13.9e-6, "Monel", ("alloy 825",)),
    Alloy("Hastelloy C-276", 11.2, 8890, 205e9, 11.2e-6, "titanium", ("C-276", "alloy C-276")),
    Alloy("zirconium", 21, 6700, 97e9, 5.9e-6, "titanium", ("Zr", "Zr 702")),
    Alloy("tantalum", 54, 16600, 186e9, 6.5e-6, "titanium"),
)
CARBON_STEEL = ALLOYS[0]
_BY_KEY = {key_of(name): alloy for alloy in ALLOYS for name in (alloy.name, *alloy.also)}
# Words around a grade that do not change it: SS316L, ASTM A179, SA-213 TP304, 316 stainless steel.
_PADDING = re.compile(
    r"^(?:astm|asme|aisi|uns|type)|^s?a(?:213|249|269|312|789)|stainless(?:steel)?|^(?:ss|sus|tp)|ss$"
)


def find_alloy(name: str, field: str) -> Alloy:
    """Look up an alloy by any of its usual names.

    Args:
        name: As typed, such as `"SS316L"`.
        field: The field that it was typed in, which ends in `material`.

    Returns:
        The alloy.

    Raises:
        CaseError: If it is not in the table.

    Examples:
        >>> find_alloy("SA-213 TP304", "tubes.material").name
        '304 stainless'
    """
    key = key_of(name).replace("coppernickel", "cupronickel")
    for _ in range(4):
        if alloy := _BY_KEY.get(key) or _BY_KEY.get(re.sub(r"^sa(?=\d)", "a", key)):
            return alloy
        key = _PADDING.sub("", key, count=1)
    hint = suggestion(name, (alloy.name for alloy in ALLOYS))
    instead = field.replace("material", "conductivity")
    message = f"'{name}' is not in the table of alloys.{hint} Choose one from the manual, or give {instead}."
    raise CaseError("unknown-material", message, field)


def alloy_or_steel(name: str | None, group: str, calculation: Calculation) -> Alloy:
    """Look up an alloy for cost, weight or stiffness, none of which should stop a case.

    Args:
        name: As typed, or None.
        group: The group of its `material` field, such as `"shell"`.
        calculation: The record of the case.

    Returns:
        The alloy, or carbon steel if it is blank or not in the table.
    """
    try:
        return find_alloy(name, f"{group}.material") if name else CARBON_STEEL
    except CaseError:
        calculation.assume(
            f"'{name}' is not in the table of alloys, so it is as dear, heavy and stiff as carbon steel."
        )
        return CARBON_STEEL
