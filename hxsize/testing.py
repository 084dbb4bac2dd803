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
    """Run the contract suite on a plugin.

    Anything that the plugin passes to no effect is reported as a Python warning.

    Args:
        plugin: The name of an installed plugin, or anything that `hxsize.register` takes.
        balance: For equipment without a `hot` and a `cold` stream, a function from a result's values to its heat in and
            its heat out, in W. It returns None where the values do not tell.

    Raises:
        AssertionError: With every way in which the plugin breaks the contract.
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
    """Use a plugin inside a `with` block, whether it is installed or not.

    Args:
        plugin: The name of an installed plugin, or anything that `hxsize.register` takes.

    Returns:
        A context manager, which removes the plugin afterwards unless it was there before.
    """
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
