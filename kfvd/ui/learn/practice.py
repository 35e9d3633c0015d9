"""An exercise for predict mode, the same for everyone who has its seed."""

import secrets
from urllib.parse import urlencode

import streamlit as st

from kfvd.ui import address, navigation
from kfvd.ui.sharing import link_to
from kfvd.ui.workspace import workspace


def show() -> None:
    left, _ = st.columns([3, 2])
    with left:
        st.subheader("Be the algorithm")
        st.markdown(
            "The player stops before each decision and asks what comes next. Any choice that the "
            "paper allows is right. **Predict**, under the player, does the same on any graph."
        )
        st.session_state.setdefault("exercise seed", str(1000 + secrets.randbelow(9000)))
        seed = st.text_input(
            "Seed: any word or number", key="exercise seed", max_chars=address.MAX_SEED, width=280
        )
        st.button("Start the exercise", type="primary", on_click=_start)
        st.markdown("This link gives a whole class the same exercise:")
        st.code(link_to(urlencode({"exercise": seed.strip()})), language=None)


def _start() -> None:
    workspace().open(address.exercise_document(st.session_state["exercise seed"]))
    navigation.to_stepper()
