"""Solve cases: one at a time under guard, or shared among processes."""
