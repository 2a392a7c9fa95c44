"""2.5: the behaviour factor. α_S is the walls' share of the base shear."""

from opsrc.codes.trace import DBYBHY, clause, constant
from opsrc.codes.units import Metres, Ratio, Seconds

# Table 2.5, by the matching row of TBDY-2018 Table 4.1
HIGH_DUCTILITY_R = {"A11": 8.0, "A13": 6.0, "A15": 7.0}
NORMAL_DUCTILITY_R = 4.0

_RULE = "the rule"
least_normal_wall_share = constant(DBYBHY, "2.5.3", "α_S > 0.75", 0.75, _RULE)
least_mixed_wall_share = constant(DBYBHY, "2.5.4", "α_S ≥ 0.40", 0.40, _RULE)


@clause(DBYBHY, "Eq 2.3", "R_a = 1.5 + (R − 1.5)·T/T_A ≤ R")
def load_reduction(T: Seconds, TA: Seconds, R: Ratio) -> Ratio:
    return R if T > TA else 1.5 + (R - 1.5) * T / TA


@clause(DBYBHY, "2.5.2", "R = 7 for α_S ≤ 0.75, else 10 − 4·α_S", _RULE)
def frame_wall_factor(alpha_s: Ratio) -> Ratio:
    return min(10 - 4 * min(alpha_s, 1), HIGH_DUCTILITY_R["A15"])


@clause(DBYBHY, "2.5.4", "R = R_frame + 1.5·α_S·(R_wall − R_frame) ≤ R_wall", _RULE)
def mixed_factor(alpha_s: Ratio) -> Ratio:
    frame, wall = NORMAL_DUCTILITY_R, HIGH_DUCTILITY_R["A13"]
    return min(frame + 1.5 * alpha_s * (wall - frame), wall)


@clause(DBYBHY, "2.5.1", "zones 3 and 4 only, up to 25 m, or 13 m with joist or flat slabs", _RULE)
def normal_frames_allowed(zone: int, HN: Metres, slab_on_beams: bool) -> bool:
    return zone >= 3 and round(HN, 6) <= (25 if slab_on_beams else 13)
