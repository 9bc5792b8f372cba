"""Drawings whose edges are polylines: how close things come, and how to smooth them."""
