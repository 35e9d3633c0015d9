"""Formats with a grammar of their own, which leaves little to guess."""
