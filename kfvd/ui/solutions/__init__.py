"""The Solutions page: the knots, a smallest solution, all minimal ones, and the user's own."""

import streamlit as st

from kfvd.ui import toolbar
from kfvd.ui.host import current_session
from kfvd.ui.solutions import (
    clashes_tab,
    knots_tab,
    minimal_tab,
    network_tab,
    own_tab,
    smallest_tab,
)
from kfvd.ui.text import cycle_message

_TABS = {
    "Knots": knots_tab.show,
    "Smallest": smallest_tab.show,
    "All minimal": minimal_tab.show,
    "Try your own": own_tab.show,
    "Clashes": clashes_tab.show,
    "Network": network_tab.show,
}


def show() -> None:
    space = current_session()
    toolbar.show(space, costs=True)
    left, right = st.columns([7, 5], gap="medium")
    with right:
        tab = st.segmented_control(
            "Show",
            list(_TABS),
            default="Smallest",
            required=True,
            key="solutions tab",
            label_visibility="collapsed",
        )
        cycle_message(space.document.cycle)
        _TABS[tab or "Smallest"](space.document, left)
    if tab == "Clashes":
        clashes_tab.show_beneath(space.document)
