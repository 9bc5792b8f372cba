"""The engine `curves`: a second route to every answer (docs/proofs.md, Curves).

It has one Boolean for each vertex, and adds facts that hold in every H until they contradict each
other or a solution breaks none. It knows nothing of the model, the blocks or the ring tree.
"""

from solver.curves.search import choose

__all__ = ["choose"]
