"""The fouling trend of each tag's dated readings, and the day when its duty will be lost."""

import datetime
from collections.abc import Sequence
from typing import Any

import numpy as np

from hxsize._base.arrays import Array
from hxsize._base.names import listed
from hxsize._contract.results import Notice, Result
from hxsize._studies.fitting import Fit, fit
from hxsize._studies.variants import origin_of

_MAX_IMBALANCE = 0.05
_FEWEST_READINGS = 3
_YEAR = 365.25
_HORIZON = round(30 * _YEAR)
_ODDS = 0.9
_DRAWN_POINTS = 24


def add_trends(results: Sequence[Result]) -> None:
    """Each trend goes on the latest of its readings."""
    series: dict[tuple[str, str], list[Result]] = {}
    for result in results:
        if result.mode == "fouling" and result.date:
            series.setdefault((result.tag.casefold(), (result.scenario or "").casefold()), []).append(result)
    ratings: dict[str, list[Result]] = {}
    for result in results if series else ():
        if result.verdict:
            ratings.setdefault(result.tag.casefold(), []).append(result)
    for (tag, _), dated in series.items():
        readings = sorted((result for result in dated if "fouling" in result.values), key=_day)
        if len(dated) > 1 and readings:
            _add_trend(readings, sum(result.error is not None for result in dated), ratings.get(tag, []))


def _add_trend(readings: list[Result], refused: int, ratings: list[Result]) -> None:
    last, sound = readings[-1], []
    for reading in readings:
        imbalance: Any = reading.values.get("imbalance", 0.0)
        if abs(imbalance) > _MAX_IMBALANCE:
            _warn(
                reading,
                "left-out-of-trend",
                f"Its balance is out by {abs(imbalance):.1%}, so this reading is left out of the trend.",
            )
        else:
            sound.append(reading)
    if left_out := refused + len(readings) - len(sound):
        _warn(
            last,
            "readings-left-out",
            f"The trend leaves out {left_out} of {refused + len(readings)} readings, as refused or out of balance.",
        )
    if start := _since_cleaning(_fouling(sound)):
        sound = sound[start:]
        _warn(
            last,
            "cleaned",
            f"The trend starts on {sound[0].date}, when the fouling fell by over half, as after a cleaning.",
        )
    if len(set(map(_day, sound))) < _FEWEST_READINGS:
        _warn(last, "no-trend", f"A trend takes sound readings on {_FEWEST_READINGS} days or more. Add some.")
        return
    first = _day(sound[0])
    found = fit(np.array([_day(reading) - first for reading in sound], dtype=float), _fouling(sound))
    rate, error = found.daily_rate()
    trend: dict[str, Any] = {"shape": found.shape, "readings": len(sound)}
    trend |= {"yearly_rate": rate * _YEAR, "yearly_rate_error": error * _YEAR}
    if unchecked := sum("imbalance" not in reading.values for reading in sound):
        last.assumptions.append(f"{unchecked} of the readings leave a value to the balance, so it cannot check them.")
    limit, lost = _limit(last, ratings), {}
    if limit is not None:
        lost = _crossings(found, limit)
        trend |= {"limit": limit} | {name: _date(first + day) for name, day in lost.items()}
        if _fouling(sound)[-1] >= limit:
            _warn(last, "duty-lost", "The latest sound reading is already past the fouling at which duty is lost.")
        if lost.get("date_lost", 0) > 3 * found.span:
            _warn(
                last,
                "long-forecast",
                "The date lies more than twice as far ahead as the readings span, so it is rough.",
            )
    last.values.update({f"trend.{name}": value for name, value in trend.items()})
    end = min(max(lost.get("date_lost", 0) * 1.1, 1.2 * found.span), 4 * found.span)
    last.tables["trend"] = _table(readings, sound, found, first, end)


def _limit(last: Result, ratings: list[Result]) -> Any:
    if hopeless := [each.scenario or "first" for each in ratings if "fouling_available" not in each.values]:
        _warn(
            last,
            "never-meets",
            f"No cleaning would meet the duty of the {listed(hopeless, 'and')} row, so the date ignores it.",
        )
    if limits := [_on_same_base(each, last) for each in ratings if "fouling_available" in each.values]:
        last.assumptions.append("Duty is lost when the tag's rating has no overdesign left, in its hardest scenario.")
        return min(limits)
    if allowed := last.values.get("fouling_allowed"):
        last.assumptions.append("With no rating of this tag, duty is taken to be lost at its fouling allowance.")
        return allowed
    _warn(
        last,
        "no-duty-to-lose",
        "For the date when duty is lost, add a rate row for this tag, or its fouling allowance.",
    )
    return None


def _on_same_base(rating: Result, reading: Result) -> float:
    """Return a rating's fouling margin, restated against the clean U that the readings use."""
    rated, read = (dict[str, Any](each.values) for each in (rating, reading))
    is_given = any(name in origin_of(each).given for each in (rating, reading) for name in ("u", "u_clean"))
    shift = 1 / rated["u_clean"] - 1 / read["u_clean"] if is_given and "u_clean" in rated.keys() & read.keys() else 0.0
    return float(rated["fouling_available"] + shift)


def _since_cleaning(fouling: Array) -> int:
    """Return the index of the first reading after the last cleaning.

    A cleaning is a lasting drop in fouling, by at least half and by far more than the noise.
    """
    if len(fouling) < 4:
        return 0
    steps = np.diff(fouling)
    noise = 1.5 * np.median(np.abs(steps - np.median(steps)))
    for place in range(len(fouling) - 1, 0, -1):
        before, after = fouling[max(place - 2, 0) : place].min(), fouling[place : place + 2].max()
        if after < before / 2 and before - after > 4 * noise and before > 0:
            return place
    return 0


def _crossings(found: Fit, limit: float) -> dict[str, int]:
    """Return the days on which the fit, and each edge of its confidence band, pass the limit and stay past it."""
    from scipy.special import stdtrit

    days = np.arange(found.span + _HORIZON)
    fouling, error = found.at(days)
    band, crossings = stdtrit(found.freedom, _ODDS) * error, {}
    for name, edge in (("date_lost", fouling), ("earliest", fouling + band), ("latest", fouling - band)):
        is_past = edge >= limit
        # A band is wide at both ends, so only a crossing that lasts to the latest reading counts.
        under = np.flatnonzero(~is_past[: int(found.span) + 1])
        start = int(under[-1]) + 1 if len(under) else 0
        if is_past[start:].any():
            crossings[name] = start + int(is_past[start:].argmax())
    return crossings


def _table(readings: list[Result], sound: list[Result], found: Fit, first: int, end: float) -> list[dict[str, Any]]:
    fitted = set(map(id, sound))
    rows: list[tuple[int, dict[str, Any]]] = [
        (_day(each), {"trend.reading" if id(each) in fitted else "trend.left_out": each.values["fouling"]})
        for each in readings
    ]
    ahead = np.unique(
        np.linspace(_day(readings[-1]) - first, max(end, _day(readings[-1]) - first), _DRAWN_POINTS).round()
    )
    rows += [(first + int(day), {}) for day in ahead[1:]]
    on_fit = found.at(np.array([max(day - first, 0) for day, _ in rows], dtype=float))[0].tolist()
    return [
        {"trend.date": _date(day), **({"trend.fitted": value} if day >= first else {}), **row}
        for (day, row), value in zip(rows, on_fit, strict=True)
    ]


def _fouling(readings: Sequence[Result]) -> Array:
    return np.array([reading.values["fouling"] for reading in readings], dtype=float)


def _day(result: Result) -> int:
    return datetime.date.fromisoformat(result.date or "").toordinal()


def _date(day: int) -> str:
    return datetime.date.fromordinal(min(day, datetime.date.max.toordinal())).isoformat()


def _warn(result: Result, code: str, message: str) -> None:
    result.warnings.append(Notice(code=code, message=message))
