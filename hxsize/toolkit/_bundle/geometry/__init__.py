"""Tube counts, clearances, baffle positions and flow areas."""
