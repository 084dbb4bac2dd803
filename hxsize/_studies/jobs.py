"""Solve the rows that belong together, with every study that they ask for."""

from collections.abc import Sequence
from dataclasses import dataclass

from hxsize._base.names import listed
from hxsize._contract.calculation import Calculation
from hxsize._contract.results import CaseError, Notice, Origin, Result
from hxsize._contract.schema import entries
from hxsize._execution.solving import Read, Solver
from hxsize._reading.rows import Row
from hxsize._studies import scenarios
from hxsize._studies.confidence import Spread
from hxsize._studies.joint_sizing import size_jointly
from hxsize._studies.variants import origin_of
from hxsize._units.quantity import showing


@dataclass
class Worker:
    """It can be sent to another process."""

    solver: Solver
    confidence: bool = False
    is_resolved: bool = False

    def jobs(self, rows: Sequence[Row]) -> list[list[Row]]:
        """Group the rows into independent jobs. If a tag's first row is sized, its other rows wait for that design."""
        scenarios.link(rows)
        firsts = {id(row.first): row.first for row in rows if row.first}
        sized = {key for key, row in firsts.items() if self.solver.read(row).parsed.values.get("mode") == "size"}
        jobs: dict[int, list[Row]] = {}
        for row in rows:
            jobs.setdefault(id(row.first) if id(row.first) in sized else id(row), []).append(row)
        return list(jobs.values())

    def __call__(self, rows: Sequence[Row]) -> list[Result]:
        with showing(self.solver.units):
            reads = [self.solver.read(row) for row in rows]
            first = reads[0]
            together = [
                place
                for place, read in enumerate(reads)
                if read is first
                or (read.equipment is first.equipment and read.parsed.values.get("mode", "size") == "size")
            ]
            results = dict(zip(together, self._as_one_unit([reads[place] for place in together]), strict=True))
            # The other rows rate the unit that was sized.
            for place in sorted(set(range(len(reads))) - set(together)):
                results[place] = self._solved(reads[place], origin_of(results[0]))
            return [self._with_spread(read, results[place]) for place, read in enumerate(reads)]

    def unsolved(self, row: Row, code: str, message: str) -> Result:
        """Return an error result that keeps the row's inputs, so that the results workbook can be run to finish it."""
        return self.solver.read(row).refused(CaseError(code, message))

    def _as_one_unit(self, reads: Sequence[Read]) -> list[Result]:
        results = [self._solved(read) for read in reads]
        places = [place for place, result in enumerate(results) if result.mode == "size" and result.verdict]
        equipment = reads[0].equipment
        if not equipment or not (len(places) > 1 or any("confidence" in results[place].values for place in places)):
            return results
        try:
            joint = size_jointly(self.solver, equipment, [results[place] for place in places])
        except CaseError as error:
            return [read.refused(error) for read in reads]
        left_out = [result.scenario or "first" for result in results if result.error]
        for place, result in zip(places, joint, strict=True):
            notes = Calculation(self.solver)
            self.solver.note_reading(reads[place], notes)
            if left_out:
                notes.warn("scenario-refused", f"The unit is not sized for {listed(left_out)}, which was refused.")
            result.warnings.extend(each for each in notes._warnings.values() if each not in result.warnings)
            result.assumptions.extend(each for each in notes._assumptions if each not in result.assumptions)
            results[place] = result
        return results

    def _solved(self, read: Read, origin: Origin | None = None) -> Result:
        """Solve a further row of a tag.

        One that is complete is solved alone, and any other takes its blanks from the first row.
        """
        row, equipment = read.parsed.row, read.equipment
        first = row.first and self.solver.read(row.first)
        if not (first and equipment and first.equipment is equipment):
            return self._checked(read)
        if self.is_resolved or read.parsed.values.get("mode") != "size":
            result = self._checked(read)
            if not result.error:
                lacking = scenarios.not_taken(equipment, origin_of(result), first.parsed.origin)
                if lacking and result.verdict and not self.is_resolved:
                    message = (
                        f"This row is whole, so it lacks the {listed(lacking, 'and')} of {first.parsed.row.where}."
                    )
                    result.warnings.append(Notice(code="not-inherited", message=f"{message} Fill in what applies."))
                return result
            read.parsed = self.solver.read(row).parsed
        try:
            scenarios.inherit(read, equipment, origin or first.parsed.origin, first.parsed.row.where)
        except CaseError as error:
            return read.refused(error)
        return self._checked(read)

    def _checked(self, read: Read) -> Result:
        values = read.parsed.values
        if "confidence" in values and values.get("mode") == "size" and read.equipment:
            if values.get("margin"):
                message = "A confidence takes the place of a margin. Blank one of the two."
                return read.refused(CaseError("conflict", message, "confidence", "margin"))
            if "margin" in entries(read.equipment.case):
                read.parsed.fill({"margin": 0.0}, {})
        return self.solver.solve(read)

    def _with_spread(self, read: Read, result: Result) -> Result:
        is_asked = self.confidence or "confidence" in result.values
        if not is_asked or result.error or read.equipment is None or "probability_of_meeting" in result.values:
            return result
        if "confidence" in result.values and result.verdict is None:
            message = "This case has no verdict, so the confidence only asks for its spread."
            result.warnings.append(Notice(code="unused", message=message))
        try:
            return Spread(self.solver, read.equipment, result).added_to(result)
        except CaseError as error:
            return read.refused(error)
