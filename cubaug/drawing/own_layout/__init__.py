"""A layout of our own. `whole` makes it, by `spreading` for a planar graph and else `tangled`."""
