"""The catalogue of standard bundles, and the search through it."""
