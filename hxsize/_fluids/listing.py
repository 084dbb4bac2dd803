"""The fluids that can be named, for `hxsize fluids`."""

from collections.abc import Iterable

from hxsize._base.names import key_of
from hxsize._contract.fluid import Fluid
from hxsize._fluids import catalogue
from hxsize._fluids.liquids import concentration_range
from hxsize._fluids.lookup import FluidNameError, find_anywhere

Listed = tuple[str, str, str]


def list_fluids(text: str, from_plugins: Iterable[Fluid]) -> list[Listed]:
    """The name, kind and other names of each fluid that has the text in one of them."""
    spellings: dict[str, dict[str, str]] = {}
    for spelling, name in catalogue.pure_spellings().items():
        spellings.setdefault(name, {}).setdefault(key_of(spelling), spelling)
    rows = [
        (name, "pure fluid", ", ".join(word for key, word in words.items() if key != key_of(name)))
        for name, words in sorted(spellings.items())
    ]
    rows += [(name, "refrigerant blend", "") for name in catalogue.blends().values()]
    rows += [(name, "heat-transfer liquid", "") for name in catalogue.OILS]
    for name, (code, _, others) in catalogue.SOLUTES.items():
        rows.append((f"{name} N%", f"in water, to {concentration_range(code)[1]:.0%} by mass", ", ".join(others)))
    rows += [(fluid.name, "from a plugin", fluid.source) for fluid in from_plugins]
    return [row for row in rows if key_of(text) in key_of(" ".join(row))]


def read_as(text: str) -> str:
    """What a case that named this fluid would get."""
    try:
        fluid, assumption = find_anywhere(text)
    except FluidNameError as error:
        return str(error)
    return f"'{text}' is read as {fluid.name}, from {fluid.source}. {assumption or ''}".strip()
