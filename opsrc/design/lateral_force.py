"""The equivalent lateral force method (4.7), by superposing the linear model's unit load cases."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from opsrc.arrays import Array
from opsrc.building.building import Building
from opsrc.building.grid import DIRECTIONS, Direction, other
from opsrc.building.weights import floor_masses
from opsrc.codes.tbdy2018 import classes, systems
from opsrc.codes.tbdy2018 import lateral_force as code
from opsrc.codes.units import GRAVITY
from opsrc.config.study import Study
from opsrc.engine.labels import Label, Quantity


@dataclass(frozen=True, eq=False)
class LateralForce:
    """One direction. Arrays have a value a storey."""

    computed_period: float  # Eq 4.26
    period: float  # after the cap of 4.7.3.2
    reduction: float  # R_a
    base_shear: float
    forces: Array
    wall_overturning_ratio: float  # ΣM_DEV/M_o
    torsion: Array  # η_b with the loads at the mass centres
    eccentric_torsion: Array  # η_b with ±5 % eccentricity
    reduced_drift_ratio: Array  # Δ_max/h, without the cap and the minimum shear (4.9.1.1)
    drift_ratio: Array  # δ_max/h
    drift_spectrum_ratio: float | None  # λ, where the site gives DD-3
    second_order_index: Array
    second_order_limit: float


def lateral_force(study: Study, linear: dict[str, Any], direction: Direction) -> LateralForce:
    building, spectrum = study.building, study.site.spectra["DD-2"]
    system, importance = (
        systems.SYSTEMS[building.system],
        classes.importance_factor(study.use_class),
    )
    response = _Response(building, linear, direction)
    masses, elevations = linear["masses"][:, 0], np.array(building.elevations[1:])
    weight, heights = GRAVITY * float(masses.sum()), np.array(building.heights)

    def reduction(period: float) -> float:
        return systems.load_reduction(period, spectrum.plateau[1], system.R, system.D, importance)

    def base_shear(period: float, minimum: float) -> float:
        reduced = code.reduced_acceleration(spectrum.acceleration(period), reduction(period))
        return code.base_shear(weight, reduced, minimum)

    trial = masses * elevations
    computed = code.rayleigh_period(masses, trial, response.at_centres(trial))
    empirical = code.empirical_period(_period_coefficient(building, direction), building.height)
    period = code.capped_period(computed, empirical)
    shear = base_shear(period, code.minimum_base_shear(weight, importance, spectrum.SDS))
    forces = code.floor_forces(shear, masses, elevations)

    for_drift = code.floor_forces(base_shear(computed, 0.0), masses, elevations)
    offset = code.ACCIDENTAL_ECCENTRICITY * building.grid.length(other(direction))
    eccentric = np.max([response.torsion(forces, e) for e in (offset, -offset)], axis=0)
    offsets = offset * np.array([code.eccentricity_amplification(eta) for eta in eccentric])
    drifts = np.abs([response.edge_drifts(for_drift, e) for e in (offsets, -offsets)]).max(
        axis=(0, 1)
    )
    storeys = zip(
        response.edge_drifts(forces).mean(axis=0),
        GRAVITY * masses[::-1].cumsum()[::-1],
        forces[::-1].cumsum()[::-1],
        heights,
        strict=True,
    )
    frequent = study.site.spectra.get("DD-3")
    return LateralForce(
        computed,
        period,
        reduction(period),
        shear,
        forces,
        response.wall_moment(forces) / float(forces @ elevations),
        response.torsion(forces),
        eccentric,
        drifts / heights,
        np.array([code.effective_drift(drift, system.R, importance) for drift in drifts]) / heights,
        code.drift_spectrum_ratio(frequent.acceleration(computed), spectrum.acceleration(computed))
        if frequent
        else None,
        np.array([code.second_order_index(*storey) for storey in storeys]),
        code.second_order_limit(system.R, system.D),
    )


def _period_coefficient(building: Building, direction: Direction) -> float:
    walls = [(wall.section.area, wall.length) for wall in building.walls_of(1, direction)]
    if walls and not systems.SYSTEMS[building.system].has_frames:
        return code.wall_period_coefficient(walls, building.height)
    return code.OTHER_CT if building.walls else code.FRAME_CT


class _Response:
    """To floor forces along one direction, shifted sideways by an eccentricity."""

    def __init__(self, building: Building, linear: dict[str, Any], direction: Direction) -> None:
        self._building, self._linear, self._direction = building, linear, direction
        self._along = DIRECTIONS.index(direction)
        sideways = other(direction)
        centres = np.array([floor.centre.along(sideways) for floor in floor_masses(building)])
        edges = np.array([[0.0], [building.grid.length(sideways)]])
        self._arms = (edges - centres) * (-1 if direction == "X" else 1)

    def at_centres(self, forces: Array) -> Array:
        return self._motion(forces, 0.0)[:, self._along]

    def edge_drifts(self, forces: Array, eccentricity: Array | float = 0.0) -> Array:
        motion = self._motion(forces, eccentricity)
        return np.asarray(np.diff(motion[:, self._along] + self._arms * motion[:, 2], prepend=0))

    def torsion(self, forces: Array, eccentricity: float = 0.0) -> Array:
        drifts = self.edge_drifts(forces, eccentricity)
        # A storey under a stiff wall's top may lean backwards.
        drifts = drifts * np.sign(drifts.sum(axis=0))
        return np.array([classes.torsional_irregularity(max(d), min(d)) for d in drifts.T])

    def wall_moment(self, forces: Array) -> float:
        values = self._loads(forces, 0.0) @ self._linear["influence"]
        by_label = dict(zip(map(tuple, self._linear["labels"].tolist()), values, strict=True))
        walls = self._building.walls_of(1, self._direction)
        return float(sum(by_label[Label(wall.name, Quantity.BASE_MOMENT)] for wall in walls))

    def _loads(self, forces: Array, eccentricity: Array | float) -> Array:
        loads = np.zeros((len(forces), 3))
        loads[:, self._along], loads[:, 2] = forces, forces * eccentricity
        return loads.ravel()

    def _motion(self, forces: Array, eccentricity: Array | float) -> Array:
        motion: Array = self._loads(forces, eccentricity) @ self._linear["flexibility"]
        return motion.reshape(-1, 3)
