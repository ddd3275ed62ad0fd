"""Notebook 12: Your own fleet."""
