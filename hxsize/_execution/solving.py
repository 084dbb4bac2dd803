"""Solve one case. Whatever goes wrong with it ends in its own result."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from hxsize._base.names import key_of
from hxsize._contract.calculation import Calculation
from hxsize._contract.correlation import Correlation
from hxsize._contract.equipment import Equipment
from hxsize._contract.fields import Case
from hxsize._contract.fluid import Fluid
from hxsize._contract.property_profiles import UserFluid
from hxsize._contract.results import UNKNOWN, CaseError, Origin, Problem, Refusal, Result
from hxsize._contract.schema import nest
from hxsize._execution.calling import apply_checks, calculate
from hxsize._reading.files import common_fields
from hxsize._reading.headers import bind
from hxsize._reading.rows import Row
from hxsize._reading.user_fluids import UserFluids
from hxsize._reading.validation import Parsed
from hxsize._registry.registry import Registry, installed
from hxsize._units.quantity import UnitSystem, showing


@dataclass
class Read:
    """A row, read against the equipment that it names."""

    parsed: Parsed[Case]
    equipment: Equipment | None
    named: str | None
    assumptions: list[str] = field(default_factory=list)

    @property
    def heading(self) -> dict[str, Any]:
        return _heading(self.parsed.origin.inputs, self.equipment.name if self.equipment else self.named)

    def refused(self, error: CaseError) -> Result:
        located = [problem if problem.cell else self.parsed.locate(problem) for problem in error.problems]
        return _refused(self.heading, CaseError.of(error.code, located), self.parsed.origin)


@dataclass
class Solver:
    """What the cases of one run share. It can be sent to another process."""

    units: UnitSystem = "si"
    fluids: UserFluids = field(default_factory=UserFluids)

    @property
    def registry(self) -> Registry:
        return installed()

    def user_fluid(self, name: str) -> UserFluid | None:
        return self.fluids.find(name)

    def plugin_fluid(self, name: str) -> Fluid | None:
        return self.registry.fluids.get(key_of(name))

    def correlations(self, role: str) -> list[Correlation]:
        return [item for item in self.registry.correlations if item.role == role]

    def read(self, row: Row) -> Read:
        typed = common_fields(row)
        named = typed.get("equipment") or (common_fields(row.first).get("equipment") if row.first else None)
        equipment = self.registry.find(named or row.style.sheet or "")
        if equipment is None and row.first and not named:
            equipment = self.registry.find(row.first.style.sheet or "")
        with showing(self.units):
            parsed: Parsed[Case] = Parsed(row, equipment.case if equipment else Case, lenient=equipment is None)
        parsed.origin.inputs["tag"] = typed.get("tag") or _made_tag(row)
        if equipment:
            parsed.values["equipment"] = parsed.origin.inputs["equipment"] = equipment.name
        return Read(parsed, equipment, named)

    def solve(self, read: Read) -> Result:
        parsed, equipment = read.parsed, read.equipment
        problems = list(parsed.problems)
        if equipment is None:
            problems.insert(0, Problem(field="equipment", message=self.registry.explain_missing(read.named)))
        if parsed.row.repeats:
            message = (
                f"This tag, scenario and date are those of {parsed.row.repeats}. Change the tag, or add a scenario."
            )
            problems.append(Problem(field="tag", message=message))
        if problems or equipment is None or parsed.model is None:
            return read.refused(CaseError.of("invalid-input" if equipment else "unknown-equipment", problems))
        calculation = Calculation(self, frozenset(parsed.unknowns))
        calculation.values.update(parsed.values)
        self.note_reading(read, calculation)
        try:
            return self._calculated(equipment, parsed.model, calculation, parsed.origin)
        except CaseError as error:
            return read.refused(error)

    def attempt(self, equipment: Equipment, inputs: Mapping[str, Any], brief: bool = True) -> Result:
        """Solve a case that has been read, and changed since."""
        known = {name: value for name, value in inputs.items() if value != UNKNOWN}
        calculation, origin = Calculation(self, frozenset(inputs.keys() - known), brief), Origin(dict(inputs))
        calculation.values.update(known)
        try:
            result = self._calculated(equipment, case_of(equipment, known), calculation, origin)
        except CaseError as error:
            return _refused(_heading(inputs, equipment.name), error, origin)
        # A design rule may want a value that a brief calculation leaves out.
        is_lacking = brief and any(warning.code == "check-failed" for warning in result.warnings)
        return self.attempt(equipment, inputs, brief=False) if is_lacking else result

    def note_reading(self, read: Read, calculation: Calculation) -> None:
        """Add the warnings and assumptions that came from reading the row."""
        parsed, types = read.parsed, self.registry.equipment
        others = [header for header in parsed.origin.carried if any(bind(each.case, header) for each in types)]
        for header in dict.fromkeys([*(column.header for column in parsed.passed_over), *others]):
            message = f"'{header}' is filled but not used: {parsed.values['equipment']} has no such field."
            calculation.warn("unused", message)
        if self.fluids.nameless:
            calculation.warn(
                "unused", "Rows of the Fluids sheet have no name and are not used. Head the names 'fluid'."
            )
        for assumption in read.assumptions:
            calculation.assume(assumption)

    def _calculated(self, equipment: Equipment, case: Case, calculation: Calculation, origin: Origin) -> Result:
        heading = _heading(origin.inputs, equipment.name)
        calculation.record({"date": heading["date"]})
        with showing(self.units):
            calculate(equipment, case, calculation, self.registry)
            apply_checks(case, calculation, self.registry)
        origin.given, origin.chosen = origin.inputs, calculation._pinned
        origin.inputs = origin.inputs | calculation._defaults | calculation._pinned
        judged = calculation._judged and case.mode in ("size", "rate")
        if not judged:
            for reason in calculation._reasons:
                calculation.warn("falls-short", reason)
        # Its parts have been checked, and checking them again would take a twentieth of a rating.
        result = Result.model_construct(
            **heading,
            error=None,
            verdict=("fails" if calculation._reasons else "meets") if judged else None,
            reasons=calculation._reasons if judged else [],
            values=calculation.values,
            tables=calculation._tables,
            warnings=list(calculation._warnings.values()),
            assumptions=list(calculation._assumptions),
            methods=list(calculation._methods),
        )
        result._origin = origin
        return result


def case_of(equipment: Equipment, inputs: Mapping[str, Any]) -> Case:
    """Raises CaseError for a value that is out of bounds."""
    try:
        return equipment.case.model_validate(nest({name: v for name, v in inputs.items() if v != UNKNOWN}))
    except ValidationError as error:
        raise CaseError.of("invalid-input", list(_problems(error))) from None


def _problems(error: ValidationError) -> Iterable[Problem]:
    for details in error.errors():
        name = ".".join(str(part + 1 if isinstance(part, int) else part) for part in details["loc"])
        yield Problem(field=name or None, message=f"{details['msg']}.")


def _heading(inputs: Mapping[str, Any], equipment: str | None) -> dict[str, Any]:
    """Return the fields that identify a result, leaving out any entry that could not be read."""
    heading = {
        name: inputs[name] if isinstance(inputs.get(name), str) else None for name in ("tag", "mode", "scenario")
    }
    date = inputs.get("date")
    return heading | {"equipment": equipment, "date": date.isoformat() if hasattr(date, "isoformat") and date else None}


def _refused(heading: Mapping[str, Any], error: CaseError, origin: Origin) -> Result:
    result = Result(**heading, error=Refusal(code=error.code, message=error.message, problems=error.problems))
    origin.given = origin.inputs
    result._origin = origin
    return result


def _made_tag(row: Row) -> str:
    return f"{row.style.sheet} {row.place}" if row.style.sheet else row.place
