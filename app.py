"""Entry point for `streamlit run app.py`."""

from kfvd.ui.main import main

main()
