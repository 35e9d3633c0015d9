"""What is said of the current graph, in the toolbar and under it."""

import html
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, NamedTuple

from kfvd.core.costs import Marks, is_protected, spelled
from kfvd.core.resources import OR_MODEL
from kfvd.core.wording import clipped, count
from kfvd.formats import description
from kfvd.markup.text import about_reading, cycle_html, names_html
from kfvd.rules.paper import PAPER
from kfvd.session.document import Document
from kfvd.session.session import Session

_NAMED = 4


class Offer(NamedTuple):
    """A button."""

    label: str
    request: dict[str, Any]


def facts(space: Session, secret: bool) -> str:
    document, graph = space.document, space.document.graph
    sizes = (len(graph), "vertex"), (graph.number_of_edges(), "arc"), (len(document.knots), "knot")
    told = "" if secret else f'<span class="kfvd-spoiler"> · <b>{_optimum(space)}</b></span>'
    return f'<span class="kfvd-facts">{" · ".join(count(*size) for size in sizes)}{told}</span>'


def _optimum(space: Session) -> str:
    job, costs = space.optimum, space.document.costs
    if job.running:
        return "solving…"
    if not (found := job.result):
        return f"no optimum. {html.escape(job.error)}"
    if found.cost is None:
        return "no solution" if found.feasible is False else "no solution found in time"
    priced, cost = costs and costs.stated, spelled(found.cost)
    if found.optimal:
        return f"{'least cost' if priced else 'optimum'} {cost}"
    return f"best found {'costs ' if priced else ''}{cost}, at least {spelled(found.lower_bound)}"


def remarks(space: Session) -> Iterator[str | Offer]:
    document = space.document
    cycle = "" if space.editing else cycle_html(document.cycle)  # the board says it itself
    if markup := f"{_origin(document)} {cycle}".strip():
        yield markup
    if document.reading:
        yield Offer("Read it another way", {"op": "reread"})
    if not space.editing:
        yield from _about_resources(document)


def _origin(document: Document) -> str:
    graph = document.graph
    if document.sample and document.sample.is_added:
        return ""
    if document.sample:
        watch = html.escape(document.sample.watch)
        is_paper = document.current_bookmark.settings.algorithm is PAPER
        heading = "Watch for" if is_paper else "In the paper's run"
        return f'<span class="kfvd-spoiler"><b>{heading}:</b> {watch}</span>'
    if document.exercise is not None:
        return "An exercise: say what the algorithm does next."
    if "format" in graph.graph:
        return about_reading(" ".join([f"Read as {description(graph)}.", *graph.graph["notices"]]))
    return ""


def _about_resources(document: Document) -> Iterator[str | Offer]:
    spared = [v for v in document.resources if is_protected(document.graph.nodes[v])]
    if spared:
        are = "is" if len(spared) == 1 else "are"
        if not document.sample or document.sample.is_added:  # ours says so itself
            yield f"{count(len(spared), 'resource')} {are} protected. {OR_MODEL}"
        yield _marking("Let resources be deleted", spared, {"protected": False})
    elif document.resources:
        yield "Resources may be deleted, like processes."
        yield _marking("Protect them", document.resources, {"protected": True})
    elif document.sides:
        likely, other = document.sides
        names = names_html([clipped(v) for v in likely], _NAMED)
        yield f"The graph has two sides. Are these resources: {names}?"
        yield _marking("Yes, protect them", likely, {"resource": True})
        yield _marking("The other side is", other, {"resource": True})


def _marking(label: str, vertices: Iterable[Hashable], marks: Marks) -> Offer:
    return Offer(label, {"op": "mark-vertices", "marks": dict.fromkeys(vertices, marks)})
