"""A bundle of tubes in a baffled shell, which several equipment types share."""
