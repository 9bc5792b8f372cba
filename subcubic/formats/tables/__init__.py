"""Formats whose rows of numbers or names could be taken for one another."""
