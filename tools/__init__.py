"""Commands for the authors of the course, run through run.py."""
