"""Pushing the roof in given steps under a fixed pattern of floor loads."""

import numpy as np

from opsrc.engine.solve import Outcome, Payload, Progress
from opsrc.engine.solve.model import RUNAWAY_DRIFT, Model
from opsrc.errors import AnalysisError

_SPENT = 0.2  # of the peak base shear
_BALANCE = 0.01


def run(payload: Payload, progress: Progress) -> Outcome:
    """`peaks` has a row a step: the largest value of each gauge so far."""
    model, loading = Model(payload), payload["loading"]
    ops, along, sign = model.ops, loading["along"], loading["sign"]
    model.apply_gravity()
    model.load_floors(2, "Linear", np.array(loading["forces"]))
    supports = model.deck["supports"] + model.deck["leaning_supports"]
    values = model.gauges.read()
    roof, shear, peaks = [0.0], [0.0], [values.astype(np.float32)]
    start = model.floor_motion()[-1, along]

    def push(size: float) -> int:
        control = (model.floor_nodes[-1], along + 1, round(sign * size, 10))
        return model.static_step("DisplacementControl", *control)

    def outcome(ending: str = "unfinished") -> Outcome:
        curve = {"roof": np.array(roof), "base_shear": np.array(shear), "peaks": np.array(peaks)}
        return model.outcome(**curve, ending=ending, storey=model.worst_drift(values)[0])

    for done, size in enumerate(loading["steps"], 1):
        if not model.advance(push, size):
            return outcome("stalled")
        values = model.gauges.read()
        model.check_roof_is_rigid()
        # The floor loads sum to one, so their factor is the base shear.
        applied, resisted = ops.getLoadFactor(2), -sign * model.reaction(supports, along)
        scale = max(*shear, abs(applied), 1e-3 * model.deck["gravity_load"])
        if abs(applied - resisted) > _BALANCE * scale:
            raise AnalysisError(f"the base resists {resisted:.1f} kN of {applied:.1f} kN applied")
        roof.append(float(sign * (model.floor_motion()[-1, along] - start)))
        shear.append(applied)
        peaks.append(np.maximum(peaks[-1], values.astype(np.float32)))
        if applied < _SPENT * max(shear) or model.worst_drift(values)[1] > RUNAWAY_DRIFT:
            return outcome("collapsed")
        progress(done / len(loading["steps"]), outcome)
    return outcome("finished")
