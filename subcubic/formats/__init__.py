"""File formats. `registry` finds the reader or writer, and `readings` decides what a table is."""
