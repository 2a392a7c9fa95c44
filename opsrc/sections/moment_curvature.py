"""Moment against curvature under a constant axial force, and the effective yield point."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from opsrc.arrays import Array
from opsrc.codes.tbdy2018 import stiffness
from opsrc.codes.tbdy2018.materials import PEAK_STRAIN
from opsrc.sections import fibres
from opsrc.sections.materials import KPA_PER_MPA, ConcreteLaw, Steel
from opsrc.sections.section import Bending, Section

_LAYERS = 120
_CURVE_POINTS = 70
_LARGEST_FACE_STRAIN = 0.05
_FACE_STRAINS = np.concatenate([[0.0], np.geomspace(2e-5, _LARGEST_FACE_STRAIN, 36)])


class Point(NamedTuple):
    curvature: float  # 1/m
    moment: float  # kNm


@dataclass(frozen=True)
class MomentCurvature:
    """`axial` is in kN, compression positive. Curvature and moment are positive as bent."""

    section: Section
    bending: Bending
    axial: float

    @property
    def exists(self) -> bool:
        """False where the axial force alone takes the concrete past its peak."""
        return len(self.curvature) > 1 and bool(self.concrete_strain(0)[0] < PEAK_STRAIN)

    @property
    def curvature(self) -> Array:
        return self._curve[0]

    @property
    def moment(self) -> Array:
        return self._curve[1]

    def concrete_strain(self, position: float) -> Array:
        """Compression at a distance from the centre towards the compressed face."""
        curvature, _, face_strain = self._curve
        return face_strain - curvature * (self._half_depth - position)

    @property
    def steel_strain(self) -> Array:
        """Tension in the outermost bar."""
        return -self.concrete_strain(float(self._bars[0].min()))

    def first_to_reach(self, *criteria: tuple[Array, float]) -> Point:
        """Where the first of these strains gets to its value, or else where the curve ends."""
        curvature = float(self.curvature[-1])
        for strain, value in criteria:
            if (strain >= value).any():
                i = max(int(np.argmax(strain >= value)), 1)
                reached = np.interp(value, strain[i - 1 : i + 1], self.curvature[i - 1 : i + 1])
                curvature = min(curvature, float(reached))
        return Point(curvature, float(self._equilibrium(np.array([curvature]))[0][0]))

    @cached_property
    def first_yield(self) -> Point:
        return self._at_strains(PEAK_STRAIN, self.section.materials.steel.yield_strain)

    @cached_property
    def effective_yield(self) -> Point:
        """The moment of 5.3.1.5, on the secant through first yield."""
        nominal = self._at_strains(
            stiffness.YIELD_MOMENT_CONCRETE_STRAIN, stiffness.YIELD_MOMENT_STEEL_STRAIN
        )
        # Under a high axial force the section is already softening at those strains.
        moment = max(nominal.moment, self.first_yield.moment)
        return Point(self.first_yield.curvature * moment / self.first_yield.moment, moment)

    def _at_strains(self, concrete: float, steel: float) -> Point:
        face = self.concrete_strain(self._half_depth)
        return self.first_to_reach((face, concrete), (self.steel_strain, steel))

    @cached_property
    def _half_depth(self) -> float:
        return self.section.depth(self.bending.axis) / 2

    @cached_property
    def _bars(self) -> tuple[Array, Array]:
        axis, sign = self.bending
        bars = self.section.bars
        return np.array([sign * bar.along(axis) for bar in bars]), np.array([b.area for b in bars])

    @cached_property
    def _concrete(self) -> list[tuple[ConcreteLaw, Array, Array]]:
        layers = fibres.layers(self.section, self.bending.axis, _LAYERS)
        return [(law, self.bending.sign * at, area) for law, (at, area) in layers.items()]

    @cached_property
    def _curve(self) -> tuple[Array, Array, Array]:
        ultimate_strain = self.section.materials.steel.ultimate_strain
        curvature = np.geomspace(1e-4, ultimate_strain, _CURVE_POINTS) / (2 * self._half_depth)
        curvature = np.concatenate([[0.0], curvature])
        moment, face_strain = self._equilibrium(curvature)
        # The curve ends where the section can no longer hold the axial force, or any moment.
        holds = np.concatenate([np.isfinite(moment[:1]), moment[1:] > 0, [False]])
        end = int(np.argmin(holds))
        return curvature[:end], moment[:end], face_strain[:end]

    def _resultants(self, curvature: Array, face_strain: Array) -> tuple[Array, Array]:
        force, moment = np.zeros((2, *np.broadcast(curvature, face_strain).shape))
        parts: list[tuple[ConcreteLaw | Steel, Array, Array]]
        parts = [*self._concrete, (self.section.materials.steel, *self._bars)]
        for law, position, area in parts:
            strain = face_strain[..., None] - curvature[..., None] * (self._half_depth - position)
            stress = law.stress(strain) * KPA_PER_MPA
            force += stress @ area
            moment += stress @ (area * position)
        return force, moment

    def _equilibrium(self, curvature: Array) -> tuple[Array, Array]:
        """Moments and face strains; NaN where no strain balances the axial force."""
        # Softening gives several roots, so scan for the first and then bisect.
        enough = self._resultants(curvature[:, None], _FACE_STRAINS[None, :])[0] >= self.axial
        first = np.argmax(enough, axis=1)
        low, high = _FACE_STRAINS[np.maximum(first - 1, 0)], _FACE_STRAINS[first]
        for _ in range(18):
            middle = (low + high) / 2
            too_much = self._resultants(curvature, middle)[0] >= self.axial
            low, high = np.where(too_much, low, middle), np.where(too_much, middle, high)
        face_strain = np.where(enough.any(axis=1), (low + high) / 2, np.nan)
        return self._resultants(curvature, face_strain)[1], face_strain
