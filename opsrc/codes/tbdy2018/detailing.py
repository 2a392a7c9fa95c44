"""Chapter 7 for one building."""

from opsrc.codes.detailing import Detailing
from opsrc.codes.tbdy2018 import beams, columns, joints, walls
from opsrc.codes.trace import TBDY, constant

least_steel = constant(TBDY, "7.2.5.3", "B420C, B500C or S420", 420)


def detailing(ductile_frames: bool, ductile_walls: bool) -> Detailing:
    return Detailing(
        beams.HIGH if ductile_frames else beams.LIMITED,
        columns.HIGH if ductile_frames else columns.LIMITED,
        joints.HIGH if ductile_frames else None,
        walls.HIGH if ductile_walls else walls.LIMITED,
        joints.plastic_moment,
        constant(TBDY, "7.2.5.1", "C25 or better", 25),
    )
