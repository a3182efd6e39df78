"""Pullout laws, and the capacity envelope that every reinforcement is reduced to."""
