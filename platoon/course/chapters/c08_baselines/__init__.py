"""Notebook 08: Baselines."""
