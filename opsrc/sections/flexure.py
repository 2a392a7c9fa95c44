"""What a member takes from its section: yield points and the stiffness of Eq 5.2."""

from statistics import fmean

from opsrc.codes.tbdy2018 import stiffness
from opsrc.sections.materials import KPA_PER_MPA
from opsrc.sections.moment_curvature import MomentCurvature
from opsrc.sections.section import Axis, Bending, Section


class Flexure:
    """Moment-curvature analyses of one study, each made once."""

    def __init__(self) -> None:
        self._curves: dict[object, MomentCurvature] = {}

    def curve(self, section: Section, bending: Bending, axial: float) -> MomentCurvature:
        if section.kind != "beam":
            bending = Bending(bending.axis)  # their bars are the same seen from either side
        # Rounded so that members that mirror each other share one analysis.
        axial = float(f"{axial:.3g}")
        key = (section.likeness, section.materials, bending, axial)
        if key not in self._curves:
            self._curves[key] = MomentCurvature(section, bending, axial)
        return self._curves[key]

    def effective_stiffness(
        self, ends: tuple[Section, Section], axis: Axis, axial: float, shear_span: float
    ) -> float:
        """(EI)_e in kNm² of a beam or column, from the means over both ends and both senses."""
        section = ends[0]
        curves = [self.curve(end, Bending(axis, sign), axial) for end in ends for sign in (1, -1)]
        moment = fmean(curve.effective_yield.moment for curve in curves)
        rotation = fmean(_yield_rotation(curve, shear_span) for curve in curves)
        gross = section.materials.concrete.linear_modulus * KPA_PER_MPA * section.inertia(axis)
        return min(stiffness.effective_stiffness(moment, rotation, shear_span), gross)


def _yield_rotation(curve: MomentCurvature, shear_span: float) -> float:
    section = curve.section
    return stiffness.yield_rotation(
        curve.effective_yield.curvature,
        shear_span,
        section.depth(curve.bending.axis),
        stiffness.FRAME_ETA,
        section.tension_bar_diameter(curve.bending),
        section.materials.steel.yield_strength,
        section.materials.concrete.strength,
    )
