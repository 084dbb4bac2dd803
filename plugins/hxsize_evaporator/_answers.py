"""The results of an evaporator case."""

from hxsize import quantities as kinds
from hxsize.plugin import Group, field, group


class EffectAnswers(Group):
    t_chest: float | None = field("Heating temperature", kinds.TEMPERATURE, "At which its steam or vapor condenses.")
    head_rise: float | None = field("Hydrostatic rise", kinds.TEMPERATURE_DIFFERENCE, "From the liquid level.")
    driving_force: float | None = field("Driving force", kinds.TEMPERATURE_DIFFERENCE, "Across the tubes.")
    duty: float | None = field("Duty", kinds.HEAT_FLOW, "Through the tubes.")
    heating_flow: float | None = field("Steam or vapor in", kinds.MASS_FLOW, "Condensed in its chest.")
    liquor_in: float | None = field("Liquor in", kinds.MASS_FLOW)
    liquor_out: float | None = field("Liquor out", kinds.MASS_FLOW)
    solids: float | None = field("Solids out", kinds.FRACTION)
    vapor_flow: float | None = field("Vapor made", kinds.MASS_FLOW)
    flash_flow: float | None = field("Condensate flashed", kinds.MASS_FLOW, "It joins this effect's vapor.")
    preheat_flow: float | None = field("Vapor to preheat", kinds.MASS_FLOW)
    preheat_duty: float | None = field("Preheat duty", kinds.HEAT_FLOW)
    u_basis: str | None = field("U basis", None, "given, estimate or measured.")
    fouling: float | None = field("Fouling", kinds.RESISTANCE, "In fouling mode, against the clean U.")
    area_required: float | None = field("Area required", kinds.AREA, "Without the margin.")
    turn: int | None = field("Place in the feed order")


class FeedAnswers(Group):
    max_flow: float | None = field("Capacity", kinds.MASS_FLOW, "The most feed that reaches the product solids.")
    t_heated: float | None = field("Preheated to", kinds.TEMPERATURE)


class ProductAnswers(Group):
    flow: float | None = field("Flow", kinds.MASS_FLOW)
    t_out: float | None = field("Temperature", kinds.TEMPERATURE)
    achievable_solids: float | None = field("Solids achievable", kinds.FRACTION, "In rate, with all the feed.")


class PreheatAnswers(Group):
    steam_flow: float | None = field("Steam", kinds.MASS_FLOW, "A part of steam.flow.")


class EjectorAnswers(Group):
    motive_flow: float | None = field("Motive steam", kinds.MASS_FLOW)
    suction_flow: float | None = field("Vapor drawn", kinds.MASS_FLOW)
    pressure_ratio: float | None = field("Pressure ratio", kinds.NUMBER)


class CompressorAnswers(Group):
    flow: float | None = field("Flow", kinds.MASS_FLOW)
    power: float | None = field("Power", kinds.POWER, "At the shaft.")
    pressure_ratio: float | None = field("Pressure ratio", kinds.NUMBER)
    t_out: float | None = field("Discharge temperature", kinds.TEMPERATURE, "Before any desuperheating.")


class CondenserAnswers(Group):
    vapor_flow: float | None = field("Vapor", kinds.MASS_FLOW)
    duty: float | None = field("Duty", kinds.HEAT_FLOW)


class CoolingAnswers(Group):
    flow: float | None = field("Flow", kinds.MASS_FLOW)


class Answers(Group):
    economy: float | None = field("Economy", kinds.NUMBER, "Water evaporated for each kg of live steam.")
    evaporation: float | None = field("Evaporation", kinds.MASS_FLOW, "In all effects.")
    duty: float | None = field("Duty", kinds.HEAT_FLOW, "Of the first effect.")
    achievable_duty: float | None = field("Achievable duty", kinds.HEAT_FLOW, "In rate, with all the feed.")
    area: float | None = field("Area", kinds.AREA, "Of all effects together.")
    area_required: float | None = field("Area required", kinds.AREA, "In the same proportions, without the margin.")
    overdesign: float | None = field("Overdesign", kinds.FRACTION, "area / area_required - 1.")
    fouling: float | None = field(
        "Mean fouling", kinds.RESISTANCE, "Of the effects, against the clean U or that given."
    )
    fouling_available: float | None = field("Fouling available", kinds.RESISTANCE, "About the mean at zero overdesign.")
    imbalance: float | None = field(
        "Imbalance", kinds.FRACTION, "How far the steam meter is from the liquor's balance."
    )
    heat_lost: float | None = field("Heat lost", kinds.HEAT_FLOW, "To the surroundings.")
    purchase_cost: float | None = field("Purchase cost", kinds.MONEY, "An estimate for the bodies alone.")
    yearly_cost: float | None = field("Yearly cost", kinds.MONEY, "The capital charge, steam, power and cooling water.")
    remark: str | None = field("Remark", None, "In the table of trains.")
    feed: FeedAnswers = group("Feed", FeedAnswers)
    product: ProductAnswers = group("Product", ProductAnswers)
    effects: list[EffectAnswers] = field("Effect", default=[])
    preheat: PreheatAnswers = group("Preheat", PreheatAnswers)
    ejector: EjectorAnswers = group("Ejector", EjectorAnswers)
    compressor: CompressorAnswers = group("Compressor", CompressorAnswers)
    condenser: CondenserAnswers = group("Condenser", CondenserAnswers)
    cooling_water: CoolingAnswers = group("Cooling water", CoolingAnswers)
