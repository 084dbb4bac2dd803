"""The four modes, for a train whose number of effects is known."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import AREA, FRACTION, MASS_FLOW, TEMPERATURE
from hxsize_evaporator import _equations as equations
from hxsize_evaporator._feasibility import check_feasible
from hxsize_evaporator._fields import Effect, Evaporator
from hxsize_evaporator._reading import invalid, read_effects, read_t_sat, read_train, require
from hxsize_evaporator._recording import record_areas, record_flows, record_temperatures, tube_area
from hxsize_evaporator._train import Train, TrainState
from hxsize_evaporator._user_liquor import check_polynomials
from hxsize_evaporator._warnings import warn_of_readings, warn_of_unused


def solve_train(case: Evaporator, count: int, calculation: Calculation) -> None:
    effects = read_effects(case, count)
    train = read_train(case, effects, calculation)
    warn_of_unused(case, effects, calculation)
    if not case.feed.flow:
        _solve_without_feed(case, train, effects, calculation)
        return
    mode = {"size": _size, "rate": _rate, "simulate": _simulate, "fouling": _fouling}[case.mode]
    mode(case, train, effects, calculation)


def _built_areas(case: Evaporator, effects: list[Effect], calculation: Calculation) -> list[float]:
    blank = [number for number, effect in enumerate(effects, 1) if not (effect.area or effect.tube_count)]
    require(
        {f"effects.{number}.area": f"{case.mode} needs the area or the tube count. Fill it in." for number in blank}
    )
    return [effect.area or (effect.tube_count or 0) * tube_area(case, calculation) for effect in effects]


def _record(case: Evaporator, train: Train, state: TrainState, effects: list[Effect], calculation: Calculation) -> None:
    check_polynomials(case.liquor, state.solids)
    record_temperatures(train, state, effects, calculation)
    record_flows(case, train, state, calculation)


def _record_required(areas: list[float], area_factor: float, calculation: Calculation) -> None:
    calculation.record({f"effects.{number}.area_required": area / area_factor for number, area in enumerate(areas, 1)})
    calculation.record({"area_required": sum(areas) / area_factor, "overdesign": round(area_factor - 1, 9) + 0.0})


def _record_mean_fouling(
    effects: list[Effect], areas: list[float], area_factor: float | None, calculation: Calculation
) -> None:
    """Record the mean fouling. The duties are nearly equal, so each effect is weighted by 1/area."""
    used = [calculation.values[f"effects.{number}.u"] for number in range(1, len(effects) + 1)]
    cleans = [effect.u_clean or effect.u or u for effect, u in zip(effects, used, strict=True)]
    fouled, clean = (
        sum(1 / (u * area) for u, area in zip(each, areas, strict=True)) / sum(1 / area for area in areas)
        for each in (used, cleans)
    )
    calculation.record({"fouling": fouled - clean, "fouling_available": area_factor and fouled * area_factor - clean})
    calculation.record({f"effects.{number}.u_clean": effect.u_clean for number, effect in enumerate(effects, 1)})


def _solve_without_feed(case: Evaporator, train: Train, effects: list[Effect], calculation: Calculation) -> None:
    """Solve the equal-duty method with no feed given. Pure water stands in for the liquor."""
    built = case.mode != "size" or any(effect.area or effect.tube_count for effect in effects)
    areas = _built_areas(case, effects, calculation) if built else [effect.area_ratio or 1.0 for effect in effects]
    train = replace(train, feed_solids=1e-9)
    solution = equations.size(train, areas, 2e-9)
    state = check_feasible(train, solution)
    record_temperatures(train, state, effects, calculation)
    if built:
        record_areas(case, effects, areas, calculation)
        flows = {"duty": state.stages[0].duty, "steam.flow": state.steam, "evaporation": state.evaporation}
        calculation.record({name: value * solution.area_factor for name, value in flows.items()})


def _size(case: Evaporator, train: Train, effects: list[Effect], calculation: Calculation) -> None:
    ratios = [effect.area_ratio or 1.0 for effect in effects]
    solution = equations.size(train, ratios, case.product.solids or 0)
    _record(case, train, check_feasible(train, solution), effects, calculation)
    margin = calculation.default("margin", 0.0, "The areas have no margin.") if case.margin is None else case.margin
    areas = [ratio / solution.area_factor * (1 + margin) for ratio in ratios]
    record_areas(case, effects, areas, calculation)
    _record_required(areas, 1 + margin, calculation)
    calculation.meet()
    calculation.pin("mode", "rate")
    for number, area in enumerate(areas, 1):
        calculation.pin(f"effects.{number}.area", area)


@contextmanager
def _optional(quantity: str, calculation: Calculation) -> Iterator[None]:
    """Leave out an extra figure that the train cannot reach, and warn if that is because the solver failed."""
    try:
        yield
    except CaseError as error:
        if error.code == "no-convergence":
            calculation.warn("not-converged", f"The iteration for {quantity} did not converge, so it is left out.")


def _rate(case: Evaporator, train: Train, effects: list[Effect], calculation: Calculation) -> None:
    areas, solids, margin = _built_areas(case, effects, calculation), case.product.solids or 0, case.margin or 0.0
    record_areas(case, effects, areas, calculation)
    calculation.meet()
    reached = ""
    # Too much area would overshoot the solubility, and too little may not boil at all. Neither has a figure.
    with _optional("the solids achievable", calculation):
        state = check_feasible(train, equations.simulate(train, areas))
        calculation.record({"product.achievable_solids": state.solids, "achievable_duty": state.stages[0].duty})
        reached = f" With all the feed it reaches {FRACTION.show(state.solids, 3)} solids."
    sized = equations.size(train, areas, solids)
    try:
        state = check_feasible(train, sized)
    except CaseError as error:
        if error.code in ("no-convergence", "feed-flashes"):
            raise
        if not sized.converged:
            message = (
                "The iteration for the train's balances did not converge, so the reason given is from its last step."
            )
            calculation.warn("not-converged", message)
        calculation.fall_short(error.problems[0].message + reached)
        return
    _record(case, train, state, effects, calculation)
    _record_required(areas, sized.area_factor, calculation)
    _record_mean_fouling(effects, areas, sized.area_factor, calculation)
    calculation.assume("Flows and temperatures are for the duty asked, with every area scaled alike to that required.")
    with _optional("the capacity", calculation):
        max_feed = check_feasible(train, equations.capacity(train, areas, sized, solids, 1.0)).feed
        calculation.record({"feed.max_flow": max_feed})
        unmargined = ", with no margin" * bool(margin)
        reached += f" At {FRACTION.show(solids, 3)} it takes {MASS_FLOW.show(max_feed)} of feed{unmargined}."
    if sized.area_factor < (1 + margin) * (1 - 1e-7):
        needed = AREA.show(sum(areas) / sized.area_factor * (1 + margin))
        with_margin = f" with a margin of {FRACTION.show(margin)}" * bool(margin)
        calculation.fall_short(
            f"The area is {AREA.show(sum(areas))}, and the duty needs {needed}{with_margin}.{reached}"
        )


def _simulate(case: Evaporator, train: Train, effects: list[Effect], calculation: Calculation) -> None:
    areas = _built_areas(case, effects, calculation)
    _record(case, train, check_feasible(train, equations.simulate(train, areas)), effects, calculation)
    record_areas(case, effects, areas, calculation)


def _measured(case: Evaporator, train: Train, effects: list[Effect]) -> tuple[Train, equations.Solution]:
    t_sats = [read_t_sat(effect, f"effects.{number}") for number, effect in enumerate(effects, 1)]
    t_sats[-1] = read_t_sat(case.last_effect, "last_effect") or t_sats[-1]
    bodies, starts, t_boils = list(train.bodies), [], []
    for index, (effect, t_sat) in enumerate(zip(effects, t_sats, strict=True)):
        name = f"effects.{index + 1}.t_boil"
        if not (t_sat or effect.t_boil):
            require({name: "fouling needs each effect's boiling temperature or pressure. Fill one in."})
        if t_sat and effect.t_boil:
            if effect.t_boil < t_sat - 1:
                raise invalid(
                    f"Water itself boils at {TEMPERATURE.show(t_sat)} here. Check this, and the pressure.", name
                )
            bodies[index] = bodies[index]._replace(rise=max(effect.t_boil - t_sat, 0.0))
        starts.append(t_sat or effect.t_boil or 0.0)
        t_boils.append(None if t_sat else effect.t_boil)
    train = replace(train, bodies=tuple(bodies))
    return train, equations.balance(train, case.product.solids or 0, starts, t_boils)


def _fouling(case: Evaporator, train: Train, effects: list[Effect], calculation: Calculation) -> None:
    areas = _built_areas(case, effects, calculation)
    train, solution = _measured(case, train, effects)
    for number, stage in enumerate(solution.state.stages, 1):
        if stage.driving_force <= 0:
            raise CaseError(
                "no-driving-force",
                f"Effect {number} boils at {TEMPERATURE.show(stage.t_boil + stage.head_rise)} and is heated at "
                f"{TEMPERATURE.show(stage.t_chest)}, which is no driving force. Check the readings.",
                f"effects.{number}.t_boil",
            )
    state = check_feasible(train, solution)
    warn_of_readings(case, train, state, calculation)
    _record(case, train, state, effects, calculation)
    record_areas(case, effects, areas, calculation)
    for number, (effect, stage, area) in enumerate(zip(effects, state.stages, areas, strict=True), 1):
        found, clean = stage.duty / (area * stage.driving_force), effect.u_clean or effect.u
        values = {"u": found, "u_clean": clean, "fouling": clean and 1 / found - 1 / clean}
        calculation.record({f"effects.{number}.{name}": value for name, value in values.items()})
        calculation.record({f"effects.{number}.u_basis": "measured"})
        if effect.u and not effect.u_clean:
            calculation.assume("Fouling is counted from the U given.")
        if clean and found > 1.02 * clean:
            calculation.warn("negative-fouling", f"Effect {number} does better than its clean U. Check the readings.")
    if all(effect.u_clean or effect.u for effect in effects):
        _record_mean_fouling(effects, areas, None, calculation)
    steam = state.steam + state.preheat_steam
    calculation.record({"imbalance": case.steam.flow and abs(1 - steam / case.steam.flow)})
    if case.steam.flow and abs(case.steam.flow - steam) > 0.05 * case.steam.flow:
        calculation.warn(
            "imbalance",
            f"The steam meter reads {MASS_FLOW.show(case.steam.flow)}, and the liquor's balance, which is used, needs "
            f"{MASS_FLOW.show(steam)}. Check the meters, the solids, and for vents and heat loss.",
        )
