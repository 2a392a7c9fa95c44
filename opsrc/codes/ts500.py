"""TS 500 (2000): moduli, design strengths and shear."""

from math import sqrt

from opsrc.codes.trace import TS500, clause
from opsrc.codes.units import KiloNewtons, Millimetres, MPa, SquareMillimetres

CONCRETE_FACTOR = 1.5
STEEL_FACTOR = 1.15
POISSON_RATIO = 0.2
CONCRETE_UNIT_WEIGHT = 25.0  # kN/m³


@clause(TS500, "modulus", "E_c = 3250·√f_ck + 14000")
def elastic_modulus(fck: MPa) -> MPa:
    return 3250 * sqrt(fck) + 14000


@clause(TS500, "shear modulus", "G = E_c/(2·(1 + ν))")
def shear_modulus(Ec: MPa) -> MPa:
    return Ec / (2 * (1 + POISSON_RATIO))


@clause(TS500, "tensile strength", "f_ctd = 0.35·√f_ck/1.5")
def design_tensile_strength(fck: MPa) -> MPa:
    return 0.35 * sqrt(fck) / CONCRETE_FACTOR


@clause(TS500, "steel strength", "f_yd = f_yk/1.15")
def design_yield_strength(fyk: MPa) -> MPa:
    return fyk / STEEL_FACTOR


@clause(TS500, "concrete shear", "V_c = 0.8·0.65·f_ctd·b_w·d·(1 + γ·N_d/A_c)")
def concrete_shear(fctd: MPa, bw: Millimetres, d: Millimetres, axial_stress: MPa) -> KiloNewtons:
    """`axial_stress` is N_d/A_c, compression positive."""
    gamma = 0.07 if axial_stress >= 0 else -0.3
    return 0.8 * 0.65 * fctd * bw * d * max(1 + gamma * abs(axial_stress), 0) / 1000


@clause(TS500, "stirrup shear", "V_w = (A_sw/s)·f_ywd·d")
def stirrup_shear(Asw: SquareMillimetres, s: Millimetres, fywd: MPa, d: Millimetres) -> KiloNewtons:
    return Asw / s * fywd * d / 1000
