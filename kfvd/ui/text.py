"""Shows users' text as text. Most Streamlit elements would read it as Markdown."""

import html
import re
from typing import Literal

import streamlit as st


def as_html(text: str) -> str:
    """Escaped, with what our own messages put in backquotes set as code."""
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", html.escape(text))


def message(text: str, tone: Literal["note", "error", "good"] = "note") -> None:
    role = "alert" if tone == "error" else "status"
    st.html(f'<div class="kfvd-message {tone}" role="{role}">{as_html(text)}</div>')
