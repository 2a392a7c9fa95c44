"""Automatic design."""

import copy
import re
from pathlib import Path

import pytest
import yaml
from buildings import BEAM, COLUMN, FRAME, SITE_2007, WALL_FRAME, varied
from models import Checked, noted, run_study, storeys, write_study

import opsrc
from opsrc.design.checks.building import check_building
from opsrc.report import design_wording

C, B, W = (f"building.sections.{name}" for name in "CBW")
PUSHED = {"analyses": {"pushover": {"directions": ["+X", "+Y"]}}, "site.fault_distance": 25}


@pytest.fixture(scope="module")
def designed(tmp_path_factory):
    return Checked(tmp_path_factory.mktemp("designed"), WALL_FRAME | {"building.storeys": [3] * 5})


@pytest.mark.parametrize("seed", range(24))
def test_varied_buildings_pass_and_can_be_built(tmp_path, seed):
    found = Checked(tmp_path, varied(seed))
    assert not found.findings.failures and len(found.findings.checks) > 200
    assert "auto" not in found.study.resolved_text()
    bays = found.building.grid.bays("X")
    assert found.building.is_symmetric("X") == (bays == bays[::-1])
    below = {}
    for member in found.building.members:
        assert {round(1000 * bar.diameter) for bar in member.section.bars} <= set(range(10, 33))
        if member.kind == "column":
            assert member.section.steel_area <= below.get(member.axis, 1)
            below[member.axis] = member.section.steel_area
    tops = {}
    for beam in found.building.beams:
        for at, section in zip((beam.start, beam.end), beam.ends, strict=True):
            area = round(section.faces[0].area, 9)
            assert tops.setdefault((beam.storey, beam.direction, at), area) == area


@pytest.mark.parametrize(
    ("section", "key", "less", "failure"),
    [
        ("C", "bars", "4Φ14", "least steel"),
        ("C", "ties", "Φ8/20", "confinement"),
        ("C", "legs", [2, 2], "leg spacing"),
        ("B", "top", "2Φ12", "hogging"),
        ("B", "bottom", "2Φ10", "sagging"),
        ("B", "ties", "Φ6/30", "shear"),
        ("W", "boundary.bars", "4Φ10", "flexure"),
        ("W", "boundary.ties", "Φ8/25", "confinement"),
        ("W", "boundary.length", 0.35, "zone length"),
        ("W", "web.bars", "2Φ8", "least vertical steel"),
        ("W", "web.horizontal", "Φ6/40", "shear"),
    ],
)
def test_checks_fail_when_bars_are_removed(designed, section, key, less, failure):
    sections = yaml.safe_load(designed.study.resolved_text())["building"]["sections"]
    *path, last = key.split(".")
    for entry in (entry for name, entry in sections.items() if name.startswith(section)):
        (entry[path[0]] if path else entry)[last] = copy.copy(less)
    weakened = designed.study.revised(sections=sections).building
    assert not designed.findings.failures
    kinds = {"C": "column", "B": "beam", "W": "wall"}
    failures = check_building(weakened, designed.actions).failures
    assert (kinds[section], failure) in {(check.kind, check.name) for check in failures}


def test_design_is_not_wasteful(designed):
    """Each beam's top steel, and the walls' base, is within a few steps of a demand or minimum."""
    checks = designed.findings.checks
    for beam in designed.building.beams:
        of_top = ("hogging", "least top steel")
        assert max(c.ratio for c in checks if c.member == beam.name and c.name in of_top) > 0.7
    of_wall = ("flexure", "least steel")
    assert max(c.ratio for c in checks if c.member == "wall-A2X-s1" and c.name in of_wall) > 0.8
    assert len({member.section.name for member in designed.building.members}) < 30


def test_wall_frame_goes_on_to_a_pushover_verdict_and_so_does_its_file(tmp_path):
    results = run_study(tmp_path, WALL_FRAME | PUSHED)
    assert results.summary["design"]["passes"] and not results.verdict.breaks_rules
    assert results.verdict.method == "pushover" and results.verdict.meets
    assert results.verdict.compliant
    again = opsrc.run(results.folder / results.summary["design"]["designed_study"], results.folder)
    assert again.summary["design"]["designed_study"] is None
    for part in ("pushover", "linear"):
        assert again.summary[part] == results.summary[part]
    assert again.schedule.equals(results.schedule)


def test_frame_misses_kh_through_the_stiffness_of_eq_5_2(tmp_path):
    """With the stiffness that it was designed for, the same frame meets it."""
    results = run_study(tmp_path, FRAME | PUSHED)
    assert results.summary["design"]["passes"] and results.verdict.compliant
    assert not results.verdict.meets and noted(results, "With the stiffness of Eq 5.2")
    assert results.summary["verdict"]["governing"][0]["quantity"] == "plastic rotation"
    assert run_study(tmp_path, FRAME | PUSHED | {"model.stiffness": "linear"}).verdict.meets


def test_report_of_a_design_is_rebuilt_from_its_folder(tmp_path):
    small = {f"{C}.b": 0.25, f"{C}.h": 0.25, f"{B}.h": 0.3, "design.grow": True}
    results = run_study(tmp_path, FRAME | small | {"building.storeys": [3] * 5})
    design = results.summary["design"]
    assert (
        design["passes"] and results.verdict.meets and noted(results, "Section C grew from 25×25")
    )
    assert design["grown"]["B"]["to"]["h"] > 0.35
    assert 0.6 < results.design_checks.query("check == 'drift'").ratio.max() <= 1
    page = results.report.read_text("utf-8")
    assert {"sections-columns", "sections-beams"} <= set(re.findall(r'<img alt="(.*?)"', page))
    assert all(name in page for name in results.schedule.section)
    assert opsrc.rebuild_report(results.folder).summary == results.summary


def test_no_design_names_member_clause_and_remedy(tmp_path):
    results = run_study(
        tmp_path, FRAME | {f"{C}.b": 0.3, f"{C}.h": 0.3, "building.storeys": [3] * 6}
    )
    assert not results.summary["design"]["passes"] and not results.verdict.meets
    assert noted(results, "No reinforcement was found") and noted(results, "grow: true")
    (note,) = (note for note in results.verdict.notes if note.startswith("Axial force"))
    assert "7.3.1.2" in note and "column-B2-s1" in note and "larger section" in note


def test_given_parts_are_kept(tmp_path):
    given = {
        C: COLUMN | {"b": 0.45, "h": 0.45, "ties": "Φ10/15/10", "legs": [4, 4]},
        B: BEAM | {"b": 0.3, "h": 0.5, "bottom": "4Φ16"},
        f"{W}.boundary": {"length": 0.6, "bars": "10Φ18", "ties": "auto"},
    }
    results = run_study(tmp_path, WALL_FRAME | given)
    columns, walls, beams = (
        results.schedule.query(f"kind == '{k}'") for k in ("column", "wall", "beam")
    )
    assert results.summary["design"]["passes"]
    assert set(columns.ties) == {"Φ10/15/10"} and set(beams.bottom_span) == {"4Φ16"}
    assert set(walls.bars) == {"10Φ18"} and set(walls.boundary_length_cm) == {60}


def test_2007_design_says_what_is_recalled_and_can_be_pushed(tmp_path):
    results = run_study(tmp_path, WALL_FRAME | SITE_2007 | PUSHED)
    checks = results.design_checks.set_index("check")
    assert results.summary["design"]["passes"] and "TBDY" not in "".join(checks.clause.dropna())
    assert checks.recalled["zone length"].all() and not checks.recalled["least side"].any()
    assert noted(results, "clause numbers are recalled") and noted(results, "that of neither code")
    assert results.verdict.level in ("SH", "KH") and not results.verdict.compliant


def test_export_designs_first(tmp_path):
    script = opsrc.export(write_study(tmp_path, FRAME | {"building.storeys": [3]}))
    areas = set(map(float, re.findall(r"ops.fiber\(\S+ \S+ (\S+),", script)))
    assert min(areas) > 150e-6  # Φ14 or more


def test_beam_ends_have_their_own_hinges(tmp_path):
    ends = {f"{B}.top": {"start": "6Φ16", "end": "2Φ16"}, "analyses.pushover.directions": ["+X"]}
    results = run_study(tmp_path, ends | storeys(1))
    moments = results.hinges.query("sense == 'hogging'").groupby("place").yield_moment_kNm.max()
    assert moments["start"] / moments["end"] == pytest.approx(3, rel=0.06)
    assert noted(results, "not symmetric")


def test_every_check_has_a_remedy(designed):
    source = "".join(
        p.read_text("utf-8") for p in Path(opsrc.__file__).parent.glob("design/checks/*.py")
    )
    named = re.findall(r'(?:add|at_least|at_most)\(\s*"([\w ]+)"', source)
    assert len(named) > 40
    assert {*named, *(c.name for c in designed.findings.checks)} <= set(design_wording._REMEDIES)
