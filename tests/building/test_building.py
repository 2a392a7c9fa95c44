"""Placing members and carrying loads, against hand calculations."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from models import COLUMN, storeys, study, walls_at

from opsrc.building.weights import floor_masses, seismic_weight

GRID = {"building.grid": {"x": [4, 6], "y": [5, 3]}}
AREA_LOADS = {"building.loads": {"slab_thickness": "12 cm", "dead": 2, "live": 2}}


def named(building):
    return {member.name: member for member in building.members}


def test_later_entries_override_earlier_ones_by_storey(tmp_path):
    columns = [
        {"section": "C", "at": "all"},
        {"section": "D", "at": ["interior", "A1-A2"], "storeys": "1-2"},
    ]
    changes = GRID | storeys(3) | {"building.sections.D": COLUMN, "building.columns": columns}
    members = study(tmp_path, changes).building.columns
    assert {m.name for m in members if m.section.name == "D"} == {
        f"column-{at}-s{storey}" for at in ("A1", "A2", "B2") for storey in (1, 2)
    }
    assert len(members) == 27


def test_walls_take_the_place_of_columns_and_beams_end_at_their_edges(tmp_path):
    walls = [*walls_at("A2"), {"section": "W", "from": "C3", "towards": "B3"}]
    building = study(tmp_path, GRID | {"building.walls": walls}).building
    members = named(building)
    assert "column-A2-s1" not in members and "column-C3-s1" not in members
    assert (members["wall-C3Y-s1"].start, members["wall-C3Y-s1"].end) == ((10, 6), (10, 8))
    beams = ("A1-A2", "A2-A3", "A2-B2", "B3-C3", "C2-C3")
    assert [members[f"beam-{at}-s1"].length for at in beams] == [3, 5, 5, 1, 6]
    assert [building.wall_area_ratio(d) for d in "XY"] == [0.5 / 80, 0.5 / 80]
    assert not building.is_symmetric("X")


def test_wall_that_fills_a_bay_leaves_no_beam(tmp_path):
    walls = [{"section": "W", "from": "A1", "towards": "A2"}]
    members = named(study(tmp_path, {"building.grid.x": [2, 4], "building.walls": walls}).building)
    assert not {"beam-A1-A2-s1", "column-A1-s1", "column-A2-s1"} & set(members)


def test_weight_from_area_and_line_loads(tmp_path):
    extra = {
        "building.loads.lines": [{"dead": "6 kN/m", "at": "A1-A2"}],
        "building.loads.roof": {"dead": 1, "live": 1.5, "snow": 1},
        "model.gravity": "code",
    }
    found = study(tmp_path, AREA_LOADS | extra)
    dead = 20 * (0.12 * 25 + 1) + 6 * 5 + 25 * (18 * 0.3 * 0.38 + 4 * 0.16 * 1.5)
    weight = dead + 20 * (0.3 * 1.5 + 0.3 * 1)
    assert seismic_weight(found.building) == pytest.approx(weight)
    assert floor_masses(found.building)[0].centre == pytest.approx((2.5, 2 - 2 * 30 / weight))
    assert found.gravity.total == pytest.approx(1.2 * dead + 20 * (0.3 * 1.5 + 0.2 * 1))


def test_live_load_share_follows_the_use(tmp_path):
    housing, school = (
        seismic_weight(study(tmp_path, AREA_LOADS | {"building.use": use}).building)
        for use in ("housing", "school")
    )
    assert school - housing == pytest.approx(20 * 2 * (0.6 - 0.3))


def test_columns_take_their_tributary_areas_and_beams_a_triangle(tmp_path):
    found = study(tmp_path, GRID | storeys(2, 800))
    members = named(found.building)
    assert found.gravity.axial_force(members["column-B2-s1"]) == pytest.approx(2 * 10 * 5 * 4)
    assert found.gravity.axial_force(members["column-A1-s2"]) == pytest.approx(10 * 2 * 2.5)
    # A triangle of peak w has fixed-end moments of 5wL²/96, and wL²/12 at a simple mid-span.
    span = found.gravity.beams["beam-A1-A2-s1"].between_hinges(False)
    assert span.uniform == pytest.approx(20 * 5 / 8)
    assert span.moments[2] == pytest.approx(20 * 4**2 / 12)


BAYS = st.lists(st.integers(25, 80).map(lambda dm: dm / 10), min_size=1, max_size=3)


@given(BAYS, BAYS, st.sampled_from("XY"))
def test_all_weight_reaches_the_ground_storey(tmp_path_factory, x, y, along):
    changes = AREA_LOADS | {"building.grid": {"x": x, "y": y}, "building.storeys": [3, 3]}
    changes["building.walls"] = walls_at("B2", along=along)
    found = study(tmp_path_factory.mktemp("study"), changes)
    carried = sum(found.gravity.axial_force(m) for m in found.building.members if m.storey == 1)
    assert carried == pytest.approx(seismic_weight(found.building))
