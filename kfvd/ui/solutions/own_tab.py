"""Delete vertices by hand and see what that does."""

from collections.abc import Hashable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kfvd.core.costs import spelled
from kfvd.core.knots import is_solution, knots, routes_to_sinks
from kfvd.core.wording import count, quoted
from kfvd.markup.text import names_html
from kfvd.pictures.picture import Picture
from kfvd.session.document import Document
from kfvd.ui.host import current_session, receive
from kfvd.ui.text import message
from kfvd.ui.views import still

_LISTED = 8


def show(document: Document, board: DeltaGenerator) -> None:
    picture = document.picture
    receive("picture", picture.id)
    deleted = picture.picked
    left = knots(document.graph.subgraph(set(document.graph) - set(deleted)))
    if not deleted:
        st.html("<p>Click vertices to delete them or put them back, or pick them by name.</p>")
    if left:
        message(
            f"Not a solution: {count(len(left), 'knot')} "
            f"{'remains' if len(left) == 1 else 'remain'}.",
            "error",
        )
        old = set(map(frozenset, document.knots))
        items = (
            f"<li>{'Still' if frozenset(knot) in old else '<b>New</b>'}: {names_html(knot)}</li>"
            for knot in left[:_LISTED]
        )
        st.html(f"<ul>{''.join(items)}</ul>")
    elif protected := [v for v in deleted if document.costs and document.costs.protects(v)]:
        message(f"No knot is left, but {quoted(protected[0])} is protected.", "error")
    else:
        message(_verdict(document, deleted), "good")
    _by_name(picture)
    with board:
        routes = {} if left else routes_to_sinks(document.graph, deleted)
        still(picture, deleted=deleted, knots=left, routes=routes, clickable=True)


def _verdict(document: Document, deleted: list[Hashable]) -> str:
    best, costs, least, lesser = (
        current_session().optimum.result,
        document.costs,
        "smallest",
        "smaller",
    )
    paid = costs.amount(costs.price(deleted)) if costs else len(deleted)
    word = costs.word if costs else "size"
    if word == "cost":
        least, lesser = "cheapest", "cheaper"
    worth = f"of {word} {spelled(paid)}"
    if best and paid == best.lower_bound:
        return f"A {least} solution, {worth}, and so a minimal one."
    spare = [v for v in deleted if is_solution(document.graph, set(deleted) - {v})]
    if spare:
        return f"A solution {worth}, but not minimal: {quoted(spare[0])} can be put back."
    if best and best.cost is not None and best.cost < paid:
        return (
            f"A minimal solution {worth}, but not a {least}: {word} {spelled(best.cost)} will do."
        )
    return f"A minimal solution {worth}. Whether a {lesser} one exists is not known yet."


def _by_name(picture: Picture) -> None:
    """The same choice without a pointer."""
    key = f"deleted-{picture.id}-{hash(tuple(picture.picked))}"

    def choose() -> None:
        if (names := st.session_state.get(key)) is not None and names != shown:
            picture.picked = [v for v in picture.visible if v in names]

    shown = list(picture.picked)
    st.multiselect(
        "Deleted",
        list(picture.visible),
        shown,
        key=key,
        on_change=choose,
        placeholder="Nothing yet",
    )
