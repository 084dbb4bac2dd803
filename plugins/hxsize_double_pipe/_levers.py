"""What can be changed in a bank of hairpins."""

from collections.abc import Iterator, Mapping
from typing import Any

from hxsize.plugin import DesignVariable
from hxsize.toolkit import exchanger_design_variables
from hxsize_double_pipe._fields import DoublePipe


def levers(case: DoublePipe, values: Mapping[str, Any]) -> Iterator[DesignVariable]:
    yield from exchanger_design_variables(case, values)
    if not case.hairpins or not case.tubes.length or case.area:
        return
    count, banks = case.hairpins, max(case.tubes.branches or 1, case.shell.branches or 1)
    yield DesignVariable(
        "More hairpins", "hairpins", range(count + banks, min(4 * count, count + 60 * banks) + 1, banks)
    )
    yield DesignVariable(
        "Longer legs", "tubes.length", max(case.tubes.max_length or 2 * case.tubes.length, case.tubes.length)
    )
    for group, stream in (("tubes", "inner"), ("shell", "annulus")):
        now = getattr(case, group).branches or 1
        more = [branches for branches in range(now + 1, 9) if count % branches == 0]
        yield DesignVariable(f"Split the {stream} stream", f"{group}.branches", more, start=now)
