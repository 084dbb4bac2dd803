"""Split typed text into a number and what follows it."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Literal

DecimalMark = Literal[".", ",", "unclear"] | None
"""What a file says of its decimal mark. None is no word; "unclear" is a sign of either."""


class ReadingError(ValueError):
    """Text that cannot be read. The message gives the cause and what to change."""


_VULGAR = re.compile("[¼-¾⅐-⅞]")
_POWER_OF_TEN = re.compile(r"(?<=10)[⁻⁺]?[⁰¹²³⁴-⁹]+")
_LOOKALIKES = str.maketrans(
    {"º": "°", "˚": "°", "−": "-", "–": "-", "—": "-", "⁄": "/", "’": "'", "′": "'"}
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\u00ad")
)
_FRACTION = re.compile(r"([+-]?)(?:(\d{1,9})[ -]+)?(\d{1,9}) ?/ ?(\d{1,9})(?![\d.,])")
_FEET_AND_INCHES = re.compile(r"(\d{1,3}) ?(?:'|ft)[ -]*(\d[\d ./]{0,8})(?:\"|in)")
_DECIMAL = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>(?:\d{1,3}(?:[ ']\d{3})+(?!\d))?[\d.,]*)"
    r"(?:[eE](?P<exponent>[+-]?\d{1,4})| ?[x×*·] ?10(?:\^|\*\*)\(?(?P<power>[+-]?\d{1,4})\)?)?"
)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# Groups of two are the Indian lakh and crore.
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:_\d{2,3})*_\d{3}")


def tidy(text: str) -> str:
    """The same text with one spelling for each space, dash, quote, degree sign and fraction."""
    if not text.isascii():
        text = _POWER_OF_TEN.sub(r"^\g<0>", _VULGAR.sub(r" \g<0>", text))
        text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    return " ".join(text.split())


def split_number(text: str, decimal: DecimalMark = None, fractions: bool = True) -> tuple[float, str]:
    """The number that starts the text, and the rest."""
    text = tidy(text)
    if feet := _FEET_AND_INCHES.fullmatch(text):
        return 12 * int(feet[1]) + split_number(feet[2], decimal)[0], "in"
    if fraction := _FRACTION.match(text):
        sign, whole, above, below = fraction.groups()
        # Elsewhere than in an inch size, 6/10 is an inlet and an outlet, or an operating and a design value.
        if not fractions or int(below) not in (2, 3, 4, 8, 16, 32, 64) or int(above) >= int(below):
            raise ReadingError(f"'{text}' holds more than one number. Type a single value, as a decimal.")
        number = int(whole or 0) + int(above) / int(below)
        return (-number if sign == "-" else number), text[fraction.end() :].strip()
    match = _DECIMAL.match(text)
    if match is None or not any(character.isdigit() for character in match["digits"]):
        raise ReadingError(f"'{text}' is not a number. Type a number, or leave the cell blank.")
    rest = text[match.end() :].strip()
    if re.match(r"[-+±~/]? ?\d|\.\.|to \d", rest) and not re.match(r"1 ?/ ?[^\d ]", rest):
        raise ReadingError(f"'{text}' holds more than one number. Type a single value.")
    exponent = match["exponent"] or match["power"] or "0"
    number = float(f"{match['sign']}{_plain_digits(match['digits'], decimal)}e{exponent}")
    if not math.isfinite(number):
        raise ReadingError(f"'{text}' is too large to be a real value. Check the exponent.")
    return number, rest


def find_decimal_mark(texts: Iterable[str]) -> DecimalMark:
    """The decimal mark of a file that one program wrote, from the numbers that read one way only."""
    marks: set[DecimalMark] = set()
    for text in texts:
        if "," not in text and "." not in text:
            continue
        match = _DECIMAL.match(tidy(text))
        if match and re.search(r"\d[.,]\d", digits := match["digits"]) and not _EITHER_WAY.fullmatch(digits):
            try:
                _plain_digits(digits, None)
            except ReadingError:
                continue  # A date or a section number says nothing.
            marks.add(_mark_of(digits))
    return "unclear" if len(marks) > 1 else next(iter(marks), None)


def _mark_of(digits: str) -> Literal[".", ","]:
    comma_is_last = digits.rfind(",") > digits.rfind(".")
    # A mark that repeats can only be grouping thousands.
    repeats = digits.count("," if comma_is_last else ".") > 1
    return "," if comma_is_last != repeats else "."


def _plain_digits(digits: str, decimal: DecimalMark) -> str:
    mark = _mark_of(digits)
    if _EITHER_WAY.fullmatch(digits):
        if decimal == "." or decimal == ",":
            mark = decimal
        elif decimal == "unclear" or mark == ",":
            small, large = float(digits.replace(",", ".")), re.sub("[.,]", "", digits)
            raise ReadingError(
                f"'{digits}' could be {large} or {small:g}. Type {large} for the first, or {small:.4f} for the second."
            )
    whole, _, decimals = digits.partition(mark)
    whole = re.sub("[., ']", "_", whole)
    if ("_" in whole and not _GROUPED.fullmatch(whole)) or (decimals and not decimals.isdigit()):
        raise ReadingError(f"'{digits}' is not a number. Type it with one decimal mark and no other.")
    return f"{whole.replace('_', '') or 0}.{decimals or 0}"
