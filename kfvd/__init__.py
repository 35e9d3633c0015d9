"""Knot-Free Vertex Deletion."""

__version__ = "0.1.0"
