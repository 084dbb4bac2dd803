"""Call a plugin's code, so that whatever goes wrong in it is named and stays within one case."""

import math
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from hxsize._base.debug import show_traceback
from hxsize._base.names import listed
from hxsize._contract.calculation import Calculation
from hxsize._contract.equipment import Equipment
from hxsize._contract.fields import Case
from hxsize._contract.misuse import CASE_WARNINGS, PluginContractError
from hxsize._contract.results import CaseError
from hxsize._contract.schema import entries, generic_name
from hxsize._registry.loading import Plugin, described
from hxsize._registry.registry import Registry

_TYPES: dict[str, tuple[type, ...]] = {
    "number": (float, int),
    "integer": (int, float),
    "numbers": (list,),
    "text": (str,),
    "choice": (str, int, float),
    "flag": (bool,),
    "date": (str,),
}


def calculate(equipment: Equipment, case: Case, calculation: Calculation, registry: Registry) -> None:
    """Solve the case, and check all that was recorded. Raises CaseError."""
    given = len(calculation.values)
    try:
        returned = _strictly(calculation, equipment.solve, case, calculation)
        if returned is not None and len(calculation.values) == given:
            raise PluginContractError("returned its answer, where it must record it with calculation.record")
        if len(calculation.values) == given and not calculation._judged:
            raise PluginContractError("recorded no answer")
        _check_record(calculation, equipment)
    except CaseError:
        raise
    except (Exception, SystemExit) as error:
        show_traceback(error)
        raise _blamed(error, equipment, registry) from error


def apply_checks(case: Case, calculation: Calculation, registry: Registry) -> None:
    """Run the design rules. A rule may judge a result but not change it, and a broken rule must not lose the result."""
    for plugin in registry.plugins:
        for check in plugin.checks:
            trial = calculation.trial()
            trial.values, trial._reasons = dict(calculation.values), list(calculation._reasons)
            offered = {"case": case, "calculation": trial}
            try:
                _strictly(trial, check.function, *map(offered.get, check.argnames))
                _check_words(trial)
            except CaseError:
                raise
            except (Exception, SystemExit) as error:
                show_traceback(error)
                message = f"The design rules of the plugin {plugin.name} failed ({described(error)}), so they are "
                calculation.warn("check-failed", f"{message}not applied. Report this to the plugin's maker.")
            else:
                if trial._pinned or trial._defaults or trial._tables or _differs(trial.values, calculation.values):
                    trial._misuse(f"A design rule of the plugin {plugin.name} changes the result, which is ignored.")
                trial.values, trial._pinned, trial._defaults, trial._tables = {}, {}, {}, {}
                calculation._reasons = []
                calculation.keep(trial)


def _differs(values: dict[str, Any], before: dict[str, Any]) -> bool:
    return values.keys() != before.keys() or any(values[name] is not value for name, value in before.items())


def _strictly(calculation: Calculation, function: Callable[..., object], *arguments: object) -> object:
    token = CASE_WARNINGS.set(calculation._misuse)
    try:
        # A number that has gone wrong must stop the case, not flow on into a verdict.
        with np.errstate(divide="raise", invalid="raise", over="raise"):
            return function(*arguments)
    finally:
        CASE_WARNINGS.reset(token)


def _blamed(error: BaseException, equipment: Equipment, registry: Registry) -> CaseError:
    """Turn an exception into an error that names the last plugin in its traceback."""
    plugin, place, in_core = registry.owner(equipment), "", ""
    for frame, line in traceback.walk_tb(error.__traceback__):
        module = frame.f_globals.get("__name__", "").partition(".")[0]
        here = f"line {line} of {Path(frame.f_code.co_filename).name}"
        if found := next((each for each in (plugin, *registry.plugins) if module in _modules(each)), None):
            plugin, place, in_core = found, f", at {here}", ""
        elif module == "hxsize" and place:
            in_core = here
    is_contract = isinstance(error, PluginContractError)
    event = str(error) if is_contract else f"failed ({described(error)}{place})"
    name = (isinstance(error, PluginContractError) and error.plugin) or plugin.name
    debug = "" if is_contract else " --debug shows the traceback."
    if plugin.is_built_in and name == plugin.name:
        hint = "Check the case for an extreme value; if there is none, report this as a bug."
        return CaseError("internal-error", f"The {equipment.name} calculation {event}. {hint}{debug}")
    if in_core and not is_contract:
        return CaseError(
            "plugin-error",
            f"In the {equipment.name} calculation, hxsize failed at {in_core} when the plugin {name} called it "
            f"({described(error)}{place}). The fault may lie with either, so report it to both.{debug}",
        )
    subject = f"In the {equipment.name} calculation, the plugin {name}"
    return CaseError("plugin-error", f"{subject} {event}. Report this to the plugin's maker.{debug}")


def _modules(plugin: Plugin) -> set[str]:
    """Return the names of the top-level packages that hold a plugin's code."""
    code = (
        *(item.solve for item in plugin.equipment),
        *(item.function for item in plugin.correlations),
        *plugin.fluids,
    )
    names = (getattr(plugin.source, "__name__", ""), *(getattr(item, "__module__", "") for item in code))
    return {str(name).partition(".")[0] for name in names} - {"", "hxsize"}


def _check_record(calculation: Calculation, equipment: Equipment) -> None:
    for values in (calculation.values, calculation._pinned, calculation._defaults):
        _check_values(values, equipment)
    for kept in (calculation._pinned, calculation._defaults):
        if answers := [name for name in kept if generic_name(name) not in entries(equipment.case)]:
            calculation._misuse(f"Only an input field can be pinned or given a default, and not {listed(answers)}.")
            for name in answers:
                del kept[name]
    for rows in calculation._tables.values():
        for row in rows:
            _check_values(row, equipment)
    _check_words(calculation)


def _check_words(calculation: Calculation) -> None:
    for words in (*calculation._reasons, *calculation._assumptions, *calculation._methods, *calculation._tables):
        if not isinstance(words, str):
            raise PluginContractError(f"gave {words!r} where a sentence belongs")


def _check_values(values: dict[str, Any], equipment: Equipment) -> None:
    """Check the recorded values against their declarations, and turn numpy scalars into Python numbers."""
    numbers = equipment._numbers
    for name, value in values.items():
        # A fast path for plain floats. x - x is 0 only if x is finite.
        if type(value) is float and name in numbers and value - value == 0:
            continue
        entry = equipment._entry(name)
        if entry is None:
            raise PluginContractError(f"gave a value that is undeclared: {name}")
        if type(value) not in (float, int, str, bool):
            values[name] = value = float(value) if isinstance(value, float) else np.asarray(value).tolist()
        if type(value) not in _TYPES[entry.form]:
            raise PluginContractError(f"gave {value!r:.40} for {name}, which is declared as {entry.form}")
        if type(value) in (float, list) and not all(map(math.isfinite, value if type(value) is list else (value,))):
            raise PluginContractError(f"gave a value that is not finite: {name}")
