"""Generates graphs: exhaustively, at random, and from formulas."""
