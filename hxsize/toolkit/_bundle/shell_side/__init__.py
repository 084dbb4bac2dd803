"""Shell-side film coefficients and pressure drops, by each method."""
