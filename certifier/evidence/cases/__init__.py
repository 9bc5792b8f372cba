"""Looks for a refutation by cases, as a person would (docs/arguments.md, The search by cases)."""
