"""The sizes and times that docs/sketch.md promises."""

MOST_VERTICES = 2000
MOST_EDGES = 4000
MOST_BYTES = 8 << 20  # of a request, and of the graphs that are taken from one file
MOST_GRAPHS = 10_000  # of one file

SECONDS_TO_SEND = 10  # for a request to arrive
SECONDS_TO_SEARCH = 20  # for a verdict, an argument, the smallest H or a count
SECONDS_TO_DRAW = 10
SECONDS_FOR_JOB = 60  # After this, it is stopped, whatever it does.
