"""The inputs and results that a reboiler adds to those of a tube bundle."""

from typing import Any, Literal

from hxsize import quantities as kinds
from hxsize.plugin import Group, field, group
from hxsize.toolkit import BundleAnswers, BundleCase, Circuit, NozzledPassage, Stream
from hxsize_reboiler._circuits import build_circuit
from hxsize_reboiler._loop_fields import Loop, LoopAnswers


class BoilingStream(Stream):
    """The liquid that boils. Its pressure is that of the vapor space, and its flow is all that enters."""

    vapor_flow: float | None = field(
        "Boil-up",
        kinds.MASS_FLOW,
        "The vapor made. It fixes the duty.",
        also=("vapor rate", "vaporized"),
        measured=True,
        gt=0,
        le=1e7,
    )


class Reboiler(BundleCase):
    """A kettle, thermosiphon or forced-circulation reboiler, in which the cold stream boils.

    It has the fields of a shell-and-tube exchanger, and adds the type, the boil-up and the circulation loop. Numbers
    are in SI. `hxsize describe reboiler` lists every field and result. Pass the case to `hxsize.solve`.

    Examples:
        Boiling 2 kg/s with a latent heat of 400 kJ/kg takes 800 kW. At U = 1,000 W/m²·K and a difference of 40 K, that
        needs 20 m².

        >>> import hxsize
        >>> from hxsize_reboiler import Reboiler
        >>> case = Reboiler(
        ...     mode="size", type="kettle", u=1000, margin=0,
        ...     hot={"fluid": "steam", "t_sat": 420},
        ...     cold={"t_sat": 380, "latent_heat": 400e3, "vapor_flow": 2},
        ... )
        >>> round(hxsize.solve(case).values["area_required"], 1)
        20.0
    """

    cold_boils = True

    cold: BoilingStream = group("Cold", BoilingStream)
    type: (
        Literal["kettle", "thermosiphon", "vertical-thermosiphon", "horizontal-thermosiphon", "forced-circulation"]
        | None
    ) = field(
        "Type",
        None,
        "If it is blank, size tries each type that suits the service.",
        also=("reboiler type",),
        words={
            **dict.fromkeys(("thermosyphon", "natural circulation", "calandria"), "thermosiphon"),
            **dict.fromkeys(("forced", "pumped", "pump through"), "forced-circulation"),
            **{f"{way} thermosyphon": f"{way}-thermosiphon" for way in ("vertical", "horizontal")},
            "pool": "kettle",
        },
    )
    flash: Literal["tubes", "valve"] | None = field(
        "Boils in",
        None,
        "In forced circulation. Default tubes. With valve, boiling is held back until a valve after the unit.",
        words={"suppressed": "valve"},
    )
    loop: Loop = group("Loop", Loop)

    def circuit(self, passage: NozzledPassage) -> Circuit | None:
        """Return the piping around the boiling stream.

        Args:
            passage: The side of the exchanger in which the stream boils. Its sizes may be arrays of designs.

        Returns:
            The natural or pumped loop, or None for a kettle.

        Raises:
            CaseError: A natural loop needs a pipe diameter that is not given and has no default.
        """
        if self.type == "kettle":
            return None
        efficiency = (self.economics.pump_efficiency or 0.7) if self.type == "forced-circulation" else None
        return build_circuit(self.loop, passage, efficiency, self.flash == "valve")


def _least_pressure(state: str) -> Any:
    return field(f"Least pressure {state}", kinds.PRESSURE, "At which it condenses and just does the duty.")


class SteamAnswers(Group):
    least_pressure_clean: float | None = _least_pressure("clean")
    least_pressure_fouled: float | None = _least_pressure("fouled")


class ReboilerAnswers(BundleAnswers):
    circulation_ratio: float | None = field(
        "Circulation ratio", kinds.NUMBER, "The liquid that leaves, over the vapor."
    )
    loop: LoopAnswers = group("Loop", LoopAnswers)
    steam: SteamAnswers = group("Steam", SteamAnswers)
    remark: str | None = field("Remark", None, "In the table of types: why one was chosen, or was not.")
