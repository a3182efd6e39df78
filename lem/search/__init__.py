"""Seeding, refinement, modes of failure and the result."""
