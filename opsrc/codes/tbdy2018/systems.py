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


# Table 4.1, part A
SYSTEMS = {
    "A11": System(8, 3, "high", True, False),
    "A12": System(7, 2.5, "high", False, True),
    "A13": System(6, 2.5, "high", False, True),
    "A14": System(8, 2.5, "high", True, True),
    "A15": System(7, 2.5, "high", True, True),
    "A16": System(3, 2, "high", True, False),
    "A21": System(6, 2.5, "mixed", True, True),
    "A22": System(5, 2.5, "mixed", True, True),
    "A23": System(6, 2.5, "mixed", True, True),
    "A24": System(5, 2.5, "mixed", True, True),
    "A31": System(4, 2.5, "limited", True, False),
    "A32": System(4, 2, "limited", False, True),
    "A33": System(4, 2, "limited", True, True),
}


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


@clause(TBDY, "Eq 4.1", "R_a = R/I for T > T_B, else D + (R/I − D)·T/T_B")
def load_reduction(T: Seconds, TB: Seconds, R: Ratio, D: Ratio, importance: Ratio) -> Ratio:
    return R / importance if T > TB else D + (R / importance - D) * T / TB
