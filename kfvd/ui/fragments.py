"""Parts of a page that rerun alone, without leaving the rest of it stale.

The browser sends the changes of one instant together, as a fragment's if any of them is. A click
that meets one of the player's requests would otherwise take effect and never be drawn.
"""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

import streamlit as st

from kfvd.ui.workspace import workspace

P = ParamSpec("P")

_DRAWN_FROM = "page drawn from"


def drawing_page() -> None:
    st.session_state[_DRAWN_FROM] = None


def page_drawn() -> None:
    st.session_state[_DRAWN_FROM] = _page_inputs()


def fragment(show: Callable[P, None]) -> Callable[P, None]:
    @st.fragment
    @wraps(show)
    def show_alone(*args: P.args, **kwargs: P.kwargs) -> None:
        drawn_from = st.session_state[_DRAWN_FROM]
        if drawn_from and drawn_from != _page_inputs():
            st.rerun()
        show(*args, **kwargs)

    return show_alone


def _page_inputs() -> tuple[object, ...]:
    space = workspace()
    controls = {k: v for k, v in st.session_state.items() if isinstance(v, str | int | float)}
    return space.document.id, space.editing, space.error, space.lesson, controls
