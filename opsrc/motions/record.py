"""One component of a ground motion, and a pair of them."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from opsrc.arrays import Array
from opsrc.errors import InputError

_STANDARD_GRAVITY = 9.80665  # m/s², as the publishers of records use
G_PER_UNIT = {
    "g": 1.0,
    "m/s2": 1 / _STANDARD_GRAVITY,
    "cm/s2": 0.01 / _STANDARD_GRAVITY,
    "gal": 0.01 / _STANDARD_GRAVITY,
    "mm/s2": 0.001 / _STANDARD_GRAVITY,
}
LONGEST_STEP = 0.1  # s
_PLAUSIBLE_PEAK = (1e-5, 5.0)  # g; no recording has passed the upper bound


def unit_name(text: str) -> str:
    name = text.lower().replace("²", "2").replace("^", "").replace("sec", "s").replace(" ", "")
    if name not in G_PER_UNIT:
        raise InputError(f"'{text}' is no unit of acceleration. Use {', '.join(G_PER_UNIT)}.")
    return name


@dataclass(frozen=True, eq=False)
class Record:
    name: str
    dt: float
    acceleration: Array
    event: str | None = None

    @property
    def pga(self) -> float:
        return float(np.abs(self.acceleration).max())


def checked_record(
    path: Path, name: str, dt: float, values: Array, units: str, event: str | None = None
) -> Record:
    if len(values) < 2:
        raise InputError(f"{path}: there are fewer than two samples, so this is no accelerogram.")
    if not 0 < dt <= LONGEST_STEP:
        raise InputError(
            f"{path}: a time step of {dt:g} s is not plausible. "
            f"Accelerograms have steps above 0 and up to {LONGEST_STEP} s."
        )
    record = Record(name, dt, values * G_PER_UNIT[units], event)
    if not _PLAUSIBLE_PEAK[0] <= record.pga <= _PLAUSIBLE_PEAK[1]:
        raise InputError(
            f"{path}: read in {units}, the peak is {record.pga:.3g} g, which is not plausible. "
            "Check the units and the values."
        )
    return record


@dataclass(frozen=True, eq=False)
class Pair:
    """Two horizontal components that act together."""

    name: str
    event: str | None
    h1: Record
    h2: Record
    scale: float = 1.0

    @property
    def dt(self) -> float:
        return min(self.h1.dt, self.h2.dt)

    def aligned(self) -> Array:
        """Both components, unscaled, on the finer step; the shorter is padded with zeros."""
        times = [np.arange(len(h.acceleration)) * h.dt for h in (self.h1, self.h2)]
        common = np.arange(round(max(time[-1] for time in times) / self.dt) + 1) * self.dt
        return np.array(
            [
                np.interp(common, time, h.acceleration, right=0.0)
                for time, h in zip(times, (self.h1, self.h2), strict=True)
            ]
        )
