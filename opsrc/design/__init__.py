"""Linear code checks."""
