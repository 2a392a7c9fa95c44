"""The ground and its design spectra."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from opsrc.arrays import Array
from opsrc.codes.tbdy2018 import spectrum
from opsrc.codes.tbdy2018.pushover import NEAR_FAULT_KM


class Spectrum(NamedTuple):
    SDS: float
    SD1: float

    def acceleration(self, period: float) -> float:
        return spectrum.elastic_acceleration(period, *self)

    def accelerations(self, periods: Array) -> Array:
        return np.array([self.acceleration(period) for period in periods])

    @property
    def plateau(self) -> tuple[float, float]:
        return spectrum.plateau_start(*self), spectrum.plateau_end(*self)


@dataclass(frozen=True)
class Site:
    soil: str
    spectra: Mapping[str, Spectrum]  # by earthquake level
    fault_distance_km: float | None = None

    @property
    def near_fault(self) -> bool:
        return self.fault_distance_km is not None and self.fault_distance_km < NEAR_FAULT_KM
