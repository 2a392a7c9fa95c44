"""The system rules of TBDY-2018 4.3 and DBYBHY-2007 2.5, case by case from their text."""

import pytest
from buildings import SITE_2007, WALL_FRAME
from models import noted, run_study, storeys, study, walls_at

from opsrc.design.rules import rules_for
from opsrc.design.rules.interface import WallShares
from opsrc.notes import Weight
from opsrc.report.wording import sentence

WALLS = {"building.walls": walls_at("A1") + walls_at("B2", along="Y")}
CALM = {"site.DD-2": {"SDS": 0.4, "SD1": 0.15}}  # DTS 3
JOISTS, FLAT, SCHOOL = (
    {"building.floor": "joists"},
    {"building.floor": "flat"},
    {"building.use": "school"},
)


def classified(folder, row, changes, share, largest=0.2, edge=0.2):
    rules = rules_for(study(folder, {"building.system": row} | changes))
    found = rules.classify(dict.fromkeys("XY", WallShares(share, share, largest, edge)), 1.0)
    assert all(map(sentence, found.notes))
    breaches = {note.key for note in found.notes if note.weight is Weight.FORBIDDEN}
    return found.systems["X"], breaches


@pytest.mark.parametrize(
    ("row", "changes", "share", "system", "breaches"),
    [
        ("A11", {}, 0, ("A11", 8, 3), ""),
        ("A11", storeys(19), 0, ("A11", 8, 3), "too_tall_for_row"),
        ("A11", WALLS, 0.5, ("A15", 7, 2.5), ""),
        ("A14", WALLS, 0.5, ("A15", 7, 2.5), ""),
        ("A15", WALLS, 0.74, ("A15", 7, 2.5), ""),
        ("A15", WALLS, 0.76, ("A13", 6, 2.5), ""),
        ("A15", WALLS | storeys(19), 0.41, ("A15", 7, 2.5), ""),
        ("A15", WALLS | storeys(19), 0.39, ("A15", 7, 2.5), "too_tall_for_row"),
        ("A16", storeys(2), 0, ("A16", 3, 2), "pinned_roof_too_tall"),
        ("A15", WALLS | JOISTS, 0.75, ("A24", 5, 2.5), ""),
        ("A24", WALLS | JOISTS, 0.74, ("A31", 4, 2.5), "limited_frames_barred"),
        ("A24", WALLS | JOISTS | CALM, 0.74, ("A31", 4, 2.5), ""),
        ("A24", WALLS | JOISTS | storeys(6), 0.8, ("A24", 5, 2.5), "too_tall_for_row"),
        ("A13", WALLS | JOISTS, 0.6, ("A31", 4, 2.5), "limited_frames_barred"),
        ("A11", JOISTS, 0, ("A31", 4, 2.5), "limited_frames_barred"),
        ("A11", JOISTS | CALM, 0, ("A31", 4, 2.5), ""),
        ("A31", CALM | storeys(6), 0, ("A31", 4, 2.5), "too_tall_for_row"),
        ("A31", CALM | SCHOOL, 0, ("A31", 4, 2.5), "ductility_barred"),
        ("A22", WALLS | SCHOOL | storeys(3), 0.8, ("A22", 5, 2.5), ""),
        ("A22", WALLS | SCHOOL | storeys(4), 0.8, ("A22", 5, 2.5), "ductility_barred"),
        ("A22", WALLS | CALM | storeys(20), 0.8, ("A22", 5, 2.5), "too_tall_for_row"),
        ("A22", WALLS | storeys(20) | {"site.DD-2.SDS": 0.3}, 0.8, ("A22", 5, 2.5), ""),
        ("A33", WALLS, 0.8, ("A33", 4, 2), ""),
        ("A33", WALLS, 0.7, ("A31", 4, 2.5), "limited_frames_barred"),
        ("A15", WALLS | FLAT, 0.9, ("A13", 6, 2.5), ""),
        ("A11", FLAT, 0, ("A13", 6, 2.5), "flat_without_walls"),
        ("A11", SITE_2007, 0, ("A11", 8, None), ""),
        ("A15", SITE_2007 | WALLS, 0.75, ("A15", 7, None), ""),
        ("A15", SITE_2007 | WALLS, 0.9, ("A15", 6.4, None), ""),
        ("A22", SITE_2007 | WALLS, 0.5, ("A22", 5.5, None), ""),
        ("A15", SITE_2007 | WALLS | JOISTS, 0.7, ("A24", 6, None), ""),
        ("A22", SITE_2007 | WALLS, 0.3, ("A22", 4.9, None), "wall_shear_share"),
        ("A33", SITE_2007 | WALLS, 0.7, ("A33", 4, None), "wall_shear_share"),
        ("A31", SITE_2007, 0, ("A31", 4, None), "normal_frames_barred"),
        ("A31", SITE_2007 | {"site.zone": 3}, 0, ("A31", 4, None), ""),
    ],
)
def test_row_and_breaches(tmp_path, row, changes, share, system, breaches):
    assert classified(tmp_path, row, changes, share) == (system, set(breaches.split()))


@pytest.mark.parametrize(
    ("site", "largest", "edge", "R"),
    [({}, 0.33, 0.17, 7), ({}, 0.34, 0.17, 5.6), ({}, 0.33, 0.16, 5.6), (CALM, 0.5, 0, 7)],
)
def test_wall_layout_of_4_3_2_4(tmp_path, site, largest, edge, R):
    assert classified(tmp_path, "A15", WALLS | site, 0.6, largest, edge)[0] == ("A15", R, 2.5)


def test_directions_of_different_ductility(tmp_path):
    one_way = JOISTS | CALM | {"building.walls": walls_at("A1")}
    assert classified(tmp_path, "A24", one_way, 0.8)[1] == {"ductility_differs"}


@pytest.mark.parametrize("method", ["elf", "spectrum"])
def test_joist_floor_with_too_little_wall_is_analysed_again_and_named(tmp_path, method):
    changes = WALL_FRAME | {"building.storeys": [3] * 4, "analyses": {"linear": {"method": method}}}
    slab, joists = (
        run_study(tmp_path / f, changes | {"building.floor": f}) for f in ("slab", "joists")
    )
    before, after = (results.summary["linear"]["X"] for results in (slab, joists))
    assert 0.4 < after["wall_overturning_ratio"] < 2 / 3
    assert (before["R"], after["R"], after["system"]) == (7, 4, "A31")
    assert after["equivalent_base_shear_kN"] == pytest.approx(
        before["equivalent_base_shear_kN"] * 7 / 4
    )
    assert slab.verdict.meets and not joists.verdict.meets and joists.verdict.breaks_rules
    assert noted(joists, "4.3.4.6 asks for 75%") and noted(joists, "made again")


def test_breach_stands_beside_a_nonlinear_verdict(tmp_path):
    results = run_study(tmp_path, JOISTS | {"analyses.pushover.directions": ["+X", "+Y"]})
    assert results.verdict.meets and results.verdict.breaks_rules
    assert "but breaks design rules" in results.verdict.statement
    assert noted(results, "4.3.4.3 bars in DTS 1")
