"""The Streamlit app: its pages, and the components on them."""
