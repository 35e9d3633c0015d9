"""Entry point for `streamlit run app.py`."""

import streamlit as st

from kfvd.ui.loading import LOADING_SIGN
from kfvd.ui.server import open_browser_unless_headless

app = st.App("kfvd/ui/main.py", lifespan=open_browser_unless_headless, middleware=[LOADING_SIGN])
