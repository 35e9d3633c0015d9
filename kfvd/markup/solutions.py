"""A smallest solution with every survivor's path to a sink, and the list of minimal ones."""

from collections.abc import Hashable
from typing import Any

from kfvd.core.costs import Costs, spelled
from kfvd.core.executor import Job
from kfvd.core.knots import routes_to_sinks
from kfvd.core.wording import count
from kfvd.markup.text import message_html, names_html
from kfvd.session.document import Document
from kfvd.solvers.catalogue import Catalogue
from kfvd.solvers.solution import Solution, verdict

PAGE = 6  # minimal solutions
_PATHS_LISTED = 12
_LONGEST_PATH = 10


def smallest(document: Document, job: Job[Solution]) -> tuple[str, dict[str, Any]]:
    """With how to paint the graph beside it."""
    unsolved = {"knots": document.knots}
    if job.error:
        return message_html(job.error, "error"), unsolved
    if not (solution := job.result):
        return message_html("Looking for a smallest solution…"), unsolved
    unsettled = not solution.optimal and solution.feasible is not False
    longer = " The command `kfvd solve` can look for longer." * unsettled
    markup = message_html(verdict(solution) + longer, "good" if solution.optimal else "note")
    if not solution.feasible:
        return markup, unsolved
    if solution.notice:
        markup += message_html(solution.notice)
    markup += f"<p><b>Delete</b> {names_html(solution.deleted)}</p>"
    markup += f"<p><b>Sinks</b> {names_html(solution.sinks)}</p>"
    routes = routes_to_sinks(document.graph, solution.deleted)
    waiting = [v for v in document.picture.visible if routes.get(v, v) != v]
    if paths := "".join(f"<li>{_path(v, routes)}</li>" for v in waiting[:_PATHS_LISTED]):
        markup += "<p><b>Paths to a sink</b>; point at any survivor to see its own</p>"
        markup += f"<ul>{paths}</ul>"
    return markup, {"deleted": solution.deleted, "routes": routes}


def _path(v: Hashable, routes: dict[Hashable, Hashable]) -> str:
    path = [v]
    while routes[path[-1]] != path[-1]:
        path.append(routes[path[-1]])
    return names_html(path, _LONGEST_PATH, " → ")


def listing(job: Job[Catalogue]) -> str:
    if job.error:
        return message_html(f"No minimal solution was listed. {job.error}")
    if not (catalogue := job.result):
        return message_html("Listing the minimal solutions…")
    total = count(catalogue.count, "minimal solution")
    if catalogue.complete:
        text = f"{total.capitalize()}: sets from which no vertex can be spared."
        return message_html(text, "good")
    return message_html(f"At least {total}. The listing was cut short; `kfvd enumerate` goes on.")


def entry(solution: list[Hashable], costs: Costs | None) -> str:
    price = costs.price(solution) if costs else 0
    paid = f", cost {spelled(costs.amount(price))}" if costs and costs.stated else ""
    entry = f"size {len(solution):,}{paid}: {names_html(solution, 8)}"
    return f"<s>{entry}</s> protected" if costs and price >= costs.barrier else entry
