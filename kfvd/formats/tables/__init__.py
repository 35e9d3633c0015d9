"""Rows and columns, whatever they came in, and the graphs that they can stand for."""

SEPARATORS = {
    ",": "commas",
    ";": "semicolons",
    "\t": "tabs",
    "|": "pipes",
    " ": "spaces",
    "  ": "wide gaps",
}
