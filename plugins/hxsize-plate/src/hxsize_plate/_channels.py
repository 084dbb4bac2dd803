"""The channels between chevron plates. Every size may be an array, so that a search uses the same code."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hxsize.plugin import Array, Calculation, Numbers, correlation
from hxsize.toolkit import Hydraulics, Passage, Properties, Side, turbulent_share

PORT_HEADS = 1.5
_REYNOLDS = 200.0, 1e4
# Martin's two branches differ by a few percent at Re 2,000. They are blended, because a step would upset the solver.
_SWITCH = 1800.0, 2200.0


@correlation(
    "martin",
    "chevron-friction",
    "Martin (1996), as in the VDI Heat Atlas, for friction",
    equation="1/√f = cos φ / √(0.18 tan φ + 0.36 sin φ + f₀/cos φ) + (1 − cos φ) / √(3.8 f₁)",
    Reynolds_number=_REYNOLDS,
)
def chevron_friction(reynolds: Numbers, angle: Numbers) -> Numbers:
    """Return the Darcy friction factor on the straight length. `angle` is from the flow direction, in degrees.

    The flow partly follows the furrows (f₀) and partly zigzags across them (f₁).
    """
    high, turbulent, phi = np.maximum(reynolds, _SWITCH[0]), turbulent_share(reynolds, *_SWITCH), np.radians(angle)
    furrow = (1 - turbulent) * 64 / reynolds + turbulent / (1.8 * np.log10(high) - 1.5) ** 2
    zigzag = (1 - turbulent) * (597 / reynolds + 3.85) + turbulent * 39 / high**0.289
    along = np.cos(phi) / np.sqrt(0.18 * np.tan(phi) + 0.36 * np.sin(phi) + furrow / np.cos(phi))
    return np.asarray((along + (1 - np.cos(phi)) / np.sqrt(3.8 * zigzag)) ** -2)


@correlation(
    "martin",
    "chevron-nusselt",
    "Martin (1996) for heat transfer",
    equation="Nu = 0.122 Pr^⅓ (f Re² sin 2φ)^0.374 (μ/μw)^(1/6)",
    Reynolds_number=_REYNOLDS,
)
def chevron_nusselt(reynolds: Numbers, prandtl: Numbers, angle: Numbers) -> Numbers:
    hagen = chevron_friction(reynolds, angle) * reynolds**2 * np.sin(2 * np.radians(angle))
    return np.asarray(0.122 * np.cbrt(prandtl) * hagen**0.374)


class Pack(NamedTuple):
    plates: Numbers
    width: Numbers
    length: Numbers
    gap: Numbers
    angle: Numbers
    enlargement: Numbers
    port: Numbers | None
    passes: Mapping[Side, Numbers]

    @property
    def area(self) -> Numbers:
        return (self.plates - 2) * self.width * self.length * self.enlargement

    @property
    def diameter(self) -> Numbers:
        return 2 * self.gap / self.enlargement

    def channels(self, side: Side) -> Numbers:
        """Return a stream's number of channels. An odd one goes to the cold stream, so that it lies against both
        covers.
        """
        return (self.plates - (side == "hot")) // 2

    def passages(self) -> dict[Side, Passage]:
        return {side: Channels(self, side) for side in self.passes}


@dataclass(frozen=True)
class Channels(Passage):
    pack: Pack
    side: Side

    viscosity_exponent = 1 / 6
    gas_exponent = 0.0

    def coefficient(self, flow: Numbers, bulk: Properties) -> Array:
        nusselt = chevron_nusselt(self._reynolds(flow, bulk), bulk.prandtl, self.pack.angle)
        return np.asarray(nusselt * bulk.conductivity / self.pack.diameter)

    def hydraulics(self, flow: Numbers, bulk: Properties, viscosity_ratio: Numbers) -> Hydraulics:
        pack, reynolds, velocity = self.pack, self._reynolds(flow, bulk), self._mass_flux(flow) / bulk.density
        friction = chevron_friction(reynolds, pack.angle)
        drop = friction * pack.passes[self.side] * pack.length / pack.diameter * bulk.density * velocity**2 / 2
        return Hydraulics(velocity, reynolds, {f"plates.{self.side}_channel_drop": drop}, friction)

    def nozzle_drops(self, flow: Numbers, inlet: Properties, outlet: Properties) -> Mapping[str, Numbers]:
        if self.pack.port is None:
            return {}
        head = (flow / (math.pi / 4 * self.pack.port**2)) ** 2 / (inlet.density + outlet.density)
        return {f"plates.{self.side}_port_drop": PORT_HEADS * self.pack.passes[self.side] * head}

    def report(self, flow: float, bulk: Properties, calculation: Calculation) -> None:
        reynolds, where = self._reynolds(flow, bulk), f"{self.side.capitalize()} channels"
        chevron_nusselt.report(calculation, where, Reynolds_number=reynolds)
        chevron_friction.report(calculation, where, Reynolds_number=reynolds)

    def _mass_flux(self, flow: Numbers) -> Numbers:
        pack = self.pack
        return flow * pack.passes[self.side] / (pack.channels(self.side) * pack.width * pack.gap)

    def _reynolds(self, flow: Numbers, bulk: Properties) -> Array:
        return self._mass_flux(flow) * self.pack.diameter / bulk.viscosity
