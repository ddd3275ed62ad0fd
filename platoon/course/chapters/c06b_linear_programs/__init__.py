"""Notebook 06b: Linear programs."""
