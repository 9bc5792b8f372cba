"""Checks cubaug's answer records. It imports only the standard library and itself.

    python3 -S THIS_FOLDER RECORDS.jsonl

A record claims that a graph G has a k-connected 3-augmentation, or that it has none. That is a
loopless cubic planar graph H which contains G, and stays connected when fewer than k edges are
deleted. For an *induced* question no new edge joins two vertices of G, and for a *fixed* one
the drawing of H extends that of G, and starts no new edge into a *closed* corner.

Each condition is one call of `need` or `forbid`. Read graphs.py and records.py first, then yes.py
for a yes, and reasons.py, steps.py, facts.py, cycles.py and certificate.py for a no.
"""
