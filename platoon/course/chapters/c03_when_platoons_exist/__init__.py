"""Notebook 03: When platoons exist."""
