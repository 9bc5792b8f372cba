"""The reasons that are seen in G at once."""

import re

import networkx as nx

from pencil.grammar import (
    EDGE,
    SET,
    reads,
    starts,
)


class Direct:
    def too_few_ways_out(self, inside, stubs, edges, fate):
        leaving = [f"{v}-{self.drawing.across(e, v)}" for e, v in self.drawing.leaving(inside)]
        lacking = [v for v in inside for _ in range(3 - len(self.drawing.rotation[v]))]
        assert sorted(leaving) == sorted(edges) and sorted(lacking) == sorted(stubs)
        ways = len(leaving) + len(lacking)
        assert ways == {None: 0, "bridge": 1, "2-edge cut": 2}[fate] < self.question.k
        assert len(inside) < self.graph.n or ways == 1 or (ways == 2 and self.question.induced)
        return True

    @reads(r"only (\d+) has degree 2, so its new edge would be a (bridge) of H")
    @reads(r"only (.*) have degree 2, and their edges to new vertices would be a (2-edge cut) of H")
    def too_few_stubs(self, stubs, fate):
        return self.too_few_ways_out(set(self.drawing.rotation), starts(stubs), [], fate)

    @reads(
        rf"only (.*) can leave (?:({SET})|the (\d+) vertices on the side of (\d+)), and that "
        r"would be a (.*) of H"
    )
    def enclosed(self, ways, content, count, vertex, fate):
        edges = re.findall(EDGE, ways)
        if content is None:
            rest = self.drawing.graph()
            rest.remove_edges_from(edge.split("-") for edge in edges)
            assert len(inside := nx.node_connected_component(rest, vertex)) == int(count)
        else:
            inside = set(content[1:-1].split())
        return self.too_few_ways_out(inside, starts(re.sub(EDGE, "", ways)), edges, fate)

    @reads(
        r"the component (?:\{|of )(\d+)[\d }]* is cubic already, so no edge can join it to (\d+)"
    )
    @reads(r"the component of vertex (\d+) is cubic already, .*()")
    def cubic_component(self, vertex, other):
        inside = nx.node_connected_component(self.drawing.graph(), vertex)
        assert other not in inside
        return self.too_few_ways_out(inside, [], [], None)

    @reads(r"the vertex (\d+) has degree (\d+), and a cubic graph has room for three edges only")
    def high_degree(self, vertex, degree):
        assert self.graph.degrees()[int(vertex)] == int(degree) > 3
        return True

    @reads(r"disjoint paths join each of (.*) to each of (.*)")
    def paths(self, first, second):
        assert (
            len(starts(first))
            == len(starts(second))
            == 3
            == len(set(starts(first)) - set(starts(second)))
        )

    @reads(r"they are a subdivision of K\(3,3\), which no planar graph contains")
    def not_planar(self):
        assert self.drawing is None
        return True
