"""The same work done without hxsize. Each peer is set up once, and then gives the duty of one case after another."""

import math

import ht
from CoolProp.CoolProp import PropsSI
from tespy.components import HeatExchanger, SectionedHeatExchanger, Sink, Source
from tespy.connections import Connection
from tespy.networks import Network


def tespy_peer(first, sections=None):
    """A network that stays warm: each case starts from the solution of the last."""
    network = Network(iterinfo=False)
    unit = SectionedHeatExchanger("unit") if sections else HeatExchanger("unit")
    inlets, outlets = {}, {}
    for number, side in enumerate(("hot", "cold"), 1):
        inlets[side] = Connection(Source(f"{side} source"), "out1", unit, f"in{number}")
        outlets[side] = Connection(unit, f"out{number}", Sink(f"{side} sink"), "in1")
        inlets[side].set_attr(fluid={first[side]["fluid"]: 1}, T=first[side]["t_in"])
    network.add_conns(*inlets.values(), *outlets.values())
    unit.set_attr(pr1=1, pr2=1, **({"num_sections": sections} if sections else {}))

    def duty(case):
        for side, inlet in inlets.items():
            inlet.set_attr(m=case[side]["flow"], p=case[side]["pressure"])
        network.solve("design")
        assert network.converged
        return -unit.Q.val_SI

    # It starts only from a stated outlet.
    outlets["hot"].set_attr(T=(first["hot"]["t_in"] + first["cold"]["t_in"]) / 2)
    duty(first)
    outlets["hot"].set_attr(T=None)
    unit.set_attr(UA=first["u"] * first["area"])
    return duty


def lumped_script(case):
    """Bell-Delaware at the mean temperatures, on ht. It has no zones, wall correction or pressure drop."""
    hot, cold, shell, tubes, baffles = (case[name] for name in ("hot", "cold", "shell", "tubes", "baffles"))
    outer, inner, pitch, bore = tubes["outer_diameter"], tubes["inner_diameter"], tubes["pitch"], shell["diameter"]
    centres = shell["bundle_diameter"] - outer
    angle = 2 * math.acos(bore * (1 - 2 * baffles["cut"]) / centres)
    in_window = (angle - math.sin(angle)) / (2 * math.pi)
    bypass = baffles["spacing"] * (bore - shell["bundle_diameter"])
    crossflow = bypass + baffles["spacing"] * centres / pitch * (pitch - outer)
    at_shell = bore * baffles["shell_clearance"] / 2 * (math.pi - math.acos(1 - 2 * baffles["cut"]))
    at_tubes = math.pi / 4 * ((outer + baffles["tube_clearance"]) ** 2 - outer**2) * tubes["count"] * (1 - in_window)
    rows = bore * (1 - 2 * baffles["cut"]) / (0.866 * pitch)
    kept = ht.baffle_correction_Bell(1 - 2 * in_window, "HEDH")
    kept *= ht.baffle_leakage_Bell(at_shell, at_tubes, crossflow, "HEDH")
    kept *= ht.bundle_bypassing_Bell(bypass / crossflow, 0, rows, method="HEDH")
    hot_out, cold_out = hot["t_in"], cold["t_in"]
    while True:
        cp, viscosity, k = (
            PropsSI(key, "T", (hot["t_in"] + hot_out) / 2, "P", hot["pressure"], "Water") for key in "CVL"
        )
        reynolds, hot_rate = hot["flow"] / crossflow * outer / viscosity, hot["flow"] * cp
        nusselt = ht.Nu_ESDU_73031(reynolds, cp * viscosity / k, 20, 0.866 * pitch, pitch)
        resistance = outer / (kept * nusselt * k) + outer * math.log(outer / inner) / (2 * tubes["conductivity"])
        cp, viscosity, k = (
            PropsSI(key, "T", (cold["t_in"] + cold_out) / 2, "P", cold["pressure"], "Water") for key in "CVL"
        )
        reynolds = 4 * cold["flow"] * tubes["passes"] / (tubes["count"] * math.pi * inner * viscosity)
        resistance += (
            outer / k / ht.turbulent_Gnielinski(reynolds, cp * viscosity / k, (1.8 * math.log10(reynolds) - 1.5) ** -2)
        )
        ntu = tubes["count"] * math.pi * outer * tubes["length"] / resistance / hot_rate
        share = ht.temperature_effectiveness_TEMA_E(hot_rate / (cold["flow"] * cp), ntu, tubes["passes"])
        duty, last = share * hot_rate * (hot["t_in"] - cold["t_in"]), hot_out
        hot_out, cold_out = hot["t_in"] - duty / hot_rate, cold["t_in"] + duty / (cold["flow"] * cp)
        if abs(hot_out - last) < 1e-5:
            return duty
