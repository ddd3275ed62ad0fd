"""Notebook 10: Who pays whom."""
