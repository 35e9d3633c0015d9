"""The player and what it needs from Python, for the app and for exported pages alike."""

from pathlib import Path

STATIC = Path(__file__).parent / "static"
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
