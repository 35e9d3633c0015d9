"""Smallest vertex covers: the solutions of a graph whose arcs are all two-way."""
