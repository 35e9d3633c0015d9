"""A script that runs Graphviz. It reads numbers as JSON, and writes a layout for each seed."""

import json
import os
import sys

if __name__ == "__main__":
    import pygraphviz

    if sys.platform != "win32":
        os.nice(5)  # other visitors' pages come first
    vertices, edges, seeds = json.load(sys.stdin)
    layouts = []
    for seed in range(1, seeds + 1):
        graph = pygraphviz.AGraph(mode="sgd", start=seed, overlap="true", splines="none", pack="8")
        graph.node_attr.update(shape="point", label="")
        graph.add_nodes_from(range(vertices))
        graph.add_edges_from(edges)
        graph.layout("neato")
        layouts.append([graph.get_node(v).attr["pos"].split(",") for v in range(vertices)])
    json.dump(layouts, sys.stdout)
