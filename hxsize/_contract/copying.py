"""Copy a case with some of its fields changed."""

from collections.abc import Mapping
from typing import Any, TypeVar

from hxsize._base.names import suggestion
from hxsize._contract.fields import Group
from hxsize._contract.misuse import warn_of_misuse

_Model = TypeVar("_Model", bound=Group)


def with_fields(model: _Model, fields: Mapping[str, Any]) -> _Model:
    """Copy a case with some of its fields changed. The new values are not validated.

    Args:
        model: A case, or a group of fields.
        fields: The values to set by dotted name, in SI. None blanks a field.

    Returns:
        The copy.
    """
    direct = {name: value for name, value in fields.items() if "." not in name}
    for name in direct.keys() - type(model).model_fields.keys():
        hint = suggestion(name, type(model).model_fields)
        warn_of_misuse(f"with_fields is given '{name}', which is not a field of {type(model).__name__}.{hint}")
    for group in {name.partition(".")[0] for name in fields if "." in name}:
        inner = {name.partition(".")[2]: value for name, value in fields.items() if name.startswith(f"{group}.")}
        direct[group] = with_fields(getattr(model, group), inner)
    return model.model_copy(update=direct)
