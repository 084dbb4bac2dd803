"""Open a workbook by what it is, whatever its name says."""

import io
import warnings
import zipfile

from hxsize._base.debug import show_traceback
from hxsize._base.names import key_of
from hxsize._base.version import FORMAT
from hxsize._reading.limits import check_bytes
from hxsize._reading.rows import InputError, Sheet, Workbook
from hxsize._reading.sources import InputFile

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(file: InputFile) -> bool:
    return file.data.startswith((_ZIP, _COMPOUND))


def read_sheets(file: InputFile) -> tuple[dict[str, Sheet], bool]:
    """Each worksheet's cells, and whether it is a results workbook, of which only the inputs are read."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of features that only matter when saving.
            book = _open(file)
            is_results = _is_results(book, file)
            names = (name for name in book.names if not is_results or key_of(name) in ("cases", "fluids"))
            return {name: book.sheet(name) for name in names}, is_results
    except InputError:
        raise
    except Exception as error:  # A damaged file can fail anywhere in its reader.
        show_traceback(error)
        raise InputError(
            f"{file.name} cannot be read as a workbook ({error}). If it opens in Excel, remove any password "
            "and save it again as .xlsx."
        ) from None


def _open(file: InputFile) -> Workbook:
    from hxsize._reading import ods, xls, xlsx

    if file.data.startswith(_COMPOUND):
        return xls.open_book(file.data)
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        check_bytes(sum(part.file_size for part in archive.infolist()), file.name, unpacked=True)
        # Macros and all else that is not a table's own XML stay unread.
        parts = {name: archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels"))}
    if any(b"<!ENTITY" in part.replace(b"\0", b"") for part in parts.values()):
        raise ValueError("it declares XML entities, which no spreadsheet program writes")
    return ods.open_book(parts) if "content.xml" in parts else xlsx.open_book(parts)


def _is_results(book: Workbook, file: InputFile) -> bool:
    saved_format = book.saved_format
    if saved_format is not None and saved_format > FORMAT:
        raise InputError(f"{file.name} was written by a later hxsize (format {saved_format:g}). Update hxsize.")
    # Some programs drop a workbook's properties when they save it.
    if saved_format is None and {"Summary", "Cases"} <= set(book.names):
        first = next(iter(book.sheet("Summary").cells), [])
        saved_format = FORMAT if {"Tag", "Verdict"} <= set(first) else None
    return saved_format is not None
