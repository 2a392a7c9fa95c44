"""Leaving out a record's quiet head and tail, where that is shown not to matter."""

import numpy as np

from opsrc.arrays import Array
from opsrc.motions.spectra import pseudo_acceleration

# Shares of the Arias intensity that may go at the head and at the tail, boldest first.
_CUTS = ((1e-3, 2e-2), (1e-4, 5e-3), (1e-5, 1e-3))
_SPECTRUM_TOLERANCE = 0.01
_PERIOD_RANGE = (0.2, 3.0)  # times the first period: higher modes to a softened building


def strong_window(components: Array, dt: float, first_period: float) -> slice:
    """The samples to keep: the boldest cut that leaves both spectra within 1 %."""
    periods = first_period * np.geomspace(*_PERIOD_RANGE, 24)

    def spectra(window: slice) -> Array:
        return np.array([pseudo_acceleration(row[window], dt, periods) for row in components])

    whole = slice(0, components.shape[1])
    reference = spectra(whole)
    energy = np.cumsum(components**2, axis=1)
    energy /= energy[:, -1:]
    for head, tail in _CUTS:
        start = min(int(np.searchsorted(row, head)) for row in energy)
        stop = max(int(np.searchsorted(row, 1 - tail)) for row in energy)
        window = slice(start, min(stop + round(first_period / dt) + 1, whole.stop))
        if np.abs(spectra(window) / reference - 1).max() <= _SPECTRUM_TOLERANCE:
            return window
    return whole
