"""Homework that is set from a roster, done in one page, and handed in as a file."""
