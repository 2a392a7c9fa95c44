"""Branches, caps and table edges, with values read off TBDY-2018 or worked by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from opsrc.building.site import MapSpectrum
from opsrc.codes.tbdy2018 import classes, lateral_force, limits, materials, pushover, spectrum
from opsrc.codes.trace import tracing


@pytest.mark.parametrize(
    ("period", "expected"), [(0, 0.4), (0.04, 0.7), (0.08, 1), (0.4, 1), (2, 0.2), (8, 0.0375)]
)
def test_spectrum_branches(period, expected):
    assert spectrum.elastic_acceleration(period, 1.0, 0.4) == pytest.approx(expected)


def test_site_factors_are_held_beyond_their_tables():
    assert [spectrum.short_period_factor(Ss, "ZE") for Ss in (0.1, 2)] == [2.4, 0.8]
    assert [spectrum.one_second_factor(S1, "ZD") for S1 in (0.05, 0.9)] == [2.4, 1.7]


@pytest.mark.parametrize(
    ("SDS", "BKS", "expected"),
    [(0.75, 3, "1"), (0.749, 3, "2"), (0.5, 1, "2a"), (0.33, 2, "3"), (0.329, 1, "4a")],
)
def test_design_class(SDS, BKS, expected):
    assert classes.design_class(SDS, BKS) == expected


@pytest.mark.parametrize(
    ("height", "DTS", "expected"),
    [(7, "1", 8), (7.01, "1", 7), (sum([2.8] * 10), "2a", 5), (71, "1", 1), (71, "3", 2)],
)
def test_height_class(height, DTS, expected):
    assert classes.height_class(height, DTS) == expected


def test_targets_of_table_3_4():
    assert classes.targets("1", 6) == classes.targets("1a", 4) == (("DD-2", "KH"),)
    assert classes.targets("1a", 3) == (("DD-1", "KH"), ("DD-3", "SH"))
    assert classes.targets("1", 1)[0] == ("DD-1", "GO")


def test_floor_forces_put_the_extra_force_on_the_roof():
    forces = lateral_force.floor_forces(1000, np.array([2.0, 1.0]), np.array([3.0, 6.0]))
    assert forces == pytest.approx([492.5, 507.5])


def test_concrete_limit_runs_from_unconfined_to_its_cap():
    assert [limits.concrete_strain_limits(w).GO for w in (0, 0.04, 1)] == pytest.approx(
        [0.0035, 0.0115, 0.018]
    )


def test_ties_too_far_apart_confine_nothing():
    assert materials.arching_factor(0.01, 0.2, 0.2, 0.5) == 0


def test_mander_1988_strength_gain():
    """Figure 4 of Mander, Priestley and Park (1988), for equal pressures."""
    gains = [materials.strength_gain(share * 30, 30) for share in (0, 0.1, 0.2)]
    assert gains == pytest.approx([1, 1.56, 1.97], abs=0.01)


def test_steel_curve_of_eq_5a_7():
    strains = np.array([0.001, 0.005, 0.044, 0.08, -0.044])
    stresses = materials.steel_stress(strains, 420, 550, 0.008, 0.08)
    assert stresses == pytest.approx([200, 420, 517.5, 550, -517.5])


@given(st.floats(0.1, 0.39), st.floats(0.5, 9))
def test_elastic_plastic_diagram_gets_the_closed_form_demand(period, strength):
    slope = (2 * np.pi / period) ** 2
    d, a = np.array([0, strength / slope, 5]), np.array([0, strength, strength])
    Ry = 9.81 / strength
    expected = (1 + (Ry - 1) * 0.4 / period) / Ry * 9.81 / slope
    assert pushover.displacement_demand(
        d, a, MapSpectrum(1, 0.4).acceleration, 0.4
    ).displacement == pytest.approx(expected)


def test_clause_records_its_working_only_inside_a_trace():
    with tracing() as steps:
        spectrum.short_period_acceleration(1.0, "ZC")
    spectrum.plateau_end(1.0, 0.4)
    assert [step.clause.number for step in steps] == ["Table 2.1", "Eq 2.1"]
    assert steps[1].inputs == {"Ss": (1.0, "g"), "soil": ("ZC", "")}
    assert steps[1].result == (1.2, "g")
