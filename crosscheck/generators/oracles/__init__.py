"""Oracle sets: draw many small cases, see which rules decide each, and choose a cover."""
