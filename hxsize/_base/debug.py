"""Show the traceback of an error that is caught and reported in words, when the user asks for it."""

import os
import traceback

DEBUG_VARIABLE = "HXSIZE_DEBUG"
"""An environment variable, so that it reaches worker processes too."""


def show_traceback(error: BaseException) -> None:
    """Print the error's traceback to standard error, if debugging is on."""
    if os.environ.get(DEBUG_VARIABLE, "0") not in ("", "0"):
        traceback.print_exception(error)
