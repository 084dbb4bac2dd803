"""What a user may say of tubes, a shell and its baffles, and what is reported of them."""

from typing import Any, Literal

from hxsize import quantities as kinds
from hxsize.plugin import Group, field, group
from hxsize.toolkit._bundle.tema import read_tema
from hxsize.toolkit._correlations.boiling import cooper, gorenflo, mostinski
from hxsize.toolkit._search.costs import CostedAnswers
from hxsize.toolkit._thermal.phase_change import Circuit
from hxsize.toolkit._tubes.fields import (
    FlowLosses,
    OuterPipe,
    TubeRun,
    TubularCase,
    dimension,
    drop_field,
    nozzle_momentum_field,
)
from hxsize.toolkit._tubes.nozzles import NozzledPassage
from hxsize.toolkit._tubes.two_phase_options import TwoPhaseOptions

SHELL_SIDE = "shell-side"


class Tubes(TubeRun):
    """The tubes of one shell."""

    count: int | None = field(
        "Count",
        None,
        "Holes in one tubesheet of one shell, so a U-tube counts twice. If blank, as many as fit.",
        also=("number", "no", "holes"),
        ge=1,
        le=200_000,
    )
    plugged: int | None = field("Plugged", None, "Holes out of service, in each shell.", ge=0)
    length: float | None = field(
        "Length",
        kinds.LENGTH,
        "The straight length, all heated unless a tubesheet thickness is given.",
        ge=0.01,
        le=100,
    )
    tubesheet_thickness: float | None = dimension("Tubesheet thickness", "Of each tubesheet.", low=0)
    pitch: float | None = field(
        "Pitch",
        kinds.SHORT_LENGTH,
        "Centre to centre. Default 1.25 outside diameters.",
        alone=("pitch",),
        ge=1e-4,
        le=2,
    )
    layout: Literal[30, 45, 60, 90] | None = field(
        "Layout",
        kinds.ANGLE,
        "30 is triangular, 45 rotated square, 60 rotated triangular and 90 square. Default 30.",
        also=("pattern", "layout angle"),
        alone=("layout angle",),
        words={
            "triangular": 30,
            "triangle": 30,
            "rotated square": 45,
            "rotated triangular": 60,
            "square": 90,
        },
    )
    passes: int | None = field(
        "Passes",
        None,
        "In each shell. Default 2 with a given U.",
        also=("pass count",),
        alone=("passes", "no of passes"),
        ge=1,
        le=32,
    )


class Shell(OuterPipe):
    """One shell, and how many there are."""

    tema: str | None = field(
        "TEMA type",
        None,
        "Such as AES, or the shell's letter alone. Default BEM; size may choose BEU or AES.",
        also=("type",),
        alone=("tema", "tema type"),
    )
    in_series: int | None = field(
        "Count in series", None, "Default 1.", also=("series",), alone=("in series",), ge=1, le=50
    )
    in_parallel: int | None = field("Count in parallel", None, "Default 1.", also=("parallel",), ge=1, le=1000)
    bundle_diameter: float | None = dimension("Bundle diameter", "The outer tube limit.", "otl", "outer tube limit")
    bundle_clearance: float | None = dimension(
        "Bundle clearance", "Shell less bundle diameter. Default by the rear head.", low=0
    )
    sealing_strips: int | None = field(
        "Sealing strips",
        None,
        "In pairs. Default 0.",
        also=("sealing strip pairs", "seal strips"),
        alone=("sealing strips", "seal strips"),
        ge=0,
        le=100,
    )
    detuning_baffles: int | None = field(
        "Detuning baffles",
        None,
        "Plates along the crossflow, which raise the acoustic frequency. Default 0; size fits them for a condensing "
        "vapor.",
        ge=0,
        le=20,
    )


class Baffles(Group):
    """Single-segmental baffles. Clearances are diametral."""

    spacing: float | None = dimension("Spacing", "Between the central baffles. Or give the count.", "pitch", low=0.005)
    inlet_spacing: float | None = dimension(
        "Inlet spacing", "By default the ends share what is left.", low=0.001, high=100
    )
    outlet_spacing: float | None = dimension("Outlet spacing", low=0.001, high=100)
    count: int | None = field("Count", None, "In each shell. If blank, as many as fit.", also=("number", "no"), ge=1)
    cut: float | None = field("Cut", kinds.FRACTION, "Of the shell diameter. Default 25%.", ge=0.05, le=0.49)
    shell_clearance: float | None = dimension(
        "Shell clearance", "Shell less baffle diameter. Default 3.1 mm + 0.4% of the shell.", low=0, high=0.1
    )
    tube_clearance: float | None = dimension(
        "Tube clearance",
        "Hole less tube diameter. Default 0.8 mm, or 0.4 mm on long spans.",
        low=0,
        high=0.01,
    )


class BundleCase(TubularCase):
    """The fields of an exchanger with a bundle of tubes in a baffled shell."""

    method: Literal["bell-delaware", "kern"] | str | None = field(
        "Method",
        None,
        "Default bell-delaware, with Gnielinski in the tubes. kern is the whole hand method. A plugin may "
        "offer other shell-side methods.",
        roles=(SHELL_SIDE,),
        words={"bell": "bell-delaware", "delaware": "bell-delaware"},
    )
    orientation: Literal["horizontal", "vertical"] | None = field(
        "Orientation", None, "It matters only to a stream that changes phase. Default horizontal."
    )
    tema_class: str | None = field("TEMA class", None, "For the datasheet: R, C or B.")
    channel_material: str | None = field("Channel material", None, "For the datasheet.")
    tubesheet_material: str | None = field("Tubesheet material", None, "For the datasheet.")
    shell: Shell = group("Shell", Shell)
    tubes: Tubes = group("Tube", Tubes)
    baffles: Baffles = group("Baffle", Baffles)

    @property
    def mounting(self) -> TwoPhaseOptions:
        """The choices that matter only to a stream that changes phase. Override it to set `reflux`."""
        nucleate = next((each for each in (mostinski, cooper, gorenflo) if each.name == self.boiling), None)
        return TwoPhaseOptions(
            vertical=self.orientation == "vertical", uses_kern=self.method == "kern", nucleate=nucleate
        )

    @property
    def cold_is_pool(self) -> bool:
        return self.tube_side != "cold" and read_tema(self.shell.tema or "E").shell == "K"

    def circuit(self, passage: NozzledPassage) -> Circuit | None:
        """Describe the piping around a cold stream that boils. Override it for a thermosiphon or a pumped loop.

        Args:
            passage: The cold stream's passage, whose numbers may be arrays of designs.

        Returns:
            The circuit, or None if there is none.
        """
        return None


class ShellAnswers(Group):
    h_ideal: float | None = field("Ideal-bank coefficient", kinds.COEFFICIENT, "Before the corrections.")
    j_cut: float | None = field("Cut factor Jc", kinds.NUMBER, "For the tubes in the baffle windows.")
    j_leakage: float | None = field("Leakage factor Jl", kinds.NUMBER, "For the flow through the baffle clearances.")
    j_bypass: float | None = field("Bypass factor Jb", kinds.NUMBER, "For the flow around the bundle.")
    j_spacing: float | None = field("End-space factor Js", kinds.NUMBER, "For the wider spaces at the ends.")
    j_laminar: float | None = field("Laminar factor Jr", kinds.NUMBER, "For the adverse gradient in laminar flow.")
    colburn: float | None = field("Ideal-bank j", kinds.NUMBER)
    crossflow_share: float | None = field("Share of tubes in crossflow", kinds.NUMBER)
    leakage_ratio: float | None = field("Leakage ratio", kinds.NUMBER, "Both leakage areas over the crossflow area.")
    shell_leak_share: float | None = field("Share of leakage at the shell", kinds.NUMBER)
    open_bypass: float | None = field(
        "Open bypass", kinds.NUMBER, "Its area over the crossflow's, less what strips seal."
    )
    crossflow_rows: float | None = field("Rows crossed", kinds.NUMBER)
    window_rows: float | None = field("Rows in a window", kinds.NUMBER)
    window_area: float | None = field("Window area", kinds.AREA)
    r_leakage: float | None = field("Leakage factor Rl", kinds.NUMBER, "On the pressure drop.")
    r_bypass: float | None = field("Bypass factor Rb", kinds.NUMBER, "On the pressure drop.")
    crossflow_drop: float | None = drop_field("Crossflow loss")
    window_drop: float | None = drop_field("Window loss")
    end_drop: float | None = drop_field("End-space loss")
    nozzle_drop: float | None = drop_field("Nozzle loss")
    nozzle_rho_v2: float | None = nozzle_momentum_field()
    weir_height: float | None = dimension("Weir height", "Of a kettle, above the bottom of the bundle.")
    least_diameter: float | None = dimension("Diameter for the vapor", "The least kettle that lets it shed its drops.")


def _share(label: str, description: str) -> Any:
    return field(label, kinds.FRACTION, f"{description} Above 100% there is a risk.")


class VibrationAnswers(Group):
    natural_frequency: float | None = field("Tube frequency", kinds.FREQUENCY, "The lowest, on the longest span.")
    shedding_frequency: float | None = field("Shedding frequency", kinds.FREQUENCY)
    acoustic_frequency: float | None = field("Acoustic frequency", kinds.FREQUENCY, "The lowest across a shell of gas.")
    critical_velocity: float | None = field("Critical velocity", kinds.VELOCITY, "For fluid-elastic instability.")
    fluid_elastic: float | None = _share("Fluid-elastic ratio", "The crossflow over the critical velocity.")
    vortex_shedding: float | None = _share("Shedding ratio", "The lesser of frequency and amplitude, over its limit.")
    acoustic: float | None = _share("Acoustic ratio", "1.2 times the shedding frequency, over the acoustic one.")


class BundleAnswers(CostedAnswers):
    """The values of a bundle: those of any costed exchanger, with its shell side, its tubes and its vibration."""

    flooded_weight: float | None = field("Weight full of water", kinds.MASS, "An estimate for all shells.")
    bundle_weight: float | None = field("Bundle weight", kinds.MASS, "Of the tubes, tubesheets and baffles of all.")
    vibration: VibrationAnswers = group("Vibration", VibrationAnswers)
    shell: ShellAnswers = group("Shell", ShellAnswers)
    tubes: FlowLosses = group("Tube", FlowLosses)
