"""The package that `hxsize new-plugin` writes."""
