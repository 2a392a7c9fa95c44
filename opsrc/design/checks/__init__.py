"""Holding a building and its reinforcement against the code. Section sizes are in mm here."""
