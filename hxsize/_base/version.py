__version__ = "0.1.0"
"""The version of hxsize."""

FORMAT = 1
"""The version of saved results, in JSON and in workbooks."""

API_VERSION = 2
"""The version of the plugin contract. It rises when the contract grows, and older plugins keep working."""
