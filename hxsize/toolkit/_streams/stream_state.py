"""A stream's flow and its enthalpy at each end, as specified and once the heat balance is closed."""

from typing import Literal, NamedTuple

from hxsize._fluids.lookup import is_liquid_water, is_steam
from hxsize.plugin import Calculation, CaseError
from hxsize.quantities import FRACTION, MASS_FLOW, TEMPERATURE
from hxsize.toolkit._streams.fields import Stream
from hxsize.toolkit._streams.phase_properties import PhaseProperties
from hxsize.toolkit._streams.saturation import Saturation
from hxsize.toolkit._streams.stream_properties import StreamProperties

_NEAR_SATURATION = 0.5
_STEAM_BAND = 1.0
_SAME_TEMPERATURE = 1e-6
# Half of the last digit of a temperature typed to a tenth of a degree.
_ROUNDING = 0.051


class StreamState(NamedTuple):
    """A stream whose flow, inlet and outlet are all known."""

    medium: StreamProperties
    flow: float
    h_in: float
    h_out: float

    @property
    def span(self) -> tuple[float, float]:
        """The lowest and the highest enthalpy."""
        return (self.h_in, self.h_out) if self.h_in < self.h_out else (self.h_out, self.h_in)

    @property
    def single_phase(self) -> PhaseProperties | None:
        """The stream's phase, unless it changes."""
        medium, _, h_in, h_out = self
        return medium.single_phase_in(h_in, h_out) if h_in < h_out else medium.single_phase_in(h_out, h_in)


class StreamSpec(NamedTuple):
    """A stream as the user specified it. Its flow, inlet or outlet may be unknown."""

    medium: StreamProperties
    flow: float | None
    h_in: float | None
    h_out: float | None

    @property
    def sign(self) -> float:
        """+1 if the stream gains heat."""
        return 1.0 if self.medium.side == "cold" else -1.0

    def carrying(self, duty: float) -> StreamState:
        """The stream with its one blank filled, so that it carries this duty."""
        medium, flow, h_in, h_out = self
        if flow == 0:
            assert h_in is not None
            return StreamState(medium, 0.0, h_in, h_in)
        if h_in is not None and h_out is not None:
            return StreamState(medium, flow or duty / abs(h_out - h_in), h_in, h_out)
        assert flow is not None
        change = self.sign * duty / flow
        if h_in is not None:
            return StreamState(medium, flow, h_in, h_in + change)
        assert h_out is not None
        return StreamState(medium, flow, h_out - change, h_out)


def read_stream(
    stream: Stream, medium: StreamProperties, find_outlet: bool, condenses: bool, calculation: Calculation
) -> StreamSpec:
    """Read a stream's flow and ends.

    With `find_outlet`, the outlet of a stream whose flow is given is left unknown. A stream that `condenses` enters as
    vapor, as steam does.
    """
    side, steam = medium.side, is_steam(medium.name) and medium.saturation is not None
    is_vapor = steam or condenses
    h_in = _enthalpy(medium, "in", stream.t_in, stream.quality_in, is_vapor, calculation)
    if h_in is None and is_vapor and medium.saturation and f"{side}.t_in" not in calculation.unknowns:
        calculation.assume(f"The {side} {'steam' if steam else 'vapor'} enters saturated.")
        h_in = _from_quality(medium, medium.saturation, "in", None, 1.0)
    flow = _mass_flow(stream, medium, h_in, calculation)
    if find_outlet and flow is not None:
        if stream.t_out is not None or stream.quality_out is not None:
            message = f"simulate finds the {side} outlet, so the one given is not used. Use rate to check it."
            calculation.warn("unused", message)
        return StreamSpec(medium, flow, h_in, None)
    h_out = _enthalpy(medium, "out", stream.t_out, stream.quality_out, is_vapor, calculation)
    asked = {f"{side}.t_out", f"{side}.quality_out"} & calculation.unknowns
    if h_out is None and steam and side == "hot" and not asked:
        calculation.assume("The steam leaves as saturated liquid.")
        h_out = 0.0
    given = StreamSpec(medium, flow, h_in, h_out)
    if h_in is not None and h_out is not None and given.sign * (h_out - h_in) <= 0:
        raise _wrong_way(stream, medium, h_in == h_out)
    return given


def read_contents(stream: Stream, medium: StreamProperties, calculation: Calculation) -> StreamSpec:
    """The contents of a vessel, which do not flow and are held at one temperature."""
    side, temperature = medium.side, stream.t_in or stream.t_out
    if temperature is None or abs((stream.t_out or temperature) - temperature) > _SAME_TEMPERATURE:
        message = f"The {side} stream has no flow, so it is held at one temperature. Give that as its inlet and outlet."
        raise CaseError("no-duty", message, f"{side}.t_in", f"{side}.t_out")
    calculation.assume(f"The {side} stream does not flow, and is held at {TEMPERATURE.show(temperature)}.")
    enthalpy = medium.enthalpy(temperature, "t_in")
    return StreamSpec(medium, 0.0, enthalpy, enthalpy)


def is_contents(stream: Stream, is_well_mixed: bool) -> bool:
    """Whether the stream stays in its vessel: its flow is zero, or it is stirred with no flow and equal ends."""
    is_level = stream.t_in and stream.t_out and abs(stream.t_in - stream.t_out) <= _SAME_TEMPERATURE
    has_one_phase = stream.quality_in == stream.quality_out and not is_steam(stream.fluid or "")
    return not stream.has_flow and (stream.flow == 0 or bool(is_well_mixed and is_level and has_one_phase))


def _wrong_way(stream: Stream, medium: StreamProperties, level: bool) -> CaseError:
    side = medium.side
    field = f"{side}.{'quality_out' if stream.t_out is None else 't_out'}"
    if level:
        message = (
            f"The {side} stream leaves as it enters, so it carries no heat. Correct its outlet; "
            f"if it changes phase at one temperature, give {side}.quality_in and {side}.quality_out."
        )
        return CaseError("no-duty", message, field)
    change = "gains" if side == "hot" else "loses"
    message = f"The {side} stream {change} heat from inlet to outlet. Swap its two ends, or swap hot and cold."
    return CaseError("wrong-direction", message, field)


def _enthalpy(
    medium: StreamProperties,
    end: Literal["in", "out"],
    temperature: float | None,
    quality: float | None,
    is_vapor: bool,
    calculation: Calculation,
) -> float | None:
    saturation, field = medium.saturation, f"t_{end}"
    if saturation and quality is not None:
        return _from_quality(medium, saturation, end, temperature, quality)
    if quality is not None:
        _check_single_phase(medium, end, temperature, quality)
    if temperature is None:
        return None
    if saturation is None:
        high = medium.phase_properties[0].high
        # Water typed as 100 °C with no pressure is 0.03 K past its boiling point.
        if medium.pressure is None and high.event == "boils" and 0 < temperature - high.temperature <= 0.05:
            temperature = high.temperature
        return medium.enthalpy(temperature, field)
    t_bubble, t_dew, latent_heat = saturation.t_bubble, saturation.t_dew, saturation.latent_heat
    if is_vapor and (saturated := _as_saturated(medium, saturation, end, temperature, calculation)) is not None:
        return saturated
    enthalpy = medium.enthalpy(temperature, field)
    edges = [t for t, is_edge in ((t_bubble, saturation.has_liquid), (t_dew, saturation.has_vapor)) if is_edge]
    nearest = min(edges, key=lambda edge: abs(temperature - edge), default=0.0)
    if abs(temperature - nearest) <= _NEAR_SATURATION and not (saturation.curve and medium.fluid is None):
        if is_liquid_water(medium.name) and not (temperature <= t_bubble + 1e-6):
            enthalpy = 0.0
        elif t_bubble - 1e-6 <= temperature <= t_dew + 1e-6 and t_dew - t_bubble < 1e-6:
            # On the saturation line itself, the stream is taken to use all of its latent heat.
            enthalpy = latent_heat if (medium.side == "hot") == (end == "in") else 0.0
        taken = "liquid" if enthalpy <= 0 else "vapor" if enthalpy >= latent_heat else "two-phase"
        calculation.warn(
            "near-saturation",
            f"The {medium.side} {end}let is within 0.5 K of saturation ({TEMPERATURE.show(nearest)}) and is taken as "
            f"{taken}. Give {medium.side}.quality_{end} to settle it.",
        )
    return enthalpy


def _as_saturated(
    medium: StreamProperties, saturation: Saturation, end: str, temperature: float, calculation: Calculation
) -> float | None:
    """The enthalpy of a vapor typed near its dew point, or of its condensate typed near its bubble point."""
    t_bubble, t_dew, steam = saturation.t_bubble, saturation.t_dew, is_steam(medium.name)
    if end == "in":
        # Within a condensing range, a kelvin can be much of the duty, so only rounding is allowed for.
        below = _NEAR_SATURATION if saturation.glides else _STEAM_BAND
        is_near = saturation.has_vapor and -below <= temperature - t_dew <= (_STEAM_BAND if steam else _ROUNDING)
    else:
        above = _ROUNDING if saturation.glides else _STEAM_BAND
        is_near = saturation.has_liquid and -above <= t_bubble - temperature <= (_STEAM_BAND if steam else _ROUNDING)
    if is_near and (end == "in" or medium.side == "hot"):
        edge, taken = (t_dew, "enters as saturated vapor") if end == "in" else (t_bubble, "leaves as saturated liquid")
        subject = "Steam within 1 K of" if steam else "A stream this near to"
        calculation.assume(f"{subject} saturation ({TEMPERATURE.show(edge)}) {taken}.")
        return saturation.latent_heat if end == "in" else 0.0
    if end == "in" and temperature < t_bubble:
        raise CaseError(
            "not-steam" if steam else "no-vapor",
            f"At this pressure {medium.name} saturates at {TEMPERATURE.show(t_dew)}, so at "
            f"{TEMPERATURE.show(temperature)} it is liquid. Check the pressure (gauge or absolute?)"
            + (", or name the fluid 'water'." if steam else " and the temperature."),
            f"{medium.side}.t_in",
        )
    return None


def _from_quality(
    medium: StreamProperties, saturation: Saturation, end: str, temperature: float | None, quality: float
) -> float:
    least, most = saturation.qualities[0], saturation.qualities[-1]
    if not least - 1e-9 <= quality <= most + 1e-9:
        limit, reached = (
            (medium.phase_properties[0].low, least) if quality < least else (medium.phase_properties[1].high, most)
        )
        raise CaseError(
            "out-of-range",
            f"The vapor fraction of {medium.name} goes no {'lower' if quality < least else 'higher'} than "
            f"{FRACTION.show(reached, 3)} by {TEMPERATURE.show(limit.temperature)}, and its curve stops there. "
            f"Give {medium.side}.t_{end} instead.",
            f"{medium.side}.quality_{end}",
        )
    enthalpy = saturation.enthalpy_of(quality)
    saturated = float(saturation.temperature(enthalpy))
    # A vendor's sheet gives superheated vapor a fraction of 1, and subcooled liquid 0.
    beyond = temperature is not None and quality == (1 if temperature > saturated else 0)
    if temperature is None or abs(temperature - saturated) <= (_ROUNDING if beyond else _STEAM_BAND):
        return enthalpy
    if beyond:
        return medium.enthalpy(temperature, f"t_{end}")
    raise CaseError(
        "conflict",
        f"At this pressure {medium.name} has a vapor fraction of {quality:g} at {TEMPERATURE.show(saturated)}, "
        f"not at {TEMPERATURE.show(temperature)}. Check the pressure, or leave one of the two blank.",
        f"{medium.side}.t_{end}",
        f"{medium.side}.quality_{end}",
    )


def _check_single_phase(medium: StreamProperties, end: str, temperature: float | None, quality: float) -> None:
    """A vapor fraction on a fluid with one phase can only confirm that phase."""
    phase = medium.phase_properties[0].phase
    named = {"liquid": (0,), "vapor": (1,)}.get(phase.name if phase else "", (0, 1))
    if temperature is None or quality not in named:
        cause = (
            f"{medium.name} is above its critical pressure, so it has no vapor fraction. Give a temperature instead."
            if phase and phase.name == "supercritical"
            else f"The saturation of {medium.name} is not known here. Give a temperature instead, or give "
            f"{medium.side}.pressure for a pure fluid, or {medium.side}.t_sat and {medium.side}.latent_heat."
        )
        raise CaseError("no-saturation", cause, f"{medium.side}.quality_{end}")


def _mass_flow(stream: Stream, medium: StreamProperties, h_in: float | None, calculation: Calculation) -> float | None:
    side = medium.side
    given = [name for name in ("flow", "volume_flow", "standard_flow", "molar_flow") if getattr(stream, name)]
    if len(given) > 1:
        raise CaseError("conflict", "The flow is given twice. Keep one.", *(f"{side}.{name}" for name in given))
    if not given or stream.flow:
        return stream.flow
    field = f"{side}.{given[0]}"
    single_phase = None if h_in is None else medium.single_phase_in(h_in, h_in)
    t_in = 0.0 if h_in is None else medium.temperature(h_in)
    if stream.volume_flow:
        density = single_phase.known_value("density", t_in) if single_phase else None
        if density is None:
            message = "A volume flow needs a single-phase inlet of known temperature and density. Give a mass flow."
            raise CaseError("missing", message, field)
        flow = stream.volume_flow * density
        calculation.assume(f"The {side} volume flow is measured at the inlet, which makes it {MASS_FLOW.show(flow)}.")
        return flow
    if stream.standard_flow and single_phase and single_phase.phase and single_phase.phase.name == "liquid":
        message = f"A standard volume is a gas flow, but {medium.name} enters as liquid. Give a mass flow, or m³/h."
        raise CaseError("conflict", message, field)
    if medium.molar_mass is None:
        message = f"The molar mass of {medium.name} is not known. Give {side}.molar_mass, or a mass flow."
        raise CaseError("missing", message, field)
    if stream.standard_flow:
        calculation.assume("Standard volumes are of ideal gas at 1 atm: Nm³ at 0 °C, Sm³ at 15 °C, scf at 60 °F.")
    return (stream.standard_flow or stream.molar_flow or 0.0) * medium.molar_mass
