"""Notebook 15: Many hubs."""
