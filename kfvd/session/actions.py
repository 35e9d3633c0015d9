"""Answers the requests that choose a graph, a run or a lesson, or rearrange a picture."""

from dataclasses import replace
from functools import partial

from kfvd.core.errors import InputError
from kfvd.core.wording import printable
from kfvd.formats.structured import node_link
from kfvd.protocol.clashes import PickSink
from kfvd.protocol.course import OpenExercise, OpenLesson, Showing, Try
from kfvd.protocol.debugger import File, OpenNode, SetAlgorithm, Swap
from kfvd.protocol.envelope import Nothing, OpenFile, ShowGraph, TryText
from kfvd.protocol.picture import CloseUp, Drag, PickVertices, Redrawn, Tidy
from kfvd.protocol.playback import AtStep
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.session import algorithms
from kfvd.session.document import Document
from kfvd.session.reading import Preview, Reading, attempt
from kfvd.session.workspace import Workspace
from kfvd.teaching.course import lessons


def show_graph(space: Workspace, request: ShowGraph) -> Nothing:
    if request["sample"]:
        space.open(Document.of_sample(request["title"], space.document.top))
    else:
        space.open({document.title: document for document in space.own}[request["title"]])
    return {}


def try_text(space: Workspace, request: TryText) -> Nothing:
    """Opens nothing, and leaves the graph and any preview as they are."""
    reading = Reading("pasted text", (request["text"] or "").encode(errors="replace"))
    if request["text"] is None:
        space.typed = Preview(
            reading, error=InputError("a text this long is read when you open it")
        )
    else:
        space.typed = attempt(reading, space.executor) if reading.data.strip() else None
    return {}


def open_file(space: Workspace, request: OpenFile) -> Nothing:
    """One that leaves no doubt opens at once. Any other is previewed, if it can be."""
    tried = attempt(Reading(request["name"], request["data"]), space.executor)
    if tried.graph is not None and not tried.guesses:
        space.open_file(tried.reading, tried.graph)
    elif tried.graph is not None or tried.glimpse or tried.lines:
        space.start_preview(tried)
    else:
        cause = f"Could not open {printable(request['name'])}: {tried.error}".rstrip(".")
        space.preview, space.error = None, f"{cause} — your graph is unchanged."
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
