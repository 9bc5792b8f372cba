"""Finds evidence for a no: obstructions and proofs."""
