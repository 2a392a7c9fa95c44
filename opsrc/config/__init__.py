"""From the text of a study file to typed objects, with errors that give file, line and remedy."""
