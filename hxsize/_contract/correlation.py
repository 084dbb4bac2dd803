"""A correlation: a plain function on arrays, with its source and valid range as data."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from hxsize._base.arrays import Numbers, amax, amin
from hxsize._base.names import listed
from hxsize._contract.calculation import Calculation
from hxsize._contract.misuse import PluginContractError
from hxsize._units.quantity import readable


class Scatter(NamedTuple):
    """Nineteen times in twenty, the truth is within a factor of 1 + `share` of what a correlation gives."""

    share: float
    source: str = ""
    """Left empty, the share is printed as an assumption."""


USUAL_SCATTER = Scatter(0.25)
Key = tuple[str, str]
"""A correlation's role and name."""
_STUDY: ContextVar[tuple[Mapping[Key, float], dict[Key, "Correlation"]] | None] = ContextVar("scatter", default=None)


@dataclass(frozen=True, eq=False)
class Correlation:
    """Correlations with the same `role` take the same arguments, so one can stand in for another."""

    name: str
    role: str
    function: Callable[..., Any]
    source: str
    ranges: Mapping[str, tuple[float, float]]
    _: KW_ONLY
    equation: str = ""
    """For a checker to follow, in SI."""
    scatter: Scatter = USUAL_SCATTER
    """Of what the function returns; of the first, if it returns several."""

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        study = _STUDY.get()
        if study is None:
            return self.function(*arguments, **keywords)
        # Its scatter was measured with any correlation that it calls as it stands.
        token = _STUDY.set(None)
        try:
            found = self.function(*arguments, **keywords)
        finally:
            _STUDY.reset(token)
        factors, used = study
        used[self.role, self.name] = self
        factor = factors.get((self.role, self.name), 1.0)
        return (found[0] * factor, *found[1:]) if isinstance(found, tuple) else found * factor

    def _guarded(self, plugin: str) -> "Correlation":
        """This correlation, made to stop an impossible value where it enters and to name the plugin that gave it."""
        # One of a kind of its own, such as a liquor, may rightly give zero.
        return replace(self, function=self._positive(plugin)) if type(self) is Correlation else self

    def _positive(self, plugin: str) -> Callable[..., Any]:
        def function(*arguments: Any, **keywords: Any) -> Any:
            found = self.function(*arguments, **keywords)
            numbers = np.asarray(found)
            if numbers.dtype.kind not in "fi" or not np.all(np.isfinite(numbers) & (numbers > 0)):
                raise PluginContractError(f"gave no positive number from its correlation {self.name}", plugin)
            # A constant stands for every position that was asked about.
            shapes = (each.shape for each in arguments if isinstance(each, np.ndarray))
            return found if numbers.ndim else found + np.zeros(np.broadcast_shapes(*shapes))

        return function

    @cached_property
    def _citation(self) -> str:
        spans = ", ".join(
            f"{name.replace('_', ' ')} {_span(*span)}{' K' * (name == 'temperature')}"
            for name, span in self.ranges.items()
        )
        return ". ".join(filter(None, (self.source, self.equation, spans and f"Range: {spans}")))

    def cite(self, calculation: Calculation, where: str) -> None:
        """List the correlation among the result's methods, without checking its ranges.

        Args:
            calculation: The record of the case.
            where: The place that it is used for, such as `"Tube side"`.
        """
        calculation.cite(f"{where}: {self._citation}")

    def report(self, calculation: Calculation, where: str, **met: Numbers) -> None:
        """Cite the correlation, and give an `out-of-range` warning for each value outside its range.

        A keyword that has no range, or a range that is given no value, gets a `plugin-misuse` warning.

        Args:
            calculation: The record of the case.
            where: The place that it is used for, such as `"Tube side"`.
            **met: For each name in `ranges`, the number or array that it was used at, in the range's unit.
        """
        if unknown := [name for name in met if name not in self.ranges]:
            known = f"Its ranges are {listed(self.ranges, 'and')}." if self.ranges else "It has none."
            calculation._misuse(f"{where}: {self.name} has no range called {listed(unknown)} to check. {known}")
        self.report_in_role(calculation, where, **met)

    def report_in_role(self, calculation: Calculation, where: str, **met: Numbers) -> None:
        """Do as `report` does, for a correlation that the case selected and whose ranges you cannot know.

        Args:
            calculation: The record of the case.
            where: The place that it is used for, such as `"Tube side"`.
            **met: Every variable that a correlation of this role may have a range for.
        """
        self.cite(calculation, where)
        for name, (low, high) in self.ranges.items():
            if name not in met:
                given = f"Values are given for {listed(met, 'and')}." if met else "No value is given for it."
                calculation._misuse(f"{where}: the range {name} of {self.name} is not checked. {given}")
                continue
            lowest, highest = amin(met[name]), amax(met[name])
            # Slack, so that a value typed on the limit is not put outside it by a unit conversion.
            if lowest < low * (1 - 1e-9) or highest > high * (1 + 1e-9):
                calculation.warn(
                    "out-of-range",
                    f"{where}: {name.replace('_', ' ')} {readable(lowest if lowest < low else highest, 3)} is outside "
                    f"the range of {self.name} ({_span(low, high)}), so it is extrapolated.",
                )


@contextmanager
def scattered(factors: Mapping[Key, float]) -> Iterator[dict[Key, Correlation]]:
    """Multiply these correlations by their factors, and collect every one that is called."""
    used: dict[Key, Correlation] = {}
    token = _STUDY.set((factors, used))
    try:
        yield used
    finally:
        _STUDY.reset(token)


def _span(low: float, high: float) -> str:
    low_text, high_text = (f"{end:,.0f}" if 1e3 < end < 1e9 else f"{end:g}" for end in (low, high))
    return f"from {low_text}" if high == np.inf else f"{low_text} to {high_text}" if low else f"up to {high_text}"


def correlation(
    name: str,
    role: str,
    source: str,
    equation: str = "",
    *,
    scatter: Scatter = USUAL_SCATTER,
    **ranges: tuple[float, float],
) -> Callable[[Callable[..., Any]], Correlation]:
    """Make a function a `Correlation`. Each other keyword gives the lowest and highest value that it holds for."""
    return lambda function: Correlation(name, role, function, source, ranges, equation=equation, scatter=scatter)
