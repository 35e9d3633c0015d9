"""Rating every digraph of a stream, or of one size."""
