"""5.5, 5.6 and Appendix 5B: where a single-mode pushover may be used, and its demand."""

from collections.abc import Callable
from math import pi, sqrt
from typing import NamedTuple

import numpy as np

from opsrc.arrays import Array
from opsrc.codes.tbdy2018 import spectrum
from opsrc.codes.trace import TBDY, clause
from opsrc.codes.units import GRAVITY, InG, MetresPerSecond2, Ratio, Seconds

LEAST_HEIGHT_CLASS = 5  # 5.5.2
MOST_TORSION = 1.4  # 5.6.2.2a
LEAST_MASS_SHARE = 0.70  # 5.6.2.2b
NEAR_FAULT_KM = 15.0  # 5B.3.6
TORSION_NEEDING_ECCENTRICITY = 1.5  # 5.4.7
ORTHOGONAL_SHARE = 0.3  # Eq 4.9


class Demand(NamedTuple):
    period: float  # T_1, s
    elastic: float  # S_de, m
    ratio: float  # C_R
    displacement: float  # d_1,max, m
    yield_acceleration: float | None  # a_y1, m/s², where the fit was needed


@clause(TBDY, "Eq 5B.3, 5B.4", "a_1 = V_t/m_t1, d_1 = u_N/(Φ_N1·Γ_1)")
def capacity_diagram(
    roof: Array, base_shear: Array, effective_mass: float, roof_participation: Ratio
) -> tuple[Array, Array]:
    return roof / roof_participation, base_shear / effective_mass


@clause(TBDY, "Eq 5B.15", "R_y = S_ae·g/a_y1")
def strength_ratio(Sae: InG, ay: MetresPerSecond2) -> Ratio:
    return Sae * GRAVITY / ay


@clause(TBDY, "Eq 5B.17", "C_R = (1 + (R_y − 1)·T_B/T_1)/R_y ≥ 1 for T_1 ≤ T_B, else 1")
def displacement_ratio(Ry: Ratio, T1: Seconds, TB: Seconds) -> Ratio:
    return 1.0 if T1 > TB else max((1 + (Ry - 1) * TB / T1) / Ry, 1.0)


@clause(TBDY, "5B.3", "d_1,max = C_R·S_de(T_1)")
def displacement_demand(
    d: Array, a: Array, acceleration: Callable[[float], float], TB: Seconds
) -> Demand:
    """`d` (m) and `a` (m/s²) start at the origin. T_1 is that of the first step."""
    slope = float(a[1] / d[1])
    T1 = 2 * pi / sqrt(slope)
    Sae = acceleration(T1)
    Sde = spectrum.elastic_displacement(T1, Sae)
    if T1 > TB:
        return Demand(T1, Sde, 1.0, Sde, None)
    CR = 1.0
    for _ in range(100):
        ay = _equal_area_yield(d, a, slope, min(CR * Sde, d[-1]))
        previous, CR = CR, displacement_ratio(strength_ratio(Sae, ay), T1, TB)
        if abs(CR - previous) < 1e-9:
            break
    return Demand(T1, Sde, CR, CR * Sde, ay)


def _equal_area_yield(d: Array, a: Array, slope: float, reach: float) -> float:
    """5B.3.5b: the plateau of the elastic-plastic line with the diagram's area up to `reach`."""
    stations = np.append(d[d < reach], reach)
    heights = np.interp(stations, d, a)
    area = float(np.diff(stations) @ (heights[1:] + heights[:-1]) / 2)
    return slope * (reach - sqrt(max(reach**2 - 2 * area / slope, 0)))
