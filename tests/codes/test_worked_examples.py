"""Published TBDY-2018 examples, each to the precision that its source prints."""

import numpy as np
import pytest

from opsrc.building.site import MapSpectrum
from opsrc.codes.tbdy2018 import (
    classes,
    irregularity,
    lateral_force,
    limits,
    materials,
    pushover,
    spectrum,
    stiffness,
    systems,
)


def site(Ss, S1, soil):
    return spectrum.short_period_acceleration(Ss, soil), spectrum.one_second_acceleration(S1, soil)


@pytest.mark.parametrize(
    ("Ss", "S1", "soil", "printed"),
    [
        (0.922, 0.24, "ZA", (0.738, 0.192, 0.052, 0.260)),  # Sadat (2020), Table 4.13
        (0.922, 0.24, "ZD", (1.043, 0.509, 0.098, 0.488)),
        (0.922, 0.24, "ZE", (1.072, 0.744, 0.139, 0.694)),
        (1.2, 0.35, "ZD", (1.224, 0.6825, 0.1115, 0.5576)),  # an open course note
        (0.737, 0.195, "ZC", (0.888, 0.2925, 0.0659, 0.3294)),  # Sural, TSC2018_Design
    ],
)
def test_site_spectrum(Ss, S1, soil, printed):
    design = site(Ss, S1, soil)
    found = (*design, spectrum.plateau_start(*design), spectrum.plateau_end(*design))
    assert found == pytest.approx(printed, abs=5e-4)


def test_sural_reduced_acceleration():
    design = site(0.737, 0.195, "ZC")
    Sae = spectrum.elastic_acceleration(1.2, *design)
    Ra = systems.load_reduction(1.2, spectrum.plateau_end(*design), 6, 2.5, 1)
    assert Sae == pytest.approx(0.2438, abs=1e-4)
    assert lateral_force.reduced_acceleration(Sae, Ra) == pytest.approx(0.0406, abs=5e-5)
    assert classes.design_class(design[0], 3) == "1"  # the source prints 2, against Table 3.2


def test_course_note_base_shear():
    (SDS, SD1), weight, system = (
        site(1.0, 0.3, "ZC"),
        2 * 1057.005 + 998.505,
        systems.SYSTEMS["A11"],
    )
    period = lateral_force.empirical_period(lateral_force.FRAME_CT, 9.6)
    Ra = systems.load_reduction(period, SD1 / SDS, system.R, system.D, 1)
    SaR = lateral_force.reduced_acceleration(spectrum.elastic_acceleration(period, SDS, SD1), Ra)
    minimum = lateral_force.minimum_base_shear(weight, 1, SDS)
    found = (period, SaR, minimum, lateral_force.base_shear(weight, SaR, minimum))
    assert found == pytest.approx((0.5453853, 0.1031381, 149.4007, 321.0189), rel=1e-6)
    assert classes.height_class(9.6, classes.design_class(SDS, 3)) == 7


def test_course_note_drift_torsion_and_second_order():
    frequent, design = (
        spectrum.elastic_acceleration(0.5441, *site(*at, "ZC")) for at in ((0.4, 0.11), (1.0, 0.3))
    )
    ratio = lateral_force.drift_spectrum_ratio(frequent, design)
    assert irregularity.torsional_irregularity(0.005033, 0.004591) == pytest.approx(1.046, abs=5e-4)
    assert ratio == pytest.approx(0.3667, abs=5e-5)
    drift = ratio * lateral_force.effective_drift(0.005033, 8, 1) / 3.2
    assert drift == pytest.approx(0.00461, abs=5e-6)
    index = lateral_force.second_order_index(0.004812, 2055.51, 267.87, 3.2)
    assert index == pytest.approx(0.0115, abs=5e-5)
    assert lateral_force.second_order_limit(8, 3) == pytest.approx(0.09)


def test_kurt_2023_beam_rotation_limits():
    found = limits.rotation_limits(0.126, 0.01195, 0.16, 2.5, 0.014)
    assert found == pytest.approx((0, 0.0128, 0.0171), abs=5e-5)


def test_kurt_2023_wall_strain_limits():
    """With the characteristic strengths that the thesis uses."""
    alpha = materials.arching_factor(0.2037, 0.58, 0.23, 0.07)
    ratio = materials.tie_ratio(101e-6, 0.58, 0.07)
    omega = limits.confinement_index(alpha, ratio, 420, 30)
    assert (alpha, ratio) == pytest.approx((0.5939, 0.0025), abs=5e-5)
    assert limits.concrete_strain_limits(omega) == pytest.approx((0.0025, 0.007, 0.0093), abs=1e-4)
    assert limits.steel_strain_limits(0.08) == pytest.approx((0.0075, 0.024, 0.032))


@pytest.mark.parametrize(
    ("design", "diagram", "expected"),
    [
        ((1.2, 0.45), [(0.04, 2), (0.4, 2.4)], (0.88858, 0.099361, 1, 0.099361)),
        (
            (1.224, 0.6825),
            [(0.008, 3.2), (0.02, 4.4), (0.15, 5)],
            (0.31416, 0.030019, 1.49843, 0.044981, 4.28396),
        ),
    ],
)
def test_pushover_demand(design, diagram, expected):
    """No published example has full data. These were worked separately from Appendix 5B."""
    d, a = np.array([(0, 0), *diagram]).T
    design = MapSpectrum(*design)
    found = pushover.displacement_demand(d, a, design.acceleration, design.plateau[1])
    assert found[: len(expected)] == pytest.approx(expected, rel=2e-5)


def test_column_yield_rotation():
    """Worked separately from Eq 5.2 and 5.3."""
    rotation = stiffness.yield_rotation(0.011, 1.25, 0.4, 1, 0.016, 504, 39)
    assert rotation == pytest.approx(0.0085788, rel=1e-5)
    assert stiffness.effective_stiffness(180, rotation, 1.25) == pytest.approx(8742.4, rel=1e-5)
