"""Worked numbers of S. Q. Sadat (2020), MSc thesis, Bursa Uludağ University.

Where the thesis slips, the value is an independent recomputation of it.
"""

import pytest
import yaml

import opsrc
from opsrc.building.site import MapSpectrum
from opsrc.codes import ts500
from opsrc.codes.dbybhy2007.detailing import detailing as detailing_2007
from opsrc.codes.tbdy2018 import classes, lateral_force
from opsrc.codes.tbdy2018.detailing import detailing as detailing_2018

NEW, OLD = detailing_2018(True, True), detailing_2007(True, True)
FCD, FCTD, FYD = 25 / 1.5, 0.35 * 5 / 1.5, 420 / 1.15


def close(value):
    return pytest.approx(value, rel=1e-3)


def spectrum(soil, Ss=0.922, S1=0.24):
    found = opsrc.calc("spectrum", Ss=Ss, S1=S1, soil=soil)["results"]
    return MapSpectrum(found["SDS"], found["SD1"])


def shear_2018(storeys, system, soil, R, D, mass, period):
    Ct = lateral_force.FRAME_CT if system == "A11" else lateral_force.OTHER_CT
    T = lateral_force.capped_period(period, lateral_force.empirical_period(Ct, 3 * storeys))
    inputs = {"W": 9.81 * mass, "T": T, "R": R, "D": D, "I": 1} | spectrum(soil)._asdict()
    return opsrc.calc("base-shear", **inputs)["results"]["V_kN"]


def shear_2007(soil, R, weight, period):
    inputs = {"W": weight, "T": period, "R": R, "I": 1, "zone": 1, "soil": soil}
    return opsrc.calc("base-shear", code="DBYBHY-2007", **inputs)["results"]["V_kN"]


def test_a_base_shear_of_each_branch():
    assert shear_2018(4, "A11", "ZA", 8, 3, 822.678, 0.904) == close(238.031)  # the minimum
    assert shear_2018(4, "A11", "ZC", 8, 3, 822.678, 0.93) == close(402.048)  # the cap
    assert shear_2018(4, "A15", "ZE", 7, 2.5, 894.67, 0.387) == close(1877.384)  # T < T_B
    assert shear_2007("Z1", 8, 8007.4, 0.679) == close(520.72)
    assert shear_2007("Z3", 8, 8343.5, 0.548) == close(1042.94)  # the plateau
    assert shear_2007("Z1", 7, 28950.2, 1.541) == close(1158.01)  # the minimum


def test_every_base_shear(shared):
    cases = yaml.safe_load((shared / "cases" / "sadat2020.yaml").read_text("utf-8"))
    assert len(cases["base_shear_dbybhy2007"]) > 10 and len(cases["base_shear_tbdy2018"]) > 10
    for case in cases["base_shear_dbybhy2007"]:
        given = case["input"]
        found = [shear_2007(given["soil"], given["R"], given["W_kN"], T) for T in given["T_s"]]
        assert found == close(case["reported"]["Vt_kN"]), case["id"]
    for case in cases["base_shear_tbdy2018"]:
        given, reported = case["input"], case["reported"]
        building = [given[key] for key in ("storeys", "system", "soil", "R", "D", "mt_t")]
        assert [shear_2018(*building, T) for T in given["T_s"]] == close(reported["VtE_kN"])
        design, frequent = spectrum(given["soil"]), spectrum(given["soil"], 0.338, 0.095)
        assert design == pytest.approx((reported["SDS"], reported["SD1"]), abs=1e-3)
        DTS = classes.design_class(design.SDS, 3)
        BYS = classes.height_class(3 * given["storeys"], DTS)
        assert (int(DTS), BYS) == (reported["DTS"], reported["BYS"])
        ratios = [frequent.acceleration(T) / design.acceleration(T) for T in given["T_s"]]
        assert ratios == pytest.approx(case["recomputed"]["lambda"], abs=1e-3)


def test_materials():
    found = ts500.design_strength(25), ts500.design_tensile_strength(25), ts500.elastic_modulus(25)
    assert (*found, ts500.design_yield_strength(420)) == close((16.667, 1.1667, 30250, 365.22))
    assert NEW.beams.least_steel_ratio(FCTD, FYD) == close(0.002556)
    assert ts500.balanced_ratio(ts500.block_depth_ratio(25), FCD, FYD) == close(0.020496)


def test_beam_flexure():
    assert ts500.required_steel(43.12, 250, 475, FCD, FYD) == close(255.66)
    assert ts500.neutral_axis_depth(250, [(475, 452), (25, 339)], 0.85, FCD, FYD) == close(35.22)
    assert ts500.moment_capacity(250, [(475, 452), (25, 339)], 25, FYD) == close(75.35)
    assert ts500.moment_capacity(250, [(475, 339), (25, 452)], 25, FYD) == close(56.82)


@pytest.mark.parametrize("code", [NEW, OLD], ids=["2018", "2007"])
def test_capacity_shear_confinement_and_joint_shear(code):
    hinges = code.plastic_moment(75.94) + code.plastic_moment(57.29)
    assert [code.beams.capacity_shear(V, hinges, 3.7) for V in (30.42, 36.18)] == close(
        [80.83, 86.59]
    )
    assert code.columns.confinement(100, 250, 90000, 62500, 25, 420, 483.81) == close(196.43)
    # With a core as large as the section, the second term is all that is left.
    assert code.columns.confinement(100, 250, 90000, 90000, 25, 420, 483.81) == close(111.61)
    assert code.joints.shear(420, 339, 0, 14.29) == close(163.685)


def test_shear_strengths():
    assert ts500.cracking_shear(FCTD, 250, 475, 0) == close(90.05)
    assert ts500.stirrup_shear(100.53, 96, FYD, 475) == close(181.66)
    assert OLD.beams.crushing_limit(250 * 475, 25) == close(435.42)
    assert NEW.beams.crushing_limit(300 * 475, 25) == close(605.625)
    assert [code.joints.shear_limit(250, 300, 25, False) for code in (OLD, NEW)] == close(
        [562.5, 375]
    )
