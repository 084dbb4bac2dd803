"""The names of the fluids that CoolProp has, in the spellings that people use."""

from functools import cache

from hxsize._base.names import key_of
from hxsize._fluids.backend import coolprop

_WATERS = (
    "cooling, chilled, hot, cold, warm, fresh, raw, river, well, city, tap, process, service, jacket, tempered, feed, "
    "distilled, demin, DI, DM, potable, cooling tower, boiler feed, demineralized, demineralised, deionized"
)
_STEAMS = "LP, MP, HP, low pressure, medium pressure, high pressure, saturated, superheated, exhaust, live, flash"
WATER = (
    *("water", "steam", "water vapor", "water vapour", "steam condensate", "CW", "BFW"),
    *(f"{kind} water" for kind in _WATERS.split(", ")),
    *(f"{kind} steam" for kind in _STEAMS.split(", ")),
)

_OTHER_NAMES = {
    "Water": WATER,
    "Air": ("dry air", "compressed air", "instrument air"),
    "Ammonia": ("anhydrous ammonia",),
    "Methanol": ("MeOH", "methyl alcohol", "CH3OH"),
    "Ethanol": ("EtOH", "ethyl alcohol", "C2H5OH"),
    "Ethylene": ("ethene", "C2H4"),
    "Propylene": ("propene", "C3H6"),
    "Benzene": ("C6H6",),
    "Methane": ("C1",),
    "Ethane": ("C2",),
    "n-Propane": ("C3",),
    "n-Butane": ("nC4",),
    "IsoButane": ("i-butane", "iC4"),
    "n-Pentane": ("nC5",),
    "Isopentane": ("iC5",),
    "n-Hexane": ("nC6",),
    "IsoButene": ("isobutylene",),
    "o-Xylene": ("ortho-xylene",),
    "m-Xylene": ("meta-xylene",),
    "p-Xylene": ("para-xylene",),
    "SulfurDioxide": ("sulphur dioxide",),
    "HydrogenSulfide": ("hydrogen sulphide",),
    "Dichloroethane": ("EDC", "ethylene dichloride"),
    "R1233zd(E)": ("R1233zd",),
}

OILS = {
    "Therminol 66": "T66",
    "Therminol 72": "T72",
    "Therminol VP-1": "TVP1",
    "Therminol D-12": "TD12",
    "Dowtherm Q": "DowQ",
    "Dowtherm J": "DowJ",
    "Syltherm 800": "S800",
    "Syltherm XLT": "XLT",
    "Paratherm CR": "PCR",
    "Paratherm GLT": "PGLT",
    "Paratherm HE": "PHE",
    "Paratherm HR": "PHR",
    "Paratherm LR": "PLR",
    "Paratherm MR": "PMR",
    "Paratherm NF": "PNF",
    "Texatherm 22": "TX22",
    "Marlotherm X": "SAB",
    "Dynalene MV": "HCB",
    "Dynalene SF": "DSF",
    "solar salt": "NaK",
}
"""Heat-transfer liquids, with their CoolProp codes."""

SOLUTES = {
    "ethylene glycol": ("MEG", "AEG", ("MEG", "EG", "EGW", "monoethylene glycol")),
    "propylene glycol": ("MPG", "APG", ("MPG", "PG", "PGW", "monopropylene glycol")),
    "sodium chloride": ("MNA", None, ("NaCl", "MNA")),
    "calcium chloride": ("MCA", None, ("CaCl2", "MCA")),
    "magnesium chloride": ("MMG", None, ("MgCl2",)),
    "lithium chloride": ("MLI", None, ("LiCl",)),
    "potassium formate": ("MKF", None, ()),
    "potassium acetate": ("MKA", None, ()),
    "potassium carbonate": ("MKC", None, ("K2CO3",)),
    "ethanol": ("MEA", None, ("ethyl alcohol", "EtOH")),
    "methanol": ("MMA", None, ("methyl alcohol", "MeOH")),
    "glycerol": ("MGL", None, ("glycerin", "glycerine")),
    "seawater": ("MITSW", None, ("MITSW",)),
}
"""Solutions in water: the CoolProp code by mass, the code by volume, and other names."""


@cache
def pure_spellings() -> dict[str, str]:
    """Each spelling of a pure fluid, with its CoolProp name."""
    library = coolprop()
    spellings = {}
    for name in library.get_global_param_string("FluidsList").split(","):
        cas = library.get_fluid_param_string(name, "CAS")
        for spelling in (*library.get_aliases(name), cas, *_OTHER_NAMES.get(name, ()), name):
            spellings[spelling] = name
    return spellings


@cache
def pure_keys() -> dict[str, str]:
    return {key_of(spelling): name for spelling, name in pure_spellings().items()}


@cache
def blends() -> dict[str, str]:
    """The refrigerant blends that CoolProp has only as mixtures, by key."""
    files = coolprop().get_global_param_string("predefined_mixtures").split(",")
    names = (file.removesuffix(".mix") for file in files if file.startswith("R") and file.endswith(".mix"))
    return {key_of(name): name for name in names if key_of(name) not in pure_keys()}


def suggestible() -> list[str]:
    """Names worth offering to someone who misspelt one."""
    pure = [name if name[1:2].isdigit() else name.lower() for name in set(pure_spellings().values())]
    short = [name.removeprefix("n-") for name in pure]
    return sorted({*pure, *short, "steam", "cooling water", *OILS, *SOLUTES, *blends().values()})
