"""Film coefficients and pressure along a stream that condenses or boils."""
