"""The pairs of a time history with their factors and spectra: all that a report needs of them."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from opsrc.arrays import Array
from opsrc.motions.record import Pair
from opsrc.motions.scaling import coverage, scale_factors
from opsrc.motions.spectra import srss_spectrum

_PERIODS_IN_RANGE = 200


@dataclass(frozen=True)
class ScaledPair:
    name: str
    event: str | None
    h1: str
    h2: str
    scale: float
    dt: float
    duration: float
    pga: float  # the larger component's, scaled
    fingerprint: str  # the same for the same recordings
    spectrum: list[float]  # SRSS, scaled, at the suite's periods


@dataclass(frozen=True)
class Suite:
    periods: list[float]  # reaches past the range on both sides, for drawing
    period_range: tuple[float, float]
    coverage: float  # the least of the mean spectrum over the required one, in the range
    pairs: list[ScaledPair]

    def mean_at(self, period: float) -> float:
        mean = np.mean([pair.spectrum for pair in self.pairs], axis=0)
        return float(np.interp(period, self.periods, mean))

    @property
    def distinct_pairs(self) -> int:
        return len({pair.fingerprint for pair in self.pairs})

    @property
    def pairs_by_event(self) -> dict[str, int]:
        """Under the first spelling met. Pairs of an unknown event are left out."""
        events = [pair.event for pair in self.pairs if pair.event]
        spelling = {_event_key(event): event for event in reversed(events)}
        return dict(Counter(spelling[_event_key(event)] for event in events))


def range_periods(period_range: tuple[float, float], corners: Sequence[float]) -> Array:
    """Closely spaced, and with the corners of the target, where it is hardest to cover."""
    inside = [corner for corner in corners if period_range[0] < corner < period_range[1]]
    return np.union1d(np.geomspace(*period_range, _PERIODS_IN_RANGE), inside)


def make_suite(
    pairs: Sequence[Pair], periods: Array, required: Array, rescale: bool
) -> tuple[list[Pair], Suite]:
    """The pairs with their final factors, and the record of them."""
    below = np.linspace(0, periods[0], 12, endpoint=False)
    drawn = np.concatenate([below, periods, np.linspace(periods[-1], 1.6 * periods[-1], 25)[1:]])
    spectra = np.array([srss_spectrum(pair, drawn) for pair in pairs])
    in_range = spectra[:, len(below) : len(below) + len(periods)]
    factors = np.array([pair.scale for pair in pairs])
    if rescale:
        # Rounded up, so that the factors as printed meet the rule too.
        factors = np.ceil(scale_factors(in_range, required) * 1000) / 1000
    scaled = [replace(pair, scale=k) for pair, k in zip(pairs, factors.tolist(), strict=True)]
    return scaled, Suite(
        drawn.tolist(),
        (float(periods[0]), float(periods[-1])),
        coverage(factors[:, None] * in_range, required),
        [_describe(pair, spectrum) for pair, spectrum in zip(scaled, spectra, strict=True)],
    )


def _describe(pair: Pair, spectrum: Array) -> ScaledPair:
    components = (pair.h1, pair.h2)
    digests = sorted(hashlib.sha256(h.acceleration.tobytes()).hexdigest()[:8] for h in components)
    return ScaledPair(
        pair.name,
        pair.event,
        pair.h1.name,
        pair.h2.name,
        pair.scale,
        pair.dt,
        max(h.dt * (len(h.acceleration) - 1) for h in components),
        pair.scale * max(h.pga for h in components),
        "".join(digests),
        (pair.scale * spectrum).tolist(),
    )


def _event_key(event: str) -> str:
    return "".join(filter(str.isalnum, event.casefold()))
