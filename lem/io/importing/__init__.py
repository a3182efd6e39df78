"""Turning a drawing or a table of points into a case file."""
