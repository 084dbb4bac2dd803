"""What can be changed in a tube bundle and its shells."""

from collections.abc import Iterator
from typing import Any

from hxsize.plugin import DesignVariable
from hxsize.toolkit._bundle.fields import BundleCase
from hxsize.toolkit._bundle.sizing.standards import PASSES
from hxsize.toolkit._rating.design_variables import Values, exchanger_design_variables

_MAX_LENGTH, _MAX_SHELLS = 2.0, 3
_CLOSEST_BAFFLES = 0.05
"""With a fifth of the shell, TEMA's least spacing."""


def bundle_design_variables(case: BundleCase, values: Values) -> Iterator[DesignVariable]:
    """List what can be changed in a bundle: all that any exchanger has, and its passes, baffles, length and shells.

    Args:
        case: A case that was rated.
        values: Its result's values, in SI.

    Returns:
        The design variables, for an `Equipment`'s `levers`.
    """
    yield from exchanger_design_variables(case, values)
    # An estimated tube count would change with the passes, but the tubesheet of a built unit does not.
    count = {"tubes.count": values["tubes.count"]} if "tubes.count" in values else {}

    def with_area(name: str, fields: dict[str, Any]) -> Any:
        start = values.get(name, 1)
        return lambda value: fields | {name: value} | ({"area": case.area * value / start} if case.area else {})

    if passes := values.get("tubes.passes"):
        others = sorted(set(PASSES) - {passes}, key=lambda other: max(other / passes, passes / other))
        yield DesignVariable("Other passes", "tubes.passes", others, lambda other: count | {"tubes.passes": other})
    if "baffles.spacing" in values and "shell.diameter" in values and (case.baffles.spacing or case.baffles.count):
        spacing, bore = values["baffles.spacing"], values["shell.diameter"]
        afresh = dict.fromkeys(("baffles.count", "baffles.inlet_spacing", "baffles.outlet_spacing"))
        for label, limit in (
            ("Closer baffles", min(max(bore / 5, _CLOSEST_BAFFLES), spacing)),
            ("Wider baffles", max(bore, spacing)),
        ):
            yield DesignVariable(label, "baffles.spacing", limit, lambda value: afresh | {"baffles.spacing": value})
        kept = {"baffles.spacing": spacing} | afresh
    else:
        kept = {}
    if length := case.tubes.length:
        longest = max(case.tubes.max_length or _MAX_LENGTH * length, length)
        yield DesignVariable("Longer tubes", "tubes.length", longest, with_area("tubes.length", kept))
    for way in ("series", "parallel"):
        name = f"shell.in_{way}"
        shells = values.get(name, 1)
        more = range(shells + 1, shells + _MAX_SHELLS + 1)
        yield DesignVariable(f"Another shell in {way}", name, more, with_area(name, {}), start=shells)
    if count and not case.area:
        yield DesignVariable("Plugged tubes", "tubes.plugged", count["tubes.count"] * 9 // 10, headroom=True)
