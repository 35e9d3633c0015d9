"""Mounts our components, whose JavaScript is served as plain ES modules."""

import hashlib
import json
import logging
import threading
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit.components.v2.types import ComponentRenderer

from kfvd.core.errors import InputError
from kfvd.protocol import SHEETS, STATIC
from kfvd.protocol.envelope import Address, Envelope, Failure, Mounting, Props, Request, View
from kfvd.ui import requests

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
    # This also works from a checkout, where a v2 `asset_dir` needs an installed package.
    with _declaring:
        return f"component/{declare_component(name, path=STATIC).name}/"


Reply = Mapping[str, object]


def _failure(cause: str) -> Reply:
    return Failure(error=cause)


def _reply(
    view: View[Request, Any],
    request: dict[str, Any],
    answer: Callable[[Request], Reply],
    failure: Callable[[str], Reply],
) -> Reply:
    try:
        return answer(requests.checked(view, request))
    except InputError as error:
        return failure(str(error))
    except (LookupError, TypeError, ValueError):
        # Well formed, but about a vertex or a question that is not there. Or else our own fault.
        logging.getLogger(__name__).exception("The %s's %r failed", view.name, request["op"])
        return failure("That could not be done here. Reload the page if it happens again.")


def mount(
    view: View[Request, Props],
    key: str,
    subject: str,
    answer: Callable[[Request], Reply],
    props: Props,
    *,
    height: int | None = None,
    address: Callable[[], Address] | None = None,
    failure: Callable[[str], Reply] = _failure,
) -> None:
    """Show a view, and answer its latest request. A new `subject` starts the view afresh.

    Requests are state with a serial number, because Streamlit drops rapid triggers.
    """
    state: Any = st.session_state.get(key)
    sent = requests.latest(Envelope, state, subject)
    serial, reply = st.session_state.get(f"{key}.reply", (None, None)) if sent else (None, None)
    if sent and serial != sent["serial"]:
        answered = _reply(view, state["request"], answer, failure)
        serial, reply = sent["serial"], json.dumps(answered, separators=(",", ":"))
    st.session_state[f"{key}.reply"] = serial, reply
    data = Mounting(
        assets=_address(),
        sheets=SHEETS,
        view=view.name,
        subject=subject,
        height=height,
        props=props,
        serial=serial,
        reply=reply,
        address=address() if address else None,
    )
    _renderer()(key=key, data=data, on_request_change=lambda: None)
