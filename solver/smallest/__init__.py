"""The H with the fewest new vertices (docs/smallest.md).

Contract each component of the new vertices of H to a *hub*. The *cost* of a hub is the number of
new vertices that its smallest filling has, so the task is to group the stubs into cheap hubs.

    state               G with its hubs, which all the others work on
    search              raises the bound and lowers the best cost until they meet
    walk, relocate      the local search, which finds cheaper states
    hub_model, faults   the SAT model, which also proves that there is no cheaper one
    weighted            CaDiCaL for that model
    reach, regions      which stubs can share a hub; a part of H as a problem of its own
"""

from solver.smallest.search import minimise

__all__ = ["minimise"]
