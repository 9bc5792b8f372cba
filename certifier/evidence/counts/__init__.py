"""Proves a no for k = 3 by counting what many faces need (docs/proofs.md, Counts).

tally    finds the count, among faces that no flip changes
proof    turns it into claims
finding  does both, if need be after contracting small pieces
"""
