"""Generates graphs: exhaustively, at random, from formulas, and as oracle sets."""
