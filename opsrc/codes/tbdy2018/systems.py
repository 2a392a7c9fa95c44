"""4.2 to 4.5: structural systems, load reduction and effective stiffness."""

from typing import NamedTuple

from opsrc.codes.trace import TBDY, clause
from opsrc.codes.units import Ratio, Seconds


class System(NamedTuple):
    R: float
    D: float
    ductility: str
    has_frames: bool
    has_walls: bool
    least_height_class: int


# Table 4.1, part A
SYSTEMS = {
    "A11": System(8, 3, "high", True, False, 3),
    "A12": System(7, 2.5, "high", False, True, 2),
    "A13": System(6, 2.5, "high", False, True, 2),
    "A14": System(8, 2.5, "high", True, True, 2),
    "A15": System(7, 2.5, "high", True, True, 2),
    "A16": System(3, 2, "high", True, False, 1),
    "A21": System(6, 2.5, "mixed", True, True, 4),
    "A22": System(5, 2.5, "mixed", True, True, 4),
    "A23": System(6, 2.5, "mixed", True, True, 6),
    "A24": System(5, 2.5, "mixed", True, True, 6),
    "A31": System(4, 2.5, "limited", True, False, 7),
    "A32": System(4, 2, "limited", False, True, 6),
    "A33": System(4, 2, "limited", True, True, 6),
}
SOLID_FOR_COUPLED = {"A12": "A13", "A14": "A15", "A21": "A22", "A23": "A24"}
PINNED_ROOF_HEIGHT = 12.0  # m, row A16
# ΣM_DEV/M_o
FRAME_WALL_BOUNDS = (0.40, 0.75)  # Eq 4.2
LEAST_MIXED_SHARE = 0.75  # Eq 4.3


class StiffnessFactors(NamedTuple):
    flexure: float
    shear: float


# Table 4.2, line elements
EFFECTIVE_STIFFNESS = {
    "beam": StiffnessFactors(0.35, 1.0),
    "column": StiffnessFactors(0.70, 1.0),
    "wall": StiffnessFactors(0.50, 0.50),
}
WALL_OUT_OF_PLANE_FLEXURE = 0.25  # Table 4.2, shells
LEAST_WALL_ASPECT = 6.0  # length over thickness, 4.5.3.2


@clause(TBDY, "4.3.2.4", "0.8·R if a wall has M_DEV > M_o/3, or an edge axis less than M_o/6")
def wall_layout_factor(largest_share: Ratio, least_edge_share: Ratio) -> Ratio:
    return 0.8 if largest_share > 1 / 3 or least_edge_share < 1 / 6 else 1.0


@clause(TBDY, "4.3.4.1", "no limited system in DTS 1a to 4a; no mixed one in 1a, 2a with BYS ≤ 6")
def ductility_allowed(ductility: str, DTS: str, BYS: int) -> bool:
    if ductility == "limited":
        return not DTS.endswith("a")
    return ductility == "high" or DTS not in ("1a", "2a") or BYS > 6


@clause(TBDY, "Eq 4.1", "R_a = R/I for T > T_B, else D + (R/I − D)·T/T_B")
def load_reduction(T: Seconds, TB: Seconds, R: Ratio, D: Ratio, importance: Ratio) -> Ratio:
    return R / importance if T > TB else D + (R / importance - D) * T / TB
