"""Checks cubaug's answer records. It imports only the standard library and itself.

    python3 -S THIS_FOLDER RECORDS.jsonl

A record claims that a graph G has a k-connected 3-augmentation, or that it has none. That is a
loopless cubic planar graph H which contains G, and stays connected when fewer than k edges are
deleted. For an *induced* question no new edge joins two vertices of G, and for a *fixed* one
the drawing of H extends that of G.

Read in this order. Each condition is one call of `need` or `forbid`.

    graphs.py       graphs from untrusted JSON, and their faces
    records.py      which evidence settles which verdict
    yes.py          a yes: H itself
    reasons.py      a no at a glance: degree 4, a Kuratowski subgraph, a cubic component
    facts.py        any other no: clauses that hold in every H ...
    certificate.py  ... and their refutation by unit propagation
    command.py      reads the files and counts
"""
