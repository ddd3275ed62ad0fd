"""Notebook 01: Coalitional games."""
