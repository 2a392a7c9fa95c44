"""Response spectra, exact for a ground motion that is linear between its samples."""

import numpy as np
from scipy.linalg import expm
from scipy.signal import lfilter

from opsrc.arrays import Array
from opsrc.codes.tbdy2018.records import DAMPING_RATIO
from opsrc.motions.record import Pair


def pseudo_acceleration(
    acceleration: Array, dt: float, periods: Array, damping: float = DAMPING_RATIO
) -> Array:
    """In the record's units, from rest, with the peak read at the samples. T = 0 gives the PGA."""
    return np.array(
        [
            np.abs(
                acceleration if period == 0 else _response(acceleration, dt, period, damping)
            ).max()
            for period in periods
        ]
    )


def srss_spectrum(pair: Pair, periods: Array) -> Array:
    """Of the unscaled pair."""
    first, second = (pseudo_acceleration(h.acceleration, h.dt, periods) for h in (pair.h1, pair.h2))
    return np.asarray(np.hypot(first, second))


def _response(acceleration: Array, dt: float, period: float, damping: float) -> Array:
    """ω²·u(t), by the exact step x' = A·x + p·a + q·a' run as a recursive filter."""
    step = 2 * np.pi / period * dt
    # States: ω²u, ωv, the ground acceleration and its rise over one step.
    system = np.zeros((4, 4))
    system[0, 1], system[1, :3], system[2, 3] = step, (-step, -2 * damping * step, -step), 1
    exact = expm(system)
    A, q = exact[:2, :2], exact[:2, 3]
    p = exact[:2, 2] - q
    carried_q, carried_p = (A[0, 1] * v[1] - A[1, 1] * v[0] for v in (q, p))
    numerator = [q[0], p[0] + carried_q, carried_p]
    denominator = [1, -np.trace(A), np.linalg.det(A)]
    at_rest = -acceleration[0] * np.array([q[0], carried_q])
    return np.asarray(lfilter(numerator, denominator, acceleration, zi=at_rest)[0])
