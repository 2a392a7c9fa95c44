"""Interaction surfaces against the `concreteproperties` package."""

import numpy as np
import pytest
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from models import section
from sectionproperties.pre.library import rectangular_section

from opsrc.sections.strength import beam_strengths, interaction


def reference(ours):
    """In N and mm, with its x along our y. C30 and B420C, by TS 500."""
    block = profiles.RectangularStressBlock(20, alpha=0.85, gamma=0.82, ultimate_strain=0.003)
    concrete = Concrete("C30", 2.5e-6, profiles.ConcreteLinear(32e3), "grey", block, 0)
    steel = SteelBar("B420C", 7.85e-6, profiles.SteelElasticPlastic(420 / 1.15, 2e5, 10), "red")
    width, depth = 1000 * ours.depth("y"), 1000 * ours.depth("z")
    shape = rectangular_section(depth, width, concrete).shift_section(-width / 2, -depth / 2)
    for bar in ours.bars:
        shape = add_bar(shape, 1e6 * bar.area, steel, 1000 * bar.y, 1000 * bar.z, n=8)
    return ConcreteSection(shape, moment_centroid=(0, 0))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("C", {}),
        ("C", {"b": 0.3, "h": 0.8, "bars": "4Φ28+10Φ22", "legs": [5, 2]}),
        ("W", {"boundary.bars": "6Φ20", "web.bars": "4Φ12"}),
    ],
)
def test_surface_agrees_within_2_percent(tmp_path, name, changes):
    ours = section(tmp_path, name, **changes)
    surface, theirs = interaction(ours), reference(ours)
    steel = ours.steel_area
    assert surface.squash == pytest.approx(17e3 * (ours.area - steel) + 420e3 / 1.15 * steel)
    assert surface.tension == pytest.approx(-420e3 / 1.15 * steel, rel=1e-3)
    diagonal = np.arctan2(ours.depth("z"), ours.depth("y"))
    axials = (0.5 * surface.tension, 0, 0.3 * surface.squash, 0.8 * surface.squash)
    for axial in axials:
        for angle in (0, diagonal, 1.3, -np.pi / 2):
            found = theirs.ultimate_bending_capacity(angle, 1000 * axial)
            point = np.array([[axial], [found.m_y / 1e6], [found.m_x / 1e6]])
            assert surface.capacity(*point) == pytest.approx([found.m_xy / 1e6], rel=0.02)


def test_beam_agrees_in_both_senses(tmp_path):
    ours = section(tmp_path, "B", top="6Φ22", bottom="3Φ20")
    theirs = reference(ours)
    hogging, sagging = (
        theirs.ultimate_bending_capacity(a).m_xy / 1e6 for a in (np.pi / 2, -np.pi / 2)
    )
    assert beam_strengths(ours) == pytest.approx((hogging, sagging), rel=0.02)
