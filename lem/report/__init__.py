"""Figures and printed results."""
