"""Carries messages between the visitor's session and its views, which are plain ES modules."""

import hashlib
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from msgspec import ValidationError, convert
from streamlit.components.v1 import declare_component
from streamlit.components.v2.types import ComponentRenderer

from kfvd.core.executor import Job
from kfvd.core.strict_json import strict_json
from kfvd.pictures.network import vis_network
from kfvd.protocol import OWN_SHEETS, SHEETS, STATIC
from kfvd.protocol.envelope import Envelope, Mounting
from kfvd.session.backup import where
from kfvd.session.session import Session

_POLL_SECONDS = 0.5
# Declaring asks `inspect` for the caller's module, which fails when two visitors ask at once.
_declaring = threading.Lock()
_LOADER = """
export default (component) => {
  const url = new URL(`${component.data.assets}streamlit.js`, document.baseURI);
  const mounted = import(url.href).then((module) => module.mount(component));
  return () => mounted.then((cleanup) => cleanup());
};
"""


@cache
def _renderer() -> ComponentRenderer:
    return st.components.v2.component("kfvd.view", js=_LOADER)


@cache
def _address() -> str:
    """With a fingerprint of the files, so that no browser mixes the modules of two releases."""
    files = sorted(path for path in STATIC.rglob("*") if path.is_file())
    name = hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:10]
    return _served(name, STATIC)


@cache
def network_library() -> str:
    """The address of vis-network, for a view to fetch when it needs it."""
    script = vis_network()
    return _served(script.parent.name, script.parent) + script.name


def _served(name: str, folder: Path) -> str:
    # This also works from a checkout, where a v2 `asset_dir` needs an installed package.
    with _declaring:
        return f"component/{declare_component(name, path=folder).name}/"


def current_session() -> Session:
    session: Session = st.session_state["session"]
    return session


def send(op: str, **fields: object) -> None:
    """For Streamlit's own widgets, whose failures are shown on the page."""
    session = current_session()
    session.error = session.answer({"op": op, **fields}).get("error") or session.error


def receive(view: str, subject: str) -> tuple[str | None, str | None]:
    """Answers a view's latest request, once, and gives its serial number with the reply.

    Requests are state with a serial number, because Streamlit drops rapid triggers.
    """
    state: Any = st.session_state.get(view)
    request = state.get("request") if hasattr(state, "get") else None
    with suppress(ValidationError):
        if (sent := convert(request, Envelope))["subject"] == subject:
            if st.session_state.get(f"{view}.reply", [None])[0] != sent["serial"]:
                reply = strict_json(current_session().answer(request or {}), separators=(",", ":"))
                st.session_state[f"{view}.reply"] = sent["serial"], reply
            answered: tuple[str, str] = st.session_state[f"{view}.reply"]
            return answered
    return None, None


def mount(
    view: str, subject: str, props: object, height: int | None = None, page: str | None = None
) -> None:
    """A new `subject` starts the view afresh. With the `page`, it keeps the address up to date."""
    session = current_session()
    before = page_state(session)
    serial, reply = receive(view, subject)
    if page_state(session) != before:
        st.rerun()
    data = Mounting(
        assets=_address(),
        sheets=SHEETS + OWN_SHEETS.get(view, []),
        view=view,
        subject=subject,
        height=height,
        props=props,
        serial=serial,
        reply=reply,
        address=None if page is None else where(session, in_lesson=page == "Learn"),
    )
    _renderer()(key=view, data=data, on_request_change=lambda: None)


def page_state(session: Session) -> tuple[object, ...]:
    """What the page around the views is drawn from."""
    document, preview = session.document, session.preview and session.preview_id
    shown = session.editing, session.error, session.lesson, session.restored, session.leaving
    return document.id, id(document.bookmark), preview, *shown


def watch(job: Job[Any], show_progress: Callable[[], object]) -> bool:
    """While the job runs, show its progress and return true. Its end reruns the page."""
    if not job.running:
        return False

    @st.fragment(run_every=_POLL_SECONDS)
    def poll() -> None:
        if not job.running or current_session().leaving:  # a click in here reruns only this
            st.rerun()
        show_progress()

    poll()
    return True
