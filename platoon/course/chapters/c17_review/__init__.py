"""Notebook 17: Review. It mixes the other chapters' practice, and has none of its own."""
