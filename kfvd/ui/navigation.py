"""Lets one page send the visitor to the stepper, without importing it."""

import streamlit as st

STEPPER = "stepper page"  # in session state


def to_stepper() -> None:
    st.switch_page(st.session_state[STEPPER])
