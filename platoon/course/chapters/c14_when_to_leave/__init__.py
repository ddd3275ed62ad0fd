"""Notebook 14: When to leave."""
