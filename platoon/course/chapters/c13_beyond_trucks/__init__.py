"""Notebook 13: Beyond trucks."""
