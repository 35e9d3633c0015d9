"""The static site. `build` and `vendor` write it, and the rest runs in its Web Worker."""
