"""Turn the name that a user typed into a fluid."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from hxsize._base.names import key_of, suggestion
from hxsize._contract.fluid import Fluid
from hxsize._fluids import catalogue
from hxsize._fluids.backend import coolprop
from hxsize._fluids.liquids import concentration_range, liquid
from hxsize._fluids.mixtures import mixture
from hxsize._fluids.pure import pure_fluid
from hxsize._fluids.thermo_data import identify, thermo_fluid
from hxsize._units.numbers import tidy

_SHARE = r"\d+(?:[.,]\d+)?"
_BASES = {
    "mole": r"mol(?:e|ar)?",
    "mass": r"mass|weight|wt|w/w|m/m",
    "volume": r"vol(?:ume)?|v/v",
}
_BASIS = re.compile(
    r"\(?\s*(?:by\s+)?(?<![a-z])(?:{})(?![a-z])\.?(?:\s*(?:fractions?|basis))?\s*\)?".format(
        "|".join(f"(?P<{name}>{words})" for name, words in _BASES.items())
    )
)
_PART = re.compile(rf"(?P<name>.+?)[\s:=]+(?P<share>{_SHARE})|(?P<leading>{_SHARE})\s+(?P<following>.+)")
_SOLUTION_WORDS = re.compile(r"\b(?:in|water|aqueous|aq|solution|brine|mix|mixture|incomp)\b")
_DRY_AIR = (("Nitrogen", 0.7812), ("Argon", 0.0092), ("Oxygen", 0.2096))
_VOLATILE = ("ethanol", "methanol")
_SEA_SALINITY = 0.035
_SOLUTE_KEYS = {key_of(word): name for name, (*_, words) in catalogue.SOLUTES.items() for word in (name, *words)}
# CoolProp's code for solar salt is the name of a quite different liquid metal.
_OIL_KEYS = {key_of(word): name for name, code in catalogue.OILS.items() for word in (name, code) if word != "NaK"}


class FluidNameError(ValueError):
    """A name that no source knows, or that says too little. The message gives the cause."""


class Match(NamedTuple):
    """A fluid, and what had to be assumed in order to find it."""

    fluid: Fluid
    assumption: str | None = None


def is_steam(name: str) -> bool:
    """Whether the name is one of water that says it enters as vapor."""
    key = key_of(name)
    return key.endswith("steam") and key in _water_keys()


def is_liquid_water(name: str) -> bool:
    key = key_of(name)
    return key in _water_keys() and not key.endswith(("steam", "vapor", "vapour"))


@lru_cache(maxsize=1)
def _water_keys() -> frozenset[str]:
    return frozenset(map(key_of, catalogue.WATER))


@lru_cache(maxsize=1024)
def find_in_coolprop(name: str) -> Match | None:
    """The CoolProp fluid of this name, if there is one."""
    text = re.sub(r"^(?:heos|incomp)::", "", tidy(name).casefold())
    key = re.sub(r"^(?:hfc|hcfc|cfc|hfo|freon|refrigerant)r?(?=\d)", "r", key_of(text))
    if "%" not in text:
        if key in catalogue.pure_keys():
            return Match(pure_fluid(catalogue.pure_keys()[key]))
        if key in _OIL_KEYS:
            return Match(liquid(catalogue.OILS[_OIL_KEYS[key]], _OIL_KEYS[key]))
        if key in catalogue.blends():
            return _blend(catalogue.blends()[key])
        if key == "seawater":
            return Match(_solution("seawater", _SEA_SALINITY, "mass").fluid, "Seawater has 3.5% salt by mass.")
    text, basis = _without_basis(name, text)
    if solution := _read_solution(text):
        return _solution(*solution, basis)
    return _find_mixture(name, text, basis)


@lru_cache(maxsize=1024)
def find_wet_vapor(name: str) -> Match | None:
    """For an alcohol in water, which `find_in_coolprop` knows as a cold liquid, the mixture of the two."""
    with suppress(FluidNameError):
        text, basis = _without_basis(name, tidy(name).casefold())
        solute, fraction = _read_solution(text) or ("", 0.0)
        if solute in _VOLATILE and 0 < fraction < 1:
            found = _find_mixture(name, f"{solute} {fraction:.12f}, water {1 - fraction:.12f}", basis or "mass")
            return found if basis or not found else Match(found.fluid, f"The {solute} is {fraction * 100:g}% by mass.")
    return None


def _without_basis(name: str, text: str) -> tuple[str, str | None]:
    bases = {found.lastgroup for found in _BASIS.finditer(text)}
    if len(bases) > 1:
        raise FluidNameError(f"'{name}' mixes bases. Give every share by mole, or every share by mass.")
    return _BASIS.sub(" ", text), next(iter(bases), None)


@lru_cache(maxsize=1024)
def find_anywhere(name: str) -> Match:
    """The fluid of this name in CoolProp or, failing that, in thermo."""
    if match := find_in_coolprop(name):
        return match
    text = tidy(name).casefold()
    if key_of(text) in ("meg", "mpg", "eg", "glycol", "brine", "glycolwater"):
        raise FluidNameError(
            f"'{name}' does not say what it is or how strong. Write it as 'ethylene glycol 30%' or 'CaCl2 20%'."
        )
    if identity := identify(text):
        cas, common_name = identity
        assumption = f"'{name}' is pure {common_name} (CAS {cas})."
        if key_of(cas) in catalogue.pure_keys():
            return Match(pure_fluid(catalogue.pure_keys()[key_of(cas)]), assumption)
        try:
            return Match(thermo_fluid(cas), f"{assumption} CoolProp lacks it, so its properties are thermo's.")
        except ValueError as error:
            raise FluidNameError(f"CoolProp lacks '{name}', and {error}.") from None
    raise FluidNameError(f"'{name}' is not a known fluid.{suggestion(name, catalogue.suggestible())}")


def _blend(name: str) -> Match:
    try:
        state = coolprop().AbstractState("HEOS", f"{name}.mix")
    except ValueError:
        raise FluidNameError(f"CoolProp has no model for the components of {name}.") from None
    return Match(mixture(name, tuple(zip(state.fluid_names(), state.get_mole_fractions(), strict=True)), True))


def _read_solution(text: str) -> tuple[str, float] | None:
    """Return the solute of a solution in water, and its concentration."""
    # The 2 in CaCl2 is not a concentration.
    shares = list(re.finditer(rf"(?<![a-z\d.,])({_SHARE})(?![a-z\d])", text))
    words = re.sub(rf"(?<![a-z\d.,]){_SHARE}(?![a-z\d])|g/kg|ppt", " ", text).replace("sea water", "seawater")
    solute = _SOLUTE_KEYS.get(key_of(_SOLUTION_WORDS.sub(" ", words)))
    water = re.search(r"\bwater\b", words) and re.search(r"\bwater\b", text)
    if solute is None or not shares:
        return None
    numbers = [float(share[1].replace(",", ".")) for share in shares]
    if len(numbers) == 2 and water and sum(numbers) > 0:
        first_word = re.search(r"[a-z]", text)
        water_is_first = first_word is not None and first_word.start() == water.start()
        _check_total(text, sum(numbers))
        return solute, numbers[water_is_first] / sum(numbers)
    if len(numbers) == 1 and ("%" in text or "[" in text or "g/kg" in text or "ppt" in text):
        return solute, numbers[0] / (100 if "%" in text else 1 if "[" in text else 1000)
    return None


def _solution(solute: str, fraction: float, basis: str | None) -> Match:
    by_mass, by_volume, _ = catalogue.SOLUTES[solute]
    if fraction == 1:
        return find_anywhere(solute)
    code = {"mass": by_mass, None: by_mass, "volume": by_volume}.get(basis)
    if code is None:
        raise FluidNameError(f"There are no data for {solute} in water by {basis}. Give its percent by mass.")
    low, high = concentration_range(code)
    if not low <= fraction <= high:
        raise FluidNameError(
            f"The data for {solute} in water cover {low:.0%} to {high:.0%} by {basis or 'mass'}, "
            f"not {fraction * 100:g}%."
        )
    name = f"{solute} {fraction * 100:g}% by {basis or 'mass'}"
    return Match(liquid(code, name, fraction), None if basis else f"The {solute} is {fraction * 100:g}% by mass.")


def _find_mixture(name: str, text: str, basis: str | None) -> Match | None:
    # A comma between digits is a decimal mark, or part of a name such as 1,2-dichloroethane.
    pieces = re.split(r"[;+&/]|(?<!\d),|,(?!\d)|(?<=\s\d),(?=[a-z])| and ", text.replace("%", " "))
    parts = [_PART.fullmatch(piece.strip(" .")) for piece in pieces if piece.strip(" .")]
    if not parts or not all(parts) or (len(parts) == 1 and "%" not in text):
        return None
    shares: dict[str, float] = {}
    for part in filter(None, parts):
        word = part["name"] or part["following"]
        component = catalogue.pure_keys().get(key_of(word))
        if component is None:
            hint = suggestion(word, catalogue.suggestible())
            raise FluidNameError(f"'{word}' in '{name}' is not a component that CoolProp has.{hint}")
        share = float((part["share"] or part["leading"]).replace(",", "."))
        shares[component] = shares.get(component, 0.0) + share
    _check_total(name, sum(shares.values()))
    moles = {component: share for component, share in shares.items() if share > 0}
    if len(moles) == 1:
        return Match(pure_fluid(next(iter(moles))))
    if basis is None:
        raise FluidNameError(f"'{name}' does not say whether its shares are by mole or by mass. Add mol% or wt%.")
    if basis == "mass":
        moles = {component: share / pure_fluid(component).molar_mass for component, share in moles.items()}
    if air := moles.pop("Air", 0.0):
        for component, fraction in _DRY_AIR:
            moles[component] = moles.get(component, 0.0) + air * fraction
    total = sum(moles.values())
    composition = tuple((component, share / total) for component, share in moles.items())
    by_volume = "Shares by volume are those of a gas, so they equal shares by mole." if basis == "volume" else None
    return Match(mixture(tidy(name), composition, gas_only=basis == "volume"), by_volume)


def _check_total(name: str, total: float) -> None:
    # An analysis seldom adds up exactly; a larger gap is a missing component.
    if abs(total - 100) > 1 and abs(total - 1) > 0.01:
        raise FluidNameError(f"The shares in '{name}' add up to {total:g}, not 100. Add what is missing.")
