"""Match names whatever their case, spaces and punctuation."""

import difflib
import unicodedata
from collections.abc import Iterable
from functools import lru_cache


@lru_cache(maxsize=8192)
def key_of(name: str) -> str:
    """Reduce a name to its letters and digits in lower case, so that two spellings can be compared.

    Args:
        name: Any text.

    Returns:
        The key.

    Examples:
        >>> key_of("Bell-Delaware") == key_of("bell delaware")
        True
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold()))


def near_matches(name: str, known: Iterable[str], cutoff: float = 0.7) -> list[str]:
    """Up to three of the known names that look like this one, the nearest first."""
    by_key = {key_of(candidate): candidate for candidate in known}
    return [by_key[key] for key in difflib.get_close_matches(key_of(name), by_key, 3, cutoff)]


def suggestion(name: str, known: Iterable[str]) -> str:
    """A question that offers the near matches, with a space before it; empty if there are none."""
    matches = near_matches(name, known)
    return f" Did you mean {listed(matches)}?" if matches else ""


def listed(items: Iterable[object], conjunction: str = "or") -> str:
    """Join items for a message.

    Args:
        items: One or more things to name.
        conjunction: The word before the last.

    Returns:
        Text such as `a, b or c`.
    """
    *first, last = map(str, items)
    return f"{', '.join(first)} {conjunction} {last}" if first else last
