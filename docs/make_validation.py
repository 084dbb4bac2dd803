"""Run the reference cases of tests/data, and write validation.md."""

import math
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from hxsize._contract.schema import declared, entries, generic_name
from hxsize._registry.registry import installed
from hxsize._units.quantity import readable
from reference_cases import CASES, KINDS, WORDED, Band, found, holds, kind_of, solve_all

LEAD = """\
# Validation

Written by `python docs/make_validation.py`, which runs the cases in `tests/data` and needs the `test` extra. A test
fails if the page is out of date. A difference is hxsize less the reference, over the reference. No constant was
fitted to a case."""

READING = """\
A published example shows that a method is coded as its book has it. Only a measurement shows that the method is
right, and there are few: all are single-phase, and [much is not validated](#what-is-not-validated)."""

SECTIONS = {
    "measured": ("Measurements", "Measured", "The ORNL reports were read as scanned text, in `openmsr/msr-archive`."),
    "published": (
        "Published examples",
        "Published",
        "These were read from public transcriptions, and many rest on a chart reading. Kern's are mostly FOSSEE's, "
        "which work the answers out again from his readings, so a last digit may differ from the book's. He leaves out "
        'the tube wall. Where a tolerance says "Ours", the test holds to that and not to the book\'s figure.',
    ),
    "printout": ("Commercial printouts", "Printout", "Another program's answer is only a second opinion."),
    "computed": (
        "Our own checks",
        None,
        "We worked these references out ourselves. They catch slips in arithmetic, units and logic, and are no "
        "evidence for a method.",
    ),
}

CLOSING = """\
## What is not validated

| Area | No outside case checks | What stands in |
|---|---|---|
| Bell-Delaware | **Laminar shell flow**, or any flow below Re 6,000. The film and pressure drop at 45°, and \
anything at 60° | The factors against `ht` or by hand, and the ideal bank against ESDU 73031 to 25% |
| Shells | J and X shells, an F shell by Bell-Delaware, shells in series, and any gas in a shell | F against `ht` or \
by hand |
| Tubes | Measured pressure drop in a full-size unit, cooling in laminar flow, and gases | `ht` and `fluids` |
| Hairpins | Any measurement. Multitube hairpins, and the default film in a turbulent annulus | Hand calculations |
| Vibration | Frequencies, the fluid-elastic limit and acoustic resonance. One unit that rattled is flagged | Hand \
calculations |
| [Condensers](condenser.md#checks-and-sources) | **The default method as a whole**: every case here uses Kern's. \
Mixtures, gases, reflux and condensing in tubes | Each correlation alone, and plain marches |
| [Reboilers](reboiler.md#checks-and-sources) | **Any measurement.** A kettle, a horizontal thermosiphon and forced \
circulation. A natural loop's flow, which on Kern's example is about half of his | Each correlation alone, and the \
loop's own balance |
| [Evaporators](evaporator.md#checks) | Any measurement. Bleeds, flash, preheat, recompression and the estimate of U \
| Mass and energy audits |
| [Everyday calculations](fundamentals.md) | All but the film in a tube, and the [pipes](fundamentals.md#wall) on \
that page | Closed forms, `ht` and finite volumes |
| [Sizing](sizing.md) | The design chosen, its cost and its weight, against a built unit or a quotation | Each \
design is rated again |
| [Fluids](fluids.md) | Properties, which are taken on trust from CoolProp and thermo. Typical fouling | |
| [Confidence](studies.md) | That a stated probability comes true that often | |

These would fill the largest gaps, but no copy with both inputs and answers could be opened: Bergelin's tube banks,
Argonne's pressure drops, Shah and Sekulić's example 9.4, Kakaç and Liu's 9.4, Serth's chapter 7, Sinnott's example
by Bell's method, and chapter 3 of the Wolverine Engineering Data Book III. Nor could a single-phase HTRI or Aspen
EDR printout with its fluids' properties. Each method's page lists the constants that no source confirmed.

## Adding a case

A `[[case]]` in `tests/data` holds the inputs and these keys. Take the tolerance from what the method can claim,
before you run it.

| Key | Holds |
|---|---|
| `origin` | `measured:`, `published:`, `printout:` or `computed:`, then the source |
| `note` | Which copy was read, and what had to be assumed |
| `expect` | Values in SI, as `1234 ± 5%`, `300 ± 0.1`, `10 .. 20` or `>= 2`; a `verdict`; a pattern for a `warning` \
or an `error` |
| `printed` | The source's own figure, where `expect` holds a range or a figure of ours |
| `disagrees` | The cause, for a value outside its tolerance. The test then fails if it comes inside |"""


def table(headers, rows):
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in (headers, ["---"] * len(headers), *rows))


def signed(number, unit):
    return f"{number:+.1f}{unit}".replace("-", "−") if round(number, 1) else f"0.0{unit}"


class Comparison:
    """One expected number beside ours."""

    def __init__(self, case, result, name):
        equipment = installed().find(case["equipment"])
        model = equipment.answers if generic_name(name) in entries(equipment.answers) else equipment.case
        label, self.quantity, _ = declared(model, name)
        self.label = label.replace("reynolds", "Reynolds") + side_of(result, name)
        self.expected, self.ours = case["expect"][name], found(result, name)
        self.band, self.holds = Band.of(self.expected), holds(result, name, self.expected)
        self.is_printed = name in case.get("printed", {})
        self.reference = case["printed"][name] if self.is_printed else self.band.middle
        self.is_temperature = self.quantity.rule == "temperature"
        self.cause = case.get("disagrees", {}).get(name)

    def show(self, value):
        if self.is_temperature:
            return self.quantity.show(value)
        rounded = float(f"{self.quantity.to_shown(value):.4g}")
        unit = self.quantity.unit()
        return f"{readable(rounded)}{'' if unit in ('', '%') else ' '}{unit}"

    @property
    def difference(self):
        """In kelvins for a temperature, and otherwise in percent."""
        return self.ours - self.reference if self.is_temperature else 100 * (self.ours / self.reference - 1)

    def figures(self):
        if self.reference is None:
            return "None recorded", self.show(self.ours), ""
        difference = signed(self.difference, " K" if self.is_temperature else "%")
        return self.show(self.reference), self.show(self.ours), difference if self.holds else f"**{difference}**"

    def tolerance(self):
        low, high, middle = self.band
        if middle is None:
            return "Ours: " + " to ".join(self.show(end) if math.isfinite(end) else "any" for end in (low, high))
        spread = f"{high - middle:.2g} K" if self.is_temperature else f"{100 * (high - middle) / abs(middle):.2g}%"
        return f"Ours: {self.show(middle)} ±{spread}" if self.is_printed else f"±{spread}"


def side_of(result, name):
    stream, in_tubes = name.partition(".")[0], result.values.get("tube_side")
    if stream not in ("hot", "cold") or not in_tubes:
        return ""
    return ", tubes" if stream == in_tubes else ", annulus" if result.equipment == "double-pipe" else ", shell"


def comparisons(case, results):
    return [Comparison(case, results[case["tag"]], name) for name in case["expect"] if name not in WORDED]


def source(case):
    text = case["origin"].partition(": ")[2]
    return text[0].upper() + text[1:]


def outside_cases(cases, results, heading):
    """Every number of each case, and then the notes."""
    rows = []
    for case in cases:
        result = results[case["tag"]]
        lines = [(item.label, *item.figures(), item.tolerance()) for item in comparisons(case, results)]
        if not lines:
            lines = [
                ("The trouble in its note", "Seen", "Foreseen" if all_hold(case, result) else "**Missed**", "", "")
            ]
        named = f"`{case['tag']}`: {source(case)}" + (", by Kern's method" if case.get("method") == "kern" else "")
        rows += [("" if place else named, *line) for place, line in enumerate(lines)]
    notes = "\n".join(f"- `{case['tag']}`: {case['note']}" for case in cases if "note" in case)
    return table(("Source", "Value", heading, "hxsize", "Difference", "Tolerance"), rows), notes


def all_hold(case, result):
    return all(holds(result, name, expected) for name, expected in case["expect"].items())


def own_check(case, results):
    exact = [item for item in comparisons(case, results) if item.reference is not None]
    worst = [
        f"{max(differences):.1f}{unit}"
        for unit, is_temperature in (("%", False), (" K", True))
        if (differences := [abs(item.difference) for item in exact if item.is_temperature == is_temperature])
    ]
    if not all_hold(case, results[case["tag"]]):
        worst.append("**Not as expected**")
    otherwise = "Within its ranges" if case["expect"].keys() - set(WORDED) else "The right verdict or message"
    return f"`{case['tag']}`", case["equipment"], source(case), ", ".join(worst) or otherwise


def summary(by_kind, results):
    rows = []
    for kind, (title, *_) in SECTIONS.items():
        items = [item for case in by_kind[kind] for item in comparisons(case, results)]
        link = f"[{title}](#{title.lower().replace(' ', '-')})"
        rows.append((link, len(by_kind[kind]), len(items), sum(not item.holds for item in items)))
    return table(("Evidence", "Cases", "Values", "Outside their tolerance"), rows)


def bell_delaware(by_kind, results):
    """The spread of the differences of the default method."""
    columns = {
        "Shell film": "film coefficient, shell",
        "U or duty": (" U", "Duty"),
        "Shell pressure drop": "pressure drop, shell",
    }
    rows = []
    for kind in ("measured", "published"):
        cases = [
            case for case in by_kind[kind] if case["equipment"] == "shell-and-tube" and case.get("method") != "kern"
        ]
        items = [item for case in cases for item in comparisons(case, results)]
        spreads = ([item.difference for item in items if item.label.endswith(ends)] for ends in columns.values())
        rows.append((SECTIONS[kind][0], *map(spread_of, spreads)))
    return table(("Bell-Delaware against", *columns), rows)


def spread_of(differences):
    ends = sorted(differences)
    return " to ".join(signed(end, "%") for end in ends[:1] + ends[1:][-1:])


def disagreements(results):
    rows = [
        (f"`{case['tag']}`", kind_of(case).capitalize(), item.label, item.figures()[2], item.cause or "Not explained.")
        for case in CASES
        for item in comparisons(case, results)
        if not item.holds
    ]
    return table(("Case", "Kind", "Value", "Difference", "Cause"), rows)


def validation(results):
    by_kind = {kind: [case for case in CASES if kind_of(case) == kind] for kind in KINDS}
    parts = [LEAD, summary(by_kind, results), READING, bell_delaware(by_kind, results)]
    parts += ["## Disagreements", disagreements(results)]
    for kind, (title, heading, lead) in SECTIONS.items():
        parts += [f"## {title}", lead]
        if kind == "computed":
            rows = [own_check(case, results) for case in by_kind[kind]]
            parts.append(table(("Case", "Equipment", "Reference", "Worst difference"), rows))
        else:
            parts += outside_cases(by_kind[kind], results, heading)
    return "\n\n".join(filter(None, [*parts, CLOSING])) + "\n"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        Path(__file__).with_name("validation.md").write_text(validation(solve_all(Path(folder))), encoding="utf-8")
