"""A network to explore, with physics, as one HTML page that makes no request.

pyvis builds its nodes, edges and options. Its own page is not used: that fetches Bootstrap, and
lets a name become markup.
"""

import html
import json
import re
from collections.abc import Hashable
from importlib.resources import files

from kfvd.core.costs import marks_in_words, marks_of
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.knots import knots
from kfvd.core.wording import count, printable
from kfvd.pictures.network import MOST_EDGES, built, new_network, vis_network
from kfvd.protocol import STATIC
from kfvd.protocol.scene import BuiltNetwork
from kfvd.solvers.solution import Solution, verdict

MOST_VERTICES = 500
_LONGEST_LABEL = 40
# No red and no green, which are the solution's.
_KNOT_COLOURS = ("#ffcf9e", "#a9d3ff", "#dcc2ff", "#fff09a", "#a5ecec", "#ffc4e6")
_FATES = {"deleted": "deleted", "sink": "stays, as a sink", "safe": "stays, and reaches a sink"}

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>{theme}
body.kfvd {{ margin: 0; height: 100vh; display: flex; flex-direction: column;
  background: var(--paper) }}
header, footer {{ display: flex; flex-wrap: wrap; align-items: center; gap: 4px 16px;
  padding: 6px 10px }}
header span {{ flex: 1 1 16em; overflow-wrap: anywhere }}
main {{ flex: 1; min-height: 0; overflow: hidden; border-block: 1px solid var(--faint) }}
main[aria-busy]::before {{ content: "Arranging…"; position: absolute; padding: 10px }}
footer i {{ display: inline-block; width: 22px; height: 15px; margin-right: 6px;
  border-radius: 4px; vertical-align: -2px }}
body.kfvd div.vis-tooltip {{ position: absolute; visibility: hidden; max-width: 22em;
  padding: 4px 8px; border: 1px solid var(--faint); background: var(--panel); color: inherit;
  font: inherit; white-space: normal; overflow-wrap: anywhere; pointer-events: none }}
</style>
<body class="kfvd">
<header><span><b><bdi>{title}</bdi></b> {summary}</span>
<label><input type="checkbox" checked> Physics</label><button>Fit</button></header>
<main aria-busy="true" role="img" aria-label="The graph as a network"></main>
<footer>{legend}</footer>
<script type="application/json" id="network">{network}</script>
<script>{vis}</script>
<script type="module">{script}</script>
</html>
"""


def check_size(graph: Graph) -> None:
    if len(graph) > MOST_VERTICES or graph.size() > MOST_EDGES:
        raise InputError(
            f"This graph is too large for physics: it has {len(graph):,} vertices and "
            f"{graph.size():,} arcs, and a network takes {MOST_VERTICES:,} and {MOST_EDGES:,}. "
            "The player and the still pictures take larger ones."
        )


def network_page(title: str, graph: Graph, solution: Solution) -> str:
    """The same text for the same arguments, so that a frame that shows it is not reloaded."""
    check_size(graph)
    found = knots(graph)
    own = (files("kfvd.export") / "network.js").read_text("utf-8")
    return _PAGE.format(
        title=html.escape(printable(title)),
        summary=f"has {count(len(found), 'knot')}. {html.escape(verdict(solution))}"
        if found
        else "has no knot.",
        legend=_legend(len(found), solution),
        # With no `<`, so that no name can end the script element.
        network=json.dumps(_network(graph, found, solution)).replace("<", "\\u003c"),
        theme=(STATIC / "theme.css").read_text("utf-8"),
        vis=vis_network().read_text("utf-8"),
        # The module that it imports stands in for the import.
        script=(STATIC / "network.js").read_text("utf-8") + re.sub(r"(?m)^import .*", "", own),
    )


def _legend(knots: int, solution: Solution) -> str:
    keys = {
        f"knot {i + 1}{f', {i + 1 + len(_KNOT_COLOURS)}…' * (i + len(_KNOT_COLOURS) < knots)}": (
            f"background: {colour}"
        )
        for i, colour in enumerate(_KNOT_COLOURS[:knots])
    }
    keys["in no knot"] = "background: var(--safe-fill)"
    if solution.deleted:
        keys["deleted"] = "border: 3px dashed var(--deleted)"
    keys["sink afterwards" if solution.deleted else "sink"] = (
        "border: 3px solid var(--sink); border-radius: 11px"
    )
    return "".join(f'<span><i style="{style}"></i>{words}</span>' for words, style in keys.items())


def _network(graph: Graph, found: list[list[Hashable]], solution: Solution) -> BuiltNetwork:
    network = new_network()
    index = {v: i for i, v in enumerate(graph)}  # as ids, since pyvis takes 007 for 7
    knot_of = {v: i for i, knot in enumerate(found) for v in knot}
    roles = dict.fromkeys(solution.sinks, "sink") | dict.fromkeys(solution.deleted, "deleted")
    for v, i in index.items():
        name, knot, role = printable(str(v)), knot_of.get(v), roles.get(v, "safe")
        place = "in no knot" if knot is None else f"in knot {knot + 1}"
        marks, fate = marks_of(graph.nodes[v]), _FATES[role] * bool(solution.feasible)
        kind = "a resource" * ("resource" in marks)
        network.add_node(
            i,
            name[: _LONGEST_LABEL - 1] + "…" if len(name) > _LONGEST_LABEL else name or " ",
            shape="ellipse" if kind else "box",
            color=None if knot is None else _KNOT_COLOURS[knot % len(_KNOT_COLOURS)],
            title="\n".join(filter(None, [name, kind, marks_in_words(marks), place, fate])),
            role=role,
        )
    for u, v in graph.edges():
        network.add_edge(
            index[u],
            index[v],
            dashes="deleted" in (roles.get(u), roles.get(v)),
            # Bowed, or the two arcs of a 2-cycle would lie on each other.
            smooth=graph.has_edge(v, u)
            and {"enabled": True, "type": "curvedCW", "roundness": 0.25},
        )
    return built(network, list(map(str, graph)))
