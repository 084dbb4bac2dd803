"""The description of a train that the equations use, and the state that they solve for. Effects count from 0."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from hxsize.toolkit import Liquor


class Body(NamedTuple):
    """The fixed data of one effect.

    Attributes:
        coefficient: U in W/m²·K, as a function of the solids fraction and the boiling temperature.
        rise: A boiling-point rise that replaces the liquor's, in K.
        heat_loss: The fraction of the duty that is lost.
        level: The depth of liquid over the foot of the tubes, in m.
        line_loss: The drop in saturation temperature along the vapor line, in K.
        bleed: The vapor drawn off for other users, in kg/s.
        approach: The temperature approach of its feed preheater in K, or None if it has none.
    """

    coefficient: Callable[[float, float], float]
    rise: float | None
    heat_loss: float
    level: float
    line_loss: float
    bleed: float
    approach: float | None

    def condensing_temperature(self, t_sat: float) -> float:
        """Return the saturation temperature of the vapor at the far end of the vapor line."""
        return max(t_sat - self.line_loss, 274.0)


class SteamSupply(NamedTuple):
    """The heat supply to the first effect.

    Attributes:
        t_sat: The condensing temperature in the first chest, in K.
        enthalpy: The enthalpy of the live steam, in J/kg.
        suction: The effect whose vapor is recompressed, if any is.
        entrainment: An ejector's entrainment ratio, as a function of the saturation temperature at its suction.
        efficiency: A compressor's isentropic efficiency.
    """

    t_sat: float
    enthalpy: float
    suction: int | None = None
    entrainment: Callable[[float], float] | None = None
    efficiency: float | None = None


@dataclass(frozen=True)
class Train:
    """The fixed data of a whole train.

    Attributes:
        bodies: The effects, in the order that the vapor passes through them.
        order: The effects in the order that the liquor passes through them, or None for parallel feed.
        liquor: The liquor's properties.
        supply: The heat supply to the first effect.
        feed: The feed flow, in kg/s.
        t_feed: The feed's temperature before any preheater, in K.
        feed_solids: The feed's solids, as a mass fraction.
        t_last: The saturation temperature in the last effect, in K.
        t_preheat: The temperature to which live steam preheats the feed, in K.
        flash_from: The first chest whose condensate is flashed into the next.
        shortcut: Whether the equal-duty method replaces the heat balances.
    """

    bodies: tuple[Body, ...]
    order: tuple[int, ...] | None
    liquor: Liquor
    supply: SteamSupply
    feed: float
    t_feed: float
    feed_solids: float
    t_last: float
    t_preheat: float | None = None
    flash_from: int | None = None
    shortcut: bool = False

    def evaporation(self, solids: float) -> float:
        """Return the fraction of the feed that must boil off to reach these solids."""
        return 1 - self.feed_solids / solids


@dataclass
class EffectState:
    """The state of one effect. Each attribute has the name and the unit of the result that reports it."""

    t_sat: float
    vapor_flow: float
    liquor_in: float = 0.0
    liquor_out: float = 0.0
    solids: float = 0.0
    bpr: float = 0.0
    t_boil: float = 0.0
    head_rise: float = 0.0
    t_chest: float = 0.0
    driving_force: float = 0.0
    duty: float = 0.0
    heating_flow: float = 0.0
    flash_flow: float = 0.0
    preheat_flow: float = 0.0
    preheat_duty: float = 0.0


@dataclass
class TrainState:
    """A train at trial vapor flows and temperatures.

    Attributes:
        feed: The feed flow, in kg/s.
        stages: The state of each effect.
        heat_residuals: The heat that each effect receives less what it needs, in W. All are zero at a solution.
        solids: The product's solids, as a mass fraction.
        t_heated: The feed's temperature after preheating, in K.
        steam: The live steam to the first effect or its ejector, in kg/s.
        preheat_steam: The live steam to the preheater, in kg/s.
        recompressed: The vapor that an ejector or a compressor returns to the first chest, in kg/s.
        work: The compressor's specific work, in J/kg.
        suction_enthalpy: The enthalpy of the recompressed vapor at the suction, in J/kg.
        last_vapor: The vapor that goes to the condenser, in kg/s.
        last_enthalpy: The enthalpy of that vapor, in J/kg.
    """

    feed: float
    stages: list[EffectState]
    heat_residuals: list[float]
    solids: float
    t_heated: float
    steam: float = 0.0
    preheat_steam: float = 0.0
    recompressed: float = 0.0
    work: float = 0.0
    suction_enthalpy: float = 0.0
    last_vapor: float = 0.0
    last_enthalpy: float = 0.0

    @property
    def evaporation(self) -> float:
        return sum(stage.vapor_flow for stage in self.stages)
