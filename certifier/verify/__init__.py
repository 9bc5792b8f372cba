"""Confirms a stored answer by its evidence (docs/evidence.md)."""
