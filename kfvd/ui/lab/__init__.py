"""The Lab page: the gap between the triangles' 1.4422ⁿ and the paper's 1.4549ⁿ."""

import streamlit as st

from kfvd.ui import toolbar
from kfvd.ui.host import current_session
from kfvd.ui.lab import (
    compare_tab,
    gadget_tab,
    gallery_tab,
    growth_tab,
    hunt_tab,
    refute_tab,
    vectors_tab,
    weights_tab,
)

_TABS = {
    "Growth": growth_tab.show,
    "Gadget": gadget_tab.show,
    "Branching vectors": vectors_tab.show,
    "Weights": weights_tab.show,
    "Hunt": hunt_tab.show,
    "Gallery": gallery_tab.show,
    "Compare": compare_tab.show,
    "Refute": refute_tab.show,
}


def show() -> None:
    space = current_session()
    toolbar.show(space, remarks=False)
    tab = st.segmented_control(
        "Experiment",
        list(_TABS),
        default="Growth",
        required=True,
        key="lab tab",
        label_visibility="collapsed",
    )
    _TABS[tab or "Growth"](space)
