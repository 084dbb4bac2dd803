"""How the core answers a plugin that breaks the contract, or passes something that cannot be used."""

import warnings
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

CASE_WARNINGS: ContextVar[Callable[[str], None] | None] = ContextVar("misuse", default=None)
"""While a case is being solved, what adds a misuse to its warnings."""


class PluginContractError(Exception):
    """A plugin broke the contract. It is no ValueError, since solvers catch those and go on.

    `action` is worded to follow the plugin's name in a sentence.
    """

    def __init__(self, action: str, plugin: str | None = None) -> None:
        super().__init__(action)
        self.plugin = plugin


def call_plugin(plugin: str, what: str, function: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Any:
    """Call a plugin's function, and name the plugin if the function does not take these arguments."""
    try:
        return function(*arguments, **keywords)
    except TypeError as error:
        # The function was never entered, so the traceback has no frame to name the plugin by.
        if error.__traceback__ and error.__traceback__.tb_next is None:
            raise PluginContractError(f"has the wrong arguments in {what} ({error})", plugin) from error
        raise


def warn_of_misuse(message: str) -> None:
    """Say that something passed to the public API has no effect: in the case's result, or else as a Python warning.

    It is not an error, because a plugin that ran with one release must go on running.
    """
    if warn := CASE_WARNINGS.get():
        warn(message)
    else:
        warnings.warn(message, UserWarning, stacklevel=3)
