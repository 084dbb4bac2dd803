"""List what is installed, from Python."""

from hxsize._contract.equipment import Equipment
from hxsize._registry.registry import installed


def equipment() -> list[Equipment]:
    """List the equipment types that a case can name, those of plugins included.

    Returns:
        Each type, with its `name`, `description`, `examples` and `case`. The case is a pydantic model of its input
        fields, whose JSON schema gives each one's label, bounds and SI unit.

    Examples:
        >>> import hxsize
        >>> by_name = {item.name: item for item in hxsize.equipment()}
        >>> by_name["condenser"].case.model_json_schema()["properties"]["duty"]["unit"]
        'W'
    """
    return list(installed().equipment)
