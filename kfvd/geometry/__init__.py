"""The one geometry of a graph: bodies, labels, positions and routes. y grows downwards."""
