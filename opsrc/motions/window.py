"""Leaving out a record's quiet head and tail, where that is shown not to matter."""

import numpy as np

from opsrc.arrays import Array
from opsrc.motions.spectra import pseudo_acceleration

# Shares of each component's Arias intensity that may go, boldest first.
_HEAD_CUTS = (3e-3, 1e-3, 3e-4, 1e-4, 1e-5)
_TAIL_CUTS = (3e-2, 1e-2, 3e-3, 1e-3)
_SPECTRUM_TOLERANCE = 0.01
_PERIOD_RANGE = (0.2, 3.0)  # times the first period: higher modes to a softened building


def strong_window(components: Array, dt: float, first_period: float) -> slice:
    """The samples to keep: the boldest cuts that leave both spectra within 1 %."""
    periods = first_period * np.geomspace(*_PERIOD_RANGE, 24)

    def spectra(start: int, stop: int) -> Array:
        return np.array([pseudo_acceleration(row[start:stop], dt, periods) for row in components])

    def harmless(start: int, stop: int) -> bool:
        return bool(np.abs(spectra(start, stop) / whole - 1).max() <= _SPECTRUM_TOLERANCE)

    def reaching(share: float) -> list[int]:
        return [int(np.searchsorted(row, share * row[-1])) for row in energy]

    end = components.shape[1]
    whole, energy = spectra(0, end), np.cumsum(components**2, axis=1)
    starts = (min(reaching(cut)) for cut in _HEAD_CUTS)
    start = next((start for start in starts if harmless(start, end)), 0)
    one_cycle = round(first_period / dt) + 1
    stops = (min(max(reaching(1 - cut)) + one_cycle, end) for cut in _TAIL_CUTS)
    return slice(start, next((stop for stop in stops if harmless(start, stop)), end))
