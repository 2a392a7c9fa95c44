"""Shear strength for 5.8.1.5: chapter 7 with expected strengths, material factors kept."""

from opsrc.codes import ts500
from opsrc.codes.tbdy2018 import shear
from opsrc.sections.materials import MM
from opsrc.sections.section import Axis, Section, across


def frame_shear_strength(
    section: Section, axis: Axis, axial_stress: float, concrete_in_end_zones: bool
) -> float:
    """In kN along `axis`: the weakest of end zone, middle and web crushing."""
    fc = section.materials.concrete.strength
    fywd = ts500.design_yield_strength(section.materials.ties.yield_strength)
    width, depth = section.depth(across(axis)) * MM, section.effective_depth(axis) * MM
    concrete = ts500.concrete_shear(ts500.design_tensile_strength(fc), width, depth, axial_stress)
    ties, legs = section.confinement.ties, section.confinement.leg_area(axis) * MM**2
    end = ts500.stirrup_shear(legs, ties.end_spacing * MM, fywd, depth)
    middle = ts500.stirrup_shear(legs, ties.middle_spacing * MM, fywd, depth)
    return min(
        end + (concrete if concrete_in_end_zones else 0),
        middle + concrete,
        shear.crushing_limit(width * depth, fc),
    )


def wall_shear_strength(section: Section) -> float:
    """In kN along the wall."""
    fc, area = section.materials.concrete.strength, section.area * MM**2
    ratio = section.horizontal_ratio
    fywd = ts500.design_yield_strength(section.materials.ties.yield_strength)
    strength = shear.wall_shear_strength(area, ts500.design_tensile_strength(fc), ratio, fywd)
    return min(strength, shear.crushing_limit(area, fc))
