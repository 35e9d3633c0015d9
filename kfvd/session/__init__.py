"""A visitor's graphs, run and place, and where their work is done."""
