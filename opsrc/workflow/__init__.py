"""Wiring the rooms together: which analyses a study needs, and the folder that keeps them."""
