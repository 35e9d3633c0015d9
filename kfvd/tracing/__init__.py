"""Walks over the branch tree: typed steps for programs, and ready frames for the player."""
