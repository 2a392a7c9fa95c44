"""Shear strength for 5.8.1.5: chapter 7 with expected strengths, material factors kept."""

from opsrc.codes import ts500
from opsrc.codes.tbdy2018 import shear
from opsrc.sections.section import Axis, Bending, Section, across, bar_area

_MM = 1000.0


def frame_shear_strength(
    section: Section, axis: Axis, axial_stress: float, concrete_in_end_zones: bool
) -> float:
    """In kN along `axis`: the weakest of end zone, middle and web crushing."""
    fc = section.materials.concrete.strength
    fywd = ts500.design_yield_strength(section.materials.ties.yield_strength)
    width, depth = section.depth(across(axis)) * _MM, _effective_depth(section, axis) * _MM
    concrete = ts500.concrete_shear(ts500.design_tensile_strength(fc), width, depth, axial_stress)
    ties, legs = section.confinement.ties, section.confinement.leg_area(axis) * _MM**2
    end = ts500.stirrup_shear(legs, ties.end_spacing * _MM, fywd, depth)
    middle = ts500.stirrup_shear(legs, ties.middle_spacing * _MM, fywd, depth)
    return min(
        end + (concrete if concrete_in_end_zones else 0),
        middle + concrete,
        shear.crushing_limit(width * depth, fc),
    )


def wall_shear_strength(section: Section) -> float:
    """In kN along the wall."""
    assert section.web_horizontal is not None
    fc, area = section.materials.concrete.strength, section.area * _MM**2
    bars = section.web_horizontal
    ratio = 2 * bar_area(bars.diameter) / (bars.middle_spacing * section.depth("z"))
    fywd = ts500.design_yield_strength(section.materials.ties.yield_strength)
    strength = shear.wall_shear_strength(area, ts500.design_tensile_strength(fc), ratio, fywd)
    return min(strength, shear.crushing_limit(area, fc))


def _effective_depth(section: Section, axis: Axis) -> float:
    """To a column's outer bars, or to the centroid of a beam's bars at its shallower face."""
    if section.kind == "column":
        return section.depth(axis) / 2 + max(bar.along(axis) for bar in section.bars)
    faces = [section.tension_bars(Bending(axis, sign)) for sign in (1, -1)]
    return section.depth(axis) / 2 + min(
        abs(sum(bar.along(axis) * bar.area for bar in bars)) / sum(bar.area for bar in bars)
        for bars in faces
    )
