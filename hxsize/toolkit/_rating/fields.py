"""The fields and answers that every two-stream exchanger has."""

from collections.abc import Collection, Mapping
from typing import Any, ClassVar, Literal

from hxsize import quantities as kinds
from hxsize.plugin import Case, Group, field, group
from hxsize.toolkit._rating import degrees_of_freedom
from hxsize.toolkit._streams.fields import Side, Stream, StreamAnswers


class ExchangerCase(Case):
    """The fields of any exchanger with a hot and a cold stream. Extend it with those of your own geometry.

    Attributes:
        hot_condenses: Set it for equipment that condenses its hot stream, which is then taken to enter as vapor.
        cold_boils: Set it for equipment that boils its cold stream, whose pressure is then that of the vapor space.
    """

    hot_condenses: ClassVar[bool] = False
    cold_boils: ClassVar[bool] = False

    hot: Stream = group("Hot", Stream)
    cold: Stream = group("Cold", Stream)
    duty: float | None = field(
        "Duty",
        kinds.HEAT_FLOW,
        "The heat to exchange. Needed only if neither stream fixes it.",
        also=("heat duty", "heat load", "heat exchanged", "q"),
        measured=True,
        gt=0,
        le=1e12,
    )
    area: float | None = field(
        "Area",
        kinds.AREA,
        "The outside area of all shells together.",
        also=("surface", "surface area", "heat transfer area", "installed area"),
        ge=1e-9,
        le=1e9,
    )
    u: float | None = field(
        "Given U",
        kinds.COEFFICIENT,
        "The fouled overall coefficient, used as it is.",
        also=(
            "overall u",
            "overall coefficient",
            "overall heat transfer coefficient",
            "u dirty",
            "u fouled",
            "u value",
        ),
        ge=0.01,
        le=1e7,
    )
    u_clean: float | None = field(
        "Clean U",
        kinds.COEFFICIENT,
        "The clean overall coefficient. Fouling is added to it.",
        ge=0.01,
        le=1e7,
    )
    margin: float | None = field(
        "Margin",
        kinds.FRACTION,
        "The least overdesign that meets. Default 10% in size and 0 in rate.",
        also=("design margin", "area margin", "required overdesign"),
        ge=0,
        le=10,
    )
    tube_side: Side | None = field(
        "Stream in the tubes",
        also=("tube side fluid", "in tubes"),
        words={f"{side} {word}": side for side in ("hot", "cold") for word in ("side", "fluid", "stream")},
    )
    utility: Side | None = field(
        "Utility stream",
        None,
        "The one that serves the other, for remedies and sweeps. Default: worked out from the case.",
    )
    design_code: str | None = field("Design code", None, "For the datasheet, such as ASME VIII-1.")
    arrangement: Literal["counter", "parallel"] | None = field(
        "Flow arrangement",
        None,
        "Where the streams pass each other once. Default counter.",
        also=("flow direction",),
        words=dict.fromkeys(("counterflow", "countercurrent"), "counter")
        | dict.fromkeys(("parallel flow", "cocurrent", "concurrent", "coflow"), "parallel"),
    )

    @property
    def cold_is_pool(self) -> bool:
        """Whether a cold stream that boils does so as a mixed pool."""
        return False

    def fields_to_clear(self, changes: Mapping[str, Any]) -> Collection[str]:
        """Say which outlet, flow or duty to blank so that the heat balance closes once other fields are changed.

        Args:
            changes: The dotted fields that are about to be set, in SI.

        Returns:
            The dotted names of the fields to blank.
        """
        return degrees_of_freedom.fields_to_clear(self, changes)


class ResistanceShares(Group):
    hot_film: float | None = field("Hot film", kinds.FRACTION, "Its share of the fouled resistance.")
    hot_fouling: float | None = field("Hot fouling", kinds.FRACTION, "Its share of the fouled resistance.")
    wall: float | None = field("Wall", kinds.FRACTION, "Its share of the fouled resistance.")
    cold_fouling: float | None = field("Cold fouling", kinds.FRACTION, "Its share of the fouled resistance.")
    cold_film: float | None = field("Cold film", kinds.FRACTION, "Its share of the fouled resistance.")
    fouling: float | None = field("Fouling found", kinds.FRACTION, "Its share, in fouling mode.")


def _zone_temperature(label: str) -> Any:
    return field(label, kinds.TEMPERATURE)


def _zone_film(side: str) -> Any:
    return field(f"{side} film coefficient", kinds.COEFFICIENT, "On its own surface and its bulk temperature.")


class ZoneAnswers(Group):
    """One zone, bounded by the ends of the unit and by dew and bubble points. Zones count from the hot inlet."""

    name: str | None = field("Name", None, "Such as desuperheating, condensing or subcooling.")
    duty: float | None = field("Duty", kinds.HEAT_FLOW)
    hot_in: float | None = _zone_temperature("Hot inlet")
    hot_out: float | None = _zone_temperature("Hot outlet")
    cold_in: float | None = _zone_temperature("Cold inlet")
    cold_out: float | None = _zone_temperature("Cold outlet")
    mtd: float | None = field("Effective MTD", kinds.TEMPERATURE_DIFFERENCE, "With the unit's F.")
    hot_h: float | None = _zone_film("Hot")
    cold_h: float | None = _zone_film("Cold")
    u: float | None = field("Fouled U", kinds.COEFFICIENT)
    area: float | None = field("Area", kinds.AREA, "In size and rate, its part of the area required.")
    wet_wall: float | None = field("Wet wall", kinds.FRACTION, "The share of a desuperheating zone that condenses.")


class ProfileAnswers(Group):
    """A row of the table that follows a boiling stream around its circuit."""

    along: float | None = field("Place", kinds.FRACTION, "The share of the way from the inlet.")
    pressure: float | None = field("Pressure", kinds.PRESSURE)
    temperature: float | None = field("Temperature", kinds.TEMPERATURE)
    boiling_point: float | None = field("Boiling point", kinds.TEMPERATURE)
    quality: float | None = field("Vapor fraction", kinds.FRACTION)
    void: float | None = field("Void fraction", kinds.FRACTION)
    martinelli: float | None = field("Xtt", kinds.NUMBER, "Lockhart and Martinelli's parameter.")
    h: float | None = field("Film coefficient", kinds.COEFFICIENT)
    heat_flux: float | None = field(
        "Heat flux", kinds.HEAT_FLUX, "On the outside area, at the full temperature difference."
    )


class CurveAnswers(Group):
    """A row of the table of temperature against duty. Straight lines between its rows follow both streams."""

    duty: float | None = field("Duty", kinds.HEAT_FLOW, "From the hot inlet.")
    hot: float | None = field("Hot stream", kinds.TEMPERATURE)
    cold: float | None = field("Cold stream", kinds.TEMPERATURE, "With several passes, as if in counterflow.")


class ExchangerAnswers(Group):
    """The values that `solve_exchanger` records. Coefficients and resistances are on the outside area."""

    achievable_duty: float | None = field(
        "Achievable duty", kinds.HEAT_FLOW, "Reached with these inlets and this fouling."
    )
    area_required: float | None = field("Area required", kinds.AREA, "For the duty, without the margin.")
    overdesign: float | None = field("Overdesign", kinds.FRACTION, "area / area_required - 1.")
    lmtd: float | None = field("LMTD", kinds.TEMPERATURE_DIFFERENCE, "The log mean of the two ends.")
    f: float | None = field("F", kinds.NUMBER, "The correction for multiple passes.")
    mtd: float | None = field("Effective MTD", kinds.TEMPERATURE_DIFFERENCE, "Duty over UA, from the zones.")
    min_approach: float | None = field(
        "Closest approach", kinds.TEMPERATURE_DIFFERENCE, "The closest that the two curves come."
    )
    ua_required: float | None = field("UA required", kinds.CONDUCTANCE)
    ntu: float | None = field("NTU", kinds.NUMBER, "UA required over the smaller mean heat-capacity rate.")
    effectiveness: float | None = field(
        "Effectiveness", kinds.NUMBER, "The larger temperature change over the difference between the inlets."
    )
    u_dirty: float | None = field("Fouled U", kinds.COEFFICIENT)
    u_required: float | None = field("Service U", kinds.COEFFICIENT, "The U at which the area just does the duty.")
    fouling: float | None = field(
        "Total fouling", kinds.RESISTANCE, "Both sides together: as given or, in fouling mode, as found."
    )
    fouling_available: float | None = field(
        "Fouling available", kinds.RESISTANCE, "The total fouling at which the overdesign is zero."
    )
    fouling_allowed: float | None = field(
        "Fouling allowed", kinds.RESISTANCE, "In fouling mode, the total that is stated."
    )
    imbalance: float | None = field("Imbalance", kinds.FRACTION, "In fouling mode, how far the measured duties differ.")
    heat_flux: float | None = field("Heat flux", kinds.HEAT_FLUX, "Duty over area.")
    critical_flux: float | None = field("Critical flux", kinds.HEAT_FLUX, "At which a boiling surface blankets.")
    critical_flux_share: float | None = field(
        "Share of critical flux", kinds.FRACTION, "Where the streams are furthest apart. Over 70% fails the verdict."
    )
    dry_out_share: float | None = field(
        "Share of mist flow", kinds.FRACTION, "The mass flux in a reboiler's tubes, over that which dries their wall."
    )
    surge_share: float | None = field(
        "Share of surging", kinds.FRACTION, "How near a natural loop is to unsteady flow."
    )
    metal_temperature: float | None = field("Mean metal temperature", kinds.TEMPERATURE)
    hot: StreamAnswers = group("Hot", StreamAnswers)
    cold: StreamAnswers = group("Cold", StreamAnswers)
    resistance: ResistanceShares = group("Resistance of", ResistanceShares)
    zones: list[ZoneAnswers] = field("Zone", default=[])
    curve: CurveAnswers = group("Curve", CurveAnswers)
    profile: ProfileAnswers = group("Cold", ProfileAnswers)


_ALWAYS = ("area", "u_dirty", "mtd", "hot.t_out", "cold.t_out", "hot.pressure_drop", "cold.pressure_drop")
EXCHANGER_HEADLINE = {
    "rate": ("duty", "overdesign", "achievable_duty", "area_required", *_ALWAYS),
    "size": ("duty", "area", "purchase_cost", "area_required", "ua_required", "overdesign", *_ALWAYS),
    "simulate": ("duty", "hot.t_out", "cold.t_out", *_ALWAYS),
    "fouling": ("duty", "fouling", "u_dirty", *_ALWAYS),
}
"""The values that the summary shows in each mode, for the `headline` of any two-stream exchanger."""
