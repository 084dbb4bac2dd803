"""The pages of the manual that are written from the code."""

import runpy
from pathlib import Path

import pytest

from hxsize._contract.schema import entries
from hxsize._registry.registry import installed

DOCS = Path(__file__).parents[1] / "docs"
make_codes = runpy.run_path(str(DOCS / "make_codes.py"))
find_codes = make_codes["find_codes"]
WARNING, ERROR = {"warning"}, {"error"}


@pytest.fixture(scope="module")
def codes():
    return find_codes(make_codes["built_in_sources"]())


def test_the_reference_is_up_to_date():
    for path, write in runpy.run_path(str(DOCS / "make_reference.py"))["PAGES"].items():
        assert path.read_text(encoding="utf-8") == write(), "Run python docs/make_reference.py"


def test_the_reference_names_every_input_and_result():
    page = (DOCS / "reference" / "fields.md").read_text(encoding="utf-8")
    for equipment in (item for plugin in installed().plugins if plugin.is_built_in for item in plugin.equipment):
        for name in (*entries(equipment.case), *entries(equipment.answers)):
            assert f"| `{name}` |" in page or f"| `{name.replace('cold.', 'hot.')}` |" in page, (equipment.name, name)


def test_every_code_in_the_source_has_an_entry(codes):
    assert not codes.keys() - make_codes["read_entries"]().keys(), "Add these to docs/codes.toml"


def test_every_entry_has_a_code_in_the_source(codes):
    assert not make_codes["read_entries"]().keys() - codes.keys(), "Remove these from docs/codes.toml"


def test_every_entry_has_a_meaning_and_an_action():
    for code, entry in make_codes["read_entries"]().items():
        assert entry.keys() == {"meaning", "action"}, code
        assert all(text.strip().endswith(".") and "|" not in text for text in entry.values()), code


def test_the_page_of_codes_is_up_to_date(codes):
    written = make_codes["page"](codes, make_codes["read_entries"]())
    assert make_codes["PAGE"].read_text(encoding="utf-8") == written, "Run python docs/make_codes.py"


@pytest.mark.parametrize(
    ("source", "found"),
    [
        ("calculation.warn('a', text); raise CaseError('a', text)", {"a": WARNING | ERROR}),
        ("Notice(code='a', message=text); plugin.CaseError.of('b', problems)", {"a": WARNING, "b": ERROR}),
        ("InfeasibleDuty('a' if x else 'b', text, ())", {"a": ERROR, "b": ERROR}),
        ("CODES = {1: 'a'}\ndef f(): self.warn(CODES[x], text)", {"a": WARNING}),
        ("def f():\n code = {1: 'a'}\n CaseError(code.get(x, 'b'), text)", {"a": ERROR, "b": ERROR}),
        ("def f():\n code, n = 'a', 1\n code = code or error.code\n CaseError(code, text)", {"a": ERROR}),
        ("def f(x, code): c.warn(code, x)\ndef g(name='b'): f(1, name)\ng('a')", {"a": WARNING, "b": WARNING}),
        ("why = 'a', text\nCaseError(*why)", {"a": ERROR}),
        ("class E(CaseError):\n def __init__(self): super().__init__('a', text)", {"a": ERROR}),
        ("class E(CaseError): ...\nE('a', text)", {"a": ERROR}),
        ("CaseError.of(error.code, error.problems); warnings.warn(text); warn(lines)", {}),
    ],
)
def test_a_code_is_found_however_it_is_written(source, found):
    assert find_codes({"example.py": source}) == found


@pytest.mark.parametrize(
    "source",
    [
        "calculation.warn(f'no-{name}', text)",
        "CaseError(code_for(x), text)",
        "CaseError(IMPORTED, text)",
        "for code in codes: calculation.warn(code, text)",
        "say = calculation.warn",
        "partial(CaseError, 'a')",
        "Notice(**fields)",
    ],
)
def test_a_code_that_cannot_be_traced_is_an_error(source):
    with pytest.raises(make_codes["UntracedCodeError"], match=r"example\.py, line 1"):
        find_codes({"example.py": source})
