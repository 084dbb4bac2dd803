"""The default layout of each type of reboiler."""

from typing import Any

from hxsize.plugin import Calculation, CaseError
from hxsize.toolkit import with_fields
from hxsize_reboiler._fields import Reboiler


def shell_letter(case: Reboiler) -> str | None:
    letters = [
        letter
        for letter in (case.shell.tema or "").upper().replace("TEMA", "").replace("SHELL", "")
        if letter.isalpha()
    ]
    return letters[len(letters) // 2] if letters else None


def has_loop(case: Reboiler) -> bool:
    return bool(case.loop.model_dump(exclude_none=True, exclude={"circulation"}))


def implied_type(case: Reboiler) -> str | None:
    """Return the type that is given, or the only one that the other fields allow."""
    return case.type or ("kettle" if shell_letter(case) == "K" else "forced-circulation" if case.flash else None)


def with_layout(case: Reboiler, calculation: Calculation) -> Reboiler:
    """Return the case with its blank layout fields filled for its type."""
    if case.flash and case.type != "forced-circulation":
        raise CaseError("conflict", "Only a pumped reboiler has a choice of where it boils. Blank this.", "flash")
    if case.shell.tema and (case.type == "kettle") != (shell_letter(case) == "K"):
        raise CaseError("conflict", "A kettle has a K shell, and no other type does. Change one.", "shell.tema", "type")
    default_layout = {"kettle": _kettle, "thermosiphon": _thermosiphon}.get(case.type or "", _forced)
    fields = {}
    for name, (value, why) in default_layout(case, calculation).items():
        group, _, leaf = name.rpartition(".")
        if getattr(getattr(case, group) if group else case, leaf) is None:
            fields[name] = calculation.default(name, value, why)
    if shell_letter(case) in ("G", "H") and case.shell.tema:
        calculation.assume("A G or H shell is rated as an X shell, in which the liquid rises straight through.")
        fields["shell.tema"] = case.shell.tema.upper().replace("G", "X").replace("SHELL", "").replace("H", "X")
    return with_fields(case, fields)


def _kettle(case: Reboiler, calculation: Calculation) -> dict[str, tuple[Any, str]]:
    if case.orientation == "vertical":
        raise CaseError("conflict", "A kettle is horizontal. Blank this, or change the type.", "orientation")
    if has_loop(case):
        calculation.warn("unused", "A kettle has no loop, so the loop's fields are not used.")
    has_u_tubes = case.mode != "size" and (case.tubes.passes or 2) % 2 == 0
    return {
        "shell.tema": ("BKU", "The kettle has U-tubes.") if has_u_tubes else ("K", "The shell is a kettle."),
        "tube_side": ("hot", "The hot stream is in the tubes."),
        "orientation": ("horizontal", "The unit is horizontal."),
    }


def _thermosiphon(case: Reboiler, calculation: Calculation) -> dict[str, tuple[Any, str]]:
    is_horizontal = case.tube_side == "hot" or shell_letter(case) in ("G", "H", "J", "X")
    orientation = case.orientation or ("horizontal" if is_horizontal else "vertical")
    tube_side = case.tube_side or ("cold" if orientation == "vertical" else "hot")
    if orientation == "horizontal" and tube_side == "cold":
        message = "A horizontal thermosiphon boils in its shell. Put the hot stream in the tubes, or make it vertical."
        raise CaseError("conflict", message, "tube_side")
    cold = case.cold
    is_stated = not has_loop(case) and (cold.has_flow or cold.quality_out is not None or cold.t_out is not None)
    fields: dict[str, tuple[Any, str]] = {
        "orientation": (orientation, f"The unit is {orientation}."),
        "tube_side": (tube_side, f"The {tube_side} stream is in the tubes."),
        "loop.circulation": ("stated", "No loop is given.") if is_stated else ("natural", "The loop sets the flow."),
    }
    if tube_side == "cold":
        if (case.tubes.passes or 1) > 1:
            raise CaseError("conflict", "A vertical thermosiphon boils up one pass of tubes. Give 1.", "tubes.passes")
        fields["tubes.passes"] = 1, "There is one tube pass."
    elif orientation == "horizontal":
        fields["shell.tema"] = "X", "The liquid rises straight through an X shell."
    return fields


def _forced(case: Reboiler, calculation: Calculation) -> dict[str, tuple[Any, str]]:
    is_vertical = case.flash != "valve" and case.tube_side != "hot" and (case.tubes.passes or 1) == 1
    orientation = "vertical" if is_vertical else "horizontal"
    fields: dict[str, tuple[Any, str]] = {
        "orientation": (orientation, f"The unit is {orientation}."),
        "tube_side": ("cold", "The cold stream is in the tubes."),
        "flash": ("tubes", "The liquid boils in the unit."),
    }
    if case.mode != "size" and case.tubes.length:
        fields["tubes.passes"] = 1, "There is one tube pass."
    if case.mode == "size" and case.flash == "valve":
        fields["cold.min_velocity"] = 1.5, "The liquid runs at 1.5 m/s or more, to keep the tubes clean."
    return fields
