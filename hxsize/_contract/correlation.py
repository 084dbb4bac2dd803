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
from hxsize._contract.misuse import PluginContractError, call_plugin
from hxsize._units.quantity import readable


class Scatter(NamedTuple):
    """How far a correlation may be out, for the probability of meeting the duty.

    Attributes:
        share: Nineteen times in twenty, the truth is within a factor of 1 + `share` of the prediction.
        source: Where that figure comes from. If this is empty, the figure is listed as an assumption.
    """

    share: float
    source: str = ""


USUAL_SCATTER = Scatter(0.25)
Key = tuple[str, str]
"""A correlation's role and name."""
_STUDY: ContextVar[tuple[Mapping[Key, float], dict[Key, "Correlation"]] | None] = ContextVar("scatter", default=None)


@dataclass(frozen=True, eq=False)
class Correlation:
    """A function that accepts arrays, with its source and valid ranges as data. Call it as you would the function.

    Attributes:
        name: The name that a case selects it by.
        role: What it calculates. Correlations that a case can select for one role take the same arguments.
        function: The equation, in SI.
        source: The author and year, which the result cites.
        ranges: The lowest and highest value of each variable that it holds for.
        equation: The equation as text, for a checker to follow.
        scatter: The uncertainty of what it returns, or of the first value if it returns several.
    """

    name: str
    role: str
    function: Callable[..., Any]
    source: str
    ranges: Mapping[str, tuple[float, float]]
    _: KW_ONLY
    equation: str = ""
    scatter: Scatter = USUAL_SCATTER

    def __post_init__(self) -> None:
        # So that help() on a correlation describes its own arguments.
        if type(self) is Correlation and getattr(self.function, "__doc__", None):
            object.__setattr__(self, "__doc__", self.function.__doc__)

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        study = _STUDY.get()
        if study is None:
            return self.function(*arguments, **keywords)
        # Its scatter already includes that of any correlation that it calls, so those are not scattered again.
        token = _STUDY.set(None)
        try:
            found = self.function(*arguments, **keywords)
        finally:
            _STUDY.reset(token)
        factors, used = study
        used[self.role, self.name] = self
        factor = factors.get((self.role, self.name), 1.0)
        return (found[0] * factor, *found[1:]) if isinstance(found, tuple) else found * factor

    def _guarded(self, plugin: str, single_valued: bool) -> "Correlation":
        """Return a copy that stops an impossible value where it enters, and names the plugin that gave it."""
        # A subclass, such as a liquor, may rightly return zero.
        return replace(self, function=self._positive(plugin, single_valued)) if type(self) is Correlation else self

    def _positive(self, plugin: str, single_valued: bool) -> Callable[..., Any]:
        def function(*arguments: Any, **keywords: Any) -> Any:
            found = call_plugin(plugin, f"its correlation {self.name}", self.function, *arguments, **keywords)
            if single_valued and isinstance(found, tuple):
                raise PluginContractError(f"gave {len(found)} values in place of one from {self.name}", plugin)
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
    """Make a function into a `Correlation`.

    Args:
        name: The name that a case selects it by.
        role: What it calculates, such as `"tube-nusselt"`.
        source: The author and year.
        equation: The equation as text.
        scatter: Its uncertainty. The default is 25%.
        **ranges: The lowest and highest value of each variable that it holds for.

    Returns:
        A decorator.

    Examples:
        >>> @correlation("dittus-boelter", "tube-nusselt", "Dittus and Boelter", Reynolds_number=(1e4, 1e6))
        ... def dittus_boelter(reynolds, prandtl, bore_over_length):
        ...     return 0.023 * reynolds**0.8 * prandtl**0.4
        >>> round(dittus_boelter(1e5, 1.0, 0.01))
        230
    """
    return lambda function: Correlation(name, role, function, source, ranges, equation=equation, scatter=scatter)
