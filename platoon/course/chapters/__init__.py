"""A folder for each notebook, with its exercises, practice, pictures and explorer."""
