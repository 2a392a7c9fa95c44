"""7.6 and 7.10: solid rectangular walls."""

from dataclasses import replace
from math import pi

from opsrc.codes import ts500
from opsrc.codes.detailing import WallRules
from opsrc.codes.tbdy2018 import columns, joints, shear
from opsrc.codes.trace import TBDY, clause, constant
from opsrc.codes.units import (
    KiloNewtons,
    KNm,
    Metres,
    Millimetres,
    MPa,
    Ratio,
    SquareMetres,
    SquareMillimetres,
)

SQUAT = 2.0  # H_w/ℓ_w up to which a wall has no boundary zones, 7.6.2.1
MOST_ZONE_RATIO = 0.03  # 7.6.5.1
TRANSITION_STOREYS = 3  # 7.6.5.1
# 7.6.2.2: a wall starts anew where it keeps less than these shares of its length and thickness.
KEPT_LENGTH, KEPT_THICKNESS = 0.8, 0.5


@clause(
    TBDY,
    "Eq 7.14",
    "ΣA_g/ΣA_p ≥ 0.002 and V_t/ΣA_g ≤ 0.5·f_ctd",
    recalled="the definitions of ΣA_g and ΣA_p",
)
def are_plentiful(Ag: SquareMetres, Ap: SquareMetres, Vt: KiloNewtons, fctd: MPa) -> bool:
    return Ag >= 0.002 * Ap and Vt <= 500 * fctd * Ag


@clause(TBDY, "7.6.1.2, 7.6.1.3", "b_w ≥ max(250 mm, h/16, ℓ_w/30), or max(200 mm, h/20, ℓ_w/30)")
def least_thickness(h: Millimetres, lw: Millimetres, slender: bool, plentiful: bool) -> Millimetres:
    return max(200, h / 20, lw / 30) if plentiful else max(250, h / 16, lw / 30)


@clause(TBDY, "7.6.1.1", "N_dm ≤ 0.35·A_c·f_ck")
def axial_limit(Ac: SquareMillimetres, fck: MPa) -> KiloNewtons:
    return 0.35 * Ac * fck / 1000


@clause(TBDY, "4.3.4.9", "forces times min(2, 3/(1 + H_w/ℓ_w)) for H_w/ℓ_w ≤ 2")
def squat_factor(slenderness: Ratio) -> Ratio:
    return min(max(3 / (1 + slenderness), 1), 2)


@clause(TBDY, "Eq 7.15", "H_cr = min(2·ℓ_w, max(ℓ_w, H_w/6))")
def critical_height(lw: Metres, Hw: Metres) -> Metres:
    return min(2 * lw, max(lw, Hw / 6))


@clause(TBDY, "7.6.2.3", "ℓ_u ≥ max(0.2·ℓ_w, 2·b_w) within H_cr, and half of that above")
def zone_length(lw: Millimetres, bw: Millimetres, critical: bool) -> Millimetres:
    return max(0.2 * lw, 2 * bw) * (1 if critical else 0.5)


@clause(TBDY, "7.6.5.1", "A_s ≥ 0.002·A_c within H_cr, 0.001·A_c above, and 4φ14")
def least_zone_steel(Ac: SquareMillimetres, critical: bool) -> SquareMillimetres:
    return max((0.002 if critical else 0.001) * Ac, pi * 14**2)


@clause(TBDY, "7.6.5.2", "s ≤ min(150 mm, 6·φ, b_w/3) within H_cr, min(b_w, 200 mm) above")
def zone_spacing(bw: Millimetres, phi: Millimetres, critical: bool) -> Millimetres:
    return min(150, 6 * phi, bw / 3) if critical else min(bw, 200)


@clause(TBDY, "7.6.5.2b", "A_sh ≥ (2/3)·0.075·s·b_k·f_ck/f_ywk")
def zone_confinement(s: Millimetres, bk: Millimetres, fck: MPa, fywk: MPa) -> SquareMillimetres:
    return 2 / 3 * 0.075 * s * bk * fck / fywk


@clause(TBDY, "7.6.3.1, 7.6.3.2", "ρ ≥ 0.0025, or 0.002 where Eq 7.14 holds")
def least_web_ratio(plentiful: bool) -> Ratio:
    return 0.002 if plentiful else 0.0025


@clause(TBDY, "7.6.3.1, 7.6.3.2", "s ≤ 250 mm, or 300 mm where Eq 7.14 holds")
def web_spacing(plentiful: bool) -> Millimetres:
    return 300 if plentiful else 250


@clause(TBDY, "7.6.3.3", "10 cross-ties a square metre within H_cr, and 4 above")
def web_ties(critical: bool) -> Ratio:
    return 10 if critical else 4


@clause(TBDY, "7.6.6.1", "M = M_base − (M_base − M_top)·t, t = max(z − H_cr, 0)/H_w")
def moment_envelope(z: Metres, Hcr: Metres, Hw: Metres) -> Ratio:
    """Gives t, which serves every load combination."""
    return max(z - Hcr, 0) / Hw


@clause(TBDY, "Eq 7.16", "V_e/V_d = β_v·M_p/M_d, M_p = 1.25·M_r; β_v = 1.5, or 1 with walls alone")
def capacity_amplification(Mr: KNm, Md: KNm, walls_alone: bool) -> Ratio:
    return (1.0 if walls_alone else 1.5) * 1.25 * Mr / Md


@clause(TBDY, "7.6.6.3", "V = V_gravity + 1.2·D·V_E")
def amplified_shear(gravity: KiloNewtons, seismic: KiloNewtons, D: Ratio) -> KiloNewtons:
    return gravity + 1.2 * D * seismic


@clause(
    TBDY,
    "Figure 7.12c",
    "V_e runs straight from its value at H_w/3 to half the base value at the top",
    recalled="the shape of the wall shear envelope",
)
def shear_envelope(z: Metres, Hw: Metres, base: KiloNewtons, third: KiloNewtons) -> KiloNewtons:
    return third + (base / 2 - third) * max(z - Hw / 3, 0) / (2 * Hw / 3)


@clause(
    TBDY,
    "Eq 7.19",
    "V_e ≤ f_ctd·A_c + μ·A_s·f_yd, μ = 1, and ≤ min(0.2·f_ck, 3.3 + 0.08·f_ck)·A_c",
    recalled="μ of a roughened joint",
)
def joint_friction(Ac: SquareMillimetres, As: SquareMillimetres, fck: MPa, fyk: MPa) -> KiloNewtons:
    steel = As * ts500.design_yield_strength(min(fyk, 500))
    most = min(0.2 * fck, 3.3 + 0.08 * fck) * Ac
    return min(ts500.design_tensile_strength(fck) * Ac + steel, most) / 1000


HIGH = WallRules(
    least_aspect=constant(TBDY, "7.6.1.2", "ℓ_w/b_w ≥ 6", 6),
    least_thickness=least_thickness,
    axial_limit=axial_limit,
    squat_factor=squat_factor,
    critical_height=critical_height,
    zone_length=zone_length,
    least_zone_steel=least_zone_steel,
    most_zone_ratio=constant(TBDY, "7.6.5.1", "ρ ≤ 0.03", MOST_ZONE_RATIO),
    least_tie=constant(TBDY, "7.6.5.2a", "ties ≥ φ8", 8),
    least_spacing=constant(TBDY, "7.6.5.2b", "s ≥ 50 mm", 50),
    zone_spacing=zone_spacing,
    leg_spacing=columns.leg_spacing.restated(TBDY, "7.6.5.2a"),
    zone_confinement=zone_confinement,
    least_web_ratio=least_web_ratio,
    web_spacing=web_spacing,
    web_ties=web_ties,
    moment_envelope=moment_envelope,
    strong_wall=joints.strong_column.restated(TBDY, "7.6.6.2"),
    capacity_amplification=capacity_amplification,
    amplified_shear=amplified_shear,
    shear_envelope=shear_envelope,
    shear_strength=shear.wall_shear_strength,
    crushing_limit=shear.crushing_limit.restated(TBDY, "Eq 7.18", "the root of f_ck"),
    joint_friction=joint_friction,
)
LIMITED = replace(
    HIGH,
    axial_limit=axial_limit.restated(TBDY, "Eq 7.24"),
    moment_envelope=None,
    strong_wall=None,
    capacity_amplification=None,
    amplified_shear=shear.amplified.restated(TBDY, "7.10"),
    shear_envelope=None,
)
