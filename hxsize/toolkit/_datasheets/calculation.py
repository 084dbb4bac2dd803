"""An exchanger's calculation, set out for a checker: charts, zones, and each step with its formula."""

from collections.abc import Iterator, Sequence

from hxsize import quantities as kinds
from hxsize.plugin import Chart, Figure, Line, Listing, Part, Result, Series, Table
from hxsize.toolkit._datasheets.specification import Values, line
from hxsize.toolkit._rating.fields import ResistanceShares, ZoneAnswers
from hxsize.toolkit._streams.fields import SIDES

_WHOLE_UNIT = ("duty", "hot.t_in", "hot.t_out", "cold.t_in", "cold.t_out", "mtd", "hot.h", "cold.h", "u_dirty")
_FLOW = {
    "Bulk": "mean_temperature",
    "Wall": "wall_temperature",
    "ρ": "mean_density",
    "μ": "mean_viscosity",
    "cp": "mean_cp",
    "k": "mean_conductivity",
    "Flow area S": "flow_area",
    "v = m / ρS": "velocity",
    "Diameter d": "flow_diameter",
    "Re = ρvd / μ": "reynolds",
    "Pr = cp·μ / k": "prandtl",
}


def charts(result: Result) -> Iterator[Part]:
    values: Values = result.values
    if curve := result.tables.get("curve"):
        duty, hot, cold = ([row[f"curve.{name}"] for row in curve] for name in ("duty", "hot", "cold"))
        yield Chart(
            "Temperature against duty" + ("" if "lmtd" in values else ", as achieved"),
            Series("Duty", duty, kinds.HEAT_FLOW),  # type: ignore[arg-type]
            [Series("Hot", hot, kinds.TEMPERATURE, "hot"), Series("Cold", cold, kinds.TEMPERATURE, "cold")],  # type: ignore[arg-type]
        )
    fields = ResistanceShares.model_fields.items()
    fractions = {
        str(info.title): values[f"resistance.{name}"] for name, info in fields if f"resistance.{name}" in values
    }
    if not fractions and "u_dirty" in values:
        clean = values["u_dirty"] / values["u_clean"]
        fractions = {"Films and wall": clean, "Fouling": 1 - clean} if abs(clean - 1) > 1e-9 else {"Given U": 1.0}
    if fractions:
        split = Series("Share", list(fractions.values()), kinds.FRACTION)
        yield Chart("Split of the resistance, %", Series("Part", list(fractions)), [split])


def zone_table(result: Result) -> Iterator[Part]:
    names, values = list(ZoneAnswers.model_fields), result.values
    count = sum(name.startswith("zones.") and name.endswith(".duty") for name in values)
    rows: list[list[str | Figure]] = [[f"zones.{number}.{name}" for name in names] for number in range(1, count + 1)]
    area = "area_required" if "area_required" in values else "area"
    whole: list[str | Figure] = [
        Figure("whole unit"),
        *_WHOLE_UNIT,
        area if "lmtd" in values else Figure(None),
        Figure(None),
    ]
    headers = [str(info.title).replace(" coefficient", "") for info in ZoneAnswers.model_fields.values()]
    yield Table("Zones", headers, rows if count == 1 else [*rows, whole])


def steps(values: Values, own: Sequence[Line] = ()) -> Iterator[Part]:
    """Yield the calculation steps. `own` are the equipment's steps to each film coefficient and pressure drop."""
    flowing = [side for side in SIDES if f"{side}.reynolds" in values]
    rows: list[list[str | Figure]] = [
        [Figure(side), *(f"{side}.{name}" for name in _FLOW.values())] for side in flowing
    ]
    title = "Streams: means over the area. For a change of phase, v and Re are at the inlet"
    yield Table(
        title if any(name.startswith("zones.") for name in values) else title.partition(".")[0],
        ["Stream", *_FLOW],
        rows,
    )
    balance = (
        *(Line(f"{side.title()} enthalpy change, Δh = Q / m", [_change(values, side)]) for side in SIDES),
        line("Duty, Q = m·Δh", "duty"),
        line("LMTD = (ΔT₁ − ΔT₂) / ln(ΔT₁ / ΔT₂), at the ends", "lmtd"),
        line("F, for the flow pattern", "f"),
        line("MTD = F·Q / Σ(Q / LMTD of each zone)", "mtd"),
        line("Closest approach", "min_approach"),
        line("UA required = Q / MTD", "ua_required"),
    )
    yield Listing(
        "Step by step. Each step is done zone by zone, so its mean differs a little from that worked at the mean",
        (*balance, *own, *_overall(values)),
    )


def film_steps(values: Values, side: str, where: str, formula: str = "") -> list[Line]:
    """Return the steps from the Nusselt number to h.

    With `formula`, h comes from factors that earlier steps have listed.
    """
    if f"{side}.wall_correction" not in values:
        zoned = "zones.1.name" in values and f"{side}.prandtl" not in values
        return [line(f"{where}: h, {'the mean of the zones' if zoned else 'as given'}", f"{side}.h")]
    return [
        *([] if formula else [line(f"{where}: Nu, by its correlation below", f"{side}.nusselt")]),
        line(f"{where}: wall correction φ", f"{side}.wall_correction"),
        line(f"{where}: h = φ·{formula or 'Nu·k / d'}", f"{side}.h"),
    ]


def channel_steps(values: Values, side: str, group: str, where: str) -> list[Line]:
    """Return the steps for a stream in tubes or an annulus.

    `group` is the result group that holds its pressure losses.
    """
    one_phase = f"{side}.friction_factor" in values
    return [
        *film_steps(values, side, where),
        line(f"{where}: Darcy's f, with its wall correction", f"{side}.friction_factor"),
        line(f"{where}: friction{' = f·(path / d)·ρv² / 2' * one_phase}", f"{group}.friction_drop"),
        line(f"{where}: ends and turns{' = K·ρv² / 2' * one_phase}", f"{group}.return_drop"),
        *closing_steps(side, group, where),
    ]


def closing_steps(side: str, group: str, where: str) -> list[Line]:
    return [
        line(f"{where}: nozzles, 1 velocity head in and 0.5 out", f"{group}.nozzle_drop"),
        line(f"{where}: static head", f"{side}.static_drop"),
        line(f"{where}: acceleration", f"{side}.acceleration_drop"),
        line(f"{where}: pressure drop, the sum", f"{side}.pressure_drop"),
    ]


def _change(values: Values, side: str) -> Figure:
    flow = values.get(f"{side}.flow")
    return Figure(values["duty"] / flow if flow and "duty" in values else None, kinds.ENTHALPY)


def _overall(values: Values) -> list[Line]:
    computed = "resistance.wall" in values
    finned = "η·" * any(f"{side}.surface_efficiency" in values for side in SIDES)
    return [
        line("Wall, Rw = do·ln(do / di) / 2k", "tubes.wall_resistance" if computed else Figure(None)),
        *(line("Surface efficiency η", f"{side}.surface_efficiency") for side in SIDES),
        line(f"Clean U = 1 / (1 / {finned}ho + Rw + Ao / (Ai·hi))" if computed else "Clean U", "u_clean"),
        line(
            "Fouling found, Rf = A / UA − 1 / clean U"
            if values["mode"] == "fouling"
            else f"Fouling, Rf = Rfo{' / η' * bool(finned)} + Rfi·Ao / Ai",
            "fouling",
        ),
        line("Fouled U = 1 / (1 / clean U + Rf)", "u_dirty"),
        line("Area required = UA / fouled U", "area_required"),
        line("Area, A", "area"),
        line("Overdesign = A / area required − 1", "overdesign"),
        line("Margin asked for", "margin"),
        line("Service U = UA / A", "u_required"),
        line("Fouling at which the overdesign is 0", "fouling_available"),
        line("Duty at which the overdesign is 0", "achievable_duty"),
        line("Heat flux = Q / A", "heat_flux"),
    ]
