"""One file for each equilibrium method. All read the same slice table."""
