"""Read a TEMA type, such as AES, into its front head, shell and rear head."""

import re
from typing import NamedTuple

from hxsize.plugin import CaseError


class Tema(NamedTuple):
    front: str
    shell: str
    rear: str

    @property
    def u_tubes(self) -> bool:
        return self.rear == "U"

    @property
    def is_fixed(self) -> bool:
        return self.rear in "LMN"


def _letters(text: str) -> str:
    return re.sub(r"[^A-Z]", "", text.upper().replace("TEMA", "").replace("SHELL", ""))


def names_heads(text: str | None) -> bool:
    """Whether a TEMA type gives the heads, and not only the shell."""
    return len(_letters(text or "")) == 3


def read_tema(text: str) -> Tema:
    """Read a TEMA type. A shell letter alone is taken to have a bonnet and a fixed tubesheet."""
    letters = _letters(text)
    tema = Tema("B", letters, "M") if len(letters) == 1 else Tema(*letters) if len(letters) == 3 else None
    if tema is None or tema.front not in "ABCND" or tema.shell not in "EFGHJKX" or tema.rear not in "LMNPSTUW":
        message = f"'{text}' is not a TEMA type. Give front head (ABCND), shell and rear head (LMNPSTUW), as in AES."
        raise CaseError("unknown-tema", message, "shell.tema")
    if tema.shell not in "EFJKX":
        message = f"A TEMA {tema.shell} shell is not modelled. The shells that are: E, F, J, K and X."
        raise CaseError("unsupported-shell", message, "shell.tema")
    return tema
