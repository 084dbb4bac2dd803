"""Find the duty that a given area transfers, by iterating on the required area."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from hxsize._base.iteration import find_root
from hxsize.plugin import CaseError
from hxsize.toolkit._correlations.lmtd import effectiveness, lmtd_correction_factor, log_mean
from hxsize.toolkit._streams.heat_balance import Balance
from hxsize.toolkit._streams.phase_properties import Limit
from hxsize.toolkit._streams.stream_properties import StreamProperties
from hxsize.toolkit._streams.stream_state import StreamSpec, StreamState
from hxsize.toolkit._thermal.infeasible import MORE_ROOM
from hxsize.toolkit._thermal.lmtd_correction import terminal_correction
from hxsize.toolkit._thermal.required_area import AreaRequirement, required_area
from hxsize.toolkit._thermal.resistances import ThermalResistances
from hxsize.toolkit._thermal.surface import FlowArrangement
from hxsize.toolkit._thermal.zones import Zones

_AREA_TOLERANCE, _CIRCUIT_TOLERANCE = 1e-7, 1e-4
_NEGLIGIBLE_SHORTFALL = 5e-4
_SECANT_STEPS, _MAX_STEPS = 8, 200
_USUAL_FLUX = 1e4
_UNDERSIZED_PENALTY, _AREA_SLACK = 1e3, 1e-3
# A duty this close to the thermodynamic maximum is taken as the maximum, however much area is left over.
_AT_THE_LIMIT = 1e-9


class FluidLimit(NamedTuple):
    """A limit of a fluid that caps the duty before the area does."""

    medium: StreamProperties
    limit: Limit


class PressurePinchError(CaseError):
    """The pressure drop cools the condensing vapor to the cold stream's temperature at every trial duty."""

    def __init__(self, nearest: AreaRequirement) -> None:
        message = (
            "At any duty, the vapor loses so much pressure that it falls to the cold stream's temperature before it "
            f"leaves. {MORE_ROOM}"
        )
        super().__init__("pressure-pinch", message, "hot.pressure")
        self.nearest = nearest


def solve_duty(
    hot: StreamSpec, cold: StreamSpec, area: float, resistances: ThermalResistances
) -> tuple[AreaRequirement, FluidLimit | None]:
    """The duty that this area transfers. Each stream has its inlet, and either its flow or its outlet."""
    found, stop = _solve_duty(hot, cold, area, resistances)
    saturation = hot.medium.saturation
    vapor_leaves = saturation and found.balance.hot.h_out > 1e-6 * saturation.latent_heat
    if stop is None and (vapor_leaves or found.area > 0.99 * area) and np.any(found.zones.t_sat_drop):
        return _with_whole_drop(hot, cold, area, resistances, found), None
    return found, stop


def _with_whole_drop(
    hot: StreamSpec, cold: StreamSpec, area: float, resistances: ThermalResistances, rough: AreaRequirement
) -> AreaRequirement:
    """Solve again with the whole unit's pressure drop, which `rough` may not have had.

    Vapor that leaves the unit, or that needs all of its area, loses the whole drop.
    """
    enough: list[AreaRequirement] = []

    def surplus(duty: float) -> float:
        found = required_area(Balance(hot.carrying(duty), cold.carrying(duty), duty), resistances)
        fraction = _spare_area(found, area)
        if isinstance(found, AreaRequirement) and fraction > -_CIRCUIT_TOLERANCE:
            enough.append(found)
        return 0.0 if abs(fraction) < _CIRCUIT_TOLERANCE else fraction

    most = rough.balance.duty
    if surplus(most) >= -_NEGLIGIBLE_SHORTFALL:
        return rough
    # A smaller duty leaves more vapor and so has a larger drop, so the feasible duties may form a narrow band. A
    # circuit is slow to solve, and gets a coarser scan.
    fractions = 1, 0.99, *np.linspace(0.96, 0.02, 8 if resistances.surface.circuit else 48).tolist()
    for upper, lower in pairwise(most * fraction for fraction in fractions):
        if surplus(lower) >= 0:
            find_root(
                "the duty", surplus, lower, upper, rtol=_CIRCUIT_TOLERANCE if resistances.surface.circuit else 1e-7
            )
            return max(enough, key=lambda found: found.balance.duty)
    raise PressurePinchError(rough)


def _solve_duty(
    hot: StreamSpec, cold: StreamSpec, area: float, resistances: ThermalResistances
) -> tuple[AreaRequirement, FluidLimit | None]:
    ceiling, stop = _maximum_duty(hot, cold)
    surface, saturation = resistances.surface, cold.medium.saturation
    if (
        (surface._is_pool or surface.circuit)
        and saturation
        and cold.flow
        and cold.h_in is not None
        and cold.h_in < saturation.latent_heat
    ):
        # A reboiler does not superheat. Its duty is capped where all of the liquid has boiled.
        dry = cold.flow * (saturation.latent_heat - cold.h_in)
        ceiling, stop = (dry, None) if dry <= ceiling else (ceiling, stop)
    best: list[AreaRequirement] = []
    # The circulation is itself converged only to this tolerance.
    tolerance = _CIRCUIT_TOLERANCE if surface.circuit else _AREA_TOLERANCE

    def evaluate(duty: float) -> AreaRequirement | None:
        found = required_area(Balance(hot.carrying(duty), cold.carrying(duty), duty), resistances, area)
        if not isinstance(found, AreaRequirement):
            return None
        if not best or _area_error(found, area) < _area_error(best[0], area):
            best[:] = [found]
        return found

    wet = _wet_duties(hot, ceiling, resistances)
    floor = next((duty for duty in wet if (found := evaluate(duty)) and found.area <= area), None)
    span = floor or 0.0, ceiling
    if math.isfinite(ceiling) and (found := _secant_on_effectiveness(evaluate, span, area, surface.pattern, tolerance)):
        return found, None
    if math.isinf(ceiling) and saturation and _secant_on_logarithms(evaluate, area, tolerance):
        return best[0], None

    def surplus(duty: float) -> float:
        fraction = _spare_area(evaluate(duty), area)
        return 0.0 if abs(fraction) < tolerance / 2 else fraction

    if math.isinf(ceiling):
        ceiling = next((10.0**power for power in range(15) if surplus(10.0**power) < 0), 1e15)
    elif (at_ceiling := evaluate(ceiling)) and at_ceiling.area <= area:
        return at_ceiling, stop
    elif stop is None and surplus(ceiling * (1 - _AT_THE_LIMIT)) > 0:
        return best[0], None
    floor = floor or next((ceiling * 0.1**power for power in range(1, 16) if surplus(ceiling * 0.1**power) >= 0), None)
    if floor is None:
        raise CaseError(
            "unreachable",
            "No flow can give the outlet asked for with these inlets and this unit. Give the flow instead.",
            *(f"{given.medium.side}.flow" for given in (hot, cold) if given.flow is None),
        )
    # Near its limit, a numerically integrated F is too noisy for a tight tolerance.
    is_rough = surface.circuit or (
        surface.pattern.arrangement == "multipass"
        and (
            resistances.condensation(hot.carrying(ceiling))
            or terminal_correction(best[0].zones, surface.tube_side, surface.pattern)[1] > 0
        )
    )
    find_root(
        "the duty", surplus, floor, ceiling, xtol=1e-300, rtol=tolerance / 10 if is_rough else 1e-11, maxiter=_MAX_STEPS
    )
    return best[0], None


def _spare_area(found: object, area: float) -> float:
    """Return (available - required) / (available + required) area. It is -1 for an infeasible duty."""
    return (area - found.area) / (area + found.area) if isinstance(found, AreaRequirement) else -1.0


def _area_error(found: AreaRequirement, area: float) -> float:
    """Score a trial duty by |ln(required area / available area)|. The lowest score wins."""
    log_ratio = math.log(found.area / area)
    # Required area can jump as duty rises. Rank undersized trials last, to get the duty below the jump.
    return abs(log_ratio) + (_UNDERSIZED_PENALTY if log_ratio > _AREA_SLACK else 0.0)


def _wet_duties(hot: StreamSpec, ceiling: float, resistances: ThermalResistances) -> list[float]:
    """Return trial duties at which a superheated vapor leaves wet, the largest first.

    Its wall is then wet too, so such a duty may need less area than a smaller one does.
    """
    saturation = hot.medium.saturation
    if saturation is None or hot.flow is None or hot.h_in is None or "hot" not in resistances.surface.passages:
        return []
    dry = hot.flow * (hot.h_in - saturation.latent_heat)
    fractions = (0.9, 0.65, 0.4, 0.15, 1e-6) if saturation.glides else (1e-6,)
    return [dry + fraction * (ceiling - dry) for fraction in fractions] if 0 < dry < ceiling < math.inf else []


def _maximum_duty(hot: StreamSpec, cold: StreamSpec) -> tuple[float, FluidLimit | None]:
    """Return the thermodynamic maximum duty, at which a stream reaches the other's inlet or a limit of its fluid."""
    ceiling, stop = math.inf, None
    for given, other in ((hot, cold), (cold, hot)):
        assert given.h_in is not None
        assert other.h_in is not None
        if given.flow:
            furthest, limit = given.medium.toward(other.medium.temperature(other.h_in))
            duty = given.flow * given.sign * (furthest - given.h_in)
            if duty < ceiling:
                ceiling, stop = duty, FluidLimit(given.medium, limit) if limit else None
    if ceiling <= 0 and stop:
        raise stop.medium.refusal(stop.limit, "t_in")
    return ceiling, stop


def _secant_on_effectiveness(
    evaluate: Callable[[float], AreaRequirement | None],
    span: tuple[float, float],
    area: float,
    pattern: FlowArrangement,
    tolerance: float,
) -> AreaRequirement | None:
    """Take secant steps on the ε-NTU relation, which is nearly exact where heat capacities are nearly constant."""
    duty, last, earlier = sum(span) / 2, None, None
    for _ in range(_SECANT_STEPS):
        found = evaluate(duty) if span[0] < duty < span[1] else None
        if found is None or abs(found.area / area - 1) < tolerance:
            return found
        if earlier and (between := _interpolated(earlier, found, area, tolerance)):
            return between
        miss = _straight_line_duty(found, area, pattern) - duty
        step = miss if last is None or miss == last[1] else miss * (duty - last[0]) / (last[1] - miss)
        last, earlier, duty = (duty, miss), found, duty + step
    return None


def _interpolated(far: AreaRequirement, near: AreaRequirement, area: float, tolerance: float) -> AreaRequirement | None:
    """Interpolate between two close trials to the one that needs exactly this area, which saves an evaluation.

    The error is about the product of the two trials' errors, so None is returned unless that is within the tolerance.
    """
    misses = far.area / area - 1, near.area / area - 1
    is_smooth = far.zones.position is near.zones.position and all(
        state.single_phase for state in (*far.balance[:2], *near.balance[:2])
    )
    if not is_smooth or abs(misses[0] * misses[1]) > tolerance or abs(misses[1]) > abs(misses[0]) / 10:
        return None
    fraction = misses[1] / (misses[1] - misses[0])

    def along(first: Sequence[Any], second: Sequence[Any]) -> list[Any]:
        return [a if a is b else a + fraction * (b - a) for a, b in zip(first, second, strict=True)]

    hot, cold = (StreamState(*along(a, b)) for a, b in zip(near.balance[:2], far.balance[:2], strict=True))
    duty, f, ua = along((near.balance.duty, near.f, near.ua), (far.balance.duty, far.f, far.ua))
    return AreaRequirement(
        Balance(hot, cold, duty), Zones(*along(near.zones, far.zones)), f, ua, area / ua, near.unconverged
    )


def _secant_on_logarithms(evaluate: Callable[[float], AreaRequirement | None], area: float, tolerance: float) -> bool:
    """Take secant steps on ln(area) against ln(duty). Where both flows follow the duty, that is nearly linear."""
    duty, power, last = _USUAL_FLUX * area, 1.0, None
    for _ in range(2 * _SECANT_STEPS):
        found = evaluate(duty)
        if found is None:
            if last is None:
                return False
            duty = math.sqrt(duty * last[0])
            continue
        miss = math.log(found.area / area)
        if abs(miss) < tolerance:
            return True
        if last and duty != last[0]:
            power = min(max((miss - last[1]) / math.log(duty / last[0]), 0.3), 5.0)
        last, duty = (duty, miss), duty * math.exp(-miss / power)
    return False


def _straight_line_duty(found: AreaRequirement, area: float, pattern: FlowArrangement) -> float:
    """Return this area's duty by ε-NTU, with constant heat capacities taken from the last trial's ends."""
    hot_in, cold_first, hot_out, cold_last = found.ends
    cold_in, cold_out = sorted((cold_first, cold_last))
    arrangement, duty = pattern.arrangement, found.balance.duty
    f = (
        lmtd_correction_factor(hot_in, hot_out, cold_in, cold_out, pattern.sections)
        if arrangement == "multipass"
        else 1.0
    )
    if f == 0 or pattern.section:
        arrangement, f = "counter", 1.0
    smaller, larger = sorted((abs(hot_in - hot_out), cold_out - cold_in))
    if larger == 0:
        return duty * area / found.area
    ntu = larger / (f * log_mean(hot_in - cold_first, hot_out - cold_last)) * area / found.area
    return effectiveness(ntu, smaller / larger, arrangement, pattern.sections) * (hot_in - cold_in) * duty / larger
