"""Decks as a Python script that needs nothing but OpenSeesPy."""

from collections.abc import Iterable

from opsrc.engine.deck import COMMENT, Command, Deck
from opsrc.engine.solve.model import GRAVITY_STEPS

_MOST_MODES = 12

_HEAD = '''"""{name}: OpenSeesPy models written by opsrc. Units are kN, m, s, t and kPa.

build_linear()     elastic members with the stiffness of TBDY-2018 Table 4.2; gross under 2007
build_nonlinear()  the model of the pushovers and time histories; apply_gravity() loads it

Run as it is, the script prints the periods of both. FLOOR_NODES are the floors' mass centres
in the nonlinear model, from the bottom. Elastic sections have unit moduli, so their areas are
rigidities. In a time history, note that MVLEM_3D never updates its committed stiffness.
"""

import ctypes
import importlib.util
import pathlib
import sys

if sys.platform == "linux":  # the wheel ships a BLAS where its own LAPACK does not look for it
    _wheel = importlib.util.find_spec("openseespylinux")
    for _blas in pathlib.Path(_wheel.origin).parent.glob("lib/libblas.so.3") if _wheel else ():
        ctypes.CDLL(str(_blas), mode=ctypes.RTLD_GLOBAL)

import openseespy.opensees as ops  # noqa: E402

FLOOR_NODES = {floor_nodes}


def static_analysis(load_step):
    ops.wipeAnalysis()
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-8, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", load_step)
    ops.analysis("Static")


def periods():
    """Only the floors have mass, and the default solver finds about half of their modes."""
    static_analysis(0.0)
    return [6.283185307179586 / value**0.5 for value in ops.eigen({eigen})]
'''

_GRAVITY_TAIL = f"""    static_analysis(1 / {GRAVITY_STEPS})
    if ops.analyze({GRAVITY_STEPS}) != 0:
        raise RuntimeError("the gravity analysis did not converge")
    ops.loadConst("-time", 0.0)
"""

_MAIN = """

if __name__ == "__main__":
    build_linear()
    print("Periods of the linear model (s):", *(f"{period:.5f}" for period in periods()))
    build_nonlinear()
    apply_gravity()
    print("Nonlinear model after gravity (s):", *(f"{period:.5f}" for period in periods()))
"""


def script(name: str, linear: Deck, nonlinear: Deck) -> str:
    floors = len(linear.floors)
    eigen = '"-fullGenLapack", 3' if floors == 1 else min(3 * floors // 2, _MOST_MODES)
    floor_nodes = [floor["node"] for floor in nonlinear.floors]
    pattern = [("timeSeries", "Linear", 1), ("pattern", "Plain", 1, 1)]
    return "".join(
        [
            _HEAD.format(name=name, floor_nodes=floor_nodes, eigen=eigen),
            _function("build_linear", [("wipe",), *linear.commands]),
            _function("build_nonlinear", [("wipe",), *nonlinear.commands]),
            _function("apply_gravity", [*pattern, *nonlinear.loads]),
            _GRAVITY_TAIL,
            _MAIN,
        ]
    )


def _function(name: str, commands: Iterable[Command]) -> str:
    lines = [f"\n\ndef {name}():"]
    for command, *arguments in commands:
        if command == COMMENT:
            # A section's name is the user's text, and must stay inside its comment.
            lines.append("\n    # " + "".join(filter(str.isprintable, arguments[0])))
        else:
            lines.append(f"    ops.{command}({', '.join(map(_literal, arguments))})")
    return "\n".join(lines) + "\n"


def _literal(value: object) -> str:
    return f'"{value}"' if isinstance(value, str) else repr(value)
