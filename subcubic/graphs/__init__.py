"""Our own type for a graph, and walking through one."""
