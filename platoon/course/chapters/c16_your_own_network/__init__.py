"""Notebook 16: Your own network."""
