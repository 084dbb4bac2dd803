"""The inputs and results of a convection case."""

from typing import Literal

from hxsize import quantities as kinds
from hxsize.plugin import Listing, field
from hxsize_fundamentals import _fields as shared

Shape = Literal[
    "tube",
    "plate",
    "cylinder",
    "sphere",
    "vertical-plate",
    "horizontal-plate",
    "vertical-cylinder",
    "horizontal-cylinder",
]


class Convection(shared.FluidCase):
    """A film coefficient in a tube or on a body, and the heat that it passes."""

    shape: Shape = shared.shape(
        "In a `tube`, along a `plate`, across a `cylinder` or a `sphere`. The others are natural convection, or mixed "
        "if they have a velocity, and so is a sphere with none.",
        {
            "pipe": "tube",
            "flat plate": "plate",
            "vertical wall": "vertical-plate",
            **{
                f"{orientation} {word}": f"{orientation}-cylinder"
                for orientation in ("vertical", "horizontal")
                for word in ("pipe", "tube")
            },
        },
    )
    correlation: str | None = field("Correlation", None, "One that suits the shape. The manual lists them.")
    boundary: Literal["constant-temperature", "constant-flux"] | None = field(
        "Boundary",
        None,
        "Of a tube. Under a constant flux, t_surface less t_fluid is the mean difference along it.",
        words={"constant wall temperature": "constant-temperature", "constant heat flux": "constant-flux"},
    )
    entry_effect: bool | None = field("Entry effect", None, "`no` takes a tube's flow as developed. Default yes.")
    facing: Literal["up", "down"] | None = field("Facing", None, "Of a horizontal plate. Default up.")
    diameter: float | None = shared.size("Diameter", "A tube's bore, or a body's outside.")
    length: float | None = shared.length("Length", "Along the flow; the height if it stands upright.", "height")
    width: float | None = shared.length("Width", "Of a plate, one face of which counts. Default 1 m.")
    velocity: float | None = field(
        "Velocity", kinds.VELOCITY, "At a tube's inlet, or of the free stream.", ge=0, le=1e4
    )
    flow: float | None = field(
        "Flow", kinds.MASS_FLOW, "Through a tube.", also=("mass flow",), otherwise=("volume_flow",), ge=1e-9, le=1e6
    )
    volume_flow: float | None = field("Volume flow", kinds.VOLUME_FLOW, "At the inlet.", ge=1e-12, le=1e4)
    transition_reynolds: float | None = field(
        "Transition Reynolds number",
        kinds.NUMBER,
        "On a plate; 0 if it is tripped at its edge. Default 500,000.",
        ge=0,
        le=1e7,
    )
    t_fluid: float | None = shared.temperature("Fluid temperature", "At a tube's inlet, or far from a body.", "t in")
    t_surface: float | None = shared.temperature("Surface temperature", "", "wall temperature")
    kinematic_viscosity: float | None = field("Kinematic viscosity", shared.KINEMATIC_VISCOSITY, ge=1e-9, le=100)
    wall_viscosity: float | None = field("Wall viscosity", kinds.VISCOSITY, ge=5e-7, le=1e5)
    conductivity: float | None = shared.conductivity("Of the fluid.")
    cp: float | None = field("Specific heat", kinds.HEAT_CAPACITY, also=("heat capacity",), ge=50, le=5e5)
    prandtl: float | None = field("Prandtl number", kinds.NUMBER, also=("pr",), ge=1e-3, le=1e7)
    expansion: float | None = field(
        "Expansion coefficient", shared.EXPANSION, "By volume.", also=("beta", "thermal expansion"), ge=1e-8, le=1
    )
    h: float | None = shared.coefficient("A result: the mean.")
    heat_flow: float | None = shared.heat_flow("A result: from the surface to the fluid.")
    heat_flux: float | None = shared.heat_flux("A result: the mean. In a tube, it may stand for t_surface.")
    t_out: float | None = shared.temperature("Outlet temperature", "A result, for a tube.")
    t_surface_out: float | None = shared.temperature("Surface at the outlet", "A result, under a constant flux.")


class ConvectionAnswers(shared.SolverAnswers):
    area: float | None = field("Area", kinds.AREA)
    regime: str | None = field("Regime")
    t_properties: float | None = shared.temperature("Properties taken at")
    reynolds: float | None = field("Reynolds number", kinds.NUMBER)
    grashof: float | None = field("Grashof number", kinds.NUMBER)
    rayleigh: float | None = field("Rayleigh number", kinds.NUMBER)
    richardson: float | None = field("Gr/Re²", kinds.NUMBER, "Flow is mixed from about 0.1 to 10.")
    nusselt: float | None = field("Nusselt number", kinds.NUMBER, "The mean.")
    mach: float | None = field("Mach number", kinds.NUMBER, "The highest, for a gas above 20 m/s.")
    mixed_velocity: float | None = field("Velocity at Gr = Re²", kinds.VELOCITY)
    h_forced: float | None = field("Forced part", kinds.COEFFICIENT)
    h_natural: float | None = field("Natural part", kinds.COEFFICIENT)
    h_local: float | None = field("Local coefficient", kinds.COEFFICIENT, "At a plate's trailing edge.")
    boundary_layer: float | None = field("Boundary layer", kinds.SHORT_LENGTH, "At the trailing edge.")
    thermal_boundary_layer: float | None = field("Thermal boundary layer", kinds.SHORT_LENGTH, "The same.")
    laminar_length: float | None = field("Laminar length", kinds.LENGTH, "From the leading edge to transition.")
    pressure_drop: float | None = field("Pressure drop", kinds.PRESSURE_DROP, "By friction in a smooth tube.")


# fmt: off
DATASHEET = (
    Listing("Result", (
        "h", "heat_flow", "heat_flux", "t_out", "t_surface_out", "pressure_drop", "h_forced", "h_natural",
        "h_local",
    )),
    Listing("Surface and flow", (
        "shape", "facing", "boundary", "diameter", "length", "width", "area", "t_surface", "t_fluid", "velocity",
        "flow",
    )),
    Listing("Fluid", (
        "fluid", "pressure", "t_properties", "density", "viscosity", "wall_viscosity", "kinematic_viscosity",
        "conductivity", "cp", "expansion",
    )),
    Listing("Working", (
        "correlation", "regime", "reynolds", "prandtl", "grashof", "rayleigh", "nusselt", "richardson",
        "mixed_velocity", "mach", "transition_reynolds", "laminar_length", "boundary_layer", "thermal_boundary_layer",
    )),
)
# fmt: on
