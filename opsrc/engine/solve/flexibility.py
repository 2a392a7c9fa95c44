"""How the floors move, and the gauges change, under a small load on each floor in turn."""

import numpy as np

from opsrc.codes.units import GRAVITY
from opsrc.engine.solve import Outcome, Payload, Progress
from opsrc.engine.solve.model import Model
from opsrc.errors import AnalysisError

_PROBE = 1e-4  # of a floor's weight
_TOLERANCE = 1e-11


def run(payload: Payload, progress: Progress) -> Outcome:
    """After gravity, if the deck has any."""
    model = Model(payload)
    model.apply_gravity()
    under_gravity = model.gauges.read()
    reaction = model.reaction(model.deck["supports"], 2)
    masses = np.array([(f["mass"], f["mass"], f["inertia"]) for f in model.deck["floors"]])
    probes = _PROBE * GRAVITY * np.sqrt(masses * masses[:, :1])
    model.begin(_TOLERANCE, "Static", "LoadControl", 0.0)

    def settle() -> tuple[np.ndarray, np.ndarray]:
        if not model.advance(model.load_step, 0.0):
            raise AnalysisError("it did not converge under a small lateral load after gravity")
        return model.floor_motion().ravel(), model.gauges.read()

    flexibility, influence = [], []
    for dof, probe in enumerate(probes.ravel()):
        forces = np.zeros(masses.size)
        forces[dof] = probe
        model.load_floors(dof + 2, "Constant", forces.reshape(masses.shape))
        motion, values = settle()
        # Measured on the way back, where a hinge that gravity yielded is elastic too.
        model.ops.remove("loadPattern", dof + 2)
        rest_motion, rest_values = settle()
        flexibility.append((motion - rest_motion) / probe)
        influence.append((values - rest_values) / probe)
        progress((dof + 1) / masses.size, dict)
    found = {"flexibility": np.array(flexibility), "masses": masses}
    if model.deck["loads"]:
        return model.outcome(**found, gravity=under_gravity, reaction=reaction)
    return model.outcome(**found, influence=np.array(influence))
