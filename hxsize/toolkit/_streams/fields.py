"""What a user may say of a stream, and what is reported of it."""

from typing import Any, Literal

from hxsize import quantities as kinds
from hxsize._fluids.user_table import property_field
from hxsize.plugin import Group, field, group

Side = Literal["hot", "cold"]
"""Which of an exchanger's two streams: `"hot"` or `"cold"`."""
SIDES: tuple[Side, Side] = ("hot", "cold")


def other_side(side: Side) -> Side:
    """Name the other stream.

    Args:
        side: `"hot"` or `"cold"`.

    Returns:
        `"cold"` or `"hot"`.
    """
    return "cold" if side == "hot" else "hot"


def _temperature(label: str, description: str, *also: str, measured: bool = True) -> Any:
    return field(label, kinds.TEMPERATURE, description, also=also, measured=measured, gt=0, le=4000)


def _quality(end: str, short: str) -> Any:
    return field(
        f"{end} vapor fraction",
        kinds.FRACTION,
        "By mass: 0 is saturated liquid, 1 is saturated vapor.",
        also=(f"x {short}", f"dryness {short}"),
        measured=True,
        ge=0,
        le=1,
    )


class Stream(Group):
    """One side's fluid, flow, ends and limits. A property given here replaces the fluid's own."""

    fluid: str | None = field(
        "Fluid",
        None,
        "A name from `hxsize fluids` or from the Fluids sheet; or any name, with its properties given.",
        also=("fluid name", "medium", "name"),
    )
    flow: float | None = field(
        "Flow",
        kinds.MASS_FLOW,
        "By mass, by volume at the inlet, by moles, or as standard gas volume.",
        also=("mass flow", "flow rate", "mass flow rate"),
        otherwise=("volume_flow", "standard_flow", "molar_flow"),
        measured=True,
        gt=0,
        le=1e7,
    )
    volume_flow: float | None = field(
        "Volume flow", kinds.VOLUME_FLOW, "At the inlet.", also=("volumetric flow",), measured=True, gt=0, le=1e7
    )
    standard_flow: float | None = field(
        "Standard gas flow",
        kinds.STANDARD_FLOW,
        "Nm³ at 0 °C, Sm³ at 15 °C, scf at 60 °F.",
        measured=True,
        gt=0,
        le=1e9,
    )
    molar_flow: float | None = field("Molar flow", kinds.MOLAR_FLOW, measured=True, gt=0, le=1e9)
    pressure: float | None = field(
        "Inlet pressure",
        kinds.PRESSURE,
        "Absolute unless marked gauge. Needed to look up a gas, or a liquid that would boil at 1 atm.",
        also=("operating pressure", "p", "p in"),
        gt=0,
        le=1e9,
    )
    t_in: float | None = _temperature("Inlet temperature", "", "in", "supply temperature")
    t_out: float | None = _temperature(
        "Outlet temperature", "Leave it blank for the heat balance to find.", "out", "return temperature"
    )
    quality_in: float | None = _quality("Inlet", "in")
    quality_out: float | None = _quality("Outlet", "out")
    fouling: float | None = field(
        "Fouling resistance",
        kinds.RESISTANCE,
        "On this stream's own surface, or the name of a service such as `cooling tower water`. Default 0.",
        also=("fouling factor", "rf", "dirt factor"),
        otherwise=("fouling_service",),
        decisive=True,
        ge=0,
        le=1,
    )
    fouling_service: str | None = field("Fouling service", None, "Takes a typical fouling resistance.")
    max_pressure_drop: float | None = field(
        "Allowed pressure drop",
        kinds.PRESSURE_DROP,
        "More than this fails the verdict.",
        decisive=True,
        gt=0,
    )
    min_velocity: float | None = field("Minimum velocity", kinds.VELOCITY, ge=0)
    max_velocity: float | None = field("Maximum velocity", kinds.VELOCITY, gt=0)
    design_pressure: float | None = field("Design pressure", kinds.PRESSURE, gt=0)
    test_pressure: float | None = field("Test pressure", kinds.PRESSURE, "For the datasheet.", gt=0)
    corrosion_allowance: float | None = field(
        "Corrosion allowance", kinds.SHORT_LENGTH, "For the datasheet.", ge=0, le=0.05
    )
    design_temperature: float | None = _temperature("Design temperature", "", measured=False)
    h: float | None = field(
        "Film coefficient",
        kinds.COEFFICIENT,
        "On this stream's own surface. If given, it replaces the correlation.",
        also=("heat transfer coefficient", "htc"),
        ge=0.01,
        le=1e9,
    )

    cp: float | None = property_field("cp")
    density: float | None = property_field("density")
    viscosity: float | None = property_field("viscosity")
    wall_viscosity: float | None = property_field("viscosity", "Wall")
    conductivity: float | None = property_field("conductivity")
    cp_in: float | None = property_field("cp", "Inlet")
    cp_out: float | None = property_field("cp", "Outlet")
    density_in: float | None = property_field("density", "Inlet")
    density_out: float | None = property_field("density", "Outlet")
    viscosity_in: float | None = property_field("viscosity", "Inlet")
    viscosity_out: float | None = property_field("viscosity", "Outlet")
    wall_viscosity_in: float | None = property_field("viscosity", "Inlet wall")
    wall_viscosity_out: float | None = property_field("viscosity", "Outlet wall")
    conductivity_in: float | None = property_field("conductivity", "Inlet")
    conductivity_out: float | None = property_field("conductivity", "Outlet")
    molar_mass: float | None = property_field("molar_mass")
    t_sat: float | None = property_field("t_sat")
    latent_heat: float | None = property_field("latent_heat")
    vapor_cp: float | None = property_field("cp", "Vapor")
    vapor_density: float | None = property_field("density", "Vapor")
    vapor_viscosity: float | None = property_field("viscosity", "Vapor")
    vapor_conductivity: float | None = property_field("conductivity", "Vapor")
    surface_tension: float | None = property_field("surface_tension")
    critical_pressure: float | None = property_field("critical_pressure")
    boiling_range: float | None = field(
        "Boiling range",
        kinds.TEMPERATURE_DIFFERENCE,
        "Dew less bubble point. The stream glides over it, starting from its saturation temperature.",
        ge=0,
        le=1000,
    )

    @property
    def has_flow(self) -> bool:
        """Whether the flow is given, by mass, by volume or by moles."""
        return any((self.flow, self.volume_flow, self.standard_flow, self.molar_flow))


class WetEnd(Group):
    """The two phases at an end that has both."""

    cp: float | None = property_field("cp", "Liquid")
    density: float | None = property_field("density", "Liquid")
    viscosity: float | None = property_field("viscosity", "Liquid")
    conductivity: float | None = property_field("conductivity", "Liquid")
    vapor_cp: float | None = property_field("cp", "Vapor")
    vapor_density: float | None = property_field("density", "Vapor")
    vapor_viscosity: float | None = property_field("viscosity", "Vapor")
    vapor_conductivity: float | None = property_field("conductivity", "Vapor")


class StreamAnswers(Group):
    """The results of one stream. A mean value is averaged over the unit."""

    phase_in: str | None = field("Inlet phase")
    phase_out: str | None = field("Outlet phase")
    velocity: float | None = field(
        "Velocity", kinds.VELOCITY, "The mean, or that at the inlet if it changes phase. In a shell, across the bundle."
    )
    reynolds: float | None = field("Reynolds number", kinds.NUMBER)
    prandtl: float | None = field("Prandtl number", kinds.NUMBER)
    flow_area: float | None = field("Flow area", kinds.AREA, "The whole flow over its mass flux.")
    flow_diameter: float | None = field("Flow diameter", kinds.SHORT_LENGTH, "That of the Reynolds number.")
    nusselt: float | None = field("Nusselt number", kinds.NUMBER, "Before the wall correction.")
    wall_correction: float | None = field("Wall correction", kinds.NUMBER, "The factor on the film coefficient.")
    friction_factor: float | None = field("Friction factor", kinds.NUMBER, "With its wall correction.")
    mean_cp: float | None = property_field("cp", "Mean")
    mean_density: float | None = property_field("density", "Mean")
    mean_viscosity: float | None = property_field("viscosity", "Mean")
    mean_conductivity: float | None = property_field("conductivity", "Mean")
    wet_inlet: WetEnd = group("Two-phase inlet", WetEnd)
    wet_outlet: WetEnd = group("Two-phase outlet", WetEnd)
    rho_v2: float | None = field("ρv²", kinds.MOMENTUM_FLUX, "The highest, at the velocity reported.")
    pressure_drop: float | None = field("Pressure drop", kinds.PRESSURE_DROP, "Through all shells in series.")
    dew_point: float | None = field("Dew point", kinds.TEMPERATURE, "Of a mixture, at the inlet pressure.")
    bubble_point: float | None = field("Bubble point", kinds.TEMPERATURE, "Of a mixture, at the inlet pressure.")
    temperature_fall: float | None = field(
        "Cooling by pressure drop",
        kinds.TEMPERATURE_DIFFERENCE,
        "How far the pressure drop lowers the condensing temperature by the outlet.",
    )
    vapor_flow: float | None = field("Boil-up", kinds.MASS_FLOW, "The vapor that a boiling stream gains.")
    static_drop: float | None = field("Static head", kinds.PRESSURE_DROP, "A boiling stream's part of its drop.")
    acceleration_drop: float | None = field("Acceleration loss", kinds.PRESSURE_DROP, "The same.")
    boiling_point_rise: float | None = field(
        "Boiling point rise", kinds.TEMPERATURE_DIFFERENCE, "At the inlet of a reboiler, over that of its vapor space."
    )
    flooding: float | None = field(
        "Share of flooding", kinds.FRACTION, "Under reflux, the vapor's velocity over that which floods. At most 75%."
    )
    surface_efficiency: float | None = field(
        "Surface efficiency", kinds.FRACTION, "Of a finned surface, with the bare tube between the fins."
    )
    mean_temperature: float | None = field("Mean temperature", kinds.TEMPERATURE, "Of the bulk, over the area.")
    wall_temperature: float | None = field(
        "Surface temperature",
        kinds.TEMPERATURE,
        "The mean, where the stream touches the wall or its fouling.",
    )
    extreme_wall_temperature: float | None = field(
        "Extreme surface temperature",
        kinds.TEMPERATURE,
        "The coldest wall that the hot stream meets or the hottest that the cold meets, clean or fouled.",
    )
