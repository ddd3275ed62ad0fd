"""Notebook 09: The price of an empty seat."""
