"""One graph made ready for the player."""

from collections.abc import Collection, Hashable
from dataclasses import dataclass

import networkx as nx
import plotly.graph_objects as go

from kfvd.core.bitset import members, set_of
from kfvd.core.digraph import MAX_BITSET_VERTICES, Graph
from kfvd.core.errors import InputError
from kfvd.core.instance import Instance
from kfvd.core.knots import kernel, knots
from kfvd.core.search import Path
from kfvd.core.wording import count
from kfvd.debugging.debugger import Debugger, Settings
from kfvd.solvers.enumeration import leaf_of
from kfvd.teaching.questions import RULES, questions
from kfvd.tracing.beats import PSEUDOCODE, Level
from kfvd.tracing.frames import Json, states_of, table
from kfvd.tracing.glossary import GLOSSARY
from kfvd.tracing.phrases import amount
from kfvd.tracing.playback import Playback
from kfvd.tracing.timeline import cursors
from kfvd.view.chart import potential_chart
from kfvd.view.place import Place
from kfvd.view.scene import drawable, scene

MAX_WHOLE_VERTICES = 60
# Σ|R⁻(v)| is the cost of one decision. This much takes about a second and a half.
_MAX_REACH = 2_500_000


@dataclass
class Run:
    graph: Graph  # the part that is stepped through
    debugger: Debugger
    opening: Json  # what the player needs once, before any frame
    _note: str = ""
    _chart: tuple[Playback, go.Figure] | None = None

    @classmethod
    def of(cls, graph: Graph, place: Place | None = None) -> "Run":
        shown = shown_part(graph)
        if len(shown) > MAX_BITSET_VERTICES:
            raise _too_large(shown)
        instance = Instance.of(shown)
        sample = range(0, len(shown), 1 + len(shown) // 16)
        if sum(instance.r_minus(v).bit_count() for v in sample) * len(shown) > _MAX_REACH * len(
            sample
        ):
            raise _too_large(shown)
        index = {v: i for i, v in enumerate(shown)}
        opening = {
            "scene": scene(shown),
            "caption": caption(graph, shown),
            "knots": [[index[v] for v in knot] for knot in knots(shown)],
            "glossary": GLOSSARY,
            "pseudocode": [line._asdict() for line in PSEUDOCODE],
        }
        place = place or Place()
        try:
            run = cls(shown, Debugger(instance, place.settings), opening)
            run._resume(place)
        except InputError:
            run = cls(shown, Debugger(instance, Settings()), opening)
            run._note = "The link's step does not exist in this run, which starts from the top."
        return run

    def _resume(self, place: Place) -> None:
        timeline = self.playback.timeline
        steps = cursors(timeline.tree.node_at(place.path))
        wanted = (c for c in steps if c.beat == (place.beat, place.reductions_done))
        cursor = timeline.end if place.beat == "answer" else next(wanted, steps[-1])
        self.playback.key, self.playback.level = cursor.key, place.level
        for path, _ in place.settings.choices:  # so that a choice that does not exist fails now
            timeline.tree.node_at(path)

    @property
    def place(self) -> Place:
        playback = self.playback
        node, _, beat = playback.timeline.at(playback.key, playback.level)
        return Place(self.debugger.settings, playback.level, node.path, *beat)

    @property
    def playback(self) -> Playback:
        return self.debugger.playback

    @property
    def chart(self) -> go.Figure:
        if not self._chart or self._chart[0] is not self.playback:
            self._chart = self.playback, potential_chart(self.playback.timeline)
        return self._chart[1]

    def instance_at(self, key: str) -> Graph:
        """The graph and φ of a step's node, once its reductions are done."""
        instance = self.playback.timeline.at(key, Level.LINES).node.decision.reduced
        part = induced(self.graph, list(instance.graph.named(instance.alive)))
        places = self.opening["scene"]["nodes"]
        for v in members(instance.alive):
            attributes = part.nodes[instance.graph.names[v]]
            attributes.update({"pos": (places[v]["x"], places[v]["y"])} if places else {})
            attributes.update({} if instance.undecided >> v & 1 else {"phi": 0.25})
        return part

    def go_to_leaf(self, solution: Collection[Hashable]) -> bool:
        """Make the leaf of a minimal solution the current step, if the run has one."""
        timeline, deleted = self.playback.timeline, set(solution)
        names = timeline.tree.graph.names
        leaf = leaf_of(timeline.tree, set_of(v for v, name in enumerate(names) if name in deleted))
        if leaf:
            self.go_to(leaf.path)
        return bool(leaf)

    def go_to(self, path: Path) -> None:
        timeline = self.playback.timeline
        self.playback.key = timeline.decision_at(timeline.tree.node_at(path)).key
        self.playback.level = Level.DECISIONS

    def answer(self, request: Json) -> Json:
        playback, settings = self.playback, self.debugger.settings
        if request["op"] in ("quiz", "mark"):
            return playback.answer(request, self._quiz if request["op"] == "quiz" else self._mark)
        if request["op"] != "open":
            return self.debugger.answer(request)
        first = playback.answer({"op": "jump", "key": playback.key, "level": playback.level})
        note, self._note = self._note, ""
        policy = {"policy": settings.policy, "seed": settings.seed}
        return self.opening | first | {"settings": policy, "note": note}

    def _quiz(self, _: Json) -> Json:
        """About the step after the current one."""
        here = self.debugger.here
        coming = next(self.playback.timeline.forward(here, Level.DECISIONS), here)
        node, instance, asked = questions(coming)
        shown = [{"prompt": q.prompt, "form": q.form, "about": q.about} for q in asked]
        return {
            "key": coming.key,
            "states": states_of(node, instance),
            "table": table(instance),
            "figures": {
                "potential": amount(instance.potential),
                "deleted": list(members(node.deleted)),
            },
            "options": RULES,
            "questions": shown,
        }

    def _mark(self, request: Json) -> Json:
        *_, asked = questions(self.playback.timeline.at(request["key"], Level.DECISIONS))
        return asked[request["index"]].mark(request["answer"])


def shown_part(graph: Graph) -> Graph:
    """The whole of a small graph; of a large one, what the first reductions leave."""
    return graph if len(graph) <= MAX_WHOLE_VERTICES else induced(graph, kernel(graph))


def induced(graph: Graph, vertices: list[object]) -> Graph:
    """Unlike `graph.subgraph`, keeps the order given."""
    part: Graph = nx.DiGraph()
    part.add_nodes_from((v, graph.nodes[v]) for v in vertices)
    part.add_edges_from((u, v) for u in vertices for v in graph.succ[u] if v in part)
    return part


def caption(graph: Graph, shown: Graph) -> str:
    if not drawable(shown):
        sizes = f"{count(len(shown), 'vertex')} and {count(shown.number_of_edges(), 'arc')}"
        return f"The first reductions leave {sizes}: too many to draw."
    if len(shown) == len(graph):
        return ""
    if not shown:
        return f"The first reductions remove all {len(graph):,} vertices: the graph has no knot."
    return (
        f"Showing the {count(len(shown), 'vertex')} that the first reductions leave. "
        f"The other {len(graph) - len(shown):,} are safe."
    )


def _too_large(shown: Graph) -> InputError:
    return InputError(
        f"The first reductions leave {count(len(shown), 'vertex')}, so closely linked that a "
        "single step would take many seconds. This graph is too large to step through."
    )
