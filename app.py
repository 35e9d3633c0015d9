"""Entry point for `streamlit run app.py`."""

import streamlit as st

from kfvd.ui.loading import LOADING_SIGN
from kfvd.ui.server import starting

app = st.App("kfvd/ui/main.py", lifespan=starting, middleware=[LOADING_SIGN])
