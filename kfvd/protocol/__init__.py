"""Every message between the browser and Python, defined once.

A vertex is its place in the graph's vertex order. A request's `op` names its reply. What a browser
sends is bounded here, and checked before anything reads it. `make protocol` writes the same types
for the JavaScript.
"""
