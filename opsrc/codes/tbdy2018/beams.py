"""7.4 and 7.8: beams."""

from dataclasses import replace

from opsrc.codes.detailing import BeamRules
from opsrc.codes.tbdy2018 import shear
from opsrc.codes.trace import TBDY, clause, constant
from opsrc.codes.units import KiloNewtons, KNm, Metres, Millimetres, MPa, Ratio, SquareMillimetres


@clause(TBDY, "7.4.1.1a", "b_w ≤ h + the width of the support")
def most_width(h: Millimetres, support: Millimetres) -> Millimetres:
    return h + support


@clause(TBDY, "7.4.1.1b", "h ≥ max(300 mm, 3·slab)")
def least_depth(slab: Millimetres) -> Millimetres:
    return max(300, 3 * slab)


@clause(TBDY, "7.4.1.1b", "h ≤ 3.5·b_w")
def most_depth(bw: Millimetres) -> Millimetres:
    return 3.5 * bw


@clause(TBDY, "7.4.1.1c", "side bars are needed if h > ℓ_n/4")
def depth_without_side_bars(ln: Millimetres) -> Millimetres:
    return ln / 4


@clause(TBDY, "Eq 7.8", "ρ ≥ 0.8·f_ctd/f_yd")
def least_steel_ratio(fctd: MPa, fyd: MPa) -> Ratio:
    return 0.8 * fctd / fyd


@clause(TBDY, "7.4.2.3", "bottom steel ≥ 0.5 of the top in strong shaking, else 0.3")
def least_bottom_steel(top: SquareMillimetres, strong_shaking: bool) -> SquareMillimetres:
    return (0.5 if strong_shaking else 0.3) * top


@clause(TBDY, "7.4.3.1a", "a quarter of the larger top steel runs through the span")
def least_running_steel(top: SquareMillimetres) -> SquareMillimetres:
    return top / 4


@clause(TBDY, "7.4.4", "end zone = 2·h")
def end_zone_length(h: Millimetres) -> Millimetres:
    return 2 * h


@clause(TBDY, "7.4.4", "s ≤ min(d/4, 8·φ, 150 mm)")
def end_spacing(h: Millimetres, d: Millimetres, phi: Millimetres) -> Millimetres:
    return min(d / 4, 8 * phi, 150)


@clause(TBDY, "7.8.4", "s ≤ min(h/4, 8·φ, 200 mm)")
def limited_end_spacing(h: Millimetres, d: Millimetres, phi: Millimetres) -> Millimetres:
    return min(h / 4, 8 * phi, 200)


@clause(TBDY, "Eq 7.9", "V_e = V_dy + (M_pi + M_pj)/ℓ_n")
def capacity_shear(Vdy: KiloNewtons, sum_Mp: KNm, ln: Metres) -> KiloNewtons:
    return Vdy + sum_Mp / ln


@clause(TBDY, "7.4.5.3", "V_c = 0 in the end zones if V_E > V/2")
def concrete_counts(seismic_shear: KiloNewtons, total_shear: KiloNewtons) -> bool:
    return seismic_shear <= total_shear / 2


HIGH = BeamRules(
    least_width=constant(TBDY, "7.4.1.1a", "b_w ≥ 250 mm", 250),
    most_width=most_width,
    least_depth=least_depth,
    most_depth=most_depth,
    depth_without_side_bars=depth_without_side_bars,
    least_bar=constant(TBDY, "7.4.2.2", "φ ≥ 12 mm", 12),
    least_steel_ratio=least_steel_ratio,
    most_steel_ratio=constant(TBDY, "7.4.2.4", "ρ ≤ 0.02", 0.02),
    least_bottom_steel=least_bottom_steel,
    least_running_steel=least_running_steel,
    end_zone_length=end_zone_length,
    least_tie=constant(TBDY, "7.4.4", "ties ≥ φ8", 8),
    end_spacing=end_spacing,
    leg_spacing=constant(TBDY, "7.4.4", "legs ≤ 350 mm apart", 350),
    capacity_shear=capacity_shear,
    amplified_shear=shear.amplified.restated(TBDY, "7.4.5.1"),
    concrete_counts=concrete_counts,
    crushing_limit=shear.crushing_limit.restated(TBDY, "Eq 7.10"),
)
LIMITED = replace(
    HIGH,
    end_spacing=limited_end_spacing,
    capacity_shear=None,
    amplified_shear=shear.amplified.restated(TBDY, "7.8.5.1"),
    concrete_counts=None,
)
