"""Replaces small pieces by vertices of degree 2 (docs/proofs.md, The simpler graph)."""
