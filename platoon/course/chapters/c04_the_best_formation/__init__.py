"""Notebook 04: The best formation."""
