"""Puts a refutation into words (docs/arguments.md, The words)."""
