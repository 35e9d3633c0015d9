"""Parts of a page that rerun alone, without leaving the rest of it stale.

The browser sends the changes of one instant together, as a fragment's if any of them is. A click
that meets one of the player's requests would otherwise take effect and never be drawn.
"""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

import streamlit as st

from kfvd.ui.host import current_session, page_state

P = ParamSpec("P")

_DRAWN_FROM = "page drawn from"


def drawing_page() -> None:
    st.session_state[_DRAWN_FROM] = {}


def page_drawn() -> None:
    st.session_state[_DRAWN_FROM] = _page_inputs()


def fragment(show: Callable[P, None], every: float | None = None) -> Callable[P, None]:
    @st.fragment(run_every=every)
    @wraps(show)
    def show_alone(*args: P.args, **kwargs: P.kwargs) -> None:
        _rerun_if_stale()
        show(*args, **kwargs)
        _rerun_if_stale(only="positions")  # the tab's copy of the graph is made by the page

    return show_alone


def _rerun_if_stale(only: str | None = None) -> None:
    if then := st.session_state.get(_DRAWN_FROM):
        now = _page_inputs()
        if any(then[key] != now[key] for key in ([only] if only else then.keys() & now.keys())):
            st.rerun()


def _page_inputs() -> dict[object, object]:
    space, state = current_session(), st.session_state
    return {
        **{
            key: value
            for key, value in state.items()
            if isinstance(value, str | int | float | None)
        },
        "page": page_state(space),
        "positions": space.document.picture.rearrangements,
    }
