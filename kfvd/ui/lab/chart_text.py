"""Shows users' text as text in a chart."""

import html


def for_plotly(text: str) -> str:
    """Plotly reads tags, TeX between dollar signs, and %{…} in templates."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%", "&#37;")
