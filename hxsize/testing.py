"""The contract suite. In a plugin's tests, `check_plugin(my_module)` runs all of it."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from hxsize._registry import registering
from hxsize._registry.loading import Plugin
from hxsize._registry.registry import failure_of, installed
from hxsize._suite.energy_balance import Balance
from hxsize._suite.equipment_checks import faults_of_equipment
from hxsize._suite.extension_checks import faults_of_checks, faults_of_correlation, faults_of_fluid

__all__ = ["check_plugin", "registered"]


def check_plugin(plugin: object, *, balance: Balance | None = None) -> None:
    """Raise AssertionError with every way in which the plugin breaks the contract.

    `plugin` is the name of an installed one, or anything that `hxsize.register` takes. The energy balance of a `hot`
    and a `cold` stream is checked unasked. For other equipment, `balance` gives the heat in and the heat out from a
    result's values, or None where they do not tell.
    """
    __tracebackhide__ = True
    with _in_use(plugin) as found:
        faults = [
            *(f"{item.name}: {fault}" for item in found.equipment for fault in faults_of_equipment(item, balance)),
            *(f"{item.name}: {fault}" for item in found.fluids for fault in faults_of_fluid(item)),
            *(f"{item.name}: {fault}" for item in found.correlations for fault in faults_of_correlation(item)),
            *faults_of_checks(found),
        ]
        for message in installed().unused(found):
            warnings.warn(message, UserWarning, stacklevel=2)
    if faults:
        raise AssertionError("\n- ".join([f"The plugin {found.name} breaks the contract:", *dict.fromkeys(faults)]))


@contextmanager
def registered(plugin: object) -> Iterator[None]:
    """Use a plugin inside a `with` block, whether it is installed or not."""
    with _in_use(plugin):
        yield


@contextmanager
def _in_use(source: Any) -> Iterator[Plugin]:
    present = next(
        (
            each
            for each in installed().plugins
            if each.source is source or (type(source) is str and each.name == source)
        ),
        None,
    )
    plugin = present or registering.add(source)
    try:
        if plugin.failure:
            raise AssertionError(failure_of(plugin))
        yield plugin
    finally:
        if present is None:
            registering.remove(plugin.name)
