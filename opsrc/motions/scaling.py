"""Choosing pairs and scale factors so that the mean spectrum covers a target (2.5.2.1b)."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from opsrc.arrays import Array
from opsrc.codes.tbdy2018.records import LEAST_PAIRS, MOST_PAIRS_PER_EVENT


def scale_factors(spectra: Array, target: Array) -> Array:
    """Fit each row to the target, then raise all alike until their mean just covers it."""
    fitted = _fitted_factors(spectra, target)
    return np.asarray(fitted / coverage(fitted[:, None] * spectra, target))


def coverage(scaled_spectra: Array, target: Array) -> float:
    """The least ratio of the mean spectrum to the target. The code asks for 1."""
    return float((scaled_spectra.mean(axis=0) / target).min())


def choose(spectra: Array, target: Array, events: Sequence[str], unsuitability: Array) -> list[int]:
    """The rows that make the best suite: little excess, close shapes and modest factors."""
    fitted = _fitted_factors(spectra, target)
    shapes = fitted[:, None] * spectra / target
    own_cost = np.log(shapes).std(axis=1) + 0.1 * np.abs(np.log(fitted)) + unsuitability

    def allowed(rows: list[int]) -> bool:
        return max(Counter(events[row] for row in rows).values()) <= MOST_PAIRS_PER_EVENT

    def cost(rows: list[int]) -> float:
        mean = shapes[rows].mean(axis=0)
        return float(np.log(mean / mean.min()).mean() + own_cost[rows].mean())

    chosen: list[int] = []
    for row in np.argsort(own_cost, kind="stable").tolist():
        if len(chosen) < LEAST_PAIRS and allowed([*chosen, row]):
            chosen.append(row)
    while True:
        swaps = (
            [*chosen[:i], row, *chosen[i + 1 :]]
            for i in range(len(chosen))
            for row in range(len(spectra))
            if row not in chosen
        )
        best = min(filter(allowed, swaps), key=cost, default=chosen)
        if cost(best) > cost(chosen) - 1e-9:
            return sorted(chosen)
        chosen = best


def _fitted_factors(spectra: Array, target: Array) -> Array:
    return np.asarray(np.exp(np.log(target / spectra).mean(axis=1)))
