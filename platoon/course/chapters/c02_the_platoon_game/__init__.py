"""Notebook 02: The platoon game."""
