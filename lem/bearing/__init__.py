"""Bearing capacity: under a wall, and the limit for a heavily reinforced embankment."""
