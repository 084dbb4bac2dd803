"""The engineering that several equipment types share. Third-party plugins use it as the built-in ones do."""

from hxsize._base.names import key_of, listed
from hxsize._contract.copying import with_fields
from hxsize.toolkit._bundle.back_pressure import least_condensing_pressure
from hxsize.toolkit._bundle.design_variables import bundle_design_variables
from hxsize.toolkit._bundle.fields import BundleAnswers, BundleCase
from hxsize.toolkit._bundle.geometry.shell import BaffledShell
from hxsize.toolkit._bundle.rating import rate_bundle
from hxsize.toolkit._bundle.shell_side.plugin_method import ShellSideMethod
from hxsize.toolkit._bundle.sizing.search import solve_bundle
from hxsize.toolkit._correlations.condensation import falling_film, film_scale, horizontal_film
from hxsize.toolkit._correlations.lmtd import effectiveness, lmtd_correction_factor, log_mean
from hxsize.toolkit._correlations.properties import Properties
from hxsize.toolkit._correlations.tube_flow import churchill, gnielinski, laminar_nusselt, sieder_tate, turbulent_share
from hxsize.toolkit._correlations.two_phase_flow import GRAVITY, martinelli, muller_steinhagen_heck, separated
from hxsize.toolkit._datasheets.bundle import bundle_datasheet
from hxsize.toolkit._datasheets.exchanger import EXCHANGER_DATASHEET, tubular_datasheet
from hxsize.toolkit._rating.design_variables import exchanger_design_variables
from hxsize.toolkit._rating.fields import EXCHANGER_HEADLINE, ExchangerAnswers, ExchangerCase
from hxsize.toolkit._rating.modes import solve_exchanger
from hxsize.toolkit._rating.setup import needs_film
from hxsize.toolkit._search.branch_and_bound import Catalogue, Design, Indices, Screening
from hxsize.toolkit._search.costs import CostedAnswers, CostedCase, Prices, gauge_psi, objective, record_costs
from hxsize.toolkit._search.screening import Candidates, Service, service_to_search
from hxsize.toolkit._search.selection import choose_design, fixed_fields
from hxsize.toolkit._streams.boiling_liquid import BoilingLiquid
from hxsize.toolkit._streams.fields import Side, Stream, other_side
from hxsize.toolkit._streams.liquor import Liquor
from hxsize.toolkit._streams.substance import Saturated, Substance
from hxsize.toolkit._streams.two_phase import TwoPhase
from hxsize.toolkit._streams.water import Water
from hxsize.toolkit._thermal.passage import Hydraulics, Passage
from hxsize.toolkit._thermal.phase_change import Boiling, Circuit, Condensation, Outlet
from hxsize.toolkit._thermal.surface import FlowArrangement, Surface
from hxsize.toolkit._thermal.two_phase.selection import TwoPhaseFlow
from hxsize.toolkit._tubes.alloys import Alloy, alloy_or_steel, find_alloy
from hxsize.toolkit._tubes.boiling import FlowBoiling
from hxsize.toolkit._tubes.condensation import AnnulusCondensation, KernCondensation, TubeCondensation
from hxsize.toolkit._tubes.fields import FlowLosses, OuterPipe, TubeRun, TubularCase
from hxsize.toolkit._tubes.nozzles import NozzledPassage, Nozzles
from hxsize.toolkit._tubes.standard_sizes import choose_nozzles, tube_sizes, up_to
from hxsize.toolkit._tubes.tube_flow import tube_correlation
from hxsize.toolkit._tubes.two_phase_options import TwoPhaseOptions
from hxsize.toolkit._tubes.wall import metal_conductivity, pipe_diameters, read_wall, shell_diameter, wall_resistance

AlongChannel = FlowBoiling
"""An older name of `FlowBoiling`."""
ByHand = KernCondensation
"""An older name of `KernCondensation`."""
InAnnulus = AnnulusCondensation
"""An older name of `AnnulusCondensation`."""
InTubes = TubeCondensation
"""An older name of `TubeCondensation`."""
Mounting = TwoPhaseOptions
"""An older name of `TwoPhaseOptions`."""
Pattern = FlowArrangement
"""An older name of `FlowArrangement`."""
bundle_levers = bundle_design_variables
"""An older name of `bundle_design_variables`."""
exchanger_levers = exchanger_design_variables
"""An older name of `exchanger_design_variables`."""
pass_correction = lmtd_correction_factor
"""An older name of `lmtd_correction_factor`."""

__all__ = [
    "EXCHANGER_DATASHEET",
    "EXCHANGER_HEADLINE",
    "GRAVITY",
    "Alloy",
    "AlongChannel",
    "AnnulusCondensation",
    "BaffledShell",
    "Boiling",
    "BoilingLiquid",
    "BundleAnswers",
    "BundleCase",
    "ByHand",
    "Candidates",
    "Catalogue",
    "Circuit",
    "Condensation",
    "CostedAnswers",
    "CostedCase",
    "Design",
    "ExchangerAnswers",
    "ExchangerCase",
    "FlowArrangement",
    "FlowBoiling",
    "FlowLosses",
    "Hydraulics",
    "InAnnulus",
    "InTubes",
    "Indices",
    "KernCondensation",
    "Liquor",
    "Mounting",
    "NozzledPassage",
    "Nozzles",
    "OuterPipe",
    "Outlet",
    "Passage",
    "Pattern",
    "Prices",
    "Properties",
    "Saturated",
    "Screening",
    "Service",
    "ShellSideMethod",
    "Side",
    "Stream",
    "Substance",
    "Surface",
    "TubeCondensation",
    "TubeRun",
    "TubularCase",
    "TwoPhase",
    "TwoPhaseFlow",
    "TwoPhaseOptions",
    "Water",
    "alloy_or_steel",
    "bundle_datasheet",
    "bundle_design_variables",
    "bundle_levers",
    "choose_design",
    "choose_nozzles",
    "churchill",
    "effectiveness",
    "exchanger_design_variables",
    "exchanger_levers",
    "falling_film",
    "film_scale",
    "find_alloy",
    "fixed_fields",
    "gauge_psi",
    "gnielinski",
    "horizontal_film",
    "key_of",
    "laminar_nusselt",
    "least_condensing_pressure",
    "listed",
    "lmtd_correction_factor",
    "log_mean",
    "martinelli",
    "metal_conductivity",
    "muller_steinhagen_heck",
    "needs_film",
    "objective",
    "other_side",
    "pass_correction",
    "pipe_diameters",
    "rate_bundle",
    "read_wall",
    "record_costs",
    "separated",
    "service_to_search",
    "shell_diameter",
    "sieder_tate",
    "solve_bundle",
    "solve_exchanger",
    "tube_correlation",
    "tube_sizes",
    "tubular_datasheet",
    "turbulent_share",
    "up_to",
    "wall_resistance",
    "with_fields",
]
