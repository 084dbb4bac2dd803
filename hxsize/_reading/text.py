"""Decode a text file as editors and spreadsheets save it, and split delimited text into cells."""

import codecs
import csv
import io
import locale
import re

from hxsize._reading.limits import check_table
from hxsize._reading.rows import InputError
from hxsize._reading.sources import InputFile

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp932", "gbk", "cp949", "cp950", "cp850", "mac-roman")
# What stands before the sign is plain, so that half of a two-byte character does not count as one.
_SIGNS = re.compile(r"(?<![^\x00-\x7f])(?:[°º] ?[CFK]|[℃℉㎡]|(?<=[mtn])[²³])")
_DELIMITERS = "\t;,|"


def read_text(file: InputFile, notices: list[str], encoding: str | None = None) -> str:
    """A code page that had to be guessed adds a notice."""
    data = file.data
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if marked is None and b"\0" in data[:64]:
        marked = "utf-16-le" if data[1:64:2].count(0) > data[:64:2].count(0) else "utf-16-be"
    try:
        text = data.decode(marked or encoding or "utf-8", errors="replace").removeprefix("\ufeff")
    except LookupError:
        raise InputError(f"'{encoding}' is not an encoding. Name one such as utf-8, cp1250 or cp932.") from None
    # More than a stray byte: Excel's plain CSV is in the code page of the machine that saved it.
    if not (marked or encoding or _is_utf8(data, text)):
        page = _code_page(data)
        text = data.decode(page, errors="replace")
        if any(character.isalpha() and not character.isascii() and character not in "µμº" for character in text):
            notices.append(f"{file.name} was read as {page}. If its letters look wrong, name its --encoding.")
    if "\0" in text:
        raise InputError(f"{file.name} is not a text file. Save it as .xlsx or as CSV.")
    return text.rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _is_utf8(data: bytes, text: str) -> bool:
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    return not broken or (2 * broken < sum(not character.isascii() for character in text) and bool(_SIGNS.search(text)))


def _code_page(data: bytes) -> str:
    """Guess the code page that decodes the most unit signs, such as ° and ².

    On a tie, prefer this machine's own, or the one that suits the words.
    """
    sample, own = data[:200_000], codecs.lookup(locale.getencoding()).name
    runs = re.findall(rb"[\xc0-\xff]{4,}", sample)
    likely = (own,) if own.startswith(("cp", "gbk")) else ("cp1251",) if runs else ()

    def signs(page: str) -> int:
        text = sample.decode(page, errors="replace")
        return len(_SIGNS.findall(text)) - text.count("\ufffd")

    return max((*likely, *_CODE_PAGES), key=signs)


def split_cells(text: str, name: str) -> tuple[list[list[str]], str]:
    """The cells of delimited text, and its delimiter."""
    stated = re.match(r'"?sep=(.)"?\n', text)
    if stated:
        text = text[stated.end() :]
    # A spreadsheet saves the rows that are only formatted as lines of bare delimiters.
    text = text.rstrip(f"{_DELIMITERS} \n")
    check_table(text.count("\n"), max(map(text.count, _DELIMITERS)), name)
    try:
        delimiter = stated[1] if stated else max(_DELIMITERS, key=lambda mark: _words_in_a_line(text, mark))
        grid = _split(text, delimiter, strict=True)
    except csv.Error as error:
        raise InputError(f"{name} cannot be split into cells ({error}). Check its quotation marks.") from None
    return grid, delimiter


def _split(text: str, delimiter: str, strict: bool = False) -> list[list[str]]:
    return list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict))


def _words_in_a_line(text: str, delimiter: str) -> tuple[int, int]:
    """Score how well a delimiter splits the first lines into words. A decimal comma splits out only numbers."""
    lines = _split(text[:20000], delimiter)[:30]
    counts = [sum(cell[:1].isalpha() for cell in line) for line in lines]
    return max(counts, default=0), sum(counts)
