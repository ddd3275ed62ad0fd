"""Notebook 06: Stability."""
