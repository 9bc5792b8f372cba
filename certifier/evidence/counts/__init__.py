"""Proves a no for k = 3 by counting what many faces need (docs/proofs.md, Counts)."""
