"""A deck replayed in OpenSees, loaded by gravity and stepped with fallbacks."""

from collections.abc import Callable
from typing import Any

import numpy as np

from opsrc.arrays import Array
from opsrc.engine import opensees
from opsrc.engine.labels import Quantity
from opsrc.engine.solve import Outcome, Payload
from opsrc.engine.solve.gauges import Gauges
from opsrc.errors import AnalysisError

RUNAWAY_DRIFT = 0.10  # storey drift ratio at which a run is stopped as a collapse
GRAVITY_STEPS = 10
_FLOOR_DOFS = (0, 1, 5)
_BALANCE = 1e-3
_MOST_HALVINGS = 6

_Algorithm = tuple[tuple[str, ...], int]  # with its most iterations
_NEWTON: _Algorithm = (("Newton",), 25)
_KRYLOV: _Algorithm = (("KrylovNewton",), 25)
_LINE_SEARCH: _Algorithm = (("NewtonLineSearch",), 50)
_INITIAL: _Algorithm = (("KrylovNewton", "-iterate", "initial", "-increment", "initial"), 300)
# Tolerance on the norm of the displacement increment, then the algorithms in order of trial.
_SOLVERS = {
    "fast": (1e-6, (_KRYLOV, _NEWTON, _LINE_SEARCH, _INITIAL)),
    "plain": (1e-8, (_NEWTON, _KRYLOV, _LINE_SEARCH, _INITIAL)),
}


class Model:
    def __init__(self, payload: Payload) -> None:
        self.ops = ops = opensees.load()
        self.deck = deck = payload["deck"]
        self.floor_nodes = [floor["node"] for floor in deck["floors"]]
        self.tolerance, self._algorithms = _SOLVERS[payload["solver"]]
        self.cut_steps = 0
        ops.wipe()
        self._replay(deck["commands"])
        self.gauges = Gauges(ops, deck)
        self._edge_drifts = np.flatnonzero(self.gauges.labels[:, 1] == Quantity.EDGE_DRIFT)
        self.begin("Static", "LoadControl", 0.0)
        self.gauges.check()

    def begin(self, analysis: str, *integrator: Any) -> None:
        ops = self.ops
        ops.wipeAnalysis()
        # `Plain` would ignore the rigid floors, and several other solvers fail on them.
        ops.constraints("Transformation")
        ops.numberer("Plain")
        ops.system("UmfPack")
        self._use(self._algorithms[0])
        ops.integrator(*integrator)
        ops.analysis(analysis)

    def advance(self, step: Callable[[float], int], size: float, halvings: int = 0) -> bool:
        """One step of `size`. Where it fails, other algorithms are tried, and then its halves."""
        if step(size) == 0:
            return True
        last_resort = halvings == _MOST_HALVINGS
        try:
            for algorithm in self._algorithms[1 : None if last_resort else 2]:
                self._use(algorithm)
                if step(size) == 0:
                    return True
        finally:
            self._use(self._algorithms[0])
        self.cut_steps += halvings == 0
        return not last_resort and all(self.advance(step, size / 2, halvings + 1) for _ in range(2))

    def load_step(self, size: float) -> int:
        self.ops.integrator("LoadControl", size)
        return int(self.ops.analyze(1))

    def apply_gravity(self) -> None:
        ops, expected = self.ops, self.deck["gravity_load"]
        if not self.deck["loads"]:
            return
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        self._replay(self.deck["loads"])
        for _ in range(GRAVITY_STEPS):
            if not self.advance(self.load_step, 1 / GRAVITY_STEPS):
                raise AnalysisError(f"it did not converge at {ops.getTime():.0%} of the gravity load")
        ops.loadConst("-time", 0.0)
        found = self.reaction(self.deck["supports"], 2)
        if abs(found - expected) > _BALANCE * expected:
            raise AnalysisError(f"the base carries {found:.1f} kN of {expected:.1f} kN of gravity load")

    def reaction(self, nodes: list[int], dof: int) -> float:
        self.ops.reactions()
        return float(sum(self.ops.nodeReaction(node, dof + 1) for node in nodes))

    def floor_motion(self) -> Array:
        return np.array([self.ops.nodeDisp(node) for node in self.floor_nodes])[:, _FLOOR_DOFS]

    def load_floors(self, tag: int, series: str, forces: Array) -> None:
        self.ops.timeSeries(series, tag)
        self.ops.pattern("Plain", tag, tag)
        for node, (x, y, twist) in zip(self.floor_nodes, forces.tolist(), strict=True):
            self.ops.load(node, x, y, 0.0, 0.0, 0.0, twist)

    def worst_drift(self, values: Array) -> tuple[int, float]:
        """The storey that leans most, and its drift ratio."""
        drifts = values[self._edge_drifts].reshape(-1, 2).max(axis=1)
        return int(drifts.argmax()) + 1, float(drifts.max())

    def outcome(self, **entries: Any) -> Outcome:
        basics = {"labels": self.gauges.labels, "opensees": self.ops.version()}
        return basics | {"cut_steps": self.cut_steps} | entries

    def _use(self, algorithm: _Algorithm) -> None:
        self.ops.test("NormDispIncr", self.tolerance, algorithm[1])
        self.ops.algorithm(*algorithm[0])

    def _replay(self, commands: list[list[Any]]) -> None:
        for name, *arguments in commands:
            if name != "#":
                getattr(self.ops, name)(*arguments)
