"""The equivalent lateral force method of TBDY-2018 4.7, against hand calculations."""

import numpy as np
import pytest
from models import ALL_WALLS, CANTILEVERS, E_C30, G_C30, Rig, storeys, walls_at
from opsrc.design.lateral_force import lateral_force

import opsrc


def solved(folder, changes, direction="X"):
    rig = Rig(folder, changes)
    return lateral_force(rig.study, rig.linear(), direction)


def tip_stiffness(depth, width, flexure, shear, height=3):
    bending = height**3 / (3 * flexure * E_C30 * width * depth**3 / 12)
    return 1 / (bending + height / (shear * G_C30 * depth * width / 1.2))


def test_one_storey_on_the_plateau(tmp_path):
    found = solved(tmp_path, CANTILEVERS | {"building.use": "school"})
    k = 4 * tip_stiffness(0.4, 0.4, 0.7, 1)
    period = 2 * np.pi * np.sqrt(400 / 9.81 / k)
    shear = 400 / (3 + (8 / 1.5 - 3) * period / 0.4)
    assert (found.period, found.base_shear) == pytest.approx((period, shear))
    twisting = k * (2**2 + 2.5**2) + 4 * G_C30 * 0.1406 * 0.4**4 / 3
    edge = shear / k + shear * 0.05 * 4 / twisting * 2
    assert found.drift_ratio == pytest.approx([8 / 1.5 * edge / 3], rel=1e-3)
    assert found.wall_overturning_ratio == 0


def test_period_is_capped_for_the_base_shear(tmp_path):
    found = solved(tmp_path, CANTILEVERS | storeys(3))
    assert found.computed_period > 1.5
    assert found.period == pytest.approx(1.4 * 0.1 * 9**0.75)
    assert found.base_shear == pytest.approx(1200 * 0.4 / found.period / 8)


def test_minimum_base_shear(tmp_path):
    found = solved(tmp_path, CANTILEVERS | storeys(3) | {"site.DD-2.SD1": 0.15})
    assert found.base_shear == pytest.approx(0.04 * 1200)


@pytest.mark.parametrize("along", ["X", "Y"])
def test_walls_alone_take_all_the_overturning(tmp_path, along):
    walls = {"building.walls": walls_at("A1", "A2", "B1", "B2", along=along)}
    found = solved(tmp_path, ALL_WALLS | walls | storeys(3), along)
    assert found.wall_overturning_ratio == pytest.approx(1, abs=1e-4)


def test_cantilevers_share_the_overturning_by_stiffness(tmp_path):
    found = solved(tmp_path, CANTILEVERS | {"building.walls": walls_at("A1", "B1")})
    wall, column = tip_stiffness(2, 0.25, 0.5, 0.5), tip_stiffness(0.4, 0.4, 0.7, 1)
    assert found.wall_overturning_ratio == pytest.approx(wall / (wall + column), abs=1e-3)


@pytest.mark.parametrize(
    ("name", "period", "overturning", "wall_area"),
    [
        ("5KPC_0.75", 0.54, 0.79, 0.0086),
        ("5KPC_0.60", 0.61, 0.67, 0.0096),
        ("5KPC_0.45", 0.83, 0.51, 0.0060),
        ("5KC", 1.39, 0, 0),
    ],
)
def test_kurt_2023_buildings(tmp_path, shared, name, period, overturning, wall_area):
    """Wall areas are the thesis's. The rest is from an independent OpenSees model."""
    path = shared / "studies" / f"{name}.yaml"
    assert opsrc.load(path).history_runs == 22
    summary = opsrc.run(
        opsrc.load(path, {"analyses": {"modal": {}, "linear": {}}}), tmp_path
    ).summary
    assert summary["modal"]["periods_s"][0] == pytest.approx(period, rel=0.03)
    assert summary["linear"]["X"]["wall_overturning_ratio"] == pytest.approx(overturning, abs=0.02)
    assert summary["building"]["wall_area_ratio"]["X"] == pytest.approx(wall_area, abs=1e-4)
