"""A tree that the student grows, and the naive algorithm's beside the paper's."""

from dataclasses import dataclass, replace
from functools import cache

from kfvd.core.bitset import VertexSet, members, set_of
from kfvd.core.deadline import Deadline
from kfvd.core.instance import Instance
from kfvd.core.phrases import vertices
from kfvd.core.rule import Case
from kfvd.core.search import Path, format_path
from kfvd.core.wording import count
from kfvd.protocol.tree import Tree, TreeRecord, TwoTrees
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.paper import PAPER
from kfvd.rules.settings import RunSettings
from kfvd.runs import motion, tree_records
from kfvd.runs.debugging.side_by_side import trees_of
from kfvd.teaching.course.figure import Figure
from kfvd.teaching.course.task import Attempt, Look, Response, Task, name

FIGURE = Figure.of(
    "a>b>a b>c>d>e>c",
    a=(0, 0), b=(0, 170), c=(140, 170), d=(210, 0), e=(280, 170),
)  # fmt: skip
NEXT, _NEXT_CODE = "Next case", len(FIGURE.names)


def _triangles(k: int) -> Figure:
    corners = (0, 110), (65, 0), (130, 110)
    places = tuple((210 * i + x, y) for i in range(k) for x, y in corners)
    arcs = tuple((v, v - v % 3 + (v + 1) % 3) for v in range(3 * k))
    return Figure(tuple("abcdefghi"[: 3 * k]), places, arcs)


GRAPHS = {"Your graph": FIGURE, "2 triangles": _triangles(2), "3 triangles": _triangles(3)}


@dataclass
class _Node:
    path: Path
    instance: Instance  # once its reductions are done
    deleted: VertexSet
    sinks: VertexSet
    look: Look
    story: str


def _cases(instance: Instance, x: int) -> tuple[Case, Case]:
    return Case.of(instance, x), Case.of(instance, non_sinks=1 << x)


def _child(attempt: Attempt, parent: _Node, case: Case) -> _Node:
    reductions, reduced = PAPER.reduce(case.instance)
    deleted = parent.deleted | case.deleted
    sinks = parent.sinks | set_of(
        [*case.sinks, *(r.vertex for r in reductions if r.rule.makes_sink)]
    )
    phases = [
        *motion.of_case(parent.instance, case),
        *motion.of_reductions(case.instance, reductions),
    ]
    key = "sink" if case.is_sink else "not a sink"
    story = [attempt.say(key, vertex=name(case.vertex), deleted=vertices(case.deleted))]
    if case.is_sink and (turned := parent.instance.r_plus_outside(case.vertex)):
        story += [attempt.say("turned", turned=vertices(turned))]
    story += [attempt.say("tidied")] * bool(reductions)
    if not reduced.undecided:
        phases += motion.of_leaf(reduced.alive)
        deleted |= reduced.alive
        story += [attempt.say("dead end" if reduced.alive else "leaf", size=deleted.bit_count())]
    else:
        story += [attempt.say("open")]
    left = reduced if reduced.undecided else reduced.without(reduced.alive)
    look = Look.of(left, deleted, sinks).after(parent.look, phases)
    return _Node(
        (*parent.path, int(not case.is_sink)), reduced, deleted, sinks, look, " ".join(story)
    )


def fewest_leaves(instance: Instance) -> int:
    reduced = PAPER.reduce(instance)[1]
    choices = (_cases(reduced, x) for x in members(reduced.undecided))
    return min((sum(fewest_leaves(c.instance) for c in cases) for cases in choices), default=1)


def grow(attempt: Attempt) -> Response:
    """The state is each move so far: a vertex branched on, or a step to the next case."""
    start = FIGURE.instance
    here = _Node((), start, 0, 0, Look.of(start), "")
    waiting: list[_Node] = []
    sizes: dict[Path, int] = {}
    records: dict[str, TreeRecord] = {}

    def play(move: int) -> _Node:
        if move != _NEXT_CODE:
            cases = _cases(here.instance, move)
            children = [_child(attempt, here, case) for case in cases]
            lines = [
                tree_records.child(case, not case.is_sink, format_path(child.path), None)
                for case, child in zip(cases, children, strict=True)
            ]
            records[format_path(here.path)] = _unnamed(
                {**tree_records.leaf_record(), "vertex": move, "cases": lines}
            )
            waiting.extend(reversed(children))
        node = waiting.pop()
        if not node.instance.undecided:
            sizes[node.path] = node.deleted.bit_count()
            records[format_path(node.path)] = tree_records.leaf_record(node.instance.alive)
        return node

    for earlier in attempt.state:
        here = play(earlier)
    v, undecided = attempt.vertex, here.instance.undecided
    shown = Response(FIGURE, here.look._replace(motion=None), state=attempt.state)
    if v is not None and not undecided >> v & 1:
        key = "semi" if here.instance.alive >> v & 1 else "gone"
        text = attempt.say(key if undecided else "ended", vertex=name(v))
        shown = replace(shown, text=text, verdict="wrong", selected=1 << v)
    elif v is not None or (attempt.button and waiting and not undecided):
        here = play(move := _NEXT_CODE if v is None else v)
        shown = Response(FIGURE, here.look, here.story, state=[*attempt.state, move])
    if not here.instance.undecided and not waiting:
        summary = attempt.say(
            "done", leaves=len(sizes), best=min(sizes.values()), fewest=fewest_leaves(start)
        )
        shown = replace(shown, text=f"{here.story} {summary}", verdict="done", selected=0)
    shown.buttons = [NEXT] * bool(waiting and not here.instance.undecided)
    shown.leading = NEXT
    tree = Tree(
        title="Your tree",
        figures=count(len(sizes), "leaf"),
        records=records,
        root="",
        size=None,
        best=min(sizes, key=sizes.__getitem__, default=None),
    )
    if waiting or here.instance.undecided:
        tree["growing"] = here.path
    shown.trees = {"trees": [tree], "spellings": [list(FIGURE.names)], "verdict": ""}
    return shown


def _unnamed(record: TreeRecord) -> TreeRecord:
    """The rules' names and the drops come in later lessons."""
    for case in record["cases"]:
        case["drop"] = ""
    return {**record, "rule": "" if record["cases"] else None, "colour": "", "flag": 0}


@cache
def _both_trees(figure: Figure) -> TwoTrees:
    runs = [RunSettings(algorithm=BUILT_IN[which]) for which in ("naive", "paper")]
    trees = trees_of(figure.graph, runs, Deadline())
    for tree in trees["trees"]:
        tree.pop("parting", None)
        tree["records"] = {key: _unnamed(record) for key, record in tree["records"].items()}
    return trees


def compare(attempt: Attempt) -> Response:
    first, *_, last = GRAPHS
    figure = GRAPHS[pressed := attempt.button or first]
    trees = _both_trees(figure)
    naive, paper = (tree["size"] and tree["size"]["leaves"] for tree in trees["trees"])
    text = attempt.say("counts", naive=naive, paper=paper)
    shown = Response(figure, Look.of(figure.instance), text, clickable=False, trees=trees)
    shown.buttons, shown.pressed = list(GRAPHS), pressed
    if pressed == last:
        shown.text, shown.verdict = f"{text} {attempt.say('done')}", "done"
    return shown


TASKS: dict[str, Task] = {
    "grow": Task(grow, ["a", "e", NEXT, NEXT, "b", NEXT, "c", NEXT, "d", NEXT, "e", NEXT]),
    "compare": Task(compare, list(GRAPHS)[1:]),
}
