"""The specification sheet and the calculation page of an exchanger."""
