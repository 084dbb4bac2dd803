"""A result's datasheet as plain data, from Python."""

from typing import Any

from hxsize._contract.results import CaseError, Result
from hxsize._registry.registry import installed
from hxsize._reporting.document.datasheet import build_datasheet
from hxsize._units.quantity import UnitSystem, check_system


def datasheet(result: Result, units: UnitSystem = "si") -> dict[str, Any]:
    """Return all that a result's datasheet says, as data that `json.dumps` accepts. The Excel sheet is drawn from it.

    Args:
        result: A case that was solved.
        units: `"si"`, `"metric"` or `"us"`. Messages stay in the units of the run.

    Returns:
        The `tag`, `subtitle`, `equipment`, `mode`, `outcome`, `units` and `footer`, and a list of `pages`. Each page
        has a `kind`, a `title` and a list of `blocks`, which the manual describes under "Result formats".

    Raises:
        CaseError: If the case was refused, or its equipment type is not installed.

    Examples:
        >>> import hxsize
        >>> layers = [{"thickness": "100 mm", "conductivity": "0.04 W/m K"}]
        >>> wall = {"equipment": "wall", "mode": "rate", "shape": "plane", "area": "10 m2", "layers": layers}
        >>> result = hxsize.solve(wall | {"inside.temperature": "120 °C", "outside.temperature": "20 °C"})
        >>> blocks = hxsize.datasheet(result)["pages"][0]["blocks"]
        >>> rows = {row["label"]: row["values"][0] for block in blocks for row in block.get("rows", [])}
        >>> rows["Heat flow"]["text"], rows["Heat flow"]["unit"]
        ('400.0', 'W')
    """
    check_system(units)
    if result.error:
        raise CaseError.of(result.error.code, result.error.problems)
    equipment = installed().find(result.equipment or "")
    if equipment is None:
        raise CaseError("unknown-equipment", installed().explain_missing(result.equipment), "equipment")
    return dict(build_datasheet(result, equipment, units))
