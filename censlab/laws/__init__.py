"""Lifetime laws, and what follows from a known law."""
