"""Every message between the browser and Python, defined once.

A vertex is its index in the graph's vertex order. `session.session.HANDLERS` gives each `op` its
request and its reply. What a browser sends is bounded here, and checked before anything reads it.
`make protocol` writes the same types for the JavaScript.
"""

from pathlib import Path

STATIC = Path(__file__).parents[1] / "static"
# The later overrule the earlier.
SHEETS = [
    "theme.css",
    "graph/graph.css",
    "debugger/debugger.css",
    "tree/tree.css",
    "player/first-minute.css",
    "player/player.css",
    "player/panels.css",
    "player/timeline.css",
    "player/presenting.css",
    "course/course.css",
    "player/small-screens.css",
]
# By view, what the player and its exported page need not load.
OWN_SHEETS = {view: ["clashes/clashes.css"] for view in ("clashes", "lesson")}
