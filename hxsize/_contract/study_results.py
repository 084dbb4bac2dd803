"""The values that the core adds to any equipment's result: how sure it is, what governs, and the fouling trend."""

import datetime
from typing import Any

from hxsize import quantities as kinds
from hxsize._contract.fields import Group, field, group


def _percentile(share: int) -> Any:
    return field(f"Overdesign, {share}th percentile", kinds.FRACTION, f"{share}% of the samples have less.")


class Driver(Group):
    """A row of the table `drivers`."""

    name: str | None = field("Name", None, "An input with a tolerance, or a correlation.")
    spread: str | None = field("Spread", None, "It holds 95% of the samples.")
    basis: str | None = field("Basis", None, "The spread's source, or whose assumption it is.")
    low: float | None = field("Overdesign when low", kinds.FRACTION, "With this alone at the low end of its spread.")
    high: float | None = field("Overdesign when high", kinds.FRACTION, "The same, at the high end.")
    share: float | None = field("Share of the variance", kinds.FRACTION)


class Trend(Group):
    """On the latest of a tag's dated readings. From `date` on, these are columns of the table `trend`."""

    shape: str | None = field("Shape", None, "straight, levelling or quickening.")
    readings: int | None = field("Readings fitted")
    yearly_rate: float | None = field("Fouling a year", kinds.RESISTANCE, "At the latest reading.")
    yearly_rate_error: float | None = field("Standard error of the rate", kinds.RESISTANCE)
    limit: float | None = field("Fouling at which duty is lost", kinds.RESISTANCE)
    date_lost: datetime.date | None = field("Duty lost on", None, "Absent if not within 30 years.")
    earliest: datetime.date | None = field("Earliest", None, "One chance in ten that it is sooner, if the trend holds.")
    latest: datetime.date | None = field("Latest", None, "One chance in ten that it is later.")
    date: datetime.date | None = field("Date")
    fitted: float | None = field("Fouling by the fit", kinds.RESISTANCE)
    reading: float | None = field("Reading", kinds.RESISTANCE)
    left_out: float | None = field("Reading left out", kinds.RESISTANCE)


class StudyResults(Group):
    probability_of_meeting: float | None = field(
        "Probability of meeting", kinds.FRACTION, "The share of the samples that keep every limit, with no margin."
    )
    probability_of_enough_area: float | None = field(
        "Probability of enough area", kinds.FRACTION, "The same, for the area alone."
    )
    overdesign_p10: float | None = _percentile(10)
    overdesign_p50: float | None = _percentile(50)
    overdesign_p90: float | None = _percentile(90)
    percentile: int | None = field("Percentile", None, "In the table `percentiles`.")
    driver: Driver = group("Driver", Driver)
    governing_scenario: str | None = field("Governing scenario", None, "Of a unit that was sized for several.")
    trend: Trend = group("Trend", Trend)
