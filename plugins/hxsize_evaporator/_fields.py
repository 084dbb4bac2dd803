"""The inputs of an evaporator case."""

from collections.abc import Collection, Mapping
from typing import Any, Literal

from hxsize import quantities as kinds
from hxsize.plugin import Case, Group, field, group
from hxsize.toolkit import Prices

MAX_EFFECTS = 12
MIN_T_SAT, MAX_T_SAT = 278.15, 523.15
Body = Literal["falling-film", "rising-film", "forced-circulation"]
_BODY_WORDS = {"falling": "falling-film", "forced": "forced-circulation"} | dict.fromkeys(
    ("rising", "climbing film", "long tube vertical", "ltv"), "rising-film"
)
_SOLIDS = ("concentration", "solids fraction", "dry solids", "brix", "mass fraction")


def _saturation(description: str) -> Any:
    also = ("temperature",)
    return field(
        "Saturation temperature", kinds.TEMPERATURE, description, also=also, measured=True, ge=MIN_T_SAT, le=MAX_T_SAT
    )


def _pressure(description: str, label: str = "Pressure") -> Any:
    return field(label, kinds.PRESSURE, description, measured=True, ge=873, le=3.97e6)


def _coefficient(label: str, description: str, *also: str) -> Any:
    return field(label, kinds.COEFFICIENT, description, also=also, ge=10, le=5e4)


def _rise(description: str) -> Any:
    also = ("bpe", "boiling point elevation")
    return field("Boiling-point rise", kinds.TEMPERATURE_DIFFERENCE, description, also=also, ge=0, le=120)


def _liquid(label: str, description: str, *also: str) -> Any:
    return field(label, kinds.TEMPERATURE, description, also=also, measured=True, ge=273.16, le=MAX_T_SAT)


class Settings(Group):
    """The fields that may be given for each effect, or once for all the effects that leave them blank."""

    u: float | None = _coefficient("U", "The fouled overall coefficient.", "overall coefficient")
    u_clean: float | None = _coefficient("Clean U", "In fouling mode, what the U found is compared with.")
    body: Body | None = field("Body", None, "Gives an estimate of a blank U.", also=("body type",), words=_BODY_WORDS)
    heat_loss: float | None = field("Heat loss", kinds.FRACTION, "A share of the effect's duty.", ge=0, le=0.5)
    liquid_level: float | None = field(
        "Liquid level", kinds.LENGTH, "Over the foot of the tubes. The liquor boils at half this depth.", ge=0, le=30
    )
    line_loss: float | None = field(
        "Vapor-line loss", kinds.TEMPERATURE_DIFFERENCE, "Of saturation, on the way to the next effect.", ge=0, le=20
    )


class Effect(Settings):
    area: float | None = field("Area", kinds.AREA, "As built. size finds it.", gt=0, le=1e6)
    area_ratio: float | None = field(
        "Area ratio", kinds.NUMBER, "In size, against the others. Default 1.", ge=0.01, le=100
    )
    tube_count: int | None = field("Tubes", None, "With the tube size, gives a blank area.", also=("tubes",), ge=1)
    bpr: float | None = _rise("Replaces the liquor's in this effect.")
    bleed: float | None = field(
        "Vapor bleed", kinds.MASS_FLOW, "Drawn from this effect's vapor for other users.", ge=0, le=1e4
    )
    pressure: float | None = _pressure("Of the vapor space. Measured, in fouling mode.")
    t_sat: float | None = field(
        "Saturation temperature", kinds.TEMPERATURE, "Water's, at that pressure.", ge=MIN_T_SAT, le=MAX_T_SAT
    )
    t_boil: float | None = field(
        "Boiling temperature", kinds.TEMPERATURE, "The liquor's. Measured, in fouling mode.", ge=MIN_T_SAT, le=MAX_T_SAT
    )


class Feed(Group):
    flow: float | None = field(
        "Flow", kinds.MASS_FLOW, "By mass.", also=("rate", "flow rate"), measured=True, gt=0, le=1e5
    )
    t_in: float | None = _liquid("Temperature", "Before any preheater.", "inlet temperature")
    solids: float | None = field("Solids", kinds.FRACTION, "By mass.", also=_SOLIDS, measured=True, gt=0, lt=1)


class Product(Group):
    solids: float | None = field(
        "Solids", kinds.FRACTION, "By mass. simulate finds it.", also=_SOLIDS, measured=True, gt=0, lt=1
    )


class Steam(Group):
    pressure: float | None = _pressure("In the first effect's chest, after any ejector or compressor.")
    t_sat: float | None = _saturation("In place of the pressure.")
    t_in: float | None = field("Superheated to", kinds.TEMPERATURE, "Blank for saturated steam.", ge=MIN_T_SAT, le=900)
    flow: float | None = field(
        "Flow", kinds.MASS_FLOW, "All live steam. Measured, in fouling mode.", measured=True, gt=0, le=1e5
    )


class LastEffect(Group):
    pressure: float | None = _pressure("Of the vapor space.")
    t_sat: float | None = _saturation("Water's, in place of the pressure.")


class UserLiquor(Group):
    solute: str | None = field(
        "Solute",
        None,
        "sucrose, NaOH, NaCl, seawater, or a plugin's.",
        also=("name",),
        alone=("solute", "liquor"),
        roles=("liquor",),
    )
    bpr: float | None = _rise("A constant.")
    bpr_polynomial: list[float] | None = field(
        "Rise polynomial", kinds.NUMBER, "In K and the solids fraction, constant first."
    )
    bpr_solids: list[float] | None = field("Rise table solids", kinds.FRACTION, "Ascending, such as 10%; 30%; 50%.")
    bpr_table: list[float] | None = field("Rise table", kinds.TEMPERATURE_DIFFERENCE, "The rise at each of those.")
    cp: float | None = field("Specific heat", kinds.HEAT_CAPACITY, "A constant.", ge=500, le=5000)
    cp_polynomial: list[float] | None = field(
        "Specific-heat polynomial", kinds.NUMBER, "In J/kg·K and the solids fraction, constant first."
    )
    heat_of_dilution: float | None = field(
        "Heat of dilution", kinds.ENTHALPY, "The extra heat for each kg of water driven off.", ge=-5e5, le=2e6
    )
    solubility: float | None = field("Solubility", kinds.FRACTION, "The most solids that it holds.", gt=0, lt=1)
    density: float | None = field("Density", kinds.DENSITY, "For a liquid level.", ge=500, le=2500)
    viscosity: float | None = field(
        "Product viscosity", kinds.VISCOSITY, "Where the product boils, for an estimate of U.", ge=1e-4, le=100
    )


class Preheat(Group):
    approach: float | None = field(
        "Approach",
        kinds.TEMPERATURE_DIFFERENCE,
        "Each effect's vapor, coldest first, warms the feed to this much below its saturation temperature.",
        gt=0,
        le=100,
    )
    effects: list[float] | None = field("Effects", kinds.NUMBER, "Those whose vapor does so. Default all.")
    t_out: float | None = _liquid("Temperature", "Live steam then warms the feed to this.", "outlet temperature")


class Ejector(Group):
    motive_pressure: float | None = _pressure("Of the saturated steam that drives it.", "Motive pressure")
    entrainment_ratio: float | None = field(
        "Entrainment ratio",
        kinds.NUMBER,
        "Vapor drawn in for each kg of motive steam. Default El-Dessouky's.",
        gt=0,
        le=10,
    )
    effect: int | None = field("Suction effect", None, "Whose vapor it draws. Default 1.", ge=1, le=MAX_EFFECTS)


class Compressor(Group):
    efficiency: float | None = field("Efficiency", kinds.FRACTION, "Isentropic. Default 75%.", ge=0.2, le=1)


class Tubes(Group):
    outer_diameter: float | None = field(
        "Outer diameter", kinds.SHORT_LENGTH, "Default 50.8 mm.", also=("od",), ge=0.005, le=0.2
    )
    length: float | None = field("Length", kinds.LENGTH, "Default 6 m.", ge=0.3, le=30)


class Cooling(Group):
    t_in: float | None = _liquid("Inlet temperature", "Default 25 °C.")
    t_out: float | None = _liquid("Outlet temperature", "Default 10 K warmer, or less to stay 3 K under the vapor.")
    contact: Literal["surface", "direct"] | None = field(
        "Contact", None, "Default surface. direct is a barometric condenser.", words={"barometric": "direct"}
    )


class Economics(Prices):
    steam_price: float | None = field("Steam price", kinds.MASS_PRICE, "Default 20.", ge=0, le=1e4)
    water_price: float | None = field("Cooling-water price", kinds.MASS_PRICE, "Default 0.02.", ge=0, le=100)
    area_price: float | None = field("Area price", kinds.AREA_PRICE, "To buy. Replaces the cost curves.", gt=0, le=1e7)


class Evaporator(Settings, Case):
    """A multiple-effect evaporator, which boils water off a liquor in one to twelve effects.

    Effects are numbered from the one that live steam heats. Numbers are in SI, with temperatures in K and solids as
    mass fractions. `hxsize describe evaporator` lists every field and result. Pass the case to `hxsize.solve`.

    Examples:
        One effect boils 1 kg/s of water off a feed that is already at its boiling point of 100 °C. With a latent heat
        of 2,256 kJ/kg, it needs 2,256,000 / (2,000 × 20) m².

        >>> import hxsize
        >>> from hxsize_evaporator import Evaporator
        >>> case = Evaporator(
        ...     mode="size", effect_count=1, u=2000,
        ...     feed={"flow": 2, "solids": 0.1, "t_in": 373.15}, product={"solids": 0.2},
        ...     steam={"t_sat": 393.15}, last_effect={"t_sat": 373.15},
        ... )
        >>> round(hxsize.solve(case).values["area"], 1)
        56.4
    """

    method: Literal["balances", "equal-duty"] | None = field(
        "Method", None, "Default balances. equal-duty splits the temperature drop by 1/U.", words={"full": "balances"}
    )
    effect_count: int | None = field(
        "Number of effects",
        None,
        "Default as many as are listed. With none, size picks the cheapest train.",
        also=("effects", "no of effects"),
        ge=1,
        le=MAX_EFFECTS,
    )
    arrangement: Literal["forward", "backward", "parallel", "mixed"] | None = field(
        "Feed arrangement",
        None,
        "Default forward. mixed follows feed_order.",
        words={f"{name} feed": name for name in ("forward", "backward", "parallel", "mixed")} | {"reverse": "backward"},
    )
    feed_order: list[float] | None = field(
        "Feed order", kinds.NUMBER, "The effects as the liquor meets them, such as 2; 3; 1."
    )
    margin: float | None = field("Margin", kinds.FRACTION, "The least overdesign that meets. Default 0.", ge=0, le=5)
    condensate_flash: Literal["none", "vapor", "all"] | None = field(
        "Condensate flash",
        None,
        "Which condensate is let down from chest to chest: none (the default), the vapor's, or the steam's too.",
        words={"no": "none", "yes": "vapor", "vapour": "vapor"},
    )
    recompression: Literal["none", "thermal", "mechanical"] | None = field(
        "Recompression",
        None,
        "An ejector, or a compressor on the last effect's vapor.",
        words={"no": "none", "tvr": "thermal", "tvc": "thermal", "mvr": "mechanical", "mvc": "mechanical"},
    )
    feed: Feed = group("Feed", Feed)
    product: Product = group("Product", Product)
    steam: Steam = group("Steam", Steam)
    last_effect: LastEffect = group("Last effect", LastEffect)
    liquor: UserLiquor = group("Liquor", UserLiquor)
    effects: list[Effect] = field("Effect", default=[])
    preheat: Preheat = group("Preheat", Preheat)
    ejector: Ejector = group("Ejector", Ejector)
    compressor: Compressor = group("Compressor", Compressor)
    tubes: Tubes = group("Tube", Tubes)
    cooling_water: Cooling = group("Cooling water", Cooling)
    economics: Economics = group("Economics", Economics)

    def fields_to_clear(self, changes: Mapping[str, Any]) -> Collection[str]:
        """Return the fields that must be blanked so that `changes` can take effect.

        A new pressure clears its saturation temperature, and the reverse. A setting for all effects clears each
        effect's own.

        Args:
            changes: The new values, by dotted name and in SI.

        Returns:
            The dotted names of the fields to blank.
        """
        cleared = [
            f"effects.{number}.{name}"
            for name in Settings.model_fields
            if name in changes
            for number in range(1, len(self.effects) + 1)
        ]
        for part in ("steam", "last_effect"):
            alternatives = {f"{part}.{name}" for name in ("pressure", "t_sat")}
            cleared += [] if alternatives.isdisjoint(changes) else alternatives
        return set(cleared) - changes.keys()
