"""The design shear of a beam or column, against its ties and its web."""

from collections.abc import Sequence
from typing import NamedTuple

from opsrc.codes import ts500
from opsrc.codes.detailing import OfTwo
from opsrc.codes.trace import Clause
from opsrc.design.checks.sheet import Sheet
from opsrc.sections.materials import MM
from opsrc.sections.section import Axis, Section, across

MIDDLE = "middle"  # between the end zones
GRAVITY_ALONE = "gravity alone"


class Shear(NamedTuple):
    force: float
    source: Clause
    concrete_counts: bool = True
    axial_stress: float = 0.0
    combination: str = ""

    @classmethod
    def static(cls, force: float, axial_stress: float = 0.0) -> "Shear":
        return cls(force, ts500.SHEAR_STRENGTH, True, axial_stress, GRAVITY_ALONE)


def check_ties(
    sheet: Sheet, section: Section, axis: Axis, spacing: float, shears: Sequence[Shear]
) -> None:
    materials = section.materials
    width, depth = section.depth(across(axis)) * MM, section.effective_depth(axis) * MM
    legs = section.confinement.leg_area(axis) * MM**2
    ties = ts500.stirrup_shear(legs, spacing * MM, materials.fywd, depth)
    for shear in shears:
        strength = ties
        if shear.concrete_counts:
            strength += ts500.concrete_shear(materials.fctd, width, depth, shear.axial_stress)
        sheet.add("shear", shear.force, strength, "kN", shear.source, shear.combination)
    sheet.keep_worst(len(shears))


def check_web(
    sheet: Sheet, section: Section, axis: Axis, shears: Sequence[Shear], seismic_limit: OfTwo
) -> None:
    web = section.depth(across(axis)) * section.effective_depth(axis) * MM**2
    for shear in shears:
        limit = ts500.crushing_limit if shear.combination == GRAVITY_ALONE else seismic_limit
        strength = limit(web, section.materials.fck)
        sheet.add("web crushing", shear.force, strength, "kN", limit.source, shear.combination)
    sheet.keep_worst(len(shears))
