"""What a plugin needs in order to add equipment, fluids, correlations or design rules."""

from hxsize._base.arrays import Array, Numbers
from hxsize._base.version import API_VERSION
from hxsize._contract.calculation import Calculation
from hxsize._contract.correlation import Correlation, Scatter, correlation
from hxsize._contract.datasheet_parts import (
    Chart,
    Comparison,
    Figure,
    Form,
    Grid,
    InletOutletRow,
    Line,
    Listing,
    Part,
    Series,
    Table,
)
from hxsize._contract.design_variables import DesignVariable
from hxsize._contract.drawing import Arrow, Block, Caption, Circles, Drawing, Shape
from hxsize._contract.equipment import Equipment
from hxsize._contract.fields import Case, Group, field, group
from hxsize._contract.fluid import Fluid, Phase, State
from hxsize._contract.heat_curve import HeatCurve
from hxsize._contract.hooks import hookimpl
from hxsize._contract.results import CaseError, Problem, Result
from hxsize._contract.schema import declared, nest

Ends = InletOutletRow
"""An older name of `InletOutletRow`."""
Lever = DesignVariable
"""An older name of `DesignVariable`."""

__all__ = [
    "API_VERSION",
    "Array",
    "Arrow",
    "Block",
    "Calculation",
    "Caption",
    "Case",
    "CaseError",
    "Chart",
    "Circles",
    "Comparison",
    "Correlation",
    "DesignVariable",
    "Drawing",
    "Ends",
    "Equipment",
    "Figure",
    "Fluid",
    "Form",
    "Grid",
    "Group",
    "HeatCurve",
    "InletOutletRow",
    "Lever",
    "Line",
    "Listing",
    "Numbers",
    "Part",
    "Phase",
    "Problem",
    "Result",
    "Scatter",
    "Series",
    "Shape",
    "State",
    "Table",
    "correlation",
    "declared",
    "field",
    "group",
    "hookimpl",
    "nest",
]
