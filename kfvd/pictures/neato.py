"""A script that runs Graphviz. It reads graphs on 0 … n−1, and writes a layout of each."""

import json
import os
import sys

if __name__ == "__main__":
    import pygraphviz

    if sys.platform != "win32":
        os.nice(5)  # other visitors' pages come first
    layouts = []
    for text in json.load(sys.stdin):
        (graph := pygraphviz.AGraph(string=text)).layout("neato")
        layouts.append([graph.get_node(v).attr["pos"] for v in range(len(graph))])
    json.dump(layouts, sys.stdout)
