"""Looking into single branches: moves, breakpoints, inspection, checks and what-ifs."""
