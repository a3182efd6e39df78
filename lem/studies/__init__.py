"""Sweeps, back-analysis and reliability."""
