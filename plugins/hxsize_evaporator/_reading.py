"""Turn a case into a train."""

from typing import Any

from hxsize.plugin import Calculation, CaseError, Problem
from hxsize.quantities import FRACTION, TEMPERATURE
from hxsize.toolkit import Liquor, Water
from hxsize_evaporator._bodies import estimated_coefficient
from hxsize_evaporator._fields import MAX_EFFECTS, Effect, Evaporator, LastEffect, Settings, Steam
from hxsize_evaporator._steam_supply import read_steam_supply
from hxsize_evaporator._train import Body, Train
from hxsize_evaporator._user_liquor import read_liquor


def invalid(message: str, *fields: str) -> CaseError:
    return CaseError("invalid-input", message, *fields)


def require(missing: dict[str, str]) -> None:
    if missing:
        raise CaseError.of("missing-input", [Problem(field=name, message=text) for name, text in missing.items()])


def read_effects(case: Evaporator, count: int) -> list[Effect]:
    """Return each effect, with its blank settings filled from those of the whole case."""
    if count > MAX_EFFECTS or len(case.effects) > count:
        raise invalid(
            f"{len(case.effects)} effects are listed, and at most {min(count, MAX_EFFECTS)} can be. Blank the rest.",
            "effect_count",
        )
    shared = case.model_dump(include=set(Settings.model_fields), exclude_none=True)
    listed = [*case.effects, *[Effect()] * (count - len(case.effects))]
    return [effect.model_copy(update=shared | effect.model_dump(exclude_none=True)) for effect in listed]


def read_t_sat(group: Steam | LastEffect | Effect, name: str) -> float | None:
    """Return the saturation temperature from the pressure or the temperature given. If both are, they must agree."""
    if not group.pressure:
        return group.t_sat
    t_sat = Water.boiling_point(group.pressure)
    if group.t_sat and abs(group.t_sat - t_sat) > 1:
        message = (
            f"Water boils at {TEMPERATURE.show(t_sat)} at this pressure. Blank one, or check for a gauge pressure."
        )
        raise invalid(message, f"{name}.pressure", f"{name}.t_sat")
    return t_sat


def read_train(case: Evaporator, effects: list[Effect], calculation: Calculation) -> Train:
    count, feed, shortcut = len(effects), case.feed, case.method == "equal-duty"
    t_steam = read_t_sat(case.steam, "steam")
    readings = list(
        filter(None, (read_t_sat(case.last_effect, "last_effect"), read_t_sat(effects[-1], f"effects.{count}")))
    )
    if readings and max(readings) - min(readings) > 1:
        field = f"effects.{count}.{'pressure' if effects[-1].pressure else 't_sat'}"
        raise invalid("This is the last effect, and last_effect gives it another pressure. Blank one.", field)
    t_last = next(iter(readings), None)
    t_last = t_last or (effects[-1].t_boil if case.mode == "fouling" else None)
    needed: dict[str, Any] = {"steam.pressure": t_steam, "last_effect.pressure": t_last}
    if feed.flow or not shortcut:
        needed |= {"feed.flow": feed.flow, "feed.solids": feed.solids, "feed.t_in": feed.t_in or shortcut}
        needed["product.solids"] = case.product.solids or case.mode == "simulate"
    missing = {
        name: f"{case.mode} needs this{', or t_sat' * name.endswith('pressure')}. Fill it in."
        for name, given in needed.items()
        if not given
    }
    for number, effect in enumerate(effects, 1):
        if not (effect.u or effect.body or case.mode == "fouling"):
            missing[f"effects.{number}.u"] = "Give the effect's U, or its body for an estimate."
    require(missing)
    assert t_steam is not None
    assert t_last is not None
    if t_last >= t_steam:
        raise CaseError(
            "no-driving-force",
            f"The steam condenses at {TEMPERATURE.show(t_steam)} and the last effect is at {TEMPERATURE.show(t_last)}, "
            "so there is no driving force. Raise the steam's pressure, or lower the effect's.",
            "steam.pressure",
            "last_effect.pressure",
        )
    liquor = read_liquor(case, t_last + (t_steam - t_last) * (count - 1) / (2 * count), calculation)
    _check_solids(case, liquor)
    if case.preheat.t_out and case.preheat.t_out >= t_steam:
        raise invalid(f"Steam at {TEMPERATURE.show(t_steam)} cannot warm the feed to this. Lower it.", "preheat.t_out")
    heaters = _positions(case.preheat.effects or range(1, count + 1), count, "preheat.effects")
    if case.preheat.effects and not case.preheat.approach:
        require({"preheat.approach": "Preheating with vapor needs this. Fill it in."})
    bodies = [
        _body(effect, liquor, case.preheat.approach if index in heaters else None, calculation)
        for index, effect in enumerate(effects)
    ]
    train = Train(
        tuple(bodies),
        _order(case, count, calculation),
        liquor,
        read_steam_supply(case, t_steam, count, calculation),
        feed.flow or 1.0,
        feed.t_in or t_last,
        feed.solids or 0.0,
        t_last,
        case.preheat.t_out,
        {"vapor": 1, "all": 0}.get(case.condensate_flash or ""),
        shortcut,
    )
    _note_simplifications(case, train, calculation)
    return train


def _check_solids(case: Evaporator, liquor: Liquor) -> None:
    feed, product = case.feed.solids, None if case.mode == "simulate" else case.product.solids
    if feed and product and product <= feed * (1 + 1e-6):
        raise invalid("The product must hold more solids than the feed. Check both.", "product.solids", "feed.solids")
    if (product or feed or 0) > liquor.most_solids * (1 if product else 0.999):
        raise CaseError(
            "too-concentrated",
            f"This is past the solubility or the data of {liquor.name}, which end at "
            f"{FRACTION.show(liquor.most_solids)}. Lower it.",
            "product.solids" if product else "feed.solids",
        )


def _body(effect: Effect, liquor: Liquor, approach: float | None, calculation: Calculation) -> Body:
    if effect.liquid_level and not liquor.density:
        require({"liquor.density": "A liquid level needs the liquor's density. Fill it in."})
    estimate = not effect.u and calculation.values.get("mode") != "fouling"
    return Body(
        estimated_coefficient(effect.body, liquor, calculation)
        if effect.body and estimate
        else lambda *_: effect.u or 1.0,
        effect.bpr,
        effect.heat_loss or 0.0,
        effect.liquid_level or 0.0,
        effect.line_loss or 0.0,
        effect.bleed or 0.0,
        approach,
    )


def _positions(numbers: list[float] | range, count: int, name: str) -> tuple[int, ...]:
    if len(set(numbers)) < len(numbers) or not set(numbers) <= set(range(1, count + 1)):
        raise invalid(f"List effects from 1 to {count}, none twice, with ; between them.", name)
    return tuple(int(number) - 1 for number in numbers)


def _order(case: Evaporator, count: int, calculation: Calculation) -> tuple[int, ...] | None:
    named = {"forward": tuple(range(count)), "backward": tuple(reversed(range(count))), "parallel": None}
    if not case.feed_order and case.arrangement != "mixed":
        return named[case.arrangement or calculation.default("arrangement", "forward", "The feed is forward.")]
    order = _positions(case.feed_order or [], count, "feed_order")
    if len(order) < count:
        raise invalid(f"List all {count} effects as the liquor meets them, with ; between them.", "feed_order")
    if named.get(case.arrangement or "", order) != order:
        raise invalid(f"This order is not {case.arrangement} feed. Blank one of them.", "feed_order", "arrangement")
    calculation.record({"arrangement": case.arrangement or "mixed"})
    return order


def _note_simplifications(case: Evaporator, train: Train, calculation: Calculation) -> None:
    liquor, bodies = case.liquor, train.bodies
    described = liquor.solute or liquor.bpr is not None or liquor.bpr_polynomial or liquor.bpr_table
    if not described and any(body.rise is None for body in bodies):
        calculation.warn("no-rise", "No boiling-point rise is given, so none is taken. A real one needs more area.")
    absent = {
        "heat loss": any(b.heat_loss for b in bodies),
        "hydrostatic head": any(b.level for b in bodies),
        "vapor-line loss": any(b.line_loss for b in bodies),
    }
    if names := [name for name, given in absent.items() if not given]:
        calculation.assume(f"There is no {', no '.join(names)}.")
    calculation.assume("Condensate leaves saturated, and no vapor is vented.")
    if not train.shortcut:
        return
    extras = train.t_preheat or train.flash_from is not None or train.supply.suction is not None
    if extras or case.mode == "fouling" or any(body.bleed or body.approach or body.heat_loss for body in bodies):
        raise invalid(
            "equal-duty has no bleeds, preheat, flash, loss, recompression or fouling mode. Blank it.", "method"
        )
    if not case.feed.flow and (case.mode == "rate" or liquor.solute or liquor.bpr_polynomial or liquor.bpr_table):
        require({"feed.flow": "A verdict, or a rise that depends on the solids, needs the feed. Fill it in."})
    calculation.warn(
        "shortcut", "equal-duty leaves out the heat that warms the feed, so a cold feed needs more steam and area."
    )
