"""The fields and answers of a double-pipe exchanger."""

from typing import Any, Literal

from hxsize import quantities as kinds
from hxsize.plugin import Group, field, group
from hxsize.toolkit import CostedAnswers, FlowLosses, OuterPipe, TubeRun, TubularCase


def _branches(stream: str) -> Any:
    return field(
        "Branches", None, f"How many parallel banks the {stream} stream is split over. Default 1.", ge=1, le=100
    )


class InnerPipe(TubeRun):
    count: int | None = field("Count", None, "Tubes in each leg, for a multitube hairpin. Default 1.", ge=1, le=1000)
    length: float | None = field(
        "Length", kinds.LENGTH, "Of one leg. A hairpin has two.", also=("leg length",), ge=0.05, le=100
    )
    branches: int | None = _branches("inner")


class Annulus(OuterPipe):
    branches: int | None = _branches("annulus")


class Fins(Group):
    """Longitudinal fins on the outside of each inner tube."""

    count: int | None = field("Count", None, "On each tube.", also=("number",), ge=0, le=200)
    height: float | None = field("Height", kinds.SHORT_LENGTH, ge=1e-4, le=0.2)
    thickness: float | None = field("Thickness", kinds.SHORT_LENGTH, "Default 0.889 mm.", ge=5e-5, le=0.02)
    conductivity: float | None = field("Conductivity", kinds.CONDUCTIVITY, "Default that of the tubes.", gt=0)


class DoublePipe(TubularCase):
    """A double-pipe case, in SI. The inner pipe is `tubes` and the outer is `shell`.

    `hxsize describe double-pipe` lists its fields.

    Examples:
        >>> import hxsize
        >>> hot = {"cp": 2000, "flow": 1, "t_in": 400, "t_out": 350}
        >>> case = DoublePipe(mode="size", u=500, hot=hot, cold={"cp": 4000, "t_in": 300, "t_out": 350})
        >>> round(hxsize.solve(case).values["area_required"], 2)  # 100 kW / (500 × 50 K)
        4.0
    """

    method: Literal["gnielinski", "kern"] | None = field("Method", None, "Default gnielinski. kern is the hand method.")
    hairpins: int | None = field(
        "Hairpins", None, "In all banks together.", also=("number of hairpins", "hairpin count"), ge=1, le=10_000
    )
    shell: Annulus = group("Shell", Annulus, also=("outer pipe", "annulus"))
    tubes: InnerPipe = group("Tube", InnerPipe, also=("inner pipe",))
    fins: Fins = group("Fin", Fins)


class FinAnswers(Group):
    efficiency: float | None = field("Efficiency", kinds.FRACTION, "Of one fin, at the mean film coefficient.")


class DoublePipeAnswers(CostedAnswers):
    length_required: float | None = field(
        "Length required", kinds.LENGTH, "Of all legs together, for the duty and without the margin."
    )
    shell: FlowLosses = group("Shell", FlowLosses)
    tubes: FlowLosses = group("Tube", FlowLosses)
    fins: FinAnswers = group("Fin", FinAnswers)
