"""The Streamlit app: one module a page, the components, and their static files."""
