"""Notebook 07: The least-core LP."""
