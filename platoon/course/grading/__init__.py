"""Reading and judging answers, with a file for each kind of exercise."""
