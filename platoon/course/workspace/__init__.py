"""The `platoon` command, and the learner's copy of the course."""
