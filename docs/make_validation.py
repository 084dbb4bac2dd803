"""Run the reference cases of tests/data, and write methods/validation.md."""

import math
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from hxsize._contract.schema import declared, entries, generic_name
from hxsize._registry.registry import installed
from hxsize._units.quantity import readable
from reference_cases import CASES, KINDS, WORDED, Band, found, holds, kind_of, solve_all

PAGE = Path(__file__).parent / "methods" / "validation.md"

LEAD = """\
# Validation

This page compares hxsize with measurements, published examples and independent calculations. Each difference is
hxsize's value minus the reference value, as a percentage of the reference value, or in kelvins for a temperature. A
difference in bold is outside its tolerance. No constant in hxsize was fitted to any of these cases."""

READING = """\
A published example shows only that a method is programmed as its book describes it. It takes a measurement to show
that the method is right. There are few measurements here, all of them are for single-phase flow, and [much is not
validated](#what-is-not-validated). [Sources](sources.md) says how far each equation was confirmed.

The next table gives the range of the differences for Bell-Delaware, the default shell-side method."""

DISAGREEMENTS = "These values lie outside their tolerances. The sections that follow give each case in full."

MEASURED = """\
These cases compare hxsize with tests of real equipment. The reports of Oak Ridge National Laboratory (ORNL) were
read as scanned text, in the repository `openmsr/msr-archive`. The notes under the table say what had to be assumed."""

PUBLISHED = """\
These examples were read from public transcriptions of the books, and many of them depend on a reading from a chart.
Most of Kern's come from FOSSEE's transcriptions, which work out the answers again from his chart readings, so a last
digit may differ from the book's. Kern leaves out the resistance of the tube wall.

Where a tolerance begins with "Set here", the test compares hxsize with that value or range instead of the book's
figure. The notes under the table describe the cases."""

PRINTOUT = "The answer of another program is a second opinion, and is not evidence that either program is right."

COMPUTED = """\
The references for these cases were worked out for this project. They catch mistakes in arithmetic, units and logic,
but they are not evidence that a method is right."""

SECTIONS = {
    "measured": ("Measurements", "Measured", MEASURED),
    "published": ("Published examples", "Published", PUBLISHED),
    "printout": ("Commercial printouts", "Printout", PRINTOUT),
    "computed": ("Independent calculations", None, COMPUTED),
}

# These figures are not computed here. Revise them when a method changes.
PARTS = """\
## Checks on parts of a method

These comparisons cover one correlation or one step, or a case that is not in the tables above. A step-by-step
integration here means a separate, simple calculation along the tube.

### Condensation

On Kern's example 12.1, the default method gives a condensing coefficient 2.3 times as high as Kern's, because it
counts vapor shear and he does not. The open methods for vapor shear on a bundle differ from one another by half.
McNaught's shear correlation and Grant and Chisholm's pressure drop are checked only for their order of magnitude.

| What is checked | Reference | Difference |
| --- | --- | --- |
| The equations of Nusselt, Boyko and Kruzhilin, and Wallis, and the wavy film | Printed examples in Hewitt, \
Shires and Bott, and in Çengel | Under 0.5% |
| Cavallini's correlation, for which no printed example was found | Shah's correlation in annular flow, and \
Chato's in slow flow | Under 15% |
| The area and the pressure along a tube under vacuum, and subcooling in two passes | Step-by-step integrations \
with the same coefficients | Under 1% |
| Steam and air on a cold wall | Colburn and Hougen's method | Under 15% |
| Heat-release curves of hydrocarbons, and of steam with air | CoolProp's flash where it is sound, and its model \
of humid air | Under 0.3% of the duty |
| The bubble point of ethanol and water at 1 atm | Measurements | Within 0.5 K |
| The bubble point of methanol and water at 1 atm | Measurements | Within 3 K |

To run the tests of condensation, use `pytest tests/test_condens*.py tests/test_heat_curves.py`.

### Boiling and reboilers

For the thermosiphon of Kern's example 15.5, hxsize finds a natural circulation ratio of 2.2 to 1, where Kern finds a
little over 4 to 1. Kern lets the two phases move at the same velocity and leaves out acceleration, which is why he
finds more circulation. The horizontal thermosiphon is checked only against its own pressure balance.

| What is checked | Reference | Difference |
| --- | --- | --- |
| The critical heat flux of one tube | The kettle example in the Wolverine data book | Under 1% |
| The correlations of Mostinski, Cooper, Gorenflo, and Forster and Zuber, the void fraction and the acceleration \
loss | `ht` and `fluids` | None |
| Chen's coefficient | A different fit of his charts, in `ht` | Under 15% |
| The pressure along a tube | A step-by-step integration with CoolProp | Under 1% |
| The length of the sensible-heating zone | The same integration | Under 4% |
| The circulation and U, at 150 kPa and at 30 kPa | hxsize itself, with eight times as many zones | Under 0.2% |

To run the checks in this table, use `pytest tests/test_boiling.py tests/test_reboiler.py`.

### Heat loss from horizontal pipes

The references are printouts of 3E Plus and ASTM C680, and figures from the ASHRAE Handbook, all read in a
transcription. Bare steel is given an emissivity of 0.8.

| Pipe | Difference in the heat flow |
| --- | --- |
| Bare, at 280 °F in still air | −0.5% |
| Bare, at 850 °F in still air | +0.9% |
| Bare, at 350 °F in wind | +0.1% |
| Insulated with glass wool, at 850 °F | −7% |
| Insulated with mineral wool, at 350 °F | +8% |
| Insulated with cellular glass, at 40 °F | −7% |

### Other checks

Olsson's boiling points for NaOH lie 1 to 2 K above those of the textbook charts.

The probability from a confidence study agrees with closed-form answers to within 0.4 percentage points for one
source of uncertainty, and to within 1.5 points for two."""

CLOSING = """\
## What is not validated

| Subject | What no outside case checks | What is checked instead |
| --- | --- | --- |
| [Bell-Delaware](shell-side.md) | **Laminar flow in the shell**, and any flow below a Reynolds number of 6,000. \
The film coefficient and pressure drop for a 45° layout, and anything for a 60° layout | The correction factors, \
against `ht` or by hand. The ideal tube bank agrees with ESDU 73031 to within 25% |
| [Shell types](lmtd-correction.md) | J and X shells, an F shell rated by Bell-Delaware, shells in series, and any \
gas in a shell | The LMTD correction factor, against `ht` or by hand |
| [Tubes](tube-side.md) | A measured pressure drop in a full-size exchanger, cooling in laminar flow, and gases | \
The correlations, against `ht` and `fluids` |
| [Double-pipe exchangers](double-pipe.md) | Any measurement. Multitube hairpins, and the default coefficient in a \
turbulent annulus | Hand calculations |
| [Vibration](mechanical.md) | The frequencies, the fluid-elastic limit and acoustic resonance | Hand \
calculations. The screen does flag one exchanger that is known to have vibrated |
| [Condensers](condensation.md) | **The default method as a whole**, because every published case here uses Kern's \
method. Mixtures, non-condensable gases, reflux, and condensation in tubes | Each correlation alone, and \
step-by-step integrations |
| [Reboilers](boiling.md) | **Any measurement.** Kettles, horizontal thermosiphons and forced circulation. The \
flow in a natural loop, which disagrees with Kern's example | Each correlation alone, and the pressure balance of \
the loop |
| [Evaporators](evaporator.md) | Any measurement. Vapor bleeds, condensate flash, preheaters, recompression and \
the estimate of U | Audits of the mass and energy balances |
| [Everyday calculations](everyday.md) | Everything except the film coefficient in a tube and the heat loss from \
pipes | Closed-form solutions, `ht`, `fluids`, finite-volume solutions and ray tracing |
| [The design search](search.md) | The chosen design, its cost and its weight, against a built exchanger or a \
quotation | Each design is rated again |
| [Fluids](properties.md) | The properties, which are taken on trust from CoolProp and thermo, and the typical \
fouling resistances | Nothing |
| [Confidence](uncertainty.md) | That an event with a stated probability really happens that often | The sampling, \
against closed-form answers |

Several references would fill the largest gaps, but no copy with both the inputs and the answers could be opened.
They are Bergelin's tests of tube banks, Argonne's measurements of pressure drop, Shah and Sekulić's example 9.4,
Kakaç and Liu's example 9.4, chapter 7 of Serth, Sinnott's example of Bell's method, and chapter 3 of the Wolverine
Engineering Data Book III. The same is true of a single-phase printout from HTRI or Aspen EDR with its fluid
properties, a measured reboiler, and a fully worked modern example of a thermosiphon loop or of Palen's kettle
method.

## Adding a case

The command `python docs/make_validation.py` runs the cases in the folder `tests/data` and writes this page. It needs
the `test` extra, and a test fails if the page is out of date.

Each case is a `[[case]]` table that holds the inputs and the following keys. Choose its tolerance from the accuracy
that the method can claim, before you run the case.

| Key | What it holds |
| --- | --- |
| `origin` | The kind of evidence, which is `measured:`, `published:`, `printout:` or `computed:`, followed by the \
source |
| `note` | Which copy of the source was read, and what had to be assumed |
| `expect` | The expected values in SI, written as `1234 ± 5%`, `300 ± 0.1`, `10 .. 20` or `>= 2`. It may also \
hold a `verdict`, or a regular expression for a `warning` or an `error` |
| `printed` | The source's own figure, where `expect` holds a range or a different figure |
| `disagrees` | The cause, for a value that is outside its tolerance. The test then fails if the value comes \
inside it |"""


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
            return "Set here: " + " to ".join(self.show(end) if math.isfinite(end) else "any" for end in (low, high))
        spread = f"{high - middle:.2g} K" if self.is_temperature else f"{100 * (high - middle) / abs(middle):.2g}%"
        return f"Set here: {self.show(middle)} ±{spread}" if self.is_printed else f"±{spread}"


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
                ("The problem in its note", "Observed", "Predicted" if all_hold(case, result) else "**Missed**", "", "")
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
        "Shell-side coefficient": "film coefficient, shell",
        "U or duty": (" U", "Duty"),
        "Shell-side pressure drop": "pressure drop, shell",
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
    parts += ["## Disagreements", DISAGREEMENTS, disagreements(results)]
    for kind, (title, heading, lead) in SECTIONS.items():
        parts += [f"## {title}", lead]
        if kind == "computed":
            rows = [own_check(case, results) for case in by_kind[kind]]
            parts.append(table(("Case", "Equipment", "Reference", "Largest difference"), rows))
        else:
            parts += outside_cases(by_kind[kind], results, heading)
    return "\n\n".join(filter(None, [*parts, PARTS, CLOSING])) + "\n"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        PAGE.write_text(validation(solve_all(Path(folder))), encoding="utf-8")
