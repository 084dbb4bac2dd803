"""Size and rate process heat-transfer equipment."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from hxsize._base.version import __version__

if TYPE_CHECKING:
    from hxsize._api.datasheets import datasheet
    from hxsize._api.listing import equipment
    from hxsize._api.results import Interrupted, Results
    from hxsize._api.running import run, solve
    from hxsize._api.sweeping import sweep
    from hxsize._contract.results import CaseError, Result
    from hxsize._reading.rows import InputError
    from hxsize._registry.loading import PluginError
    from hxsize._registry.registering import register

__all__ = [
    "CaseError",
    "InputError",
    "Interrupted",
    "PluginError",
    "Result",
    "Results",
    "__version__",
    "datasheet",
    "equipment",
    "register",
    "run",
    "solve",
    "sweep",
]
_HOMES = {
    "CaseError": "_contract.results",
    "InputError": "_reading.rows",
    "Interrupted": "_api.results",
    "PluginError": "_registry.loading",
    "Result": "_contract.results",
    "Results": "_api.results",
    "datasheet": "_api.datasheets",
    "equipment": "_api.listing",
    "register": "_registry.registering",
    "run": "_api.running",
    "solve": "_api.running",
    "sweep": "_api.sweeping",
}


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `hxsize --help` does not wait for numpy and pydantic.
    if name not in __all__:
        raise AttributeError(f"module 'hxsize' has no attribute '{name}'")
    globals()[name] = getattr(import_module(f"hxsize.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
