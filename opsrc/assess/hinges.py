"""The section properties behind the model and its limits, for checking by hand."""

from dataclasses import dataclass
from itertools import product

from opsrc.assess.criteria import Criteria, Hinge
from opsrc.building.members import Beam, Column
from opsrc.codes.tbdy2018.limits import Limits
from opsrc.config.study import Study
from opsrc.engine.frames import ENDS, SENSES
from opsrc.sections.flexure import Flexure
from opsrc.sections.limits import ultimate_point


@dataclass(frozen=True, eq=False)
class HingeProperties:
    hinge: Hinge
    section: str
    place: str  # empty where both ends are alike
    sense: str
    members: list[str]
    ultimate_curvature: float
    rotation_limits: Limits
    stiffness: float | None  # Eq 5.2, where the model uses it


def hinge_properties(study: Study, criteria: Criteria, flexure: Flexure) -> list[HingeProperties]:
    found: dict[tuple[Hinge, str, str, str], HingeProperties] = {}
    frames: tuple[Column | Beam, ...] = (*study.building.columns, *study.building.beams)
    for member in frames:
        kind = study.model.columns if isinstance(member, Column) else study.model.beams
        alike = member.ends[0] == member.ends[1]
        for place, sense in product(ENDS[member.kind][: 1 if alike else 2], SENSES[member.kind]):
            hinge = criteria.hinge(member, place, sense)
            key = (hinge, member.section.name, "" if alike else place, sense)
            if key not in found:
                curve, stiffness = hinge.curve, None
                if kind != "elastic" and study.model.stiffness == "code":
                    stiffness = flexure.effective_stiffness(
                        member.ends, curve.bending.axis, curve.axial, hinge.shear_span
                    )
                ultimate, limits = ultimate_point(curve).curvature, criteria.rotation_limits(hinge)
                found[key] = HingeProperties(*key, [], ultimate, limits, stiffness)
            found[key].members.append(member.name)
    return list(found.values())
