"""Run a calculation forward, or solve it for one unknown input.

The unknown is the field that the calculation requires and the case leaves blank. The target is a field that the case
fills and the calculation computes. The solver scans the unknown's whole range, and refines each change of sign with
Brent's method.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from hxsize.plugin import Calculation, Case, CaseError, Problem, declared
from hxsize.quantities import NUMBER, Quantity
from hxsize.toolkit import listed
from hxsize_fundamentals._fields import MAX_TEMPERATURE
from hxsize_fundamentals._inputs import BlankError, ForwardModel, Inputs
from hxsize_fundamentals._roots import no_convergence

_STEPS_IN_A_DECADE = 8
_BOUNDARY_BISECTIONS = 36
_MAX_STEPS = 200
_RESULT_TOLERANCE = 0.005
_ATMOSPHERE = 101325.0
_STOCK_STEP = 0.01


class Trial(NamedTuple):
    inputs: Inputs
    calculation: Calculation


class Solver:
    def __init__(self, forward: ForwardModel, case: Case, calculation: Calculation) -> None:
        self.forward, self.case, self.calculation = forward, case, calculation
        self.fields: dict[str, Any] = {
            name: value for name, value in calculation.values.items() if name not in Case.model_fields
        }
        self.errors: list[CaseError] = []
        # For each value of the unknown at the edge of its feasible range, the error that lies just beyond it.
        self.boundaries: dict[float, str] = {}

    def solve(self) -> None:
        unknown = self._unknown()
        if unknown is None:
            trial = self._run({})
            if self.case.mode == "size" and (asked := self._targets(trial) or list(trial.inputs.margins)):
                message = (
                    "Nothing is left to find. Blank one input, or use the mode rate. If it is one that may stay "
                    "blank, such as a film, mark it with ?."
                )
                raise CaseError("nothing-to-size", message, *asked)
        else:
            try:
                value = self._find(unknown)
            except BlankError as blank:
                message = f"size finds one blank, which is {unknown}. Give this."
                raise CaseError("missing", message, blank.name) from None
            trial = self._run({unknown: value})
            trial.calculation.record({unknown: value, "found": unknown})
            if unknown.endswith("thickness") and trial.inputs.margins and not self._targets(trial):
                trial.calculation.record({"stock_thickness": math.ceil(value / _STOCK_STEP - 1e-6) * _STOCK_STEP})
            trial.calculation.pin(unknown, value)
            trial.calculation.pin("mode", "rate")
        self._warn_of_unused_fields(trial)
        self.calculation.keep(trial.calculation)

    def _run(self, guesses: Mapping[str, float]) -> Trial:
        calculation = self.calculation.trial()
        inputs = Inputs(self.fields | dict(guesses), self.case.atmosphere or _ATMOSPHERE, calculation)
        self.forward(inputs, calculation)
        return Trial(inputs, calculation)

    def _attempt(self, guesses: Mapping[str, float]) -> Trial | None:
        """Run the calculation at these guesses, or return None if they are infeasible."""
        try:
            return self._run(guesses)
        except CaseError as error:
            self.errors.append(error)
        except ArithmeticError:
            pass
        return None

    def _unknown(self) -> str | None:
        blanks = self._blanks()
        if not blanks or (len(blanks) == 1 and self.case.mode == "size"):
            return next(iter(blanks), None)
        if self.case.mode == "size":
            opening = f"size finds one blank, and {listed(blanks, 'and')} are all blank. Give"
            problems = [Problem(field=name, message=f"{opening} all but one.") for name in blanks]
        else:
            hint = " To have it found from a result, use the mode size." * (len(blanks) == 1)
            problems = [
                Problem(field=name, message=f"This is blank. Give {name}{instead and f', or {instead}'}.{hint}")
                for name, instead in blanks.items()
            ]
        raise CaseError.of("missing", problems)

    def _blanks(self) -> dict[str, str]:
        """Return each required input that is blank or marked `?`, with the name of any alternative to it."""
        marked = sorted(self.calculation.unknowns)
        if discrete := [name for name in marked if self._range(name) is None]:
            raise CaseError("invalid-input", "Only a quantity that varies smoothly can be found. Give this.", *discrete)
        blanks = dict.fromkeys(marked, "")
        # Each pass adds a blank or drops a mark, and a case has only so many fields.
        while True:
            try:
                trial = self._first_feasible(blanks)
            except BlankError as blank:
                blanks[blank.name] = blank.instead
                continue
            if trial is None:
                return blanks
            # A result that is marked as wanted is found anyway.
            results = [name for name in marked if name not in trial.inputs.read]
            if unused := [name for name in results if name not in trial.calculation.values]:
                raise CaseError("invalid-input", "This plays no part in this case. Mark another field.", *unused)
            if not results:
                return blanks
            marked = [name for name in marked if name not in results]
            blanks = dict.fromkeys(marked, "")

    def _first_feasible(self, blanks: Iterable[str]) -> Trial | None:
        grids = {name: self._grid(name) for name in blanks}
        if not grids:
            return self._run({})
        for fraction in sorted(np.linspace(0, 1, 201), key=lambda fraction: abs(fraction - 0.5)):
            if trial := self._attempt({name: grid[round(fraction * (len(grid) - 1))] for name, grid in grids.items()}):
                return trial
        return None

    def _targets(self, trial: Trial) -> list[str]:
        return [name for name in self.fields if name not in trial.inputs.read and name in trial.calculation.values]

    def _find(self, unknown: str) -> float:
        self.errors.clear()
        points = self._scan(unknown)
        if not points:
            raise self._commonest_error(unknown)
        targets = list(dict.fromkeys(name for _, trial in points for name in self._targets(trial)))
        if len(targets) > 1:
            message = f"One blank can match one result, and {listed(targets, 'and')} are all given. Keep one."
            raise CaseError("conflict", message, *targets)
        balances = not targets and points[0][1].inputs.residual is not None
        if not (targets or balances or points[0][1].inputs.margins):
            message = "This is blank, and no result is given to find it from. Give it, or a result to aim at."
            raise CaseError("missing", message, unknown)

        def residual(trial: Trial) -> float:
            if balances:
                return trial.inputs.residual or 0.0
            if not targets:
                return min(trial.inputs.margins.values())
            wanted: float = self.fields[targets[0]]
            reached = trial.inputs.result(targets[0]) if targets[0] in trial.calculation.values else math.nan
            return (reached - wanted) / (abs(wanted) or 1.0)

        residuals = [(value, residual(trial)) for value, trial in points]
        roots = self._roots(unknown, residuals, lambda value: residual(self._run({unknown: value})))
        if not roots:
            if targets:
                raise self._unreachable_error(unknown, targets[0], points)
            if balances:
                raise CaseError("unreachable", "No value here balances the heat. Check the temperatures.", unknown)
            return self._without_limit_crossing(unknown, points)
        # Insulation is taken past its critical radius, where more of it helps. Of anything else, the least will do.
        chosen = roots.pop(-1 if unknown.startswith("layers.") else 0)
        if roots:
            others = listed(self._quantity(unknown).show(root) for root in roots[:3])
            self.calculation.warn("several-answers", f"{unknown} has more than one answer. It could also be {others}.")
        return chosen

    def _scan(self, unknown: str) -> list[tuple[float, Trial]]:
        """Return the feasible trials on a grid of the unknown, and at each edge of its feasible range.

        An edge is bisected a fixed number of times. That only adds points to the grid, so it has nothing to converge.
        """
        tried = [(value, self._attempt({unknown: value})) for value in self._grid(unknown)]
        for (inside, trial), (outside, other) in list(pairwise(tried)):
            if (trial is None) == (other is None):
                continue
            if trial is None:
                inside, outside, trial = outside, inside, other
            for _ in range(_BOUNDARY_BISECTIONS):
                middle = (inside + outside) / 2
                if found := self._attempt({unknown: middle}):
                    inside, trial = middle, found
                    tried.append((inside, trial))
                else:
                    outside = middle
            self.boundaries[inside] = self.errors[-1].problems[0].message if self.errors else ""
        return sorted(((value, trial) for value, trial in tried if trial), key=lambda point: point[0])

    def _roots(
        self, unknown: str, residuals: list[tuple[float, float]], residual: Callable[[float], float]
    ) -> list[float]:
        from scipy.optimize import brentq, minimize_scalar

        # A target just under a peak, as at a critical radius, can lie between two points of the grid.
        for (low, before), (_, at), (high, after) in list(zip(residuals, residuals[1:], residuals[2:], strict=False)):
            if 0 < abs(at) < min(0.05, abs(before) - 1e-7, abs(after) - 1e-7) and before * after > 0 < before * at:
                try:
                    options = {"xatol": (high - low) * 1e-6}
                    peak = minimize_scalar(lambda x, at=at: residual(x) * at, bounds=(low, high), options=options)  # type: ignore[call-overload]
                    residuals.append((float(peak.x), residual(float(peak.x))))
                except (CaseError, ArithmeticError):
                    continue
        roots: list[float] = []
        residuals.sort()
        distinct = [
            point for point, following in pairwise(residuals) if not math.isclose(point[0], following[0], rel_tol=1e-4)
        ]
        plateaus = [(a, b) for (a, first), (b, second) in pairwise(distinct) if max(abs(first), abs(second)) < 1e-10]
        for (low, before), (high, after) in pairwise(residuals):
            # Where the result has levelled off on the target, no value is the answer more than another.
            if not before * after <= 0 or any(start <= high and low <= end for start, end in plateaus):
                continue
            try:
                root, report = brentq(
                    residual, low, high, xtol=1e-300, rtol=1e-14, maxiter=_MAX_STEPS, full_output=True, disp=False
                )
                is_root = abs(residual(root)) < 1e-6 * max(1.0, abs(before) * 1e-3, abs(after) * 1e-3)
            except (CaseError, ArithmeticError, ValueError):
                continue
            if not (is_root or report.converged):
                raise no_convergence(unknown, unknown)
            # Brent's method also converges on a jump in the result, which is no root.
            if is_root and not (roots and math.isclose(root, roots[-1], rel_tol=1e-6)):
                roots.append(float(root))
        return roots

    def _without_limit_crossing(self, unknown: str, points: list[tuple[float, Trial]]) -> float:
        """Answer or refuse a case whose limits hold at every value of the unknown, or at none."""
        best = max((trial for _, trial in points), key=lambda trial: min(trial.inputs.margins.values()))
        broken = [name for name, margins in best.inputs.margins.items() if margins < 0]
        if broken:
            message = f"No value of {unknown} meets this limit. Ease the limit, or change another input."
            raise CaseError("unreachable", message, *broken)
        if points[0][0] == 0 and unknown.endswith("thickness"):
            self.calculation.warn("not-needed", f"The limits are met with no layer there, so {unknown} is 0.")
            return 0.0
        raise CaseError("nothing-to-size", "The limits are met whatever this is. Give it, and rate the case.", unknown)

    def _unreachable_error(self, unknown: str, target: str, points: list[tuple[float, Trial]]) -> CaseError:
        show, wanted = self._quantity(target).show, self.fields[target]
        reached = [t.inputs.result(target) for _, t in points if target in t.calculation.values]
        low, high = min(reached), max(reached)
        if sum(math.isclose(value, wanted, rel_tol=1e-9) for value in reached) > 1 or math.isclose(low, high):
            cause = f"Here {target} does not depend on {unknown}. Leave another field blank."
        elif low < wanted < high:
            cause = (
                f"As {unknown} changes, {target} passes {show(wanted)} in a step, where the method changes or the "
                "case is not possible. Name one method, or aim at another value."
            )
        else:
            bound = f"at least {show(low)}" if wanted <= low else f"at most {show(high)}"
            cause = f"No value of {unknown} gives {show(wanted)}: {target} is {bound}. Check it and the other inputs."
            nearest = min(points, key=lambda point: abs(point[1].calculation.values.get(target, math.inf) - wanted))
            if why := self.boundaries.get(nearest[0]):
                cause += f" Past that: {why.split('. ')[0]}."
            if wanted * low < 0 and wanted * high <= 0:
                cause += " Its sign gives the direction."
        return CaseError("unreachable", cause, target)

    def _commonest_error(self, unknown: str) -> CaseError:
        """Return the error that most trials gave, which is the likeliest to be independent of the unknown."""
        messages = [error.message for error in self.errors]
        if not messages:
            return CaseError("unreachable", "No value here makes the case possible. Check the others.", unknown)
        middle = self.errors[len(messages) // 2]
        return max([middle, *self.errors], key=lambda error: messages.count(error.message))

    def _warn_of_unused_fields(self, trial: Trial) -> None:
        for name in (name for name in self.fields if name not in trial.inputs.read):
            typed, found = self.fields[name], trial.calculation.values.get(name)
            if not isinstance(found, int | float):
                self.calculation.warn("unused", f"{name} is filled but plays no part in this case.")
            elif abs(found - typed) > (
                0.1 if self._quantity(name).base == "K" else _RESULT_TOLERANCE * abs(typed) + 1e-6
            ):
                show = self._quantity(name).show
                self.calculation.warn(
                    "result-differs",
                    f"{name} is given as {show(typed)}, and the other fields make it {show(found)}, which is "
                    "reported. To match it, use the mode size and leave one input blank.",
                )

    def _quantity(self, name: str) -> Quantity:
        return declared(type(self.case), name).quantity or NUMBER

    def _range(self, name: str) -> tuple[float, float] | None:
        return declared(type(self.case), name).bounds

    def _grid(self, name: str) -> list[float]:
        """Return values that span a field's bounds, closely enough to separate one root from the next."""
        low, high = self._range(name) or (0.0, 0.0)
        if self._quantity(name).rule == "temperature":
            known = [value for other, value in self.fields.items() if self._quantity(other).rule == "temperature"]
            near = [at + sign * step for at in known for sign in (-1, 1) for step in (0.01, 0.3, 3, 10, 25, 60)]
            return sorted(
                {*np.geomspace(1, MAX_TEMPERATURE, 90).tolist(), *(at for at in near if 0 < at < MAX_TEMPERATURE)}
            )
        first, last = low if low > 0 else 1e-8, min(high, 1e13)
        grid = np.geomspace(first, last, math.ceil(_STEPS_IN_A_DECADE * math.log10(last / first)) + 1).tolist()
        if last <= 1:
            grid = sorted({*grid, *np.linspace(first, last, 21).tolist()})
        return [*(-value for value in grid[::-4] if low < 0), *([0.0] if low == 0 else []), *grid]
