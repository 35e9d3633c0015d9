"""The rules, one a file, and the algorithms that list them. Start with `paper.py`."""
