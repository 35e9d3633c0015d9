"""One HTML file with the player and a run's frames, which needs no server and no network."""

import base64
import copy
import html
import json
import posixpath
import re
from collections.abc import Iterator
from urllib.parse import quote

from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.errors import InputError
from kfvd.core.search import Node
from kfvd.core.strict_json import strict_json
from kfvd.core.wording import count, figure
from kfvd.protocol import SHEETS, STATIC
from kfvd.protocol.hand_in import QuestionName
from kfvd.protocol.player import RecordedFrame, Recording
from kfvd.protocol.quiz import RecordedQuiz
from kfvd.protocol.scene import Scene
from kfvd.runs import frames, tree_records
from kfvd.runs.beats import Level
from kfvd.runs.debugging.landmarks import landmarks
from kfvd.runs.reference import reference
from kfvd.runs.run import Run
from kfvd.runs.timeline import Place, places
from kfvd.teaching import quiz

MAX_NODES = 1_500
_NODES_AFTER_HOMEWORK = 100  # past its last question
_MAX_BYTES = 12_000_000
_MAX_SECONDS = 8.0
PRACTICE = "The answers are in the file, so it is practice and not an exam."

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>{styles}</style>
<body class="exported">
<header><h1>{title}</h1> {practice} {remark}</header>
<main class="kfvd player"></main>
<script type="application/json" id="recording">{recording}</script>
<script type="importmap">{modules}</script>
<script type="module">import "kfvd/standalone.js";</script>
</html>
"""


def page(title: str, run: Run) -> tuple[str, str]:
    """The HTML, and what it says about being cut short, if it is."""
    recording = record(run)
    return written(title, recording), recording["cut"]


def written(title: str, recording: Recording) -> str:
    modules = {f"kfvd/{name}": _as_address(text) for name, text in _modules()}
    sheets = [STATIC / name for name in (*SHEETS, "standalone.css")]
    return _PAGE.format(
        title=html.escape(title),
        practice=f"This page marks your predictions itself. {PRACTICE}"
        * bool(recording["scorecard"]),
        remark=f'<strong role="note">{recording["cut"]}</strong>' if recording["cut"] else "",
        styles="\n".join(path.read_text("utf-8") for path in sheets),
        recording=_as_json(recording),
        modules=_as_json({"imports": modules}),
    )


def iframe(file_name: str, title: str) -> str:
    """Markup that shows a saved page inside another page in its folder."""
    return (
        f'<iframe src="{quote(file_name)}" title="{html.escape(title)}" '
        'sandbox="allow-scripts allow-downloads" allow="fullscreen" '
        'style="width: 100%; height: 780px; border: 0"></iframe>'
    )


def record(run: Run, predict: bool = False, only: list[QuestionName] | None = None) -> Recording:
    """`only` names the questions to ask, if not all."""
    # A tree of its own, since a download is made beside the visitor's stepping.
    (run := copy.copy(run)).grow(run.settings)
    timeline, deadline, run.level = run.timeline, Deadline(_MAX_SECONDS), Level.DECISIONS
    total = timeline.counter.advance(Deadline(1))
    recorded: list[RecordedFrame] = []
    tables: dict[str, int] = {}
    close_ups: dict[str, Scene] = {}
    quizzes: dict[str, RecordedQuiz] = {}
    nodes: list[Node] = []
    size, whole, most_nodes = 0, True, MAX_NODES

    def keep(place: Place) -> int:
        frame = frames.frame(timeline, place, Level.LINES, Deadline())
        table, known = json.dumps(frame["table"]), len(tables)
        levels = [level.value for level in Level if place.beat.shown_at(level)]
        recorded.append({**frame, "table": tables.setdefault(table, known), "levels": levels})
        if (
            not run.picture.drawable
            and (about := ",".join(map(str, frame["about"]))) not in close_ups
        ):
            close_ups[about] = run.picture.drawing_of(frame["about"]).as_scene()
        return len(json.dumps(recorded[-1])) + len(table) * (len(tables) > known)

    def keep_quiz(coming: Place) -> int:
        nonlocal most_nodes
        shown = coming.beat.shown_at(Level.DECISIONS)
        if not (shown and (asked := quiz.record(coming, deadline, only))):
            return 0
        if only and asked["quiz"]["questions"][-1]["name"] == only[-1]:
            most_nodes = min(MAX_NODES, len(nodes) + _NODES_AFTER_HOMEWORK)
        # One question can hold a list of vertices for every vertex.
        if (length := len(json.dumps(asked))) > _MAX_BYTES:
            raise OutOfTime
        quizzes[next(f["key"] for f in reversed(recorded) if Level.DECISIONS in f["levels"])] = (
            asked
        )
        return length

    for place in (place for node in timeline.tree.walk() for place in places(node)):
        entering = not place.position
        # Checked at every step, since one node of a large graph has thousands.
        if recorded and (
            len(nodes) + entering > most_nodes or size > _MAX_BYTES or deadline.passed
        ):
            whole = False
            break
        try:
            size += keep_quiz(place) if predict else 0
        except OutOfTime:
            whole = False
            break
        nodes += [place.node] * entering
        size += keep(place)
    cut = ""
    if whole:
        timeline.counter.advance(Deadline())
        keep(timeline.end)
    elif predict and not quizzes:
        raise InputError("this graph is too large for a page with predict mode")
    else:
        steps = sum(Level.DECISIONS in frame["levels"] for frame in recorded)
        cut = (
            f"This page stops after {count(len(nodes), 'node')}"
            f"{f' of {figure(total.nodes)}' if total else ''}, at decision {steps:,}. "
            "Open the graph in kfvd for the rest."
        )
    return {
        "stage": run.picture.opening(),
        "algorithm": reference(run.settings, run.picture.costs),
        "frames": recorded,
        "landmarks": [landmarks(run, {"at": "", "level": n, "breakpoints": []}) for n in Level],
        "closeUps": close_ups,
        "tables": [json.loads(table) for table in tables],
        "records": tree_records.records_along(timeline.counter, nodes),
        "totals": {**run.totals(), "counting": False},
        "quizzes": quizzes if predict else None,
        "scorecard": None,
        "cut": cut,
    }


def _modules() -> Iterator[tuple[str, str]]:
    """Those that the page loads, with absolute imports, since an inline module has no folder."""
    names = ["standalone.js"]

    def absolute(match: re.Match[str]) -> str:
        imported = posixpath.normpath(posixpath.join(posixpath.dirname(name), match[2]))
        if imported not in names:
            names.append(imported)
        return f'{match[1]}"kfvd/{imported}"'

    for name in names:
        text = (STATIC / name).read_text("utf-8")
        yield name, re.sub(r'(?m)^(import [^;]*?)"(\.[^"]+)"', absolute, text)


def _as_address(script: str) -> str:
    return f"data:text/javascript;charset=utf-8;base64,{base64.b64encode(script.encode()).decode()}"


def _as_json(value: object) -> str:
    """With no `<`, so that no name can end the script element."""
    return strict_json(value, separators=(",", ":")).replace("<", "\\u003c")
