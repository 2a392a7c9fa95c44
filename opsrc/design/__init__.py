"""Linear analysis, code checks, reinforcement design and quantities."""
