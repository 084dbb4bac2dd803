"""Steady conduction through layers."""

import math
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array, Calculation, CaseError
from hxsize.quantities import SHORT_LENGTH, TEMPERATURE, ZERO_CELSIUS
from hxsize_fundamentals._inputs import Inputs
from hxsize_fundamentals._materials import Insulant, KirchhoffTransform, check_alloy, find_material
from hxsize_fundamentals._roots import find_root
from hxsize_fundamentals._wall_ambient import Ambient, check_limits

# A layer that conducts better than this, in W/m·K, is not meant as insulation.
_MAX_INSULANT_CONDUCTIVITY = 2.0


class _Shape(NamedTuple):
    """A plane, a cylinder or a sphere. `extent` is the area of a plane, the length of a cylinder, or 1."""

    name: str
    extent: float

    def area(self, radius: float) -> float:
        return (
            self.extent * {"plane": 1.0, "cylinder": 2 * math.pi * radius, "sphere": 4 * math.pi * radius**2}[self.name]
        )

    def geometric_resistance(self, radius: float, thickness: float) -> float:
        """Return a layer's thermal resistance multiplied by its conductivity, in 1/m."""
        if self.name == "cylinder":
            return math.log1p(thickness / radius) / (2 * math.pi * self.extent)
        return thickness / math.sqrt(self.area(radius) * self.area(radius + thickness))


class _Layer(NamedTuple):
    """A layer as the solver uses it. `contact` is the contact resistance on its outer face, in K/W."""

    name: str
    geometric_resistance: float
    kirchhoff: KirchhoffTransform
    contact: float
    insulant: Insulant | None


def rate_wall(inputs: Inputs, calculation: Calculation) -> None:
    name = inputs.any("shape")
    extent = 1.0 if name == "sphere" else inputs.extent("area" if name == "plane" else "length", "max_heat_flow")
    shape, radius = _Shape(name, extent), 0.0 if name == "plane" else inputs.require("inner_diameter") / 2
    t_inside, t_outside = inputs.require("inside.temperature"), inputs.require("outside.temperature")
    h_inside = inputs.get("inside.h")
    film_resistance = 1 / (h_inside * shape.area(radius)) if h_inside else 0.0
    temperatures, layers = np.linspace(min(t_inside, t_outside) - 1, max(t_inside, t_outside) + 1, 1001), []
    for prefix in (f"layers.{number}" for number in range(1, inputs.count("layers") + 1)):
        thickness = inputs.require(f"{prefix}.thickness")
        kirchhoff, insulant = _layer_conductivity(inputs, prefix, temperatures, calculation)
        contact = (inputs.get(f"{prefix}.contact_resistance") or 0.0) / shape.area(radius + thickness)
        layers.append(_Layer(prefix, shape.geometric_resistance(radius, thickness), kirchhoff, contact, insulant))
        radius += thickness
    area, ambient = shape.area(radius), Ambient.of(inputs, 2 * radius, calculation)
    heat_flow = _heat_flow(layers, film_resistance, t_inside, t_outside, area, ambient)
    faces = _faces(layers, t_inside - heat_flow * film_resistance, heat_flow)
    t_surface = faces[-1] if ambient else t_outside
    calculation.cite(
        "Steady conduction in one dimension, with each conductivity integrated over its layer's temperatures"
    )
    calculation.record({f"surfaces.{number}.temperature": t for number, t in enumerate([*faces[:-1:2], t_surface], 1)})
    calculation.record({"heat_flow": heat_flow, "heat_flux": heat_flow / area, "t_surface": t_surface})
    calculation.record({"u": heat_flow / area / (t_inside - t_outside) if heat_flow else None})
    calculation.record({"outer_diameter": 2 * radius if name != "plane" else None})
    calculation.record({"heat_per_length": heat_flow / extent if name == "cylinder" else None})
    means = [_record_layer(layer, faces[2 * n : 2 * n + 2], area, calculation) for n, layer in enumerate(layers)]
    for number, layer in enumerate(layers):
        if (
            layer.insulant is None
            and len(layer.kirchhoff.temperatures) == 2
            and not inputs.count(f"{layer.name}.parts")
        ):
            check_alloy(inputs, f"{layer.name}.", faces[2 * number : 2 * number + 2], calculation)
    if ambient:
        h_outside = ambient.report(t_surface, calculation)
        if layers and name != "plane":
            _check_critical_radius(
                shape, radius, inputs.require(f"{layers[-1].name}.thickness"), means[-1], h_outside, calculation
            )
    check_limits(inputs, faces[0], ambient is not None, calculation)


def _layer_conductivity(
    inputs: Inputs, prefix: str, temperatures: Array, calculation: Calculation
) -> tuple[KirchhoffTransform, Insulant | None]:
    plain, polynomial, material = (
        f"{prefix}.conductivity",
        f"{prefix}.conductivity_polynomial_celsius",
        f"{prefix}.material",
    )
    parts = [f"{prefix}.parts.{number}" for number in range(1, inputs.count(f"{prefix}.parts") + 1)]
    stated = inputs.one_of(plain, polynomial, *(f"{part}.conductivity" for part in parts[:1]))
    name = inputs.any(material)
    found: Insulant | float
    if stated == polynomial:
        conductivity = np.polynomial.polynomial.polyval(temperatures - ZERO_CELSIUS, inputs.any(polynomial) or [0])
        return KirchhoffTransform(temperatures, conductivity), None
    if parts:
        found = _parallel_conductivity(inputs, parts, calculation)
    elif stated or not name:
        found = inputs.require(plain, material)
    else:
        found = find_material(name, material, calculation)
    if isinstance(found, Insulant):
        message = "Named insulants conduct 15% more than is typical of them new and dry, as their standards allow."
        allowance = inputs.default("insulant_allowance", 0.15, message)
        calculation.cite(f"The conductivity of {found.name}: typical figures, listed in the manual")
        return KirchhoffTransform(temperatures, found.at(temperatures) * (1 + allowance)), found
    return KirchhoffTransform(temperatures[[0, -1]], np.array([found, found])), None


def _parallel_conductivity(inputs: Inputs, parts: list[str], calculation: Calculation) -> float:
    conductivities = [inputs.require(f"{part}.conductivity") for part in parts]
    names = [f"{part}.share" for part in parts]
    rest = next((name for name in names[::-1] if not inputs.has(name)), None)
    fractions = {name: inputs.require(name) for name in names if name != rest}
    total = sum(fractions.values())
    if total >= 1 if rest else abs(total - 1) > 0.011:
        raise CaseError(
            "conflict", f"The shares given add up to {total:.0%}. All must make 100%. Correct one.", *fractions
        )
    if rest:
        fractions[rest], total = 1 - total, 1.0
        calculation.record({rest: fractions[rest]})
    calculation.assume("Each face of a layer with parts is at one temperature.")
    if max(conductivities) > 10 * min(conductivities):
        message = "Parts side by side differ over tenfold, so heat crowds through one and less flows than is reported."
        calculation.warn("thermal-bridge", message)
    return sum(fractions[name] * k for name, k in zip(names, conductivities, strict=True)) / total


def _faces(layers: list[_Layer], t_first: float, heat_flow: float) -> list[float]:
    """Return the temperatures of each layer's inner and outer face, and then that of the wall's outer surface."""
    faces = [t_first]
    for layer in layers:
        faces.append(
            layer.kirchhoff.far_face_temperature(faces[-1], heat_flow * layer.geometric_resistance)
            if layer.geometric_resistance
            else faces[-1]
        )
        faces.append(faces[-1] - heat_flow * layer.contact)
    return faces


def _heat_flow(
    layers: list[_Layer],
    film_resistance: float,
    t_inside: float,
    t_outside: float,
    area: float,
    ambient: Ambient | None,
) -> float:
    min_resistance = film_resistance + sum(
        layer.geometric_resistance / layer.kirchhoff.highest + layer.contact for layer in layers
    )
    if not min_resistance and not ambient:
        raise CaseError(
            "missing", "Nothing resists the heat. Give a layer, or a film coefficient.", "layers.1.thickness"
        )
    if t_inside == t_outside:
        return 0.0
    if ambient and not min_resistance:
        return ambient.h(t_inside) * area * (t_inside - t_outside)
    low, high = sorted((t_inside, t_outside))

    def residual(heat_flow: float) -> float:
        """Return the temperature difference that is left over after this heat flow has crossed every resistance."""
        t_surface = _faces(layers, t_inside - heat_flow * film_resistance, heat_flow)[-1]
        outer = heat_flow / (ambient.h(min(max(t_surface, low), high)) * area) if ambient else 0.0
        return t_surface - outer - t_outside

    return find_root("the heat flow", residual, 0.0, 1.01 * (t_inside - t_outside) / min_resistance)


def _record_layer(layer: _Layer, faces: list[float], area: float, calculation: Calculation) -> float:
    """Record a layer and check its service limits. Return its mean conductivity."""
    conductivities = layer.kirchhoff.between(faces)
    if conductivities.min() <= 0:
        between = " and ".join(map(TEMPERATURE.show, faces))
        message = f"This gives no positive conductivity between {between}. Put the constant term first, for °C."
        raise CaseError("invalid-input", message, f"{layer.name}.conductivity_polynomial_celsius")
    mean = float(np.trapezoid(conductivities)) / (len(conductivities) - 1)
    found = {
        "t_inner": faces[0],
        "t_outer": faces[1],
        "mean_conductivity": mean,
        "resistance": layer.geometric_resistance * area / mean,
    }
    calculation.record({f"{layer.name}.{name}": value for name, value in found.items()})
    if layer.insulant and layer.geometric_resistance:
        (coldest, hottest), name = layer.insulant.service, layer.insulant.name
        if min(faces) < coldest - 1e-6 or max(faces) > hottest + 1e-6:
            reached, limit = (max(faces), hottest) if max(faces) > hottest else (min(faces), coldest)
            calculation.fall_short(
                f"The {name} reaches {TEMPERATURE.show(reached)}, past its limit of {TEMPERATURE.show(limit)}. "
                "Use another insulant there."
            )
        elif sum(faces) / 2 > layer.insulant.temperatures[-1]:
            calculation.warn(
                "out-of-range", f"The {name} is hotter than its data, so its conductivity is extrapolated."
            )
    return mean


def _check_critical_radius(
    shape: _Shape, radius: float, thickness: float, conductivity: float, h: float, calculation: Calculation
) -> None:
    critical, bare = conductivity / h * (2 if shape.name == "sphere" else 1), radius - thickness
    calculation.record({"critical_radius": critical})
    covered = shape.geometric_resistance(bare, thickness) / conductivity + 1 / (h * shape.area(radius))
    if thickness and conductivity < _MAX_INSULANT_CONDUCTIVITY and covered < 1 / (h * shape.area(bare)):
        calculation.warn(
            "critical-radius",
            f"The last layer starts inside its critical radius of {SHORT_LENGTH.show(critical, 3)}, and raises the "
            "heat flow. To cut it, the layer must be thicker or conduct less.",
        )
