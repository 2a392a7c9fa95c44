"""From demands to damage regions to a verdict."""
