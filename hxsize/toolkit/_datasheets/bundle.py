"""The datasheet of a bundle of tubes in a shell."""

from hxsize import quantities as kinds
from hxsize.plugin import Drawing, Figure, Line, Part
from hxsize.toolkit._bundle.fields import VibrationAnswers
from hxsize.toolkit._bundle.geometry.layout import UNBAFFLED
from hxsize.toolkit._datasheets.calculation import closing_steps, film_steps
from hxsize.toolkit._datasheets.exchanger import tubular_datasheet
from hxsize.toolkit._datasheets.specification import Values, line, sides_of, size_line, tube_lines
from hxsize.toolkit._datasheets.tube_layout import draw_bundle, shell_letter

_CHECKS = (
    "shell.weir_height",
    "shell.least_diameter",
    *(f"vibration.{name}" for name in VibrationAnswers.model_fields),
)


def bundle_datasheet(*more: Part) -> tuple[Part, ...]:
    """Lay out the specification sheet and the calculation of a tube bundle.

    Args:
        *more: Further parts for the page of the calculation.

    Returns:
        The parts, for an `Equipment`'s `datasheet`.
    """
    section = Drawing("Tube layout, to scale", draw_bundle)
    return tubular_datasheet(_unit, _construction, section, _shell_steps, _CHECKS, more)


def _unit(values: Values) -> list[Line]:
    series, parallel = (values.get(f"shell.in_{way}", 1) for way in ("series", "parallel"))
    area = values.get("area")
    return [
        size_line(values),
        line("TEMA type", "shell.tema"),
        line("Kind", Figure(values.get("type") or values["equipment"])),
        line("Orientation", "orientation"),
        line("Shells in series", Figure(series)),
        line("Shells in parallel", Figure(parallel)),
        line("Surface of the unit", "area"),
        line("Surface of one shell", Figure(area and area / (series * parallel), kinds.AREA)),
    ]


def _construction(values: Values) -> list[Line]:
    has_plate = values.get("tube_side") == "cold" and "hot.quality_in" in values and "shell.diameter" in values
    kind = "support plates" if shell_letter(values) in UNBAFFLED else "single segmental"
    return [
        *tube_lines(values),
        *(line("Tube pitch", "tubes.pitch"), line("Tube layout", "tubes.layout")),
        *(line("Tube passes", "tubes.passes"), line("Plugged tubes", "tubes.plugged")),
        *(line("Shell inside diameter", "shell.diameter"), line("Outer tube limit", "shell.bundle_diameter")),
        *(line("Shell material", "shell.material"), line("Channel material", "channel_material")),
        line("Tubesheet material", "tubesheet_material"),
        line("Baffle type", Figure(kind if "baffles.count" in values else None)),
        *(line("Baffle cut", "baffles.cut"), line("Number of baffles", "baffles.count")),
        *(line("Baffle spacing", "baffles.spacing"), line("Inlet spacing", "baffles.inlet_spacing")),
        *(line("Pairs of sealing strips", "shell.sealing_strips"), line("Detuning baffles", "shell.detuning_baffles")),
        *(line("Impingement protection", Figure("plate" if has_plate else None)), line("Gaskets")),
        *(line("Design code", "design_code"), line("TEMA class", "tema_class")),
        *(line("Weight empty, estimated", "weight"), line("Weight full of water", "flooded_weight")),
        line("Weight of the bundles", "bundle_weight"),
    ]


def _shell_steps(values: Values) -> list[Line]:
    side = sides_of(values)[0][0]
    if "shell.h_ideal" not in values:
        by_hand = f"{side}.friction_factor" in values
        return [
            *film_steps(values, side, "Shell"),
            line("Shell: f, with its wall correction", f"{side}.friction_factor"),
            line(f"Shell: crossflow{' = f·(Nb + 1)·(Ds / d)·ρv² / 2' * by_hand}", "shell.crossflow_drop"),
            *(line("Shell: windows", "shell.window_drop"), line("Shell: end spaces", "shell.end_drop")),
            *closing_steps(side, "shell", "Shell"),
        ]
    baffled = "shell.j_cut" in values
    return [
        line("Shell: j of an ideal bank", "shell.colburn"),
        line("Shell: ideal h = j·cp·ρv / Pr^⅔", "shell.h_ideal"),
        line("Shell: share of tubes in crossflow, Fc", "shell.crossflow_share"),
        line("Shell: Jc = 0.55 + 0.72 Fc", "shell.j_cut"),
        line("Shell: both leakage areas over S, rl", "shell.leakage_ratio"),
        line("Shell: share of the leakage at the shell, rs", "shell.shell_leak_share"),
        line("Shell: Jl = a + (1 − a)·exp(−2.2 rl), a = 0.44 (1 − rs)", "shell.j_leakage"),
        line("Shell: bypass area over S, less that sealed, Fb", "shell.open_bypass"),
        line("Shell: Jb = exp(−1.25 Fb); 1.35 if laminar", "shell.j_bypass"),
        line("Shell: Js, for the end spaces", "shell.j_spacing"),
        line("Shell: Jr, for laminar flow", "shell.j_laminar"),
        *film_steps(values, side, "Shell", "Jc·Jl·Jb·Js·Jr × ideal h" if baffled else "Jb × ideal h"),
        line("Shell: f of an ideal bank, with its wall correction", f"{side}.friction_factor"),
        line("Shell: rows crossed, Nc", "shell.crossflow_rows"),
        line("Shell: rows in a window, Nw", "shell.window_rows"),
        line("Shell: leakage factor on the drop, Rl", "shell.r_leakage"),
        line("Shell: bypass factor on the drop, Rb", "shell.r_bypass"),
        line(f"Shell: crossflow = 2f·ρv²·Nc·Rb{'·Rl·(baffles − 1)' * baffled}", "shell.crossflow_drop"),
        line("Shell: window area, Sw", "shell.window_area"),
        line("Shell: windows = (1 + 0.3 Nw)·ρv²·(S / Sw)·Rl·baffles", "shell.window_drop"),
        line("Shell: ends = 2f·ρv²·(Nc + Nw)·Rb·Σ(B / end B)^1.8", "shell.end_drop"),
        *closing_steps(side, "shell", "Shell"),
    ]
