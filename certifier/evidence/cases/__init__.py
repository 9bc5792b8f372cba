"""Looks for a refutation by cases, as a person would (docs/proofs.md, The search by cases)."""
