"""Notebook 00: Start here."""
