"""A search, step by step: its places, counts, frames and narration, and the debugger."""
