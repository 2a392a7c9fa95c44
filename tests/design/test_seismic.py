"""The linear methods of TBDY-2018 4.7 to 4.9 and of DBYBHY-2007, against hand calculations."""

import numpy as np
import pytest
from buildings import SITE_2007
from models import (
    ALL_WALLS,
    CANTILEVERS,
    COLUMN,
    E_C30,
    G_C30,
    Rig,
    noted,
    run_study,
    storeys,
    walls_at,
)
from scipy.linalg import eigh

import opsrc
from opsrc.codes.tbdy2018 import modal
from opsrc.design.linear import seismic_analysis

SPECTRUM = {"analyses": {"linear": {"method": "spectrum"}}}


def analysed(folder, changes):
    rig = Rig(folder, changes)
    return seismic_analysis(rig.study, {"linear": rig.linear()})


def solved(folder, changes, direction="X"):
    return analysed(folder, changes).lateral[direction]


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
    assert found.wall_shares.overturning == 0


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
    assert found.wall_shares.overturning == pytest.approx(1, abs=1e-4)


def test_cantilevers_share_the_overturning_by_stiffness(tmp_path):
    found = solved(tmp_path, CANTILEVERS | {"building.walls": walls_at("A1", "B1")})
    wall, column = tip_stiffness(2, 0.25, 0.5, 0.5), tip_stiffness(0.4, 0.4, 0.7, 1)
    assert found.wall_shares.overturning == pytest.approx(wall / (wall + column), abs=1e-3)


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


def cantilever_flexibility(count, flexure=0.7):
    """Of four 40 cm columns with storeys of 3 m, by the unit-load method."""
    z = 3.0 * np.arange(1, count + 1)
    low, high = np.minimum.outer(z, z), np.maximum.outer(z, z)
    bending = low**2 * (3 * high - low) / (6 * flexure * E_C30 * 0.4**4 / 12)
    return (bending + low / (G_C30 * 0.16 / 1.2)) / 4


def reduced_acceleration(T):
    """m/s², for S_DS = 1, S_D1 = 0.4, R = 8 and D = 3."""
    return 9.81 * min(0.4 + 0.6 * T / 0.08, 1, 0.4 / T) / min(3 + 5 * T / 0.4, 8)


def test_drift_drops_the_cap_and_the_minimum(tmp_path):
    frequent = {"site.DD-3": {"SDS": 0.4, "SD1": 0.15}}
    found = solved(tmp_path, CANTILEVERS | storeys(3) | frequent)
    shear = 1200 * 0.4 / found.computed_period / 8
    forces = shear * (0.9775 * np.array([1, 2, 3]) / 6 + [0, 0, 0.0225])
    drifts = np.diff(cantilever_flexibility(3) @ forces, prepend=0)
    assert shear < 0.04 * 1200
    assert found.centre_drift == pytest.approx(drifts)
    assert found.drift_factor == pytest.approx(0.15 / 0.4)
    theta = drifts * [1200, 800, 400] / (forces[::-1].cumsum()[::-1] * 3)
    assert found.second_order_index == pytest.approx(theta)
    assert found.second_order_factor == pytest.approx(0.88 + 0.5 * 8 / 3 * theta.max())
    assert found.cases[0].loads[0, ::3].sum() == pytest.approx(
        found.second_order_factor * found.base_shear
    )


def test_response_spectrum_of_a_two_storey_cantilever(tmp_path):
    found = solved(tmp_path, CANTILEVERS | storeys(2) | SPECTRUM)
    mass = 400 / 9.81
    squares, shapes = eigh(np.linalg.inv(cantilever_flexibility(2)), mass * np.eye(2))
    T = 2 * np.pi / np.sqrt(squares)
    accelerations = shapes * mass * shapes.sum(axis=0) * list(map(reduced_acceleration, T))
    b = T[1] / T[0]
    rho = 0.02 * (1 + b) * b**1.5 / ((1 - b**2) ** 2 + 0.01 * b * (1 + b) ** 2)

    def cqc(by_mode):
        return np.sqrt((by_mode**2).sum(axis=1) + 2 * rho * by_mode.prod(axis=1))

    shears = cqc(mass * accelerations[::-1].cumsum(axis=0)[::-1])
    # The upper storey drifts over twice as much as the lower: B2, so γ_E = 0.9.
    scale = 0.9 * found.equivalent_base_shear / shears[0]
    assert scale > 1 and found.stiffness_ratio[1] > 2
    assert (found.modal_scale, *found.shears) == pytest.approx((scale, *(scale * shears)))
    drifts = cqc(np.diff(accelerations / squares, axis=0, prepend=0))
    uncapped = 2 * mass * reduced_acceleration(found.computed_period)
    assert found.centre_drift == pytest.approx(drifts * max(0.9 * uncapped / shears[0], 1))


def test_response_spectrum_with_the_mass_shifted(tmp_path):
    """One floor that sways and twists, with the mass matrix of a mass 5 % off centre."""
    found = solved(tmp_path, CANTILEVERS | SPECTRUM)
    k, mass, e = 4 * tip_stiffness(0.4, 0.4, 0.7, 1), 400 / 9.81, 0.2
    twisting = k * (2**2 + 2.5**2) + 4 * G_C30 * 0.1406 * 0.4**4 / 3
    M = mass * np.array([[1, -e], [-e, (25 + 16) / 12 + e**2]])
    squares, shapes = eigh(np.diag([k, twisting]), M)
    T = 2 * np.pi / np.sqrt(squares)
    motion = shapes * (M[0] @ shapes) * list(map(reduced_acceleration, T)) / squares
    rho = modal.correlation(T, 0.05)
    edge = max(np.sqrt(r @ rho @ r) for r in (motion[0] + 2 * motion[1], motion[0] - 2 * motion[1]))
    assert found.modal_scale == 1
    assert found.reduced_drift_ratio == pytest.approx([edge / 3], rel=1e-3)


def test_correlation_of_close_modes():
    """Chopra, Dynamics of Structures, 13.7: about 0.47 at a ratio of 0.9 with 5 % damping."""
    assert modal.correlation(np.array([1, 0.9]), 0.05).ravel() == pytest.approx(
        [1, 0.473, 0.473, 1], abs=1e-3
    )


def test_torsion_amplifies_the_eccentricity_in_both_directions(tmp_path):
    stiff_edge = {"building.sections.D": COLUMN | {"b": "70 cm"}}
    columns = {"building.columns": [{"section": "C"}, {"section": "D", "at": "A1-A2"}]}
    found = analysed(tmp_path, CANTILEVERS | stiff_edge | columns)
    stiff, soft = 2 * tip_stiffness(0.7, 0.4, 0.7, 1), 2 * tip_stiffness(0.4, 0.4, 0.7, 1)
    across = 2 * tip_stiffness(0.4, 0.7, 0.7, 1) + soft
    own = 2 * G_C30 * (0.1406 * 0.4**4 + 0.2143 * 0.7 * 0.4**3) / 3
    centre = 4 * soft / (stiff + soft)
    twisting = stiff * centre**2 + soft * (4 - centre) ** 2 + across * 2.5**2 + own
    turn, shift = (2.2 - centre) / twisting, 1 / (stiff + soft)
    eta = (shift + turn * (4 - centre)) / (shift + turn * (2 - centre))
    assert found.irregularities == ["A1"]
    assert found.lateral["X"].eccentric_torsion == pytest.approx([eta], rel=2e-3)
    _, force, torque = found.lateral["Y"].cases[0].loads[0]
    assert torque / force == pytest.approx(0.05 * 5 * (eta / 1.2) ** 2, rel=4e-3)


@pytest.mark.parametrize(("side", "forbidden"), [(0.48, False), (0.55, True)])
def test_weak_storey_lowers_r_and_is_forbidden_below_0_6(tmp_path, side, forbidden):
    upper = {"building.sections.D": COLUMN | {"b": side, "h": side}, "analyses.linear": {}}
    columns = {"building.columns": [{"section": "C"}, {"section": "D", "storeys": 2}]}
    results = run_study(tmp_path, storeys(2) | upper | columns)
    assert "B1" in results.summary["design"]["irregularities"]
    assert results.summary["linear"]["Y"]["R"] == pytest.approx(8 * 1.25 * 0.16 / side**2)
    assert noted(results, "Weak storey (TBDY-2018 3.6.2.3") == forbidden


@pytest.mark.parametrize(("asked", "used"), [({}, "spectrum"), ({"method": "elf"}, "elf")])
def test_soft_storey_bars_equivalent_forces_in_a_taller_building(tmp_path, asked, used):
    """32 m is BYS 4, which Table 4.4 allows only without B2."""
    tall = storeys(9) | {"building.storeys": [8] + [3] * 8, "analyses.linear": asked}
    results = run_study(tmp_path, tall | {"building.sections.B.h": 0.9})
    assert results.summary["design"]["irregularities"] == ["B2"]
    assert results.summary["design"]["method"] == used
    assert noted(results, "Table 4.4 allows") == (used == "elf")
    assert not (results.verdict.compliant and used == "elf")


def test_2007_uses_gross_sections_and_its_own_spectrum(tmp_path):
    school = {"building.use": "school"}
    found = solved(tmp_path, CANTILEVERS | storeys(2) | SITE_2007 | school)
    moved = cantilever_flexibility(2, flexure=1) @ [1, 2]
    period = 2 * np.pi * np.sqrt(400 / 9.81 * (moved**2).sum() / (moved @ [1, 2]))
    assert found.period == pytest.approx(period)
    assert found.base_shear == pytest.approx(800 * 0.4 * 1.4 * 2.5 * (0.4 / period) ** 0.8 / 8)
    assert found.drift_ratio == pytest.approx(8 * found.reduced_drift_ratio)


@pytest.mark.parametrize(
    ("name", "periods", "shear", "drifts"),
    [
        ("sadat-2007", (0.679, 0.693), 520.72, (0.00337, 0.00388, 0.00312, 0.00181)),
        ("sadat-2018", (0.904, 0.930), 402.05, (0.00426, 0.00519, 0.00403, 0.00221)),
    ],
)
def test_sadat_2020_four_storey_frame(tmp_path, request, name, periods, shear, drifts):
    """As published. Its drifts are those of the mass centres."""
    summary = opsrc.run(request.config.rootpath / "configs" / f"{name}.yaml", tmp_path).summary
    x, y = summary["linear"].values()
    assert (x["computed_period_s"], y["computed_period_s"]) == pytest.approx(periods, rel=0.05)
    assert x["centre_drift_m"] == pytest.approx(drifts, rel=0.12)
    assert x["base_shear_kN"] == pytest.approx(shear, rel=0.04)
    # Some joints stay weak at these sizes, and the other columns must make up for them.
    failing = {row["check"] for row in summary["design"]["worst"] if row["failed"]}
    assert "flexure" not in failing
