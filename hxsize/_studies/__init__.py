"""Studies: confidence, remedies, sweeps, scenarios and trends.

Each solves a case many times, through the plugin contract alone.
"""
