"""Notebook 08b: Duality."""
