"""The properties that a user may give, and a row of the `Fluids` sheet."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from hxsize import quantities as kinds
from hxsize._contract.fields import Group, field
from hxsize._contract.heat_curve import HeatCurve
from hxsize._contract.property_profiles import PROPERTIES, Profile, UserFluid
from hxsize._contract.results import CaseError


class _Property(NamedTuple):
    label: str
    quantity: kinds.Quantity
    # Wide enough for any real fluid, and narrow enough to catch J typed for kJ.
    low: float
    high: float
    also: tuple[str, ...] = ()


_DECLARED = {
    "cp": _Property(
        "Specific heat", kinds.HEAT_CAPACITY, 50, 5e5, ("heat capacity", "specific heat capacity", "mass heat capacity")
    ),
    "density": _Property("Density", kinds.DENSITY, 1e-5, 25e3, ("rho", "mass density")),
    "viscosity": _Property("Viscosity", kinds.VISCOSITY, 5e-7, 1e5, ("dynamic viscosity", "mu")),
    "conductivity": _Property("Thermal conductivity", kinds.CONDUCTIVITY, 1e-3, 500, ("k",)),
    "molar_mass": _Property("Molar mass", kinds.MOLAR_MASS, 1e-3, 100, ("molecular weight", "mw")),
    "t_sat": _Property("Saturation temperature", kinds.TEMPERATURE, 1, 4000, ("boiling point",)),
    "latent_heat": _Property("Latent heat", kinds.ENTHALPY, 3e3, 3e7, ("heat of vaporization",)),
    "surface_tension": _Property("Surface tension", kinds.SURFACE_TENSION, 1e-6, 3),
    "critical_pressure": _Property("Critical pressure", kinds.PRESSURE, 1e5, 1e9),
}
_PHASE_COLUMNS = (*PROPERTIES, *(f"vapor_{name}" for name in PROPERTIES))


def property_field(name: str, where: str = "") -> Any:
    """Declare a fluid property, or its value at a place such as the inlet."""
    label, quantity, low, high, also = _DECLARED[name]
    if where:
        label, also = f"{where} {label.lower()}", tuple(f"{where} {word}" for word in (name, *also))
    elif name in PROPERTIES:
        also += tuple(f"{phase} {word}" for phase in ("liquid", "light liq") for word in (name, label, *also))
    return field(label, quantity, also=also, ge=low, le=high)


class FluidRow(Group):
    """One temperature of one of the user's fluids."""

    fluid: str = field(
        "Fluid", None, "The name that cases use.", default=..., also=("name", "fluid name", "product", "medium")
    )
    temperature: float | None = field(
        "Temperature", kinds.TEMPERATURE, "Blank if the properties are constant.", gt=0, le=4000
    )
    cp: float | None = property_field("cp")
    density: float | None = property_field("density")
    viscosity: float | None = property_field("viscosity")
    conductivity: float | None = property_field("conductivity")
    molar_mass: float | None = property_field("molar_mass")
    t_sat: float | None = property_field("t_sat")
    latent_heat: float | None = property_field("latent_heat")
    surface_tension: float | None = property_field("surface_tension")
    critical_pressure: float | None = property_field("critical_pressure")
    enthalpy: float | None = field(
        "Enthalpy",
        kinds.ENTHALPY,
        "Of both phases together, from any datum. With the vapor fraction, it makes a heat-release table.",
        also=("specific enthalpy", "mass enthalpy", "h", "heat released", "heat release"),
        otherwise=("duty",),
        ge=-1e9,
        le=1e9,
    )
    duty: float | None = field(
        "Duty",
        kinds.HEAT_FLOW,
        "In place of the enthalpy, for the flow that the table was made at.",
        also=("heat flow", "heat duty", "enthalpy flow", "cumulative duty"),
        ge=-1e13,
        le=1e13,
    )
    flow: float | None = field(
        "Flow", kinds.MASS_FLOW, "That the duty is for.", also=("mass flow", "total flow", "total mass flow"), gt=0
    )
    quality: float | None = field(
        "Vapor fraction",
        kinds.FRACTION,
        "By mass, in a heat-release table.",
        also=(
            "vapor mass fraction",
            "mass vapor fraction",
            "weight fraction vapor",
            "vapor weight fraction",
            "wt vapor",
            "x",
        ),
        ge=0,
        le=1,
    )
    vapor_cp: float | None = property_field("cp", "Vapor")
    vapor_density: float | None = property_field("density", "Vapor")
    vapor_viscosity: float | None = property_field("viscosity", "Vapor")
    vapor_conductivity: float | None = property_field("conductivity", "Vapor")

    @property
    def is_on_a_curve(self) -> bool:
        return any(value is not None for value in (self.enthalpy, self.duty, self.quality))


class RowError(CaseError):
    """A fault in one of a fluid's rows."""

    def __init__(self, index: int, name: str, message: str) -> None:
        super().__init__("bad-fluid-table", message, name)
        self.index = index


def user_fluid(rows: Sequence[FluidRow]) -> UserFluid:
    """Gather the rows of one fluid. A property that stands in one row alone is constant."""
    name, profiles = rows[0].fluid, {}
    constants: dict[str, float] = {}
    curve = _heat_curve(rows) if any(row.is_on_a_curve for row in rows) else None
    if tensions := [row.surface_tension for row in rows if row.surface_tension]:
        constants["surface_tension"] = sum(tensions) / len(tensions)
    for column in ("molar_mass", "critical_pressure", "t_sat", "latent_heat", *(() if curve else _PHASE_COLUMNS)):
        given = [(index, row) for index, row in enumerate(rows) if getattr(row, column) is not None]
        points: dict[float, float] = {}
        for index, row in given:
            value = getattr(row, column)
            if column not in _PHASE_COLUMNS:
                if constants.setdefault(column, value) != value:
                    raise RowError(index, column, f"'{name}' has two values of {column}. Keep one.")
            elif row.temperature is None and len(given) > 1:
                raise RowError(index, "temperature", f"'{name}' has several rows. Give each a temperature.")
            elif points.setdefault(row.temperature or 0.0, value) != value:
                raise RowError(index, "temperature", f"'{name}' has this temperature twice. Keep one row.")
        if points:
            profiles[column] = Profile(column.removeprefix("vapor_"), points.items(), bounded=True)
    return UserFluid(name, profiles, constants, curve)


def _heat_curve(rows: Sequence[FluidRow]) -> HeatCurve:
    name, flow = rows[0].fluid, next((row.flow for row in rows if row.flow), None)
    if all(row.enthalpy is None for row in rows) and any(row.duty is not None for row in rows):
        if flow is None:
            message = f"The duties of '{name}' are for some flow. Add a column 'Flow' with it, or give enthalpies."
            raise RowError(0, "flow", message)
        rows = [row.model_copy(update={"enthalpy": None if row.duty is None else row.duty / flow}) for row in rows]
    for index, row in enumerate(rows):
        for column in ("temperature", "enthalpy", "quality"):
            if getattr(row, column) is None:
                message = f"Each row of the heat-release table of '{name}' needs a temperature, an enthalpy and a "
                raise RowError(index, column, message + "vapor fraction by mass. Fill this one.")
        for column in ("t_sat", "latent_heat"):
            if getattr(row, column) is not None:
                raise RowError(index, column, f"The heat-release table of '{name}' settles this. Blank it.")
    points = np.array([(row.temperature, row.quality, row.enthalpy) for row in rows])
    order = np.unique(points, axis=0, return_index=True)[1]
    temperature, quality, enthalpy = points[order].T
    if len(order) < 2 or quality.min() == 1 or quality.max() == 0:
        message = f"The heat-release table of '{name}' has no change of phase. Add its two-phase rows, or give cp."
        raise RowError(0, "quality", message)
    # Heat released grows as the stream cools, and is an enthalpy with its sign turned.
    enthalpy = enthalpy if enthalpy[-1] > enthalpy[0] else -enthalpy
    for cold, warm in pairwise(range(len(order))):
        fault = "enthalpy" if enthalpy[warm] <= enthalpy[cold] else "quality" if quality[warm] < quality[cold] else ""
        if temperature[warm] == temperature[cold] and quality[warm] == quality[cold]:
            raise RowError(int(order[warm]), "temperature", f"'{name}' has this temperature twice. Keep one row.")
        if fault:
            raise RowError(
                int(order[warm]),
                fault,
                f"The {'vapor fraction' if fault == 'quality' else fault} of '{name}' turns back between "
                f"{kinds.TEMPERATURE.show(temperature[cold])} and {kinds.TEMPERATURE.show(temperature[warm])}. "
                "It must change one way with the temperature. Check these two rows.",
            )
    columns = {}
    for column in _PHASE_COLUMNS:
        values = np.array([getattr(rows[index], column) for index in order], dtype=float)
        if (known := ~np.isnan(values)).any():
            columns[column] = np.interp(enthalpy, enthalpy[known], values[known])
    return HeatCurve(temperature, enthalpy, quality, columns)
