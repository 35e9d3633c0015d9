"""A graph as it is drawn: bodies, labels, positions and routes."""
