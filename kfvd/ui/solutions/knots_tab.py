"""Where the deadlocks are."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kfvd.core.wording import count
from kfvd.markup.text import names_html
from kfvd.session.document import Document
from kfvd.ui.text import message
from kfvd.ui.views import still

_LISTED = 30


def show(document: Document, board: DeltaGenerator) -> None:
    knots = document.knots
    if knots:
        message(
            f"{count(len(knots), 'knot')}. The members of a knot all reach each other, and no "
            "arc leaves it, so they can only wait for each other."
        )
    else:
        message("There is no knot: every vertex reaches a sink.", "good")
    items = "".join(f"<li>{names_html(knot)}</li>" for knot in knots[:_LISTED])
    more = f"<p>and {len(knots) - _LISTED:,} more</p>" if len(knots) > _LISTED else ""
    st.html(f"<ol>{items}</ol>{more}")
    with board:
        still(document.picture, knots=knots)
