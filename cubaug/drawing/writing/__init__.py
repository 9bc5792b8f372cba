"""Writes a scene out: `sheet` gives it measures and places its names, for `svg` and `tikz`."""
