"""How sure a result is, from rating its case again at seeded quasi-random samples of all that is uncertain."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hxsize._base.names import listed
from hxsize._contract.correlation import scattered
from hxsize._contract.equipment import Equipment
from hxsize._contract.results import Notice, Result
from hxsize._contract.schema import entries, label_of
from hxsize._execution.solving import Solver
from hxsize._studies.uncertainty import Uncertain, uncertain_correlations, uncertain_inputs
from hxsize._studies.variants import AREA, INFEASIBLE_RATIO, changed, displaced, origin_of, usage

SAMPLES = 256
_SEED = 1
_SIGMAS = 1.959964
"""A tolerance or a scatter holds 95% of a normal distribution."""
_PERCENTILES = (10, 50, 90)
_MAX_SHOWN = 6


class Spread:
    """The samples of one result. Raises CaseError if its `scatter` cannot be read."""

    def __init__(self, solver: Solver, equipment: Equipment, result: Result) -> None:
        self._solver, self._equipment, self._result = solver, equipment, result
        origin = origin_of(result)
        # The margin exists to cover this uncertainty, so a sample meets if it reaches the duty with no margin.
        inputs = origin.inputs | ({"margin": 0.0} if "margin" in entries(equipment.case) else {})
        moved = {name: inputs[name] for name, size in origin.tolerances.items() if size}
        self._freed = displaced(equipment, inputs, moved) if moved else set()
        self._inputs = changed(inputs, dict.fromkeys(self._freed))
        with scattered({}) as used:
            self._nominal = solver.attempt(equipment, self._inputs)
        tolerances = {name: size for name, size in origin.tolerances.items() if name not in self._freed}
        self.sources = [
            *uncertain_inputs(equipment, tolerances),
            *uncertain_correlations(used, origin.inputs.get("scatter")),
        ]
        self.samples = [self._at(scores) for scores in _scores(len(self.sources))] if self.sources else [self._nominal]

    @property
    def probability(self) -> float:
        return sum(sample.verdict == "meets" for sample in self.samples) / len(self.samples)

    def usage_at(self, confidence: float) -> dict[str, float]:
        """Return each constraint ratio at one common percentile, chosen so that this fraction of the samples is within
        all of them.
        """
        shares = [usage(sample) for sample in self.samples]
        names = list(usage(self._nominal))
        if not names:
            return {}
        table = np.array(
            [[each.get(name, INFEASIBLE_RATIO if name == AREA else 0.0) for name in names] for each in shares]
        )
        ranked = np.sort(table, axis=0)
        bounds = next((row for row in ranked if (table <= row).all(axis=1).mean() >= confidence), ranked[-1])
        return dict(zip(names, bounds.tolist(), strict=True))

    def added_to(self, result: Result) -> Result:
        """The result with its spread, and with the verdict that any confidence in its case calls for."""
        if result.verdict:
            result.values["probability_of_meeting"] = self.probability
        subjects = self._subjects()
        if subjects:
            self._record_percentiles(result, subjects)
        if subjects and self.sources:
            result.tables["drivers"] = self._drivers(subjects[0])
        self._remark(result)
        wanted: Any = result.values.get("confidence", 0.0)
        if result.verdict and self.probability < wanted:
            reason = (
                f"It is not sure enough: the probability of meeting is {self.probability:.1%}, against {wanted:.0%}."
            )
            return result.model_copy(update={"verdict": "fails", "reasons": [*result.reasons, reason]})
        return result

    def _at(self, scores: Sequence[float]) -> Result:
        """Solve the case with each uncertain quantity moved by this multiple of its tolerance."""
        inputs, factors = dict(self._inputs), {}
        for (subject, size, *_), score in zip(self.sources, scores, strict=True):
            if isinstance(subject, str):
                entry = self._equipment._entry(subject)
                assert entry
                inputs[subject] = min(max(inputs[subject] + score * size, entry.bounds[0]), entry.bounds[1])
            else:
                factors[subject] = (1 + size) ** score
        with scattered(factors):
            return self._solver.attempt(self._equipment, inputs)

    def _subjects(self) -> list[str]:
        """The values to give percentiles of. The drivers are ranked by the first."""
        values, equipment = self._nominal.values, self._equipment
        headline = equipment.headline.get(self._nominal.mode or "") or list(entries(equipment.answers))
        varying = [
            name
            for name in headline
            if isinstance(values.get(name), float)
            and len({sample.values.get(name) for sample in self.samples} - {None}) > 1
        ]
        has_overdesign = self._result.verdict and any(
            "overdesign" in each.values for each in (self._nominal, *self.samples)
        )
        return list(dict.fromkeys(["overdesign"] * bool(has_overdesign) + varying))[:_MAX_SHOWN]

    def _record_percentiles(self, result: Result, subjects: list[str]) -> None:
        rows: list[dict[str, Any]] = [{"percentile": share} for share in _PERCENTILES]
        for name in subjects:
            found = [value for sample in self.samples if (value := _value(sample, name)) is not None]
            for row, value in zip(rows, np.percentile(found, _PERCENTILES, method="hazen").tolist(), strict=True):
                row[name] = value
            if name == "overdesign":
                result.values.update({f"overdesign_p{row['percentile']}": row[name] for row in rows})
                result.values["probability_of_enough_area"] = sum(value > -1e-5 for value in found) / len(self.samples)
        result.tables["percentiles"] = rows

    def _drivers(self, subject: str) -> list[dict[str, Any]]:
        """Rank the uncertain quantities by moving each one alone to both ends of its tolerance."""
        rows, nominal = [], _value(self._nominal, subject) or 0.0
        for source, alone in zip(self.sources, np.eye(len(self.sources)), strict=True):
            ends = [_value(self._at((way * alone).tolist()), subject) for way in (-1, 1)]
            low, high = (nominal if end is None else end for end in ends)
            row: dict[str, Any] = {f"driver.{name}": getattr(source, name) for name in Uncertain._fields[2:]}
            row |= {"driver.low": low, "driver.high": high} if subject == "overdesign" else {}
            rows.append(row | {"driver.share": ((high - low) * (1 + (None in ends))) ** 2})
        total = sum(row["driver.share"] for row in rows) or 1.0
        return sorted(
            (row | {"driver.share": row["driver.share"] / total} for row in rows), key=lambda row: -row["driver.share"]
        )

    def _remark(self, result: Result) -> None:
        if not self.sources:
            message = "Nothing here is uncertain: no correlation is used, and no input has a tolerance such as ± 10%."
            result.warnings.append(Notice(code="no-uncertainty", message=message))
            return
        spreads = "; ".join(f"{source.name} {source.spread} ({source.basis})" for source in self.sources)
        result.assumptions.append(
            f"The spread is that of {SAMPLES} samples of these alone, each on its own: {spreads}."
        )
        if all(sample.values.get("overdesign", 0) == self._nominal.values.get("overdesign") for sample in self.samples):
            message = "The overdesign depends on none of these tolerances. A given U, for one, is used as it is."
            result.warnings.append(Notice(code="no-uncertainty", message=message))
        if self._freed:
            labels = (
                label_of(entry, name).lower() for name in sorted(self._freed) if (entry := self._equipment._entry(name))
            )
            result.assumptions.append(f"In the samples, the balance finds the {listed(labels, 'and')}.")
        if refused := [sample.error for sample in self.samples if sample.error]:
            message = (
                f"{len(refused)} of the {SAMPLES} samples were refused, and count as not meeting. {refused[0].message}"
            )
            result.warnings.append(Notice(code="samples-refused", message=message))


def _value(sample: Result, name: str) -> Any:
    """Return a sample's value. An infeasible duty counts as an overdesign of -100%."""
    return sample.values.get(name, -1.0 if name == "overdesign" and sample.verdict == "fails" else None)


def _scores(dimensions: int) -> list[list[float]]:
    from scipy.special import ndtri
    from scipy.stats import qmc

    shares = qmc.Sobol(dimensions, seed=np.random.default_rng(_SEED)).random(SAMPLES)  # type: ignore[call-overload,unused-ignore]
    # Move each point to the middle of its stratum, so that every marginal distribution is exact.
    scores: list[list[float]] = (ndtri((np.floor(shares * SAMPLES) + 0.5) / SAMPLES) / _SIGMAS).tolist()
    return scores
