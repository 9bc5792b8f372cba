"""Runs sweeps that hold all methods against each other."""
