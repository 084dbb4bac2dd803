"""Small helpers that know nothing of heat transfer: arrays, name matching, iteration and the version."""
