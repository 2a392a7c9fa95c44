"""Reading, choosing and scaling accelerograms, and their spectra. Accelerations are in g."""
