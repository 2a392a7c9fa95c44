"""Time history under two horizontal components at once."""

from math import ceil

import numpy as np

from opsrc.engine.solve import Outcome, Payload, Progress
from opsrc.engine.solve.model import RUNAWAY_DRIFT, Model

_TOLERANCES = {"fast": 1e-5, "plain": 1e-8}


def run(payload: Payload, progress: Progress) -> Outcome:
    """`peaks` is the largest value of each gauge; `roof` is its X, Y and twist at each step."""
    model, loading = Model(payload), payload["loading"]
    ops, dt = model.ops, loading["time_step"]
    model.apply_gravity()
    for dof, ground in enumerate(loading["ground"], 1):
        ops.timeSeries("Path", dof + 1, "-dt", loading["record_step"], "-values", *ground)
        ops.pattern("UniformExcitation", dof + 1, dof, "-accel", dof + 1)
    on_mass, *on_stiffness = loading["rayleigh"]
    # Only the floors have mass, and a factor on it makes every element form a zero matrix.
    ops.rayleigh(0.0, *on_stiffness)
    ops.region(1, "-nodeOnly", *model.floor_nodes, "-rayleigh", on_mass, 0.0, 0.0, 0.0)
    model.begin(_TOLERANCES[payload["solver"]], "Transient", "Newmark", 0.5, 0.25)
    values = peaks = model.gauges.read()
    roof = [model.floor_motion()[-1]]
    steps = ceil((len(loading["ground"][0]) - 1) * loading["record_step"] / dt - 1e-9)

    def step(size: float) -> int:
        status = int(ops.analyze(1, size))
        if status == 0:
            _refresh_wall_damping(model, on_stiffness)
        else:
            # A failed step reverts the nodes but not the constraint handler, which would then
            # shift every tied node off its floor by the failed increment. This rebuilds it.
            ops.domainChange()
        return status

    def outcome(ending: str = "unfinished") -> Outcome:
        return model.outcome(
            peaks=peaks,
            roof=np.array(roof, dtype=np.float32),
            ending=ending,
            storey=model.worst_drift(values)[0],
            time=loading["start_time"] + ops.getTime(),
            start_time=loading["start_time"],
            time_step=dt,
        )

    for done in range(1, steps + 1):
        if not model.advance(step, dt):
            return outcome() | {"failure": "it did not converge"}
        values = model.gauges.read()
        peaks = np.maximum(peaks, values)
        roof.append(np.take(ops.nodeDisp(model.floor_nodes[-1]), (0, 1, 5)))
        model.check_roof_is_rigid()
        if model.worst_drift(values)[1] > RUNAWAY_DRIFT:
            return outcome("collapsed")
        progress(done / steps, outcome)
    return outcome("finished")


def _refresh_wall_damping(model: Model, factors: list[float]) -> None:
    """MVLEM_3D never updates its committed stiffness, and would be damped as if uncracked.

    Taking the factor away and giving it back makes the element store its present stiffness.
    """
    if factors[-1]:
        for element in model.deck["mvlem_elements"]:
            model.ops.setElementRayleighDampingFactors(element, 0.0, 0.0, 0.0, 0.0)
            model.ops.setElementRayleighDampingFactors(element, 0.0, *factors)
