"""Notebook 11: Fair or stable."""
