"""The `hxsize` command."""

from hxsize._cli.app import main

__all__ = ["main"]
