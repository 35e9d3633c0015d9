"""Keeps the visitor's own graphs in their browser tab, since a reload ends the server's session."""

from contextlib import suppress

import streamlit as st

from kfvd.core.errors import InputError
from kfvd.export import link
from kfvd.formats.limits import MAX_BYTES
from kfvd.tracing.frames import Json
from kfvd.ui import address, assets
from kfvd.ui.workspace import Document, Workspace

_MAX_STORED = 4_000_000  # characters; browsers allow about five million
_MAX_DOCUMENTS = 50


def show(space: Workspace, page: str, stepper: st.Page) -> None:
    stored, room = [], _MAX_STORED
    for document in sorted(space.own, key=lambda d: (d is not space.document, not d.drawn)):
        if 0 < len(document.code) < room:
            room -= len(document.code)
            current = document is space.document
            stored.append(
                {
                    "code": document.code,
                    "drawn": document.drawn,
                    "current": current,
                    "exercise": document.exercise,
                }
            )
    with st.container(key="keeper-box"):
        assets.mount(
            "keeper",
            "keeper",
            "keeper",
            lambda request: _restore(space, request),
            address=lambda: where(space, in_lesson=page == "Learn"),
            kept={"documents": stored, "editing": space.editing},
            restored=space.restored,
            workspace=space.id,
            page=page,
            leaving=space.leaving,
        )
        if space.leaving:
            st.page_link(stepper)


def where(space: Workspace, in_lesson: bool = False) -> Json:
    """For the browser to put in its address bar, and in the tab's storage."""
    document = space.document
    parts = [f"lesson={space.lesson}" if in_lesson else None, address.query_for(document)]
    return {
        "query": "&".join(filter(None, parts)),
        "place": link.encode_place(document.current_place),
        "workspace": space.id,
    }


def _restore(space: Workspace, request: Json) -> Json:
    if not space.restored:
        space.restored = True
        _take_all_back(space, request)
        st.rerun()  # the page above was drawn without them
    return {}


def _take_all_back(space: Workspace, request: Json) -> None:
    kept = request.get("kept") or {}
    for entry in kept.get("documents", [])[:_MAX_DOCUMENTS]:
        with suppress(InputError):
            _take_back(space, entry, request.get("place"))
            space.editing = space.editing or bool(
                kept["editing"] and entry["current"] and entry["code"] == space.document.code
            )


def _take_back(space: Workspace, entry: Json, place: str | None) -> None:
    if entry["code"] == space.document.code:  # the address has brought it back already
        return
    document = Document(
        *link.decode_graph(entry["code"], MAX_BYTES),
        drawn=entry["drawn"],
        exercise=entry["exercise"],
    )
    if entry["current"] and not space.addressed:  # it was too large for the address
        document.place = link.decode_place(place) if place else document.place
        space.open(document)
    else:
        space.keep(document)
