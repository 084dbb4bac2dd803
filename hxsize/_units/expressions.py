"""Parse a unit the way it is meant: all that follows a slash divides, and words may run together."""

import re
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

from hxsize._units.numbers import ReadingError, tidy
from hxsize._units.vocabulary import AMBIGUOUS, MEGA, MILLI, PHRASES, WORDS

_LONGEST_UNIT = 60
_TOKEN = re.compile(r"([a-zμ]+)(?:(?:\^|\*\*)?\(?(-?\d)(?!\d)(?:(?<=\(.)\)|(?<=\(..)\))?)?|([/()])|[ .·⋅•*×_-]")


class Reading(NamedTuple):
    """One meaning of a unit: its size in SI, and its dimension."""

    factor: float
    dimension: Any


def plain_spelling(unit: str) -> str:
    """The unit in lower case, with phrases such as `sq ft` and `deg C` reduced to single words."""
    text = re.sub(r"\bM[Ll]\b|\bMm\^?3", "megaormilli", tidy(unit)).casefold().replace("[", "(").replace("]", ")")
    for pattern, replacement in PHRASES:
        text = re.sub(pattern, replacement, text)
    return re.sub(r"^1 ?(?=/)", "", text.strip())


@lru_cache(maxsize=4096)
def readings(spelling: str, milli: bool = False) -> tuple[Reading, ...]:
    """Every meaning of a plain spelling; none if it is not a unit."""
    powers = _powers(spelling) if len(spelling) <= _LONGEST_UNIT else None
    if not powers:
        return ()
    prefixed = MILLI if milli else MEGA
    meanings = [(prefixed[word],) if word in prefixed else WORDS[word] for word, _ in powers]
    found = []
    for chosen in product(*meanings):
        total = _measure("1 * dimensionless")
        for meaning, (_, power) in zip(chosen, powers, strict=True):
            part = _measure(meaning)
            total = Reading(total.factor * part.factor**power, total.dimension * part.dimension**power)
        found.append(total)
    return tuple(found)


def pint_factor(unit: str, base: str) -> float | None:
    """The size of a unit in a base unit, both in pint's own spelling; None if pint cannot convert it."""
    if len(unit) > _LONGEST_UNIT or not re.fullmatch(r"(?:[^\W\d]|[ /·*²³()]|(?<=[^\W\d])\^-?\d(?!\d))+", unit):
        return None
    try:
        return float(_registry().Quantity(1.0, unit).m_as(base))
    except Exception:  # pint's parser raises errors of many types.
        return None


def _powers(spelling: str) -> list[tuple[str, int]] | None:
    powers: list[tuple[str, int]] = []
    # For each open bracket, the sign that it was entered with and the sign now in force.
    signs = [(1, 1)]
    position = 0
    while position < len(spelling):
        token = _TOKEN.match(spelling, position)
        if token is None:
            return None
        position = token.end()
        letters, exponent, symbol = token.groups()
        entered, current = signs[-1]
        if symbol == "/":
            signs[-1] = (entered, -entered)
        elif symbol == "(":
            signs.append((current, current))
        elif symbol == ")":
            signs.pop()
            if not signs:
                return None
        elif letters:
            if letters in AMBIGUOUS:
                raise ReadingError(f"could mean {AMBIGUOUS[letters]}.")
            words = _fewest_words(letters)
            if words is None:
                return None
            powers += [(word, current) for word in words[:-1]]
            powers.append((words[-1], current * int(exponent or 1)))
    return powers if len(signs) == 1 and len(powers) <= 8 else None


@lru_cache(maxsize=4096)
def _fewest_words(letters: str) -> tuple[str, ...] | None:
    # The fewest, so that `kg` is never taken for kelvin-grams.
    if letters in WORDS or letters in MEGA:
        return (letters,)
    splits = [
        (letters[:cut], *rest)
        for cut in range(len(letters) - 1, 0, -1)
        if (letters[:cut] in WORDS or letters[:cut] in MEGA) and (rest := _fewest_words(letters[cut:]))
    ]
    return min(splits, key=len, default=None)


@cache
def _measure(meaning: str) -> Reading:
    quantity = _registry().Quantity(meaning).to_base_units()
    return Reading(float(quantity.magnitude), quantity.dimensionality)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    # A dimension of its own keeps Nm³ of gas apart from kmol, which a liquid may have too.
    registry.define("standard_mole = [standard_gas]")
    return registry
