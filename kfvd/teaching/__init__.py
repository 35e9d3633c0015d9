"""Questions and exercises, all worked out by the algorithm itself."""
