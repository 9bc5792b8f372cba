"""Points, curves and the user's own drawing: what `suiting` and `drawing` both work with."""
