"""Checks answers: the checker, `verify`, and a brute force."""
