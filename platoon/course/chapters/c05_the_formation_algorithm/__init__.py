"""Notebook 05: The formation algorithm."""
