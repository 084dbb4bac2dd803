"""The thermal engine: zones, resistances in series, the required area for a duty, and the duty for an area."""
