"""Answers the requests that choose a graph, a run or a lesson, or rearrange a picture."""

from dataclasses import replace
from functools import partial

from kfvd.core.errors import InputError
from kfvd.formats.structured import node_link
from kfvd.protocol.clashes import PickSink
from kfvd.protocol.course import OpenExercise, OpenLesson, Showing, Try
from kfvd.protocol.debugger import File, GoToLeaf, OpenNode, SetAlgorithm, Swap
from kfvd.protocol.envelope import Nothing, ShowGraph
from kfvd.protocol.picture import CloseUp, Drag, PickVertices, Redrawn, Tidy
from kfvd.protocol.playback import AtStep
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.session import algorithms
from kfvd.session.document import Document
from kfvd.session.workspace import Workspace
from kfvd.teaching.course import lessons


def show_graph(space: Workspace, request: ShowGraph) -> Nothing:
    if request["sample"]:
        space.open(Document.of_sample(request["title"], space.document.top))
    else:
        space.open({document.title: document for document in space.own}[request["title"]])
    return {}


def open_exercise(space: Workspace, request: OpenExercise) -> Nothing:
    space.step_through(Document.of_exercise(request["seed"]))
    return {}


def open_lesson(space: Workspace, request: OpenLesson) -> Nothing:
    space.turn_to(request["number"])
    return {}


def try_task(space: Workspace, request: Try) -> Showing:
    return lessons.answer(lessons.LESSONS[space.lesson], request)


def save_instance(space: Workspace, request: AtStep) -> File:
    part = _instance(space, request["at"])
    return File(name=f"{part.file_stem}.json", text=node_link.write(part.graph))


def open_instance(space: Workspace, request: AtStep) -> Nothing:
    space.step_through(_instance(space, request["at"]))
    return {}


def _instance(space: Workspace, key: str) -> Document:
    document, node = space.document, key.partition(":")[0].replace("end", "") or "root"
    graph = document.picture.with_positions(space.run.call(partial(Run.instance_at, key=key)))
    return Document(f"node {node} of {document.title}", graph, bookmark=document.top, drawn=True)


def set_algorithm(space: Workspace, request: SetAlgorithm) -> Nothing:
    here = space.document.current_bookmark
    other = replace(here.settings, algorithm=algorithms.offered()[request["name"]], choices=())
    space.document.restart(Bookmark(other, here.level, kept=here.kept or here.settings))
    return {}


def swap(space: Workspace, request: Swap) -> Nothing:
    here, path = space.document.current_bookmark, tuple(request["path"])
    kept = here.settings.of_the_paper if request.get("paper") else here.kept or here.settings
    space.document.restart(Bookmark(kept, here.level, path, "decision", kept=here.settings))
    return {}


def open_node(space: Workspace, request: OpenNode) -> Nothing:
    run, other = space.compared[::-1] if request["second"] else space.compared
    space.document.restart(Bookmark(run, path=tuple(request["path"]), beat="decision", kept=other))
    space.step_through(space.document)
    return {}


def go_to_leaf(space: Workspace, request: GoToLeaf) -> Nothing:
    if not space.run.call(partial(Run.go_to_leaf, solution=request["deleted"])):
        raise InputError("The values of φ set by hand rule this solution out of the run.")
    space.step_through(space.document)
    return {}


def close_up(space: Workspace, request: CloseUp) -> Redrawn:
    return {"scene": space.picture(request).close_up(request["about"])}


def drag(space: Workspace, request: Drag) -> Redrawn:
    to = complex(round(request["x"]), round(request["y"]))
    return {"scene": space.picture(request).drag(request["vertex"], to, request["closeUp"])}


def tidy(space: Workspace, request: Tidy) -> Redrawn:
    return {"scene": space.picture(request).tidy(request["undo"])}


def pick(space: Workspace, request: PickVertices) -> Nothing:
    picture, chosen = space.picture(request), set(request["chosen"])
    picture.picked = [v for i, v in enumerate(picture.visible) if i in chosen]
    return {}


def pick_sink(space: Workspace, request: PickSink) -> Nothing:
    space.document.clashes.choose(request["vertex"])
    return {}
