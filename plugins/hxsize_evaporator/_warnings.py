"""Warn of inputs that are not used, or that disagree with each other."""

from hxsize.plugin import Calculation
from hxsize.quantities import AREA, TEMPERATURE_DIFFERENCE
from hxsize_evaporator._fields import Effect, Evaporator
from hxsize_evaporator._train import Train, TrainState


def warn_of_unused(case: Evaporator, effects: list[Effect], calculation: Calculation) -> None:
    measuring, count = case.mode == "fouling", len(effects)
    is_unused: dict[str, object] = {
        "product.solids": case.mode == "simulate" and case.product.solids and not case.liquor.viscosity,
        "steam.flow": not measuring and case.steam.flow,
        "liquor.cp": case.method == "equal-duty" and case.liquor.cp,
        "preheat.t_out": case.preheat.t_out and case.preheat.t_out <= (case.feed.t_in or 0),
        "condensate_flash": count < {"vapor": 3, "all": 2}.get(case.condensate_flash or "", 0),
    }
    for number, effect in enumerate(effects, 1):
        names = [] if measuring else ["t_boil", "u_clean", *["pressure", "t_sat"] * (number < count)]
        names += ["area", "tube_count"] if case.mode == "size" and case.feed.flow else []
        is_unused |= {f"effects.{number}.{name}": getattr(effect, name) for name in names}
        if effect.liquid_level and effect.body == "falling-film":
            calculation.warn("level-in-film", "A falling film has no liquid level, yet its head is counted. Blank it.")
    if unused := [name for name, value in is_unused.items() if value]:
        calculation.warn("unused", f"Filled but not used in this case: {', '.join(unused)}.")
    if case.liquor.solute and case.liquor.heat_of_dilution:
        calculation.warn("added-dilution", f"The heat of dilution given adds to any that {case.liquor.solute} has.")


def warn_of_tubes(number: int, area: float, tubes_area: float, calculation: Calculation) -> None:
    if abs(tubes_area / area - 1) > 0.15:
        message = f"Effect {number}'s tubes make {AREA.show(tubes_area)}. Its area, {AREA.show(area)}, is used."
        calculation.warn("area-mismatch", f"{message} Check the tubes' size and count.")


def warn_of_readings(case: Evaporator, train: Train, state: TrainState, calculation: Calculation) -> None:
    liquor, show = case.liquor, TEMPERATURE_DIFFERENCE.show
    if not (liquor.solute or liquor.bpr or liquor.bpr_polynomial or liquor.bpr_table):
        return
    for number, stage in enumerate(state.stages, 1):
        expected = train.liquor(stage.solids, stage.t_sat)
        if abs(stage.bpr - expected) > 2 + 0.1 * expected:
            calculation.warn(
                "odd-rise",
                f"Effect {number} shows a rise of {show(stage.bpr, 3)}, where the liquor's is {show(expected, 3)}. "
                "Check its thermometer and gauge.",
            )
