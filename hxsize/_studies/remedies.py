"""What would make a failing unit meet, and how far one that meets can be pushed."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from hxsize._base.debug import show_traceback
from hxsize._base.names import listed
from hxsize._contract.design_variables import DesignVariable
from hxsize._contract.equipment import Equipment
from hxsize._contract.results import Change, Notice, Result
from hxsize._contract.schema import Entry, entries, generic_name, label_of
from hxsize._execution.solving import Solver, case_of
from hxsize._registry.loading import described
from hxsize._studies.variants import INFEASIBLE_RATIO, Inputs, changed, origin_of, other_forms, usage
from hxsize._units.quantity import conversion, showing

_FRACTIONS_OF_RANGE = (0.04, 0.12, 0.3, 0.6, 1.0)
_TOLERANCE = 2e-3
"""Of the change itself."""
_MAX_STEPS = 40
_UNSAFE = {"design-pressure", "design-temperature"}


class _Point(NamedTuple):
    setting: Any
    result: Result
    fresh: frozenset[str] = frozenset()
    """The codes of the warnings that the move brings."""

    @property
    def meets(self) -> bool:
        return self.result.verdict == "meets" and not self.failures

    @property
    def failures(self) -> set[str]:
        """The reasons for failing, each cut short before its first number so that two points can be compared."""
        reasons = {re.split(r"[\d:(]", text)[0] for text in self.result.reasons}
        return {"refused"} if self.result.error else reasons | (self.fresh & _UNSAFE)


def find_changes(solver: Solver, result: Result) -> list[Change]:
    """The remedies of a rating that fails, or the headroom of one that meets."""
    equipment = solver.registry.find(result.equipment or "")
    # With a confidence, the verdict rests on hundreds of samples, and so would every step of a search.
    if (
        not (equipment and equipment.levers and result.mode == "rate" and result.verdict)
        or "confidence" in result.values
    ):
        return []
    inputs, found = origin_of(result).given, []
    try:
        with showing(solver.units):
            for variable in equipment.levers(case_of(equipment, inputs), dict(result.values)):
                if variable.headroom == (result.verdict == "meets"):
                    found.append(_Search(solver, equipment, inputs, result, variable).change())
    except (Exception, SystemExit) as error:
        show_traceback(error)
        name = solver.registry.owner(equipment).name
        message = f"The levers of the plugin {name} failed ({described(error)}), so some are not tried."
        result.warnings.append(Notice(code="levers-failed", message=message))
    return [change for change in found if change]


@dataclass
class _Search:
    solver: Solver
    equipment: Equipment
    inputs: Inputs
    base: Result
    variable: DesignVariable

    @property
    def entry(self) -> Entry:
        entry = self.equipment._entry(self.variable.name)
        if entry is None:
            raise ValueError(f"{self.variable.name} is undeclared")
        return entry

    @property
    def start(self) -> Any:
        return self.base.values.get(self.variable.name, self.variable.start)

    def change(self) -> Change | None:
        if isinstance(self.variable.limit, int | float):
            found = self._last_meeting() if self.variable.headroom else self._first_meeting()
        else:
            found = None
            for point in map(self._at, self.variable.limit):
                found = point if point.meets else found
                if point.meets != self.variable.headroom:
                    break
        if found is None:
            return None
        fields = {name: value for name, value in self._fields(found.setting).items() if value != self.inputs.get(name)}
        blanked = [name for name, value in fields.items() if value is None]
        message = self._message(found) + ("" if self.variable.headroom else self._also(fields, blanked))
        # The user may have typed a volume under the name of the flow.
        fields |= {
            form: None
            for name in fields
            for form in other_forms(self.equipment, name)
            if form not in fields and self.equipment._entries[form].declaration.otherwise
        }
        return Change(
            lever=self.variable.label,
            field=self.variable.name,
            before=self.start,
            after=found.setting,
            changes=fields,
            message=message,
        )

    def _fields(self, setting: Any) -> Inputs:
        return self.variable.changes(setting) if self.variable.changes else {self.variable.name: setting}

    def _at(self, setting: Any) -> _Point:
        fields = self._fields(setting)
        if undeclared := [name for name in fields if generic_name(name) not in entries(self.equipment.case)]:
            raise ValueError(f"'{self.variable.label}' sets {undeclared[0]}, which is no field")
        result = self.solver.attempt(self.equipment, changed(self.inputs, fields))
        fresh = {warning.code for warning in result.warnings} - {warning.code for warning in self.base.warnings}
        return _Point(setting, result, frozenset(fresh))

    def _grid(self) -> list[Any]:
        limit: Any = self.variable.limit
        if not math.isfinite(limit):
            raise ValueError(f"'{self.variable.label}' has no finite limit")
        settings = [self.start + share * (limit - self.start) for share in _FRACTIONS_OF_RANGE[:-1]] + [limit]
        settings = list(map(round, settings)) if self.entry.form == "integer" else settings
        return [setting for setting in dict.fromkeys(settings) if setting != self.start]

    def _last_meeting(self) -> _Point:
        near = _Point(self.start, self.base)
        for far in map(self._at, self._grid()):
            if not far.meets:
                return self._edge(near, far, lambda point: not point.meets)[0]
            near = far
        return near

    def _first_meeting(self) -> _Point | None:
        near = _Point(self.start, self.base)
        for far in map(self._at, self._grid()):
            # Between too little area and too much pressure drop, there may be a window narrower than the grid.
            while near is not far and (failures := near.failures).isdisjoint(far.failures):
                near = self._edge(near, far, lambda point: failures.isdisjoint(point.failures))[1]
                if near.meets:
                    return near
            if far.result.error:
                break
            near = far
        return None

    def _edge(self, near: _Point, far: _Point, is_past: Callable[[_Point], bool]) -> tuple[_Point, _Point]:
        """Bracket the value at which `is_past` turns true.

        The constraint ratios guide each guess, and every third step bisects.
        """
        for step in range(_MAX_STEPS):
            gap = far.setting - near.setting
            is_whole = self.entry.form == "integer"
            close = 1 if is_whole else _TOLERANCE * max(abs(far.setting - self.start), 1e-6 * abs(self.start))
            if abs(gap) <= close:
                break
            least = (1 if is_whole else 0.9) * close / abs(gap)
            share = 0.5 if step % 3 == 2 or least > 0.5 else min(max(_crossing(near, far), least), 1 - least)
            setting = near.setting + share * gap
            point = self._at(round(setting) if is_whole else setting)
            near, far = (near, point) if is_past(point) else (point, far)
        return near, far

    def _message(self, found: _Point) -> str:
        variable, entry, after = self.variable, self.entry, found.setting
        before = _shown(entry, self.start)
        # Rounded to the side that meets, so that the figure can be typed back in.
        way = (1 if after > self.start else -1) * (-1 if variable.headroom else 1) if isinstance(after, float) else 0
        is_scale = isinstance(after, float) and self.start and entry.quantity and entry.quantity.rule != "temperature"
        share = f" ({after / self.start - 1:+.1%})" if is_scale else ""
        name = label_of(entry, variable.name).lower()
        if variable.headroom:
            more = " or more" * (after == variable.limit)
            what = "" if all(word in variable.label.lower() for word in name.split()) else f"{name} "
            return f"{variable.label}: {what}up to {_shown(entry, after, way)}{more}{share}, from {before}."
        caution = f" It brings a warning: {', '.join(sorted(found.fresh))}." * bool(found.fresh)
        return f"{variable.label}: {name} from {before} to {_shown(entry, after, way)}{share}.{caution}"

    def _also(self, fields: Inputs, blanked: list[str]) -> str:
        """Return a sentence that lists the other fields which change with the design variable."""
        filled = [
            f"{name} {_shown(entry, value)}"
            for name, value in fields.items()
            if value is not None and name != self.variable.name and (entry := self.equipment._entry(name))
        ]
        typed = {form for name in fields if fields[name] is not None for form in other_forms(self.equipment, name)}
        parts = [*filled, *(f"{name} blank" for name in blanked if name not in typed)]
        return f" That is with {listed(parts, 'and')}." if parts else ""


def _crossing(near: _Point, far: _Point) -> float:
    """Estimate the fraction of the way from `near` to `far` at which a constraint ratio passes 1.

    It is 0.5 if none does.
    """
    first, last = usage(near.result), usage(far.result)
    shares = [
        (1 - first[name]) / (last[name] - first[name])
        for name in first.keys() & last.keys()
        if (first[name] > 1) != (last[name] > 1) and max(first[name], last[name]) < INFEASIBLE_RATIO
    ]
    return (min if near.meets else max)(shares, default=0.5)


def _shown(entry: Entry, value: Any, way: int = 0) -> str:
    quantity = entry.quantity
    if quantity is None or not isinstance(value, float):
        return str(value)
    if way and (shown := quantity.to_shown(value)):
        step = 0.1 if quantity.rule == "temperature" else 10.0 ** (math.floor(math.log10(abs(shown))) - 3)
        value += (way * math.ceil(way * shown / step - 1e-9) * step - shown) * conversion(
            quantity.unit(), quantity
        ).factor
    return quantity.show(value)
