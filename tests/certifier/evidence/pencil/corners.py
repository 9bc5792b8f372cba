"""The sentences about closed corners. The reader knows of none that the text does not mention."""

import re

from pencil.grammar import EDGES, FACE, reads, several, starts

KEPT, SENT = several(f"{EDGES} out of {FACE}"), several(f"{EDGES} into {FACE}")


class Corners:
    def closed_at(self, vertex):
        return {e for v, e in self.graph.closed if str(v) == vertex}

    @reads(rf"(a closed corner|closed corners) (keeps? {KEPT}(?:, and send {SENT})?|sends? {SENT})")
    def closed_corners(self, subject, deeds):
        told = 0
        for edges, where, face in re.findall(rf"({EDGES}) (into|out of) ({FACE})", deeds):
            for vertex in starts(edges):
                premises = [self.worlds.avoids(vertex, e) for e in self.closed_at(vertex)]
                assert premises, f"no corner at {vertex} is closed"
                does = "goes" if where == "into" else "stays"
                self.conclude(
                    self.statement(f"the edge at {vertex} {does} {where} {face}"), *premises
                )
                told += 1
        assert (told > 1) == (subject == "closed corners")

    @reads(r"the vertex (\d+) lacks an edge, and all its corners are closed")
    def shut_in(self, vertex):
        row = self.drawing.rotation[vertex]
        assert len(row) < 3 and self.closed_at(vertex) == (set(row) or {None})
        return True
