"""Looks for a digraph on which an algorithm is wrong, or branches worse than a bound."""
