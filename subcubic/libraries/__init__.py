"""The graphs of networkx, Sage and igraph, to ours and back."""
