"""Turn the parts that a plugin lays out into blocks of plain data, labelled and in the report's units."""

import datetime
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, get_args

import numpy as np

from hxsize._contract import datasheet_parts as parts
from hxsize._contract.drawing import Drawing, Shape
from hxsize._contract.equipment import Equipment
from hxsize._contract.results import Result
from hxsize._contract.schema import Entry, generic_name, label_of
from hxsize._reporting.document import model
from hxsize._reporting.document.numbers import plain_value
from hxsize._units.quantity import UnitSystem


def expanded(layout: Iterable[parts.Part], result: Result) -> Iterator[Any]:
    """The parts, with each function replaced by those that it makes."""
    for part in layout:
        yield from expanded(part(result), result) if callable(part) else [part]


class BlockBuilder:
    """Makes the blocks of one page. On a `form`, a line stands even where it is blank."""

    def __init__(self, result: Result, equipment: Equipment, units: UnitSystem, form: bool = False) -> None:
        self._result, self._equipment, self._units, self._form = result, equipment, units, form
        self.undeclared: set[str] = set()
        """The names in the layout that the equipment does not declare."""

    def blocks(self, layout: Iterable[parts.Part]) -> Iterator[model.Block]:
        for part in expanded(layout, self._result):
            block: model.Block
            match part:
                case parts.Form():
                    yield from self.blocks(part.parts)
                    continue
                case parts.Listing():
                    lines = (line for wanted in part.names for line in self._named(wanted))
                    block = self._rows("listing", part.title, [], lines, part.across)
                case parts.Comparison():
                    block = self._comparison(part)
                case parts.Grid():
                    block = self._grid(part)
                case parts.Table():
                    columns = zip(part.headers, *part.rows, strict=True)
                    filled = self._filled(parts.Line(header, sources) for header, *sources in columns)
                    block = {"type": "table", "title": part.title, "columns": filled}
                case parts.Chart():
                    block = chart_block(part, self._units)
                case Drawing():
                    shapes = [_plain_shape(shape) for shape in part.draw(self._result.values)]
                    block = {"type": "drawing", "title": part.title, "shapes": shapes}
                case _:
                    raise TypeError(f"{type(part).__name__} is not a part of a datasheet")
            if any(block.get(content) for content in ("rows", "columns", "series", "shapes")):
                yield block

    def _rows(
        self, kind: Any, title: str, headings: Sequence[str], lines: Iterable[parts.Line], across: int = 1
    ) -> model.Rows:
        return {"type": kind, "title": title, "headings": list(headings), "rows": self._filled(lines), "across": across}

    def _comparison(self, part: parts.Comparison) -> model.Rows:
        titles = (self._equipment.case.model_fields[group].title or group for group in part.groups)
        headings = part.headings or [title if title.endswith("side") else f"{title} side" for title in titles]
        return self._rows(
            "comparison", part.title, headings, (self._compared(line, part.groups) for line in part.lines)
        )

    def _grid(self, part: parts.Grid) -> model.Rows:
        lead = f"{part.items}."
        positions = (int(name[len(lead) :].split(".")[0]) for name in self._result.values if name.startswith(lead))
        items = [str(item + 1) for item in range(max(positions, default=0))]
        rows = ([f"{lead}{item}.{name}" for item in items] for name in (part.lines if items else ()))
        return self._rows("grid", part.title, items, (parts.Line(self._label(names), names) for names in rows))

    def _filled(self, lines: Iterable[parts.Line]) -> list[model.Row]:
        rows = [model.Row(label=line.label, values=list(map(self._value, line.sources))) for line in lines]
        return [row for row in rows if self._form or any(each["value"] is not None for each in row["values"])]

    def _named(self, wanted: str | parts.Line) -> list[parts.Line]:
        if isinstance(wanted, parts.Line):
            return [wanted]
        names = [name for name in self._result.values if generic_name(name) == wanted] if "#" in wanted else [wanted]
        return [parts.Line(label_of(entry, name), [name]) for name in names if (entry := self._entry(name))]

    def _compared(self, line: str | parts.InletOutletRow | parts.Line, groups: Sequence[str]) -> parts.Line:
        if isinstance(line, parts.Line):
            return line
        label, *fields = line if isinstance(line, parts.InletOutletRow) else (None, line)
        names = [f"{group}.{field}" for group in groups for field in fields]
        # A field that only one of the two groups has is blank for the other.
        declared = [name for name in names if self._equipment._entry(name)]
        sources = [name if name in declared or not declared else parts.Figure(None) for name in names]
        return parts.Line(self._label(names) if label is None else label, sources)

    def _label(self, names: Sequence[str]) -> str:
        return next((entry.label for name in names if (entry := self._equipment._entry(name))), "")

    def _value(self, source: parts.Source) -> model.Value:
        if isinstance(source, parts.Figure):
            return plain_value(source.quantity, source.value, self._units)
        entry = self._entry(source)
        return plain_value(entry.quantity if entry else None, self._result.values.get(source), self._units)

    def _entry(self, name: str) -> Entry | None:
        entry = self._equipment._entry(name)
        if entry is None:
            self.undeclared.add(name)
        return entry


def chart_block(chart: parts.Chart, units: UnitSystem) -> model.Chart:
    def title(label: str, series: parts.Series) -> str:
        unit = series.quantity.unit(units) if series.quantity else ""
        return f"{label}, {unit}" if unit else label

    def plain(series: parts.Series) -> model.Series:
        values = [plain_value(series.quantity, value, units) for value in series.values]
        return {"label": series.label, "values": values, "tint": series.tint, "points": series.points}

    first, start = chart.series[0], chart.against.values[0]
    kind = first.quantity.name.removeprefix("a ").capitalize() if first.quantity else ""
    return {
        "type": "chart",
        "title": chart.title,
        "axis": "names" if isinstance(start, str) else "dates" if isinstance(start, datetime.date) else "numbers",
        "x_title": title(chart.against.label, chart.against),
        "y_title": title(first.label if len(chart.series) == 1 else kind, first),
        "x": plain(chart.against),
        "series": [plain(series) for series in chart.series],
    }


def _plain_shape(shape: Any) -> dict[str, Any]:
    kind = next(kind.__name__ for kind in get_args(Shape) if isinstance(shape, kind))
    return {"shape": kind} | {name: np.asarray(each).tolist() for name, each in shape._asdict().items()}
