"""What is done to the model: push patterns and steps, damping, and the ground motion's samples."""

from math import ceil, floor, pi
from typing import Any, NamedTuple

import numpy as np

from opsrc.arrays import Array
from opsrc.building.grid import DIRECTIONS, Direction
from opsrc.codes.tbdy2018.records import DAMPING_RATIO
from opsrc.codes.units import GRAVITY
from opsrc.engine.modes import Modes
from opsrc.motions.record import Pair
from opsrc.motions.window import strong_window

_HIGHER_MODE_SHARE = 0.2  # of the first period: the second anchor of the damping
_PUSH_STEP = 1e-4  # of the height
_FIRST_PUSH_STEP = 1e-6
_LONGEST_TIME_STEP = 0.02  # s
_STEPS_IN_FIRST_PERIOD = 40
_STEPS_IN_LAST_PERIOD = 10  # of the modes that bring the mass share to 90 %
_LEAST_STEPS_IN_FIRST_PERIOD = 20


class Push(NamedTuple):
    name: str  # such as "-X"

    @property
    def direction(self) -> Direction:
        return "X" if self.name[1] == "X" else "Y"

    @property
    def sign(self) -> int:
        return -1 if self.name[0] == "-" else 1


def pushover_loading(
    push: Push, pattern: str, modes: Modes, elevations: Array, to_drift: float
) -> dict[str, Any]:
    along = DIRECTIONS.index(push.direction)
    shape = np.zeros_like(modes.masses)
    if pattern == "mode":
        shape = modes.dominant_shape(push.direction)
    else:
        shape[:, along] = elevations if pattern == "triangular" else 1.0
    forces = modes.masses * shape
    # Steps grow from a first one so small that it gives the initial stiffness.
    drifts = [min(_FIRST_PUSH_STEP, to_drift / 2)]
    while drifts[-1] < to_drift:
        drifts.append(drifts[-1] + min(max(0.25 * drifts[-1], 1e-5), _PUSH_STEP))
    if to_drift - drifts[-2] < 1e-6 and len(drifts) > 2:
        del drifts[-2]
    drifts[-1] = to_drift
    return {
        "along": along,
        "sign": push.sign,
        "forces": _rounded(push.sign * forces / forces[:, along].sum()),
        "steps": _rounded(np.diff(drifts, prepend=0) * elevations[-1]),
    }


def damping_periods(modes: Modes) -> tuple[float, float]:
    """Where the damping ratio is exactly the code's. Between them it is a little less."""
    shorter, longer = sorted(modes.dominant_period(direction) for direction in DIRECTIONS)
    return longer, min(_HIGHER_MODE_SHARE * longer, shorter)


def rayleigh_factors(modes: Modes, stiffness: str) -> list[float]:
    """The four arguments of `rayleigh`."""
    low, high = (2 * pi / period for period in damping_periods(modes))
    on_stiffness = 2 * DAMPING_RATIO / (low + high)
    initial, committed = (on_stiffness, 0.0) if stiffness == "initial" else (0.0, on_stiffness)
    return list(_rounded(np.array([on_stiffness * low * high, 0.0, initial, committed])))


def time_step(record_step: float, modes: Modes, solver: str) -> float:
    """A whole multiple of the record's step, or a whole fraction where that is too coarse."""
    first = min(modes.dominant_period(direction) for direction in DIRECTIONS)
    cuts = ceil(record_step * _LEAST_STEPS_IN_FIRST_PERIOD / first)
    if cuts > 1 or solver == "plain":
        return record_step / cuts
    longest = min(
        first / _STEPS_IN_FIRST_PERIOD,
        modes.shortest_period_for(0.9) / _STEPS_IN_LAST_PERIOD,
        _LONGEST_TIME_STEP,
    )
    return record_step * max(floor(longest / record_step + 1e-9), 1)


def history_loadings(pair: Pair, modes: Modes, solver: str, rayleigh: str) -> list[dict[str, Any]]:
    """With h1 along X, and then with the record's axes turned by 90°."""
    components = pair.aligned()
    window = slice(0, None)
    if solver == "fast":
        window = strong_window(components, pair.dt, damping_periods(modes)[0])
    h1, h2 = components[:, window] * pair.scale * GRAVITY
    common = {
        "record_step": pair.dt,
        "start_time": window.start * pair.dt,
        "time_step": time_step(pair.dt, modes, solver),
        "rayleigh": rayleigh_factors(modes, rayleigh),
    }
    return [common | {"ground": _rounded(np.array(ground))} for ground in ((h1, h2), (-h2, h1))]


def _rounded(values: Array) -> Any:
    """To nine digits of the largest, so that rounding noise does not change a task's key."""
    digits = 8 - floor(np.log10(np.abs(values).max()))
    return (values.round(digits) + 0.0).tolist()
