"""Puts a refutation into words (docs/proofs.md, The words)."""
