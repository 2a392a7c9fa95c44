"""Running tasks in fresh processes, and keeping their results for the next time."""
