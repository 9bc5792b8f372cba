"""The H with the fewest new vertices (docs/smallest.md)."""

from solver.smallest.search import minimise

__all__ = ["minimise"]
