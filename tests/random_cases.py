"""Seeded random cases of every type and mode, and a judge of what comes of each that shares no code with the engine.

The fluids are all of CoolProp's, from vacuum to three times the critical pressure, with approaches down to 0.1 K.
"""

import math
import random

from CoolProp.CoolProp import FluidsList, PropsSI

import hxsize
from hxsize._contract.schema import flatten
from hxsize._registry.registry import installed

MODES = ("simulate", "rate", "fouling", "size")
EXCHANGERS = ("shell-and-tube", "double-pipe", "condenser", "reboiler")
EVERYDAY = (
    "wall",
    "heated-solid",
    "fin",
    "transient",
    "convection",
    "film-condensation",
    "two-phase-flow",
    "radiation",
)
KINDS = [
    *((equipment, mode) for equipment in (*EXCHANGERS, "evaporator") for mode in MODES),
    *(("everyday", mode) for mode in ("rate", "size")),
]
FLUIDS = {
    name: [PropsSI(key, name) for key in ("Ttriple", "Tcrit", "Tmax", "ptriple", "pcrit")]
    for name in sorted(FluidsList())
}


class Draw(random.Random):
    def spread(self, low, high):
        return math.exp(self.uniform(math.log(low), math.log(high)))

    def fluid_between(self, low, high, boils=False):
        """One whose model covers these temperatures; if it `boils`, below its critical point."""
        names = [
            n
            for n, (triple, critical, top, *_) in FLUIDS.items()
            if triple < low and high < (0.99 * critical if boils else top)
        ]
        return "Water" if "Water" in names and self.random() < 0.25 else self.choice(names or ["Helium"])

    def pressure(self, fluid):
        return (
            self.spread(2e3, 3 * FLUIDS[fluid][4]) if self.random() < 0.4 else self.uniform(0.05, 3) * FLUIDS[fluid][4]
        )


def random_case(seed):
    draw, (equipment, mode) = Draw(seed), KINDS[seed % len(KINDS)]
    make = {"evaporator": evaporator, "everyday": everyday}.get(equipment, exchanger)
    return make(draw, equipment, mode) | {"tag": f"seed {seed}"}


def exchanger(draw, equipment, mode):
    cold_in, span = draw.uniform(270, 420) if draw.random() < 0.85 else draw.uniform(90, 270), draw.spread(2, 150)
    hot_in, approach = cold_in + span, draw.spread(0.1, 0.9 * span)
    case = {"equipment": equipment, "mode": mode, "hot.t_in": hot_in, "cold.t_in": cold_in}
    scale = draw.spread(0.002, 3) if equipment == "double-pipe" else draw.spread(0.02, 60)
    for side in ("hot", "cold"):
        changes = (equipment, side) in (("condenser", "hot"), ("reboiler", "cold")) or (
            side == "hot" and draw.random() < 0.2
        )
        fluid = draw.fluid_between(cold_in, hot_in, boils=changes)
        case |= {f"{side}.fluid": fluid, f"{side}.fouling": draw.choice([0, draw.uniform(0, 5e-4)])}
        case |= {f"{side}.pressure": draw.pressure(fluid), f"{side}.flow": scale * draw.spread(0.3, 3)}
        if changes and fluid != "Helium":
            t_sat = cold_in if side == "cold" else hot_in - draw.choice([0, draw.uniform(0, 0.4 * span)])
            case[f"{side}.pressure"] = PropsSI("P", "T", t_sat, "Q", side == "hot", fluid)
            case[f"{side}.flow"] /= 10
            if t_sat == case[f"{side}.t_in"]:
                del case[f"{side}.t_in"]
                case[f"{side}.quality_in"] = float(side == "hot")
    if equipment == "reboiler":
        case["type"] = draw.choice(["kettle", "vertical-thermosiphon", "horizontal-thermosiphon", "forced-circulation"])
        boil_up = case.pop("cold.flow")
        if mode != "simulate":
            case["cold.vapor_flow"] = boil_up
            del case["hot.flow"]
            case |= {"hot.quality_out": 0.0} if "hot.quality_in" in case else {"hot.t_out": cold_in + approach}
        elif case["type"] == "forced-circulation":
            case["cold.flow"] = 30 * boil_up
    elif mode != "simulate":
        del case["cold.flow"]
        condenses = equipment == "condenser" or "hot.quality_in" in case
        far = draw.uniform(0.05, 0.6) * span
        case |= {"cold.t_out": hot_in - approach if draw.random() < 0.3 else cold_in + far}
        case |= (
            {"hot.quality_out": draw.choice([0.0, draw.random()])} if condenses else {"hot.t_out": cold_in + approach}
        )
    if draw.random() < 0.2:
        return (
            case
            | {"u_clean": draw.spread(20, 3000)}
            | ({} if mode == "size" else {"area": scale * draw.spread(0.5, 50)})
        )
    return case if mode == "size" else case | geometry(draw, case, scale)


def geometry(draw, case, scale):
    if case["equipment"] == "double-pipe":
        inner, outer = draw.choice([(0.75, 1.5), (1.25, 2), (2, 3), (3, 4)])
        sizes = {"tubes.nps": inner, "shell.nps": outer, "tubes.schedule": "40", "shell.schedule": "40"}
        return sizes | {"hairpins": draw.randint(1, 12), "tubes.length": 6.0, "tube_side": draw.choice(["hot", "cold"])}
    bore, kind = min(max(0.2 * scale**0.4 * draw.spread(0.7, 2.5), 0.2), 2.0), case.get("type", "")
    built = {
        "tubes.outer_diameter": draw.choice([0.01905, 0.0254]),
        "tubes.bwg": 16,
        "tubes.length": draw.uniform(1.5, 6),
    }
    built |= {"tubes.layout": draw.choice([30, 45, 60, 90]), "tubes.passes": 2 if kind else draw.choice([1, 2, 4])}
    if kind == "kettle":
        return built | {"shell.bundle_diameter": bore}
    built |= {"shell.diameter": bore, "baffles.spacing": min(bore * draw.uniform(0.25, 1), 0.6)}
    if kind.endswith("thermosiphon"):
        loop = {"loop.inlet_diameter": 0.3 * bore, "loop.return_diameter": 0.5 * bore}
        return built | loop | ({"tubes.passes": 1} if kind.startswith("vertical") else {})
    return built if kind else built | {"tube_side": draw.choice(["hot", "cold", "cold"])}


def evaporator(draw, equipment, mode):
    count, t_last, flow = draw.randint(1, 6), draw.uniform(305, 345), draw.spread(0.1, 100)
    solute, most = draw.choice([("sucrose", 0.65), ("NaOH", 0.45), ("NaCl", 0.25), ("seawater", 0.1)])
    product, t_steam = draw.uniform(0.3, 1) * most, t_last + draw.spread(4, 110)
    case = {"equipment": equipment, "mode": mode, "liquor.solute": solute, "effect_count": count, "feed.flow": flow}
    case |= {
        "feed.solids": product * draw.uniform(0.1, 0.9),
        "feed.t_in": draw.uniform(285, 380),
        "steam.t_sat": t_steam,
    }
    case |= {"last_effect.t_sat": t_last, "arrangement": draw.choice(["forward", "backward", "parallel"])}
    case |= {} if mode == "simulate" else {"product.solids": product}
    area = flow * 1e6 / 2000 / (t_steam - t_last) * draw.spread(0.3, 3)
    for number in range(1, count + 1):
        case[f"effects.{number}.u"] = draw.uniform(800, 3000)
        case |= {} if mode == "size" else {f"effects.{number}.area": area}
        if mode == "fouling" and number < count:
            case[f"effects.{number}.t_sat"] = t_steam + (t_last - t_steam) * number / count
    return case


def everyday(draw, _, mode):
    """An example, with each of its numbers scaled and any fluid changed."""
    equipment = installed().find(draw.choice(EVERYDAY))
    example = draw.choice([case for case in equipment.examples if case["mode"] == mode] or equipment.examples)
    case = hxsize.solve({**example, "equipment": equipment.name})._origin.given
    case = {name: getattr(value, "text", value) for name, value in flatten(case).items()}
    for name, value in case.items():
        if isinstance(value, float):
            rule = equipment._entry(name).quantity.rule
            case[name] = value * (
                draw.uniform(0.85, 1.15) if rule in ("temperature", "fraction") else draw.spread(0.1, 10)
            )
    return case | ({"fluid": draw.choice(list(FLUIDS))} if "fluid" in case and draw.random() < 0.7 else {})


def judge(case):
    """What came of the case: solved, refused with its code, unconverged, or a fault."""
    (result,) = hxsize.run([case])
    if result.error:
        is_clear = result.error.code != "internal-error" and all(p.field for p in result.error.problems)
        return ("refused", result.error.code) if is_clear else ("fault", result.error.message)
    values = result.values
    warnings = {warning.code: warning.message for warning in result.warnings}
    if "not-converged" in warnings:
        return "unconverged", warnings["not-converged"]
    fault = warnings.get("plugin-misuse") or energy_fault(values) or convergence_fault(result)
    return ("fault", fault) if fault else ("solved", result.verdict or "")


def enthalpy(values, side, end):
    fluid, pressure, quality = (values.get(f"{side}.{name}") for name in ("fluid", "pressure", f"quality_{end}"))
    temperature = values[f"{side}.t_{end}"] + values.get(f"{side}.temperature_fall", 0) * (end == "out")
    for edge in (0, 1) if pressure < FLUIDS[fluid][4] and pressure > FLUIDS[fluid][3] else ():
        if abs(temperature - PropsSI("T", "P", pressure, "Q", edge, fluid)) < 2e-3 or 0 < (quality or 0) < 1:
            phase = float(values[f"{side}.phase_{end}"] == "vapor") if quality is None else quality
            return PropsSI("H", "P", pressure, "Q", phase, fluid)
    return PropsSI("H", "P", pressure, "T", temperature, fluid)


def energy_fault(values):
    if values["equipment"] == "evaporator" and "product.flow" in values:
        solids = values["product.flow"] * values["product.solids"] / (values["feed.flow"] * values["feed.solids"])
        water = (values["product.flow"] + values["evaporation"]) / values["feed.flow"]
        latent = PropsSI("H", "T", values["steam.t_sat"], "Q", 1, "Water") - PropsSI(
            "H", "T", values["steam.t_sat"], "Q", 0, "Water"
        )
        shares = solids, water, values["steam.flow"] * latent / values["duty"]
        return None if all(abs(share - 1) < 1e-3 for share in shares) else f"The train does not balance: {shares}."
    for side, sign in (("hot", -1), ("cold", 1)) if values["equipment"] in EXCHANGERS else ():
        if f"{side}.t_out" in values and f"{side}.flow" in values:
            try:
                heat = sign * values[f"{side}.flow"] * (enthalpy(values, side, "out") - enthalpy(values, side, "in"))
            except ValueError:
                continue  # CoolProp's own flash has no answer there.
            # At a critical point, a hundredth of a kelvin is a large share of the duty.
            hundredth = 0.01 * values[f"{side}.flow"] * values.get(f"{side}.cp_out", 0)
            if abs(heat - values["duty"]) > 2e-3 * values["duty"] + hundredth:
                return f"The {side} stream carries {heat / values['duty']:.4f} of the duty."
    return None


def convergence_fault(result):
    """An answer is put to the opposite question, which it must pass."""
    values, kept = result.values, {name: getattr(value, "text", value) for name, value in result._origin.inputs.items()}
    codes = {warning.code for warning in result.warnings}
    if result.mode == "size" and result.verdict == "meets":
        (again,) = hxsize.run([kept])
        return None if again.verdict == "meets" else f"The sized unit does not meet: {again.reasons or again.error}"
    is_limited = "thermal-limit" in codes or values.get("min_approach", 1) < 0.05 or values.get("f", 1) < 0.5
    if result.mode != "simulate" or is_limited or "no-boiling" in codes:
        return None
    name = "product.solids" if "product.solids" in values else "duty"
    if "hot.flow" in kept and values.get("hot.quality_in") is not None:
        kept["hot.quality_out"] = "?"

    def overdesign(share):
        (again,) = hxsize.run([kept | {name: share * values[name], "mode": "rate"}])
        return again.values.get("overdesign", -1.0)

    # Near a pinch the area is steep in the duty, so there it is the duty that must be close.
    found = overdesign(1)
    is_sound = abs(found) < 0.01 or overdesign(0.999) > 0 > overdesign(1.001)
    return None if is_sound else f"Rated at its own duty, the overdesign is {found:.3f}."
