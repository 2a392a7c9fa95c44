"""Chapter 7 shear strengths. For 5.8.1.5, pass expected strengths for characteristic ones."""

from math import sqrt

from opsrc.codes.trace import TBDY, clause
from opsrc.codes.units import KiloNewtons, MPa, Ratio, SquareMillimetres


@clause(TBDY, "4.3.5", "V = V_gravity + D·V_E")
def amplified(gravity: KiloNewtons, seismic: KiloNewtons, D: Ratio) -> KiloNewtons:
    return gravity + D * seismic


@clause(TBDY, "Eq 7.7, 7.10, 7.18", "V_max = 0.85·A_w·√f_ck", recalled="the root of f_ck")
def crushing_limit(Aw: SquareMillimetres, fck: MPa) -> KiloNewtons:
    return 0.85 * Aw * sqrt(fck) / 1000


@clause(
    TBDY,
    "Eq 7.17",
    "V_r = A_ch·(0.65·f_ctd + ρ_sh·f_ywd)",
    recalled="the definitions of A_ch and ρ_sh",
)
def wall_shear_strength(Ach: SquareMillimetres, fctd: MPa, rho_sh: Ratio, fywd: MPa) -> KiloNewtons:
    return Ach * (0.65 * fctd + rho_sh * fywd) / 1000


@clause(TBDY, "7.3.7.6, 7.4.5.3", "V_c = 0 in end zones if V_E > V/2 and N_d ≤ 0.05·A_c·f_ck")
def concrete_counts_in_end_zone(
    seismic_shear: KiloNewtons, total_shear: KiloNewtons, axial_stress: MPa, fck: MPa
) -> bool:
    return seismic_shear <= total_shear / 2 or axial_stress > 0.05 * fck
