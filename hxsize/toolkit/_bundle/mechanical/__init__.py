"""Vibration, thermal expansion, cost and weight."""
